//! A job as every solver sees it: kinds of item in their poses, to be put on a board.

use super::atlas::Atlas;
use super::board::{Board, is_endless, numbered, usable};
use super::item::Item;
use super::kind::Kind;
use super::pose::Pose;
use super::turn::Turn;
use super::workload::Workload;
use crate::geometry::Point;
use crate::model::{Placement, Settings, StockSheet};
use crate::solve::marker::{Lowered, Lowering};
use std::collections::BTreeSet;
use std::sync::Arc;

/// A wall between sheets is at least the board's width over this.
const WALLS_PER_WIDTH: i64 = 8;
/// A poor layout takes up to this many times the area of its items' boxes.
const ROUGH_WASTE: f64 = 1.5;

/// It is made in steps: [`Self::new`], then the resolution, [`Self::lay_board`], and [`Self::adopt`].
#[derive(Clone)]
pub(crate) struct Problem {
    /// Of the plain job, which has none of the cloth's rules.
    pub atlas: Arc<Atlas>,
    pub lowering: Arc<Lowering>,
    pub settings: Settings,
    pub kinds: Vec<Kind>,
    /// Those that fit the stock at no allowed angle.
    pub too_large: Vec<Kind>,
    pub board: Board,
    /// The distance between the solver's lines, pixels or dots.
    pub resolution: i64,
    /// The start layout's unpinned items, if they are all valid.
    pub start: Vec<Item>,
    pub pinned: Vec<Placement>,
    /// Those of the kinds, each once, from the highest.
    pub(super) priorities: Vec<i32>,
}

impl Problem {
    /// Its board has a width, but no sheets yet. Pinned placements must be valid.
    pub fn new(lowered: &Lowered, settings: &Settings, free_angles: usize) -> Self {
        let atlas = Arc::new(Atlas::new(lowered.job.clone()));
        let Workload { pinned, mut kinds } = Workload::new(&atlas, lowered, free_angles);
        let too_large = kinds.extract_if(.., |kind| kind.poses.is_empty()).collect();
        Self {
            board: Board::without_sheets(&atlas),
            priorities: priorities_of(&kinds),
            atlas,
            lowering: lowered.lowering.clone(),
            settings: settings.clone(),
            kinds,
            too_large,
            resolution: 1,
            start: Vec::new(),
            pinned,
        }
    }

    /// `sheets` gives the stock item of each sheet that may be used.
    pub fn lay_board(&mut self, sheets: &[usize]) {
        self.board = self.board_of(&numbered(&self.atlas, sheets), &self.pinned);
    }

    fn board_of(&self, sheets: &[StockSheet], pinned: &[Placement]) -> Board {
        let wall = self.wall_thickness();
        Board::new(&self.atlas, sheets, pinned, wall, self.resolution)
    }

    /// The same kinds on other sheets, with other pins and no start.
    pub fn on_sheets(&self, sheets: &[StockSheet], pinned: Vec<Placement>) -> Self {
        Self {
            atlas: self.atlas.clone(),
            lowering: self.lowering.clone(),
            settings: self.settings.clone(),
            kinds: self.kinds.clone(),
            too_large: Vec::new(),
            board: self.board_of(sheets, &pinned),
            resolution: self.resolution,
            start: Vec::new(),
            pinned,
            priorities: self.priorities.clone(),
        }
    }

    /// Sets each kind's count, and drops the kinds that have none. The start must hold none of those.
    pub fn keep_only(&mut self, counts: &[usize]) {
        let mut places = Vec::new();
        let mut kept = Vec::new();
        for (kind, &count) in self.kinds.drain(..).zip(counts) {
            places.push(kept.len());
            if count > 0 {
                kept.push(Kind { count, ..kind });
            }
        }
        self.kinds = kept;
        for item in &mut self.start {
            item.kind = places[item.kind];
        }
    }

    /// The place of the kind's pose at this turn, which is added if it has none. `None` for a half that is too wide.
    pub fn ensure_pose(&mut self, kind: usize, turn: Turn) -> Option<usize> {
        let kind = &mut self.kinds[kind];
        if let Some(known) = kind.pose_at(turn) {
            return Some(known);
        }
        kind.poses.push(kind.new_pose(&self.atlas, turn)?);
        Some(kind.poses.len() - 1)
    }

    /// A group may be in separate pieces, which a thin wall could pass between.
    fn wall_thickness(&self) -> i64 {
        let mut thickness = (self.board.width / WALLS_PER_WIDTH).max(1);
        for group in self.kinds.iter().filter(|kind| kind.members.len() > 1) {
            for pose in &group.poses {
                thickness = thickness.max(pose.size.x);
            }
        }
        thickness
    }

    pub fn pose(&self, item: &Item) -> &Pose {
        &self.kinds[item.kind].poses[item.pose]
    }

    /// Of an item's box.
    pub fn middle(&self, item: &Item) -> Point {
        let size = self.pose(item).size;
        item.at + Point::new(size.x / 2, size.y / 2)
    }

    pub fn poses(&self) -> impl Iterator<Item = &Pose> {
        self.kinds.iter().flat_map(|kind| &kind.poses)
    }

    pub fn copies(&self) -> usize {
        self.kinds.iter().map(|kind| kind.count).sum()
    }

    pub fn total_area(&self) -> f64 {
        self.kinds
            .iter()
            .map(|kind| kind.area * kind.count as f64)
            .sum()
    }

    /// A generous guess at the strip's length, for sizing things before there is a layout.
    pub fn rough_length(&self) -> f64 {
        let for_boxes = ROUGH_WASTE * self.total_box_area() / self.board.width as f64;
        let longest = self.poses().map(|pose| pose.size.x).max().unwrap_or(0);
        let sheet_length = usable(&self.atlas, 0).size().x;
        let on_roll = for_boxes + longest as f64 + self.farthest_pin(sheet_length);
        if is_endless(sheet_length) {
            on_roll
        } else {
            on_roll + sheet_length as f64
        }
    }

    fn total_box_area(&self) -> f64 {
        let mut total = 0.0;
        for kind in &self.kinds {
            let size = kind.poses[0].size;
            total += kind.count as f64 * size.x as f64 * size.y as f64;
        }
        total
    }

    fn farthest_pin(&self, sheet_length: i64) -> f64 {
        let scale = self.atlas.grid.scale;
        self.pinned
            .iter()
            .map(|pin| pin.x * scale + pin.sheet as f64 * sheet_length as f64)
            .fold(0.0, f64::max)
    }
}

fn priorities_of(kinds: &[Kind]) -> Vec<i32> {
    let rising: BTreeSet<i32> = kinds.iter().map(|kind| kind.priority).collect();
    rising.into_iter().rev().collect()
}
