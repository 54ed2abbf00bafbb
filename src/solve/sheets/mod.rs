//! Chooses which sheets to use, and in what order.

use crate::model::{Layout, Stock};
use crate::solve::methods::semi_discrete;
use crate::solve::problem::Problem;
use crate::solve::problem::board::usable;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Other sizes are tried for the last sheet of this many of the best orders.
const MOST_REFINED: usize = 3;

/// `head`, then sheets by `preference` until every part would surely have room.
fn extended(problem: &Problem, head: &[usize], preference: &[usize]) -> Vec<usize> {
    let (stock, mut sizes) = (&problem.atlas.job.stock, head.to_vec());
    let mut waiting: Vec<_> = problem.kinds.iter().collect();
    for &size in preference {
        let room = usable(&problem.atlas, size).size();
        let fits = |kind: &crate::solve::problem::Kind| {
            kind.poses
                .iter()
                .find(|pose| pose.size.x <= room.x && pose.size.y <= room.y)
                .map(|pose| pose.size)
        };
        // Boxes in rows and columns always fit, and fill at least a quarter of a sheet.
        let shares = waiting.iter().filter_map(|kind| {
            fits(kind).map(|size| {
                kind.count as f64 / ((room.x / size.x.max(1)) * (room.y / size.y.max(1))) as f64
            })
        });
        let wanted = ((2.0 * shares.sum::<f64>()) as usize + 2).min(problem.copies())
            * usize::from(waiting.iter().any(|kind| fits(kind).is_some()));
        let left = stock
            .supply(size)
            .saturating_sub(sizes.iter().filter(|&&used| used == size).count());
        sizes.extend(std::iter::repeat_n(size, wanted.min(left)));
        waiting.retain(|kind| left < wanted || fits(kind).is_none());
    }
    sizes
}

/// With several sizes, each order of preference is tried with the constructive pass, then smaller sheets at the end.
pub(crate) fn choose(problem: &mut Problem, start: &Layout, cancel: &AtomicBool) -> Vec<usize> {
    let job = problem.atlas.job.clone();
    if !job.stock.has_sheets() {
        return vec![0];
    }
    let listed = &job.stock.items;
    let head = start.items_in_play(&job.stock);
    let mut by_area: Vec<usize> = (0..listed.len()).collect();
    by_area.sort_by(|&a, &b| job.stock.area(b).total_cmp(&job.stock.area(a)));
    if listed.len() == 1 || problem.kinds.is_empty() {
        return extended(problem, &head, &by_area);
    }
    let mut trial = |prefix: &[usize], first: usize| {
        let preference: Vec<usize> = std::iter::once(first)
            .chain(by_area.iter().copied().filter(|&size| size != first))
            .collect();
        let sizes = extended(problem, prefix, &preference);
        problem.lay_board(&sizes);
        let spots = semi_discrete::quick_pass(problem, &[], &|| cancel.load(Relaxed));
        let layout = problem.layout(&spots);
        (
            (
                problem.score(&spots).missing,
                layout.used_area(&job),
                layout.length(&job),
            ),
            layout.sheet_items,
            sizes,
        )
    };
    let cheaper = |a: &(_, _, _), b: &(_, _, _)| {
        PartialOrd::partial_cmp(&a.0, &b.0).unwrap_or(std::cmp::Ordering::Equal)
    };
    let mut trials: Vec<_> = by_area.iter().map(|&first| trial(&head, first)).collect();
    trials.sort_by(cheaper);
    for index in 0..trials.len().min(MOST_REFINED) {
        let used = trials[index].1.clone();
        let prefix = &used[..used.len().saturating_sub(1).max(head.len()).min(used.len())];
        trials.extend(
            by_area
                .iter()
                .take_while(|_| !cancel.load(Relaxed))
                .map(|&last| trial(prefix, last)),
        );
    }
    trials
        .into_iter()
        .min_by(cheaper)
        .map(|(_, _, sizes)| sizes)
        .unwrap_or_default()
}
