//! Placing on dots: bottom-left, and guided local search in which an item moves to its cheapest dot anywhere.

use super::exclusions::Exclusions;
use super::mesh::{Layer, Mesh};
use crate::solve::problem::Item;
use crate::solve::search::{Clock, Links, Separator, Trial};
use fastrand::Rng;

/// Rounds with no gain after which the search gives up.
const PATIENCE: u32 = 150;

pub(crate) struct Descent<'a> {
    mesh: &'a Mesh<'a>,
    exclusions: Exclusions<'a>,
    spots: Vec<Item>,
    links: Links,
    costs: Vec<f32>,
    /// Added to every depth, so that touching fewer items counts for something.
    toll: f32,
    /// How much each kind's overlaps count.
    masses: Vec<f32>,
}

impl<'a> Descent<'a> {
    pub fn new(mesh: &'a Mesh<'a>) -> Self {
        let (problem, mean_area) = (
            mesh.problem,
            mesh.problem.total_area() / mesh.problem.copies() as f64,
        );
        let masses = problem
            .kinds
            .iter()
            .map(|kind| (kind.area / mean_area).powf(0.35) as f32)
            .collect();
        Self {
            mesh,
            exclusions: Exclusions::new(problem),
            spots: Vec::new(),
            links: Links::default(),
            costs: Vec::new(),
            toll: 0.08 * mean_area.sqrt() as f32,
            masses,
        }
    }

    /// Each item takes the open dot at which it reaches least far, then the lowest.
    pub fn bottom_left(&mut self, stop: &dyn Fn() -> bool) -> Vec<Item> {
        let (mesh, problem, mut spots) = (self.mesh, self.mesh.problem, Vec::<Item>::new());
        // For each layer, which dots are ruled out, by how many of the spots so far, and the first that is not.
        let mut states: Vec<Vec<(Vec<bool>, usize, usize)>> = (0..problem.kinds.len())
            .map(|kind| {
                mesh.layers_of(kind)
                    .iter()
                    .map(|layer| (vec![false; layer.dots.len()], 0, 0))
                    .collect()
            })
            .collect();
        for kind in problem.sequence(problem.settings.order) {
            let mut options = Vec::new();
            for (layer, (closed, seen, first)) in mesh.layers_of(kind).iter().zip(&mut states[kind])
            {
                for spot in &spots[std::mem::replace(seen, spots.len())..] {
                    if stop() {
                        return spots;
                    }
                    self.exclusions
                        .visit(problem.pose(spot), spot.at, layer, |dot, _| {
                            closed[dot] = true
                        });
                }
                *first += closed[*first..]
                    .iter()
                    .take_while(|closed| **closed)
                    .count();
                options.extend((*first < closed.len()).then(|| layer.spot(*first)));
            }
            spots.extend(
                options
                    .into_iter()
                    .min_by_key(|spot| spot.at + problem.pose(spot).size),
            );
        }
        spots
    }

    fn layer(&self, spot: &Item) -> &'a Layer {
        &self.mesh.layers_of(spot.kind)[spot.pose]
    }

    fn measure(&mut self, index: usize) {
        let (problem, spot, layer) = (
            self.mesh.problem,
            self.spots[index],
            self.layer(&self.spots[index]),
        );
        let (bounds, mut losses) = (
            problem.pose(&spot).bounds_at(spot.at).inflated(-1),
            Vec::new(),
        );
        for (other, fixed) in self.spots.iter().enumerate().filter(|(other, fixed)| {
            *other != index && problem.pose(fixed).bounds_at(fixed.at).touches(bounds)
        }) {
            let mass = self.masses[fixed.kind] * self.masses[spot.kind];
            self.exclusions
                .visit(problem.pose(fixed), fixed.at, layer, |dot, depth| {
                    losses.extend(
                        (layer.dots[dot] == spot.at).then_some((other, mass * (depth + self.toll))),
                    )
                });
        }
        self.links.replace(index, &losses);
    }

    /// `false` if the run was stopped first.
    fn relocate(&mut self, index: usize, length: i64, clock: &Clock, rng: &mut Rng) -> bool {
        let (problem, kind, mut best) = (
            self.mesh.problem,
            self.spots[index].kind,
            (f32::INFINITY, self.spots[index]),
        );
        self.links.focus(index);
        for layer in self.mesh.layers_of(kind) {
            self.costs.clear();
            self.costs.resize(layer.dots.len(), 0.0);
            for (other, fixed) in self
                .spots
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != index)
            {
                if other % 8 == 0 && clock.run.stopped() {
                    return false;
                }
                let (weight, costs, toll) = (
                    self.links.weights[other] * self.masses[fixed.kind],
                    &mut self.costs,
                    self.toll,
                );
                self.exclusions
                    .visit(problem.pose(fixed), fixed.at, layer, |dot, depth| {
                        costs[dot] += weight * (depth + toll)
                    });
            }
            // Starting anywhere breaks ties at random.
            let count = self.mesh.within(layer, length);
            let start = rng.usize(..=count);
            (start..count)
                .chain(0..start)
                .filter(|&dot| self.costs[dot].is_finite())
                .for_each(|dot| {
                    if self.costs[dot] < best.0 {
                        best = (self.costs[dot], layer.spot(dot))
                    }
                });
        }
        self.spots[index] = best.1;
        self.measure(index);
        true
    }

    /// The nearest dot within the length: in the same pose if that has any.
    fn snapped(&self, spot: &Item, length: i64) -> Option<Item> {
        std::iter::once(self.layer(spot))
            .chain(self.mesh.layers_of(spot.kind))
            .find_map(|layer| {
                let dots = &layer.dots[..self.mesh.within(layer, length)];
                let nearest = || {
                    (0..dots.len()).min_by_key(|&dot| {
                        (dots[dot].x - spot.at.x).abs() + (dots[dot].y - spot.at.y).abs()
                    })
                };
                dots.binary_search(&spot.at)
                    .ok()
                    .or_else(nearest)
                    .map(|dot| layer.spot(dot))
            })
    }
}

impl Separator for Descent<'_> {
    fn separate(&mut self, trial: &mut Trial, clock: &mut Clock, rng: &mut Rng) -> bool {
        let snapped = trial
            .spots
            .iter()
            .map(|spot| {
                self.snapped(spot, trial.length)
                    .filter(|_| !clock.run.stopped())
            })
            .collect::<Option<Vec<_>>>();
        let (true, Some(spots)) = (clock.tick(), snapped) else {
            return false;
        };
        self.spots = spots;
        self.links.reset(self.spots.len(), self.spots.len());
        let (mut least, mut idle, mut sound) = (f32::INFINITY, 0, true);
        (0..self.spots.len()).for_each(|index| {
            if clock.run.stopped() {
                sound = false
            } else {
                self.measure(index)
            }
        });
        while sound && least > 0.0 && idle < PATIENCE && clock.is_running() {
            let mut order: Vec<usize> = self.links.overlapping().collect();
            rng.shuffle(&mut order);
            sound = order.into_iter().all(|index| {
                !self.links.overlaps(index)
                    || !clock.tick()
                    || self.relocate(index, trial.length, clock, rng)
            });
            let (total, worst) = self.links.totals();
            idle += 1;
            if total < least {
                (least, idle) = (total, 0);
                trial.spots.clone_from(&self.spots);
            }
            self.links.reweigh(|weight, loss| {
                weight
                    * if loss > 0.0 {
                        1.2 + 0.8 * loss / worst
                    } else {
                        0.95
                    }
            });
            clock.run.show(|| self.spots.clone());
        }
        least == 0.0
    }
}
