//! Gathers the warnings about a drawing, and keeps one kind from drowning the rest.

use crate::geometry::Pos;
use crate::import::warning::{Finding, Oddity, OddityKind, Warning};
use std::collections::BTreeMap;

/// Of one kind of oddity, so many are given one by one. The rest are counted.
const LISTED: usize = 20;

#[derive(Default)]
pub(crate) struct Notes {
    warnings: Vec<Warning>,
    counts: BTreeMap<OddityKind, usize>,
}

impl Notes {
    pub fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning);
    }

    pub fn warn_all(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        self.warnings.extend(warnings);
    }

    /// `at` is in job units.
    pub fn point_out(&mut self, at: Pos, oddity: Oddity) {
        self.point_out_with(oddity.kind(), at, || oddity);
    }

    /// For an oddity whose facts are costly to find: `describe` is called only if it will be listed.
    pub fn point_out_with(&mut self, kind: OddityKind, at: Pos, describe: impl FnOnce() -> Oddity) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= LISTED {
            let oddity = describe();
            self.warn(Warning::Odd { oddity, at });
        }
    }

    pub fn finish(mut self) -> Vec<Finding> {
        for (kind, total) in self.counts {
            if total > LISTED {
                let count = total - LISTED;
                self.warnings.push(Warning::MoreOddities { count, kind });
            }
        }
        self.warnings.into_iter().map(Finding::from).collect()
    }
}
