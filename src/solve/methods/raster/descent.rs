//! Coordinate descent with the fast local search (Algorithms 2 and 3), guided by weights (Algorithm 4).

use super::line_search::{LineSearch, Minimum, Track};
use super::neighbourhood::Neighbourhood;
use super::penalty::Instructions;
use super::pixel_poses::{PixelItem, PixelPoses};
use super::pixels::{AXES, Pixel, X, Y, across};
use crate::geometry::Point;
use crate::solve::Run;
use crate::solve::problem::Item;
use crate::solve::search::Separator;
use crate::solve::search::{Clock, Links, Overlap, Schedule, Start, Weighting};
use fastrand::Rng;

/// Descents with no gain after which the guided search gives up: the paper's k_max.
const PATIENCE: u32 = 200;
/// On a strip of more items than this, a line search covers only a window that holds about so many.
const WINDOW_ITEMS: usize = 200;
/// An item tries at most so many poses in one turn.
const MOST_POSES: usize = 16;
/// A move must leave less than this share of the penalty, so that rounding cannot pass for a gain.
const GAIN: f32 = 0.9999;
/// The depth recorded for an item that a stop left unmeasured, so that the layout cannot pass for free of overlap.
const UNMEASURED: f32 = 1e9;
/// Items that are measured between looks at the time.
const POLL: usize = 64;

/// Where an item could go, and its weighted overlap penalty there.
struct Move {
    to: PixelItem,
    penalty: f32,
}

/// One thread's search.
pub(crate) struct Descent<'a> {
    /// How many descents it has made.
    pub count: u64,
    poses: &'a PixelPoses<'a>,
    /// The strip, in steps.
    room: Point,
    items: Vec<Item>,
    /// The items again, then the obstacles.
    in_pixels: Vec<PixelItem>,
    links: Links,
    neighbourhood: Neighbourhood<'a>,
    line_search: LineSearch,
}

impl Separator for Descent<'_> {
    const SCHEDULE: Schedule = Schedule {
        start: Start::Infinite,
        patience: PATIENCE,
        gain: 1.0,
        strikes: 1,
        weighting: Weighting::Additive,
        shows_rounds: true,
    };

    fn load(&mut self, items: &[Item], length: i64, clock: &mut Clock) -> bool {
        self.room = Point::new(length, self.poses.problem.board.width);
        self.snap_to_pixels(items);
        let loaded = self.measure_all(clock.run) && clock.tick();
        if !loaded {
            clock.expire();
        }
        loaded
    }

    /// One descent: the active items move, in random order, until none can gain.
    fn move_items(&mut self, clock: &mut Clock, rng: &mut Rng) {
        self.count += 1;
        let mut active: Vec<usize> = self.links.overlapping().collect();
        while !active.is_empty() && clock.tick() {
            let index = active.swap_remove(rng.usize(..active.len()));
            self.try_poses(index, &mut active, clock.run, rng);
        }
    }

    fn items(&self) -> &[Item] {
        &self.items
    }

    fn links(&mut self) -> &mut Links {
        &mut self.links
    }

    fn is_consistent(&mut self) -> bool {
        (0..self.items.len()).all(|index| self.pixels_agree(index) && self.links_agree(index))
    }
}

impl<'a> Descent<'a> {
    pub fn new(poses: &'a PixelPoses<'a>, instructions: Instructions) -> Self {
        Self {
            count: 0,
            poses,
            room: Point::ZERO,
            items: Vec::new(),
            in_pixels: Vec::new(),
            links: Links::default(),
            neighbourhood: Neighbourhood::new(poses),
            line_search: LineSearch::new(instructions),
        }
    }

    /// The last position along each axis. The stock's edge is met by the true size, not the size in pixels.
    fn last_position(&self, kind: usize, pose: usize) -> Pixel {
        let problem = self.poses.problem;
        let spare = self.room - problem.kinds[kind].poses[pose].size;
        [spare.x, spare.y].map(|spare| self.whole_pixels(spare))
    }

    /// Rounded down.
    fn whole_pixels(&self, steps: i64) -> i32 {
        let pixels = steps.div_euclid(self.poses.problem.resolution);
        pixels.min(i32::MAX.into()) as i32
    }

    fn poses_of(&self, index: usize) -> &'a [PixelItem] {
        &self.poses.movable[self.items[index].kind]
    }

    fn in_steps(&self, at: Pixel) -> Point {
        let [x, y] = at.map(|pixels| i64::from(pixels) * self.poses.problem.resolution);
        Point::new(x, y)
    }

    fn snap_to_pixels(&mut self, items: &[Item]) {
        self.items.clear();
        self.in_pixels.clear();
        for item in items {
            self.push_snapped(item);
        }
        self.in_pixels.extend(&self.poses.obstacles);
    }

    fn push_snapped(&mut self, item: &Item) {
        let nearest = self.nearest_on_strip(item);
        let at = self.in_steps(nearest.at);
        self.items.push(Item { at, ..*item });
        self.in_pixels.push(nearest);
    }

    fn nearest_on_strip(&self, item: &Item) -> PixelItem {
        let resolution = self.poses.problem.resolution;
        let nearest = [item.at.x, item.at.y].map(|at| ((at + resolution / 2) / resolution) as i32);
        let last = self.last_position(item.kind, item.pose);
        PixelItem {
            at: AXES.map(|axis| nearest[axis].min(last[axis]).max(0)),
            ..self.poses.movable[item.kind][item.pose]
        }
    }

    /// `false` if the run was stopped first.
    fn measure_all(&mut self, run: &Run) -> bool {
        self.links.reset(self.items.len(), self.in_pixels.len());
        for index in 0..self.items.len() {
            if !self.measure(index, run) || (index.is_multiple_of(POLL) && run.stopped()) {
                return false;
            }
        }
        true
    }

    /// Records what the item overlaps. `false` if the run was stopped first.
    fn measure(&mut self, index: usize, run: &Run) -> bool {
        let item = self.in_pixels[index];
        if !self
            .neighbourhood
            .gather(&self.in_pixels, index, &item, run)
        {
            let any_neighbour = self.neighbourhood.near[0];
            self.links.replace(index, &[(any_neighbour, UNMEASURED)]);
            return false;
        }
        let overlaps = self.overlaps_with_near(&item);
        self.links.replace(index, &overlaps);
        true
    }

    /// With those that were just gathered for it.
    fn overlaps_with_near(&self, item: &PixelItem) -> Vec<Overlap> {
        let mut overlaps = Vec::new();
        for &other in &self.neighbourhood.near {
            let depth = self.neighbourhood.depth(&self.in_pixels[other], item);
            if depth > 0 {
                overlaps.push((other, depth as f32));
            }
        }
        overlaps
    }

    /// Takes each pose that gains, starting from any. A move wakes all that the item overlaps, before and after.
    fn try_poses(&mut self, index: usize, active: &mut Vec<usize>, run: &Run, rng: &mut Rng) {
        let poses = self.poses_of(index).len();
        let first = rng.usize(..poses);
        self.links.focus(index);
        for turn in 0..poses.min(MOST_POSES) {
            let pose = (first + turn) % poses;
            if let Some(better) = self.better_place(index, pose, run) {
                self.move_and_wake(index, pose, better, active, run);
            }
        }
    }

    fn move_and_wake(
        &mut self,
        index: usize,
        pose: usize,
        to: PixelItem,
        active: &mut Vec<usize>,
        run: &Run,
    ) {
        active.extend(self.links.partners(index));
        self.move_to(index, pose, to, run);
        active.extend(self.links.partners(index));
        active.sort_unstable();
        active.dedup();
    }

    fn better_place(&mut self, index: usize, pose: usize, run: &Run) -> Option<PixelItem> {
        let penalty = self.links.weighted_loss(index);
        if penalty == 0.0 {
            return None;
        }
        let found = self.neighbour_search(index, pose, run)?;
        (found.penalty < penalty * GAIN).then_some(found.to)
    }

    fn move_to(&mut self, index: usize, pose: usize, to: PixelItem, run: &Run) {
        self.items[index].pose = pose;
        self.items[index].at = self.in_steps(to.at);
        self.in_pixels[index] = to;
        self.measure(index, run);
    }

    /// Line searches along x and y in turn, until one does not gain. `None` if the pose has no room, or on a stop.
    fn neighbour_search(&mut self, index: usize, pose: usize, run: &Run) -> Option<Move> {
        let last = self.last_position(self.items[index].kind, pose);
        let mut best = Move {
            to: self.turned_in_place(index, pose, last)?,
            penalty: f32::INFINITY,
        };
        let reach = [self.reach_along_x(&best.to, last), last[Y]];
        let mut axis = X;
        while best.penalty > 0.0 {
            let track = track_through(best.to.at, axis, reach[axis], last[axis]);
            let found = self.search_track(index, &best.to, track, run)?;
            if found.penalty >= best.penalty {
                break;
            }
            best.to.at[axis] = found.at;
            best.penalty = found.penalty;
            axis = across(axis);
        }
        Some(best)
    }

    /// The item in another pose about the same centre, within the strip. `None` if that pose has no room.
    fn turned_in_place(&self, index: usize, pose: usize, last: Pixel) -> Option<PixelItem> {
        if last[X] < 0 || last[Y] < 0 {
            return None;
        }
        let old = self.in_pixels[index];
        let mut turned = self.poses_of(index)[pose];
        for axis in AXES {
            let centred = old.at[axis] + (old.size[axis] - turned.size[axis]) / 2;
            turned.at[axis] = centred.clamp(0, last[axis]);
        }
        Some(turned)
    }

    /// How far to either side one line search looks.
    fn reach_along_x(&self, item: &PixelItem, last: Pixel) -> i32 {
        if self.items.len() <= WINDOW_ITEMS {
            return last[X];
        }
        let window = i64::from(last[X]) * WINDOW_ITEMS as i64 / self.items.len() as i64;
        (window / 2) as i32 + item.size[X]
    }

    /// The best position on the track for the item in focus, in the pose of `item`. `None` on a stop.
    fn search_track(
        &mut self,
        index: usize,
        item: &PixelItem,
        track: Track,
        run: &Run,
    ) -> Option<Minimum> {
        if !self
            .neighbourhood
            .gather(&self.in_pixels, index, &swept(item, track), run)
        {
            return None;
        }
        let neighbours = self.neighbourhood.near.iter().map(|&other| {
            let weight = self.links.weights[other];
            self.neighbourhood
                .neighbour(&self.in_pixels[other], item.pose, weight)
        });
        let neighbours: Vec<_> = neighbours.collect();
        Some(self.line_search.search(&neighbours, track))
    }

    fn pixels_agree(&self, index: usize) -> bool {
        let item = &self.items[index];
        let in_pixels = self.in_pixels[index];
        in_pixels == self.nearest_on_strip(item) && self.in_steps(in_pixels.at) == item.at
    }

    /// Whether the item's recorded overlaps are those that it has.
    fn links_agree(&self, index: usize) -> bool {
        let mut recorded: Vec<Overlap> = self.links.overlaps_of(index).collect();
        recorded.sort_by_key(|&(other, _)| other);
        recorded == self.rebuilt_overlaps(index)
    }

    fn rebuilt_overlaps(&self, index: usize) -> Vec<Overlap> {
        let item = &self.in_pixels[index];
        let mut overlaps = Vec::new();
        for (other, fixed) in self.in_pixels.iter().enumerate() {
            if other != index && fixed.box_meets(item) {
                overlaps.push((other, self.poses.depth(fixed, item) as f32));
            }
        }
        overlaps.retain(|&(_, depth)| depth > 0.0);
        overlaps
    }
}

/// Goes up to `reach` to either side of `at`, from 0 to `last`.
fn track_through(at: Pixel, axis: usize, reach: i32, last: i32) -> Track {
    Track {
        axis,
        line: at[across(axis)],
        first: (at[axis] - reach).max(0),
        last: at[axis].saturating_add(reach).min(last),
    }
}

/// The item, with a box that takes in all its positions on the track.
fn swept(item: &PixelItem, track: Track) -> PixelItem {
    let mut swept = *item;
    swept.at[track.axis] = track.first;
    swept.size[track.axis] += track.last - track.first;
    swept
}
