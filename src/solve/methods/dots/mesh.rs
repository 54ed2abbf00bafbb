//! The dots on which each pose may stand, clear of the obstacles.

use super::exclusions::Exclusions;
use super::layer::Layer;
use super::{resolution, rules};
use crate::geometry::Point;
use crate::model::errors::dots::DotsError;
use crate::model::{MeshKind, Result, require};
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashSet;

/// No-fit polygons times the places at which each is laid, for the mesh made from them.
const MAX_LAID_NO_FITS: f64 = 2e6;

pub(crate) struct Mesh<'a> {
    pub problem: &'a Problem,
    /// One for each pose of each kind, in their order.
    pub layers: Vec<Layer>,
    /// For each kind.
    first_layers: Vec<usize>,
}

impl<'a> Mesh<'a> {
    /// Reaches to `horizon` along the strip. Once `stop` says so, the remaining layers get no dots.
    pub fn new(problem: &'a Problem, horizon: i64, stop: &dyn Fn() -> bool) -> Result<Self> {
        let room = Point::new(horizon, problem.board.width);
        if problem.settings.mesh == MeshKind::Nfp {
            check_no_fit_mesh_size(problem, room)?;
        }
        let mut layers = Vec::new();
        let mut first_layers = Vec::new();
        for kind in 0..problem.kinds.len() {
            first_layers.push(layers.len());
            for pose in 0..problem.kinds[kind].poses.len() {
                layers.push(layer(problem, kind, pose, room, stop));
            }
        }
        Ok(Self {
            problem,
            layers,
            first_layers,
        })
    }

    pub fn placement_count(&self) -> usize {
        self.layers.iter().map(|layer| layer.dots.len()).sum()
    }

    pub fn layers_of(&self, kind: usize) -> &[Layer] {
        let poses = self.problem.kinds[kind].poses.len();
        &self.layers[self.first_layers[kind]..][..poses]
    }

    pub fn pose(&self, layer: &Layer) -> &'a Pose {
        layer.pose_in(self.problem)
    }

    /// The layer's first dots: those that keep its pose within this length.
    pub fn within<'b>(&self, layer: &'b Layer, length: i64) -> &'b [Point] {
        let size = self.pose(layer).size;
        let count = layer.dots.partition_point(|dot| dot.x + size.x <= length);
        &layer.dots[..count]
    }

    pub fn distinct_dots(&self) -> FxHashSet<Point> {
        self.layers
            .iter()
            .flat_map(|layer| layer.dots.iter().copied())
            .collect()
    }
}

fn layer(
    problem: &Problem,
    kind: usize,
    pose: usize,
    room: Point,
    stop: &dyn Fn() -> bool,
) -> Layer {
    if stop() {
        return Layer::new(kind, pose, Vec::new());
    }
    let dots = rules::dots(problem, &problem.kinds[kind].poses[pose], room, stop);
    let whole = Layer::new(kind, pose, dots);
    Layer::new(
        kind,
        pose,
        clear_of_obstacles(problem, &whole, room.x, stop),
    )
}

/// How many of the pose's boxes the room holds.
fn boxes_in(room: Point, pose: &Pose) -> f64 {
    let columns = room.x / pose.size.x.max(1);
    let rows = room.y / pose.size.y.max(1);
    columns as f64 * rows as f64
}

fn laid_no_fits(problem: &Problem, room: Point) -> f64 {
    let places: f64 = problem.poses().map(|pose| boxes_in(room, pose)).sum();
    places * problem.poses().count() as f64
}

fn check_no_fit_mesh_size(problem: &Problem, room: Point) -> Result<()> {
    require!(
        laid_no_fits(problem, room) <= MAX_LAID_NO_FITS,
        DotsError::NoFitMeshTooLarge {
            regular_resolution: problem.atlas.grid.length(resolution::usual(problem)),
        }
    );
    Ok(())
}

/// The layer's dots at which its pose meets no obstacle. On a stop, none is known to be.
fn clear_of_obstacles(
    problem: &Problem,
    layer: &Layer,
    horizon: i64,
    stop: &dyn Fn() -> bool,
) -> Vec<Point> {
    let mut exclusions = Exclusions::new(problem);
    let mut open = vec![true; layer.dots.len()];
    let obstacles = problem.board.obstacles.iter();
    for obstacle in obstacles.filter(|obstacle| obstacle.at.x < horizon) {
        if stop() {
            return Vec::new();
        }
        exclusions.visit(&obstacle.pose, obstacle.at, layer, |dot, _| {
            open[dot] = false;
        });
    }
    let dots = layer.dots.iter().zip(open);
    dots.filter_map(|(dot, open)| open.then_some(*dot))
        .collect()
}
