//! From what is drawn of a piece to its curves: unfolded, and with the grain along x.

use super::boundary::Boundary;
use super::drawn::Drawn;
use super::layers::{Layer, role};
use super::{mirroring, spots, true_curves};
use crate::geometry::polygon::orientation;
use crate::geometry::{Affine, Vec2};
use crate::import::sketch::{Notes, join};
use crate::model::drawing::{Curves, FoldLine};
use crate::model::errors::drawing::DrawingError;
use crate::model::options::{ImportOptions, Role};
use crate::model::reading::Reading;
use crate::model::{Label, Pen, Result, Stroke, require};
use kurbo::Line;

/// Where a line from a cut layer goes when it is only marked, lest a machine cut it by its layer.
const INTERNAL_LINES: &str = "8";

pub(super) struct Shape {
    pub curves: Curves,
    /// What would be cut or marked, had the operator not turned its layer off.
    pub left_out: Vec<Stroke>,
    /// Whether it is known to be the same either way up.
    pub is_symmetric: bool,
    pub had_gaps: bool,
}

impl Shape {
    pub fn of(mut drawn: Drawn, options: &ImportOptions, notes: &mut Notes) -> Result<Self> {
        require!(drawn.is_sane(), DrawingError::WildCoordinate);
        let grain_line = drawn.line_on(Layer::GrainLine);
        true_curves::restore(&mut drawn.strokes, options);
        let mirror_line = drawn.line_on(Layer::MirrorLine);
        let is_unfolded =
            mirror_line.is_some_and(|line| mirroring::unfold(&mut drawn, line, options));
        let is_symmetric = is_unfolded && drawn.one_sided.is_empty();
        let mut shape = Self {
            is_symmetric,
            ..Self::joined(drawn, options, notes)?
        };
        shape.curves.fold = mirror_line.map(|line| FoldLine {
            from: line.p0,
            to: line.p1,
        });
        Ok(shape.along_grain(grain_line).at_origin())
    }

    /// The largest loop is the boundary, and the others are holes.
    fn joined(drawn: Drawn, options: &ImportOptions, notes: &mut Notes) -> Result<Self> {
        let mut sorted = Sorted::default();
        sorted.add_all(drawn.strokes, options);
        let boundary = Boundary::find(std::mem::take(&mut sorted.edge), options, notes)?;
        let mut curves = Curves::new(boundary.outer);
        sorted.add_all(spots::strokes(&drawn.spots, &curves.outer.path), options);

        // Joined apart from the boundary, so that a slit from edge to edge does not divide it.
        let inner = join(sorted.inner, options.join, notes)?;
        curves.holes = [boundary.rest.loops, inner.loops].concat();
        curves.marks = sorted.marks;
        for line in boundary.rest.open.into_iter().chain(inner.open) {
            if is_slit(&line, options) {
                curves.slits.push(line);
            } else {
                let pen = Pen::on(INTERNAL_LINES);
                curves.marks.push(Stroke { pen, ..line });
            }
        }
        curves.labels = drawn.labels;
        curves.labels.retain(|label| is_marked(label, options));
        Ok(Self {
            curves,

            left_out: sorted.left_out,
            is_symmetric: false,
            had_gaps: boundary.had_gaps,
        })
    }

    fn transformed(&self, transform: Affine) -> Self {
        let left_out = self.left_out.iter();
        Self {
            curves: self.curves.transformed(transform),

            left_out: left_out
                .map(|stroke| stroke.transformed(transform))
                .collect(),
            ..*self
        }
    }

    fn along_grain(&self, grain_line: Option<Line>) -> Self {
        let degrees = grain_line.map_or(0.0, |line| (line.p1 - line.p0).atan2().to_degrees());
        self.transformed(orientation(-degrees, false))
    }

    fn at_origin(&self) -> Self {
        let corner = self.curves.outer.path.bounds().origin();
        self.transformed(Affine::translate(-corner.to_vec2()))
    }

    /// Turned over about the grain, within the same box.
    pub fn flipped(&self) -> Self {
        let height = self.curves.outer.path.bounds().y1;
        self.transformed(orientation(0.0, true).then_translate(Vec2::new(0.0, height)))
    }
}

/// Strokes by what is done with them.
#[derive(Default)]
struct Sorted {
    /// Cuts that may be the boundary.
    edge: Vec<Stroke>,
    /// Cuts that never are.
    inner: Vec<Stroke>,
    marks: Vec<Stroke>,
    left_out: Vec<Stroke>,
}

impl Sorted {
    fn add_all(&mut self, strokes: Vec<Stroke>, options: &ImportOptions) {
        for stroke in strokes {
            let layer = Layer::of(&stroke);
            let is_inner = matches!(layer, Layer::CutOuts | Layer::Notches | Layer::DrillHoles);
            match role(&stroke.pen.layer, options) {
                Role::Ignore if layer.usual_role() == Role::Ignore => {}
                Role::Ignore => self.left_out.push(stroke),
                Role::Mark => self.marks.push(stroke),
                Role::Cut if stroke.path.steps.is_empty() => self.marks.push(stroke),
                Role::Cut if is_inner => self.inner.push(stroke),
                Role::Cut => self.edge.push(stroke),
            }
        }
    }
}

/// Other texts describe the piece or its grading, and are not to be drawn on it.
fn is_marked(label: &Label, options: &ImportOptions) -> bool {
    role(&label.pen.layer, options) == Role::Mark && !label.text.starts_with('#')
}

/// What is left over on the boundary's own layer is more likely a slip than a slit.
fn is_slit(line: &Stroke, options: &ImportOptions) -> bool {
    if Layer::of(line) == Layer::Boundary {
        options.reads(Reading::CutOpenLines)
    } else {
        !options.reads(Reading::MarkOpenLines)
    }
}
