//! Descents per second on one thread: with and without corner detection, and on the vector and portable paths.

use crate::model::{Settings, SolverKind};
use crate::solve::Run;
use crate::solve::methods::raster::descent::Descent;
use crate::solve::methods::raster::sprites::PixelPoses;
use crate::solve::methods::semi_discrete;
use crate::solve::search::{Clock, shrink_and_extend};
use crate::solve::tests::{problem_of, settings};
use crate::support::instance;
use std::time::{Duration, Instant};

const SECONDS: f64 = 1.5;

fn rate(name: &str, pixels: f64, corners: bool, portable: bool) -> f64 {
    let job = instance(&format!("json/{name}.json"), 1);
    let problem = problem_of(
        &job,
        &Settings {
            resolution: Some(job.stock.width() / pixels),
            iterations: None,
            ..settings(SolverKind::Raster, 0)
        },
    );
    let (sprites, start, cancel) = (
        PixelPoses::new(&problem, corners),
        semi_discrete::quick_pass(&problem, &[], &|| false),
        false.into(),
    );
    // As in the paper, no-fit polygons are made beforehand.
    let all: Vec<u32> = sprites
        .poses
        .iter()
        .flatten()
        .map(|stamp| stamp.sprite)
        .collect();
    all.iter().for_each(|&a| {
        all.iter()
            .filter(|&&b| a <= b)
            .for_each(|&b| drop(sprites.no_fit(a, b)))
    });
    let run = Run::new(
        &problem,
        Instant::now(),
        Some(Instant::now() + Duration::from_secs_f64(SECONDS)),
        &cancel,
        &(),
    );
    let mut descent = [Descent::new(&sprites)];
    descent[0].search.portable = portable;
    shrink_and_extend(&problem, &mut descent, &start, &mut Clock::new(&run), 1.0);
    descent[0].count as f64 / SECONDS
}

pub fn descents() {
    println!(
        "| job | descents/s at 512 | the paper | gain from corners at 512 | at 2,048 | gain from AVX2 |\n|---|---|---|---|---|---|"
    );
    for (name, paper) in [
        ("shirts", 51),
        ("swim", 73),
        ("trousers", 115),
        ("albano", 379),
    ] {
        let (usual, fine) = (
            rate(name, 512.0, true, false),
            rate(name, 2048.0, true, false),
        );
        let gains = [
            usual / rate(name, 512.0, false, false),
            fine / rate(name, 2048.0, false, false),
            usual / rate(name, 512.0, true, true),
        ];
        println!(
            "| {name} | {usual:.0} | {paper} | {:.1}× | {:.1}× | {:.1}× |",
            gains[0], gains[1], gains[2]
        );
    }
}
