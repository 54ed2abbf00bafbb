//! The dots on which each pose may stand. A pose stands on a dot by the least corner of its box.

use super::exclusions::Exclusions;
use crate::geometry::Point;
use crate::model::{MeshKind, Result, ensure, number};
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Problem};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// No-fit polygons times the places at which each is stamped, for the mesh made from them.
const MAX_STAMPS: f64 = 2e6;

/// One pose's dots, in order of x then y.
#[derive(Default)]
pub(crate) struct Layer {
    pub kind: usize,
    pub pose: usize,
    pub dots: Vec<Point>,
    /// Each x, with the dots that have it.
    pub columns: Vec<(i64, Range<usize>)>,
}

impl Layer {
    fn set(&mut self, mut dots: Vec<Point>) {
        dots.sort_unstable();
        dots.dedup();
        let mut start = 0;
        let columns = dots.chunk_by(|a, b| a.x == b.x).map(|column| {
            start += column.len();
            (column[0].x, start - column.len()..start)
        });
        self.columns = columns.collect();
        self.dots = dots;
    }

    pub fn spot(&self, dot: usize) -> Item {
        Item {
            kind: self.kind,
            pose: self.pose,
            at: self.dots[dot],
        }
    }
}

pub(crate) struct Mesh<'a> {
    pub problem: &'a Problem,
    pub layers: Vec<Layer>,
    /// Each kind's first layer.
    firsts: Vec<usize>,
}

fn steps(last: i64, step: i64) -> impl Iterator<Item = i64> + Clone {
    (0..=last).step_by(step.max(1) as usize)
}

/// The least distance between two vertices along an axis, but no less than an eighth of the piece.
fn piece_step(pose: &Pose, along: fn(Point) -> i64) -> i64 {
    let mut values: Vec<i64> = pose.shape().vertices().map(along).collect();
    values.sort_unstable();
    values.dedup();
    values
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .min()
        .unwrap_or(1)
        .max(along(pose.size) / 8)
}

/// Each other pose is set out box to box, and this one gets the vertices and midpoints of their no-fit polygon.
fn no_fit_dots(problem: &Problem, pose: &Pose, room: Point, stop: &dyn Fn() -> bool) -> Vec<Point> {
    let (last, pitch) = (room - pose.size, problem.resolution);
    let tiles = |size: Point| {
        steps(room.x - size.x, size.x)
            .flat_map(move |x| steps(room.y - size.y, size.y).map(move |y| Point::new(x, y)))
    };
    // Of dots closer than the pitch, the first stands for them all.
    let mut cells: FxHashMap<(i64, i64), Point> = FxHashMap::default();
    let mut add = |dot: Point| {
        if (0..=last.x).contains(&dot.x) && (0..=last.y).contains(&dot.y) {
            cells.entry((dot.x / pitch, dot.y / pitch)).or_insert(dot);
        }
    };
    tiles(pose.size).for_each(&mut add);
    for fixed in problem.poses().take_while(|_| !stop()) {
        let no_fit = problem.atlas.no_fit(fixed, pose);
        let marks = no_fit.spans().iter().flat_map(|span| {
            [
                span.low.nearest(),
                span.high.nearest(),
                Point::nearest(span.low.pos().midpoint(span.high.pos())),
            ]
        });
        marks.for_each(|mark| tiles(fixed.size).for_each(|tile| add(tile + mark)));
    }
    cells.into_values().collect()
}

fn dots(problem: &Problem, pose: &Pose, room: Point, stop: &dyn Fn() -> bool) -> Vec<Point> {
    let (last, pitch) = (room - pose.size, problem.resolution);
    let lattice = |xs: Vec<i64>, ys: Vec<i64>| {
        xs.into_iter()
            .flat_map(|x| ys.iter().map(move |&y| Point::new(x, y)))
            .collect()
    };
    match problem.settings.mesh {
        MeshKind::Regular => lattice(
            steps(last.x, pitch).collect(),
            steps(last.y, pitch).collect(),
        ),
        // Rows start from both edges, so that the piece can touch either.
        MeshKind::Piece => {
            let rows = steps(last.y, piece_step(pose, |p| p.y).max(pitch));
            lattice(
                steps(last.x, piece_step(pose, |p| p.x).max(pitch)).collect(),
                rows.clone().chain(rows.map(|y| last.y - y)).collect(),
            )
        }
        MeshKind::Nfp => no_fit_dots(problem, pose, room, stop),
    }
}

impl<'a> Mesh<'a> {
    /// Reaches to `horizon`. Dots at which a pose would meet an obstacle are left out.
    pub fn new(problem: &'a Problem, horizon: i64, stop: &dyn Fn() -> bool) -> Result<Self> {
        let room = Point::new(horizon, problem.board.width);
        if problem.settings.mesh == MeshKind::Nfp {
            let tiles: f64 = problem
                .poses()
                .map(|pose| {
                    (room.x / pose.size.x.max(1)) as f64 * (room.y / pose.size.y.max(1)) as f64
                })
                .sum();
            let pitch = number(
                problem
                    .atlas
                    .grid
                    .length(super::pitch_for(problem, super::USUAL_PLACEMENTS).ceil() as i64),
            );
            ensure!(
                tiles * problem.poses().count() as f64 <= MAX_STAMPS,
                "a mesh from no-fit polygons is too large for this job; a regular one with a resolution of {pitch} would do"
            );
        }
        let mut mesh = Self {
            problem,
            layers: Vec::new(),
            firsts: Vec::new(),
        };
        let mut exclusions = Exclusions::new(problem);
        for (kind, poses) in problem.kinds.iter().map(|kind| &kind.poses).enumerate() {
            mesh.firsts.push(mesh.layers.len());
            for (index, pose) in poses.iter().enumerate() {
                let mut layer = Layer {
                    kind,
                    pose: index,
                    ..Layer::default()
                };
                layer.set(if stop() {
                    Vec::new()
                } else {
                    dots(problem, pose, room, stop)
                });
                let mut open = vec![true; layer.dots.len()];
                for obstacle in problem
                    .board
                    .obstacles
                    .iter()
                    .filter(|obstacle| obstacle.at.x < horizon)
                {
                    if stop() {
                        open.fill(false)
                    } else {
                        exclusions.visit(&obstacle.pose, obstacle.at, &layer, |dot, _| {
                            open[dot] = false
                        })
                    }
                }
                let kept = layer
                    .dots
                    .iter()
                    .zip(open)
                    .filter_map(|(dot, open)| open.then_some(*dot))
                    .collect();
                layer.set(kept);
                exclusions = Exclusions::new(problem);
                mesh.layers.push(layer);
            }
        }
        Ok(mesh)
    }

    /// The number of placements.
    pub fn len(&self) -> usize {
        self.layers.iter().map(|layer| layer.dots.len()).sum()
    }

    pub fn layers_of(&self, kind: usize) -> &[Layer] {
        &self.layers[self.firsts[kind]..][..self.problem.kinds[kind].poses.len()]
    }

    pub fn pose(&self, layer: &Layer) -> &'a Pose {
        &self.problem.kinds[layer.kind].poses[layer.pose]
    }

    /// How many of the layer's dots keep its pose within this length.
    pub fn within(&self, layer: &Layer, length: i64) -> usize {
        layer
            .dots
            .partition_point(|dot| dot.x + self.pose(layer).size.x <= length)
    }

    pub fn distinct_dots(&self) -> rustc_hash::FxHashSet<Point> {
        self.layers
            .iter()
            .flat_map(|layer| layer.dots.iter().copied())
            .collect()
    }
}
