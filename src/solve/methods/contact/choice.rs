//! What the annealing decides for each copy, and how it changes its mind.

use crate::solve::methods::shuffle::shuffle_slightly;
use crate::solve::problem::Problem;
use fastrand::Rng;

/// Which corner of its region an item takes, among places that fit equally well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Corner {
    /// The leftmost, and of those the lowest.
    Leftmost,
    /// The leftmost, and of those the highest.
    Upper,
    /// The one where most of its outline touches something.
    MostContact,
}

impl Corner {
    fn another(self, rng: &mut Rng) -> Self {
        let others = match self {
            Self::Leftmost => [Self::Upper, Self::MostContact],
            Self::Upper => [Self::Leftmost, Self::MostContact],
            Self::MostContact => [Self::Leftmost, Self::Upper],
        };
        rng.choice(others).unwrap_or(self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Choice {
    pub kind: usize,
    /// `None`: whichever does best.
    pub pose: Option<usize>,
    pub corner: Corner,
}

impl Choice {
    pub fn plain(kind: usize) -> Self {
        Self {
            kind,
            pose: None,
            corner: Corner::Leftmost,
        }
    }

    /// Fixes the pose, or sets it free if it is fixed to that one already.
    fn toggle_pose(&mut self, pose: usize) {
        if self.pose == Some(pose) {
            self.pose = None;
        } else {
            self.pose = Some(pose);
        }
    }
}

/// The choices with one small change: half the time to their order, else to one's pose or corner.
pub(super) fn varied(choices: &[Choice], problem: &Problem, rng: &mut Rng) -> Vec<Choice> {
    let mut choices = choices.to_vec();
    let index = rng.usize(..choices.len());
    let choice = &mut choices[index];
    let poses = problem.kinds[choice.kind].poses.len();
    match rng.u8(..4) {
        0 if poses > 1 => choice.toggle_pose(rng.usize(..poses)),
        0 | 1 => choice.corner = choice.corner.another(rng),
        _ => shuffle_slightly(&mut choices, rng),
    }
    choices
}
