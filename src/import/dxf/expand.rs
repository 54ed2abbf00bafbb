//! Replaces inserts by their blocks, and resolves layers, colours and line types.

use super::block_sizes::BlockSizes;
use super::entity::{Colour, Content, DEFAULT_COLOUR, DEFAULT_LAYER, Entity, Insert, LineType};
use super::file::{File, Layer};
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
    expander.styled = Some(Styled::default());
    let mut warnings = Vec::new();
    expander.add_all(&model)?;
    if expander.is_empty() && !paper.is_empty() {
        expander.add_all(&paper)?;
        warnings.push(Warning::PaperSpaceRead);
    } else {
        for _ in paper {
            expander.skip(Skipped::InPaperSpace);
        }
    }
    warnings.extend(expander.warnings());
    warnings.extend(file.doubtful_names().take(MAX_WARNINGS).map(Warning::from));
    let Styled { dashed, fills } = expander.styled.unwrap_or_default();
    Ok(Sketch {
        dashed,
        fills,
        page: file.header.page(),
        strokes: expander.strokes,
        labels: expander.labels,
        unit: file.unit(),
        warnings,
    })
}

/// What is not a solid line.
#[derive(Default)]
struct Styled {
    dashed: Vec<Stroke>,
    fills: Vec<Stroke>,
}

/// How an entity is drawn.
struct Style {
    pen: Pen,
    is_dashed: bool,
}

/// Gathers the strokes and labels of the entities that it is given, in the file's own numbers.
pub(crate) struct Expander<'a> {
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// `None` where layers alone say what a line is for: a dashed line is then a stroke, and a fill is left out.
    styled: Option<Styled>,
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
            styled: None,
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

    fn is_empty(&self) -> bool {
        let mut styled = self.styled.iter();
        self.strokes.is_empty()
            && styled.all(|kept| kept.dashed.is_empty() && kept.fills.is_empty())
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

    /// `inserted_with` is the style of the insert whose block the entity is in.
    fn place(&mut self, entity: &Entity, transform: Affine, inserted_with: Option<&Style>) {
        let name = layer_name(entity, inserted_with);
        let layer = self.file.layer(&name);
        if layer.is_some_and(|layer| layer.hidden) {
            return self.skip(Skipped::OnHiddenLayer { layer: name });
        }
        let colour = match entity.colour {
            Colour::Index(index) => Some(index),
            Colour::ByBlock => inserted_with.map(|style| style.pen.colour),
            Colour::ByLayer => layer.map(|layer| layer.colour),
        };
        let pen = Pen {
            layer: name,
            colour: colour.unwrap_or(DEFAULT_COLOUR),
        };
        let is_dashed = self.is_dashed(entity, layer, inserted_with);
        self.draw(&entity.content, transform, Style { pen, is_dashed });
    }

    fn is_dashed(
        &self,
        entity: &Entity,
        layer: Option<&Layer>,
        inserted_with: Option<&Style>,
    ) -> bool {
        let line_types = &self.file.line_types;
        match &entity.line_type {
            LineType::Named(name) => line_types.is_dashed(name),
            LineType::ByBlock => inserted_with.is_some_and(|style| style.is_dashed),
            LineType::ByLayer => layer.is_some_and(|layer| line_types.is_dashed(&layer.line_type)),
        }
    }

    fn draw(&mut self, content: &Content, transform: Affine, style: Style) {
        match content {
            Content::Curve(path) => self.draw_curve(path.transformed(transform), style),
            Content::Fill { kind, boundaries } => {
                self.draw_fill(kind, boundaries, transform, &style.pen)
            }
            Content::Point { at, .. } => self.strokes.push(Stroke {
                path: Path::at(transform * *at),
                pen: style.pen,
            }),
            Content::Text(label) => self.labels.push(Label {
                pen: style.pen,
                ..label.transformed(transform)
            }),
            Content::Insert(insert) => self.draw_block(insert, transform, &style),
            Content::Skipped(what) => self.skip(what.clone()),
        }
    }

    fn draw_curve(&mut self, path: Path, Style { pen, is_dashed }: Style) {
        if path.steps.is_empty() {
            return;
        }
        match &mut self.styled {
            Some(styled) if is_dashed => styled.dashed.push(Stroke { path, pen }),
            _ => self.strokes.push(Stroke { path, pen }),
        }
    }

    fn draw_fill(&mut self, kind: &str, boundaries: &[Path], transform: Affine, pen: &Pen) {
        let Some(styled) = &mut self.styled else {
            return self.skip(Skipped::Unsupported { kind: kind.into() });
        };
        for boundary in boundaries {
            let path = boundary.transformed(transform);
            if !path.steps.is_empty() {
                let pen = pen.clone();
                styled.fills.push(Stroke { path, pen });
            }
        }
    }

    fn draw_block(&mut self, insert: &Insert, transform: Affine, style: &Style) {
        let Some(index) = self.file.block_index(insert) else {
            let block = insert.block.clone();
            return self.skip(Skipped::MissingBlock { block });
        };
        let block = &self.file.blocks[index];
        let from_base = Affine::translate(-block.base.to_vec2());
        for copy in 0..insert.copies() {
            let transform = transform * insert.place_of(copy) * from_base;
            for entity in &block.entities {
                self.place(entity, transform, Some(style));
            }
        }
    }
}

fn layer_name(entity: &Entity, inserted_with: Option<&Style>) -> Arc<str> {
    match inserted_with {
        Some(style) if &*entity.layer == DEFAULT_LAYER => style.pen.layer.clone(),
        _ => entity.layer.clone(),
    }
}
