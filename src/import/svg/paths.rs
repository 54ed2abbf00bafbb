//! From the paths of `usvg` to ours.

use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Affine, Pos, Vec2};
use std::ops::Range;
use usvg::tiny_skia_path::{PathSegment, Point};

/// Numbers are `f32` in `usvg`, so a path may miss its start by this share of its distance from the origin.
const ROUNDING: f64 = 1e-6;
/// The handles of an arc's Bézier are where they should be to within this share of their length.
const HANDLE_TOLERANCE: f64 = 1e-3;
/// Half the sweep of a Bézier that is taken for an arc, in radians. Programs write up to a quarter turn in one.
const HALF_SWEEPS: Range<f64> = 0.1..0.8;

pub(super) fn subpaths(source: &usvg::Path, to_sketch: Affine) -> Vec<Path> {
    let transform = to_sketch * affine(source.abs_transform());
    let mut paths = Vec::new();
    for segment in source.data().segments() {
        if let PathSegment::MoveTo(start) = segment {
            paths.push(Path::at(transform * pos(start)));
        } else if let Some(path) = paths.last_mut() {
            extend(path, segment, transform);
        }
    }
    if source.stroke().is_none() {
        close_as_filled(&mut paths);
    }
    paths.retain(|path| !path.steps.is_empty());
    paths
}

fn affine(transform: usvg::Transform) -> Affine {
    let usvg::Transform {
        sx,
        ky,
        kx,
        sy,
        tx,
        ty,
    } = transform;
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

fn pos(point: Point) -> Pos {
    Pos::new(point.x.into(), point.y.into())
}

fn extend(path: &mut Path, segment: PathSegment, transform: Affine) {
    let at = |point: Point| transform * pos(point);
    let from = path.end();
    match segment {
        PathSegment::MoveTo(_) => {}
        PathSegment::LineTo(to) => path.push(Bend::Straight, at(to)),
        PathSegment::QuadTo(handle, to) => path.push(quadratic(from, at(handle), at(to)), at(to)),
        PathSegment::CubicTo(first, second, to) => {
            path.push(cubic(from, at(first), at(second), at(to)), at(to))
        }
        PathSegment::Close => close(path),
    }
}

fn close(path: &mut Path) {
    let gap = path.end().distance(path.start);
    if gap < ROUNDING * path.start.to_vec2().hypot() {
        path.set_end(path.start);
    } else {
        path.push(Bend::Straight, path.start);
    }
}

/// A fill closes its outline.
fn close_as_filled(paths: &mut [Path]) {
    for path in paths {
        if path.steps.len() > 1 {
            path.push(Bend::Straight, path.start);
        }
    }
}

/// The same curve, as a cubic.
fn quadratic(from: Pos, handle: Pos, to: Pos) -> Bend {
    Bend::Cubic(from.lerp(handle, 2.0 / 3.0), to.lerp(handle, 2.0 / 3.0))
}

/// Every drawing program writes an arc as the same Bézier, so one of that form is taken back to an arc.
fn cubic(from: Pos, first: Pos, second: Pos, to: Pos) -> Bend {
    let chord = to - from;
    let leaving = first - from;
    let arriving = to - second;
    let half_sweep = leaving.cross(chord).atan2(leaving.dot(chord));

    // An arc's handles are of this length, and turned from the chord by half its sweep.
    let length = chord.hypot() / (3.0 * (half_sweep / 2.0).cos().powi(2));
    let handle = |turn: f64| Vec2::from_angle(chord.atan2() + turn) * length;
    let leaving_error = (leaving - handle(-half_sweep)).hypot();
    let arriving_error = (arriving - handle(half_sweep)).hypot();
    let is_arc = leaving_error.max(arriving_error) < HANDLE_TOLERANCE * length;

    if is_arc && HALF_SWEEPS.contains(&half_sweep.abs()) {
        Bend::Bulge((half_sweep / 2.0).tan())
    } else {
        Bend::Cubic(first, second)
    }
}
