//! The 0-1 model: one variable for each placement, a count for each kind, and sets of which at most one is chosen.

use super::exclusions::Exclusions;
use super::mesh::Mesh;
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::{Pos, Shape, Vec2, boolean};
use crate::solve::problem::Item;

/// Off the grid, so that a point is on no edge.
const ASKEW: Vec2 = Vec2::new(0.371_904_127, 0.263_718_593);
/// Within a cell of the mesh: one point between each two of its diagonals.
const SEEDS: [(f64, f64); 4] = [(0.5, 0.17), (0.83, 0.5), (0.5, 0.83), (0.17, 0.5)];

#[derive(Clone, Default)]
pub(crate) struct Program {
    pub variables: Vec<Item>,
    /// How many of each kind must be chosen.
    pub demands: Vec<usize>,
    pub cliques: Vec<Vec<u32>>,
}

struct Builder<'a> {
    mesh: &'a Mesh<'a>,
    program: Program,
    /// For each layer, its first variable, how many it has, and its shape.
    layers: Vec<(usize, usize, Shape, IndexedPolygon)>,
    /// For each variable, the cliques that it is in.
    memberships: Vec<Vec<u32>>,
    entries: usize,
}

impl Builder<'_> {
    /// Every placement that covers the point. Any two of them overlap.
    fn covering(&self, point: Pos) -> Vec<u32> {
        let mut clique = Vec::new();
        for (layer, (first, count, _, outline)) in self.mesh.layers.iter().zip(&self.layers) {
            let from = layer.dots[..*count]
                .partition_point(|dot| (dot.x as f64) < point.x - outline.bounds.x1);
            let near = (from..*count).take_while(|&dot| layer.dots[dot].x as f64 <= point.x);
            clique.extend(
                near.filter(|&dot| outline.contains(point - layer.dots[dot].pos().to_vec2()))
                    .map(|dot| (first + dot) as u32),
            );
        }
        clique
    }

    fn add(&mut self, clique: Vec<u32>) {
        if clique.len() > 1 {
            clique.iter().for_each(|&variable| {
                self.memberships[variable as usize].push(self.program.cliques.len() as u32)
            });
            self.entries += clique.len();
            self.program.cliques.push(clique);
        }
    }

    /// Drops each clique that lies within another.
    fn finish(mut self) -> Program {
        let cliques = std::mem::take(&mut self.program.cliques);
        let dominated = |index: usize| {
            let (clique, rarest) = (
                &cliques[index],
                cliques[index]
                    .iter()
                    .map(|&variable| &self.memberships[variable as usize])
                    .min_by_key(|list| list.len()),
            );
            let mut larger = rarest
                .into_iter()
                .flatten()
                .map(|&other| other as usize)
                .filter(|&other| (cliques[other].len(), other) > (clique.len(), index));
            larger.any(|other| {
                clique
                    .iter()
                    .all(|variable| cliques[other].binary_search(variable).is_ok())
            })
        };
        self.program.cliques = (0..cliques.len())
            .filter(|&index| !dominated(index))
            .map(|index| cliques[index].clone())
            .collect();
        self.program
    }
}

/// Calls `visit` with each variable, the index of its layer, and each later variable that it excludes with that one's.
fn conflicts(
    mesh: &Mesh,
    length: i64,
    mut visit: impl FnMut(usize, usize, &[(usize, usize)]) -> bool,
) -> bool {
    let counts: Vec<usize> = mesh
        .layers
        .iter()
        .map(|layer| mesh.within(layer, length))
        .collect();
    let (mut exclusions, mut variable, mut excluded) =
        (Exclusions::new(mesh.problem), 0, Vec::new());
    for (index, layer) in mesh.layers.iter().enumerate() {
        for &at in &layer.dots[..counts[index]] {
            excluded.clear();
            let mut first = counts[..index].iter().sum::<usize>();
            for (other, count) in counts.iter().enumerate().skip(index) {
                exclusions.visit(mesh.pose(layer), at, &mesh.layers[other], |dot, _| {
                    excluded.extend(
                        (dot < *count && first + dot > variable).then_some((first + dot, other)),
                    )
                });
                first += count;
            }
            if !visit(variable, index, &excluded) {
                return false;
            }
            variable += 1;
        }
    }
    true
}

impl Program {
    fn unconstrained(mesh: &Mesh, length: i64) -> Self {
        let variables = mesh
            .layers
            .iter()
            .flat_map(|layer| (0..mesh.within(layer, length)).map(|dot| layer.spot(dot)))
            .collect();
        Self {
            variables,
            demands: mesh.problem.kinds.iter().map(|kind| kind.count).collect(),
            cliques: Vec::new(),
        }
    }

    /// The paper's own model, with a row for each pair. It is here to be compared with.
    #[allow(dead_code, reason = "used by the tests and the benchmark")]
    pub fn pairwise(mesh: &Mesh, length: i64) -> Self {
        let mut program = Self::unconstrained(mesh, length);
        conflicts(mesh, length, |variable, _, excluded| {
            program.cliques.extend(
                excluded
                    .iter()
                    .map(|(other, _)| vec![variable as u32, *other as u32]),
            );
            true
        });
        program
    }

    /// The placements within `length`. `None` if it would have more than `most` entries, or on a stop.
    ///
    /// Points spread over the board give most cliques. Any pair that overlaps elsewhere gets a point of its own.
    pub fn new(mesh: &Mesh, length: i64, most: usize, stop: &dyn Fn() -> bool) -> Option<Self> {
        let (problem, program, mut first) = (mesh.problem, Self::unconstrained(mesh, length), 0);
        let cell = (problem.resolution as f64).max(
            (length as f64 * problem.board.width as f64 * mesh.layers.len() as f64
                / program.variables.len().max(1) as f64)
                .sqrt()
                / 2.0,
        );
        let covered: f64 = program
            .variables
            .iter()
            .map(|spot| problem.kinds[spot.kind].area)
            .sum();
        if covered * SEEDS.len() as f64 / (cell * cell) > most as f64 {
            return None;
        }
        let layers = mesh.layers.iter().map(|layer| {
            let (count, shape) = (mesh.within(layer, length), mesh.pose(layer).body().shape);
            first += count;
            (
                first - count,
                count,
                shape.clone(),
                IndexedPolygon::new(&shape.polygon()),
            )
        });
        let mut builder = Builder {
            mesh,
            layers: layers.collect(),
            memberships: vec![Vec::new(); program.variables.len()],
            program,
            entries: 0,
        };
        for (column, row) in (0..(length as f64 / cell).ceil() as i32).flat_map(|column| {
            (0..(problem.board.width as f64 / cell).ceil() as i32).map(move |row| (column, row))
        }) {
            (!stop()).then_some(())?;
            SEEDS.into_iter().for_each(|(x, y)| {
                builder.add(builder.covering(
                    Pos::new((f64::from(column) + x) * cell, (f64::from(row) + y) * cell) + ASKEW,
                ))
            });
        }
        let mut joined = vec![usize::MAX; builder.program.variables.len()];
        let complete = conflicts(mesh, length, |variable, layer, excluded| {
            builder.memberships[variable]
                .iter()
                .flat_map(|&clique| &builder.program.cliques[clique as usize])
                .for_each(|&other| joined[other as usize] = variable);
            for &(other, other_layer) in excluded {
                if joined[other] != variable {
                    let [a, b] =
                        [(variable, layer), (other, other_layer)].map(|(variable, layer)| {
                            builder.layers[layer]
                                .2
                                .mapped(|p| p + builder.program.variables[variable].at)
                        });
                    let (common, pair) = (
                        boolean::intersection(&a, &b).polygon(),
                        vec![variable as u32, other as u32],
                    );
                    let clique = (!common.rings.is_empty())
                        .then(|| builder.covering(common.inner_point() + ASKEW));
                    let clique = clique
                        .filter(|clique| pair.iter().all(|member| clique.contains(member)))
                        .unwrap_or(pair);
                    clique
                        .iter()
                        .for_each(|&member| joined[member as usize] = variable);
                    builder.add(clique);
                }
            }
            builder.entries <= most && !stop()
        });
        complete.then(|| builder.finish())
    }
}
