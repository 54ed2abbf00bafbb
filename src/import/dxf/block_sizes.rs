//! Counts what an entity would expand to, so that a file that would explode is refused at once.

use super::entity::{Content, Entity, Insert};
use super::file::File;
use crate::model::errors::drawing::DrawingError;
use crate::model::{Result, require};
use std::collections::HashMap;

const MAX_NESTING: usize = 32;
/// So many bytes of text count as a segment.
const TEXT_PER_SEGMENT: usize = 64;

#[derive(Clone, Copy)]
struct Size {
    segments: usize,
    /// How many blocks deep it goes.
    levels: usize,
}

impl Size {
    fn flat(segments: usize) -> Self {
        Self {
            segments,
            levels: 0,
        }
    }
}

pub(super) struct BlockSizes<'a> {
    file: &'a File,
    /// By the block's index.
    known: HashMap<usize, Size>,
}

impl<'a> BlockSizes<'a> {
    pub fn new(file: &'a File) -> Self {
        let known = HashMap::new();
        Self { file, known }
    }

    pub fn segments_in(&mut self, entity: &Entity) -> Result<usize> {
        Ok(self.of_entity(entity, 0)?.segments)
    }

    /// `depth` is the number of blocks that the entity lies within.
    fn of_entity(&mut self, entity: &Entity, depth: usize) -> Result<Size> {
        Ok(match &entity.content {
            Content::Insert(insert) => self.of_insert(insert, depth)?,
            Content::Curve(path) => Size::flat(path.steps.len().max(1)),
            Content::Fill { boundaries, .. } => {
                Size::flat(boundaries.iter().map(|path| path.steps.len()).sum())
            }
            Content::Text(label) => Size::flat(1 + label.text.len() / TEXT_PER_SEGMENT),
            Content::Point { .. } | Content::Skipped(_) => Size::flat(1),
        })
    }

    fn of_insert(&mut self, insert: &Insert, depth: usize) -> Result<Size> {
        let Some(index) = self.file.block_index(insert) else {
            return Ok(Size::flat(1));
        };
        // This stops a block that inserts itself.
        require!(depth < MAX_NESTING, too_deep(insert));
        let mut size = self.of_block(index, depth)?;
        // And this a block that was measured nearer the top.
        require!(depth + size.levels <= MAX_NESTING, too_deep(insert));
        size.segments = size.segments.saturating_mul(insert.copies());
        Ok(size)
    }

    fn of_block(&mut self, index: usize, depth: usize) -> Result<Size> {
        if let Some(&size) = self.known.get(&index) {
            return Ok(size);
        }
        // Even an empty block takes time to expand.
        let mut size = Size {
            segments: 1,
            levels: 1,
        };
        for entity in &self.file.blocks[index].entities {
            let inner = self.of_entity(entity, depth + 1)?;
            size.segments = size.segments.saturating_add(inner.segments);
            size.levels = size.levels.max(inner.levels + 1);
        }
        self.known.insert(index, size);
        Ok(size)
    }
}

fn too_deep(insert: &Insert) -> DrawingError {
    DrawingError::BlocksTooDeep {
        block: insert.block.clone(),
        limit: MAX_NESTING,
    }
}
