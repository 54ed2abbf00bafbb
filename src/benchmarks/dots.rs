//! Showing that blaz2 does not fit in 20: cliques beside the paper's pairs, in the same engine.

use crate::model::{Settings, SolverKind};
use crate::solve::methods::dots::engine::decide;
use crate::solve::methods::dots::mesh::Mesh;
use crate::solve::methods::dots::program::Program;
use crate::solve::tests::{problem_of, settings};
use crate::support::instance;
use std::time::Instant;

const LIMIT_SECONDS: u64 = 60;

pub fn proof() {
    let problem = problem_of(
        &instance("json/blaz2.json", 1),
        &Settings {
            resolution: Some(1.0),
            ..settings(SolverKind::Dots, 0)
        },
    );
    let length = problem.atlas.grid.steps(20.0);
    let mesh = Mesh::new(&problem, length, &|| false).expect("a small mesh");
    println!("| exclusions | variables | rows | verdict | seconds |\n|---|---|---|---|---|");
    for (name, program) in [
        (
            "cliques",
            Program::new(&mesh, length, usize::MAX, &|| false).expect("no limit"),
        ),
        ("pairs", Program::pairwise(&mesh, length)),
    ] {
        let (variables, rows, began) = (
            program.variables.len(),
            program.cliques.len(),
            Instant::now(),
        );
        let verdict = decide(program, None, &|| {
            began.elapsed().as_secs() >= LIMIT_SECONDS
        });
        println!(
            "| {name} | {variables} | {rows} | {verdict:?} | {:.1} |",
            began.elapsed().as_secs_f64()
        );
    }
}
