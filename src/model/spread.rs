//! The rules that follow from how a job's cloth is spread: the angles, and what a placement cuts.

use super::angle::{Rotations, same_angle};
use super::cloth::{Direction, Facing, Fold};
use super::job::Job;
use super::part::{HandCounts, Mirror, Part};
use super::placement::Placement;
use std::borrow::Cow;

/// A fold line may be drawn this many degrees off its grain.
const FOLD_SKEW: f64 = 1.0;

impl Part {
    /// On cloth with a direction: those along the grain, unless it has none such.
    pub fn napped_angles(&self, facing: Option<Facing>) -> Vec<f64> {
        let mut angles = match &self.rotations {
            Rotations::Free => vec![0.0, 180.0],
            Rotations::Listed(angles) => angles.clone(),
        };
        let is_along_grain = |angle: &f64| same_angle(2.0 * angle, 0.0);
        if angles.iter().any(is_along_grain) {
            angles.retain(is_along_grain);
        }
        angles.retain(|&angle| facing.is_none_or(|facing| Facing::of(angle) == facing));
        angles
    }

    /// Whether both plies of doubled cloth give a piece that is wanted.
    pub fn uses_both_plies(&self) -> bool {
        self.mirror != Mirror::Never || self.drawing.is_symmetric()
    }
}

impl Job {
    /// The part's angles, as far as the cloth's direction leaves them.
    pub(crate) fn rotations_of(&self, part: usize) -> Cow<'_, Rotations> {
        let part = &self.parts[part];
        let facing = match self.cloth.direction {
            Direction::Any => return Cow::Borrowed(&part.rotations),
            Direction::Garment => None,
            Direction::One => Some(Facing::Forward),
        };
        Cow::Owned(Rotations::Listed(part.napped_angles(facing)))
    }

    /// Whether the copy lies at an allowed angle.
    pub(crate) fn allows(&self, copy: &Placement) -> bool {
        let skew = if copy.on_fold { FOLD_SKEW } else { 0.0 };
        let tilt = self.parts[copy.part].tilt.max(skew);
        self.rotations_of(copy.part).allow(copy.rotation, tilt)
    }

    /// The allowed ways to lay a half of this part on that edge, as if the cloth were folded there.
    pub(crate) fn halves_on(&self, fold: Fold, part: usize) -> Vec<Placement> {
        let drawing = &self.parts[part].drawing;
        let Some(line) = drawing.halves().and(drawing.curves.fold) else {
            return Vec::new();
        };
        let drawn_at = (line.to - line.from).atan2().to_degrees();
        let half = |turn: f64| Placement {
            part,
            rotation: super::angle::tidy_angle(turn - drawn_at),
            ..Placement::default()
        };
        let halves = [0.0, 180.0].map(|turn| half(turn).laid_on(fold, self));
        halves.into_iter().filter(|it| self.allows(it)).collect()
    }

    pub(crate) fn may_lie_on_fold(&self, part: usize) -> bool {
        let mut folds = self.cloth.fabric.folds().iter();
        folds.any(|&fold| !self.halves_on(fold, part).is_empty())
    }

    /// How many pieces of the order the placement cuts.
    pub(crate) fn pieces_cut(&self, copy: &Placement) -> usize {
        let is_whole_on_doubled = self.cloth.fabric.is_doubled() && !copy.on_fold;
        if is_whole_on_doubled && self.parts[copy.part].uses_both_plies() {
            2
        } else {
            1
        }
    }

    /// Adds the pieces of the order that the placement cuts.
    pub(crate) fn count(&self, copy: &Placement, counts: &mut HandCounts) {
        if !self.cloth.fabric.is_doubled() {
            return counts.add(copy.mirrored);
        }
        counts.drawn += 1;
        counts.mirrored += self.pieces_cut(copy) - 1;
    }

    /// The quantity rule: whether this copy is wanted, beside those of its part that are placed.
    pub(crate) fn wants(&self, copy: &Placement, placed: HandCounts) -> bool {
        let part = &self.parts[copy.part];
        if !self.cloth.fabric.is_doubled() {
            return part.copies_left(placed, copy.mirrored) > 0;
        }
        let is_hand_allowed = !copy.mirrored || part.mirror != Mirror::Never;
        is_hand_allowed && placed.total() < part.quantity
    }
}
