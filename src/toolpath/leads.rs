//! Leads into a cut from the scrap and out of it again, so that piercing scars no part.

use super::scrap::Scrap;
use crate::geometry::curve::{Bend, Measured, Path, Segment};
use crate::geometry::{Pos, Vec2};
use crate::model::Machine;
use crate::model::machine::{ARC_ALLOWANCE, LeadShape, PIERCE_ROOM, Sense};

/// A lead is tried at its whole length, and then shorter.
pub(super) const SHARES_OF_LENGTH: [f64; 4] = [1.0, 0.5, 0.25, 0.125];
/// That of a quarter turn.
const QUARTER_BULGE: f64 = std::f64::consts::SQRT_2 - 1.0;
/// An arc is tested as three chords, which end at these shares of it.
const CHORD_ENDS: [f64; 3] = [1.0 / 3.0, 2.0 / 3.0, 1.0];

pub(super) struct Leads<'a> {
    pub scrap: &'a Scrap<'a>,
    pub machine: &'a Machine,
    pub shape: LeadShape,
}

/// Square to the cut and toward the scrap, of unit length.
pub(super) fn outward(heading: Vec2, sense: Sense) -> Vec2 {
    match sense {
        Sense::CounterClockwise => -heading.turn_90(),
        Sense::Clockwise => heading.turn_90(),
    }
}

impl Leads<'_> {
    /// Into the contour at this distance along it, at a share of the full length. `None` if there is no room.
    pub fn lead_in(&self, contour: &Measured, at: f64, share: f64) -> Option<Segment> {
        let heading = contour.heading(at);
        let outward = outward(heading, self.machine.cut.direction);
        let length = share * self.machine.leads.lead_in;
        let lead = self.away(contour.point(at), -heading, outward, length)?;
        let clearance = self.machine.cut.kerf / 2.0 + PIERCE_ROOM * length;
        self.scrap
            .is_clear((lead.to, lead.to), clearance, None)
            .then(|| lead.reversed())
    }

    pub fn longest_lead_in(&self, contour: &Measured, at: f64) -> Option<Segment> {
        SHARES_OF_LENGTH
            .into_iter()
            .find_map(|share| self.lead_in(contour, at, share))
    }

    /// Adds the longest that there is room for, to a cut that ends at this distance along the contour.
    pub fn lead_out(&self, contour: &Measured, at: f64, cut: &mut Path) {
        let heading = contour.heading(at);
        let outward = outward(heading, self.machine.cut.direction);
        let of_share = |share: f64| {
            self.away(
                cut.end(),
                heading,
                outward,
                share * self.machine.leads.lead_out,
            )
        };
        if let Some(lead) = SHARES_OF_LENGTH.into_iter().find_map(of_share) {
            cut.push(lead.bend, lead.to);
        }
    }

    /// From a point of the cut out into the scrap, if the beam then touches no part.
    fn away(&self, from: Pos, heading: Vec2, outward: Vec2, length: f64) -> Option<Segment> {
        // It starts on its own part, so its first stretch is not tested.
        let untested = 2.0 * self.scrap.slack;
        if length <= 8.0 * untested {
            return None;
        }
        let (lead, chord_ends): (Segment, &[f64]) = match self.shape {
            LeadShape::Line => (segment(from, outward * length, Bend::Straight), &[1.0]),
            LeadShape::Arc => {
                let bend = Bend::Bulge(QUARTER_BULGE * heading.cross(outward).signum());
                (
                    segment(from, (outward + heading) * length, bend),
                    &CHORD_ENDS,
                )
            }
        };
        let slack = self.scrap.slack;
        let mut clearance = (self.machine.cut.kerf / 2.0 - slack).max(slack / 2.0);
        let rise = (ARC_ALLOWANCE - 1.0) * length;
        let mut reached = from + outward * untested;
        for (chord, &share) in chord_ends.iter().enumerate() {
            let next = lead.at(share);
            if !self.scrap.is_on_stock(next)
                || !self.scrap.is_clear((reached, next), clearance, None)
            {
                return None;
            }
            clearance += if chord == 0 { rise } else { 0.0 };
            reached = next;
        }
        Some(lead)
    }
}

fn segment(from: Pos, chord: Vec2, bend: Bend) -> Segment {
    let to = from + chord;
    Segment { from, to, bend }
}

/// The cut, with its lead-in before it if it has one.
pub(super) fn led_in(lead: Option<Segment>, cut: Path) -> Path {
    let Some(lead) = lead else { return cut };
    let mut path = Path::at(lead.from);
    path.push(lead.bend, cut.start);
    path.steps.extend(cut.steps);
    path
}
