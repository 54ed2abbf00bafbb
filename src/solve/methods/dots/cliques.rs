//! Covers every pair of overlapping placements with cliques: sets of which at most one can be chosen.
//!
//! All the placements that cover one point are a clique, and one such row is far stronger than a row for each pair.
//!
//! 1. Points spread over the board give most cliques.
//! 2. A pair that overlaps, but is in no clique yet, gets a point of its own.
//! 3. A clique that lies within another is dropped.

use super::exclusions::Exclusions;
use super::variables::{Variable, Variables};
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::{Point, Pos, Shape, Vec2, boolean};
use crate::solve::problem::atlas::Pose;
use std::ops::Range;

/// The numbers of its variables, in order.
pub(super) type Clique = Vec<u32>;

/// Off the grid, so that a point is on no edge.
const ASKEW: Vec2 = Vec2::new(0.371_904_127, 0.263_718_593);
/// Within a unit cell: one point between each two of its diagonals.
const SEEDS: [Vec2; 4] = [
    Vec2::new(0.5, 0.17),
    Vec2::new(0.83, 0.5),
    Vec2::new(0.5, 0.83),
    Vec2::new(0.17, 0.5),
];

/// `None` if the cliques would have over `most_entries` members in all, or on a stop.
pub(super) fn cover(
    variables: &Variables,
    length: i64,
    most_entries: usize,
    stop: &dyn Fn() -> bool,
) -> Option<Vec<Clique>> {
    let cell = cell_size(variables, length);
    if expected_entries(variables, cell) > most_entries as f64 {
        return None;
    }
    let mut cover = Cover::new(variables);
    cover.seed_board(length, cell, stop)?;
    cover.join_remaining_pairs(most_entries, stop)?;
    Some(cover.maximal_cliques())
}

/// Half the mean distance between a layer's dots, but no less than the resolution.
fn cell_size(variables: &Variables, length: i64) -> f64 {
    let problem = variables.mesh.problem;
    let layers_area = length as f64 * problem.board.width as f64 * variables.blocks.len() as f64;
    let area_per_dot = layers_area / variables.items.len().max(1) as f64;
    (problem.resolution as f64).max(area_per_dot.sqrt() / 2.0)
}

/// A placement is a member once for each seed that it covers.
fn expected_entries(variables: &Variables, cell: f64) -> f64 {
    let kinds = &variables.mesh.problem.kinds;
    let areas = variables.items.iter().map(|item| kinds[item.kind].area);
    areas.sum::<f64>() * SEEDS.len() as f64 / (cell * cell)
}

/// The shape of one block's pose, at the origin.
struct Outline {
    shape: Shape,
    indexed: IndexedPolygon,
}

impl Outline {
    fn of(pose: &Pose) -> Self {
        let shape = pose.body().shape;
        let indexed = IndexedPolygon::new(&shape.polygon());
        Self { shape, indexed }
    }

    /// Of these dots, the ones on which the shape's box reaches over `x`.
    fn dots_near(&self, x: f64, dots: &[Point]) -> Range<usize> {
        let leftmost = x - self.indexed.bounds.x1;
        let first = dots.partition_point(|dot| (dot.x as f64) < leftmost);
        first..dots.partition_point(|dot| dot.x as f64 <= x)
    }

    fn covers(&self, point: Pos, standing_at: Point) -> bool {
        self.indexed.contains(point - standing_at.pos().to_vec2())
    }
}

struct Cover<'a> {
    variables: &'a Variables<'a>,
    /// For each block.
    outlines: Vec<Outline>,
    cliques: Vec<Clique>,
    /// For each variable, the cliques that it is in.
    memberships: Vec<Vec<u32>>,
    /// The sizes of all cliques together.
    entries: usize,
}

impl<'a> Cover<'a> {
    fn new(variables: &'a Variables<'a>) -> Self {
        let blocks = variables.blocks.iter();
        let outlines = blocks.map(|block| Outline::of(variables.mesh.pose(block.layer)));
        Self {
            variables,
            outlines: outlines.collect(),
            cliques: Vec::new(),
            memberships: vec![Vec::new(); variables.items.len()],
            entries: 0,
        }
    }

    fn add(&mut self, clique: Clique) {
        if clique.len() < 2 {
            return;
        }
        for &member in &clique {
            self.memberships[member as usize].push(self.cliques.len() as u32);
        }
        self.entries += clique.len();
        self.cliques.push(clique);
    }

    /// Every placement that covers the point.
    fn covering(&self, point: Pos) -> Clique {
        let mut clique = Vec::new();
        for (block, outline) in self.variables.blocks.iter().zip(&self.outlines) {
            for dot in outline.dots_near(point.x, block.dots) {
                if outline.covers(point, block.dots[dot]) {
                    clique.push((block.first + dot) as u32);
                }
            }
        }
        clique
    }

    /// `None` on a stop.
    fn seed_board(&mut self, length: i64, cell: f64, stop: &dyn Fn() -> bool) -> Option<()> {
        let cells = |steps: i64| 0..(steps as f64 / cell).ceil() as i32;
        for column in cells(length) {
            for row in cells(self.variables.mesh.problem.board.width) {
                if stop() {
                    return None;
                }
                self.seed_cell(Vec2::new(column.into(), row.into()), cell);
            }
        }
        Some(())
    }

    /// `corner` is counted in cells.
    fn seed_cell(&mut self, corner: Vec2, cell: f64) {
        for seed in SEEDS {
            let point = ((corner + seed) * cell).to_point() + ASKEW;
            self.add(self.covering(point));
        }
    }

    /// `None` once there are too many entries, or on a stop.
    fn join_remaining_pairs(&mut self, most_entries: usize, stop: &dyn Fn() -> bool) -> Option<()> {
        let variables = self.variables;
        let mut exclusions = Exclusions::new(variables.mesh.problem);
        let mut conflicts = Vec::new();
        let mut joined_to = vec![usize::MAX; variables.items.len()];
        for variable in variables.iter() {
            variables.list_conflicts(variable, &mut exclusions, &mut conflicts);
            self.join(variable, &conflicts, &mut joined_to);
            if self.entries > most_entries || stop() {
                return None;
            }
        }
        Some(())
    }

    /// Sees that the variable shares a clique with each of its conflicts.
    ///
    /// Those that do get its number in `joined_to`, which so needs no clearing from one variable to the next.
    fn join(&mut self, variable: Variable, conflicts: &[Variable], joined_to: &mut [usize]) {
        for &clique in &self.memberships[variable.number] {
            mark_joined(joined_to, &self.cliques[clique as usize], variable);
        }
        for &other in conflicts {
            if joined_to[other.number] == variable.number {
                continue;
            }
            let clique = self.clique_with(variable, other);
            mark_joined(joined_to, &clique, variable);
            self.add(clique);
        }
    }

    /// The clique at a point that both cover; or just the pair, if their overlap is too thin to hold one.
    fn clique_with(&self, a: Variable, b: Variable) -> Clique {
        let pair = vec![a.number as u32, b.number as u32];
        let overlap = boolean::intersection(&self.shape(a), &self.shape(b)).polygon();
        if overlap.rings.is_empty() {
            return pair;
        }
        let clique = self.covering(overlap.inner_point() + ASKEW);
        if is_within(&pair, &clique) {
            clique
        } else {
            pair
        }
    }

    fn shape(&self, variable: Variable) -> Shape {
        let at = self.variables.items[variable.number].at;
        let outline = &self.outlines[variable.block];
        outline.shape.mapped(|point| point + at)
    }

    fn maximal_cliques(&self) -> Vec<Clique> {
        debug_assert!(self.agrees_with_rebuild());
        (0..self.cliques.len())
            .filter(|&index| !self.is_dominated(index))
            .map(|index| self.cliques[index].clone())
            .collect()
    }

    /// Whether the clique lies within a larger one, or equals a later one.
    fn is_dominated(&self, index: usize) -> bool {
        let clique = &self.cliques[index];
        let rank = |index: usize| (self.cliques[index].len(), index);
        // Such a clique has every member, so only those of the rarest member need be tried.
        self.cliques_of_rarest(clique).iter().any(|&other| {
            rank(other as usize) > rank(index) && is_within(clique, &self.cliques[other as usize])
        })
    }

    fn cliques_of_rarest(&self, members: &[u32]) -> &[u32] {
        let lists = members
            .iter()
            .map(|&member| &self.memberships[member as usize][..]);
        lists
            .min_by_key(|cliques| cliques.len())
            .unwrap_or_default()
    }

    fn agrees_with_rebuild(&self) -> bool {
        self.memberships == memberships(&self.cliques, self.variables.items.len())
            && self.entries == self.cliques.iter().map(Vec::len).sum::<usize>()
    }
}

fn mark_joined(joined_to: &mut [usize], clique: &[u32], variable: Variable) {
    for &member in clique {
        joined_to[member as usize] = variable.number;
    }
}

fn is_within(inner: &[u32], outer: &[u32]) -> bool {
    inner
        .iter()
        .all(|member| outer.binary_search(member).is_ok())
}

/// For each of so many variables, the cliques that it is in.
pub(super) fn memberships(cliques: &[Clique], variables: usize) -> Vec<Vec<u32>> {
    let mut memberships = vec![Vec::new(); variables];
    for (index, clique) in cliques.iter().enumerate() {
        for &member in clique {
            memberships[member as usize].push(index as u32);
        }
    }
    memberships
}
