//! What a run is asked to do.

use crate::model::errors::solve::SolveError;
use crate::model::{HandCounts, Job, Layout, Result, Settings, require};
use crate::solve::marker::Scheme;
use crate::solve::problem::resolution::require_positive;
use std::sync::Arc;
use std::time::{Duration, Instant};

const MAX_THREADS: usize = 256;
const MAX_SECONDS: f64 = 1e7;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Task {
    /// Place every part of the job.
    #[default]
    Nest,
    /// Place only so many copies of each part in all.
    NestOnly(Vec<HandCounts>),
    /// Slide the start layout's parts to the left, and turn them a little where their rules allow.
    Compact,
}

#[derive(Clone)]
pub(crate) struct Request {
    pub job: Arc<Job>,
    /// Its pinned placements stay. The rest is a layout to go on from.
    pub start: Layout,
    pub settings: Settings,
    /// When the time limit began.
    pub began: Instant,
    pub task: Task,
    /// `None`: the driver looks for the best.
    pub scheme: Option<Scheme>,
}

impl Request {
    /// To nest the whole job from nothing, starting now.
    pub fn new(job: Arc<Job>, settings: Settings) -> Self {
        Self {
            job,
            start: Layout::default(),
            settings,
            began: Instant::now(),
            task: Task::Nest,
            scheme: None,
        }
    }

    /// The same from now on, with `share` of its budget, where `share_left` of that is not yet spent.
    pub(crate) fn with_share(&self, share: f64, share_left: f64) -> Self {
        let mut request = self.clone();
        request.began = Instant::now();
        if let Some(deadline) = self.deadline() {
            let left = deadline.saturating_duration_since(request.began);
            request.settings.seconds = Some(left.as_secs_f64() * (share / share_left).min(1.0));
        }
        let steps = self.settings.iterations;
        request.settings.iterations = steps.map(|steps| (steps as f64 * share).ceil() as u64);
        request
    }

    /// Of each part, for a run from this layout. `None`: all that the job has.
    pub(super) fn copies_wanted(&self, start: &Layout) -> Option<Vec<HandCounts>> {
        match &self.task {
            Task::Nest => None,
            Task::NestOnly(counts) => Some(counts.clone()),
            Task::Compact => Some(start.hand_counts(&self.job)),
        }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        let seconds = self.settings.time_limit()?;
        Some(self.began + Duration::from_secs_f64(seconds))
    }

    pub(super) fn validate(&self) -> Result<()> {
        self.job.validate()?;
        self.start.validate(&self.job)?;
        validate_settings(&self.settings)
    }
}

fn validate_settings(settings: &Settings) -> Result<()> {
    if let Some(resolution) = settings.resolution {
        require_positive(resolution)?;
    }
    if let Some(seconds) = settings.seconds {
        require!(
            (0.0..=MAX_SECONDS).contains(&seconds),
            SolveError::TimeOutOfRange { seconds }
        );
    }
    if let Some(threads) = settings.threads {
        let most = MAX_THREADS;
        require!(
            (1..=most).contains(&threads),
            SolveError::ThreadsOutOfRange { threads, most }
        );
    }
    Ok(())
}
