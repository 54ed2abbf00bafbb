//! Coordinate descent with the fast local search (Algorithms 2 and 3), guided by weights (Algorithm 4).

use super::line_search::{LineSearch, Neighbour};
use super::sprites::{NoFit, PixelItem, PixelPoses};
use crate::geometry::Point;
use crate::solve::problem::Item;
use crate::solve::search::{Clock, Links, Separator, Trial};
use fastrand::Rng;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Descents with no gain after which the guided search gives up.
const PATIENCE: u32 = 200;
/// On a strip of more items than this, a line search covers only a stretch that holds about so many.
const CROWD: usize = 200;

pub(crate) struct Descent<'a> {
    pub search: LineSearch,
    /// How many descents it has made.
    pub count: u64,
    sprites: &'a PixelPoses<'a>,
    no_fits: FxHashMap<(u32, u32), Arc<NoFit>>,
    spots: Vec<Item>,
    /// The spots, then the obstacles.
    stamps: Vec<PixelItem>,
    links: Links,
    /// The strip, in steps.
    room: Point,
    near: Vec<usize>,
}

fn meets(a: &PixelItem, b: &PixelItem, axis: usize) -> bool {
    (a.at[axis] < b.at[axis] + b.size[axis]) & (b.at[axis] < a.at[axis] + a.size[axis])
}

impl<'a> Descent<'a> {
    pub fn new(sprites: &'a PixelPoses<'a>) -> Self {
        let (search, no_fits, links) = Default::default();
        Self {
            search,
            count: 0,
            sprites,
            no_fits,
            spots: Vec::new(),
            stamps: Vec::new(),
            links,
            room: Point::ZERO,
            near: Vec::new(),
        }
    }

    /// The last pixel position along each axis. The stock's edge is met by the true size, not the size in pixels.
    fn last_position(&self, kind: usize, pose: usize) -> [i32; 2] {
        let spare = self.room - self.sprites.problem.kinds[kind].poses[pose].size;
        [spare.x, spare.y].map(|spare| {
            spare
                .div_euclid(self.sprites.problem.resolution)
                .min(i32::MAX.into()) as i32
        })
    }

    /// Lists in `near` the others whose boxes meet `area`, and builds any no-fit polygon that they lack.
    fn gather(&mut self, index: usize, area: &PixelItem, clock: &Clock) -> bool {
        self.near.clear();
        self.near.extend((0..self.stamps.len()).filter(|&other| {
            meets(&self.stamps[other], area, 0)
                & meets(&self.stamps[other], area, 1)
                & (other != index)
        }));
        self.near
            .iter()
            .map(|&other| self.stamps[other].sprite)
            .all(|other| {
                let key = (other.min(area.sprite), other.max(area.sprite));
                self.no_fits.contains_key(&key)
                    || !clock.run.stopped()
                        && self
                            .no_fits
                            .insert(key, self.sprites.no_fit(key.0, key.1))
                            .is_none()
            })
    }

    fn neighbour<'b>(
        no_fits: &'b FxHashMap<(u32, u32), Arc<NoFit>>,
        fixed: &PixelItem,
        moving: u32,
        weight: f32,
    ) -> Neighbour<'b> {
        Neighbour {
            no_fit: &no_fits[&(fixed.sprite.min(moving), fixed.sprite.max(moving))],
            origin: fixed.at,
            sign: if fixed.sprite <= moving { 1 } else { -1 },
            weight,
        }
    }

    /// Records what the item overlaps. `false` if the run was stopped first.
    fn measure(&mut self, index: usize, clock: &Clock) -> bool {
        let stamp = self.stamps[index];
        if !self.gather(index, &stamp, clock) {
            self.links.replace(index, &[(self.near[0], 1e9)]);
            return false;
        }
        let depth = |other: usize| {
            let Neighbour {
                no_fit,
                origin,
                sign,
                ..
            } = Self::neighbour(&self.no_fits, &self.stamps[other], stamp.sprite, 1.0);
            no_fit
                .pixels
                .depth([0, 1].map(|axis| sign * (stamp.at[axis] - origin[axis]))) as f32
        };
        let losses: Vec<(usize, f32)> = self
            .near
            .iter()
            .map(|&other| (other, depth(other)))
            .filter(|loss| loss.1 > 0.0)
            .collect();
        self.links.replace(index, &losses);
        true
    }

    /// Line searches along x and y in turn, until neither gains. `None` if the pose has no room, or on a stop.
    fn neighbour_search(
        &mut self,
        index: usize,
        pose: usize,
        clock: &Clock,
    ) -> Option<(PixelItem, f32)> {
        let (kind, old) = (self.spots[index].kind, self.stamps[index]);
        let (last, mut stamp) = (
            Some(self.last_position(kind, pose)).filter(|last| last[0] >= 0 && last[1] >= 0)?,
            self.sprites.poses[kind][pose],
        );
        stamp.at = [0, 1].map(|axis| {
            (old.at[axis] + (old.size[axis] - stamp.size[axis]) / 2).clamp(0, last[axis])
        });
        let reach = if self.spots.len() > CROWD {
            (i64::from(last[0]) * CROWD as i64 / self.spots.len() as i64 / 2) as i32 + stamp.size[0]
        } else {
            last[0]
        };
        let mut cost = f32::INFINITY;
        for (turn, axis) in [0, 1].into_iter().cycle().enumerate() {
            let range = if axis == 0 {
                (
                    (stamp.at[0] - reach).max(0),
                    stamp.at[0].saturating_add(reach).min(last[0]),
                )
            } else {
                (0, last[1])
            };
            let mut swept = stamp;
            (swept.at[axis], swept.size[axis]) = (range.0, range.1 - range.0 + stamp.size[axis]);
            self.gather(index, &swept, clock).then_some(())?;
            let neighbours: Vec<_> = self
                .near
                .iter()
                .map(|&other| {
                    Self::neighbour(
                        &self.no_fits,
                        &self.stamps[other],
                        stamp.sprite,
                        self.links.weights[other],
                    )
                })
                .collect();
            let (at, found) = self
                .search
                .search(&neighbours, axis, stamp.at[1 - axis], range);
            let gained = found < cost;
            if gained {
                (stamp.at[axis], cost) = (at, found);
            }
            if cost == 0.0 || turn > 0 && !gained {
                break;
            }
        }
        Some((stamp, cost))
    }

    fn set(&mut self, index: usize, pose: usize, stamp: PixelItem) {
        let [x, y] = stamp
            .at
            .map(|at| i64::from(at) * self.sprites.problem.resolution);
        (
            self.spots[index].pose,
            self.spots[index].at,
            self.stamps[index],
        ) = (pose, Point::new(x, y), stamp);
    }

    /// Moves the active items, in random order, until none can gain. A move wakes the items that it overlaps.
    fn descend(&mut self, clock: &mut Clock, rng: &mut Rng) {
        self.count += 1;
        let mut active: Vec<usize> = self.links.overlapping().collect();
        while !active.is_empty() && clock.tick() {
            let index = active.swap_remove(rng.usize(..active.len()));
            let poses = self.sprites.poses[self.spots[index].kind].len();
            let first = rng.usize(..poses);
            self.links.focus(index);
            for pose in (first..first + poses.min(16)).map(|pose| pose % poses) {
                let now = self.links.weighted_loss(index);
                let Some((stamp, _)) = (now > 0.0)
                    .then(|| self.neighbour_search(index, pose, clock))
                    .flatten()
                    .filter(|found| found.1 < now * 0.9999)
                else {
                    continue;
                };
                active.extend(self.links.partners(index));
                self.set(index, pose, stamp);
                self.measure(index, clock);
                active.extend(self.links.partners(index));
                active.sort_unstable();
                active.dedup();
            }
        }
    }

    fn load(&mut self, trial: &Trial, clock: &Clock) -> bool {
        let (problem, count) = (self.sprites.problem, trial.spots.len());
        self.room = Point::new(trial.length, problem.board.width);
        self.spots.clone_from(&trial.spots);
        self.stamps = trial
            .spots
            .iter()
            .map(|spot| self.sprites.poses[spot.kind][spot.pose])
            .chain(self.sprites.obstacles.iter().copied())
            .collect();
        for (index, spot) in trial.spots.iter().enumerate() {
            let (last, nearest) = (
                self.last_position(spot.kind, spot.pose),
                [spot.at.x, spot.at.y]
                    .map(|at| ((at + problem.resolution / 2) / problem.resolution) as i32),
            );
            self.set(
                index,
                spot.pose,
                PixelItem {
                    at: [0, 1].map(|axis| nearest[axis].min(last[axis]).max(0)),
                    ..self.stamps[index]
                },
            );
        }
        self.links.reset(count, self.stamps.len());
        (0..count)
            .all(|index| self.measure(index, clock) && (index % 64 != 0 || !clock.run.stopped()))
    }
}

impl Separator for Descent<'_> {
    fn separate(&mut self, trial: &mut Trial, clock: &mut Clock, rng: &mut Rng) -> bool {
        if !self.load(trial, clock) || !clock.tick() {
            clock.expire();
            return false;
        }
        let (mut least, mut idle) = (f32::INFINITY, 0);
        while least > 0.0 && idle < PATIENCE && clock.is_running() {
            self.descend(clock, rng);
            let (total, worst) = self.links.totals();
            idle += 1;
            if total < least {
                (least, idle) = (total, 0);
                trial.spots.clone_from(&self.spots);
            }
            self.links
                .reweigh(|weight, loss| weight + loss / worst.max(1.0));
            clock.run.show(|| self.spots.clone());
        }
        least == 0.0
    }
}
