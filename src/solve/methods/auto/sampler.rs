//! Random places for an item to try.

use super::outlines::Adjacent;
use super::pose::FieldPose;
use super::window::{Place, Window};
use crate::geometry::Vec2;
use fastrand::Rng;

// A part that turns freely has a few major poses and many minor ones. Which to try is settled by a roll of a die.
const DIE: u8 = 8;
/// Under this roll, a near sample turns the item a little.
const TURNS_A_LITTLE: u8 = 4;
/// Under this roll, a far sample takes any pose. All other samples take a major one.
const TURNS_ANYHOW: u8 = 2;
/// A little turn goes to the next angle, and on for up to this many in all.
const MOST_LITTLE_TURNS: u8 = 2;

/// The most that near samples spread over, in sizes of the item, when it roams and when it slides.
const ROAMING_SPREAD: f64 = 2.0;
const SLIDING_SPREAD: f64 = 0.1;
/// Far samples spread over more than the window, so that many end up against the stock's edge.
const FAR_SPREAD: f64 = 1.2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Freedom {
    /// Items may jump and turn.
    Roaming,
    /// They keep their poses, and stay close to where they are.
    Sliding,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// Around where the item is.
    Near,
    /// Anywhere in the window.
    Far,
}

pub(super) struct Sampler<'a> {
    /// The poses of the item's kind.
    pub poses: &'a [FieldPose],
    /// For each of them.
    pub adjacent: &'a [Adjacent],
    /// Those that are worth trying first.
    pub major: &'a [usize],
    /// Where the item is.
    pub here: Place,
    pub window: Window,
    pub freedom: Freedom,
}

impl Sampler<'_> {
    /// A random pose, at a random point of the grid. `None` if the pose is too large for the window.
    #[inline(always)]
    pub fn sample(&self, reach: Reach, rng: &mut Rng) -> Option<Place> {
        let pose = self.pose(reach, rng);
        let size = self.poses[pose].size;
        let positions = self.window.positions_for(size);
        let at = match reach {
            Reach::Near => self.near_position(size, rng),
            Reach::Far => positions.centre() + scatter(positions.size(), rng) * FAR_SPREAD,
        };
        let at = positions.snap(at);
        positions.has_room().then_some(Place { pose, at })
    }

    #[inline(always)]
    fn pose(&self, reach: Reach, rng: &mut Rng) -> usize {
        let has_minor_poses = self.major.len() < self.poses.len();
        let roll = has_minor_poses.then(|| rng.u8(..DIE));
        let rolled_under = |limit: u8| roll.is_some_and(|roll| roll < limit);
        if self.freedom == Freedom::Sliding {
            self.here.pose
        } else if reach == Reach::Near && rolled_under(TURNS_A_LITTLE) {
            self.turned_a_little(rng)
        } else if reach == Reach::Far && rolled_under(TURNS_ANYHOW) {
            rng.usize(..self.poses.len())
        } else {
            self.major[rng.usize(..self.major.len())]
        }
    }

    #[inline(always)]
    fn turned_a_little(&self, rng: &mut Rng) -> usize {
        let turns = rng.u8(1..=MOST_LITTLE_TURNS);
        let backwards = rng.bool();
        let mut pose = self.here.pose;
        for _ in 0..turns {
            let Adjacent { ahead, behind } = self.adjacent[pose];
            pose = if backwards { behind } else { ahead };
        }
        pose
    }

    /// For a pose of this size, a position that puts its middle near to the item's.
    #[inline(always)]
    fn near_position(&self, size: Vec2, rng: &mut Rng) -> Vec2 {
        let centred = self.here.at + (self.poses[self.here.pose].size - size) / 2.0;
        let offset = scatter(size, rng);
        let spread = match self.freedom {
            Freedom::Roaming => ROAMING_SPREAD * rng.f64(),
            Freedom::Sliding => SLIDING_SPREAD * rng.f64().powi(2),
        };
        centred + offset * spread
    }
}

/// Any point of a box of this size, from its middle.
#[inline(always)]
fn scatter(size: Vec2, rng: &mut Rng) -> Vec2 {
    let along = rng.f64() - 0.5;
    let across = rng.f64() - 0.5;
    Vec2::new(along * size.x, across * size.y)
}
