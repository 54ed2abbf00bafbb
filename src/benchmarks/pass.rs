//! The semi-discrete pass with no rotation, beside the plain reference.

use super::jobs::{instance, multiplied, problem_of, settings};
use crate::model::{Order, Rotations, SolverKind};
use crate::solve::methods::semi_discrete::packer::Packer;
use crate::solve::methods::semi_discrete::reference::plain_pass;
use crate::solve::methods::semi_discrete::strip::Strip;
use crate::solve::problem::Problem;
use divan::Bencher;

const JOBS: [&str; 4] = ["shirts", "shirts ×10", "trousers", "swim"];

/// At the paper's resolutions.
fn problem(name: &str) -> Problem {
    let mut job = match name {
        "shirts ×10" => multiplied(instance("esicup/shirts.xml"), 10),
        _ => instance(&format!("esicup/{name}.xml")),
    };
    for part in &mut job.parts {
        part.rotations = Rotations::ways(1);
    }
    let resolution = if name == "swim" { 36.0 } else { 1.0 };
    problem_of(job, settings(SolverKind::SemiDiscrete, Some(resolution)))
}

fn never() -> bool {
    false
}

#[divan::bench(args = JOBS, min_time = 0.5)]
fn discretise_and_place(bencher: Bencher, name: &str) {
    let problem = problem(name);
    let sequence = problem.sequence(Order::BoxArea);
    bencher.bench_local(|| {
        let packer = Packer::new(&problem, problem.resolution, &never);
        packer.complete(&[], &sequence)
    });
}

#[divan::bench(args = JOBS, min_time = 0.5)]
fn place(bencher: Bencher, name: &str) {
    let problem = problem(name);
    let sequence = problem.sequence(Order::BoxArea);
    let packer = Packer::new(&problem, problem.resolution, &never);
    let mut strip = Strip::default();
    bencher.bench_local(|| packer.pass(&mut strip, &sequence, i64::MAX, &never));
}

#[divan::bench(args = JOBS, min_time = 0.5, max_time = 0.5)]
fn plain_reference(bencher: Bencher, name: &str) {
    let problem = problem(name);
    let sequence = problem.sequence(Order::BoxArea);
    let packer = Packer::new(&problem, problem.resolution, &never);
    bencher.bench_local(|| plain_pass(&packer, &sequence));
}
