//! Where the parts lie.

use super::errors::job::JobError;
use super::errors::{Error, Remedy, Result, require};
use super::id::{CopyId, Identity};
use super::job::{Job, MAX_COPIES};
use super::part::HandCounts;
use super::placement::Placement;
use super::stock::{Defect, Stock, StockSheet};
use super::units::Unit;
use crate::geometry::Rect;
use std::collections::{BTreeSet, HashMap, HashSet};

/// More than a job may want, so that the check can name the surplus.
const MAX_PLACEMENTS: usize = 2 * MAX_COPIES;
/// In grid steps.
const FARTHEST_PLACED: f64 = 1e15;
const MAX_ROTATION: f64 = 1e6;

/// Placements of a [`Job`]'s parts on its stock.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub(crate) placements: Vec<Placement>,
    /// Each sheet's item, as a place in the stock. A sheet past the end is of the first item.
    pub(crate) sheet_items: Vec<usize>,
}

impl Layout {
    pub(crate) fn of(placements: Vec<Placement>) -> Self {
        Self {
            placements,
            sheet_items: Vec::new(),
        }
    }

    /// Every placed copy.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The true extent of the parts plus the margin, on the last sheet.
    ///
    /// # Panics
    /// If it is not a layout of this job.
    pub fn length(&self, job: &Job) -> f64 {
        self.length_on(job, self.sheet_count().saturating_sub(1))
    }

    /// Part area over used stock area, from 0 to 1. A sheet with any part on it counts whole.
    ///
    /// # Panics
    /// If it is not a layout of this job.
    pub fn density(&self, job: &Job) -> f64 {
        let used = self.used_area(job);
        if used > 0.0 {
            self.part_area(job) / used
        } else {
            0.0
        }
    }

    /// What its sheets, or its length of a roll, cost. `None` if none of them has a price.
    pub(crate) fn price(&self, job: &Job) -> Option<f64> {
        let price_of = |sheet| job.stock.items.get(self.item_of(sheet))?.price;
        let prices = self.used_sheets().into_iter().filter_map(price_of);
        let sum = prices.reduce(|sum, price| sum + price)?;
        let metres = job
            .stock
            .is_roll()
            .then(|| self.length(job) / Unit::M.millimetres());
        Some(sum * metres.unwrap_or(1.0) * job.cloth.lengths_spread() as f64)
    }

    pub(crate) fn length_on(&self, job: &Job, sheet: usize) -> f64 {
        self.on(sheet)
            .map(|copy| copy.bounds(job).x1 + job.margin + job.parts[copy.part].buffer)
            .reduce(f64::max)
            .unwrap_or(0.0)
    }

    pub(crate) fn on(&self, sheet: usize) -> impl Iterator<Item = &Placement> {
        let placements = self.placements.iter();
        placements.filter(move |placement| placement.sheet == sheet)
    }

    pub(crate) fn sheet_count(&self) -> usize {
        let sheets = self.placements.iter().map(|placement| placement.sheet);
        sheets.max().map_or(0, |last| last + 1)
    }

    /// The sheets that hold a part, in order.
    pub(crate) fn used_sheets(&self) -> Vec<usize> {
        let sheets = self.placements.iter().map(|placement| placement.sheet);
        BTreeSet::from_iter(sheets).into_iter().collect()
    }

    pub(crate) fn item_of(&self, sheet: usize) -> usize {
        self.sheet_items.get(sheet).copied().unwrap_or(0)
    }

    pub(crate) fn set_item(&mut self, sheet: usize, item: usize) {
        if self.sheet_items.len() <= sheet {
            self.sheet_items.resize(sheet + 1, 0);
        }
        self.sheet_items[sheet] = item;
    }

    /// Moves each sheet whose item the stock has lost to the last one that it has.
    pub(crate) fn clamp_items(&mut self, stock: &Stock) {
        for item in &mut self.sheet_items {
            *item = (*item).min(stock.item_count() - 1);
        }
    }

    /// For a job that has some of the same parts, in other places. Copies of the rest are dropped.
    pub(crate) fn follow_parts(&mut self, old: &Job, new: &Job) {
        let places: HashMap<_, usize> = new.parts.iter().map(|part| part.id()).zip(0..).collect();
        let renumbered = |copy: &Placement| {
            let part = *places.get(&old.parts[copy.part].id())?;
            Some(Placement { part, ..*copy })
        };
        self.placements = self.placements.iter().filter_map(renumbered).collect();
    }

    /// Renumbers the sheets so that no empty one lies before a used one. Sheets with defects of their own keep their order.
    pub(crate) fn close_up_sheets(&mut self, stock: &Stock) {
        let used = self.used_sheets();
        let is_marked = |sheet| {
            let item = stock.items.get(self.item_of(sheet));
            item.is_some_and(|item| item.marked_sheets() > 0)
        };
        let stays = |&sheet: &usize| used.binary_search(&sheet).is_ok() || is_marked(sheet);
        let kept: Vec<usize> = (0..self.sheet_count()).filter(stays).collect();
        if kept.len() == self.sheet_count() {
            return;
        }
        self.sheet_items = kept.iter().map(|&sheet| self.item_of(sheet)).collect();
        for placement in &mut self.placements {
            placement.sheet = kept.partition_point(|&sheet| sheet < placement.sheet);
        }
    }

    /// Which of the stock's sheets this one is.
    pub(crate) fn stock_sheet(&self, sheet: usize) -> StockSheet {
        let item = self.item_of(sheet);
        let earlier = (0..sheet).filter(|&other| self.item_of(other) == item);
        StockSheet {
            item,
            ordinal: earlier.count(),
        }
    }

    pub(crate) fn defects_on<'a>(&self, job: &'a Job, sheet: usize) -> Vec<&'a Defect> {
        // Finding the sheet's ordinal takes a pass over those before it.
        match job.stock.items.get(self.item_of(sheet)) {
            Some(item) if !item.defects.is_empty() => {
                job.stock.defects_on(self.stock_sheet(sheet)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The items of its sheets, and then of as many more as it takes to hold every marked defect.
    pub(crate) fn items_in_play(&self, stock: &Stock) -> Vec<usize> {
        let mut items: Vec<usize> = (0..self.sheet_count())
            .map(|sheet| self.item_of(sheet))
            .collect();
        for (place, item) in stock.items.iter().enumerate() {
            let taken = items.iter().filter(|&&taken| taken == place).count();
            let more = item.marked_sheets().saturating_sub(taken);
            items.extend(std::iter::repeat_n(place, more));
        }
        items
    }

    /// The sheet's box; for a roll, as far as it is used.
    pub(crate) fn sheet_bounds(&self, job: &Job, sheet: usize) -> Rect {
        let mut bounds = job.stock.bounds(self.item_of(sheet));
        if job.stock.is_roll() {
            bounds.x1 = self.length_on(job, sheet).max(0.0);
        }
        bounds
    }

    pub(crate) fn part_area(&self, job: &Job) -> f64 {
        self.placements
            .iter()
            .map(|placement| placement.drawing(job).area)
            .sum()
    }

    pub(crate) fn used_area(&self, job: &Job) -> f64 {
        if let Some(roll) = job.stock.as_roll() {
            return roll.width * self.length(job);
        }
        self.used_sheets()
            .into_iter()
            .map(|sheet| job.stock.area(self.item_of(sheet)))
            .sum()
    }

    /// The placed copies of each part.
    pub(crate) fn hand_counts(&self, job: &Job) -> Vec<HandCounts> {
        let mut counts = vec![HandCounts::default(); job.parts.len()];
        for placement in &self.placements {
            job.count(placement, &mut counts[placement.part]);
        }
        counts
    }

    /// How many of the job's copies it cuts. On doubled cloth that is more than its placements.
    pub(crate) fn placed(&self, job: &Job) -> usize {
        if !job.cloth.fabric.is_doubled() {
            return self.placements.len();
        }
        job.copies() - self.remaining(job).into_iter().sum::<usize>()
    }

    /// For each part, the pieces that doubled cloth gives beyond those that are ordered.
    pub(crate) fn surplus(&self, job: &Job) -> Vec<usize> {
        let mut cut = vec![0; job.parts.len()];
        for copy in &self.placements {
            let is_cut_twice = job.cloth.fabric.is_doubled() && !copy.on_fold;
            cut[copy.part] += 1 + usize::from(is_cut_twice);
        }
        for (place, placed) in self.hand_counts(job).into_iter().enumerate() {
            cut[place] -= placed.total().min(job.parts[place].quantity);
        }
        cut
    }

    /// For each part, how many copies are still to be placed.
    pub(crate) fn remaining(&self, job: &Job) -> Vec<usize> {
        job.parts
            .iter()
            .zip(self.hand_counts(job))
            .map(|(part, placed)| part.quantity.saturating_sub(placed.total()))
            .collect()
    }

    /// Gives a fresh id to each copy that has none, or that shares one with an earlier copy.
    pub(crate) fn identify_copies(&mut self) {
        let mut taken = HashSet::from([CopyId::default()]);
        for placement in &mut self.placements {
            if !taken.insert(placement.id()) {
                placement.identity = Identity(CopyId::fresh());
            }
        }
    }

    /// Whether this can be a layout of the job at all. [`super::Checker`] says whether it is a good one.
    pub(crate) fn validate(&self, job: &Job) -> Result<()> {
        require!(
            self.placements.len() <= MAX_PLACEMENTS,
            JobError::TooManyPlacements {
                limit: MAX_PLACEMENTS
            }
        );
        if !self.placements.is_empty() && !job.stock.is_set() {
            let error = Error::new(JobError::PlacementsWithoutStock);
            return Err(error.with_remedy(Remedy::GiveStock));
        }
        let reach = FARTHEST_PLACED / job.grid().scale;
        for (number, placement) in self.placements.iter().enumerate() {
            validate_placement(job, number, placement, reach)?;
        }
        for &item in &self.sheet_items {
            require!(item < job.stock.item_count(), JobError::NoSuchStockItem);
        }
        Ok(())
    }
}

fn validate_placement(job: &Job, number: usize, placement: &Placement, reach: f64) -> Result<()> {
    require!(
        placement.part < job.parts.len(),
        JobError::NoSuchPart {
            placement: number,
            part: placement.part,
            parts: job.parts.len()
        }
    );
    require!(
        placement.sheet < MAX_COPIES,
        JobError::SheetPastLimit {
            placement: number,
            sheet: placement.sheet,
            limit: MAX_COPIES
        }
    );
    let is_near = placement.x.abs() < reach && placement.y.abs() < reach;
    require!(
        is_near && placement.rotation.abs() < MAX_ROTATION,
        JobError::PlacementOutOfRange { placement: number }
    );
    Ok(())
}
