//! What can be wrong with a layout.

use crate::geometry::Pos;
use crate::model::dressing::Contrary;
use crate::model::{Job, Layout, number};

/// The numbers are places in the layout's list of placements.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Overlap(Clash),
    TooClose(Clash),
    OffStock(usize),
    OnDefect(usize),
    NoSuchSheet(usize),
    Angle(usize),
    /// One copy more than is wanted, or than may lie this side up.
    Surplus(usize),
    /// A half whose mirror line is not on a fold of the cloth.
    OffFold(usize),
    Direction(Contrary),
}

/// Two placements that are in each other's way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Clash {
    pub earlier: usize,
    pub later: usize,
    /// On their sheet.
    pub at: Pos,
}

impl Fault {
    /// The placement to blame: of two, the later.
    pub fn culprit(&self) -> usize {
        match *self {
            Self::Overlap(clash) | Self::TooClose(clash) => clash.later,
            Self::Direction(contrary) => contrary.placement,
            Self::OffStock(placement)
            | Self::OnDefect(placement)
            | Self::NoSuchSheet(placement)
            | Self::Angle(placement)
            | Self::OffFold(placement)
            | Self::Surplus(placement) => placement,
        }
    }

    pub fn clash(&self) -> Option<Clash> {
        match *self {
            Self::Overlap(clash) | Self::TooClose(clash) => Some(clash),
            _ => None,
        }
    }

    pub fn other(&self) -> Option<usize> {
        match self {
            Self::Direction(contrary) => Some(contrary.leader),
            _ => self.clash().map(|clash| clash.earlier),
        }
    }

    pub fn placements(&self) -> impl Iterator<Item = usize> + use<> {
        self.other().into_iter().chain([self.culprit()])
    }

    pub fn describe(&self, job: &Job, layout: &Layout) -> String {
        let name = |number: usize| {
            let part = &job.parts[layout.placements[number].part];
            format!("“{}” (placement {number})", part.name)
        };
        let names: Vec<String> = self.placements().map(name).collect();
        format!("{} {}", names.join(" and "), self.complaint(job, layout))
    }

    /// For an operator, who sees the layout and knows no numbers of placements.
    pub fn in_plain_words(&self, job: &Job, layout: &Layout) -> String {
        let name = |number: usize| format!("“{}”", job.parts[layout.placements[number].part].name);
        let names: Vec<String> = self.placements().map(name).collect();
        let complaint = match self {
            Self::Overlap(_) => "overlap".into(),
            Self::TooClose(_) if self.has_buffer(job, layout) => {
                "are closer than their spacing and buffers".into()
            }
            Self::TooClose(_) => "are closer than the spacing".into(),
            Self::NoSuchSheet(_) => "is on a sheet that the stock does not have".into(),
            _ => self.complaint(job, layout),
        };
        let mut words = format!("{} {complaint}", names.join(" and "));
        if job.stock.has_sheets() {
            words += &format!(", on sheet {}", layout.placements[self.culprit()].sheet + 1);
        }
        words
    }

    fn has_buffer(&self, job: &Job, layout: &Layout) -> bool {
        self.placements()
            .any(|it| job.parts[layout.placements[it].part].buffer > 0.0)
    }

    /// What follows the placements' names.
    fn complaint(&self, job: &Job, layout: &Layout) -> String {
        let near = |at: Pos| format!("near ({}, {})", number(at.x), number(at.y));
        let culprit = &layout.placements[self.culprit()];
        match *self {
            Self::Overlap(clash) => format!("overlap {}", near(clash.at)),
            Self::OffFold(_) => "is a half, but does not lie on a fold of the cloth".into(),
            Self::Direction(_) => "are of one garment, but face opposite ways".into(),
            Self::TooClose(clash) if self.has_buffer(job, layout) => format!(
                "are closer than their spacing and buffers {}",
                near(clash.at)
            ),
            Self::TooClose(clash) => format!(
                "are closer than the spacing of {} {}",
                number(job.spacing),
                near(clash.at)
            ),
            Self::OffStock(_) if job.margin > 0.0 => "is off the stock or within its margin".into(),
            Self::OffStock(_) => "is off the stock".into(),
            Self::OnDefect(_) => "lies on a defect or within the margin of one".into(),
            Self::NoSuchSheet(_) => format!(
                "is on sheet {}, which the stock does not have",
                culprit.sheet
            ),
            Self::Angle(_) => format!(
                "is turned by {}°, which is not allowed",
                number(culprit.rotation)
            ),
            Self::Surplus(_) if culprit.mirrored => {
                "is mirrored, and no more copies of it may be".into()
            }
            Self::Surplus(_) => "is one copy too many".into(),
        }
    }
}
