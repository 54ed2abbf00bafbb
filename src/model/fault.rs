//! What can be wrong with a layout.

use super::{Job, Layout, number};
use crate::geometry::Pos;

/// The numbers are places in the layout's list of placements.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Overlap(usize, usize, Pos),
    TooClose(usize, usize, Pos),
    OffStock(usize),
    OnDefect(usize),
    NoSuchSheet(usize),
    Angle(usize),
    /// One copy more than is wanted, or than may lie this side up.
    Surplus(usize),
}

impl Fault {
    /// The placement to blame: of two, the later.
    pub fn culprit(&self) -> usize {
        match *self {
            Self::Overlap(_, i, _) | Self::TooClose(_, i, _) => i,
            Self::OffStock(i)
            | Self::OnDefect(i)
            | Self::NoSuchSheet(i)
            | Self::Angle(i)
            | Self::Surplus(i) => i,
        }
    }

    pub fn other(&self) -> Option<usize> {
        if let Self::Overlap(i, ..) | Self::TooClose(i, ..) = *self {
            Some(i)
        } else {
            None
        }
    }

    pub fn placements(&self) -> impl Iterator<Item = usize> + use<> {
        self.other().into_iter().chain([self.culprit()])
    }

    pub fn describe(&self, job: &Job, layout: &Layout) -> String {
        let name = |i: usize| {
            format!(
                "“{}” (placement {i})",
                job.parts[layout.placements[i].part].name
            )
        };
        let near = |p: Pos| format!("near ({}, {})", number(p.x), number(p.y));
        let (placement, culprit) = (&layout.placements[self.culprit()], name(self.culprit()));
        match *self {
            Self::Overlap(other, _, at) => {
                format!("{} and {culprit} overlap {}", name(other), near(at))
            }
            Self::TooClose(other, _, at) => format!(
                "{} and {culprit} are closer than the spacing of {} {}",
                name(other),
                number(job.spacing),
                near(at)
            ),
            Self::OffStock(_) if job.margin > 0.0 => {
                format!("{culprit} is off the stock or within its margin")
            }
            Self::OffStock(_) => format!("{culprit} is off the stock"),
            Self::OnDefect(_) => format!("{culprit} lies on a defect or within the margin of one"),
            Self::NoSuchSheet(_) => format!(
                "{culprit} is on sheet {}, which the stock does not have",
                placement.sheet
            ),
            Self::Angle(_) => format!(
                "{culprit} is turned by {}°, which is not allowed",
                number(placement.rotation)
            ),
            Self::Surplus(_) if placement.mirrored => {
                format!("{culprit} is mirrored, and no more copies of it may be")
            }
            Self::Surplus(_) => format!("{culprit} is one copy too many"),
        }
    }
}
