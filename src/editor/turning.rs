//! Turning and flipping copies, within their parts' rules.

use crate::geometry::Pos;
use crate::model::angle::{angle_between, same_angle, tidy_angle};
use crate::model::errors::edit::EditError;
use crate::model::{Job, Mirror, Placement, Result, Rotations, require};

/// A free part turns by this many degrees at a key press.
const FREE_STEP: f64 = 15.0;
/// Of a large selection, the angles of this many members are tried.
const MOST_CONSULTED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spin {
    CounterClockwise,
    Clockwise,
}

impl Spin {
    fn sign(self) -> f64 {
        match self {
            Self::CounterClockwise => 1.0,
            Self::Clockwise => -1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Turn {
    /// To the next allowed angle.
    Step(Spin),
    /// Degrees counter-clockwise.
    By(f64),
    Flip,
}

/// The members after a turn about `pivot` that all their rules allow.
pub(super) fn turned(
    job: &Job,
    members: &[Placement],
    turn: Turn,
    pivot: Pos,
) -> Result<Vec<Placement>> {
    let turning = Turning {
        job,
        members,
        pivot,
        flips: turn == Turn::Flip,
    };
    let turned = match turn {
        Turn::Step(spin) => turning.step(spin)?,
        Turn::By(degrees) => turning.by(degrees)?,
        Turn::Flip => turning.flip()?,
    };
    Ok(onto_grid(job, turned))
}

/// Of the turns that all the members' rules allow, the nearest to so many degrees counter-clockwise.
pub(crate) fn nearest_allowed_turn(job: &Job, members: &[Placement], wanted: f64) -> f64 {
    let mut turns = vec![wanted];
    for member in members.iter().take(MOST_CONSULTED) {
        let part = &job.parts[member.part];
        if let Rotations::Listed(angles) = &*job.rotations_of(member.part) {
            for lean in [-part.tilt, part.tilt] {
                turns.extend(angles.iter().map(|angle| angle + lean - member.rotation));
            }
        }
    }
    let allows = |member: &Placement, turn: f64| {
        job.allows(&Placement {
            rotation: member.rotation + turn,
            ..*member
        })
    };
    turns.retain(|&turn| members.iter().all(|member| allows(member, turn)));
    let miss = |turn: f64| angle_between(turn, wanted);
    let nearest = turns
        .into_iter()
        .min_by(|&a, &b| miss(a).total_cmp(&miss(b)));
    nearest.map_or(0.0, tidy_angle)
}

/// Moves all the members by the little that brings the first onto the grid.
fn onto_grid(job: &Job, mut members: Vec<Placement>) -> Vec<Placement> {
    let grid = job.grid();
    let first = members[0].pos();
    let nudge = grid.pos(grid.point(first)) - first;
    for member in &mut members {
        *member = member.at(member.pos() + nudge);
    }
    members
}

struct Turning<'a> {
    job: &'a Job,
    members: &'a [Placement],
    pivot: Pos,
    /// Whether the members are mirrored before they turn.
    flips: bool,
}

impl Turning<'_> {
    fn step(&self, spin: Spin) -> Result<Vec<Placement>> {
        let mut turns = self.turns_to_listed_angles(spin);
        turns.retain(|&degrees| !same_angle(degrees, 0.0));
        let refusal = EditError::NoOtherAngle { part: self.name() };
        Ok(self.first_allowed(&turns).ok_or(refusal)?)
    }

    fn by(&self, degrees: f64) -> Result<Vec<Placement>> {
        let refusal = EditError::TurnsNoFurther { part: self.name() };
        Ok(self.first_allowed(&[degrees]).ok_or(refusal)?)
    }

    /// Where a plain flip gives an angle that is not allowed, the members turn on to one that is.
    fn flip(&self) -> Result<Vec<Placement>> {
        for member in self.members {
            let may_flip = self.job.parts[member.part].mirror != Mirror::Never;
            require!(may_flip, EditError::MayNotFlip { part: self.name() });
        }
        let mut turns = vec![0.0];
        turns.extend(self.turns_to_listed_angles(Spin::CounterClockwise));
        Ok(self
            .first_allowed(&turns)
            .ok_or(EditError::NoAngleWhenFlipped)?)
    }

    fn first_allowed(&self, turns: &[f64]) -> Option<Vec<Placement>> {
        let mut results = turns.iter().map(|&degrees| self.after(degrees));
        results.find(|members| self.are_allowed(members))
    }

    fn after(&self, degrees: f64) -> Vec<Placement> {
        let members = self.members.iter();
        members
            .map(|member| member.turned_on(self.job, degrees, self.flips, self.pivot))
            .collect()
    }

    fn are_allowed(&self, members: &[Placement]) -> bool {
        members.iter().all(|member| self.job.allows(member))
    }

    /// The turns that bring the first member that is not free to one of its angles, the least first.
    fn turns_to_listed_angles(&self, spin: Spin) -> Vec<f64> {
        for member in self.members {
            if let Rotations::Listed(angles) = &*self.job.rotations_of(member.part) {
                let now = if self.flips {
                    -member.rotation
                } else {
                    member.rotation
                };
                return turns_between(now, angles, spin);
            }
        }
        vec![spin.sign() * FREE_STEP]
    }

    /// An error names the first member.
    fn name(&self) -> String {
        self.job.parts[self.members[0].part].name.clone()
    }
}

fn turns_between(from: f64, angles: &[f64], spin: Spin) -> Vec<f64> {
    let sign = spin.sign();
    let mut amounts: Vec<f64> = angles
        .iter()
        .map(|angle| tidy_angle(sign * (angle - from)))
        .collect();
    amounts.sort_by(f64::total_cmp);
    amounts.into_iter().map(|amount| sign * amount).collect()
}
