//! The schemes that are worth trying for a job.

use super::lots::Needs;
use super::scheme::{OnFold, Scheme};
use crate::model::{HandCounts, Job, Layout, Wardrobe};
use fastrand::Rng;
use std::collections::BTreeSet;

/// Of more than this, a sample is taken.
const MOST_SCHEMES: usize = 48;

/// The choices that are open.
struct Choices {
    /// For each run.
    undecided: Vec<usize>,
    /// For each part.
    shares: Vec<&'static [OnFold]>,
}

/// At least one. Those in which about half of the garments face each way come first.
pub(crate) fn schemes(job: &Job, start: &Layout, wanted: Option<&[HandCounts]>) -> Vec<Scheme> {
    if job.cloth.is_plain() {
        return vec![Scheme::default()];
    }
    let wardrobe = Wardrobe::of(job);
    let needs = Needs::new(job, &wardrobe, start, wanted);
    let choices = Choices::of(&needs);
    let has_defects = job.stock.items.iter().any(|item| !item.defects.is_empty());
    let is_reversible = start.placements.is_empty() && !has_defects;

    let mut seen = BTreeSet::new();
    let mut schemes = Vec::new();
    for mut scheme in choices.schemes() {
        // Turning every garment round only gives the same marker from its other end.
        if is_reversible {
            scheme.backward = choices.reversed(&scheme.backward).min(scheme.backward);
        }
        let lots = needs.lots(&scheme);
        let is_sound = !needs.has_excess(&lots);
        let key: Vec<_> = lots
            .into_iter()
            .map(|(lot, it)| (lot, it.total()))
            .collect();
        if is_sound && seen.insert(key) {
            schemes.push(scheme);
        }
    }
    let garments: usize = choices.undecided.iter().sum();
    schemes.sort_by_key(|scheme| garments.abs_diff(2 * scheme.backward.iter().sum::<usize>()));
    if schemes.is_empty() {
        schemes.push(Scheme::default());
    }
    schemes
}

impl Choices {
    fn of(needs: &Needs) -> Self {
        let shares = |part: usize| -> &'static [OnFold] {
            match needs.left[part].total() / 2 {
                wholes if wholes == 0 || !needs.job.may_lie_on_fold(part) => &[OnFold::Fewest],
                1 => &[OnFold::Fewest, OnFold::All],
                _ => &[OnFold::Fewest, OnFold::Some, OnFold::All],
            }
        };
        Self {
            undecided: needs.undecided(),
            shares: (0..needs.left.len()).map(shares).collect(),
        }
    }

    fn reversed(&self, backward: &[usize]) -> Vec<usize> {
        let runs = self.undecided.iter().zip(backward);
        runs.map(|(all, backward)| all - backward).collect()
    }

    /// `pick` chooses one of so many options, for each choice in turn.
    fn scheme(&self, mut pick: impl FnMut(usize) -> usize) -> Scheme {
        let backward = self.undecided.iter().map(|count| pick(count + 1)).collect();
        let on_fold = self.shares.iter().map(|it| it[pick(it.len())]).collect();
        Scheme { backward, on_fold }
    }

    fn schemes(&self) -> Vec<Scheme> {
        let mut count = 1_usize;
        self.scheme(|options| {
            count = count.saturating_mul(options);
            0
        });
        if count <= MOST_SCHEMES {
            return (0..count).map(|number| self.numbered(number)).collect();
        }
        let mut rng = Rng::with_seed(0);
        let mut sample = vec![
            self.scheme(|options| options / 2),
            self.scheme(|_| 0),
            self.scheme(|options| options - 1),
        ];
        sample.resize_with(MOST_SCHEMES, || self.scheme(|options| rng.usize(..options)));
        sample
    }

    fn numbered(&self, mut number: usize) -> Scheme {
        self.scheme(|options| {
            let digit = number % options;
            number /= options;
            digit
        })
    }
}
