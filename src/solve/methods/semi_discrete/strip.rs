//! The partly filled strip, and bottom-left-fill on it.

use super::discretise::{Band, NOISE, discretise, insert};
use crate::geometry::{Point, Shape};
use crate::solve::problem::{Item, Problem};
use std::sync::OnceLock;

/// Positions tried between looks at the stop signal.
const POLL: usize = 1 << 12;

/// A pose's bands, each with its slab, in the order of checking.
pub(crate) type Profile = Vec<(usize, Band)>;

/// The paper's staggered order: both ends, the middle, the quarters, and so on. It finds a clash early.
fn staggered(mut profile: Profile) -> Profile {
    let last = profile.last().map_or(0, |band| band.0);
    let scale = (1_u64 << 32) / (last as u64).max(1);
    // A slab's turn comes with the coarsest binary fraction of the length that falls on it.
    profile.sort_by_key(|&(slab, _)| match slab {
        0 => 0,
        _ if slab == last => 1,
        _ => {
            2 + ((slab as u64 * scale - scale / 2) ^ (slab as u64 * scale + scale / 2))
                .leading_zeros()
        }
    });
    profile
}

#[derive(Clone, Default)]
pub(crate) struct Strip {
    pub slabs: Vec<Vec<Band>>,
}

impl Strip {
    fn slab(&mut self, slab: usize) -> &mut Vec<Band> {
        if self.slabs.len() <= slab {
            self.slabs.resize_with(slab + 1, Vec::new);
        }
        &mut self.slabs[slab]
    }

    /// A shape anywhere, not only on a line.
    pub fn add_shape(&mut self, shape: &Shape, at: Point, pitch: i64) {
        discretise(&shape.mapped(|p| p + at), pitch, |slab, bands| {
            if let Ok(slab) = usize::try_from(slab) {
                bands.iter().for_each(|band| insert(self.slab(slab), *band));
            }
        });
    }

    pub fn add(&mut self, profile: &Profile, line: usize, y: i64) {
        profile
            .iter()
            .for_each(|(slab, band)| insert(self.slab(line + slab), band.raised(y as f64)));
    }

    /// The least height from `y` to `highest` at which the profile fits on this line.
    #[inline]
    pub fn lowest(&self, profile: &Profile, line: usize, y: i64, highest: i64) -> Option<i64> {
        let (mut y, highest, mut passed) = (y as f64 + NOISE, highest as f64 + 2.0 * NOISE, 0);
        for (slab, band) in profile.iter().cycle() {
            passed += 1;
            for other in self.slabs.get(line + slab).map_or(&[][..], Vec::as_slice) {
                let (from, to) = band.clash(other);
                if y < to {
                    if y <= from + 2.0 * NOISE {
                        break;
                    }
                    // Rounds up to a whole step; `ceil` would be a library call on plain x86-64.
                    (y, passed) = (((to + (1.0 - NOISE)) as i64) as f64 + NOISE, 1);
                    if y > highest {
                        return None;
                    }
                }
            }
            if passed == profile.len() {
                break;
            }
        }
        Some(y as i64)
    }
}

/// Discretised poses and the board's obstacles, for any number of passes.
pub(crate) struct Packer<'a> {
    pub problem: &'a Problem,
    pub pitch: i64,
    profiles: Vec<Vec<OnceLock<Profile>>>,
    empty: Strip,
    cancelled: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Packer<'a> {
    pub fn new(problem: &'a Problem, pitch: i64, cancelled: &'a (dyn Fn() -> bool + Sync)) -> Self {
        let mut empty = Strip::default();
        problem
            .board
            .obstacles
            .iter()
            .for_each(|obstacle| empty.add_shape(&obstacle.pose.shape(), obstacle.at, pitch));
        let profiles = problem
            .kinds
            .iter()
            .map(|kind| kind.poses.iter().map(|_| OnceLock::new()).collect())
            .collect();
        Self {
            problem,
            pitch,
            profiles,
            empty,
            cancelled,
        }
    }

    pub fn profile(&self, kind: usize, pose: usize) -> &Profile {
        self.profiles[kind][pose].get_or_init(|| {
            let mut profile = Profile::new();
            discretise(
                &self.problem.kinds[kind].poses[pose].shape(),
                self.pitch,
                |slab, bands| profile.extend(bands.iter().map(|band| (slab as usize, *band))),
            );
            staggered(profile)
        })
    }

    /// Places the kinds in turn. Returns whether it got through them without passing `give_up_at`.
    fn fill(
        &self,
        strip: &mut Strip,
        sequence: &[usize],
        give_up_at: i64,
        stop: &dyn Fn() -> bool,
        spots: &mut Vec<Item>,
    ) -> bool {
        let (kinds, board) = (&self.problem.kinds, &self.problem.board);
        // The strip only fills, so each pose resumes where its last search ended.
        let mut resume: Vec<Vec<(usize, i64)>> = kinds
            .iter()
            .map(|kind| vec![(0, 0); kind.poses.len()])
            .collect();
        let mut effort = 0;
        for &kind in sequence {
            // Of the angles, the one that reaches least far wins, then the lowest, then the first.
            let mut best: Option<((i64, i64), usize)> = None;
            for (index, pose) in kinds[kind]
                .major
                .iter()
                .map(|&index| (index, &kinds[kind].poses[index]))
                .filter(|(_, pose)| pose.size.y <= board.width)
            {
                if self.profiles[kind][index].get().is_none() && stop() {
                    return false;
                }
                let (profile, (line, y)) = (self.profile(kind, index), &mut resume[kind][index]);
                let farthest = best.map_or(board.limit, |best| best.0.0) - pose.size.x;
                while *line as i64 * self.pitch <= farthest {
                    effort += 1;
                    if effort % POLL == 0 && stop() {
                        return false;
                    }
                    if let Some(found) = strip.lowest(profile, *line, *y, board.width - pose.size.y)
                    {
                        *y = found;
                        let reach = (*line as i64 * self.pitch + pose.size.x, found + pose.size.y);
                        best = best.filter(|best| best.0 <= reach).or(Some((reach, index)));
                        break;
                    }
                    (*line, *y) = (*line + 1, 0);
                }
            }
            let Some(((right, _), pose)) = best else {
                continue;
            };
            if right > give_up_at {
                return false;
            }
            let (line, y) = resume[kind][pose];
            strip.add(self.profile(kind, pose), line, y);
            effort += self.profile(kind, pose).len() / 8;
            spots.push(Item {
                kind,
                pose,
                at: Point::new(line as i64 * self.pitch, y),
            });
        }
        true
    }

    /// One pass on `strip`, whose memory it reuses. `None` if it grows longer than `give_up_at`, or is stopped.
    pub fn pass(
        &self,
        strip: &mut Strip,
        sequence: &[usize],
        give_up_at: i64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Vec<Item>> {
        strip.slabs.iter_mut().for_each(Vec::clear);
        self.empty
            .slabs
            .iter()
            .enumerate()
            .for_each(|(slab, bands)| strip.slab(slab).extend(bands));
        let mut spots = Vec::with_capacity(sequence.len());
        self.fill(strip, sequence, give_up_at, stop, &mut spots)
            .then_some(spots)
    }

    /// `placed`, and then whatever else of `sequence` fits round it.
    pub fn complete(&self, placed: &[Item], sequence: &[usize]) -> Vec<Item> {
        let (rest, mut spots) = (self.problem.left_out(placed, sequence), placed.to_vec());
        if !rest.is_empty() {
            let mut strip = self.empty.clone();
            placed.iter().for_each(|spot| {
                strip.add_shape(&self.problem.pose(spot).shape(), spot.at, self.pitch)
            });
            self.fill(&mut strip, &rest, i64::MAX, self.cancelled, &mut spots);
        }
        spots
    }
}
