//! The sheets side by side, as the operator sees them.

use super::folding::{Folding, equal_sheets, stand_ins};
use super::state::State;
use super::worker::Same;
use crate::geometry::{Pos, Rect, Vec2};
use crate::model::names::short_names;
use crate::model::{Job, Layout, Placement, Stock, StockSheet, Summary, Wardrobe};
use std::cell::RefCell;
use std::sync::Arc;

/// Between sheets, as a share of the width.
const GAP: f64 = 0.08;
/// Between rows, which leaves room for the sheets' names.
const ROW_GAP: f64 = 0.16;
/// Sheets wrap into rows so that they best fill a view of this shape.
const VIEW_ASPECT: f64 = 1.35;
/// An open roll is shown long enough to hold the job at this density.
const LOOSE_DENSITY: f64 = 0.65;

/// One sheet's place on the table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub sheet: usize,
    /// What the sheet is of, as a place in the stock.
    pub item: usize,
    pub stock_sheet: StockSheet,
    /// In the sheet's own coordinates.
    pub bounds: Rect,
    /// From those to the table's.
    pub offset: Vec2,
    /// A sheet that comes into use when a part is put on it.
    pub spare: bool,
    /// How many equal sheets it stands for, with itself.
    pub count: usize,
}

impl Slot {
    fn only(bounds: Rect) -> Self {
        Self {
            sheet: 0,
            item: 0,
            stock_sheet: StockSheet::default(),
            bounds,
            offset: Vec2::ZERO,
            spare: false,
            count: 1,
        }
    }

    pub fn on_table(&self) -> Rect {
        self.bounds + self.offset
    }

    /// 0 within the slot.
    fn distance_to(&self, at: Pos) -> f64 {
        let bounds = self.on_table();
        let along = (bounds.x0 - at.x).max(at.x - bounds.x1).max(0.0);
        let across = (bounds.y0 - at.y).max(at.y - bounds.y1).max(0.0);
        along.hypot(across)
    }
}

/// Brings a sheet into use as one of `item`. Those that are shown before it for their defects alone come into use too,
/// and keep their items.
pub(super) fn claim_sheet(layout: &mut Layout, stock: &Stock, sheet: usize, item: usize) {
    let mut items = layout.items_in_play(stock);
    items.resize(sheet, 0);
    items.push(item);
    for (sheet, item) in items.into_iter().enumerate() {
        if layout.item_of(sheet) != item {
            layout.set_item(sheet, item);
        }
    }
}

/// Of every copy that the job asks for.
pub(super) fn wanted_area(job: &Job) -> f64 {
    let parts = job.parts.iter();
    parts
        .map(|part| part.drawing.area * part.quantity as f64)
        .sum()
}

/// How much of a roll to show: all of a limited one, or enough of an open one for the whole job.
pub(crate) fn roll_end(job: &Job, layout: &Layout) -> f64 {
    if let Some(length) = job.stock.as_roll().and_then(|roll| roll.max_length) {
        return length;
    }
    let width = job.stock.width();
    let mut end = layout.length(job) * 1.04 + 0.1 * width;
    if layout.placed(job) < job.copies() {
        end = end.max(ample_length(job));
    }
    end.max(0.5 * width)
}

fn ample_length(job: &Job) -> f64 {
    let parts = job.parts.iter();
    let sides = parts.map(|part| part.drawing.bounds.size().max_side());
    let longest = sides.fold(0.0, f64::max);
    let by_area = wanted_area(job) / job.stock.width() / LOOSE_DENSITY;
    by_area.max(1.2 * longest)
}

/// As the operator is shown it: "Sheet 1 × 12".
pub(crate) fn sheet_name(sheet: usize, count: usize) -> String {
    match count {
        1 => format!("Sheet {}", sheet + 1),
        _ => format!("Sheet {} × {count}", sheet + 1),
    }
}

#[derive(Default)]
pub(crate) struct Table {
    /// Row by row: the sheets that are shown, then one spare of each item that is left.
    pub slots: Vec<Slot>,
    /// The copies on those sheets, as places in the layout, in order.
    pub copies: Vec<usize>,
    /// Their boxes on the table, in the same order.
    pub boxes: Vec<Rect>,
    /// For each slot, the area of the parts on it.
    pub covered: Vec<f64>,
    pub summary: Summary,
    /// For each part.
    pub short_names: Vec<String>,
    pub wardrobe: Wardrobe,
    /// For each part, the copies that are still to be placed.
    pub remaining: Vec<usize>,
    /// The used sheets that are cut alike, however they are shown.
    pub equals: Vec<Vec<usize>>,
    /// For each sheet, the slot that shows it or stands for it.
    homes: Vec<usize>,
}

impl Table {
    pub fn of(state: &State, folding: Folding) -> Self {
        let job = state.job();
        let layout = state.layout();
        let mut table = Self::default();
        if let Some(roll) = job.stock.as_roll() {
            let shown = Rect::new(0.0, 0.0, roll_end(job, layout), roll.width);
            table.add(Slot::only(shown));
        } else if job.stock.has_sheets() {
            table = Self::of_sheets(state, folding);
        } else if job.stock.is_set() {
            table.add(Slot::only(job.stock.bounds(0)));
        }
        let is_shown = |&index: &usize| table.shows(layout.placements[index].sheet);
        table.copies = (0..layout.placements.len()).filter(is_shown).collect();
        table.measure(job, layout);
        table
    }

    /// What is too slow to work out for each frame.
    fn measure(&mut self, job: &Job, layout: &Layout) {
        self.covered = vec![0.0; self.slots.len()];
        for &index in &self.copies {
            let copy = &layout.placements[index];
            self.boxes
                .push(copy.bounds(job) + self.offset_of(copy.sheet));
            if let Some(&home) = self.homes.get(copy.sheet) {
                self.covered[home] += copy.drawing(job).area;
            }
        }
        self.summary = Summary::of(job, layout);
        self.short_names = short_names(&job.parts);
        self.wardrobe = Wardrobe::of(job);
        self.remaining = layout.remaining(job);
    }

    /// Lays the slots out in rows, from the top down. The first stays at the origin.
    fn wrap(&mut self, stock: &Stock) {
        let sizes = self.slots.iter().map(|slot| slot.bounds.size());
        let length = sizes.map(|size| size.width).fold(0.0, f64::max);
        let cell = Vec2::new(length, stock.widest_width())
            + Vec2::new(GAP, ROW_GAP) * stock.widest_width();
        let used = self.slots.iter().filter(|slot| !slot.spare).count().max(1);
        let extent = |columns: usize| {
            let height = used.div_ceil(columns) as f64 * cell.y;
            (columns as f64 * cell.x).max(VIEW_ASPECT * height)
        };
        let best = (1..=used)
            .rev()
            .min_by(|&a, &b| extent(a).total_cmp(&extent(b)));
        let columns = best.unwrap_or(1);
        for (number, slot) in self.slots.iter_mut().enumerate() {
            let column = (number % columns) as f64;
            let row = (number / columns) as f64;
            // A remnant's own coordinates are those that it was drawn at.
            slot.offset = Pos::new(column * cell.x, -row * cell.y) - slot.bounds.origin();
        }
    }

    /// All that is worth seeing: the spares only while there is something to put on them.
    pub fn extent(&self) -> Option<Rect> {
        let is_done = self.summary.placed > 0 && self.summary.is_complete();
        let slots = self.slots.iter().filter(|slot| !(slot.spare && is_done));
        slots.map(Slot::on_table).reduce(|all, one| all.union(one))
    }

    /// Any of the spares may become the next sheet.
    fn of_sheets(state: &State, folding: Folding) -> Self {
        let stock = &state.job().stock;
        let equals = equal_sheets(state);
        let stand_ins = match folding {
            Folding::EqualSheetsOnce => stand_ins(state, &equals),
            Folding::EverySheet => Vec::new(),
        };
        let in_play = state.layout().items_in_play(stock);
        let mut row = Row::new(stock, in_play.len());
        for (sheet, item) in in_play.into_iter().enumerate() {
            match stand_ins.get(sheet) {
                Some(&earlier) if earlier != sheet => row.pile(item, earlier),
                _ => row.lay(item),
            }
        }
        for item in 0..stock.item_count() {
            if row.laid[item] < stock.supply(item) {
                row.lay(item);
            }
        }
        row.table.wrap(stock);
        Self {
            equals,
            ..row.table
        }
    }

    fn add(&mut self, slot: Slot) {
        self.homes.push(self.slots.len());
        self.slots.push(slot);
    }

    /// The one that shows this sheet, or stands for it.
    pub fn slot_of(&self, sheet: usize) -> Option<&Slot> {
        Some(&self.slots[*self.homes.get(sheet)?])
    }

    pub fn used_sheets(&self) -> usize {
        self.equals.iter().map(Vec::len).sum()
    }

    /// `false` if another stands for it.
    pub fn shows(&self, sheet: usize) -> bool {
        self.slot_of(sheet)
            .is_none_or(|slot| slot.sheet >= sheet || slot.spare)
    }

    pub fn offset_of(&self, sheet: usize) -> Vec2 {
        self.slot_of(sheet).map_or(Vec2::ZERO, |slot| slot.offset)
    }

    pub fn slot_nearest(&self, at: Pos) -> Option<usize> {
        let distance = |index: usize| self.slots[index].distance_to(at);
        (0..self.slots.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }

    /// The topmost placement under a point of the table.
    pub fn placement_at(&self, state: &State, at: Pos) -> Option<usize> {
        let near = self.copies.iter().zip(&self.boxes);
        let near = near.filter(|(_, bounds)| bounds.contains(at));
        near.map(|(&index, _)| index).rfind(|&index| {
            let copy = &state.layout().placements[index];
            covers(state.job(), copy, at - self.offset_of(copy.sheet))
        })
    }
}

/// Lists the sheets, each in a slot or under an earlier one.
struct Row<'a> {
    stock: &'a Stock,
    /// The sheets after this many are spares.
    in_play: usize,
    /// How many of each item lie in the row.
    laid: Vec<usize>,
    table: Table,
}

impl<'a> Row<'a> {
    fn new(stock: &'a Stock, in_play: usize) -> Self {
        Self {
            stock,
            in_play,
            laid: vec![0; stock.item_count()],
            table: Table::default(),
        }
    }

    fn lay(&mut self, item: usize) {
        let bounds = self.stock.bounds(item);
        let ordinal = self.laid[item];
        let sheet = self.table.homes.len();
        self.table.add(Slot {
            sheet: sheet.min(self.in_play),
            item,
            stock_sheet: StockSheet { item, ordinal },
            bounds,
            offset: Vec2::ZERO,
            spare: sheet >= self.in_play,
            count: 1,
        });
        self.laid[item] += 1;
    }

    /// Puts the next sheet under an earlier one.
    fn pile(&mut self, item: usize, earlier: usize) {
        let home = self.table.homes[earlier];
        self.table.homes.push(home);
        self.table.slots[home].count += 1;
        self.laid[item] += 1;
    }
}

/// All that a table depends on.
#[derive(PartialEq)]
struct Key {
    job: Same<Job>,
    layout: Same<Layout>,
    selection: Vec<usize>,
    folding: Folding,
}

/// The last table, as finding the equal sheets is too slow for each frame.
#[derive(Default)]
pub(super) struct TableCache(RefCell<Option<(Key, Arc<Table>)>>);

impl TableCache {
    pub fn get(&self, state: &State, folding: Folding) -> Arc<Table> {
        let key = Key {
            job: Same(state.job().clone()),
            layout: Same(state.layout().clone()),
            selection: state.selection.clone(),
            folding,
        };
        let mut last = self.0.borrow_mut();
        last.take_if(|(known, _)| *known != key);
        let (_, table) = last.get_or_insert_with(|| (key, Arc::new(Table::of(state, folding))));
        table.clone()
    }
}

fn covers(job: &Job, copy: &Placement, on_sheet: Pos) -> bool {
    let drawing = copy.drawing(job);
    let local = copy.transform().inverse() * on_sheet;
    drawing.bounds.contains(local) && drawing.outline.contains(local)
}
