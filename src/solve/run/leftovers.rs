//! The parts that a run did not place, and why.

use super::progress::Run;
use crate::model::{Job, Layout, number};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Leftover {
    /// Its place in the job.
    pub part: usize,
    pub part_name: String,
    pub copies: usize,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    WiderThanStrip(Misfit),
    LargerThanStock(Misfit),
    Stopped,
    StockRanOut,
}

/// The measures of a part that fits at no allowed angle, in job units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Misfit {
    pub length: f64,
    pub width: f64,
    pub usable_width: f64,
}

impl Misfit {
    fn of(job: &Job, part: usize) -> Self {
        let size = job.parts[part].drawing.bounds.size();
        Self {
            length: size.width,
            width: size.height,
            usable_width: job.stock.widest_width() - 2.0 * job.margin,
        }
    }
}

pub(super) fn leftovers(run: &Run, layout: &Layout) -> Vec<Leftover> {
    let job = &run.problem.lowering.job;
    let mut leftovers = Vec::new();
    for (part, copies) in layout.remaining(job).into_iter().enumerate() {
        if copies > 0 {
            leftovers.push(Leftover {
                part,
                part_name: job.parts[part].name.clone(),
                copies,
                reason: reason(run, part),
            });
        }
    }
    leftovers
}

fn reason(run: &Run, part: usize) -> Reason {
    let job = &run.problem.lowering.job;
    let mut members = run.problem.too_large.iter().flat_map(|kind| &kind.members);
    let is_too_large = members.any(|it| run.problem.lowering.origin_of(it.part) == part);
    if is_too_large && job.stock.is_open_roll() {
        Reason::WiderThanStrip(Misfit::of(job, part))
    } else if is_too_large {
        Reason::LargerThanStock(Misfit::of(job, part))
    } else if run.cancelled() {
        Reason::Stopped
    } else {
        Reason::StockRanOut
    }
}

impl fmt::Display for Leftover {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "{} × “{}” did not fit: {}",
            self.copies, self.part_name, self.reason
        )
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::WiderThanStrip(misfit) => write!(
                formatter,
                "it is wider than the strip at every allowed angle ({misfit})"
            ),
            Self::LargerThanStock(misfit) => write!(
                formatter,
                "it is larger than the stock at every allowed angle ({misfit})"
            ),
            Self::Stopped => formatter.write_str("the run was stopped first"),
            Self::StockRanOut => formatter.write_str("the stock ran out"),
        }
    }
}

impl fmt::Display for Misfit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "it measures {} × {}; the usable width is {}",
            number(self.length),
            number(self.width),
            number(self.usable_width)
        )
    }
}
