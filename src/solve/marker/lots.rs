//! The placements that a marker still needs, in lots of those that are alike.

use super::scheme::Scheme;
use crate::model::dressing::Dressing;
use crate::model::wardrobe::SizeRun;
use crate::model::{Direction, Facing, HandCounts, Job, Layout, Mirror, Placement, Wardrobe};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lot {
    pub part: usize,
    /// `None`: either way.
    pub facing: Option<Facing>,
    pub on_fold: bool,
}

impl Lot {
    pub fn of(job: &Job, copy: &Placement) -> Self {
        let has_direction = job.cloth.direction != Direction::Any;
        Self {
            part: copy.part,
            facing: has_direction.then(|| Facing::of(copy.rotation)),
            on_fold: copy.on_fold,
        }
    }

    /// The angles at which its part may lie on the fold.
    pub fn fold_angles(self, job: &Job) -> Vec<f64> {
        let Some(&fold) = job.cloth.fabric.folds().first() else {
            return Vec::new();
        };
        let angles = job
            .halves_on(fold, self.part)
            .into_iter()
            .map(|it| it.rotation);
        let faces = |angle: &f64| self.facing.is_none_or(|it| it == Facing::of(*angle));
        angles.filter(faces).collect()
    }
}

pub(super) type Lots = BTreeMap<Lot, HandCounts>;

/// What a start layout leaves to be done.
pub(super) struct Needs<'a> {
    pub job: &'a Job,
    wardrobe: &'a Wardrobe,
    dressing: Dressing<'a>,
    /// For each part, the pieces that are still to be cut. Only pairs on open cloth have two hands.
    pub left: Vec<HandCounts>,
}

impl<'a> Needs<'a> {
    /// `wanted` limits the copies of each part to fewer than the job's.
    pub fn new(
        job: &'a Job,
        wardrobe: &'a Wardrobe,
        start: &'a Layout,
        wanted: Option<&[HandCounts]>,
    ) -> Self {
        let placed = start.hand_counts(job);
        let left = |part: usize| pieces_left(job, part, placed[part], wanted.map(|it| it[part]));
        Self {
            job,
            wardrobe,
            dressing: Dressing::of(job, wardrobe, start),
            left: (0..job.parts.len()).map(left).collect(),
        }
    }

    /// The way that a run's garments must face, if some piece of theirs leaves no choice.
    fn forced_facing(&self, run: &SizeRun) -> Option<Facing> {
        let may_face = |facing| {
            let mut parts = run.parts.iter().map(|&part| &self.job.parts[part]);
            parts.all(|part| !part.napped_angles(Some(facing)).is_empty())
        };
        if !may_face(Facing::Backward) {
            return Some(Facing::Forward);
        }
        (!may_face(Facing::Forward)).then_some(Facing::Backward)
    }

    /// For each run, the garments whose way is for a scheme to choose.
    pub fn undecided(&self) -> Vec<usize> {
        let count = |run: &SizeRun| {
            let is_wanted = run.parts.iter().any(|&part| self.left[part].total() > 0);
            let is_open = self.job.cloth.direction == Direction::Garment
                && is_wanted
                && self.forced_facing(run).is_none();
            let garments = run.garments.clone();
            garments
                .filter(|&it| is_open && self.dressing.facing_of(it).is_none())
                .count()
        };
        self.wardrobe.runs.iter().map(count).collect()
    }

    pub fn lots(&self, scheme: &Scheme) -> Lots {
        let pieces = self.pieces(scheme);
        if !self.job.cloth.fabric.is_doubled() {
            return pieces;
        }
        let mut lots = Lots::new();
        for (lot, count) in pieces {
            let halves = self.halves(lot, count.total(), scheme);
            let per_whole = 1 + usize::from(self.job.parts[lot.part].uses_both_plies());
            let wholes = (count.total() - halves).div_ceil(per_whole);
            for (on_fold, drawn) in [(false, wholes), (true, halves)] {
                if drawn > 0 {
                    lots.insert(Lot { on_fold, ..lot }, HandCounts { drawn, mirrored: 0 });
                }
            }
        }
        lots
    }

    /// Whether the lots cut more than one piece too many of some part, as when garments that face opposite ways
    /// would have to share a placement.
    pub fn has_excess(&self, lots: &Lots) -> bool {
        let mut cut = vec![0; self.left.len()];
        for (lot, count) in lots {
            let copy = Placement {
                part: lot.part,
                on_fold: lot.on_fold,
                ..Placement::default()
            };
            cut[lot.part] += count.total() * self.job.pieces_cut(&copy);
        }
        cut.iter()
            .zip(&self.left)
            .any(|(&cut, left)| cut > left.total() + 1)
    }

    fn halves(&self, lot: Lot, pieces: usize, scheme: &Scheme) -> usize {
        let job = self.job;
        if lot.fold_angles(job).is_empty() {
            return 0;
        }
        let part = &job.parts[lot.part];
        let across = part.drawing.bounds.height() + 2.0 * (job.margin + part.buffer);
        if across > job.stock.width() {
            return pieces;
        }
        let share = scheme.on_fold.get(lot.part).copied().unwrap_or_default();
        pieces % 2 + 2 * share.of_wholes(pieces / 2)
    }

    /// The pieces that are left, by the way that they face.
    fn pieces(&self, scheme: &Scheme) -> Lots {
        let mut pieces = Lots::new();
        let mut left = self.left.clone();
        if self.job.cloth.direction == Direction::Garment {
            for (place, run) in self.wardrobe.runs.iter().enumerate() {
                let backward = scheme.backward.get(place).copied().unwrap_or(0);
                self.complete_garments(run, backward, &mut left, &mut pieces);
            }
        }
        let facing = (self.job.cloth.direction == Direction::One).then_some(Facing::Forward);
        for (part, count) in left.into_iter().enumerate() {
            if count.total() > 0 {
                pieces.insert(whole(part, facing), count);
            }
        }
        pieces
    }

    fn complete_garments(
        &self,
        run: &SizeRun,
        mut backward: usize,
        left: &mut [HandCounts],
        pieces: &mut Lots,
    ) {
        let forced = self.forced_facing(run);
        for garment in run.garments.clone() {
            let facing = match self.dressing.facing_of(garment).or(forced) {
                Some(facing) => facing,
                None if backward == 0 => Facing::Forward,
                None => {
                    backward -= 1;
                    Facing::Backward
                }
            };
            for &part in &run.parts {
                let mut held = self.dressing.held_by(garment, part);
                let left = &mut left[part];
                while held.total() < self.wardrobe.per_garment[part] && left.total() > 0 {
                    let lacks_mirrored = held.mirrored < held.drawn && left.mirrored > 0;
                    let mirrored = lacks_mirrored || left.drawn == 0;
                    held.add(mirrored);
                    left.remove(mirrored);
                    pieces
                        .entry(whole(part, Some(facing)))
                        .or_default()
                        .add(mirrored);
                }
            }
        }
    }
}

fn whole(part: usize, facing: Option<Facing>) -> Lot {
    Lot {
        part,
        facing,
        on_fold: false,
    }
}

fn pieces_left(
    job: &Job,
    part: usize,
    placed: HandCounts,
    wanted: Option<HandCounts>,
) -> HandCounts {
    let part = &job.parts[part];
    if part.mirror == Mirror::Pairs && !job.cloth.fabric.is_doubled() {
        let of_hand = |mirrored| {
            let most = wanted.map_or(part.copies_allowed(mirrored), |it| it.of(mirrored));
            most.saturating_sub(placed.of(mirrored))
        };
        return HandCounts {
            drawn: of_hand(false),
            mirrored: of_hand(true),
        };
    }
    let most = wanted.map_or(part.quantity, |it| it.total().min(part.quantity));
    HandCounts {
        drawn: most.saturating_sub(placed.total()),
        mirrored: 0,
    }
}
