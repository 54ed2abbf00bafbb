//! Changes that take a trial out of an arrangement that has settled. Large items are preferred: small ones move anyway.

use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Trial;
use fastrand::Rng;
use std::ops::RangeInclusive;

/// The chance that a change starts from an item that overlaps, and not from any large one.
const AT_JAM: f64 = 0.5;
/// The chance that it shuffles a region, and does not swap two items.
const SHUFFLING: f64 = 0.45;
/// The chance that a swap is with an item of much the same size, which is quick to heal.
const LIKE_FOR_LIKE: f64 = 0.6;
/// Such an item is the nearest in size of this many, and a large item is the largest of this many.
const LIKE_DRAWS: usize = 6;
const LARGE_DRAWS: usize = 3;
/// Tries at drawing a large item that differs from another.
const SWAP_TRIES: usize = 20;
/// A region holds so many items, none with less than this share of the mean area.
const REGION_ITEMS: RangeInclusive<usize> = 2..=6;
const LEAST_IN_REGION: f64 = 0.4;

/// `jammed` are the items that overlap.
pub(super) fn disturb(problem: &Problem, trial: &mut Trial, jammed: &[usize], rng: &mut Rng) {
    let first = match rng.choice(jammed) {
        Some(&item) if rng.f64() < AT_JAM => item,
        _ => large_item(problem, &trial.items, rng),
    };
    if rng.f64() < SHUFFLING {
        shuffle_region(problem, trial, first, rng);
    } else if let Some(second) = partner(problem, &trial.items, first, rng) {
        trial.swap(problem, first, second);
    }
}

/// The large items that are nearest to `centre` change places, and turn at random.
fn shuffle_region(problem: &Problem, trial: &mut Trial, centre: usize, rng: &mut Rng) {
    let items = &trial.items;
    let least_area = LEAST_IN_REGION * problem.total_area() / problem.copies() as f64;
    let mut region: Vec<usize> = (0..items.len()).collect();
    region.retain(|&index| area(problem, &items[index]) > least_area);
    region.sort_by_cached_key(|&index| {
        let apart = problem.middle(&items[index]) - problem.middle(&items[centre]);
        apart.x.abs() + apart.y.abs()
    });
    region.truncate(rng.usize(REGION_ITEMS));

    let mut places: Vec<Point> = region
        .iter()
        .map(|&index| problem.middle(&items[index]))
        .collect();
    rng.shuffle(&mut places);
    let room = Point::new(trial.length, problem.board.width);
    for (index, place) in region.into_iter().zip(places) {
        let kind = &problem.kinds[trial.items[index].kind];
        if let Some(&pose) = rng.choice(&kind.major)
            && kind.poses[pose].fits_in(room)
        {
            trial.items[index].pose = pose;
        }
        trial.centre_on(problem, index, place);
    }
}

/// An item to swap with `first`, which differs from it.
fn partner(problem: &Problem, items: &[Item], first: usize, rng: &mut Rng) -> Option<usize> {
    let own = items[first];
    if rng.f64() < LIKE_FOR_LIKE
        && let Some(like) = item_of_like_size(problem, items, &own, rng)
    {
        return Some(like);
    }
    let differs = |&index: &usize| (items[index].kind, items[index].pose) != (own.kind, own.pose);
    (0..SWAP_TRIES)
        .map(|_| large_item(problem, items, rng))
        .find(differs)
}

/// Of another kind.
fn item_of_like_size(
    problem: &Problem,
    items: &[Item],
    own: &Item,
    rng: &mut Rng,
) -> Option<usize> {
    let unlikeness = |index: usize| {
        (area(problem, &items[index]) / area(problem, own))
            .ln()
            .abs()
    };
    (0..LIKE_DRAWS)
        .map(|_| rng.usize(..items.len()))
        .filter(|&index| items[index].kind != own.kind)
        .min_by(|&a, &b| unlikeness(a).total_cmp(&unlikeness(b)))
}

fn large_item(problem: &Problem, items: &[Item], rng: &mut Rng) -> usize {
    let drawn = (0..LARGE_DRAWS).map(|_| rng.usize(..items.len()));
    drawn
        .max_by_key(|&index| area(problem, &items[index]) as u64)
        .unwrap_or(0)
}

fn area(problem: &Problem, item: &Item) -> f64 {
    problem.kinds[item.kind].area
}
