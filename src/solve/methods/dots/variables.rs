//! The variables of the 0-1 model: every placement within a length, numbered layer by layer.

use super::exclusions::Exclusions;
use super::layer::Layer;
use super::mesh::Mesh;
use crate::geometry::Point;
use crate::solve::problem::Item;
use std::ops::Range;

/// The variables of one layer.
pub(super) struct Block<'a> {
    pub layer: &'a Layer,
    /// The number of the variable on the first dot.
    pub first: usize,
    pub dots: &'a [Point],
}

impl Block<'_> {
    fn numbers(&self) -> Range<usize> {
        self.first..self.first + self.dots.len()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub number: usize,
    pub block: usize,
}

pub(super) struct Variables<'a> {
    pub mesh: &'a Mesh<'a>,
    pub blocks: Vec<Block<'a>>,
    /// What each one places.
    pub items: Vec<Item>,
}

impl<'a> Variables<'a> {
    pub fn new(mesh: &'a Mesh<'a>, length: i64) -> Self {
        let mut blocks = Vec::new();
        let mut items = Vec::new();
        for layer in &mesh.layers {
            let first = items.len();
            let dots = mesh.within(layer, length);
            items.extend((0..dots.len()).map(|dot| layer.item(dot)));
            blocks.push(Block { layer, first, dots });
        }
        Self {
            mesh,
            blocks,
            items,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Variable> + '_ {
        self.blocks.iter().enumerate().flat_map(|(index, block)| {
            block.numbers().map(move |number| Variable {
                number,
                block: index,
            })
        })
    }

    /// Fills `conflicts` with the later variables whose placements overlap this one's.
    pub fn list_conflicts(
        &self,
        variable: Variable,
        exclusions: &mut Exclusions,
        conflicts: &mut Vec<Variable>,
    ) {
        conflicts.clear();
        let item = &self.items[variable.number];
        let pose = self.mesh.problem.pose(item);
        for (index, block) in self.blocks.iter().enumerate().skip(variable.block) {
            exclusions.visit(pose, item.at, block.layer, |dot, _| {
                let number = block.first + dot;
                if number < block.numbers().end && number > variable.number {
                    conflicts.push(Variable {
                        number,
                        block: index,
                    });
                }
            });
        }
    }
}
