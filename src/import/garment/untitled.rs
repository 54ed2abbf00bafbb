//! A garment file that has the numbered layers but none of the texts, as Valentina writes it.

use super::layers::Layer;
use crate::import::dxf::{Block, Content, Entity, File};
use crate::model::HandCounts;
use std::collections::HashMap;

/// An insert whose scale is off by less than this is at full size.
const FULL_SIZE: f64 = 1e-6;

/// Model space only places blocks, and they use the layers as the standards do and as little else would.
pub(super) fn is_garment(file: &File) -> bool {
    let placings = Placings::count(file);
    let placed = file
        .blocks
        .iter()
        .filter(|block| placings.of(block).total() > 0);
    let drawn: Vec<&Block> = placed
        .filter(|block| block.entities.iter().any(is_curve))
        .collect();
    let entities = || drawn.iter().flat_map(|block| &block.entities);
    file.entities.iter().all(only_places)
        && drawn.iter().all(|block| has_boundary(block))
        && entities().all(suits_its_layer)
        && entities().any(is_telling)
}

pub(super) fn has_boundary(block: &Block) -> bool {
    let is_boundary = |entity: &Entity| Layer::named(&entity.layer) == Layer::Boundary;
    block
        .entities
        .iter()
        .filter(|entity| is_curve(entity))
        .any(is_boundary)
}

fn is_curve(entity: &Entity) -> bool {
    matches!(entity.content, Content::Curve(_))
}

fn only_places(entity: &Entity) -> bool {
    match &entity.content {
        Content::Insert(insert) => (insert.place.determinant().abs() - 1.0).abs() < FULL_SIZE,
        Content::Curve(_) => entity.in_paper_space,
        _ => true,
    }
}

fn suits_its_layer(entity: &Entity) -> bool {
    let Content::Curve(path) = &entity.content else {
        return !matches!(entity.content, Content::Insert(_));
    };
    match entity.layer.parse::<u8>() {
        Ok(1 | 8 | 11 | 13..=15 | 19 | 84..=87) => true,
        Ok(4..=7 | 9 | 10 | 80..=83) => !path.is_closed(),
        _ => false,
    }
}

/// A notch, a grain line or a sew line. A circle is none: in a plain drawing it would be a hole.
fn is_telling(entity: &Entity) -> bool {
    match (&entity.content, &*entity.layer) {
        (Content::Point { .. }, layer) => Layer::named(layer) == Layer::Notches,
        (Content::Curve(path), "7" | "8" | "14" | "84") => path.as_circle().is_none(),
        _ => false,
    }
}

/// How often model space places each block. With no texts, that is all that says how many are cut.
pub(super) struct Placings {
    /// By name, in upper case.
    inserts: HashMap<String, HandCounts>,
    blocks: HashMap<String, usize>,
}

impl Placings {
    pub fn count(file: &File) -> Self {
        let mut inserts = HashMap::<_, HandCounts>::new();
        for entity in file.entities.iter().filter(|entity| !entity.in_paper_space) {
            if let Content::Insert(insert) = &entity.content {
                let counts = inserts.entry(insert.block.to_uppercase()).or_default();
                if insert.place.determinant() < 0.0 {
                    counts.mirrored += insert.copies();
                } else {
                    counts.drawn += insert.copies();
                }
            }
        }
        let mut blocks = HashMap::new();
        for block in &file.blocks {
            *blocks.entry(block.name.to_uppercase()).or_default() += 1;
        }
        Self { inserts, blocks }
    }

    /// Blocks that share a name are each placed once.
    pub fn of(&self, block: &Block) -> HandCounts {
        let name = block.name.to_uppercase();
        if self.blocks.get(&name).is_some_and(|&count| count > 1) {
            return HandCounts {
                drawn: 1,
                mirrored: 0,
            };
        }
        self.inserts.get(&name).copied().unwrap_or_default()
    }
}
