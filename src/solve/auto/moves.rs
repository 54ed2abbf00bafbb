//! One item's move: try a few places, then step the best of them out of its overlaps.

use super::boxes::{NOWHERE, extent};
use super::outlines::Stance;
use super::separator::{Separator, TOUCHING};
use crate::geometry::{Point, Vec2};
use crate::solve::problem::Spot;

/// With more items than this, a move looks only at a stretch of the strip that holds about so many.
pub(super) const CROWD: usize = 160;
/// Places tried anywhere, and near to where the item is.
const FAR_SAMPLES: usize = 12;
const NEAR_SAMPLES: usize = 4;
const REFINING_STEPS: usize = 4;
/// A place that costs this many times the best so far is not worth refining.
const HOPELESS: f32 = 3.0;

#[derive(Clone, Copy)]
struct Place {
    pose: usize,
    at: Vec2,
    cost: f32,
    /// The way out of its heaviest overlap.
    way: Vec2,
}

/// The item that moves, and the stretch of strip in which it may.
struct Mover<'a> {
    kind: usize,
    stances: &'a [Stance],
    from: f64,
    to: f64,
    crowded: bool,
}

/// To the nearest whole number; `round` would be a library call on plain x86-64.
#[inline(always)]
fn whole(value: f64) -> f64 {
    const SHIFT: f64 = 6_755_399_441_055_744.0;
    (value + SHIFT) - SHIFT
}

#[inline(always)]
fn within(value: f64, low: f64, high: f64) -> f64 {
    let value = if value > high { high } else { value };
    if value < low { low } else { value }
}

impl Separator<'_> {
    /// The sum is abandoned once it reaches `enough`.
    fn rough_cost(&mut self, mover: &Mover, pose: usize, at: Vec2, enough: f32) -> f32 {
        let (stance, toll) = (&mover.stances[pose], self.depths.outlines.toll as f32);
        if mover.crowded { &self.nearby } else { &self.boxes }.overlapping(extent(at, stance.size), &mut self.found);
        let (mut sum, origin, enough) = (0.0, at + stance.origin, enough / stance.mass);
        for &other in &self.found {
            let fixed = &self.items[other as usize];
            let depth = self.depths.rough_depth(&fixed.stance, stance, origin - fixed.origin);
            sum += self.links.weights[other as usize]
                * fixed.stance.mass
                * (depth + toll * f32::from(u8::from(depth > 0.0)));
            if sum >= enough {
                return f32::INFINITY;
            }
        }
        sum * stance.mass
    }

    fn cost(&mut self, mover: &Mover, pose: usize, at: Vec2) -> Place {
        let (stance, toll) = (&mover.stances[pose], self.depths.outlines.toll);
        if mover.crowded { &self.nearby } else { &self.boxes }.overlapping(extent(at, stance.size), &mut self.found);
        let (mut place, mut heaviest, origin) =
            (Place { pose, at, cost: 0.0, way: Vec2::ZERO }, 0.0, at + stance.origin);
        for &other in &self.found {
            let fixed = &self.items[other as usize];
            let Some(way) = self
                .depths
                .way_out(&fixed.stance, stance, origin - fixed.origin)
                .filter(|way| way.hypot2() > TOUCHING * TOUCHING)
            else {
                continue;
            };
            let cost = self.links.weights[other as usize]
                * fixed.stance.mass
                * stance.mass
                * (way.hypot2().sqrt() + toll) as f32;
            if cost > heaviest {
                (heaviest, place.way) = (cost, way);
            }
            place.cost += cost;
        }
        place
    }

    /// Each step leaves the heaviest overlap, or goes to the corner where that edge meets the last one or the stock's.
    fn refine(&mut self, mover: &Mover, start: Place) -> Place {
        let size = mover.stances[start.pose].size;
        let (low, high) = (Vec2::new(mover.from, 0.0), Vec2::new(mover.to, self.room.y) - size);
        let (mut best, mut place, mut last_way) = (start, start, Vec2::ZERO);
        for _ in 0..REFINING_STEPS {
            if best.cost == 0.0 {
                break;
            }
            // Along an edge, the step that also gets clear of the present one; too long a step is no corner.
            let (way, sliding) = (place.way, |along: Vec2| {
                Some(along * (place.way.hypot2() / place.way.dot(along)))
                    .filter(|step| step.hypot2() < size.hypot2() / 4.0)
            });
            let mut step = if way.dot(last_way) < 0.0 { sliding(last_way.turn_90()).unwrap_or(way) } else { way };
            let target = place.at + step;
            let walled = Vec2::new(within(target.x, low.x, high.x), within(target.y, low.y, high.y));
            if walled != target {
                let (part, along) =
                    (walled - place.at, if walled.x != target.x { Vec2::new(0.0, 1.0) } else { Vec2::new(1.0, 0.0) });
                let rest = along * ((way - part).dot(way) / way.dot(along));
                step = if rest.hypot2() < size.hypot2() / 4.0 { part + rest } else { part };
            }
            let at = Vec2::new(
                within(whole(place.at.x + step.x), low.x, high.x),
                within(whole(place.at.y + step.y), low.y, high.y),
            );
            if at == place.at {
                break;
            }
            (place, last_way) = (self.cost(mover, place.pose, at), way);
            if place.cost < best.cost {
                best = place;
            }
        }
        best
    }

    /// Anywhere, often against the stock's edge; or near to `around`.
    fn sample(&mut self, mover: &Mover, around: &Place, near: bool) -> Option<(usize, Vec2)> {
        let (outlines, rng) = (self.depths.outlines, &mut self.rng);
        let major = &outlines.problem.kinds[mover.kind].major;
        let pose = match rng.u8(..8) {
            _ if !self.roaming => around.pose,
            0..4 if major.len() < mover.stances.len() && near => {
                (0..rng.u8(1..3))
                    .fold((around.pose, usize::from(rng.bool())), |(pose, way), _| {
                        (outlines.beside[mover.kind][pose][way], way)
                    })
                    .0
            }
            0..2 => rng.usize(..mover.stances.len()),
            _ => major[rng.usize(..major.len())],
        };
        let (size, own) = (mover.stances[pose].size, mover.stances[around.pose].size);
        let (low, high) = (Vec2::new(mover.from, 0.0), Vec2::new(mover.to, self.room.y) - size);
        let (u, v) = (rng.f64() - 0.5, rng.f64() - 0.5);
        let at = if near {
            let spread = if self.roaming { 2.0 * rng.f64() } else { 0.1 * rng.f64().powi(2) };
            around.at + (own - size) / 2.0 + Vec2::new(u * size.x, v * size.y) * spread
        } else {
            (low + high) / 2.0 + Vec2::new(u * (high.x - low.x), v * (high.y - low.y)) * 1.2
        };
        (high.x >= low.x && high.y >= 0.0)
            .then(|| (pose, Vec2::new(within(whole(at.x), low.x, high.x), within(whole(at.y), 0.0, high.y))))
    }

    fn mover<'a>(&mut self, index: usize, stances: &'a [Stance]) -> Mover<'a> {
        let (spot, crowded) = (self.spots[index], self.spots.len() > CROWD);
        let mut mover = Mover { kind: spot.kind, stances, from: 0.0, to: self.room.x, crowded };
        if crowded {
            let (size, x) = (stances[spot.pose].size, spot.at.x as f64);
            let reach = whole((self.room.x * CROWD as f64 / self.spots.len() as f64 / 4.0).max(size.x + size.y));
            (mover.from, mover.to) = ((x - reach).max(0.0), (x + size.x + reach).min(self.room.x));
            self.boxes.overlapping(
                extent(Vec2::new(mover.from, 0.0), Vec2::new(mover.to - mover.from, self.room.y)),
                &mut self.found,
            );
            self.nearby.clear();
            self.found.iter().for_each(|&other| self.nearby.push(other, self.boxes.get(other as usize)));
        }
        mover
    }

    pub(super) fn relocate(&mut self, index: usize) {
        let (spot, outlines) = (self.spots[index], self.depths.outlines);
        self.links.focus(index);
        self.boxes.set(index, NOWHERE);
        let mover = self.mover(index, &outlines.stances[spot.kind]);
        let here = self.cost(&mover, spot.pose, spot.at.pos().to_vec2());
        let mut best = self.refine(&mover, here);
        if best.cost > 0.0 {
            let (mut chosen, mut least) = (None, HOPELESS * best.cost);
            for number in if self.roaming { 0 } else { FAR_SAMPLES }..FAR_SAMPLES + NEAR_SAMPLES {
                let Some((pose, at)) = self.sample(&mover, &here, number >= FAR_SAMPLES) else { continue };
                let cost = self.rough_cost(&mover, pose, at, least);
                if cost < least {
                    (chosen, least) = (Some((pose, at)), cost);
                }
            }
            if let Some((pose, at)) = chosen {
                let place = self.cost(&mover, pose, at);
                best = Some(self.refine(&mover, place)).filter(|place| place.cost < best.cost).unwrap_or(best);
            }
        }
        self.place(
            index,
            Spot { kind: spot.kind, pose: best.pose, at: Point::new(best.at.x as i64, best.at.y as i64) },
        );
    }
}
