//! One item's move: try a few places, then step the best of them out of its overlaps.

use super::boxes::{NOWHERE, extent};
use super::outlines::FieldPose;
use super::separator::{Place, Separator};
use crate::geometry::{Point, Vec2};
use crate::solve::problem::Item;

/// With more items than this, a move looks only at a stretch of the strip that holds about so many.
pub(crate) const CROWD: usize = 160;
/// Places tried anywhere, and near to where the item is.
const FAR_SAMPLES: usize = 12;
const NEAR_SAMPLES: usize = 4;
const REFINING_STEPS: usize = 4;
/// An item that can slide to this share of its cost looks no further.
const EASED: f32 = 0.65;
/// A place that costs this many times the best so far is not worth refining.
const HOPELESS: f32 = 3.0;

/// The item that moves, and the stretch of strip in which it may.
struct Mover<'a> {
    kind: usize,
    stances: &'a [FieldPose],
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
    #[inline(always)]
    fn rough_cost(&mut self, mover: &Mover, pose: usize, at: Vec2) -> f32 {
        let (stance, mut sum) = (&mover.stances[pose], 0.0);
        if mover.crowded {
            &self.nearby
        } else {
            &self.boxes
        }
        .overlapping(
            extent(at, stance.size),
            #[inline(always)]
            |other| {
                let fixed = &self.items[other];
                let cell = self.depths.cell(&fixed.stance, stance, at - fixed.at);
                sum += self.links.weights[other] * self.depths.price(cell);
            },
        );
        sum
    }

    /// Weighs a place, and keeps it if it is the best.
    #[inline(always)]
    fn visit(&mut self, mover: &Mover, pose: usize, at: Vec2, best: &mut Place) -> Place {
        let place = self.weigh(&mover.stances[pose], pose, at, mover.crowded);
        if place.cost < best.cost {
            *best = place;
            std::mem::swap(&mut self.losses, &mut self.best_losses);
        }
        place
    }

    /// Where the item stands, from the overlaps that are already known.
    #[inline(always)]
    fn here(&mut self, index: usize) -> Place {
        let item = &self.items[index];
        let mut way = Vec2::ZERO;
        if let Some(fixed) = self.links.heaviest(index).map(|other| &self.items[other]) {
            let cell = self
                .depths
                .cell(&fixed.stance, &item.stance, item.at - fixed.at);
            way = self
                .depths
                .way_out(cell, &fixed.stance, &item.stance, item.at - fixed.at);
        }
        Place {
            pose: self.spots[index].pose,
            at: item.at,
            cost: self.links.weighted_loss(index),
            way,
        }
    }

    /// Each step leaves the heaviest overlap, or goes to the corner where that edge meets the last one or the stock's.
    #[inline(always)]
    fn refine(&mut self, mover: &Mover, start: Place, best: &mut Place) {
        let size = mover.stances[start.pose].size;
        let (low, high) = (
            Vec2::new(mover.from, 0.0),
            Vec2::new(mover.to, self.room.y) - size,
        );
        let (mut place, mut last_way) = (start, Vec2::ZERO);
        for _ in 0..REFINING_STEPS {
            if best.cost == 0.0 {
                break;
            }
            // Along an edge, the step that also gets clear of the present one; too long a step is no corner.
            let (way, sliding) = (place.way, |along: Vec2| {
                Some(along * (place.way.hypot2() / place.way.dot(along)))
                    .filter(|step| step.hypot2() < size.hypot2() / 4.0)
            });
            let mut step = if way.dot(last_way) < 0.0 {
                sliding(last_way.turn_90()).unwrap_or(way)
            } else {
                way
            };
            let target = place.at + step;
            let walled = Vec2::new(
                within(target.x, low.x, high.x),
                within(target.y, low.y, high.y),
            );
            if walled != target {
                let (part, along) = (
                    walled - place.at,
                    if walled.x != target.x {
                        Vec2::new(0.0, 1.0)
                    } else {
                        Vec2::new(1.0, 0.0)
                    },
                );
                let rest = along * ((way - part).dot(way) / way.dot(along));
                step = if rest.hypot2() < size.hypot2() / 4.0 {
                    part + rest
                } else {
                    part
                };
            }
            let at = Vec2::new(
                within(whole(place.at.x + step.x), low.x, high.x),
                within(whole(place.at.y + step.y), low.y, high.y),
            );
            if at == place.at {
                break;
            }
            (place, last_way) = (self.visit(mover, place.pose, at, best), way);
        }
    }

    /// Anywhere, often against the stock's edge; or near to `around`.
    #[inline(always)]
    fn sample(&mut self, mover: &Mover, around: &Place, near: bool) -> Option<(usize, Vec2)> {
        let (outlines, rng) = (self.depths.outlines, &mut self.rng);
        let major = &outlines.problem.kinds[mover.kind].major;
        let pose = match if major.len() < mover.stances.len() {
            rng.u8(..8)
        } else {
            7
        } {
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
        let (low, high) = (
            Vec2::new(mover.from, 0.0),
            Vec2::new(mover.to, self.room.y) - size,
        );
        let (u, v) = (rng.f64() - 0.5, rng.f64() - 0.5);
        let at = if near {
            let spread = if self.roaming {
                2.0 * rng.f64()
            } else {
                0.1 * rng.f64().powi(2)
            };
            around.at + (own - size) / 2.0 + Vec2::new(u * size.x, v * size.y) * spread
        } else {
            (low + high) / 2.0 + Vec2::new(u * (high.x - low.x), v * (high.y - low.y)) * 1.2
        };
        (high.x >= low.x && high.y >= 0.0).then(|| {
            (
                pose,
                Vec2::new(
                    within(whole(at.x), low.x, high.x),
                    within(whole(at.y), 0.0, high.y),
                ),
            )
        })
    }

    fn mover<'a>(&mut self, index: usize, stances: &'a [FieldPose]) -> Mover<'a> {
        let (spot, crowded) = (self.spots[index], self.spots.len() > CROWD);
        let mut mover = Mover {
            kind: spot.kind,
            stances,
            from: 0.0,
            to: self.room.x,
            crowded,
        };
        if crowded {
            let (size, x) = (stances[spot.pose].size, spot.at.x as f64);
            let reach = whole(
                (self.room.x * CROWD as f64 / self.spots.len() as f64 / 4.0).max(size.x + size.y),
            );
            (mover.from, mover.to) = ((x - reach).max(0.0), (x + size.x + reach).min(self.room.x));
            let stretch = extent(
                Vec2::new(mover.from, 0.0),
                Vec2::new(mover.to - mover.from, self.room.y),
            );
            self.nearby.clear();
            self.boxes.overlapping(stretch, |other| {
                self.nearby.push(other as u32, self.boxes.get(other))
            });
        }
        mover
    }

    pub(crate) fn relocate(&mut self, index: usize) {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { self.relocate_with_avx2(index) };
        }
        self.search_and_move(index);
    }

    /// The same arithmetic in wider instructions, so the same result.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn relocate_with_avx2(&mut self, index: usize) {
        self.search_and_move(index);
    }

    #[inline(always)]
    fn search_and_move(&mut self, index: usize) {
        self.depths.drop_purged();
        let (spot, outlines) = (self.spots[index], self.depths.outlines);
        self.links.focus(index);
        self.boxes.set(index, NOWHERE);
        let mover = self.mover(index, &outlines.stances[spot.kind]);
        let here = self.here(index);
        let mut best = here;
        self.refine(&mover, here, &mut best);
        if best.cost > EASED * here.cost {
            let (mut samples, mut least) = ([None; FAR_SAMPLES + NEAR_SAMPLES], u64::MAX);
            for (number, sample) in
                samples
                    .iter_mut()
                    .enumerate()
                    .skip(if self.roaming { 0 } else { FAR_SAMPLES })
            {
                *sample = self.sample(&mover, &here, number >= FAR_SAMPLES);
            }
            for (number, sample) in samples.iter().enumerate() {
                if let Some((pose, at)) = *sample {
                    least = least.min(
                        u64::from(self.rough_cost(&mover, pose, at).to_bits()) << 32
                            | number as u64,
                    );
                }
            }
            if f32::from_bits((least >> 32) as u32) < HOPELESS * best.cost
                && let Some((pose, at)) = samples[least as u32 as usize]
            {
                let place = self.visit(&mover, pose, at, &mut best);
                self.refine(&mover, place, &mut best);
            }
        }
        self.set(
            index,
            Item {
                kind: spot.kind,
                pose: best.pose,
                at: Point::new(best.at.x as i64, best.at.y as i64),
            },
        );
        if best.cost < here.cost {
            self.links.replace(index, &self.best_losses);
        }
    }
}
