//! The boards of a job file that is nested as one strip, which has no end.

use super::warning::{JobFileWarning, Warning};
use crate::model::grid::TOLERANCE;
use crate::model::{Job, Layout};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Boards {
    pub count: usize,
    pub width: f64,
    /// The length of the longest.
    pub longest: f64,
    /// Their length end to end.
    pub total: f64,
}

impl Boards {
    /// A warning if no board holds the layout. Stock that the operator chose is not held to the boards.
    pub fn outrun_by(self, job: &Job, layout: &Layout) -> Option<Warning> {
        let is_their_strip = job.stock.is_open_roll() && job.stock.width() == self.width;
        let length = layout.length(job);
        if !is_their_strip || length <= self.longest + TOLERANCE / job.grid().scale {
            return None;
        }
        let warning = if length > self.total {
            JobFileWarning::PastBoards {
                length,
                count: self.count,
                total: self.total,
            }
        } else {
            JobFileWarning::AcrossBoards {
                length,
                longest: self.longest,
            }
        };
        Some(warning.into())
    }
}
