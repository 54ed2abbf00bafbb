//! The components of a piece or a board, and the shape that they make together.

use super::elements::{line_of, named, number_or_zero};
use super::polygons::Polygons;
use super::union::union;
use crate::geometry::curve::Path;
use crate::geometry::polygon::{IndexedPolygon, diagonal};
use crate::model::drawing::{Curves, crossing_in};
use crate::model::errors::job_file::JobFileError;
use crate::model::errors::shape::ShapeError;
use crate::model::{Drawing, Result, Stroke, require};
use roxmltree::Node;

const MAX_COMPONENTS: usize = 1000;
/// Components touch if they are closer than this share of the outline's diagonal.
const TOUCHING: f64 = 1e-9;

pub(super) struct Components {
    /// The largest of those that are material.
    body: Drawing,
    /// The rest of the material.
    others: Vec<Drawing>,
    /// Those of a negative type.
    holes: Vec<Drawing>,
}

impl Components {
    pub fn of(piece: Node, polygons: &Polygons) -> Result<Self> {
        require!(
            named(piece, "component").count() <= MAX_COMPONENTS,
            JobFileError::TooManyComponents {
                line: line_of(piece)
            }
        );
        let mut others = Vec::new();
        let mut holes = Vec::new();
        for component in named(piece, "component") {
            let is_hole = number_or_zero(component, "type")? < 0.0;
            let list = if is_hole { &mut holes } else { &mut others };
            list.push(simple(polygons.path(component)?)?);
        }
        require!(!others.is_empty(), ShapeError::NoOutline);
        others.sort_by(|a, b| b.bounds.area().total_cmp(&a.bounds.area()));
        let body = others.remove(0);
        Ok(Self {
            body,
            others,
            holes,
        })
    }

    /// The material less the holes. It is an error if that is not one piece.
    pub fn drawing(mut self) -> Result<Drawing> {
        if self.others.is_empty() {
            if self.holes.is_empty() {
                return Ok(self.body);
            }
            if let Some(drawing) = pierced(&self.body, &self.holes) {
                return Ok(drawing);
            }
        }
        self.others.push(self.body);
        Drawing::new(union(&self.others, &self.holes)?)
    }

    /// Components that all lie inside the body would add nothing as material, so they are likelier holes.
    pub fn with_unmarked_holes(&self) -> Option<Drawing> {
        if self.others.is_empty() || !self.holes.is_empty() {
            return None;
        }
        pierced(&self.body, &self.others)
    }

    /// A board's outline, and its defects: the holes, and whatever else is marked inside it.
    pub fn outline_and_defects(self) -> Result<(Drawing, Vec<Drawing>)> {
        let body = IndexedPolygon::new(&self.body.outline);
        let (mut defects, others): (Vec<_>, Vec<_>) = self
            .others
            .into_iter()
            .partition(|other| encloses(&body, other));
        defects.extend(self.holes);
        let material = Self {
            body: self.body,
            others,
            holes: Vec::new(),
        };
        Ok((material.drawing()?, defects))
    }
}

/// It is an error if the path crosses itself.
fn simple(path: Path) -> Result<Drawing> {
    let drawing = Drawing::new(Curves::new(Stroke::plain(path)))?;
    let near = crossing_in(&drawing.curves).map(|at| [at.x, at.y]);
    require!(near.is_none(), ShapeError::Crossing { near });
    Ok(drawing)
}

/// `None` unless the holes are inside the body and clear of each other.
fn pierced(body: &Drawing, holes: &[Drawing]) -> Option<Drawing> {
    let index = IndexedPolygon::new(&body.outline);
    if !holes.iter().all(|hole| encloses(&index, hole)) || any_touch(holes) {
        return None;
    }
    let mut curves = body.curves.clone();
    curves.holes = holes.iter().map(|hole| hole.curves.outer.clone()).collect();
    Drawing::new(curves).ok()
}

fn any_touch(holes: &[Drawing]) -> bool {
    let meets_later = |(place, hole): (usize, &Drawing)| {
        let index = IndexedPolygon::new(&hole.outline);
        let mut near = holes[place + 1..]
            .iter()
            .filter(|later| later.bounds.overlaps(hole.bounds));
        near.any(|later| touches(&index, later))
    };
    holes.iter().enumerate().any(meets_later)
}

fn encloses(outer: &IndexedPolygon, inner: &Drawing) -> bool {
    outer.contains(inner.outline.rings[0][0]) && !touches(outer, inner)
}

/// Whether their edges meet.
fn touches(first: &IndexedPolygon, second: &Drawing) -> bool {
    let distance = TOUCHING * diagonal(first.bounds);
    second
        .outline
        .edges()
        .any(|edge| first.approach(edge, distance).is_some())
}
