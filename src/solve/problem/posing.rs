//! Finds the ways that a kind may lie.
//!
//! 1. Its *usual* turns are its listed angles or, if it turns freely, an even spread.
//! 2. A turn gives a pose if every member's rules allow it, and the box then fits some sheet.
//! 3. If no usual turn does, *unusual* ones are tried, and for each sheet that still holds none, the tightest.
//! 4. Of poses that symmetry makes the same, only the first stays.

use super::angles;
use super::atlas::Atlas;
use super::board::usable;
use super::pose::Pose;
use crate::geometry::{Point, Polygon};
use crate::model::angle::same_angle;
use crate::model::{Part, Placement, Rotations};
use std::collections::HashSet;

/// A solver that asks for no more free angles than this tries all poses alike.
const FEW_FREE_ANGLES: usize = 8;
/// The unusual turns include one for each degree.
const EVERY_DEGREE: usize = 360;

/// Which side up a kind's copies may lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hands {
    Drawn,
    Mirrored,
    Either,
}

impl Hands {
    /// For each hand, whether it is mirrored.
    fn mirrorings(self) -> &'static [bool] {
        match self {
            Self::Drawn => &[false],
            Self::Mirrored => &[true],
            Self::Either => &[false, true],
        }
    }
}

pub(super) struct Posing {
    pub poses: Vec<Pose>,
    /// The places in `poses` of those worth trying first.
    pub major: Vec<usize>,
}

struct Found {
    pose: Pose,
    /// Whether it is worth trying first: it does not lean, or is at right angles to the turn with the smallest box.
    is_plain: bool,
}

pub(super) struct Poser<'a> {
    atlas: &'a Atlas,
    members: &'a [Placement],
    outline: &'a Polygon,
    gap: i64,
    free_angles: usize,
    /// `None` if every member turns freely.
    listed_turns: Option<Vec<f64>>,
    /// The usable size of each stock item that is in supply.
    rooms: Vec<Point>,
}

impl<'a> Poser<'a> {
    pub fn new(
        atlas: &'a Atlas,
        members: &'a [Placement],
        outline: &'a Polygon,
        gap: i64,
        free_angles: usize,
    ) -> Self {
        Self {
            atlas,
            members,
            outline,
            gap,
            free_angles,
            listed_turns: listed_turns(atlas, members),
            rooms: rooms(atlas),
        }
    }

    pub fn pose(&self, hands: Hands) -> Posing {
        let mut found = Vec::new();
        for &mirrored in hands.mirrorings() {
            found.extend(self.poses_of_hand(mirrored));
        }
        let distinct = without_repeats(found);
        Posing {
            major: major(&distinct),
            poses: distinct.into_iter().map(|found| found.pose).collect(),
        }
    }

    fn poses_of_hand(&self, mirrored: bool) -> Vec<Found> {
        let mut turns = self.usual_turns(mirrored);
        let upright = turns.first().copied().unwrap_or(0.0);
        if self.is_group() {
            // A group is known to be valid as it lies.
            turns.insert(0, 0.0);
        }
        let mut poses = self.poses_that_fit(&turns, mirrored);
        if poses.is_empty() && self.may_leave_usual_turns() {
            poses = self.poses_that_fit(&self.unusual_turns(mirrored), mirrored);
            poses.truncate(self.free_angles);
        }
        let mut found: Vec<Found> = poses
            .into_iter()
            .map(|pose| Found {
                is_plain: self.is_plain(&pose, upright),
                pose,
            })
            .collect();
        for &room in &self.rooms {
            self.make_fit(room, mirrored, &mut found);
        }
        found
    }

    fn is_plain(&self, pose: &Pose, upright: f64) -> bool {
        if self.free_angles <= FEW_FREE_ANGLES {
            return true;
        }
        if self.turns_freely() {
            return at_right_angles(pose.degrees, upright);
        }
        // A pass that leans parts spoils a sheet's rows, which costs a whole sheet. On an open roll it costs little.
        let leader = &self.members[0];
        let degrees = leader.rotation + pose.degrees;
        match &self.part_of(leader).rotations {
            Rotations::Listed(listed) if !self.atlas.job.stock.is_open_roll() => {
                listed.iter().any(|&angle| same_angle(angle, degrees))
            }
            _ => true,
        }
    }

    /// Sees to it that a plain pose fits this room, if the kind does at any allowed angle.
    fn make_fit(&self, room: Point, mirrored: bool, found: &mut Vec<Found>) {
        let fits = |found: &Found| found.pose.fits_in(room);
        if found.iter().any(|found| found.is_plain && fits(found)) || !self.may_leave_usual_turns()
        {
            return;
        }
        if !found.iter().any(fits) {
            let poses = self.tightest_poses(room, mirrored).into_iter();
            found.extend(poses.map(|pose| Found {
                pose,
                is_plain: false,
            }));
        }
        for fitting in found
            .iter_mut()
            .filter(|found| fits(found))
            .take(FEW_FREE_ANGLES)
        {
            fitting.is_plain = true;
        }
    }

    fn tightest_poses(&self, room: Point, mirrored: bool) -> Vec<Pose> {
        let atlas = self.atlas;
        let diagonal = room.pos().to_vec2().hypot();
        if self.outline.bounds().size().max_side() * atlas.grid.scale > diagonal {
            return Vec::new();
        }
        let allows = |turn| self.every_member_allows(turn);
        match angles::tightest(self.outline, mirrored, atlas.grid, room, allows) {
            Some(turn) => self.poses_that_fit(&[turn, turn + 180.0], mirrored),
            None => Vec::new(),
        }
    }

    fn usual_turns(&self, mirrored: bool) -> Vec<f64> {
        if let Some(listed) = &self.listed_turns {
            return listed.clone();
        }
        let rests = angles::resting(self.outline, mirrored, self.atlas.grid);
        angles::evenly(rests[0], self.free_angles)
    }

    /// It may still fit lying on another side, or corner to corner.
    fn unusual_turns(&self, mirrored: bool) -> Vec<f64> {
        let mut turns = angles::resting(self.outline, mirrored, self.atlas.grid);
        turns.extend(angles::evenly(0.0, EVERY_DEGREE));
        turns
    }

    fn poses_that_fit(&self, turns: &[f64], mirrored: bool) -> Vec<Pose> {
        let atlas = self.atlas;
        let mut poses = Vec::new();
        for &turn in turns {
            if !self.every_member_allows(turn) {
                continue;
            }
            let pose = atlas.pose_of(self.outline, turn, mirrored, self.gap);
            if self.rooms.iter().any(|&room| pose.fits_in(room)) {
                poses.push(pose);
            }
        }
        poses
    }

    fn part_of(&self, member: &Placement) -> &Part {
        &self.atlas.job.parts[member.part]
    }

    fn is_group(&self) -> bool {
        self.members[0].group.is_some()
    }

    fn turns_freely(&self) -> bool {
        self.listed_turns.is_none()
    }

    fn may_leave_usual_turns(&self) -> bool {
        self.turns_freely() || self.part_of(&self.members[0]).tilt > 0.0
    }

    fn every_member_allows(&self, turn: f64) -> bool {
        let mut members = self.members.iter();
        members.all(|member| self.part_of(member).allows(member.rotation + turn))
    }
}

/// The turns of the whole that bring the first member with listed angles to each of them.
fn listed_turns(atlas: &Atlas, members: &[Placement]) -> Option<Vec<f64>> {
    for member in members {
        if let Some(listed) = angles::listed(&atlas.job.parts[member.part]) {
            return Some(listed.iter().map(|angle| angle - member.rotation).collect());
        }
    }
    None
}

fn rooms(atlas: &Atlas) -> Vec<Point> {
    let stock = &atlas.job.stock;
    (0..stock.item_count())
        .filter(|&stock_item| stock.supply(stock_item) > 0)
        .map(|stock_item| usable(atlas, stock_item).size())
        .collect()
}

fn major(found: &[Found]) -> Vec<usize> {
    let all = 0..found.len();
    if found.iter().any(|found| found.is_plain) {
        all.filter(|&place| found[place].is_plain).collect()
    } else {
        all.collect()
    }
}

fn without_repeats(found: Vec<Found>) -> Vec<Found> {
    let mut seen = HashSet::new();
    let mut distinct = Vec::new();
    for next in found {
        if seen.insert(next.pose.signature()) {
            distinct.push(next);
        }
    }
    distinct
}

fn at_right_angles(degrees: f64, upright: f64) -> bool {
    let right_angles = [0.0, 90.0, 180.0, 270.0];
    right_angles
        .iter()
        .any(|turn| same_angle(degrees, upright + turn))
}
