//! The path of each kind of curve that DXF has.

use super::placement::{Plane, in_space};
use super::space::Vec3;
use crate::geometry::curve::{Arc, Bend, Path};
use crate::geometry::spline::{Spline, interpolate};
use crate::geometry::{Affine, Pos, Vec2};
use dxf::entities::{self as native, EntityType};
use std::f64::consts::TAU;

/// A flag of a polyline or a spline.
pub(super) const CLOSED: i32 = 1;
/// The flags of a polyline that is a surface.
const MESH: i32 = 16 | 64;
/// A flag of a vertex that steers a spline, and is not on the curve.
const CONTROL_POINT: i32 = 16;
/// In radians.
const SAME_ANGLE: f64 = 1e-7;

/// `None` if the curve is damaged.
pub(super) fn path(entity: &EntityType, plane: &Plane) -> Option<Path> {
    let in_own_coordinates = match entity {
        EntityType::Line(line) => {
            Path::line(projected(&line.p1, plane), projected(&line.p2, plane))
        }
        EntityType::Circle(drawn) => circle(drawn),
        EntityType::Arc(drawn) => arc(drawn),
        EntityType::Ellipse(drawn) => return Some(ellipse(drawn, plane)),
        EntityType::LwPolyline(drawn) => light_polyline(drawn)?,
        EntityType::Polyline(drawn) => polyline(drawn, plane)?,
        EntityType::Spline(drawn) => spline(drawn, plane)?,
        _ => return None,
    };
    Some(in_own_coordinates.transformed(plane.turn_over))
}

fn projected(point: &dxf::Point, plane: &Plane) -> Pos {
    plane.onto.project(in_space(point))
}

fn all_projected(points: &[dxf::Point], plane: &Plane) -> Vec<Pos> {
    points.iter().map(|point| projected(point, plane)).collect()
}

pub(super) fn pos(point: &dxf::Point) -> Pos {
    Pos::new(point.x, point.y)
}

fn circle(circle: &native::Circle) -> Path {
    Path::circle(pos(&circle.center), circle.radius.abs())
}

fn arc(arc: &native::Arc) -> Path {
    let centre = pos(&arc.center);
    if arc.start_angle == arc.end_angle {
        return Path::at(centre);
    }
    let start = arc.start_angle.to_radians();
    let in_plane = Arc {
        centre,
        radius: arc.radius.abs(),
        start,
        sweep: sweep(start, arc.end_angle.to_radians()),
    };
    in_plane.path()
}

/// An arc of the unit circle, stretched onto the ellipse's axes. It runs backwards if it faces down.
fn ellipse(ellipse: &native::Ellipse, plane: &Plane) -> Path {
    let axis = &ellipse.major_axis;
    let major = plane
        .onto
        .project(Vec3::new(axis.x, axis.y, axis.z))
        .to_vec2();
    let minor = major.turn_90() * ellipse.minor_axis_ratio * plane.turn_over.determinant();
    let stretch = onto_axes(projected(&ellipse.center, plane), major, minor);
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

fn polyline(line: &native::Polyline, plane: &Plane) -> Option<Path> {
    if line.flags & MESH != 0 {
        return None;
    }
    let on_curve = line
        .vertices()
        .filter(|vertex| vertex.flags & CONTROL_POINT == 0);
    let vertices = on_curve.map(|vertex| Vertex {
        at: if plane.is_free() {
            projected(&vertex.location, plane)
        } else {
            pos(&vertex.location)
        },
        bulge: vertex.bulge,
    });
    through(&Vec::from_iter(vertices), line.flags)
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
fn spline(spline: &native::Spline, plane: &Plane) -> Option<Path> {
    let points = all_projected(&spline.control_points, plane);
    let controlled = Spline {
        degree: usize::try_from(spline.degree_of_curve).ok()?,
        knots: &spline.knot_values,
        points: &points,
        weights: &spline.weight_values,
    };
    controlled.path().or_else(|| by_fit_points(spline, plane))
}

fn by_fit_points(spline: &native::Spline, plane: &Plane) -> Option<Path> {
    let points = all_projected(&spline.fit_points, plane);
    let tangents = [&spline.start_tangent, &spline.end_tangent]
        .map(|end| projected(end, plane))
        .map(tangent);
    interpolate(&points, tangents, spline.flags & CLOSED != 0)
}

/// A tangent that is not given is zero.
pub(super) fn tangent(point: Pos) -> Option<Vec2> {
    let tangent = point.to_vec2();
    (tangent.hypot() > 0.0).then_some(tangent)
}
