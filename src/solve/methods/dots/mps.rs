//! The 0-1 model in free MPS, for any MIP solver.

use super::Dots;
use super::program::Program;
use crate::model::{Checker, Layout, Result, ensure, error};
use crate::solve::Request;
use crate::solve::run::driver;
use std::fmt::Write;

const MOST_ENTRIES: usize = 20_000_000;

/// Minimises the length `L`. The name of each binary gives the kind, its part, angle and side, and the placement's x and y.
///
/// `known` is a layout on the same mesh, if there is one: placements beyond its length are left out.
pub(crate) fn model_file(request: &Request, known: Option<&Layout>) -> Result<String> {
    request.job.validate()?;
    let (problem, _) = driver::prepare(
        &Dots,
        request,
        &Checker::new(request.job.clone()),
        &false.into(),
    )?;
    ensure!(
        !problem.kinds.is_empty() && !problem.board.sheets.is_empty(),
        "there is no part to place, and so no model"
    );
    let (mesh, first) = super::first_layout(&problem, &|| false)?;
    let (atlas, board) = (&problem.atlas, &problem.board);
    let known = known.filter(|layout| {
        layout.placements.len() == request.job.copies() && board.sheets.len() == 1
    });
    let known = known.map(|layout| {
        atlas.grid.steps(layout.length(&request.job)) - atlas.inset + board.sheets[0].shift().x + 2
    });
    let length = known.unwrap_or(if first.len() == problem.copies() {
        problem.length(&first)
    } else {
        board.limit
    });
    let program = Program::new(&mesh, length, MOST_ENTRIES, &|| false).ok_or_else(|| {
        error!("the model would have over {MOST_ENTRIES} entries; choose a coarser resolution")
    })?;

    let mut memberships = vec![Vec::new(); program.variables.len()];
    program
        .cliques
        .iter()
        .enumerate()
        .for_each(|(row, clique)| {
            clique
                .iter()
                .for_each(|&variable| memberships[variable as usize].push(row))
        });
    let reach = |right: i64| {
        atlas
            .grid
            .length(right - board.sheets[0].shift().x + atlas.inset)
    };
    let names: Vec<String> = program
        .variables
        .iter()
        .map(|spot| {
            let (pose, sheet) = (problem.pose(spot), board.sheet_at(spot.at.x));
            let (origin, side) = (
                atlas
                    .grid
                    .pos(spot.at - board.sheets[sheet].shift() - pose.anchor),
                if pose.mirrored { "m" } else { "" },
            );
            format!(
                "k{}_p{}_s{sheet}_r{}{side}_x{}_y{}",
                spot.kind,
                problem.kinds[spot.kind].members[0].part,
                pose.degrees,
                origin.x,
                origin.y
            )
        })
        .collect();
    let mut text = String::from("NAME offcut\nROWS\n N length\n");
    let mut write = || -> std::fmt::Result {
        (0..program.demands.len()).try_for_each(|kind| writeln!(text, " E count{kind}"))?;
        (0..program.cliques.len()).try_for_each(|row| writeln!(text, " L c{row}"))?;
        (0..names.len()).try_for_each(|variable| writeln!(text, " L end{variable}"))?;
        writeln!(text, "COLUMNS\n M1 'MARKER' 'INTORG'")?;
        for (variable, (spot, name)) in program.variables.iter().zip(&names).enumerate() {
            writeln!(
                text,
                " {name} count{} 1 end{variable} {}",
                spot.kind,
                reach(spot.at.x + problem.pose(spot).size.x)
            )?;
            memberships[variable]
                .iter()
                .try_for_each(|row| writeln!(text, " {name} c{row} 1"))?;
        }
        writeln!(text, " M2 'MARKER' 'INTEND'\n L length 1")?;
        (0..names.len()).try_for_each(|variable| writeln!(text, " L end{variable} -1"))?;
        writeln!(text, "RHS")?;
        program
            .demands
            .iter()
            .enumerate()
            .try_for_each(|(kind, demand)| writeln!(text, " RHS count{kind} {demand}"))?;
        (0..program.cliques.len()).try_for_each(|row| writeln!(text, " RHS c{row} 1"))?;
        writeln!(text, "BOUNDS\n LO BND L {}", reach(board.floor).max(0.0))?;
        names
            .iter()
            .try_for_each(|name| writeln!(text, " BV BND {name}"))?;
        writeln!(text, "ENDATA")
    };
    write().map_err(|cause| error!("{cause}"))?;
    Ok(text)
}
