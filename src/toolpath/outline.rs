//! The passes that cut one closed contour: where they start, and what they leave out.

use super::leads::{Leads, SHARES_OF_LENGTH, led_in};
use super::pass::{Pass, Work};
use super::tabs;
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Measured, Segment};
use crate::model::machine::{LeadShape, Tool};
use std::ops::Range;

/// A lead-in is tried at this many places, and then shorter.
const PLACES_TRIED: usize = 64;
/// How much the way on counts beside the way here. A torch could catch on a part that has tipped, so its cut starts
/// facing the next part, and it does not leave across its own. Other tools take the shorter way.
const TORCH_ONWARD_WEIGHT: f64 = 2.0;
const ONWARD_WEIGHT: f64 = 1.0;
/// Between two cuts, a run this many kerfs long is only the arc round a corner, which they have freed already.
const CORNER_RUN: f64 = 1.6;
/// The sine of the least turn that is a corner.
const LEAST_CORNER: f64 = 0.5;
const ROUNDING: f64 = 1e-3;

/// Where a cut would best start.
#[derive(Clone, Copy)]
pub(super) enum Aim {
    /// On the way from where the tool is to where it goes next.
    Between(Pos, Pos),
    /// At this distance along the contour.
    At(f64),
}

/// What is left out of a contour.
#[derive(Clone, Debug)]
pub(super) struct Gap {
    /// As distances along it.
    pub stretch: Range<f64>,
    /// Whether the tool stops in whole material, and so needs leads. Otherwise there is a cut or an edge there.
    pub is_tab: bool,
}

/// A stretch that is cut, between two gaps.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub from: f64,
    pub to: f64,
    starts_at_tab: bool,
    ends_at_tab: bool,
}

pub(super) struct Cutter<'a> {
    pub leads: &'a Leads<'a>,
    pub contour: &'a Measured,
    pub work: Work,
    pub part: usize,
}

pub(super) struct Cut {
    pub pass: Pass,
    /// The distance along the contour at which it joins that.
    pub start: f64,
    pub lacks_lead: bool,
}

impl Cutter<'_> {
    fn wants_lead(&self) -> bool {
        self.leads.machine.leads.lead_in > 0.0
    }

    /// Once round. A router rises over the `tabs`, which are given by their middles.
    pub fn whole(&self, aim: Aim, tabs: &[f64]) -> Cut {
        let machine = self.leads.machine;
        let contour = self.contour;
        let (start, lead) = self.start(aim, tabs);
        let end = start + contour.length();
        let mut pass = Pass::new(
            led_in(lead, contour.stretch(start, end)),
            self.work,
            self.part,
        );
        let overcut = match self.work {
            Work::SmallHole => machine.small_holes.overcut,
            _ => machine.cut.overcut,
        };
        if overcut > 0.0 && machine.tool != Tool::Router {
            pass.overcut = Some(contour.stretch(start, start + overcut.min(contour.length())));
        } else {
            self.leads.lead_out(contour, start, &mut pass.path);
        }
        pass.tabs = self.tabs_from(start, tabs);
        let lacks_lead = self.wants_lead() && lead.is_none();
        Cut {
            pass,
            start,
            lacks_lead,
        }
    }

    pub fn run(&self, run: Run, tabs: &[f64]) -> Cut {
        let contour = self.contour;
        // Arcs would meet behind the tab, and cut it off.
        let leads = Leads {
            shape: LeadShape::Line,
            ..*self.leads
        };
        let needs_lead = run.starts_at_tab && self.wants_lead();
        let lead = needs_lead
            .then(|| leads.longest_lead_in(contour, run.from))
            .flatten();
        let mut path = led_in(lead, contour.stretch(run.from, run.to));
        if run.ends_at_tab {
            leads.lead_out(contour, run.to, &mut path);
        }
        let mut pass = Pass::new(path, self.work, self.part);
        pass.tabs = self.tabs_from(run.from, tabs);
        Cut {
            pass,
            start: run.from,
            lacks_lead: needs_lead && lead.is_none(),
        }
    }

    /// As stretches of a pass that starts there. One that the start lies in is at both ends of the pass.
    fn tabs_from(&self, start: f64, middles: &[f64]) -> Vec<Range<f64>> {
        let half = tabs::gap(self.leads.machine) / 2.0;
        let length = self.contour.length();
        let mut stretches = Vec::new();
        for &middle in middles {
            let ahead = self.contour.ahead(start, middle);
            stretches
                .extend([ahead - length, ahead, ahead + length].map(|at| at - half..at + half));
        }
        stretches.retain(|tab| tab.end > 0.0 && tab.start < length);
        stretches
    }

    /// The longest lead-in that there is room for, at the best place that has room for it.
    fn start(&self, aim: Aim, tabs: &[f64]) -> (f64, Option<Segment>) {
        let mut places = self.places(aim);
        let reach = tabs::gap(self.leads.machine);
        let is_off_tab = |at: &f64| {
            tabs.iter()
                .all(|&tab| self.contour.ahead(tab - reach, *at) > 2.0 * reach)
        };
        if places.iter().any(is_off_tab) {
            places.retain(is_off_tab);
        }
        let lead_at =
            |at: f64, share| Some((at, Some(self.leads.lead_in(self.contour, at, share)?)));
        let shares = || SHARES_OF_LENGTH.into_iter().filter(|_| self.wants_lead());
        // A place that was asked for is worth a shorter lead.
        let as_asked = match aim {
            Aim::At(at) => shares().find_map(|share| lead_at(at, share)),
            Aim::Between(..) => None,
        };
        let anywhere =
            || shares().find_map(|share| places.iter().find_map(|&at| lead_at(at, share)));
        as_asked.or_else(anywhere).unwrap_or((places[0], None))
    }

    /// The best first. A lead needs the room along a side, and a cut with none starts best at a corner.
    fn places(&self, aim: Aim) -> Vec<f64> {
        let contour = self.contour;
        let is_torch = self.leads.machine.tool == Tool::Torch;
        let onward = if is_torch {
            TORCH_ONWARD_WEIGHT
        } else {
            ONWARD_WEIGHT
        };
        let cost = |point: Pos| match aim {
            Aim::Between(tool, next) => tool.distance(point) + onward * point.distance(next),
            Aim::At(at) => point.distance(contour.point(at)),
        };
        let mut places = Vec::new();
        for (index, segment) in contour.segments.iter().enumerate() {
            let shares: &[f64] = match (self.wants_lead(), segment.bend) {
                (true, Bend::Straight) => &[0.5],
                (true, _) => &[0.25, 0.75],
                (false, Bend::Straight) => &[0.0],
                (false, _) => &[0.0, 0.5],
            };
            let place = |&share: &f64| (cost(segment.at(share)), contour.distance_at(index, share));
            places.extend(shares.iter().map(place));
        }
        if let Aim::At(at) = aim {
            places.push((-1.0, at));
        }
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        places
            .into_iter()
            .take(PLACES_TRIED)
            .map(|(_, at)| at)
            .collect()
    }
}

/// What the gaps leave of a contour, in its order. There must be at least one gap.
pub(super) fn runs(mut gaps: Vec<Gap>, contour: &Measured, kerf: f64) -> Vec<Run> {
    let length = contour.length();
    gaps.sort_by(|a, b| a.stretch.start.total_cmp(&b.stretch.start));
    let first = gaps[0].clone();
    gaps.push(Gap {
        stretch: first.stretch.start + length..first.stretch.end + length,
        ..first
    });
    let mut runs = Vec::new();
    let mut behind = gaps[0].clone();
    for gap in gaps.into_iter().skip(1) {
        let is_between_cuts = !behind.is_tab && !gap.is_tab;
        let turn = contour
            .heading(behind.stretch.end + ROUNDING)
            .cross(contour.heading(gap.stretch.start - ROUNDING));
        let least = ROUNDING
            + if is_between_cuts && turn.abs() > LEAST_CORNER {
                CORNER_RUN * kerf
            } else {
                0.0
            };
        if gap.stretch.start - behind.stretch.end > least {
            runs.push(Run {
                from: behind.stretch.end,
                to: gap.stretch.start,
                starts_at_tab: behind.is_tab,
                ends_at_tab: gap.is_tab,
            });
        }
        if gap.stretch.end > behind.stretch.end {
            behind = gap;
        }
    }
    runs
}

impl Run {
    /// The stretch from `at` on, and then the stretch up to there.
    pub fn split_to_end_at(self, at: f64) -> [Self; 2] {
        [
            Self {
                from: at,
                starts_at_tab: false,
                ..self
            },
            Self {
                to: at,
                ends_at_tab: false,
                ..self
            },
        ]
    }
}
