//! What is done to a drawing before it is nested: it is unfolded, turned to its grain, and enlarged for shrinkage.

use super::cloth::Shrinkage;
use super::drawing::{Curves, Drawing, FoldLine, Stroke};
use super::errors::job::JobError;
use super::errors::{Result, require};
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::polygon::{diagonal, orientation};
use crate::geometry::{Affine, Pos, Vec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::FRAC_1_SQRT_2;
use std::sync::Arc;

/// A point is on the fold within this share of the drawing's diagonal.
const ON_FOLD: f64 = 1e-4;

/// Where the operator says that a drawing is folded, as it was drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FoldEdge {
    Bottom,
    Top,
    Left,
    Right,
    /// The piece is drawn whole, and is symmetric about its grain.
    Middle,
}

impl FoldEdge {
    fn outward(self) -> Option<Vec2> {
        match self {
            Self::Bottom => Some(Vec2::new(0.0, -1.0)),
            Self::Top => Some(Vec2::new(0.0, 1.0)),
            Self::Left => Some(Vec2::new(-1.0, 0.0)),
            Self::Right => Some(Vec2::new(1.0, 0.0)),
            Self::Middle => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tailoring {
    /// As it was read.
    pub drawn: Arc<Drawing>,
    /// The angle at which the grain is drawn. `None`: along the fold edge, or else along x.
    pub grain: Option<f64>,
    pub fold_edge: Option<FoldEdge>,
    pub shrinkage: Shrinkage,
}

impl Tailoring {
    /// It changes nothing.
    pub fn of(drawn: Arc<Drawing>) -> Self {
        Self {
            drawn,
            grain: None,
            fold_edge: None,
            shrinkage: Shrinkage::default(),
        }
    }

    pub fn is_plain(&self) -> bool {
        self.grain.is_none() && self.fold_edge.is_none() && self.shrinkage == Shrinkage::default()
    }

    pub fn drawing(&self) -> Result<Arc<Drawing>> {
        if self.is_plain() {
            return Ok(self.drawn.clone());
        }
        let mut curves = self.drawn.curves.clone();
        let mut grain = self.grain;
        if let Some(outward) = self.fold_edge.and_then(FoldEdge::outward) {
            let line = straight_edge(&self.drawn, outward).ok_or(JobError::NoStraightEdge)?;
            curves = unfolded(&curves, line);
            grain.get_or_insert(upright_angle(line));
        }
        let grain = grain.unwrap_or(0.0);
        require!(grain.is_finite(), JobError::AngleOutOfRange);
        curves = curves.transformed(self.shrinkage.enlargement() * orientation(-grain, false));
        if self.fold_edge == Some(FoldEdge::Middle) {
            curves.fold = Some(FoldLine::along_middle_of(&curves));
        }
        let drawing = Drawing::new(curves)?;
        require!(
            self.fold_edge.is_none() || drawing.halves().is_some(),
            JobError::NotSymmetric
        );
        Ok(Arc::new(drawing))
    }
}

/// It points right or up, so that pieces which are drawn alike face the same way, whichever side their fold is on.
fn upright_angle(line: FoldLine) -> f64 {
    let degrees = (line.to - line.from).atan2().to_degrees();
    (degrees + 45.0).rem_euclid(180.0) - 45.0
}

/// The longest straight side that faces this way, and that nothing of the piece lies beyond.
fn straight_edge(drawing: &Drawing, outward: Vec2) -> Option<FoldLine> {
    let slack = ON_FOLD * diagonal(drawing.bounds);
    let mut sides: Vec<Segment> = drawing.curves.outer.path.segments().collect();
    sides.retain(|side| {
        let normal = -(side.to - side.from).normalize().turn_90();
        side.bend == Bend::Straight && normal.dot(outward) > FRAC_1_SQRT_2
    });
    sides.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let mut lines = sides.iter().map(|side| FoldLine {
        from: side.from,
        to: side.to,
    });
    lines.find(|line| {
        let level = line.levelling();
        drawing.outline.points().all(|it| (level * it).y > -slack)
    })
}

fn unfolded(half: &Curves, line: FoldLine) -> Curves {
    let other = half.transformed(line.reflection());
    Curves {
        outer: Stroke {
            path: unfolded_outline(&half.outer.path, line),
            pen: half.outer.pen.clone(),
        },
        holes: [half.holes.clone(), other.holes].concat(),
        slits: [half.slits.clone(), other.slits].concat(),
        marks: [half.marks.clone(), other.marks].concat(),
        labels: half.labels.clone(),
        fold: Some(line),
    }
}

/// From the fold round to the fold, and back by the mirror image of that.
fn unfolded_outline(half: &Path, line: FoldLine) -> Path {
    let slack = ON_FOLD * diagonal(half.bounds());
    let level: Affine = line.levelling();
    let is_on = |point: Pos| (level * point).y.abs() <= slack;
    let is_fold = |side: &Segment| [side.from, side.middle(), side.to].into_iter().all(is_on);

    let mut sides: Vec<Segment> = half.segments().collect();
    let first = sides.iter().position(|side| side.from == line.from);
    sides.rotate_left(first.unwrap_or(0));
    sides.retain(|side| !is_fold(side));
    let mut path = Path::at(sides.first().map_or(line.to, |side| side.from));
    for side in sides {
        path.push(side.bend, side.to);
    }
    let back = path.transformed(line.reflection()).reversed();
    path.steps.extend(back.steps);
    path.set_end(path.start);
    path
}
