//! Closes outlines that have small gaps or untrimmed corners.
//!
//! Whether a gap is small shows only once its outline is known. So every likely joint is made on trial, and those
//! are made for good that give a believable outline. Lengths are in millimetres, or taken as such.

use super::ends::{Joined, join};
use super::holders::Holders;
use super::joints::{self, Joint, Reach};
use super::spot::Spot;
use super::trim::path_of;
use crate::geometry::polygon::{NO_BOUNDS, diagonal};
use crate::import::sketch::notes::Notes;
use crate::import::sketch::strokes::{enclosed_area, ends};
use crate::model::{Result, Stroke};
use rustc_hash::{FxHashMap, FxHashSet};

/// A gap that is too narrow to hold anything, and so was not meant.
const SLIP: Limit = Limit {
    length: 0.35,
    share: 0.05,
};
/// A wider one is closed too, unless it looks like a tab.
const GAP: Limit = Limit {
    length: 2.0,
    share: 0.01,
};
/// Lines that cross part the material whatever was meant, so more is allowed.
const OVERSHOOT: Limit = Limit {
    length: 10.0,
    share: 0.1,
};
/// In a part, a wider gap than this is a bridge, wherever it is.
const WIDEST_IN_HOLE: f64 = 1.0;
/// An outline is so many times as wide as its widest gap. Two slits side by side are not.
const LEAST_WIDTH: f64 = 3.0;
/// With more of its length undrawn than this share, a line is perforated.
const MOST_UNDRAWN: f64 = 0.05;

struct Limit {
    length: f64,
    /// Of the diagonal of an outline's box.
    share: f64,
}

impl Limit {
    fn at(&self, size: f64) -> f64 {
        self.length.min(self.share * size)
    }
}

#[derive(Default)]
pub(super) struct Mended {
    pub joints: Vec<Joint>,
    /// The widest gap of each outline that was left open for the sake of its tabs.
    pub tabs: Vec<Joint>,
}

pub(super) fn close(joined: &mut Joined) -> Result<Mended> {
    if joined.open.is_empty() {
        return Ok(Mended::default());
    }
    let joints = joints::find(&joined.open, &reaches(joined));
    if joints.is_empty() {
        return Ok(Mended::default());
    }
    let mut trials = trials(joined, &joints)?;
    trials.retain(Trial::is_believable);
    let mended = sort_out(&trials, &joined.loops);
    if !mended.joints.is_empty() {
        let again = rejoin(joints::made(&joined.open, &mended.joints))?;
        joined.loops.extend(again.loops);
        joined.open = again.open;
    }
    Ok(mended)
}

fn reaches(joined: &Joined) -> [Reach; 3] {
    let mut extent = NO_BOUNDS;
    for stroke in joined.loops.iter().chain(&joined.open) {
        extent = extent.union(stroke.path.bounds());
    }
    let size = diagonal(extent);
    let gap = GAP.at(size);
    // A drawing in inches that names no unit is small, and so are its slips.
    let slip = SLIP.length.min(gap);
    let overshoot = 2.0 * OVERSHOOT.at(size);
    [(slip, slip), (gap, gap), (overshoot, slip)].map(|(distance, gap)| Reach { distance, gap })
}

fn rejoin(strokes: Vec<Stroke>) -> Result<Joined> {
    join(strokes, 0.0, &mut Notes::default())
}

/// An outline that there would be, and the joints that it needs.
struct Trial {
    outline: Stroke,
    joints: Vec<Joint>,
}

fn trials(joined: &Joined, joints: &[Joint]) -> Result<Vec<Trial>> {
    let by_spot = joints.iter().map(|joint| (Spot::at(joint.at), *joint));
    let by_spot: FxHashMap<_, _> = by_spot.collect();
    let mut trials = Vec::new();
    let mut strokes = joints::made(&joined.open, joints);
    strokes.extend(hung_on(joined));
    for outline in rejoin(strokes)?.loops {
        let joints = Spot::along(&outline.path).filter_map(|spot| by_spot.get(&spot));
        let joints = joints.copied().collect();
        trials.push(Trial { outline, joints });
    }
    Ok(trials)
}

/// The segments of the loops that chains end on. A line across an open outline closes such a loop.
fn hung_on(joined: &Joined) -> Vec<Stroke> {
    let ends: FxHashSet<_> = joined.open.iter().flat_map(ends).map(Spot::at).collect();
    let is_hung_on = |stroke: &&Stroke| Spot::along(&stroke.path).any(|spot| ends.contains(&spot));
    let mut pieces = Vec::new();
    for Stroke { path, pen } in joined.loops.iter().filter(is_hung_on) {
        pieces.extend(path.segments().map(|segment| Stroke {
            path: path_of(segment.from, [segment]),
            pen: pen.clone(),
        }));
    }
    pieces
}

impl Trial {
    fn is_believable(&self) -> bool {
        let size = diagonal(self.outline.path.bounds());
        let length = self.outline.path.length();
        let width = 2.0 * enclosed_area(&self.outline) / length;
        let widest = SLIP.at(size).max(GAP.at(size)).min(width / LEAST_WIDTH);
        let is_small = |joint: &Joint| joint.gap <= widest && joint.overshoot <= OVERSHOOT.at(size);
        let undrawn: f64 = self.joints.iter().map(|joint| joint.gap).sum();
        self.joints.iter().all(is_small) && undrawn <= MOST_UNDRAWN * length
    }

    /// The widest gap, if any could be meant to hold a cut-out in its place.
    fn tab(&self) -> Option<Joint> {
        let could_hold = |joint: &Joint| {
            joint.gap > WIDEST_IN_HOLE || (joint.runs_on && joint.gap > SLIP.length)
        };
        joints::widest(&self.joints).filter(|_| self.joints.iter().any(could_hold))
    }
}

/// Tabs in a part's own outline only hold it in the sheet, so they are closed. Those of a cut-out stay.
fn sort_out(trials: &[Trial], loops: &[Stroke]) -> Mended {
    let outlines = loops
        .iter()
        .chain(trials.iter().map(|trial| &trial.outline));
    let holders = Holders::new(outlines.collect());
    let mut mended = Mended::default();
    for trial in trials {
        match trial.tab() {
            Some(tab) if holders.is_hole(&trial.outline) => mended.tabs.push(tab),
            _ => mended.joints.extend(&trial.joints),
        }
    }
    mended
}
