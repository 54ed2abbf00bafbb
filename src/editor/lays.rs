//! Planning lays in the background.

use super::state::State;
use super::worker::{Wake, Worker};
use crate::model::{Job, Result, Wardrobe};
use crate::solve::Request;
use crate::solve::lays::plan_lays;
pub(crate) use crate::solve::lays::{LayPlan, Spreading};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Dropping it stops the work.
pub(crate) struct LayPlanning {
    worker: Worker<LayPlan>,
    cancel: Arc<AtomicBool>,
}

impl LayPlanning {
    /// `order` has the garments that are wanted of each of the job's sizes.
    pub fn start(state: &State, order: &[usize], spreading: Spreading, wake: &Wake) -> Self {
        let job = Arc::new(with_order(state.job(), order));
        let request = Request::new(job, state.settings().clone());
        let cancel = Arc::new(AtomicBool::new(false));
        let seen = cancel.clone();
        let worker = Worker::spawn(wake, move || plan_lays(&request, spreading, &seen));
        Self { worker, cancel }
    }

    pub fn poll(&self) -> Option<Result<LayPlan>> {
        self.worker.poll()
    }
}

impl Drop for LayPlanning {
    fn drop(&mut self) {
        self.cancel.store(true, Relaxed);
    }
}

fn with_order(job: &Job, order: &[usize]) -> Job {
    let mut job = job.clone();
    job.make_pieces();
    let wardrobe = Wardrobe::of(&job);
    for (place, part) in job.parts.iter_mut().enumerate() {
        let runs = wardrobe.runs_of_part[place].iter();
        let garments = runs
            .filter_map(|&run| order.get(run))
            .fold(0_usize, |sum, &it| sum.saturating_add(it));
        part.quantity = garments.saturating_mul(wardrobe.per_garment[place]);
        part.as_piece().per_garment = Some(wardrobe.per_garment[place]);
    }
    job
}
