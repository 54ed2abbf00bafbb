//! Ordinary (regularised) Booleans, by `i_overlay`.

use super::ring::{Ring, map_vertices, ring_area};
use super::{Point, Shape};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::Overlay;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

/// The library's form of a ring.
type Contour = Vec<IntPoint<i64>>;

/// The area that the rings wind round counter-clockwise, with no crossings and no needless vertices.
pub(crate) fn cleaned(shape: &Shape) -> Shape {
    from_contours(cleaned_pieces(shape).into_iter().flatten())
}

pub(crate) fn intersection(a: &Shape, b: &Shape) -> Shape {
    let pieces = overlay(a, b, OverlayRule::Intersect);
    from_contours(pieces.into_iter().flatten())
}

/// The connected pieces of `a` less `b`, each with its outer ring first.
pub(crate) fn difference(a: &Shape, b: &Shape) -> Vec<Shape> {
    let pieces = overlay(a, b, OverlayRule::Difference);
    pieces.into_iter().map(from_contours).collect()
}

/// Fills the holes smaller than `area`.
pub(crate) fn without_holes_under(shape: &Shape, area: f64) -> Shape {
    let is_kept = |ring: &&Ring| !(-area..0.0).contains(&ring_area(ring));
    let rings = shape.rings.iter().filter(is_kept).cloned().collect();
    cleaned(&Shape { rings })
}

/// The connected pieces of [`cleaned`], in the library's form.
pub(super) fn cleaned_pieces(shape: &Shape) -> Vec<Vec<Contour>> {
    overlay(shape, &Shape::default(), OverlayRule::Subject)
}

pub(super) fn from_contours(contours: impl IntoIterator<Item = Contour>) -> Shape {
    Shape {
        rings: contours.into_iter().map(from_contour).collect(),
    }
}

fn from_contour(contour: Contour) -> Ring {
    let points = contour.into_iter();
    points.map(|point| Point::new(point.x, point.y)).collect()
}

fn contours(shape: &Shape) -> Vec<Contour> {
    map_vertices(&shape.rings, |point| IntPoint::new(point.x, point.y))
}

fn overlay(a: &Shape, b: &Shape, rule: OverlayRule) -> Vec<Vec<Contour>> {
    Overlay::from_subj_and_clip(&contours(a), &contours(b)).overlay(rule, FillRule::Positive)
}
