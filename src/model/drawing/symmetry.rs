//! Whether curves are their own mirror image, and what is on one side of their fold.

use super::curves::{Curves, FoldLine, Stroke};
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{IndexedPolygon, diagonal};
use crate::geometry::{Affine, Bounds, Point, Polygon, Pos, Shape, boolean};

/// How far a point may be from its twin's reflection, as a share of the diagonal.
const MISMATCH: f64 = 1e-3;
/// How far a half's lines may stray from the curves, likewise.
const FLATNESS: f64 = 2e-5;
/// A piece is halved on a grid with this many steps along its diagonal.
const FINE_STEPS: f64 = 1e11;

fn size_of(curves: &Curves) -> f64 {
    diagonal(curves.outer.path.bounds())
}

/// Some strokes, as lines that can be searched.
struct Tracing {
    lines: IndexedPolygon,
    size: f64,
}

impl Tracing {
    fn of<'a>(strokes: impl Iterator<Item = &'a Stroke>, size: f64) -> Self {
        // There and back, so that closing the ring adds no edge.
        let ring = |stroke: &Stroke| {
            let mut points = polyline(&stroke.path, FLATNESS * size);
            points.extend(points.clone().into_iter().rev());
            points
        };
        let rings = strokes.map(ring).collect();
        let lines = IndexedPolygon::new(&Polygon { rings });
        Self { lines, size }
    }

    fn holds(&self, point: Pos) -> bool {
        let reach = MISMATCH * self.size;
        self.lines.approach((point, point), reach).is_some()
    }

    fn holds_stroke(&self, stroke: &Stroke) -> bool {
        let points = polyline(&stroke.path, FLATNESS * self.size);
        points.into_iter().all(|point| self.holds(point))
    }

    fn is_symmetric(&self, line: FoldLine) -> bool {
        let reflection = line.reflection();
        let mut edges = self.lines.edges.iter();
        edges.all(|&(from, to)| {
            self.holds(reflection * from) && self.holds(reflection * from.midpoint(to))
        })
    }
}

pub(super) fn are_cuts_symmetric(curves: &Curves, line: FoldLine) -> bool {
    let cuts = curves.contours().chain(&curves.slits);
    Tracing::of(cuts, size_of(curves)).is_symmetric(line)
}

/// With its marks, as notches may tell a left from a right.
pub(super) fn is_symmetric_about_grain(curves: &Curves) -> bool {
    let line = FoldLine::along_middle_of(curves);
    are_cuts_symmetric(curves, line)
        && Tracing::of(curves.marks.iter(), size_of(curves)).is_symmetric(line)
}

/// What lies to the left of the fold, closed along it. A mark that only the other side has is brought over.
pub(super) fn left_half(curves: &Curves, fold: FoldLine) -> Option<Curves> {
    let size = size_of(curves);
    let level = curves.transformed(fold.levelling());
    let mut contours = contours_above(&level, size)?.into_iter();
    let mut half = Curves::new(contours.next()?);
    half.holes.extend(contours);
    half.slits = strokes_above(&level.slits, size);

    half.marks = strokes_above(&level.marks, size);
    let own_marks = Tracing::of(half.marks.iter(), size);
    let turned_over = level.transformed(Affine::FLIP_Y);
    let mut others = strokes_above(&turned_over.marks, size);
    others.retain(|mark| !own_marks.holds_stroke(mark));
    half.marks.extend(others);

    half.labels = level.labels;
    half.labels.retain(|label| label.middle().y > 0.0);
    Some(half.transformed(fold.levelling().inverse()))
}

/// The outer one first.
fn contours_above(level: &Curves, size: f64) -> Option<Vec<Stroke>> {
    let to_fine = Affine::scale(FINE_STEPS / size);
    let ring = |contour: &Stroke| polyline(&contour.path, FLATNESS * size).split_off(1);
    let rings = level.contours().map(ring).collect();
    let whole = Shape::rounded(&Polygon { rings }.transformed(to_fine));

    let around = whole.bounds().inflated(1);
    let below = Bounds::new(around.min, Point::new(around.max.x, 0));
    let pieces = boolean::difference(&whole, &Shape::rectangle(below));
    let largest = pieces.iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;

    let stroke = |ring: &Vec<Pos>| Stroke {
        path: Path::ring(ring),
        pen: level.outer.pen.clone(),
    };
    let half = largest.polygon().transformed(to_fine.inverse());
    Some(half.rings.iter().map(stroke).collect())
}

fn strokes_above(strokes: &[Stroke], size: f64) -> Vec<Stroke> {
    let slack = FLATNESS * size;
    let mut kept = Vec::new();
    for stroke in strokes {
        if stroke.path.bounds().y0 >= -slack {
            kept.push(stroke.clone());
            continue;
        }
        for path in stretches_above(&polyline(&stroke.path, slack)) {
            let pen = stroke.pen.clone();
            kept.push(Stroke { path, pen });
        }
    }
    kept
}

fn stretches_above(points: &[Pos]) -> Vec<Path> {
    let mut stretches: Vec<Path> = Vec::new();
    for ends in points.windows(2) {
        let [from, to] = [ends[0], ends[1]];
        if from.y <= 0.0 && to.y <= 0.0 {
            continue;
        }
        let crossing = from.lerp(to, from.y / (from.y - to.y));
        let [from, to] = [from, to].map(|end| if end.y < 0.0 { crossing } else { end });
        match stretches.last_mut() {
            Some(last) if last.end() == from => last.push(Default::default(), to),
            _ => stretches.push(Path::line(from, to)),
        }
    }
    stretches
}
