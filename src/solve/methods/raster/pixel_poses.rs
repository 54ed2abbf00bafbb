//! Every pose and obstacle in pixels, with no-fit polygons built as they are needed.
//!
//! Copies and equal shapes share their pixels. An obstacle too large for 16-bit spans is cut into tiles, each of which
//! is an obstacle of its own.

use super::no_fit::{Candidates, NoFit};
use super::pixels::{AXES, Pixel, Pixels, X, Y};
use super::scanlines::MAX_SIDE;
use crate::geometry::Point;
use crate::model::lock;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::board::Obstacle;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// No search gets this many pixels along the strip, and up to there sums of positions fit in 32 bits.
const FARTHEST: i64 = 1 << 30;

/// A pose in pixels, at a position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PixelItem {
    /// Which of the [`PixelPoses`] it has.
    pub pose: u32,
    pub at: Pixel,
    pub size: Pixel,
}

impl PixelItem {
    /// Whether the boxes share a pixel. It has no branch, as it is asked of every item in turn.
    #[inline]
    pub fn box_meets(&self, other: &Self) -> bool {
        self.meets_along(other, X) & self.meets_along(other, Y)
    }

    #[inline]
    fn meets_along(&self, other: &Self, axis: usize) -> bool {
        (self.at[axis] < other.at[axis] + other.size[axis])
            & (other.at[axis] < self.at[axis] + self.size[axis])
    }
}

/// Two poses in either order. Their no-fit polygon is kept for one order, as the other's is the same turned half round.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PosePair {
    fixed: u32,
    moving: u32,
}

impl PosePair {
    #[inline]
    pub fn new(a: u32, b: u32) -> Self {
        Self {
            fixed: a.min(b),
            moving: a.max(b),
        }
    }
}

/// How a shape is laid on the pixels.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Framing {
    /// How far within its first pixel the shape starts, in steps. Only an obstacle starts off a pixel's corner.
    phase: Point,
    /// The first pixel of the tile that is taken.
    tile: [i64; 2],
}

struct PixelPose {
    pose: Pose,
    framing: Framing,
    pixels: OnceLock<Pixels>,
}

impl PixelPose {
    fn new(pose: &Pose, framing: Framing) -> Self {
        Self {
            pose: pose.clone(),
            framing,
            pixels: OnceLock::new(),
        }
    }

    fn pixels(&self, resolution: i64) -> &Pixels {
        let Framing { phase, tile } = self.framing;
        self.pixels.get_or_init(|| {
            let shape = self.pose.shape().mapped(|point| point + phase);
            Pixels::of_tile(&shape, resolution, tile)
        })
    }
}

/// Poses with one key have the same pixels.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    base: usize,
    quarters: u8,
    framing: Framing,
}

impl Key {
    fn new(pose: &Pose, framing: Framing) -> Self {
        Self {
            base: pose.base.id,
            quarters: pose.quarters,
            framing,
        }
    }
}

/// The stretch of an obstacle that one tile takes along one axis, in pixels.
struct Cut {
    /// From the obstacle's first pixel.
    offset: i64,
    /// On the strip.
    at: i32,
    size: i32,
}

/// Numbers the distinct poses.
struct Catalogue<'a> {
    problem: &'a Problem,
    poses: Vec<PixelPose>,
    numbers: FxHashMap<Key, u32>,
}

impl<'a> Catalogue<'a> {
    fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            poses: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    fn add_movable(&mut self) -> Vec<Vec<PixelItem>> {
        let mut by_kind = Vec::new();
        for kind in &self.problem.kinds {
            by_kind.push(self.add_poses(&kind.poses));
        }
        by_kind
    }

    fn add_poses(&mut self, poses: &[Pose]) -> Vec<PixelItem> {
        let mut items = Vec::new();
        for pose in poses {
            items.push(self.at_origin(pose));
        }
        items
    }

    fn add_obstacles(&mut self) -> Vec<PixelItem> {
        let mut tiles = Vec::new();
        for obstacle in &self.problem.board.obstacles {
            self.add_tiles(obstacle, &mut tiles);
        }
        tiles
    }

    fn number(&mut self, pose: &Pose, framing: Framing) -> u32 {
        let key = Key::new(pose, framing);
        let next = self.poses.len() as u32;
        let number = *self.numbers.entry(key).or_insert(next);
        if number == next {
            self.poses.push(PixelPose::new(pose, framing));
        }
        number
    }

    fn phase(&self, steps: i64) -> i64 {
        steps.rem_euclid(self.problem.resolution)
    }

    fn pixels_to_cover(&self, steps: i64) -> i64 {
        (steps + self.problem.resolution - 1) / self.problem.resolution
    }

    /// The resolution is chosen so that a movable pose needs only one tile.
    fn at_origin(&mut self, pose: &Pose) -> PixelItem {
        let size = [pose.size.x, pose.size.y].map(|side| self.pixels_to_cover(side) as i32);
        debug_assert!(size[X].max(size[Y]) <= MAX_SIDE);
        PixelItem {
            pose: self.number(pose, Framing::default()),
            at: [0, 0],
            size,
        }
    }

    /// Nearly every obstacle is one tile.
    fn add_tiles(&mut self, obstacle: &Obstacle, tiles: &mut Vec<PixelItem>) {
        let Obstacle { pose, at } = obstacle;
        let phase = Point::new(self.phase(at.x), self.phase(at.y));
        let along_x = self.cuts(at.x, pose.size.x, self.problem.board.limit);
        let along_y = self.cuts(at.y, pose.size.y, self.problem.board.width);
        for x in &along_x {
            for y in &along_y {
                let tile = [x.offset, y.offset];
                tiles.push(PixelItem {
                    pose: self.number(pose, Framing { phase, tile }),
                    at: [x.at, y.at],
                    size: [x.size, y.size],
                });
            }
        }
    }

    /// Cuts `length` steps from `start` into tiles. Those that no item can reach, on a board of `room`, are left out.
    fn cuts(&self, start: i64, length: i64, room: i64) -> Vec<Cut> {
        let resolution = self.problem.resolution;
        let side = i64::from(MAX_SIDE);
        let first = start.div_euclid(resolution);
        let count = self.pixels_to_cover(self.phase(start) + length);
        let reachable = -side..(room / resolution + side).min(FARTHEST);
        let mut cuts = Vec::new();
        for offset in (0..count).step_by(MAX_SIDE as usize) {
            if reachable.contains(&(first + offset)) {
                cuts.push(Cut {
                    offset,
                    at: (first + offset) as i32,
                    size: (count - offset).min(side) as i32,
                });
            }
        }
        cuts
    }
}

/// Shared by all threads.
pub(crate) struct PixelPoses<'a> {
    pub problem: &'a Problem,
    /// By kind and pose, at the origin.
    pub movable: Vec<Vec<PixelItem>>,
    pub obstacles: Vec<PixelItem>,
    poses: Vec<PixelPose>,
    candidates: Candidates,
    no_fits: Mutex<FxHashMap<PosePair, Arc<NoFit>>>,
}

impl<'a> PixelPoses<'a> {
    pub fn new(problem: &'a Problem, candidates: Candidates) -> Self {
        let mut catalogue = Catalogue::new(problem);
        let movable = catalogue.add_movable();
        let obstacles = catalogue.add_obstacles();
        Self {
            problem,
            movable,
            obstacles,
            poses: catalogue.poses,
            candidates,
            no_fits: Mutex::default(),
        }
    }

    fn pixels(&self, number: u32) -> &Pixels {
        self.poses[number as usize].pixels(self.problem.resolution)
    }

    /// How far two items overlap, by way of the shared lock. The search has a quicker way.
    pub fn depth(&self, a: &PixelItem, b: &PixelItem) -> i32 {
        let [fixed, moving] = if a.pose <= b.pose { [a, b] } else { [b, a] };
        let offset = AXES.map(|axis| moving.at[axis] - fixed.at[axis]);
        self.no_fit(PosePair::new(a.pose, b.pose))
            .pixels
            .depth(offset)
    }

    pub fn no_fit(&self, pair: PosePair) -> Arc<NoFit> {
        if let Some(known) = lock(&self.no_fits).get(&pair) {
            return known.clone();
        }
        // The lock is not held meanwhile, so two threads may build the same one. The first is kept.
        let fixed = self.pixels(pair.fixed);
        let moving = self.pixels(pair.moving);
        let built = Arc::new(NoFit::new(fixed, moving, self.candidates));
        lock(&self.no_fits).entry(pair).or_insert(built).clone()
    }
}
