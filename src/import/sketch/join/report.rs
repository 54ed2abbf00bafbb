//! Says what was mended, in one warning for each kind.

use super::gaps::Mended;
use super::joints::{Joint, widest};
use crate::geometry::Pos;
use crate::import::warning::{RepairWarning, Warning};

pub(super) fn warnings(mended: &Mended, curls: &[Pos], metric: bool) -> Vec<Warning> {
    let is_corner = |joint: &Joint| joint.overshoot > joint.gap;
    let (corners, closed): (Vec<_>, Vec<_>) = mended.joints.iter().copied().partition(is_corner);
    let trimmed = corners.first().map(|first| RepairWarning::CornersTrimmed {
        count: corners.len(),
        at: first.at,
    });
    let removed = curls.first().map(|&at| RepairWarning::LoopsRemoved {
        count: curls.len(),
        at,
    });
    let closed = widest(&closed).map(|widest| RepairWarning::GapsClosed {
        count: closed.len(),
        widest: widest.distance,
        metric,
        at: widest.at,
    });
    let kept = widest(&mended.tabs).map(|widest| RepairWarning::TabsKept {
        count: mended.tabs.len(),
        widest: widest.distance,
        metric,
        at: widest.at,
    });
    let all = [closed, trimmed, removed, kept].into_iter().flatten();
    all.map(Warning::from).collect()
}
