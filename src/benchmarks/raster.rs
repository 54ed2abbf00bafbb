//! Descents a second on one thread: with and without corner detection, and on the vector and portable paths.

use super::jobs::{instance, problem_of, settings};
use crate::model::{Settings, SolverKind};
use crate::solve::Run;
use crate::solve::methods::raster::descent::Descent;
use crate::solve::methods::raster::no_fit::Candidates;
use crate::solve::methods::raster::penalty::Instructions;
use crate::solve::methods::raster::pixel_poses::{PixelPoses, PosePair};
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::search::{Clock, shrink_and_extend};
use divan::Bencher;
use divan::counter::ItemsCount;
use std::time::Instant;

const JOBS: [&str; 4] = ["shirts", "swim", "trousers", "albano"];
const ITERATIONS: u64 = 300;

/// As in the paper, no-fit polygons are made before the clock starts.
fn make_no_fits(poses: &PixelPoses) {
    for fixed in poses.movable.iter().flatten() {
        for moving in poses.movable.iter().flatten() {
            poses.no_fit(PosePair::new(fixed.pose, moving.pose));
        }
    }
}

fn descents(
    bencher: Bencher,
    name: &str,
    pixels: u16,
    candidates: Candidates,
    instructions: Instructions,
) {
    let job = instance(&format!("json/{name}.json"));
    let resolution = job.stock.width() / f64::from(pixels);
    let settings = Settings {
        iterations: Some(ITERATIONS),
        threads: Some(1),
        ..settings(SolverKind::Raster, Some(resolution))
    };
    let problem = problem_of(job, settings);
    let poses = PixelPoses::new(&problem, candidates);
    make_no_fits(&poses);
    let start = quick_pass(&problem, &[], &|| false);
    let search = || {
        let cancel = false.into();
        let run = Run::new(&problem, Instant::now(), None, &cancel, &());
        let mut descent = [Descent::new(&poses, instructions)];
        shrink_and_extend(&problem, &mut descent, &start, &mut Clock::new(&run), 1.0);
        descent[0].count
    };
    bencher
        .counter(ItemsCount::new(search()))
        .bench_local(search);
}

#[divan::bench(args = JOBS, consts = [512, 2048], sample_count = 3)]
fn corners<const PIXELS: u16>(bencher: Bencher, name: &str) {
    let candidates = Candidates::Corners;
    descents(bencher, name, PIXELS, candidates, Instructions::Fastest);
}

#[divan::bench(args = JOBS, consts = [512, 2048], sample_count = 3)]
fn every_pixel<const PIXELS: u16>(bencher: Bencher, name: &str) {
    let candidates = Candidates::EveryPixel;
    descents(bencher, name, PIXELS, candidates, Instructions::Fastest);
}

#[divan::bench(args = JOBS, sample_count = 3)]
fn portable(bencher: Bencher, name: &str) {
    let candidates = Candidates::Corners;
    descents(bencher, name, 512, candidates, Instructions::Portable);
}
