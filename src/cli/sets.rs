//! Whole sets of a job's parts, as `--fill` counts them.

use crate::model::{Job, Layout};

/// The job with as many sets as the layout has begun, and at least one.
pub(super) fn with_sets_of(layout: &Layout, job: &Job) -> Job {
    let sets = sets_begun(layout, job);
    let mut job = job.clone();
    for part in &mut job.parts {
        part.quantity *= sets;
    }
    job
}

fn sets_begun(layout: &Layout, job: &Job) -> usize {
    let mut sets = 1;
    for (part, placed) in job.parts.iter().zip(layout.hand_counts(job)) {
        if part.quantity > 0 {
            sets = sets.max(placed.total().div_ceil(part.quantity));
        }
    }
    sets
}
