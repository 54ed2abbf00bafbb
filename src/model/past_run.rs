//! A run that has ended, and how it differs from another.

use super::job::Job;
use super::layout::Layout;
use super::part::Part;
use super::settings::Settings;
use super::summary::Summary;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PastRun {
    /// The solver, or the task where that says more.
    pub method: String,
    /// Its place in the project.
    pub material: usize,
    pub settings: Settings,
    pub job: Arc<Job>,
    pub layout: Arc<Layout>,
    pub summary: Summary,
    pub seconds: f64,
    pub optimal: bool,
}

/// Something that a run was given, which an earlier one was not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Difference {
    Method,
    Time,
    Seed,
    Resolution,
    Order,
    Stock,
    Spacing,
    Margin,
    Quantities,
    Rotations,
    Flipping,
    Cloth,
    Pins,
}

impl PastRun {
    pub fn differences_from(&self, earlier: &Self) -> Vec<Difference> {
        let own = &self.settings;
        let other = &earlier.settings;
        let parts_differ = |differ: fn(&Part, &Part) -> bool| {
            let mut pairs = self.job.parts.iter().zip(&earlier.job.parts);
            pairs.any(|(now, before)| differ(now, before))
        };
        let has_other_counts = self.summary.wanted != earlier.summary.wanted
            || parts_differ(|now, before| now.quantity != before.quantity);
        let has_other_angles = parts_differ(|now, before| {
            now.rotations != before.rotations || now.tilt != before.tilt
        });
        let has_other_hands = parts_differ(|now, before| now.mirror != before.mirror);
        let comparisons = [
            (Difference::Method, self.method != earlier.method),
            (Difference::Time, own.time_limit() != other.time_limit()),
            (Difference::Seed, own.seed != other.seed),
            (Difference::Resolution, own.resolution != other.resolution),
            (Difference::Order, own.order != other.order),
            (Difference::Stock, self.job.stock != earlier.job.stock),
            (Difference::Spacing, self.job.spacing != earlier.job.spacing),
            (Difference::Margin, self.job.margin != earlier.job.margin),
            (Difference::Quantities, has_other_counts),
            (Difference::Rotations, has_other_angles),
            (Difference::Flipping, has_other_hands),
            (Difference::Cloth, self.job.cloth != earlier.job.cloth),
            (Difference::Pins, self.pins() != earlier.pins()),
        ];
        let differing = comparisons.into_iter().filter(|(_, differs)| *differs);
        differing.map(|(difference, _)| difference).collect()
    }

    pub fn pins(&self) -> usize {
        let placements = self.layout.placements.iter();
        placements.filter(|copy| copy.pinned).count()
    }
}
