//! A pattern that is slightly too large for its sheet is pressed into it, and its copies are left to make way.

use super::outlines::Outlines;
use super::sampler::Freedom;
use super::worker::{Phase, Workers};
use crate::geometry::Point;
use crate::solve::patterns::{Fronts, Lattice};
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, Trial};

/// Patterns are made for rooms that are so many times the sheet's.
const ROOM_SCALES: [f64; 6] = [1.002, 1.004, 1.007, 1.01, 1.015, 1.02];
const PATIENCE: u32 = 60;
/// No one pattern may take more than one part in this many of the time.
const LEAST_ROUNDS: u32 = 4;

/// For a problem of one kind on one sheet. Returns `best`, or more items than that.
pub(super) fn press_in(
    outlines: &Outlines,
    lattices: &[Lattice],
    mut best: Vec<Item>,
    most: usize,
    clock: &mut Clock,
    until: f64,
) -> Vec<Item> {
    let run = clock.run;
    let stop = || run.stopped();
    let share = Phase::from_now(clock, until).share() / f64::from(LEAST_ROUNDS);
    let mut workers = Workers::new(outlines, Freedom::Roaming, clock, &stop, &|_| ());
    let mut waiting = near_misses(outlines.problem, lattices, most);
    while clock.progress() < until {
        waiting.retain(|trial| trial.items.len() > best.len());
        let batch = waiting.drain(..run.threads.min(waiting.len()));
        let mut attempts: Vec<Attempt> = batch.map(Attempt::new).collect();
        if attempts.is_empty() {
            break;
        }
        let end = until.min(clock.progress() + share);
        workers.work_on(&mut attempts, clock, end, |attempt, worker, clock| {
            attempt.overlap = worker.separate(&mut attempt.trial, PATIENCE, clock);
        });
        for attempt in attempts {
            if attempt.overlap == 0.0 && attempt.trial.items.len() > best.len() {
                best = attempt.trial.items;
            }
        }
    }
    best
}

struct Attempt {
    trial: Trial,
    overlap: f32,
}

impl Attempt {
    fn new(trial: Trial) -> Self {
        let overlap = f32::INFINITY;
        Self { trial, overlap }
    }
}

/// The least pressed first.
fn near_misses(problem: &Problem, lattices: &[Lattice], most: usize) -> Vec<Trial> {
    let kind = &problem.kinds[0];
    let room = Point::new(problem.board.limit, problem.board.width);
    let mut fills: Vec<Vec<Item>> = Vec::new();
    for scale in ROOM_SCALES {
        let larger = Point::nearest((room.pos().to_vec2() * scale).to_point());
        let mut fronts = Fronts::of_grids(kind, larger);
        for lattice in lattices {
            fronts.add(lattice);
        }
        for fill in fronts.fills(0, kind, most) {
            let fits = fill.iter().all(|item| problem.pose(item).fits_in(room));
            if fits && !fills.contains(&fill) {
                fills.push(fill);
            }
        }
    }
    let trial = |items| pressed(problem, items, room);
    fills.into_iter().map(trial).collect()
}

/// Each position shrinks by the share by which the copy that reaches farthest must come in.
fn pressed(problem: &Problem, mut items: Vec<Item>, room: Point) -> Trial {
    let mut scale_x: f64 = 1.0;
    let mut scale_y: f64 = 1.0;
    for item in &items {
        let last = room - problem.pose(item).size;
        scale_x = scale_x.min(last.x as f64 / item.at.x.max(1) as f64);
        scale_y = scale_y.min(last.y as f64 / item.at.y.max(1) as f64);
    }
    for item in &mut items {
        item.at.x = (item.at.x as f64 * scale_x) as i64;
        item.at.y = (item.at.y as f64 * scale_y) as i64;
    }
    let length = room.x;
    Trial { items, length }
}
