//! Replaces inserts by their blocks, and resolves layers and colours.

use super::entities::{Content, Entity};
use super::sections::File;
use crate::geometry::Affine;
use crate::geometry::curve::Path;
use crate::import::sketch::{MAX_SEGMENTS, Sketch};
use crate::import::warning::{Skipped, Warning};
use crate::model::{Label, Pen, Result, Stroke, ensure};
use std::collections::HashMap;

pub(crate) const MAX_NESTING: usize = 32;

pub(crate) struct Expander<'a> {
    file: &'a File,
    pub sketch: Sketch,
    /// Segments in each block once it is expanded, and how deep its blocks nest.
    sizes: HashMap<usize, (usize, usize)>,
    total: usize,
    skipped: HashMap<Skipped, usize>,
}

impl<'a> Expander<'a> {
    pub fn new(file: &'a File) -> Self {
        Self {
            file,
            sketch: Sketch {
                unit: file.unit(),
                ..Sketch::default()
            },
            sizes: HashMap::new(),
            total: 0,
            skipped: HashMap::new(),
        }
    }

    /// Counts without expanding, so that a file that would explode is refused at once.
    fn measure(&mut self, entity: &Entity, depth: usize) -> Result<(usize, usize)> {
        let (block, counts) = match &entity.content {
            Content::Insert { block, counts, .. } => (block, counts),
            Content::Curve(path) => return Ok((path.steps.len().max(1), 0)),
            Content::Text(label) => return Ok((1 + label.text.len() / 64, 0)),
            _ => return Ok((1, 0)),
        };
        let Some(&index) = self.file.block_names.get(&block.to_uppercase()) else {
            return Ok((1, 0));
        };
        let too_deep = || {
            format!(
                "block “{block}” inserts itself, or blocks are nested more than {MAX_NESTING} deep"
            )
        };
        ensure!(depth < MAX_NESTING, "{}", too_deep());
        if !self.sizes.contains_key(&index) {
            let (mut size, mut height) = (1_usize, 1);
            for inner in &self.file.blocks[index].entities {
                let (inner_size, inner_height) = self.measure(inner, depth + 1)?;
                (size, height) = (
                    size.saturating_add(inner_size),
                    height.max(inner_height + 1),
                );
            }
            self.sizes.insert(index, (size, height));
        }
        let (size, height) = self.sizes[&index];
        ensure!(depth + height <= MAX_NESTING, "{}", too_deep());
        Ok((size.saturating_mul(counts[0] * counts[1]), height))
    }

    pub fn add(&mut self, entity: &Entity) -> Result<()> {
        self.total = self.measure(entity, 0)?.0.saturating_add(self.total);
        ensure!(
            self.total <= MAX_SEGMENTS,
            "more than {MAX_SEGMENTS} segments once blocks are expanded"
        );
        self.place(entity, Affine::IDENTITY, None);
        Ok(())
    }

    fn skip(&mut self, what: Skipped) {
        *self.skipped.entry(what).or_default() += 1;
    }

    fn place(&mut self, entity: &Entity, transform: Affine, parent: Option<&Pen>) {
        let name = parent
            .filter(|_| &*entity.layer == "0")
            .map_or(&entity.layer, |parent| &parent.layer);
        let layer = self.file.layers.get(&name.to_uppercase());
        if layer.is_some_and(|layer| layer.hidden) {
            return self.skip(Skipped::OnHiddenLayer {
                layer: name.clone(),
            });
        }
        let colour = match entity.colour {
            0 => parent.map_or(7, |parent| parent.colour),
            colour => u8::try_from(colour).unwrap_or(layer.map_or(7, |layer| layer.colour)),
        };
        let pen = Pen {
            layer: name.clone(),
            colour,
        };
        match &entity.content {
            Content::Curve(path) => {
                let path = path.transformed(transform);
                self.sketch
                    .strokes
                    .extend((!path.steps.is_empty()).then_some(Stroke { path, pen }));
            }
            Content::Point(at, _) => self.sketch.strokes.push(Stroke {
                path: Path::at(transform * *at),
                pen,
            }),
            Content::Text(label) => self.sketch.labels.push(Label {
                pen,
                ..label.transformed(transform)
            }),
            Content::Skipped(what) => self.skip(what.clone()),
            Content::Insert {
                block,
                place,
                counts,
                steps,
            } => {
                let Some(block) = self
                    .file
                    .block_names
                    .get(&block.to_uppercase())
                    .map(|&index| &self.file.blocks[index])
                else {
                    return self.skip(Skipped::MissingBlock {
                        block: block.clone(),
                    });
                };
                for cell in 0..counts[0] * counts[1] {
                    let shift =
                        steps[0] * (cell % counts[0]) as f64 + steps[1] * (cell / counts[0]) as f64;
                    let transform = transform
                        * place.then_translate(shift)
                        * Affine::translate(-block.base.to_vec2());
                    block
                        .entities
                        .iter()
                        .for_each(|inner| self.place(inner, transform, Some(&pen)));
                }
            }
        }
    }

    pub fn finish(mut self) -> Sketch {
        let mut skipped = Vec::from_iter(self.skipped);
        skipped.sort_by_cached_key(|(what, _)| what.to_string());
        for (what, count) in skipped.into_iter().take(50) {
            self.sketch.warnings.push(Warning::Skipped { count, what });
        }
        self.sketch
    }
}

/// Model space, or paper space if that is all there is.
pub(crate) fn sketch(file: &File) -> Result<Sketch> {
    let mut expander = Expander::new(file);
    let (paper, model): (Vec<_>, Vec<_>) = file
        .entities
        .iter()
        .partition(|entity| entity.in_paper_space);
    model
        .into_iter()
        .try_for_each(|entity| expander.add(entity))?;
    if expander.sketch.strokes.is_empty() && !paper.is_empty() {
        paper
            .into_iter()
            .try_for_each(|entity| expander.add(entity))?;
        expander.sketch.warnings.push(Warning::PaperSpaceRead);
    } else {
        paper
            .iter()
            .for_each(|_| expander.skip(Skipped::InPaperSpace));
    }
    Ok(expander.finish())
}
