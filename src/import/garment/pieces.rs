//! Finds the blocks that are pieces of a garment, and what their texts say of them.

use super::texts::Field;
use super::untitled::{self, Placings, has_boundary};
use crate::import::dxf::{Block, File};
use crate::model::HandCounts;
use std::collections::HashMap;

/// Often only the sample size states these, and they hold for the piece in its other sizes too.
const SHARED: [Field; 6] = [
    Field::Material,
    Field::Quantity,
    Field::Rotation,
    Field::Flip,
    Field::Tilt,
    Field::Fold,
];

/// One piece in one size.
pub(super) struct Piece<'a> {
    pub block: &'a Block,
    /// No other piece of its size has it.
    pub name: String,
    /// `None`: every size has this piece.
    pub size: Option<&'a str>,
    /// `None`: it is nested with any material.
    pub material: Option<&'a str>,
    /// The same piece in the sample size, if this is another.
    pub sample: Option<&'a Block>,
    /// How often a file with no texts places it.
    pub placed: Option<HandCounts>,
    texts: HashMap<Field, &'a str>,
}

impl<'a> Piece<'a> {
    fn new(block: &'a Block) -> Self {
        let stated = |field: Field| Some((field, field.find(&block.entities)?));
        let name = Field::PieceName.find(&block.entities);
        Self {
            block,
            name: name.unwrap_or(&block.name).into(),
            size: Field::Size.find(&block.entities),
            material: None,
            sample: None,
            placed: None,
            texts: SHARED.into_iter().filter_map(stated).collect(),
        }
    }

    /// As the file words it, for this size or another.
    pub fn text(&self, field: Field) -> Option<&'a str> {
        self.texts.get(&field).copied()
    }
}

pub(crate) fn is_garment(file: &File) -> bool {
    is_titled(file) || untitled::is_garment(file)
}

/// Whether texts say that it is a garment.
pub(super) fn is_titled(file: &File) -> bool {
    let has_style = Field::StyleName.find(&file.entities).is_some()
        || Field::SampleSize.find(&file.entities).is_some();
    piece_blocks(file).any(|block| has_style || Field::PieceName.find(&block.entities).is_some())
}

pub(super) fn find(file: &File) -> Vec<Piece<'_>> {
    let mut pieces: Vec<Piece> = piece_blocks(file).map(Piece::new).collect();
    if !is_titled(file) {
        keep_placed(&mut pieces, &Placings::count(file));
    }
    number_namesakes(&mut pieces);
    share_texts(&mut pieces);
    link_samples(&mut pieces, Field::SampleSize.find(&file.entities));
    pieces
}

fn piece_blocks(file: &File) -> impl Iterator<Item = &Block> {
    file.blocks.iter().filter(|block| has_boundary(block))
}

fn keep_placed(pieces: &mut Vec<Piece>, placings: &Placings) {
    pieces.retain(|piece| placings.of(piece.block).total() > 0);
    for piece in pieces {
        piece.placed = Some(placings.of(piece.block));
    }
}

fn number_namesakes(pieces: &mut [Piece]) {
    let mut counts = HashMap::<_, usize>::new();
    for piece in pieces {
        let count = counts.entry((piece.name.clone(), piece.size)).or_default();
        *count += 1;
        if *count > 1 {
            piece.name = format!("{} ({count})", piece.name);
        }
    }
}

fn share_texts(pieces: &mut [Piece]) {
    let mut by_name = HashMap::<String, HashMap<Field, &str>>::new();
    for piece in pieces.iter() {
        let shared = by_name.entry(piece.name.clone()).or_default();
        shared.extend(&piece.texts);
    }
    for piece in pieces {
        for (&field, &value) in &by_name[&piece.name] {
            piece.texts.entry(field).or_insert(value);
        }
        piece.material = piece.text(Field::Material);
    }
}

/// Where the file names no sample size, it is the one in which most is drawn.
fn link_samples(pieces: &mut [Piece], sample_size: Option<&str>) {
    let rank = |piece: &Piece| {
        let sizes = piece.size.zip(sample_size);
        let is_named = sizes.is_some_and(|(own, sample)| own.eq_ignore_ascii_case(sample));
        (is_named, piece.block.entities.len())
    };
    let mut ranked: Vec<&Piece> = pieces.iter().collect();
    ranked.sort_by_key(|piece| rank(piece));
    let by_name = ranked.iter().map(|piece| (piece.name.clone(), piece.block));
    let samples: HashMap<String, &Block> = by_name.collect();
    for piece in pieces {
        let sample = samples[&piece.name];
        piece.sample = (!std::ptr::eq(sample, piece.block)).then_some(sample);
    }
}
