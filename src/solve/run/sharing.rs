//! One time budget for several jobs, which are nested one after another.

use crate::model::Job;

/// The seconds for the first of the jobs. A larger job gets more, though less for each copy.
pub(crate) fn first_share<'a>(seconds_left: f64, jobs: impl IntoIterator<Item = &'a Job>) -> f64 {
    let weight = |job: &Job| (job.copies().max(1) as f64).sqrt();
    let weights: Vec<f64> = jobs.into_iter().map(weight).collect();
    match weights[..] {
        [] | [_] => seconds_left,
        [first, ..] => seconds_left * first / weights.iter().sum::<f64>(),
    }
}
