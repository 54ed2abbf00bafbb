//! Bottom-left-fill: each item in turn goes to the leftmost, then lowest, free place on the strip.

use super::profile::{Profile, profile_of};
use super::strip::{Position, Strip};
use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};
use std::sync::OnceLock;

/// Lines tried between looks at the stop signal.
const POLL: usize = 1 << 12;
/// Adding this many bands to the strip takes about as long as trying one line.
const BANDS_PER_TRY: usize = 8;

/// Discretised poses and the board's obstacles, for any number of passes.
pub(crate) struct Packer<'a> {
    pub problem: &'a Problem,
    pub resolution: i64,
    /// By kind and pose, each made when it is first needed.
    profiles: Vec<Vec<OnceLock<Profile>>>,
    /// The strip before any item is on it.
    obstacles: Strip,
    cancelled: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Packer<'a> {
    pub fn new(
        problem: &'a Problem,
        resolution: i64,
        cancelled: &'a (dyn Fn() -> bool + Sync),
    ) -> Self {
        let mut obstacles = Strip::default();
        for obstacle in problem.placed_obstacles() {
            obstacles.add_placed(obstacle, resolution);
        }
        Self {
            problem,
            resolution,
            profiles: for_each_pose(problem, OnceLock::new()),
            obstacles,
            cancelled,
        }
    }

    pub fn profile(&self, kind: usize, pose: usize) -> &Profile {
        self.profiles[kind][pose].get_or_init(|| {
            let shape = self.problem.kinds[kind].poses[pose].shape();
            profile_of(&shape, self.resolution)
        })
    }

    pub fn point_at(&self, position: Position) -> Point {
        Point::new(position.line as i64 * self.resolution, position.y)
    }

    /// One pass on `strip`, whose memory it reuses. `None` if it grows longer than `give_up_at`, or is stopped.
    pub fn pass(
        &self,
        strip: &mut Strip,
        sequence: &[usize],
        give_up_at: i64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Vec<Item>> {
        strip.reset_to(&self.obstacles);
        let mut items = Vec::with_capacity(sequence.len());
        let mut pass = Pass::new(self, strip, stop);
        pass.fill(sequence, give_up_at, &mut items).ok()?;
        debug_assert!(self.is_rebuilt_by(strip, &[], &items));
        Some(items)
    }

    /// `placed`, and then whatever else of `sequence` fits round it.
    pub fn complete(&self, placed: &[Item], sequence: &[usize]) -> Vec<Item> {
        let mut items = placed.to_vec();
        let rest = self.problem.left_out(placed, sequence);
        if rest.is_empty() {
            return items;
        }
        let mut strip = self.strip_with(placed);
        // If it is cancelled, what it has placed by then still stands.
        _ = Pass::new(self, &mut strip, self.cancelled).fill(&rest, i64::MAX, &mut items);
        debug_assert!(self.is_rebuilt_by(&strip, placed, &items[placed.len()..]));
        items
    }

    fn strip_with(&self, placed: &[Item]) -> Strip {
        let mut strip = self.obstacles.clone();
        for item in placed {
            strip.add_placed(self.problem.placed(item), self.resolution);
        }
        strip
    }

    /// Whether `strip` holds just the obstacles, the items that were `given` and those that a pass `added`.
    fn is_rebuilt_by(&self, strip: &Strip, given: &[Item], added: &[Item]) -> bool {
        let mut rebuilt = self.strip_with(given);
        for item in added {
            let position = Position {
                line: (item.at.x / self.resolution) as usize,
                y: item.at.y,
            };
            rebuilt.add(self.profile(item.kind, item.pose), position);
        }
        strip.is_in_order() && strip.has_same_bands(&rebuilt)
    }
}

/// A table by kind and pose.
fn for_each_pose<T: Clone>(problem: &Problem, value: T) -> Vec<Vec<T>> {
    let kinds = problem.kinds.iter();
    kinds
        .map(|kind| vec![value.clone(); kind.poses.len()])
        .collect()
}

/// A pass was stopped, or grew too long.
struct Abandoned;

/// A place for one pose. Less is better: the one that reaches least far, then the lowest.
#[derive(Clone, Copy)]
struct Fit {
    /// The top right corner of the pose's box.
    reach: Point,
    pose: usize,
    position: Position,
}

struct Pass<'a> {
    packer: &'a Packer<'a>,
    strip: &'a mut Strip,
    /// By kind and pose. The strip only fills, so each pose resumes where its last search ended.
    resume: Vec<Vec<Position>>,
    /// Counts towards the next look at the stop signal.
    effort: usize,
    stop: &'a dyn Fn() -> bool,
}

impl<'a> Pass<'a> {
    fn new(packer: &'a Packer<'a>, strip: &'a mut Strip, stop: &'a dyn Fn() -> bool) -> Self {
        Self {
            packer,
            strip,
            resume: for_each_pose(packer.problem, Position::default()),
            effort: 0,
            stop,
        }
    }

    /// Adds to `items` each copy of `sequence` that has room.
    fn fill(
        &mut self,
        sequence: &[usize],
        give_up_at: i64,
        items: &mut Vec<Item>,
    ) -> Result<(), Abandoned> {
        for &kind in sequence {
            let Some(fit) = self.best_fit(kind)? else {
                continue;
            };
            if fit.reach.x > give_up_at {
                return Err(Abandoned);
            }
            items.push(self.place(kind, fit));
        }
        Ok(())
    }

    fn place(&mut self, kind: usize, fit: Fit) -> Item {
        let profile = self.packer.profile(kind, fit.pose);
        self.strip.add(profile, fit.position);
        self.effort += profile.len() / BANDS_PER_TRY;
        Item {
            kind,
            pose: fit.pose,
            at: self.packer.point_at(fit.position),
        }
    }

    /// The best over the kind's poses, and the first of equals.
    fn best_fit(&mut self, kind: usize) -> Result<Option<Fit>, Abandoned> {
        let problem = self.packer.problem;
        let mut best: Option<Fit> = None;
        for &pose in &problem.kinds[kind].major {
            let farthest_reach = best.map_or(problem.board.limit, |best| best.reach.x);
            if let Some(fit) = self.first_fit(kind, pose, farthest_reach)?
                && best.is_none_or(|best| fit.reach < best.reach)
            {
                best = Some(fit);
            }
        }
        Ok(best)
    }

    /// The leftmost, then lowest, place for one pose, if it ends by `farthest_reach`.
    fn first_fit(
        &mut self,
        kind: usize,
        pose: usize,
        farthest_reach: i64,
    ) -> Result<Option<Fit>, Abandoned> {
        let packer = self.packer;
        let size = packer.problem.kinds[kind].poses[pose].size;
        let highest = packer.problem.board.width - size.y;
        if highest < 0 {
            return Ok(None);
        }
        let must_discretise = packer.profiles[kind][pose].get().is_none();
        if must_discretise && (self.stop)() {
            return Err(Abandoned);
        }

        let profile = packer.profile(kind, pose);
        let position = &mut self.resume[kind][pose];
        while packer.point_at(*position).x + size.x <= farthest_reach {
            self.effort += 1;
            if self.effort.is_multiple_of(POLL) && (self.stop)() {
                return Err(Abandoned);
            }
            if let Some(y) = self.strip.lowest(profile, *position, highest) {
                position.y = y;
                return Ok(Some(Fit {
                    reach: packer.point_at(*position) + size,
                    pose,
                    position: *position,
                }));
            }
            position.line += 1;
            position.y = 0;
        }
        Ok(None)
    }
}
