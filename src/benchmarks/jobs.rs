//! The public instances, as the benchmarks need them.

use crate::import::{Import, ImportOptions};
use crate::model::{Checker, Job, Layout, Material, Project, Settings, SolverKind};
use crate::solve::problem::Problem;
use crate::solve::run::prepare::prepare;
use crate::solve::{Request, nest, solver};
use std::path::PathBuf;
use std::sync::Arc;

/// From the folder that `OFFCUT_INSTANCES` names.
pub(super) fn instance(file: &str) -> Job {
    let folder = std::env::var_os("OFFCUT_INSTANCES");
    let folder = folder.map_or(PathBuf::from("../shared/instances"), PathBuf::from);
    let import = Import::of_files(&[folder.join(file)], &ImportOptions::default());
    import
        .expect("set OFFCUT_INSTANCES to the folder of instances")
        .job
}

pub(super) fn multiplied(mut job: Job, times: usize) -> Job {
    for part in &mut job.parts {
        part.quantity *= times;
    }
    job
}

/// The solver's constructive pass alone.
pub(super) fn settings(solver: SolverKind, resolution: Option<f64>) -> Settings {
    Settings {
        solver,
        resolution,
        iterations: Some(0),
        ..Settings::default()
    }
}

pub(super) fn problem_of(job: Job, settings: Settings) -> Problem {
    let solver = solver(settings.solver);
    let request = Request::new(Arc::new(job), settings);
    let checker = Checker::new(request.job.clone());
    let prepared = prepare(solver, &request, &checker, &false.into());
    prepared.expect("a valid job").problem
}

pub(super) fn full_layout(job: &Job) -> Layout {
    let settings = settings(SolverKind::SemiDiscrete, None);
    let request = Request::new(Arc::new(job.clone()), settings);
    let outcome = nest(&request, &false.into(), &());
    outcome.expect("a valid job").layout
}

pub(super) fn nested(job: Job) -> Project {
    let layout = full_layout(&job);
    Project::of(Material::new(job, layout))
}
