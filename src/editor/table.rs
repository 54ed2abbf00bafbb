//! The sheets side by side, as the operator sees them.

use crate::geometry::{Pos, Rect, Vec2};
use crate::model::{Job, Layout, Placement, Stock, StockSheet};

/// Between sheets, as a share of the width.
const GAP: f64 = 0.08;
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
        }
    }

    pub fn on_table(&self) -> Rect {
        self.bounds + self.offset
    }

    /// Along the table. Negative within the slot.
    fn distance_to(&self, at: Pos) -> f64 {
        let bounds = self.on_table();
        (bounds.x0 - at.x).max(at.x - bounds.x1)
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
    if layout.placements.len() < job.copies() {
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

pub(crate) fn slots(job: &Job, layout: &Layout) -> Vec<Slot> {
    let stock = &job.stock;
    if let Some(roll) = stock.as_roll() {
        let shown = Rect::new(0.0, 0.0, roll_end(job, layout), roll.width);
        vec![Slot::only(shown)]
    } else if stock.has_sheets() {
        sheet_slots(stock, layout)
    } else if stock.is_set() {
        vec![Slot::only(stock.bounds(0))]
    } else {
        Vec::new()
    }
}

/// The sheets in play, then one spare of each item that is left. Any of the spares may become the next sheet.
fn sheet_slots(stock: &Stock, layout: &Layout) -> Vec<Slot> {
    let in_play = layout.items_in_play(stock);
    let mut row = Row::new(stock, in_play.len());
    for item in in_play {
        row.lay(item);
    }
    for item in 0..stock.item_count() {
        if row.laid[item] < stock.supply(item) {
            row.lay(item);
        }
    }
    row.slots
}

/// Lays sheets from left to right.
struct Row<'a> {
    stock: &'a Stock,
    /// The sheets after this many are spares.
    in_play: usize,
    /// How many of each item lie in the row.
    laid: Vec<usize>,
    next_x: f64,
    slots: Vec<Slot>,
}

impl<'a> Row<'a> {
    fn new(stock: &'a Stock, in_play: usize) -> Self {
        Self {
            stock,
            in_play,
            laid: vec![0; stock.item_count()],
            next_x: 0.0,
            slots: Vec::new(),
        }
    }

    fn lay(&mut self, item: usize) {
        let bounds = self.stock.bounds(item);
        let ordinal = self.laid[item];
        self.slots.push(Slot {
            sheet: self.slots.len().min(self.in_play),
            item,
            stock_sheet: StockSheet { item, ordinal },
            bounds,
            offset: Vec2::new(self.next_x, 0.0),
            spare: self.slots.len() >= self.in_play,
        });
        self.laid[item] += 1;
        self.next_x += bounds.width() + GAP * self.stock.width();
    }
}

pub(crate) fn slot_nearest(slots: &[Slot], at: Pos) -> Option<usize> {
    let distance = |index: usize| slots[index].distance_to(at);
    (0..slots.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

pub(crate) fn offset_of(slots: &[Slot], sheet: usize) -> Vec2 {
    slots.get(sheet).map_or(Vec2::ZERO, |slot| slot.offset)
}

/// The topmost placement under a point of the table.
pub(crate) fn placement_at(job: &Job, layout: &Layout, slots: &[Slot], at: Pos) -> Option<usize> {
    let mut copies = layout.placements.iter();
    copies.rposition(|copy| covers(job, copy, at - offset_of(slots, copy.sheet)))
}

fn covers(job: &Job, copy: &Placement, on_sheet: Pos) -> bool {
    let drawing = &job.parts[copy.part].drawing;
    let local = copy.transform().inverse() * on_sheet;
    drawing.bounds.contains(local) && drawing.outline.contains(local)
}
