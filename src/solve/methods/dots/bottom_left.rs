//! The first layout: each item in turn takes the open dot at which it reaches least far, then the lowest.

use super::exclusions::Exclusions;
use super::layer::Layer;
use super::mesh::Mesh;
use super::resolution::MAX_PLACEMENTS;
use crate::model::Result;
use crate::solve::problem::{Item, Problem};

/// An item that has no dot on a mesh of so many times the guessed length will find none further on.
const FARTHEST_HORIZON: f64 = 500.0;

/// A mesh long enough for bottom-left placement, and that placement. It is incomplete if `stop` says so first.
pub(super) fn first_layout<'a>(
    problem: &'a Problem,
    stop: &dyn Fn() -> bool,
) -> Result<(Mesh<'a>, Vec<Item>)> {
    let mut horizon = problem.rough_length() as i64;
    loop {
        let mesh = Mesh::new(problem, horizon.min(problem.board.limit), stop)?;
        let items = place_all(&mesh, stop);
        if items.len() == problem.copies() || !can_grow(&mesh, horizon) || stop() {
            return Ok((mesh, items));
        }
        horizon *= 2;
    }
}

fn can_grow(mesh: &Mesh, horizon: i64) -> bool {
    horizon < mesh.problem.board.limit
        && mesh.placement_count() as f64 <= MAX_PLACEMENTS
        && horizon as f64 <= FARTHEST_HORIZON * mesh.problem.rough_length()
}

/// An item with no open dot is left out.
fn place_all(mesh: &Mesh, stop: &dyn Fn() -> bool) -> Vec<Item> {
    let problem = mesh.problem;
    let mut exclusions = Exclusions::new(problem);
    let mut by_kind = all_open(mesh);
    let mut placed: Vec<Item> = Vec::new();
    for kind in problem.sequence(problem.settings.order) {
        for open in &mut by_kind[kind] {
            if !open.catch_up(&placed, problem, &mut exclusions, stop) {
                return placed;
            }
        }
        placed.extend(bottom_left(problem, &by_kind[kind]));
    }
    placed
}

/// By kind and pose.
fn all_open<'a>(mesh: &'a Mesh) -> Vec<Vec<OpenDots<'a>>> {
    (0..mesh.problem.kinds.len())
        .map(|kind| mesh.layers_of(kind).iter().map(OpenDots::new).collect())
        .collect()
}

fn bottom_left(problem: &Problem, poses: &[OpenDots]) -> Option<Item> {
    let options = poses.iter().filter_map(OpenDots::first);
    options.min_by_key(|item| item.at + problem.pose(item).size)
}

/// The dots of a layer that are still open. It catches up with the placed items only when its kind's turn comes.
struct OpenDots<'a> {
    layer: &'a Layer,
    open: Vec<bool>,
    /// How many of the placed items have closed their dots.
    items_seen: usize,
    /// The first open dot, or the number of dots.
    first: usize,
}

impl<'a> OpenDots<'a> {
    fn new(layer: &'a Layer) -> Self {
        Self {
            layer,
            open: vec![true; layer.dots.len()],
            items_seen: 0,
            first: 0,
        }
    }

    /// `false` if it was stopped first.
    fn catch_up(
        &mut self,
        placed: &[Item],
        problem: &Problem,
        exclusions: &mut Exclusions,
        stop: &dyn Fn() -> bool,
    ) -> bool {
        for item in &placed[self.items_seen..] {
            if stop() {
                return false;
            }
            self.close_round(item, problem, exclusions);
        }
        true
    }

    fn close_round(&mut self, item: &Item, problem: &Problem, exclusions: &mut Exclusions) {
        exclusions.visit(problem.pose(item), item.at, self.layer, |dot, _| {
            self.open[dot] = false;
        });
        self.items_seen += 1;
        self.skip_closed();
    }

    fn skip_closed(&mut self) {
        while self.open.get(self.first) == Some(&false) {
            self.first += 1;
        }
    }

    fn first(&self) -> Option<Item> {
        debug_assert!(!self.open[..self.first].contains(&true));
        (self.first < self.open.len()).then(|| self.layer.item(self.first))
    }
}
