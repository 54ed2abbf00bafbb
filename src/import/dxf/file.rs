//! A DXF file's units, layers, blocks and entities.

use super::entity::Entity;
use crate::geometry::Pos;
use std::collections::HashMap;

pub(crate) struct Layer {
    pub colour: u8,
    pub hidden: bool,
}

pub(crate) struct Block {
    pub name: String,
    pub base: Pos,
    pub entities: Vec<Entity>,
}

/// Names are looked up in upper case, as DXF ignores case.
#[derive(Default)]
pub(crate) struct File {
    /// `$INSUNITS`.
    pub unit_code: i32,
    pub blocks: Vec<Block>,
    pub entities: Vec<Entity>,
    layers: HashMap<String, Layer>,
    block_indices: HashMap<String, usize>,
}

impl File {
    pub fn add_layer(&mut self, name: &str, layer: Layer) {
        self.layers.insert(name.to_uppercase(), layer);
    }

    pub fn layer(&self, name: &str) -> Option<&Layer> {
        self.layers.get(&name.to_uppercase())
    }

    pub fn add_block(&mut self, block: Block) {
        self.block_indices
            .insert(block.name.to_uppercase(), self.blocks.len());
        self.blocks.push(block);
    }

    /// Of the last block with this name.
    pub fn block_index(&self, name: &str) -> Option<usize> {
        self.block_indices.get(&name.to_uppercase()).copied()
    }

    /// Millimetres to the file's unit.
    pub fn unit(&self) -> Option<f64> {
        Some(match self.unit_code {
            1 => 25.4,        // inch
            2 => 304.8,       // foot
            3 => 1_609_344.0, // mile
            4 => 1.0,         // millimetre
            5 => 10.0,        // centimetre
            6 => 1e3,         // metre
            7 => 1e6,         // kilometre
            8 => 25.4e-6,     // microinch
            9 => 0.0254,      // mil
            10 => 914.4,      // yard
            11 => 1e-7,       // ångström
            12 => 1e-6,       // nanometre
            13 => 1e-3,       // micrometre
            14 => 100.0,      // decimetre
            15 => 1e4,        // decametre
            16 => 1e5,        // hectometre
            _ => return None,
        })
    }
}
