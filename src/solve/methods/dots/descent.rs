//! Guided local search on the dots: an item that overlaps moves to its dot of least penalty, anywhere on the strip.

use super::exclusions::Exclusions;
use super::layer::Layer;
use super::mesh::Mesh;
use crate::geometry::{Bounds, Point};
use crate::solve::Run;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Separator;
use crate::solve::search::{Clock, Links, Schedule, Start, Weighting, shrink_and_extend};
use fastrand::Rng;

/// Rounds with no gain after which the search gives up.
const PATIENCE: u32 = 150;
/// The least depth of an overlap, as a share of the side of a square of the items' mean area.
const BASE_DEPTH: f32 = 0.08;
/// An item's overlaps count by its area to this power, so that large items are settled first.
const AREA_EXPONENT: f64 = 0.35;
/// Neighbours whose penalties are added between looks at the time.
const POLL: usize = 8;

/// Searches until this share of the budget is spent. Returns the best layout, which may be `start`.
pub(super) fn search(
    mesh: &Mesh,
    threads: usize,
    start: Vec<Item>,
    clock: &mut Clock,
    until: f64,
) -> Vec<Item> {
    let problem = mesh.problem;
    let mut descents: Vec<Descent> = (0..threads).map(|_| Descent::new(mesh)).collect();
    match shrink_and_extend(problem, &mut descents, &start, clock, until) {
        Some(found) if problem.score(&found) <= problem.score(&start) => found,
        _ => start,
    }
}

/// Where an item could go, and its weighted overlap penalty there.
struct Move {
    to: Item,
    penalty: f32,
}

/// One thread's search.
struct Descent<'a> {
    mesh: &'a Mesh<'a>,
    exclusions: Exclusions<'a>,
    /// Of the strip.
    length: i64,
    items: Vec<Item>,
    links: Links,
    /// For each dot of the layer in hand.
    penalties: Vec<f32>,
    /// Added to every depth, so that overlapping fewer items counts for something.
    base_depth: f32,
    /// For each kind, how much its overlaps count.
    size_factors: Vec<f32>,
}

impl Separator for Descent<'_> {
    const SCHEDULE: Schedule = Schedule {
        start: Start::Infinite,
        patience: PATIENCE,
        gain: 1.0,
        strikes: 1,
        weighting: Weighting::Multiplicative {
            growth: 1.2,
            extra_growth: 0.8,
            decay: 0.95,
        },
        shows_rounds: true,
    };

    fn load(&mut self, items: &[Item], length: i64, clock: &mut Clock) -> bool {
        self.length = length;
        clock.tick() && self.snap_to_dots(items, clock.run) && self.measure_all(clock.run)
    }

    /// Each item that overlaps moves once, in random order.
    fn move_items(&mut self, clock: &mut Clock, rng: &mut Rng) {
        let mut order: Vec<usize> = self.links.overlapping().collect();
        rng.shuffle(&mut order);
        for index in order {
            if !self.links.overlaps(index) || !clock.tick() {
                continue;
            }
            let Some(best) = self.best_place(index, clock.run, rng) else {
                clock.expire();
                return;
            };
            self.items[index] = best;
            self.measure(index);
        }
    }

    fn items(&self) -> &[Item] {
        &self.items
    }

    fn links(&mut self) -> &mut Links {
        &mut self.links
    }

    fn is_consistent(&mut self) -> bool {
        (0..self.items.len()).all(|index| (0..index).all(|other| self.link_agrees(index, other)))
    }
}

impl<'a> Descent<'a> {
    fn new(mesh: &'a Mesh<'a>) -> Self {
        let problem = mesh.problem;
        let mean_area = problem.total_area() / problem.copies() as f64;

        Self {
            mesh,
            exclusions: Exclusions::new(problem),
            length: 0,
            items: Vec::new(),
            links: Links::default(),
            penalties: Vec::new(),
            base_depth: BASE_DEPTH * mean_area.sqrt() as f32,
            size_factors: size_factors(problem, mean_area),
        }
    }

    fn layer(&self, item: &Item) -> &'a Layer {
        &self.mesh.layers_of(item.kind)[item.pose]
    }

    fn bounds(&self, item: &Item) -> Bounds {
        self.mesh.problem.pose(item).bounds_at(item.at)
    }

    /// `false` if an item has no dot on the strip, or the run was stopped first.
    fn snap_to_dots(&mut self, items: &[Item], run: &Run) -> bool {
        self.items.clear();
        for item in items {
            match self.snapped(item) {
                Some(snapped) if !run.stopped() => self.items.push(snapped),
                _ => return false,
            }
        }
        true
    }

    /// The item on the nearest dot of the strip: in the same pose if that has any.
    fn snapped(&self, item: &Item) -> Option<Item> {
        let mut layers = std::iter::once(self.layer(item)).chain(self.mesh.layers_of(item.kind));
        layers.find_map(|layer| self.nearest_in(layer, item.at))
    }

    fn nearest_in(&self, layer: &Layer, to: Point) -> Option<Item> {
        let dot = nearest(self.mesh.within(layer, self.length), to)?;
        Some(layer.item(dot))
    }

    /// `false` if the run was stopped first.
    fn measure_all(&mut self, run: &Run) -> bool {
        self.links.reset(self.items.len(), self.items.len());
        for index in 0..self.items.len() {
            if run.stopped() {
                return false;
            }
            self.measure(index);
        }
        true
    }

    /// Records what the item overlaps.
    fn measure(&mut self, index: usize) {
        let item = self.items[index];
        let interior = self.bounds(&item).inflated(-1);
        let mut overlaps = Vec::new();
        for other in 0..self.items.len() {
            let fixed = self.items[other];
            let near = other != index && self.bounds(&fixed).touches(interior);
            if near && let Some(loss) = self.loss(&fixed, &item) {
                overlaps.push((other, loss));
            }
        }
        self.links.replace(index, &overlaps);
    }

    /// A pair's penalty before it is weighted. `None` if they do not overlap.
    fn loss(&mut self, fixed: &Item, moving: &Item) -> Option<f32> {
        let depth = self.depth(fixed, moving)?;
        let size_factor = self.size_factors[fixed.kind] * self.size_factors[moving.kind];
        Some(size_factor * (depth + self.base_depth))
    }

    fn depth(&mut self, fixed: &Item, moving: &Item) -> Option<f32> {
        let layer = self.layer(moving);
        let pose = self.mesh.problem.pose(fixed);
        let mut found = None;
        self.exclusions.visit(pose, fixed.at, layer, |dot, depth| {
            if layer.dots[dot] == moving.at {
                found = Some(depth);
            }
        });
        found
    }

    /// The pose and dot of least penalty. `None` if the run was stopped first.
    fn best_place(&mut self, index: usize, run: &Run, rng: &mut Rng) -> Option<Item> {
        let mut best = Move {
            to: self.items[index],
            penalty: f32::INFINITY,
        };
        self.links.focus(index);
        for layer in self.mesh.layers_of(best.to.kind) {
            if !self.sum_penalties(index, layer, run) {
                return None;
            }
            self.improve_on(&mut best, layer, rng);
        }
        Some(best.to)
    }

    /// Fills in the penalty at each dot for the item in focus. `false` if the run was stopped first.
    ///
    /// The item's own size factor is the same everywhere, so it is left out.
    fn sum_penalties(&mut self, index: usize, layer: &Layer, run: &Run) -> bool {
        self.penalties.clear();
        self.penalties.resize(layer.dots.len(), 0.0);
        for other in (0..self.items.len()).filter(|&other| other != index) {
            if other.is_multiple_of(POLL) && run.stopped() {
                return false;
            }
            self.add_penalties(other, layer);
        }
        true
    }

    fn add_penalties(&mut self, other: usize, layer: &Layer) {
        let fixed = &self.items[other];
        let pose = self.mesh.problem.pose(fixed);
        let weight = self.links.weights[other] * self.size_factors[fixed.kind];
        let base_depth = self.base_depth;
        let penalties = &mut self.penalties[..];
        self.exclusions.visit(pose, fixed.at, layer, |dot, depth| {
            penalties[dot] += weight * (depth + base_depth);
        });
    }

    /// Takes the layer's dot of least penalty, if that is less. Starting anywhere breaks ties at random.
    fn improve_on(&self, best: &mut Move, layer: &Layer, rng: &mut Rng) {
        let count = self.mesh.within(layer, self.length).len();
        let start = rng.usize(..=count);
        for dots in [start..count, 0..start] {
            for dot in dots {
                if self.penalties[dot] < best.penalty {
                    best.penalty = self.penalties[dot];
                    best.to = layer.item(dot);
                }
            }
        }
    }

    fn recorded_loss(&self, index: usize, other: usize) -> Option<f32> {
        let mut overlaps = self.links.overlaps_of(index);
        overlaps.find_map(|(partner, loss)| (partner == other).then_some(loss))
    }

    /// Whether the pair's recorded loss is the one that it has. It was measured from whichever moved last.
    fn link_agrees(&mut self, index: usize, other: usize) -> bool {
        let recorded = self.recorded_loss(index, other);
        let [a, b] = [index, other].map(|index| self.items[index]);
        recorded == self.loss(&a, &b) || recorded == self.loss(&b, &a)
    }
}

fn size_factors(problem: &Problem, mean_area: f64) -> Vec<f32> {
    let shares = problem.kinds.iter().map(|kind| kind.area / mean_area);
    shares
        .map(|share| share.powf(AREA_EXPONENT) as f32)
        .collect()
}

/// The dots must be in order.
fn nearest(dots: &[Point], to: Point) -> Option<usize> {
    if let Ok(exact) = dots.binary_search(&to) {
        return Some(exact);
    }
    (0..dots.len()).min_by_key(|&dot| taxicab_length(dots[dot] - to))
}

fn taxicab_length(offset: Point) -> i64 {
    offset.x.abs() + offset.y.abs()
}
