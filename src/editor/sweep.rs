//! The constructive pass, and how its length and time depend on its resolution.

use crate::model::{Layout, Project, Result, Settings, SolverKind};
use crate::solve::{self, Outcome, Request};
use std::sync::atomic::AtomicBool;

/// Against the automatic resolution, from coarse to fine.
const FACTORS: [f64; 9] = [4.0, 2.8, 2.0, 1.4, 1.0, 0.5, 0.25, 0.2, 0.1];
/// Finer resolutions are left out once a pass takes this long.
const SLOWEST_SECONDS: f64 = 1.0;

pub(crate) struct Sample {
    pub resolution: f64,
    pub length: f64,
    pub seconds: f64,
}

pub(crate) struct Sweep {
    /// The resolution that the pass takes by itself.
    pub automatic: f64,
    pub samples: Vec<Sample>,
}

/// A resolution at which the pass fails gives no sample.
pub(crate) fn sweep(project: &Project) -> Result<Sweep> {
    let automatic = sample(project, None)?.resolution;
    let mut samples = Vec::new();
    for factor in FACTORS {
        let Ok(sample) = sample(project, Some(automatic * factor)) else {
            continue;
        };
        let is_slow = sample.seconds >= SLOWEST_SECONDS;
        samples.push(sample);
        if is_slow {
            break;
        }
    }
    Ok(Sweep { automatic, samples })
}

fn sample(project: &Project, resolution: Option<f64>) -> Result<Sample> {
    let job = &project.material().job;
    let outcome = constructive_pass(project, resolution, Layout::default())?;
    let sheets = outcome.layout.used_sheets().into_iter();
    Ok(Sample {
        resolution: outcome.stats.resolution.unwrap_or(1.0),
        length: sheets
            .map(|sheet| outcome.layout.length_on(job, sheet))
            .sum(),
        seconds: outcome.seconds,
    })
}

/// One pass of the semi-discrete solver, with no search.
pub(super) fn constructive_pass(
    project: &Project,
    resolution: Option<f64>,
    start: Layout,
) -> Result<Outcome> {
    let settings = Settings {
        solver: SolverKind::SemiDiscrete,
        iterations: Some(0),
        seconds: None,
        resolution,
        ..project.settings.clone()
    };
    let request = Request {
        start,
        ..Request::new(project.material().job.clone(), settings)
    };
    solve::nest(&request, &AtomicBool::new(false), &())
}
