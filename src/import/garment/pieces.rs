//! Finds the blocks that are pieces of a garment, and what their texts say of them.

use super::layers::Layer;
use super::texts::Field;
use crate::import::dxf::{Block, Content, File};
use std::collections::BTreeMap;

/// One piece in one size.
pub(super) struct Piece<'a> {
    pub block: &'a Block,
    pub name: &'a str,
    /// `None`: every size has this piece.
    pub size: Option<&'a str>,
    /// `None`: it is nested with any material.
    pub material: Option<&'a str>,
    /// How many go into a garment, as the file words it.
    pub quantity: Option<&'a str>,
}

pub(crate) fn is_garment(file: &File) -> bool {
    let has_style = Field::StyleName.find(&file.entities).is_some()
        || Field::SampleSize.find(&file.entities).is_some();
    piece_blocks(file).any(|block| has_style || Field::PieceName.find(&block.entities).is_some())
}

pub(super) fn find(file: &File) -> Vec<Piece<'_>> {
    let materials = SharedField::gather(Field::Material, file);
    let quantities = SharedField::gather(Field::Quantity, file);
    piece_blocks(file)
        .map(|block| Piece {
            block,
            name: piece_name(block),
            size: Field::Size.find(&block.entities),
            material: materials.value_for(block),
            quantity: quantities.value_for(block),
        })
        .collect()
}

fn piece_blocks(file: &File) -> impl Iterator<Item = &Block> {
    file.blocks.iter().filter(|block| has_boundary(block))
}

fn has_boundary(block: &Block) -> bool {
    block.entities.iter().any(|entity| {
        Layer::named(&entity.layer) == Layer::Boundary
            && matches!(entity.content, Content::Curve(_))
    })
}

fn piece_name(block: &Block) -> &str {
    Field::PieceName
        .find(&block.entities)
        .unwrap_or(&block.name)
}

/// A field that often only the sample size states, and that holds for the piece in its other sizes too.
struct SharedField<'a> {
    field: Field,
    by_piece_name: BTreeMap<&'a str, &'a str>,
}

impl<'a> SharedField<'a> {
    fn gather(field: Field, file: &'a File) -> Self {
        let mut by_piece_name = BTreeMap::new();
        for block in &file.blocks {
            if let Some(value) = field.find(&block.entities) {
                by_piece_name.insert(piece_name(block), value);
            }
        }
        Self {
            field,
            by_piece_name,
        }
    }

    fn value_for(&self, block: &'a Block) -> Option<&'a str> {
        let shared = self.by_piece_name.get(piece_name(block)).copied();
        self.field.find(&block.entities).or(shared)
    }
}
