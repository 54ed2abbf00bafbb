//! A notch is stored as a point on the boundary, with a direction and a depth.

use super::layers::Layer;
use crate::geometry::Vec2;
use crate::geometry::curve::Path;
use crate::import::dxf::{Content, Entity};
use crate::model::{Pen, Stroke};

/// The line to mark, if the entity is a notch that has a depth.
pub(super) fn stroke(entity: &Entity) -> Option<Stroke> {
    let Content::Point { at, depth, .. } = entity.content else {
        return None;
    };
    if Layer::named(&entity.layer) != Layer::Notches || depth == Vec2::ZERO {
        return None;
    }
    Some(Stroke {
        path: Path::line(at, at + depth),
        pen: Pen::on(&entity.layer),
    })
}
