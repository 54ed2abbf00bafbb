//! Places the uncut bridges that hold a part in its sheet.

use super::leads::outward;
use super::scrap::Scrap;
use crate::geometry::Pos;
use crate::geometry::curve::Measured;
use crate::model::Machine;
use crate::model::machine::LEAST_WEB;

/// One tab alone would let a part swing.
const LEAST_TABS: usize = 2;
/// Each tab has at least this many times its own gap of the outline.
const ROOM_FOR_TAB: f64 = 3.0;
/// Places that are tried to either side of where a tab is wanted.
const TRIES: i32 = 12;
/// The cosine of the most that the outline may turn within a tab.
const STRAIGHT_ENOUGH: f64 = 0.85;

pub(super) struct Tabs<'a> {
    pub scrap: &'a Scrap<'a>,
    pub machine: &'a Machine,
    pub outline: &'a Measured,
    /// Its place in the plan.
    pub part: usize,
}

pub(super) struct Placed {
    /// Their middles, as distances along the outline.
    pub middles: Vec<f64>,
    pub is_all: bool,
}

/// How much of its path the tool skips, so that a tab is left at its full width.
pub(super) fn gap(machine: &Machine) -> f64 {
    machine.tabs.width + machine.cut.kerf
}

impl Tabs<'_> {
    /// Near the points that the operator has `chosen`, or else evenly from `first`.
    pub fn place(&self, chosen: &[Pos], first: f64) -> Placed {
        let length = self.outline.length();
        let most = (length / (ROOM_FOR_TAB * gap(self.machine))) as usize;
        let mut wanted: Vec<f64> = chosen.iter().map(|&it| self.outline.nearest(it)).collect();
        if wanted.is_empty() {
            let count = ((length / self.machine.tabs.every).round() as usize)
                .max(LEAST_TABS)
                .min(most.max(1));
            wanted = (0..count)
                .map(|tab| first + length * tab as f64 / count as f64)
                .collect();
        }
        let stride = length / wanted.len() as f64 / f64::from(2 * TRIES);
        let mut middles = Vec::new();
        for aim in &wanted {
            let offsets = (0..=TRIES).flat_map(|step| [step, -step]);
            let mut places =
                offsets.map(|step| (aim + stride * f64::from(step)).rem_euclid(length));
            middles.extend(
                places.find(|&at| most > 0 && self.is_apart(at, &middles) && self.has_scrap(at)),
            );
        }
        Placed {
            is_all: middles.len() == wanted.len(),
            middles,
        }
    }

    fn is_apart(&self, at: f64, others: &[f64]) -> bool {
        let apart = |&other: &f64| {
            self.outline
                .ahead(at, other)
                .min(self.outline.ahead(other, at))
        };
        others
            .iter()
            .all(|other| apart(other) >= 2.0 * gap(self.machine))
    }

    /// Whether the tab would end on scrap that no neighbour's cut takes away.
    fn has_scrap(&self, middle: f64) -> bool {
        let half_gap = gap(self.machine) / 2.0;
        let kerf = self.machine.cut.kerf;
        let ends = [middle - half_gap, middle + half_gap];
        let [first, last] = ends.map(|end| self.outline.heading(end));
        let beside = |end: f64, distance: f64| {
            self.outline.point(end)
                + outward(self.outline.heading(end), self.machine.cut.direction) * distance
        };
        let slack = self.scrap.slack;
        let far = ends.map(|end| beside(end, kerf / 2.0 + LEAST_WEB - 2.0 * slack));
        let near = ends.map(|end| beside(end, 2.0 * slack));
        let is_clear = |line| self.scrap.is_clear(line, kerf.max(slack), Some(self.part));
        first.dot(last) >= STRAIGHT_ENOUGH
            && far.iter().all(|&point| self.scrap.is_on_stock(point))
            && is_clear((near[0], far[0]))
            && is_clear((near[1], far[1]))
            && is_clear((far[0], far[1]))
            && self.scrap.is_clear((far[0], far[1]), kerf.max(slack), None)
    }
}
