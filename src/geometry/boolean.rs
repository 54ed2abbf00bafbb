//! Ordinary (regularised) Booleans, by `i_overlay`.

use super::{Point, Shape};
use i_overlay::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;

pub(super) type Contours = Vec<Vec<IntPoint<i64>>>;

fn contours(shape: &Shape) -> Contours {
    shape
        .rings
        .iter()
        .map(|ring| ring.iter().map(|p| IntPoint::new(p.x, p.y)).collect())
        .collect()
}

pub(super) fn from_contours(contours: impl IntoIterator<Item = Vec<IntPoint<i64>>>) -> Shape {
    Shape {
        rings: contours
            .into_iter()
            .map(|ring| ring.into_iter().map(|p| Point::new(p.x, p.y)).collect())
            .collect(),
    }
}

pub(super) fn overlay(a: &Shape, b: &Shape, rule: OverlayRule) -> Vec<Contours> {
    Overlay::from_subj_and_clip(&contours(a), &contours(b)).overlay(rule, FillRule::Positive)
}

/// The area that the rings wind round counter-clockwise, with no crossings and no needless vertices.
pub(crate) fn cleaned(shape: &Shape) -> Shape {
    from_contours(
        overlay(shape, &Shape::default(), OverlayRule::Subject)
            .into_iter()
            .flatten(),
    )
}

pub(crate) fn intersection(a: &Shape, b: &Shape) -> Shape {
    from_contours(overlay(a, b, OverlayRule::Intersect).into_iter().flatten())
}

/// The connected pieces of `a` less `b`, each with its outer ring first.
pub(crate) fn difference(a: &Shape, b: &Shape) -> Vec<Shape> {
    overlay(a, b, OverlayRule::Difference)
        .into_iter()
        .map(from_contours)
        .collect()
}
