//! The paper's rules for generating one pose's dots (its section 5). They know nothing of obstacles.

use crate::geometry::Point;
use crate::geometry::free_set::FreeSet;
use crate::model::MeshKind;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashMap;

/// A piece's own mesh cuts its box into at most so many steps along each axis.
const MOST_STEPS_PER_PIECE: i64 = 8;

/// The dots that keep the pose within `room`. They come in any order, and some may come twice.
pub(super) fn dots(
    problem: &Problem,
    pose: &Pose,
    room: Point,
    stop: &dyn Fn() -> bool,
) -> Vec<Point> {
    let last = room - pose.size;
    let resolution = problem.resolution;
    match problem.settings.mesh {
        MeshKind::Regular => {
            lattice(steps(last.x, resolution), steps(last.y, resolution)).collect()
        }
        MeshKind::Piece => piece_dots(pose, last, resolution),
        MeshKind::Nfp => no_fit_dots(problem, pose, room, stop),
    }
}

fn steps(last: i64, step: i64) -> impl Iterator<Item = i64> + Clone {
    (0..=last).step_by(step.max(1) as usize)
}

fn lattice(
    columns: impl Iterator<Item = i64>,
    rows: impl Iterator<Item = i64> + Clone,
) -> impl Iterator<Item = Point> {
    columns.flat_map(move |x| rows.clone().map(move |y| Point::new(x, y)))
}

/// Rows start from both edges of the strip, so that the piece can touch either.
fn piece_dots(pose: &Pose, last: Point, resolution: i64) -> Vec<Point> {
    let step = |along: fn(Point) -> i64| piece_step(pose, along).max(resolution);
    let columns = steps(last.x, step(|point| point.x));
    let from_bottom = steps(last.y, step(|point| point.y));
    let from_top = from_bottom.clone().map(|y| last.y - y);
    lattice(columns, from_bottom.chain(from_top)).collect()
}

/// The least distance between two vertices along an axis, unless that makes too many steps.
fn piece_step(pose: &Pose, along: fn(Point) -> i64) -> i64 {
    let mut coordinates: Vec<i64> = pose.shape().vertices().map(along).collect();
    coordinates.sort_unstable();
    coordinates.dedup();
    let distances = coordinates.windows(2).map(|pair| pair[1] - pair[0]);
    let least = distances.min().unwrap_or(1);
    least.max(along(pose.size) / MOST_STEPS_PER_PIECE)
}

/// Each pose in turn is set out box to box, and this one gets the dots at which it touches one of those.
fn no_fit_dots(problem: &Problem, pose: &Pose, room: Point, stop: &dyn Fn() -> bool) -> Vec<Point> {
    let mut dots = ThinnedDots::new(room - pose.size, problem.resolution);
    for at in box_to_box(pose, room) {
        dots.add(at);
    }
    for fixed in problem.poses() {
        if stop() {
            break;
        }
        for contact in vertices_and_midpoints(&problem.atlas.no_fit(fixed, pose)) {
            for at in box_to_box(fixed, room) {
                dots.add(at + contact);
            }
        }
    }
    dots.by_cell.into_values().collect()
}

fn box_to_box(pose: &Pose, room: Point) -> impl Iterator<Item = Point> {
    let last = room - pose.size;
    lattice(steps(last.x, pose.size.x), steps(last.y, pose.size.y))
}

fn vertices_and_midpoints(no_fit: &FreeSet) -> impl Iterator<Item = Point> + '_ {
    no_fit.spans().iter().flat_map(|span| {
        let midpoint = Point::nearest(span.low.pos().midpoint(span.high.pos()));
        [span.low.nearest(), span.high.nearest(), midpoint]
    })
}

/// Of the dots in one square of the resolution, the first stands for them all.
struct ThinnedDots {
    /// Dots must lie from the origin to here.
    last: Point,
    resolution: i64,
    by_cell: FxHashMap<Point, Point>,
}

impl ThinnedDots {
    fn new(last: Point, resolution: i64) -> Self {
        Self {
            last,
            resolution,
            by_cell: FxHashMap::default(),
        }
    }

    fn has_room_for(&self, dot: Point) -> bool {
        (0..=self.last.x).contains(&dot.x) && (0..=self.last.y).contains(&dot.y)
    }

    fn add(&mut self, dot: Point) {
        if self.has_room_for(dot) {
            let cell = Point::new(dot.x / self.resolution, dot.y / self.resolution);
            self.by_cell.entry(cell).or_insert(dot);
        }
    }
}
