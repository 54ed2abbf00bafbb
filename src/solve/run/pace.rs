//! How much time there is for work that must be finished.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    Thorough,
    /// The budget is spent, so the first result that will do is taken.
    Hurried,
    Cancelled,
}

impl Pace {
    pub fn now(cancel: &AtomicBool, deadline: Option<Instant>) -> Self {
        if cancel.load(Relaxed) {
            Self::Cancelled
        } else if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Self::Hurried
        } else {
            Self::Thorough
        }
    }
}
