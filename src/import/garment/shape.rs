//! From the entities of a piece to its curves: in millimetres, unfolded, and with the grain along x.

use super::layers::{Layer, role};
use super::pieces::Piece;
use super::{mirroring, notches};
use crate::geometry::Affine;
use crate::geometry::polygon::orientation;
use crate::import::dxf::Expander;
use crate::import::options::{ImportOptions, Role};
use crate::import::sketch::{Joined, Notes, enclosed_area, join};
use crate::import::warning::Warning;
use crate::model::drawing::Curves;
use crate::model::errors::drawing::DrawingError;
use crate::model::{Label, Result, Stroke, require};
use kurbo::Line;

/// All that is drawn in a piece's block, in millimetres.
pub(super) struct Drawn {
    strokes: Vec<Stroke>,
    labels: Vec<Label>,
}

impl Drawn {
    /// `unit` is millimetres to one of the file's units.
    pub fn expand(piece: &Piece, expander: &mut Expander, unit: f64) -> Result<Self> {
        for entity in &piece.block.entities {
            match notches::stroke(entity) {
                Some(notch) => expander.strokes.push(notch),
                None => expander.add(entity)?,
            }
        }
        let scale = Affine::scale(unit);
        let strokes = std::mem::take(&mut expander.strokes);
        let labels = std::mem::take(&mut expander.labels);
        Ok(Self {
            strokes: strokes
                .iter()
                .map(|stroke| stroke.transformed(scale))
                .collect(),
            labels: labels
                .iter()
                .map(|label| label.transformed(scale))
                .collect(),
        })
    }

    /// The first stroke on a layer that leads somewhere, from end to end.
    fn line_on(&self, layer: Layer) -> Option<Line> {
        self.strokes
            .iter()
            .filter(|stroke| Layer::of(stroke) == layer)
            .map(|stroke| Line::new(stroke.path.start, stroke.path.end()))
            .find(|line| line.p0 != line.p1)
    }

    fn drop_ignored(&mut self, options: &ImportOptions) {
        self.strokes
            .retain(|stroke| role(&stroke.pen.layer, options) != Role::Ignore);
        self.labels.retain(|label| is_marked(label, options));
    }
}

pub(super) fn curves(
    piece: &Piece,
    mut drawn: Drawn,
    options: &ImportOptions,
    notes: &mut Notes,
) -> Result<Curves> {
    let is_sane = drawn.strokes.iter().all(|stroke| stroke.path.is_sane());
    require!(is_sane, DrawingError::WildCoordinate);
    let mirror_line = drawn.line_on(Layer::MirrorLine);
    let grain_line = drawn.line_on(Layer::GrainLine);
    drawn.drop_ignored(options);
    if let Some(line) = mirror_line {
        drawn.strokes = mirroring::unfold(drawn.strokes, line, options);
    }
    let curves = joined(drawn, options, notes)?;
    if grain_line.is_none() {
        let piece = piece.name.into();
        notes.warn(Warning::NoGrainLine { piece });
    }
    Ok(at_origin(&along_grain(&curves, grain_line)))
}

/// Other texts describe the piece or its grading, and are not to be drawn on it.
fn is_marked(label: &Label, options: &ImportOptions) -> bool {
    role(&label.pen.layer, options) == Role::Mark && !label.text.starts_with('#')
}

fn is_cut(stroke: &Stroke, options: &ImportOptions) -> bool {
    role(&stroke.pen.layer, options) == Role::Cut && !stroke.path.steps.is_empty()
}

/// The largest loop is the boundary, the others are holes, and cuts that do not close are marked.
fn joined(drawn: Drawn, options: &ImportOptions, notes: &mut Notes) -> Result<Curves> {
    let strokes = drawn.strokes.into_iter();
    let (cuts, mut marks): (Vec<_>, Vec<_>) = strokes.partition(|stroke| is_cut(stroke, options));
    let mut joined = join(cuts, options.join, notes)?;
    let outer = take_boundary(&mut joined)?;
    marks.extend(joined.open);
    Ok(Curves {
        slits: Vec::new(),
        outer,
        holes: joined.loops,
        marks,
        labels: drawn.labels,
    })
}

fn take_boundary(joined: &mut Joined) -> Result<Stroke> {
    joined
        .loops
        .sort_by(|a, b| enclosed_area(a).total_cmp(&enclosed_area(b)));
    match joined.loops.pop() {
        Some(largest) if Layer::of(&largest) != Layer::CutOuts => Ok(largest),
        _ => {
            let gap = least_gap(&joined.open);
            Err(DrawingError::OpenBoundary { gap }.into())
        }
    }
}

fn least_gap(chains: &[Stroke]) -> f64 {
    chains
        .iter()
        .map(|chain| chain.path.start.distance(chain.path.end()))
        .fold(f64::INFINITY, f64::min)
}

fn along_grain(curves: &Curves, grain_line: Option<Line>) -> Curves {
    let degrees = grain_line.map_or(0.0, |line| (line.p1 - line.p0).atan2().to_degrees());
    curves.transformed(orientation(-degrees, false))
}

fn at_origin(curves: &Curves) -> Curves {
    let corner = curves.outer.path.bounds().origin();
    curves.transformed(Affine::translate(-corner.to_vec2()))
}
