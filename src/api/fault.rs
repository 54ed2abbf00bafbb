//! What can be wrong with a layout.

use super::contour::Point;
use crate::model::{self, Job, Layout};
use std::fmt;

/// The rule that a [`Fault`] breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// Two copies overlap.
    Overlap,
    /// Two copies are closer than the spacing and their buffers.
    TooClose,
    /// A copy is off the stock, or within its margin.
    OffStock,
    /// A copy lies on a defect, or within the margin of one.
    OnDefect,
    /// A copy is on a sheet that the stock does not have.
    NoSuchSheet,
    /// A copy lies at an angle that its part does not allow.
    Angle,
    /// There is one copy more than is wanted, or than may lie this side up.
    Surplus,
    /// Half a piece does not lie on a fold of the cloth.
    OffFold,
    /// Two pieces of one garment face opposite ways.
    Direction,
}

/// One thing that is wrong with a layout. Its text names the parts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// The rule that it breaks.
    pub kind: FaultKind,
    /// The one or two copies at fault, as places in [`Layout::placements`].
    pub placements: Vec<usize>,
    /// Where two copies clash, on their sheet.
    pub at: Option<Point>,
    text: String,
}

impl Fault {
    pub(super) fn of(fault: &model::Fault, job: &Job, layout: &Layout) -> Self {
        let kind = match fault {
            model::Fault::Overlap(_) => FaultKind::Overlap,
            model::Fault::TooClose(_) => FaultKind::TooClose,
            model::Fault::OffStock(_) => FaultKind::OffStock,
            model::Fault::OnDefect(_) => FaultKind::OnDefect,
            model::Fault::NoSuchSheet(_) => FaultKind::NoSuchSheet,
            model::Fault::Angle(_) => FaultKind::Angle,
            model::Fault::Surplus(_) => FaultKind::Surplus,
            model::Fault::OffFold(_) => FaultKind::OffFold,
            model::Fault::Direction(_) => FaultKind::Direction,
        };
        Self {
            kind,
            placements: fault.placements().collect(),
            at: fault.clash().map(|clash| [clash.at.x, clash.at.y]),
            text: fault.describe(job, layout),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
