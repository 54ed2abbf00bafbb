//! How the constructive pass's length and time depend on its resolution.

use super::Document;
use crate::model::{Result, Settings, SolverKind};
use crate::solve;
use crate::solve::Request;

/// Against the base resolution, from coarse to fine.
const FACTORS: [f64; 9] = [4.0, 2.8, 2.0, 1.4, 1.0, 0.5, 0.25, 0.2, 0.1];
/// Finer resolutions are left out once a pass takes this long.
const SLOWEST_SECONDS: f64 = 1.0;

pub(crate) struct Sample {
    pub resolution: f64,
    pub length: f64,
    pub seconds: f64,
}

pub(crate) fn sweep(document: &Document) -> Result<Vec<Sample>> {
    let pass = |resolution: Option<f64>| -> Result<Sample> {
        let settings = Settings {
            solver: SolverKind::SemiDiscrete,
            iterations: Some(0),
            seconds: None,
            resolution,
            ..document.preferences.settings.clone()
        };
        let outcome = solve::nest(
            &Request::new(document.job.clone(), settings),
            &false.into(),
            &(),
        )?;
        let resolution = outcome
            .stats
            .get("resolution")
            .and_then(|value| value.as_f64())
            .unwrap_or(1.0);
        let length = outcome
            .layout
            .used_sheets()
            .iter()
            .map(|&sheet| outcome.layout.length_on(&document.job, sheet))
            .sum();
        Ok(Sample {
            resolution,
            length,
            seconds: outcome.seconds,
        })
    };
    let (base, mut samples) = (pass(None)?.resolution, Vec::<Sample>::new());
    for factor in FACTORS {
        if samples
            .last()
            .is_none_or(|last| last.seconds < SLOWEST_SECONDS)
        {
            samples.extend(pass(Some(base * factor)));
        }
    }
    Ok(samples)
}
