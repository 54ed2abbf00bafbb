//! One thread's quick way from two poses to their depth field.
//!
//! The cells of all the fields that the thread has met are numbered in one sequence, a field to each *slot*. A table of
//! pairs of poses turns an offset into such a number, with no lock and no hashing.
//!
//! Nothing here branches on a value read from a field, so the processor can work on several neighbours at once.

use super::field::Field;
use super::outlines::Outlines;
use super::pose::{FieldKey, FieldPose};
use crate::geometry::Vec2;
use rustc_hash::FxHashMap;
use std::hint::select_unpredictable;
use std::sync::Arc;

/// At most two to this power pairs of poses are kept at hand.
const PAIR_BITS: u32 = 18;

/// Whether the run is stopped.
pub(super) type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// A cell of one of the fields.
#[derive(Clone, Copy, Default)]
pub(super) struct Cell(u32);

// The first slot holds no real field, only these two cells.
impl Cell {
    /// All that is outside a field. It is free.
    const OUTSIDE: Self = Self(0);
    /// All of a field that there was no time to build. It counts as an overlap.
    const UNKNOWN: Self = Self(1);
}

/// The loss at the centre of a cell, as the upper half of an `f32`, so that more of them stay in the processor's cache.
#[derive(Clone, Copy, PartialEq)]
struct Price(u16);

impl Price {
    /// Of a cell that is wholly free.
    const FREE: Self = Self(0);
    /// Of a cell whose centre is free, though not all of it: next to nothing.
    const PARTLY_FREE: Self = Self(0x0100);

    fn of(loss: f32) -> Self {
        Self((loss.to_bits() >> 16) as u16)
    }

    #[inline(always)]
    fn loss(self) -> f32 {
        f32::from_bits(u32::from(self.0) << 16)
    }
}

/// A column or a row, plus one, as an affine function of the offset between two positions.
type Term = [f32; 2];

/// Where one pose, as it moves about another, falls in their field.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
struct Pair {
    per_x: Term,
    per_y: Term,
    at_zero: Term,
    /// Tells apart the pairs that share a place in the table; 0 where there is none.
    tag: u32,
    first_cell: u32,
}

impl Pair {
    fn new(field: &Field, fixed: &FieldPose, moving: &FieldPose, first_cell: u32) -> Self {
        let place = |x: f64, y: f64| {
            field.in_cells(to_field(fixed, moving, Vec2::new(x, y))) + Vec2::splat(BIAS.into())
        };
        let at_zero = place(0.0, 0.0);
        Self {
            per_x: term(place(1.0, 0.0) - at_zero),
            per_y: term(place(0.0, 1.0) - at_zero),
            at_zero: term(at_zero),
            tag: 0,
            first_cell,
        }
    }

    /// Sends every offset to the middle of [`Cell::UNKNOWN`]: column 1 and row 0 of the first slot.
    fn unknown() -> Self {
        Self {
            at_zero: [1.5 + BIAS as f32, 0.5 + BIAS as f32],
            ..Self::default()
        }
    }

    /// The column (axis 0) or the row (axis 1). Outside the field it is too great to be either.
    #[inline(always)]
    fn line(&self, axis: usize, offset: Vec2) -> u32 {
        let moved = self.per_x[axis] * offset.x as f32 + self.per_y[axis] * offset.y as f32;
        whole_part(moved + self.at_zero[axis]).wrapping_sub(BIAS)
    }
}

pub(super) struct Depths<'a> {
    pub outlines: &'a Outlines<'a>,
    pairs: Box<[Pair]>,
    slots: FxHashMap<FieldKey, u32>,
    /// By slot.
    fields: Vec<Arc<Field>>,
    /// By cell.
    prices: Vec<Price>,
    /// A field has two to this power cells along each side.
    side_bits: u32,
    pose_count: usize,
    /// How many purges of the shared cache it has followed.
    purges: usize,
    stop: Stop<'a>,
    /// Whether a stop has made it pass off a pair as overlapping.
    pub has_guessed: bool,
}

impl<'a> Depths<'a> {
    pub fn new(outlines: &'a Outlines<'a>, stop: Stop<'a>) -> Self {
        let all_pairs = outlines.pose_count.pow(2).next_power_of_two();
        let mut depths = Self {
            outlines,
            pairs: vec![Pair::default(); all_pairs.min(1 << PAIR_BITS)].into(),
            slots: FxHashMap::default(),
            fields: Vec::new(),
            prices: Vec::new(),
            side_bits: outlines.field_side.ilog2(),
            pose_count: outlines.pose_count,
            purges: outlines.purges(),
            stop,
            has_guessed: false,
        };
        depths.keep_only_first_slot();
        depths
    }

    /// The same depths, with nothing at hand yet.
    pub fn afresh(&self) -> Self {
        Self::new(self.outlines, self.stop)
    }

    /// A purge of the shared cache frees no memory while a thread still holds the fields, so each thread follows suit.
    ///
    /// Call this only between moves: no [`Cell`] from before may be used after it.
    #[inline]
    pub fn drop_purged(&mut self) {
        let purges = self.outlines.purges();
        if purges != self.purges {
            self.purges = purges;
            self.pairs.fill(Pair::default());
            self.keep_only_first_slot();
        }
    }

    #[cold]
    fn keep_only_first_slot(&mut self) {
        self.slots.clear();
        self.fields = vec![Arc::new(Field::unknown())];
        self.prices = vec![Price::FREE; 1 << self.cell_bits()];
        self.prices[Cell::UNKNOWN.0 as usize] = Price::PARTLY_FREE;
    }

    /// A field has two to this power cells.
    #[inline(always)]
    fn cell_bits(&self) -> u32 {
        2 * self.side_bits
    }

    /// The cell for `moving` when its position is `offset` from that of `fixed`.
    #[inline(always)]
    pub fn cell(&mut self, fixed: &FieldPose, moving: &FieldPose, offset: Vec2) -> Cell {
        let place = self.bring_to_hand(fixed, moving);
        let pair = &self.pairs[place];
        let column = pair.line(0, offset);
        let row = pair.line(1, offset);
        let is_inside = (column | row) >> self.side_bits == 0;
        let cell = pair.first_cell | row << self.side_bits | column;
        Cell(select_unpredictable(is_inside, cell, Cell::OUTSIDE.0))
    }

    /// Returns the pair's place in the table, where it may have ousted another.
    #[inline(always)]
    fn bring_to_hand(&mut self, fixed: &FieldPose, moving: &FieldPose) -> usize {
        let number = moving.number as usize * self.pose_count + fixed.number as usize;
        let place = number & ((1 << PAIR_BITS) - 1);
        let tag = (number >> PAIR_BITS) as u32 + 1;
        if self.pairs[place].tag != tag {
            self.fetch(fixed, moving, place, tag);
        }
        place
    }

    #[cold]
    fn fetch(&mut self, fixed: &FieldPose, moving: &FieldPose, place: usize, tag: u32) {
        let pair = match self.slot(fixed, moving) {
            Some(slot) => {
                let field = &self.fields[slot as usize];
                Pair::new(field, fixed, moving, slot << self.cell_bits())
            }
            None => Pair::unknown(),
        };
        self.pairs[place] = Pair { tag, ..pair };
    }

    /// `None` for a new field once the run is stopped, since building one takes time.
    fn slot(&mut self, fixed: &FieldPose, moving: &FieldPose) -> Option<u32> {
        let key = FieldKey::of(fixed, moving);
        if let Some(&slot) = self.slots.get(&key) {
            return Some(slot);
        }
        if (self.stop)() {
            self.has_guessed = true;
            return None;
        }
        Some(self.add_field(key, fixed.penalty * moving.penalty))
    }

    /// Returns its slot.
    fn add_field(&mut self, key: FieldKey, penalty: f32) -> u32 {
        let slot = self.fields.len() as u32;
        let field = self.outlines.field(key);
        let base_depth = self.outlines.base_depth as f32;
        self.prices
            .extend(field.centre_depths().map(|depth| match depth {
                None => Price::FREE,
                Some(0.0) => Price::PARTLY_FREE,
                Some(depth) => Price::of(penalty * (depth + base_depth)),
            }));
        self.fields.push(field);
        self.slots.insert(key, slot);
        debug_assert_eq!(self.prices.len(), self.fields.len() << self.cell_bits());
        slot
    }

    /// The loss at the cell's centre, which is good enough to rank random places.
    #[inline(always)]
    pub fn rough_loss(&self, cell: Cell) -> f32 {
        self.prices[cell.0 as usize].loss()
    }

    #[inline(always)]
    pub fn is_free(&self, cell: Cell) -> bool {
        self.prices[cell.0 as usize] == Price::FREE
    }

    /// How `moving` gets out of `fixed`, in a cell that is not free. Zero if they do not overlap.
    #[inline(always)]
    pub fn way_out(&self, cell: Cell, fixed: &FieldPose, moving: &FieldPose, offset: Vec2) -> Vec2 {
        let slot = cell.0 >> self.cell_bits();
        let cell_in_field = cell.0 & ((1 << self.cell_bits()) - 1);
        let at = to_field(fixed, moving, offset);
        let way = self.fields[slot as usize].way_out(cell_in_field as usize, at);
        let axis = field_axis(fixed, moving);
        axis * way.x + axis.turn_90() * way.y
    }
}

/// The x axis of a pair's field, on the strip. A field is kept for one order of the pair; the other sees it turned half round.
#[inline(always)]
fn field_axis(fixed: &FieldPose, moving: &FieldPose) -> Vec2 {
    let in_order = fixed.outline <= moving.outline;
    let (first, sign) = select_unpredictable(in_order, (fixed, 1.0), (moving, -1.0));
    first.direction * sign
}

/// From the offset between two positions to the point in their field.
#[inline(always)]
fn to_field(fixed: &FieldPose, moving: &FieldPose, offset: Vec2) -> Vec2 {
    let axis = field_axis(fixed, moving);
    let apart = offset + moving.origin - fixed.origin;
    Vec2::new(axis.dot(apart), axis.cross(apart))
}

fn term(vector: Vec2) -> Term {
    [vector.x as f32, vector.y as f32]
}

/// Added to every coordinate in `at_zero`, since [`whole_part`] works only from 1 up.
const BIAS: u32 = 1;

/// Rounds down a value from 1 to 256. Any other gives 0 or at least 256. A cast costs more, since it saturates.
#[inline(always)]
fn whole_part(value: f32) -> u32 {
    // Beside this number, an `f32` has just eight bits left for the fraction.
    const SHIFT: f32 = 32_768.0;
    (value + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) >> 8
}
