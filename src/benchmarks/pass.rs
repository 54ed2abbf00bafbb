//! The semi-discrete pass, beside the plain reference and the paper's Table 4.

use crate::model::{Order, Rotations, Settings, SolverKind};
use crate::solve::methods::semi_discrete::strip::{Packer, Strip};
use crate::solve::methods::semi_discrete::tests::plain_pass;
use crate::solve::tests::{problem_of, settings};
use crate::support::{instance, milliseconds};

pub fn pass() {
    println!(
        "| job, no rotation | discretise and place | the paper | place | plain reference | gain |\n|---|---|---|---|---|---|"
    );
    for (name, times, resolution, paper) in [
        ("shirts", 1, 1.0, "0.4 ms"),
        ("shirts", 10, 1.0, ""),
        ("trousers", 1, 1.0, "0.6 ms"),
        ("swim", 1, 36.0, "1.2 ms"),
    ] {
        let mut job = instance(&format!("esicup/{name}.xml"), times);
        job.parts
            .iter_mut()
            .for_each(|part| part.rotations = Rotations::ways(1));
        let problem = problem_of(
            &job,
            &Settings {
                resolution: Some(resolution),
                ..settings(SolverKind::SemiDiscrete, 0)
            },
        );
        let (sequence, never, mut strip) =
            (problem.sequence(Order::BoxArea), || false, Strip::default());
        let whole = milliseconds(|| {
            Packer::new(&problem, problem.resolution, &never).complete(&[], &sequence)
        });
        let packer = Packer::new(&problem, problem.resolution, &never);
        let (place, plain) = (
            milliseconds(|| packer.pass(&mut strip, &sequence, i64::MAX, &never)),
            milliseconds(|| plain_pass(&packer, &sequence)),
        );
        println!(
            "| {name} ×{times} | {whole:.3} ms | {paper} | {place:.3} ms | {plain:.3} ms | {:.1}× |",
            plain / place
        );
    }
}
