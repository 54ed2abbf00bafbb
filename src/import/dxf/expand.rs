//! Replaces inserts by their blocks, and resolves layers, colours and line types.

use super::block_sizes::BlockSizes;
use super::entity::{Colour, Content, DEFAULT_COLOUR, DEFAULT_LAYER, Entity, Insert, LineType};
use super::file::{File, Layer};
use super::placement::{Form, Placement};
use super::space::{Axes, Vec3};
use super::survey::Survey;
use crate::geometry::Affine;
use crate::geometry::curve::Path;
use crate::import::sketch::{MAX_SEGMENTS, Sketch};
use crate::import::warning::{ReaderWarning, Skipped, Warning};
use crate::model::errors::drawing::DrawingError;
use crate::model::{Label, Pen, Result, Stroke, require};
use std::collections::HashMap;
use std::sync::Arc;

/// So many kinds of what was left out are named.
pub(super) const MAX_WARNINGS: usize = 50;

/// A plane that leans by more than this from the view's, in radians, would be seen out of shape.
const MAX_LEAN: f64 = 1e-2;
const LEANING: &str = "curve or text in another plane";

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
    /// From the file's coordinates to those of the strokes.
    to_view: Axes,
    survey: Survey,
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
            to_view: Axes::WORLD,
            survey: Survey::default(),
            file,
            sizes: BlockSizes::new(file),
            segments: 0,
            skipped: HashMap::new(),
        }
    }

    pub(super) fn for_drawing(file: &'a File, to_view: Axes) -> Self {
        Self {
            styled: Some(Styled::default()),
            to_view,
            ..Self::new(file)
        }
    }

    pub(super) fn survey(&self) -> &Survey {
        &self.survey
    }

    pub(super) fn into_sketch(self) -> Sketch {
        let Styled { dashed, fills } = self.styled.unwrap_or_default();
        Sketch {
            strokes: self.strokes,
            dashed,
            fills,
            labels: self.labels,
            ..Sketch::default()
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
        self.place(entity, self.to_view, None);
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        let mut styled = self.styled.iter();
        self.strokes.is_empty()
            && styled.all(|kept| kept.dashed.is_empty() && kept.fills.is_empty())
    }

    pub(super) fn add_all(&mut self, entities: &[&Entity]) -> Result<()> {
        for entity in entities {
            self.add(entity)?;
        }
        Ok(())
    }

    /// What was left out, in alphabetical order, and what was flattened.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut skipped = Vec::from_iter(self.skipped.clone());
        skipped.sort_by_cached_key(|(what, _)| what.to_string());
        let named = skipped.into_iter().take(MAX_WARNINGS);
        let left_out = named.map(|(what, count)| Warning::Skipped { count, what });
        let flattened = self
            .survey
            .relief()
            .map(|depth| ReaderWarning::NotFlat { depth }.into());
        left_out.chain(flattened).collect()
    }

    pub(super) fn skip(&mut self, what: Skipped) {
        *self.skipped.entry(what).or_default() += 1;
    }

    /// `inserted_with` is the style of the insert whose block the entity is in.
    fn place(&mut self, entity: &Entity, outer: Axes, inserted_with: Option<&Style>) {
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
        let placement = Placement {
            axes: outer * entity.placement.axes,
            ..entity.placement
        };
        self.add_to_survey(&entity.content, &placement);
        self.draw(&entity.content, &placement, Style { pen, is_dashed });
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

    fn add_to_survey(&mut self, content: &Content, placement: &Placement) {
        let paths = match content {
            Content::Curve(path) => std::slice::from_ref(path),
            Content::Fill { boundaries, .. } => boundaries,
            _ => return,
        };
        for path in paths {
            self.survey.add(path, &placement.axes, placement.form);
        }
    }

    fn draw(&mut self, content: &Content, placement: &Placement, style: Style) {
        let transform = placement.axes.seen_from_above();
        match content {
            Content::Insert(insert) => self.draw_block(insert, placement.axes, &style),
            Content::Skipped(what) => self.skip(what.clone()),
            _ if leans(placement) => self.skip(Skipped::Unsupported {
                kind: LEANING.into(),
            }),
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

    fn draw_block(&mut self, insert: &Insert, outer: Axes, style: &Style) {
        let Some(index) = self.file.block_index(insert) else {
            let block = insert.block.clone();
            return self.skip(Skipped::MissingBlock { block });
        };
        let block = &self.file.blocks[index];
        for copy in 0..insert.copies() {
            let place = Axes::lifted(insert.place_of(copy), insert.z_scale);
            let axes = (outer * place).moved(Vec3::ZERO - block.base);
            for entity in &block.entities {
                self.place(entity, axes, Some(style));
            }
        }
    }
}

/// A circle that leans would be cut as an ellipse.
fn leans(Placement { axes, form }: &Placement) -> bool {
    let normal = axes.x.cross(axes.y).unit();
    *form == Form::Planar && normal.is_some_and(|normal| !normal.is_vertical(MAX_LEAN))
}

fn layer_name(entity: &Entity, inserted_with: Option<&Style>) -> Arc<str> {
    match inserted_with {
        Some(style) if &*entity.layer == DEFAULT_LAYER => style.pen.layer.clone(),
        _ => entity.layer.clone(),
    }
}
