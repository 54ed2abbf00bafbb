//! One thread's quick way from two poses to their depth field.
//!
//! Nothing here branches on a value read from a field, so the processor can work on several neighbours at once.

use super::field::Field;
use super::outlines::{FieldPose, Outlines};
use crate::geometry::Vec2;
use rustc_hash::FxHashMap;
use std::hint::select_unpredictable;
use std::sync::Arc;

/// At most two to this power pairs of poses are kept at hand.
const PAIR_BITS: u32 = 16;
/// The price of a cell whose centre is free, though not all of it.
const EDGE_PRICE: u16 = 0x0100;

/// Where one pose, as it moves about another, falls in their field.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Pair {
    /// Tells apart the pairs that share a place in the table; 0 where there is none.
    tag: u32,
    first_cell: u32,
    /// The column and the row, each plus one, as an affine function of the offset between the positions.
    map: [[f32; 2]; 3],
}

/// A cell of one of the fields.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cell(u32);

pub(crate) struct Depths<'a> {
    pub outlines: &'a Outlines<'a>,
    pairs: Box<[Pair]>,
    /// Where each field is in `fields`.
    slots: FxHashMap<u64, u32>,
    fields: Vec<Arc<Field>>,
    /// The loss at the centre of each cell of each field, as the upper half of an `f32`.
    prices: Vec<u16>,
    side_bits: u32,
    poses: usize,
    purges: usize,
    stop: &'a (dyn Fn() -> bool + Sync),
}

/// A field is kept for one order of each pair; the other order sees it turned half round.
#[inline(always)]
fn turn_to_field(fixed: &FieldPose, moving: &FieldPose) -> Vec2 {
    let (first, sign) = select_unpredictable(
        fixed.outline <= moving.outline,
        (fixed, 1.0),
        (moving, -1.0),
    );
    first.turn * sign
}

impl<'a> Depths<'a> {
    pub fn new(outlines: &'a Outlines<'a>, stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        let mut depths = Self {
            outlines,
            pairs: vec![
                Pair::default();
                outlines
                    .poses
                    .pow(2)
                    .next_power_of_two()
                    .min(1 << PAIR_BITS)
            ]
            .into(),
            slots: FxHashMap::default(),
            fields: Vec::new(),
            prices: Vec::new(),
            side_bits: outlines.side.ilog2(),
            poses: outlines.poses,
            purges: usize::MAX,
            stop,
        };
        depths.drop_purged();
        depths
    }

    /// Lets go of the fields if the shared cache has. No [`Cell`] from before may be used after it.
    pub fn drop_purged(&mut self) {
        if std::mem::replace(&mut self.purges, self.outlines.purges()) != self.purges {
            self.pairs.fill(Pair::default());
            self.slots.clear();
            // The first cell stands for all that is outside a field.
            self.fields = vec![Arc::new(Field::unknown())];
            self.prices = vec![0; 1 << (2 * self.side_bits)];
            self.prices[1] = EDGE_PRICE;
        }
    }

    /// Once the run is stopped no more fields are built, and what is unknown counts as an overlap.
    #[cold]
    fn fetch(&mut self, fixed: &FieldPose, moving: &FieldPose, tag: u32) -> Pair {
        let (key, toll) = (Outlines::key(fixed, moving), self.outlines.toll as f32);
        if !self.slots.contains_key(&key) && (self.stop)() {
            return Pair {
                tag,
                first_cell: 0,
                map: [[0.0; 2], [0.0; 2], [2.5, 1.5]],
            };
        }
        let slot = *self.slots.entry(key).or_insert_with(|| {
            let field = self.outlines.field(key);
            self.prices
                .extend(field.centre_depths().map(|depth| match depth {
                    None => 0,
                    Some(0.0) => EDGE_PRICE,
                    Some(depth) => {
                        ((fixed.mass * moving.mass * (depth + toll)).to_bits() >> 16) as u16
                    }
                }));
            self.fields.push(field);
            self.fields.len() as u32 - 1
        });
        let (field, turn) = (&self.fields[slot as usize], turn_to_field(fixed, moving));
        let place = |offset: Vec2| {
            let apart = offset + moving.origin - fixed.origin;
            field.in_cells(Vec2::new(turn.dot(apart), turn.cross(apart))) + Vec2::new(1.0, 1.0)
        };
        let zero = place(Vec2::ZERO);
        let map = [
            place(Vec2::new(1.0, 0.0)) - zero,
            place(Vec2::new(0.0, 1.0)) - zero,
            zero,
        ];
        Pair {
            tag,
            first_cell: slot << (2 * self.side_bits),
            map: map.map(|term| [term.x as f32, term.y as f32]),
        }
    }

    /// The cell for `moving` when its position is `offset` from that of `fixed`.
    #[inline(always)]
    pub fn cell(&mut self, fixed: &FieldPose, moving: &FieldPose, offset: Vec2) -> Cell {
        let number = moving.number as usize * self.poses + fixed.number as usize;
        let (place, tag) = (
            number & ((1 << PAIR_BITS) - 1),
            (number >> PAIR_BITS) as u32 + 1,
        );
        if self.pairs[place].tag != tag {
            self.pairs[place] = self.fetch(fixed, moving, tag);
        }
        let (
            Pair {
                first_cell, map, ..
            },
            x,
            y,
        ) = (&self.pairs[place], offset.x as f32, offset.y as f32);
        let along = |axis: usize| {
            whole_part(map[0][axis] * x + map[1][axis] * y + map[2][axis]).wrapping_sub(1)
        };
        let (column, row) = (along(0), along(1));
        let cell = first_cell | row << self.side_bits | column;
        Cell(select_unpredictable(
            (column | row) >> self.side_bits == 0,
            cell,
            0,
        ))
    }

    /// The loss at the cell's centre, which is good enough to rank random places.
    #[inline(always)]
    pub fn price(&self, cell: Cell) -> f32 {
        f32::from_bits(u32::from(self.prices[cell.0 as usize]) << 16)
    }

    #[inline(always)]
    pub fn is_free(&self, cell: Cell) -> bool {
        self.prices[cell.0 as usize] == 0
    }

    /// How `moving` gets out of `fixed`, in a cell that is not free. Zero if they do not overlap.
    #[inline(always)]
    pub fn way_out(&self, cell: Cell, fixed: &FieldPose, moving: &FieldPose, offset: Vec2) -> Vec2 {
        let (turn, apart, bits) = (
            turn_to_field(fixed, moving),
            offset + moving.origin - fixed.origin,
            2 * self.side_bits,
        );
        let way = self.fields[(cell.0 >> bits) as usize].way_out(
            (cell.0 & ((1 << bits) - 1)) as usize,
            Vec2::new(turn.dot(apart), turn.cross(apart)),
        );
        turn * way.x + turn.turn_90() * way.y
    }
}

/// Rounds down a value from 1 to 256. Any other gives 0 or at least 256. A cast costs more, since it saturates.
#[inline(always)]
fn whole_part(value: f32) -> u32 {
    const SHIFT: f32 = 32_768.0;
    (value + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) >> 8
}
