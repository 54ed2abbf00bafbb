//! A plotter finishes each stretch of its paper before it feeds the next.

use super::pass::Pass;
use super::plan::Plan;
use super::tour::tour;
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Path};
use crate::geometry::flatten::polyline;
use std::collections::BTreeMap;

/// The number of the frame that holds a point.
pub(crate) fn frame_of(plan: &Plan, length: f64, point: Pos) -> usize {
    if length > 0.0 {
        ((point.x - plan.bounds.x0) / length) as usize
    } else {
        0
    }
}

/// The passes, cut where they cross from one frame to the next, frame by frame.
pub(super) fn framed(passes: Vec<Pass>, plan: &Plan, length: f64) -> Vec<Pass> {
    let mut frames: BTreeMap<usize, Vec<Pass>> = BTreeMap::new();
    for pass in passes {
        for path in pieces(&pass.path, plan, length) {
            let frame = frame_of(plan, length, path.bounds().center());
            frames
                .entry(frame)
                .or_default()
                .push(Pass::new(path, pass.work, pass.part));
        }
    }
    let mut framed: Vec<Pass> = Vec::new();
    for passes in frames.into_values() {
        let starts: Vec<Pos> = passes.iter().map(|pass| pass.path.start).collect();
        let pen = framed.last().map_or(plan.bounds.origin(), Pass::end);
        let mut order = tour(&starts, pen);
        // The pen is changed once in each frame.
        order.sort_by_key(|&place| !passes[place].is_mark());
        framed.extend(order.into_iter().map(|place| passes[place].clone()));
    }
    framed
}

fn pieces(path: &Path, plan: &Plan, length: f64) -> Vec<Path> {
    let frame = |point| frame_of(plan, length, point);
    let bounds = path.bounds();
    if frame(bounds.origin()) == frame(Pos::new(bounds.x1, bounds.y1)) {
        return vec![path.clone()];
    }
    let mut pieces = Vec::new();
    let mut piece = Path::at(path.start);
    for side in polyline(path, plan.tolerance).windows(2) {
        let [from, to] = [side[0], side[1]];
        let mut borders: Vec<usize> =
            (frame(from).min(frame(to)) + 1..=frame(from).max(frame(to))).collect();
        if to.x < from.x {
            borders.reverse();
        }
        for border in borders {
            let x = plan.bounds.x0 + border as f64 * length;
            let crossing = from.lerp(to, (x - from.x) / (to.x - from.x));
            piece.push(Bend::Straight, crossing);
            pieces.push(std::mem::replace(&mut piece, Path::at(crossing)));
        }
        piece.push(Bend::Straight, to);
    }
    pieces.push(piece);
    pieces.retain(|piece| !piece.steps.is_empty());
    pieces
}
