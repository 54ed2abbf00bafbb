//! The 0-1 model: one variable for each placement, a count for each kind, and sets of which at most one is chosen.

use super::cliques::{self, Clique};
use super::exclusions::Exclusions;
use super::mesh::Mesh;
use super::variables::Variables;
use crate::solve::problem::Item;

pub(crate) struct Program {
    pub variables: Vec<Item>,
    /// How many of each kind must be chosen.
    pub demands: Vec<usize>,
    pub cliques: Vec<Clique>,
}

impl Program {
    /// The placements within `length`. `None` if the matrix would have over `most_entries`, or on a stop.
    pub fn new(
        mesh: &Mesh,
        length: i64,
        most_entries: usize,
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let variables = Variables::new(mesh, length);
        let cliques = cliques::cover(&variables, length, most_entries, stop)?;
        Some(Self::of(variables, cliques))
    }

    /// The paper's own model, with a row for each pair.
    #[allow(dead_code, reason = "the tests and the benchmark compare with it")]
    pub fn pairwise(mesh: &Mesh, length: i64) -> Self {
        let variables = Variables::new(mesh, length);
        let mut exclusions = Exclusions::new(mesh.problem);
        let mut conflicts = Vec::new();
        let mut pairs = Vec::new();
        for variable in variables.iter() {
            variables.list_conflicts(variable, &mut exclusions, &mut conflicts);
            for other in &conflicts {
                pairs.push(vec![variable.number as u32, other.number as u32]);
            }
        }
        Self::of(variables, pairs)
    }

    fn of(variables: Variables, cliques: Vec<Clique>) -> Self {
        let kinds = &variables.mesh.problem.kinds;
        Self {
            demands: kinds.iter().map(|kind| kind.count).collect(),
            variables: variables.items,
            cliques,
        }
    }
}
