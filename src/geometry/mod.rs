//! Points, exact predicates, polygons, curves, offsets, no-fit polygons and free regions.

pub(crate) mod abutting;
pub(crate) mod boolean;
pub(crate) mod box_tree;
pub(crate) mod convex;
pub(crate) mod curve;
pub(crate) mod exact;
pub(crate) mod faces;
pub(crate) mod flatten;
pub(crate) mod free_set;
pub(crate) mod nfp;
pub(crate) mod offset;
pub(crate) mod plates;
pub(crate) mod point;
pub(crate) mod polygon;
#[cfg(test)]
pub(crate) mod random;
pub(crate) mod region;
pub(crate) mod ring;
pub(crate) mod shape;
pub(crate) mod simplify;
pub(crate) mod spline;
#[cfg(test)]
mod tests;

pub(crate) use kurbo::{Affine, Point as Pos, Rect, Size, Vec2};
pub(crate) use point::{Bounds, Point};
pub(crate) use polygon::Polygon;
pub(crate) use shape::Shape;
