//! The 0-1 model in free MPS, for any MIP solver.
//!
//! It minimises the length `L`. Row `count<k>` places every copy of kind k, row `c<n>` is the n-th clique, and row
//! `end<v>` keeps `L` beyond variable v if that is chosen.

use super::cliques::memberships;
use super::program::Program;
use crate::geometry::Pos;
use crate::solve::problem::{Item, Problem};
use std::fmt::{self, Display, Formatter};

pub(super) struct Mps<'a> {
    problem: &'a Problem,
    program: &'a Program,
    /// For each variable.
    names: Vec<String>,
}

impl Display for Mps<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "NAME offcut")?;
        self.write_rows(out)?;
        self.write_columns(out)?;
        self.write_right_hand_sides(out)?;
        self.write_bounds(out)?;
        writeln!(out, "ENDATA")
    }
}

impl<'a> Mps<'a> {
    pub fn new(problem: &'a Problem, program: &'a Program) -> Self {
        let names = program.variables.iter().map(|item| name(problem, item));
        Self {
            problem,
            program,
            names: names.collect(),
        }
    }

    fn write_rows(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "ROWS\n N length")?;
        for kind in 0..self.program.demands.len() {
            writeln!(out, " E count{kind}")?;
        }
        for clique in 0..self.program.cliques.len() {
            writeln!(out, " L c{clique}")?;
        }
        for variable in 0..self.names.len() {
            writeln!(out, " L end{variable}")?;
        }
        Ok(())
    }

    fn write_columns(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "COLUMNS\n M1 'MARKER' 'INTORG'")?;
        let memberships = memberships(&self.program.cliques, self.names.len());
        for (variable, cliques) in memberships.iter().enumerate() {
            self.write_binary(out, variable, cliques)?;
        }
        writeln!(out, " M2 'MARKER' 'INTEND'\n L length 1")?;
        for variable in 0..self.names.len() {
            writeln!(out, " L end{variable} -1")?;
        }
        Ok(())
    }

    fn write_binary(&self, out: &mut Formatter, variable: usize, cliques: &[u32]) -> fmt::Result {
        let name = &self.names[variable];
        let item = &self.program.variables[variable];
        let end = self.stock_length(item.at.x + self.problem.pose(item).size.x);
        writeln!(out, " {name} count{} 1 end{variable} {end}", item.kind)?;
        for clique in cliques {
            writeln!(out, " {name} c{clique} 1")?;
        }
        Ok(())
    }

    fn write_right_hand_sides(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "RHS")?;
        for (kind, demand) in self.program.demands.iter().enumerate() {
            writeln!(out, " RHS count{kind} {demand}")?;
        }
        for clique in 0..self.program.cliques.len() {
            writeln!(out, " RHS c{clique} 1")?;
        }
        Ok(())
    }

    fn write_bounds(&self, out: &mut Formatter) -> fmt::Result {
        let least_length = self.stock_length(self.problem.board.floor).max(0.0);
        writeln!(out, "BOUNDS\n LO BND L {least_length}")?;
        for name in &self.names {
            writeln!(out, " BV BND {name}")?;
        }
        Ok(())
    }

    /// From a length on the board to the stock that it takes, in job units.
    fn stock_length(&self, on_board: i64) -> f64 {
        let Problem { atlas, board, .. } = self.problem;
        let on_stock = on_board - board.sheets[0].shift().x + atlas.inset;
        atlas.grid.length(on_stock)
    }
}

/// In job units.
fn origin_on_sheet(problem: &Problem, item: &Item, sheet: usize) -> Pos {
    let corner = item.at - problem.board.sheets[sheet].shift();
    problem.atlas.grid.pos(corner - problem.pose(item).anchor)
}

/// The kind, its part, the sheet, the angle and side, and the placement's x and y.
fn name(problem: &Problem, item: &Item) -> String {
    let kind = item.kind;
    let part = problem.kinds[kind].members[0].part;
    let sheet = problem.board.sheet_at(item.at.x);
    let pose = problem.pose(item);
    let side = if pose.mirrored { "m" } else { "" };
    let origin = origin_on_sheet(problem, item, sheet);
    format!(
        "k{kind}_p{part}_s{sheet}_r{}{side}_x{}_y{}",
        pose.degrees, origin.x, origin.y
    )
}
