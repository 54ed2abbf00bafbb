//! The boundaries of hatches and solids, in their own plane.

use super::codes::{self, SECOND_X, X};
use super::curves::{self, Vertex};
use super::record::Record;
use crate::geometry::curve::{Arc, Path};
use crate::geometry::polygon::diagonal;
use crate::geometry::spline::{Spline, interpolate};
use crate::geometry::{Pos, Vec2};

/// The group codes of a hatch.
const BOUNDARY_COUNT: i32 = 91;
const BOUNDARY_FLAGS: i32 = 92;
const EDGE_COUNT: i32 = 93;
const EDGE_KIND: i32 = 72;
const COUNTER_CLOCKWISE: i32 = 73;
const STYLE: i32 = 75;
const SEED_COUNT: i32 = 98;
const RADIUS: i32 = 40;
const AXIS_RATIO: i32 = 40;
const END_ANGLE: i32 = 51;
const BULGE: i32 = 42;
const DEGREE: i32 = 94;
const KNOT: i32 = 40;
const WEIGHT: i32 = 42;

/// The flags of a boundary.
const EXTERNAL: i32 = 1;
const POLYLINE: i32 = 2;
const TEXT_BOX: i32 = 8;
/// The style of a hatch that runs through its islands.
const IGNORES_ISLANDS: i32 = 2;

/// The kinds of edge.
const LINE: i32 = 1;
const ARC: i32 = 2;
const ELLIPSE: i32 = 3;
const SPLINE: i32 = 4;

/// Edges meet if their ends are within this share of the boundary's size.
const MEETING: f64 = 1e-4;

pub(super) fn is_fill(record: &Record) -> bool {
    matches!(record.kind.as_str(), "HATCH" | "SOLID" | "TRACE")
}

/// `None` if any of them is damaged, as a fill that lacks an island is another shape.
pub(super) fn boundaries(record: &Record) -> Option<Vec<Path>> {
    let mut paths = match record.kind.as_str() {
        "HATCH" => hatch(record)?,
        _ => vec![solid(record)?],
    };
    paths.retain(|path| !path.steps.is_empty());
    let is_sound = !paths.is_empty() && paths.iter().all(Path::is_sane);
    is_sound.then_some(paths)
}

/// Its corners are given in a zigzag, and a triangle may leave out the last.
fn solid(record: &Record) -> Option<Path> {
    let first = record.point_at(X)?;
    let second = record.point_at(SECOND_X)?;
    let third = record.point_at(codes::THIRD_X)?;
    let fourth = record.point_at(codes::FOURTH_X).unwrap_or(third);
    Some(Path::ring(&[first, second, fourth, third]))
}

fn hatch(record: &Record) -> Option<Vec<Path>> {
    // The points that follow the boundaries are no part of the last one.
    let outlines = record.stretch(BOUNDARY_FLAGS, &[STYLE, SEED_COUNT]);
    let mut boundaries = Vec::from_iter(outlines.parts(BOUNDARY_FLAGS));
    if !has_count(record, BOUNDARY_COUNT, boundaries.len()) {
        return None;
    }
    boundaries.retain(|boundary| !has_flag(boundary, TEXT_BOX));
    let is_external = |boundary: &Record| has_flag(boundary, EXTERNAL);
    if record.integer(STYLE) == IGNORES_ISLANDS && boundaries.iter().any(is_external) {
        boundaries.retain(is_external);
    }
    let mut paths = Vec::new();
    for boundary in &boundaries {
        if has_flag(boundary, POLYLINE) {
            paths.push(polyline(boundary)?);
        } else {
            paths.extend(chained(edges(boundary)?));
        }
    }
    Some(paths)
}

fn has_flag(boundary: &Record, flag: i32) -> bool {
    boundary.integer(BOUNDARY_FLAGS) & flag != 0
}

/// Whether nothing is missing of what the record says that it has.
fn has_count(record: &Record, code: i32, found: usize) -> bool {
    record.number_or_zero(code) <= found as f64
}

fn polyline(boundary: &Record) -> Option<Path> {
    let mut vertices = Vec::new();
    for vertex in boundary.parts(X) {
        vertices.push(Vertex {
            at: vertex.point_at(X)?,
            bulge: vertex.number_or_zero(BULGE),
        });
    }
    let path = curves::through(&vertices, curves::CLOSED)?;
    has_count(boundary, EDGE_COUNT, vertices.len()).then_some(path)
}

fn edges(boundary: &Record) -> Option<Vec<Path>> {
    let paths = boundary.parts(EDGE_KIND).map(|part| edge(&part));
    let paths: Vec<Path> = paths.collect::<Option<_>>()?;
    let is_sound = has_count(boundary, EDGE_COUNT, paths.len()) && paths.iter().all(Path::is_sane);
    is_sound.then_some(paths)
}

fn edge(edge: &Record) -> Option<Path> {
    match edge.integer(EDGE_KIND) {
        LINE => Some(Path::line(edge.point_at(X)?, edge.point_at(SECOND_X)?)),
        ARC => arc(edge),
        ELLIPSE => ellipse(edge),
        SPLINE => spline(edge),
        _ => None,
    }
}

fn arc(edge: &Record) -> Option<Path> {
    let arc = Arc {
        centre: edge.point_at(X)?,
        radius: edge.number(RADIUS)?.abs(),
        ..unit_arc(edge, 1.0)?
    };
    Some(arc.path())
}

fn ellipse(edge: &Record) -> Option<Path> {
    let ratio = edge.number(AXIS_RATIO)?;
    let major = edge.point_at(SECOND_X)?.to_vec2();
    let stretch = curves::onto_axes(edge.point_at(X)?, major, major.turn_90() * ratio);
    Some(unit_arc(edge, ratio)?.path().transformed(stretch))
}

/// The arc of the unit circle that has the edge's angles once it is squashed by `ratio`.
fn unit_arc(edge: &Record, ratio: f64) -> Option<Arc> {
    let start = parameter(edge.number(codes::ANGLE)?, ratio);
    let end = parameter(edge.number(END_ANGLE)?, ratio);
    // A clockwise edge measures its angles clockwise too.
    let is_clockwise = edge.number(COUNTER_CLOCKWISE) == Some(0.0);
    let sense = if is_clockwise { -1.0 } else { 1.0 };
    Some(Arc {
        centre: Pos::ZERO,
        radius: 1.0,
        start: sense * start,
        sweep: sense * curves::sweep(start, end),
    })
}

fn parameter(degrees: f64, ratio: f64) -> f64 {
    let direction = Vec2::from_angle(degrees.to_radians());
    direction.y.atan2(direction.x * ratio)
}

fn spline(edge: &Record) -> Option<Path> {
    let controlled = Spline {
        degree: usize::try_from(edge.integer(DEGREE)).ok()?,
        knots: &Vec::from_iter(edge.numbers(KNOT)),
        points: &points(edge, X)?,
        weights: &Vec::from_iter(edge.numbers(WEIGHT)),
    };
    controlled.path().or_else(|| by_fit_points(edge))
}

fn by_fit_points(edge: &Record) -> Option<Path> {
    let tangent = |code| curves::tangent(edge.point_at(code)?);
    let tangents = [codes::THIRD_X, codes::FOURTH_X].map(tangent);
    interpolate(&points(edge, SECOND_X)?, tangents, false)
}

fn points(edge: &Record, x: i32) -> Option<Vec<Pos>> {
    edge.parts(x).map(|part| part.point_at(x)).collect()
}

/// One closed path, if each edge meets the one before it. Otherwise several, which are joined like any loose lines.
fn chained(edges: Vec<Path>) -> Vec<Path> {
    let bounds = edges
        .iter()
        .map(Path::bounds)
        .reduce(|all, one| all.union(one));
    let reach = MEETING * diagonal(bounds.unwrap_or_default());
    let mut paths: Vec<Path> = Vec::new();
    for edge in edges {
        match paths.last_mut() {
            Some(path) if path.end().distance(edge.start) <= reach => append(path, &edge),
            Some(path) if path.end().distance(edge.end()) <= reach => {
                append(path, &edge.reversed())
            }
            _ => paths.push(edge),
        }
    }
    for path in &mut paths {
        if path.end().distance(path.start) <= reach {
            path.set_end(path.start);
        }
    }
    paths
}

fn append(path: &mut Path, edge: &Path) {
    for &(bend, to) in &edge.steps {
        path.push(bend, to);
    }
}
