//! Replaces inserts by their blocks, and resolves layers and colours.

use super::block_sizes::BlockSizes;
use super::entity::{Colour, Content, DEFAULT_COLOUR, DEFAULT_LAYER, Entity, Insert};
use super::file::File;
use crate::geometry::Affine;
use crate::geometry::curve::Path;
use crate::import::sketch::{MAX_SEGMENTS, Sketch};
use crate::import::warning::{Skipped, Warning};
use crate::model::errors::drawing::DrawingError;
use crate::model::{Label, Pen, Result, Stroke, require};
use std::collections::HashMap;
use std::sync::Arc;

/// So many kinds of what was left out are named.
const MAX_WARNINGS: usize = 50;

/// Model space, or paper space if that is all there is.
pub(crate) fn sketch(file: &File) -> Result<Sketch> {
    let (paper, model): (Vec<_>, Vec<_>) = file
        .entities
        .iter()
        .partition(|entity| entity.in_paper_space);
    let mut expander = Expander::new(file);
    let mut warnings = Vec::new();
    expander.add_all(&model)?;
    if expander.strokes.is_empty() && !paper.is_empty() {
        expander.add_all(&paper)?;
        warnings.push(Warning::PaperSpaceRead);
    } else {
        for _ in paper {
            expander.skip(Skipped::InPaperSpace);
        }
    }
    warnings.extend(expander.warnings());
    Ok(Sketch {
        dashed: Vec::new(),
        fills: Vec::new(),
        page: None,
        strokes: expander.strokes,
        labels: expander.labels,
        unit: file.unit(),
        warnings,
    })
}

/// Gathers the strokes and labels of the entities that it is given, in the file's own numbers.
pub(crate) struct Expander<'a> {
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    file: &'a File,
    sizes: BlockSizes<'a>,
    /// Of all that was ever added.
    segments: usize,
    skipped: HashMap<Skipped, usize>,
}

impl<'a> Expander<'a> {
    pub fn new(file: &'a File) -> Self {
        Self {
            strokes: Vec::new(),
            labels: Vec::new(),
            file,
            sizes: BlockSizes::new(file),
            segments: 0,
            skipped: HashMap::new(),
        }
    }

    pub fn add(&mut self, entity: &Entity) -> Result<()> {
        self.segments = self
            .segments
            .saturating_add(self.sizes.segments_in(entity)?);
        let limit = MAX_SEGMENTS;
        require!(
            self.segments <= limit,
            DrawingError::BlocksTooLarge { limit }
        );
        self.place(entity, Affine::IDENTITY, None);
        Ok(())
    }

    fn add_all(&mut self, entities: &[&Entity]) -> Result<()> {
        for entity in entities {
            self.add(entity)?;
        }
        Ok(())
    }

    /// What was left out, in alphabetical order.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut skipped = Vec::from_iter(self.skipped.clone());
        skipped.sort_by_cached_key(|(what, _)| what.to_string());
        let named = skipped.into_iter().take(MAX_WARNINGS);
        named
            .map(|(what, count)| Warning::Skipped { count, what })
            .collect()
    }

    fn skip(&mut self, what: Skipped) {
        *self.skipped.entry(what).or_default() += 1;
    }

    /// `inserted_with` is the pen of the insert whose block the entity is in.
    fn place(&mut self, entity: &Entity, transform: Affine, inserted_with: Option<&Pen>) {
        let name = layer_name(entity, inserted_with);
        let layer = self.file.layer(&name);
        if layer.is_some_and(|layer| layer.hidden) {
            return self.skip(Skipped::OnHiddenLayer { layer: name });
        }
        let colour = match entity.colour {
            Colour::Index(index) => Some(index),
            Colour::ByBlock => inserted_with.map(|pen| pen.colour),
            Colour::ByLayer => layer.map(|layer| layer.colour),
        };
        let pen = Pen {
            layer: name,
            colour: colour.unwrap_or(DEFAULT_COLOUR),
        };
        self.draw(&entity.content, transform, pen);
    }

    fn draw(&mut self, content: &Content, transform: Affine, pen: Pen) {
        match content {
            Content::Curve(path) => {
                let path = path.transformed(transform);
                if !path.steps.is_empty() {
                    self.strokes.push(Stroke { path, pen });
                }
            }
            Content::Point { at, .. } => {
                let path = Path::at(transform * *at);
                self.strokes.push(Stroke { path, pen });
            }
            Content::Text(label) => self.labels.push(Label {
                pen,
                ..label.transformed(transform)
            }),
            Content::Insert(insert) => self.draw_block(insert, transform, &pen),
            Content::Skipped(what) => self.skip(what.clone()),
        }
    }

    fn draw_block(&mut self, insert: &Insert, transform: Affine, pen: &Pen) {
        let Some(index) = self.file.block_index(&insert.block) else {
            let block = insert.block.clone();
            return self.skip(Skipped::MissingBlock { block });
        };
        let block = &self.file.blocks[index];
        let from_base = Affine::translate(-block.base.to_vec2());
        for copy in 0..insert.copies() {
            let transform = transform * insert.place_of(copy) * from_base;
            for entity in &block.entities {
                self.place(entity, transform, Some(pen));
            }
        }
    }
}

fn layer_name(entity: &Entity, inserted_with: Option<&Pen>) -> Arc<str> {
    match inserted_with {
        Some(pen) if &*entity.layer == DEFAULT_LAYER => pen.layer.clone(),
        _ => entity.layer.clone(),
    }
}
