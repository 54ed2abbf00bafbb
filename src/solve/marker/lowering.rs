//! From a job with cloth rules to a plain one that has a part for each lot, and from its layouts back.

use super::lots::{Lot, Lots, Needs};
use super::scheme::Scheme;
use crate::model::{
    Cloth, Direction, Fold, HandCounts, Job, Layout, Mirror, Part, Rotations, Wardrobe,
};
use std::sync::Arc;

/// The way back.
pub(crate) struct Lowering {
    /// As it was given.
    pub job: Arc<Job>,
    /// For each part of the plain job. Empty if the given one was plain already.
    lots: Vec<Lot>,
}

/// What a solver works on.
pub(crate) struct Lowered {
    pub job: Arc<Job>,
    pub start: Layout,
    /// The copies of each part that the layout is to have. `None`: as many as the job has.
    pub wanted: Option<Vec<HandCounts>>,
    pub lowering: Arc<Lowering>,
}

impl Lowered {
    /// With the cloth's rules left out of account.
    pub fn as_it_is(job: &Arc<Job>, start: &Layout, wanted: Option<&[HandCounts]>) -> Self {
        Self {
            job: job.clone(),
            start: start.clone(),
            wanted: wanted.map(Vec::from),
            lowering: Arc::new(Lowering {
                job: job.clone(),
                lots: Vec::new(),
            }),
        }
    }

    /// The start layout must be valid.
    pub fn new(
        job: &Arc<Job>,
        start: &Layout,
        wanted: Option<&[HandCounts]>,
        scheme: &Scheme,
    ) -> Self {
        if job.cloth.is_plain() {
            return Self::as_it_is(job, start, wanted);
        }
        let wardrobe = Wardrobe::of(job);
        let mut counts: Lots = Needs::new(job, &wardrobe, start, wanted).lots(scheme);
        for copy in &start.placements {
            counts
                .entry(Lot::of(job, copy))
                .or_default()
                .add(copy.mirrored);
        }
        let lots: Vec<Lot> = counts.keys().copied().collect();

        let mut start = start.clone();
        for copy in &mut start.placements {
            let own = Lot::of(job, copy);
            copy.part = lots.partition_point(|lot| *lot < own);
        }
        let plain = Job {
            parts: counts
                .iter()
                .map(|(&lot, &count)| part_for(job, lot, count))
                .collect(),
            cloth: Cloth::default(),
            ..Job::clone(job)
        };
        Self {
            job: Arc::new(plain),
            start,
            wanted: Some(counts.into_values().collect()),
            lowering: Arc::new(Lowering {
                job: job.clone(),
                lots,
            }),
        }
    }
}

fn part_for(job: &Job, lot: Lot, count: HandCounts) -> Part {
    let mut part = job.parts[lot.part].clone();
    if lot.on_fold {
        part.set_own_rotations(Rotations::Listed(lot.fold_angles(job)));
    } else if job.cloth.direction != Direction::Any {
        part.set_own_rotations(Rotations::Listed(part.napped_angles(lot.facing)));
    }
    // Doubled cloth gives both hands, whichever side is up.
    if job.cloth.fabric.is_doubled() && part.mirror == Mirror::Pairs {
        part.mirror = Mirror::Allowed;
    }
    part.quantity = part.least_quantity(count);
    part
}

impl Lowering {
    /// The place in the given job of a part of the plain one.
    pub fn origin_of(&self, part: usize) -> usize {
        self.lots.get(part).map_or(part, |lot| lot.part)
    }

    /// Where a part of the plain job must lie as a half. None, if it is whole.
    pub fn folds_of(&self, part: usize) -> &'static [Fold] {
        match self.lots.get(part) {
            Some(lot) if lot.on_fold => self.job.cloth.fabric.folds(),
            _ => &[],
        }
    }

    /// A layout of the plain job, as one of the given job.
    pub fn restore(&self, mut layout: Layout) -> Layout {
        for copy in &mut layout.placements {
            copy.part = self.origin_of(copy.part);
        }
        if self.job.has_garments() {
            layout.number_garments(&self.job);
        }
        layout
    }
}
