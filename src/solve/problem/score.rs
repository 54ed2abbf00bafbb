//! The objective: leave out as little area as can be, priority by priority, and then use as little stock.
//!
//! On one board, less stock is a shorter strip, and a [`Score`] is exact and cheap. Layouts that may lie on different
//! sheets have no strip in common, so a [`LayoutScore`] measures the stock itself.

use super::item::Item;
use super::kind::Kind;
use super::nesting::Problem;
use crate::model::{Job, Layout};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Less is better, field by field.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// The area left out, for each priority from the highest; empty if nothing is.
    pub missing: Vec<u128>,
    pub length: i64,
}

impl Score {
    pub fn with_length(&self, length: i64) -> Self {
        Self {
            missing: self.missing.clone(),
            length,
        }
    }

    /// The length at which a pass that hopes to match this may give up: `length`, or never while items are left out.
    pub fn give_up_at(&self, length: i64) -> i64 {
        if self.missing.is_empty() {
            length
        } else {
            i64::MAX
        }
    }
}

/// Less is better, field by field.
#[derive(PartialEq, PartialOrd)]
pub(crate) struct LayoutScore {
    /// The area left out, for each priority from the highest.
    pub missing: Vec<f64>,
    /// Rounded, since a sum of the same prices in another order differs in its last digits.
    pub cost: f32,
    stock_area: f32,
    length_on_last_sheet: f64,
}

impl LayoutScore {
    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.partial_cmp(other).unwrap_or(std::cmp::Ordering::Equal)
    }

    /// Of any layout, a solver's or not.
    pub fn of(job: &Job, layout: &Layout) -> Self {
        let mut missing = BTreeMap::new();
        for (part, copies) in job.parts.iter().zip(layout.remaining(job)) {
            let area = missing.entry(Reverse(part.priority)).or_insert(0.0);
            *area += part.drawing.area * copies as f64;
        }
        Self {
            missing: missing.into_values().collect(),
            cost: cost_of(job, layout) as f32,
            stock_area: layout.used_area(job) as f32,
            length_on_last_sheet: layout.length(job),
        }
    }
}

/// A roll costs by its length alone.
fn cost_of(job: &Job, layout: &Layout) -> f64 {
    if job.stock.is_roll() {
        return 0.0;
    }
    let costs = job.stock.costs();
    let sheets = layout.used_sheets().into_iter();
    sheets.map(|sheet| costs[layout.item_of(sheet)]).sum()
}

impl Problem {
    pub fn score(&self, items: &[Item]) -> Score {
        Score {
            missing: self.missing_areas(items),
            length: self.length(items),
        }
    }

    /// How far along the board the items and the pinned parts reach.
    pub fn length(&self, items: &[Item]) -> i64 {
        items
            .iter()
            .map(|item| item.at.x + self.pose(item).size.x)
            .fold(self.board.floor, i64::max)
    }

    fn missing_areas(&self, items: &[Item]) -> Vec<u128> {
        if items.len() >= self.copies() {
            return Vec::new();
        }
        let mut missing = vec![0; self.priorities.len()];
        for kind in &self.kinds {
            missing[self.tier(kind)] += kind.area as u128 * kind.count as u128;
        }
        for item in items {
            let kind = &self.kinds[item.kind];
            missing[self.tier(kind)] -= kind.area as u128;
        }
        missing
    }

    /// How many priorities are higher than the kind's.
    fn tier(&self, kind: &Kind) -> usize {
        self.priorities
            .partition_point(|&priority| priority > kind.priority)
    }
}
