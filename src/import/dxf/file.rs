//! A DXF file's units, layers, blocks and entities.

use super::entity::{Content, Entity, Insert};
use super::header::Header;
use super::line_types::LineTypes;
use super::space::Vec3;
use crate::import::warning::ReaderWarning;
use std::collections::{BTreeMap, HashMap};

pub(crate) struct Layer {
    pub colour: u8,
    pub line_type: String,
    pub hidden: bool,
}

pub(crate) struct Block {
    pub name: String,
    pub(super) base: Vec3,
    pub entities: Vec<Entity>,
}

/// The blocks of one name. There should be just one, but some programs give every piece the same name.
#[derive(Default)]
struct Namesakes {
    indices: Vec<usize>,
    inserts: usize,
}

/// Names are looked up in upper case, as DXF ignores case.
#[derive(Default)]
pub(crate) struct File {
    pub(super) header: Header,
    pub(super) line_types: LineTypes,
    pub blocks: Vec<Block>,
    pub entities: Vec<Entity>,
    layers: HashMap<String, Layer>,
    block_names: BTreeMap<String, Namesakes>,
}

impl File {
    pub fn add_layer(&mut self, name: &str, layer: Layer) {
        self.layers.insert(name.to_uppercase(), layer);
    }

    pub fn layer(&self, name: &str) -> Option<&Layer> {
        self.layers.get(&name.to_uppercase())
    }

    pub fn add_block(&mut self, block: Block) {
        let namesakes = self.block_names.entry(block.name.to_uppercase());
        namesakes.or_default().indices.push(self.blocks.len());
        self.blocks.push(block);
    }

    /// Gives each insert its ordinal, once all blocks are known.
    pub(super) fn number_inserts(&mut self) {
        let in_blocks = self.blocks.iter_mut().flat_map(|block| &mut block.entities);
        for entity in in_blocks.chain(&mut self.entities) {
            if let Content::Insert(insert) = &mut entity.content
                && let Some(namesakes) = self.block_names.get_mut(&insert.block.to_uppercase())
            {
                insert.ordinal = namesakes.inserts;
                namesakes.inserts += 1;
            }
        }
    }

    /// The n-th insert of a name takes the n-th block of that name, or else the last.
    pub fn block_index(&self, insert: &Insert) -> Option<usize> {
        let indices = &self.block_names.get(&insert.block.to_uppercase())?.indices;
        indices.get(insert.ordinal).or(indices.last()).copied()
    }

    /// Of the names whose blocks and inserts do not pair off.
    pub(super) fn doubtful_names(&self) -> impl Iterator<Item = ReaderWarning> {
        self.block_names.values().filter_map(|namesakes| {
            let blocks = namesakes.indices.len();
            let inserts = namesakes.inserts;
            let is_doubtful = blocks > 1 && inserts > 0 && inserts != blocks;
            is_doubtful.then(|| ReaderWarning::SharedBlockName {
                name: self.blocks[namesakes.indices[0]].name.clone(),
                blocks,
                inserts,
            })
        })
    }

    /// Millimetres to the file's unit.
    pub fn unit(&self) -> Option<f64> {
        self.header.unit()
    }
}
