//! Timing, and the public instances.

use crate::import::Import;
use crate::import::ImportOptions;
use crate::model::{Job, Layout, SolverKind};
use crate::solve::tests::{settings, solved};
use std::path::PathBuf;
use std::time::Instant;

/// The median, in milliseconds, of as many runs as fit in about half a second, and at least five.
pub fn milliseconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let (began, mut times) = (Instant::now(), Vec::new());
    while times.len() < 5 || began.elapsed().as_secs_f64() < 0.5 {
        times.push(once(&mut work));
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let began = Instant::now();
    std::hint::black_box(work());
    1e3 * began.elapsed().as_secs_f64()
}

/// From the folder that `OFFCUT_INSTANCES` names, with every quantity multiplied.
pub fn instance(name: &str, times: usize) -> Job {
    let folder = std::env::var_os("OFFCUT_INSTANCES")
        .map_or(PathBuf::from("../shared/instances"), PathBuf::from);
    let mut job = Import::of_files(&[folder.join(name)], &ImportOptions::default())
        .expect("set OFFCUT_INSTANCES to the folder of instances")
        .job;
    job.parts.iter_mut().for_each(|part| part.quantity *= times);
    job
}

pub fn full_layout(job: &Job) -> Layout {
    solved(job, &settings(SolverKind::SemiDiscrete, 0))
}
