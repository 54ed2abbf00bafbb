//! The path of each kind of curve that DXF has.

use crate::geometry::curve::{Arc, Bend, Path};
use crate::geometry::spline::{Spline, interpolate};
use crate::geometry::{Affine, Pos, Vec2};
use dxf::entities::{self as native, EntityType};
use std::f64::consts::TAU;

/// A flag of a polyline or a spline.
pub(super) const CLOSED: i32 = 1;
/// A flag of a polyline whose vertices are in the drawing's coordinates, not in a plane of its own.
const IN_SPACE: i32 = 8;
/// The flags of a polyline that is a surface.
const MESH: i32 = 16 | 64;
/// A flag of a vertex that steers a spline, and is not on the curve.
const CONTROL_POINT: i32 = 16;
/// In radians.
const SAME_ANGLE: f64 = 1e-7;

/// `None` if the curve is damaged, or is drawn in a plane of its own and has no level `plane`.
pub(super) fn path(entity: &EntityType, plane: Option<Affine>) -> Option<Path> {
    match entity {
        EntityType::Line(line) => Some(Path::line(pos(&line.p1), pos(&line.p2))),
        EntityType::Circle(drawn) => Some(circle(drawn).transformed(plane?)),
        EntityType::Arc(drawn) => arc(drawn, plane),
        EntityType::Ellipse(drawn) => Some(ellipse(drawn, plane?)),
        EntityType::LwPolyline(drawn) => Some(light_polyline(drawn)?.transformed(plane?)),
        EntityType::Polyline(drawn) => polyline(drawn, plane),
        EntityType::Spline(drawn) => spline(drawn),
        _ => None,
    }
}

pub(super) fn pos(point: &dxf::Point) -> Pos {
    Pos::new(point.x, point.y)
}

fn circle(circle: &native::Circle) -> Path {
    Path::circle(pos(&circle.center), circle.radius.abs())
}

fn arc(arc: &native::Arc, plane: Option<Affine>) -> Option<Path> {
    let centre = pos(&arc.center);
    if arc.start_angle == arc.end_angle {
        return Some(Path::at(plane? * centre));
    }
    let start = arc.start_angle.to_radians();
    let in_plane = Arc {
        centre,
        radius: arc.radius.abs(),
        start,
        sweep: sweep(start, arc.end_angle.to_radians()),
    };
    Some(in_plane.path().transformed(plane?))
}

/// An arc of the unit circle, stretched onto the ellipse's axes. The plane says only which way it runs.
fn ellipse(ellipse: &native::Ellipse, plane: Affine) -> Path {
    let major = Vec2::new(ellipse.major_axis.x, ellipse.major_axis.y);
    let minor = major.turn_90() * ellipse.minor_axis_ratio * plane.determinant();
    let stretch = onto_axes(pos(&ellipse.center), major, minor);
    let unit = Arc {
        centre: Pos::ZERO,
        radius: 1.0,
        start: ellipse.start_parameter,
        sweep: sweep(ellipse.start_parameter, ellipse.end_parameter),
    };
    unit.path().transformed(stretch)
}

/// Takes the unit circle to an ellipse.
pub(super) fn onto_axes(centre: Pos, major: Vec2, minor: Vec2) -> Affine {
    Affine::new([major.x, major.y, minor.x, minor.y, centre.x, centre.y])
}

/// The counter-clockwise turn from one angle to another; a whole turn if they are the same.
pub(super) fn sweep(start: f64, end: f64) -> f64 {
    let sweep = (end - start).rem_euclid(TAU);
    if (SAME_ANGLE..TAU - SAME_ANGLE).contains(&sweep) {
        sweep
    } else {
        TAU
    }
}

pub(super) struct Vertex {
    pub at: Pos,
    /// Of the side that leaves it.
    pub bulge: f64,
}

fn light_polyline(line: &native::LwPolyline) -> Option<Path> {
    let vertices = line.vertices.iter().map(|vertex| Vertex {
        at: Pos::new(vertex.x, vertex.y),
        bulge: vertex.bulge,
    });
    through(&Vec::from_iter(vertices), line.flags)
}

fn polyline(line: &native::Polyline, plane: Option<Affine>) -> Option<Path> {
    if line.flags & MESH != 0 {
        return None;
    }
    let on_curve = line
        .vertices()
        .filter(|vertex| vertex.flags & CONTROL_POINT == 0);
    let vertices = on_curve.map(|vertex| Vertex {
        at: pos(&vertex.location),
        bulge: vertex.bulge,
    });
    let path = through(&Vec::from_iter(vertices), line.flags)?;
    if line.flags & IN_SPACE != 0 {
        Some(path)
    } else {
        Some(path.transformed(plane?))
    }
}

pub(super) fn through(vertices: &[Vertex], flags: i32) -> Option<Path> {
    let mut path = Path::at(vertices.first()?.at);
    for side in vertices.windows(2) {
        path.push(Bend::Bulge(side[0].bulge), side[1].at);
    }
    if flags & CLOSED != 0 {
        path.push(Bend::Bulge(vertices.last()?.bulge), path.start);
    }
    Some(path)
}

/// A spline whose control points are missing or unsound may still have fit points.
fn spline(spline: &native::Spline) -> Option<Path> {
    let points: Vec<Pos> = spline.control_points.iter().map(pos).collect();
    let controlled = Spline {
        degree: usize::try_from(spline.degree_of_curve).ok()?,
        knots: &spline.knot_values,
        points: &points,
        weights: &spline.weight_values,
    };
    controlled.path().or_else(|| by_fit_points(spline))
}

fn by_fit_points(spline: &native::Spline) -> Option<Path> {
    let points: Vec<Pos> = spline.fit_points.iter().map(pos).collect();
    let tangents = [&spline.start_tangent, &spline.end_tangent]
        .map(pos)
        .map(tangent);
    interpolate(&points, tangents, spline.flags & CLOSED != 0)
}

/// A tangent that is not given is zero.
pub(super) fn tangent(point: Pos) -> Option<Vec2> {
    let tangent = point.to_vec2();
    (tangent.hypot() > 0.0).then_some(tangent)
}
