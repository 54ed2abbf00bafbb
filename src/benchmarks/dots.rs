//! Showing that blaz2 does not fit in 20: cliques beside the paper's pairs, in the same engine.

use super::jobs::{instance, problem_of, settings};
use crate::model::SolverKind;
use crate::solve::methods::dots::engine::decide;
use crate::solve::methods::dots::mesh::Mesh;
use crate::solve::methods::dots::program::Program;
use std::time::{Duration, Instant};

const LIMIT: Duration = Duration::from_secs(60);

#[divan::bench(args = ["cliques", "pairs"], sample_count = 1, sample_size = 1)]
fn proof(exclusions: &str) {
    let job = instance("json/blaz2.json");
    let problem = problem_of(job, settings(SolverKind::Dots, Some(1.0)));
    let length = problem.atlas.grid.steps(20.0);
    let mesh = Mesh::new(&problem, length, &|| false).expect("a small mesh");
    let program = match exclusions {
        "pairs" => Program::pairwise(&mesh, length),
        _ => Program::new(&mesh, length, usize::MAX, &|| false).expect("no limit"),
    };
    let rows = program.cliques.len();
    let began = Instant::now();
    let verdict = decide(program, None, &|| began.elapsed() >= LIMIT);
    println!("{rows} rows: {verdict:?}");
}
