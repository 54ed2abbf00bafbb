//! One thread's items on the strip, what they overlap, and what any other place would cost one of them.

use super::boxes::{Boxes, Extent};
use super::depths::{Cell, Depths};
use super::pose::FieldPose;
use super::symmetry::{Symmetry, twin_of};
use crate::geometry::{Point, Vec2};
use crate::solve::problem::Item;
use crate::solve::search::{Links, Overlap};
use std::hint::select_unpredictable;

/// Positions are whole steps, so a part that touches a sloping edge may be in it by 0.71.
const TOUCHING: f64 = 0.75;
/// With more items than this, a move looks only at a stretch of the strip that holds about so many.
pub(super) const CROWD: usize = 160;

/// An item or an obstacle, in the form that depths are read for.
#[derive(Clone, Copy)]
struct FieldItem {
    pose: FieldPose,
    at: Vec2,
}

impl FieldItem {
    fn new(pose: FieldPose, at: Point) -> Self {
        let at = at.pos().to_vec2();
        Self { pose, at }
    }

    fn extent(&self) -> Extent {
        Extent::new(self.at, self.pose.size)
    }
}

/// What a place costs an item.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    /// The sum of its losses, each times the weight of the pair.
    pub cost: f32,
    /// The way out of its heaviest overlap.
    pub way_out: Vec2,
}

/// Which items a place is weighed against.
#[derive(Clone, Copy)]
pub(super) enum Among {
    All,
    /// Those that [`Strip::gather_nearby`] found.
    Nearby,
}

pub(super) struct Strip<'a> {
    pub depths: Depths<'a>,
    pub size: Vec2,
    pub items: Vec<Item>,
    /// With one, an item's twin follows it wherever it goes.
    pub symmetry: Option<&'a Symmetry<'a>>,
    /// The items, then the obstacles.
    field_items: Vec<FieldItem>,
    /// In the same order.
    pub boxes: Boxes,
    nearby: Boxes,
    pub links: Links,
    /// The overlaps at the place that was weighed last.
    last_overlaps: Vec<Overlap>,
    /// The overlaps at the best place of a move.
    best_overlaps: Vec<Overlap>,
    /// Room for the neighbours that need a closer look.
    suspects: Vec<(usize, Cell)>,
}

impl<'a> Strip<'a> {
    pub fn new(depths: Depths<'a>) -> Self {
        Self {
            depths,
            size: Vec2::ZERO,
            items: Vec::new(),
            symmetry: None,
            field_items: Vec::new(),
            boxes: Boxes::default(),
            nearby: Boxes::default(),
            links: Links::default(),
            last_overlaps: Vec::new(),
            best_overlaps: Vec::new(),
            suspects: Vec::new(),
        }
    }

    /// Starts again with these items. Each has yet to be measured.
    pub fn set_out(&mut self, items: &[Item], size: Vec2) {
        self.size = size;
        self.items.clear();
        self.items.extend_from_slice(items);
        self.field_items.clear();
        self.boxes.clear();
        for item in items {
            self.push(self.field_item(item));
        }
        self.push_obstacles();
        let count = self.field_items.len();
        self.suspects.resize(count, Default::default());
        self.links.reset(items.len(), count);
    }

    fn push_obstacles(&mut self) {
        let outlines = self.depths.outlines;
        let obstacles = &outlines.problem.board.obstacles;
        for (&pose, obstacle) in outlines.obstacles.iter().zip(obstacles) {
            self.push(FieldItem::new(pose, obstacle.at));
        }
    }

    fn push(&mut self, field_item: FieldItem) {
        self.boxes.push(self.field_items.len(), field_item.extent());
        self.field_items.push(field_item);
    }

    fn field_item(&self, item: &Item) -> FieldItem {
        FieldItem::new(self.depths.outlines.poses[item.kind][item.pose], item.at)
    }

    pub fn is_crowded(&self) -> bool {
        self.items.len() > CROWD
    }

    /// Takes an item out of the way, so that places can be weighed for it, until it is [`put`](Self::put) down.
    #[inline(always)]
    pub fn lift(&mut self, index: usize) {
        self.depths.drop_purged();
        self.boxes.set(index, Extent::NOWHERE);
    }

    /// Leaves the links as they are.
    pub fn put(&mut self, index: usize, item: Item) {
        let field_item = self.field_item(&item);
        self.items[index] = item;
        self.field_items[index] = field_item;
        self.boxes.set(index, field_item.extent());
    }

    /// Puts an item's twin opposite to `item`, if it has one. Leaves the links as they are.
    #[inline(always)]
    pub fn put_twin(&mut self, index: usize, item: Item) {
        if let Some(symmetry) = self.symmetry {
            self.put(twin_of(index), symmetry.image(item, self.size.x as i64));
        }
    }

    /// What the item overlaps where it stands.
    pub fn find_overlaps(&mut self, index: usize) -> &[Overlap] {
        let FieldItem { pose, at } = self.field_items[index];
        let extent = self.boxes.get(index);
        self.lift(index);
        self.weigh(&pose, at, Among::All);
        self.boxes.set(index, extent);
        &self.last_overlaps
    }

    /// Brings the item's links up to date.
    pub fn measure(&mut self, index: usize) {
        self.find_overlaps(index);
        self.links.replace(index, &self.last_overlaps);
    }

    /// Notes that the place that was weighed last is the best so far.
    #[inline(always)]
    pub fn mark_best(&mut self) {
        std::mem::swap(&mut self.last_overlaps, &mut self.best_overlaps);
    }

    /// Brings the links up to date for an item that went to the place marked best, without measuring again.
    #[inline(always)]
    pub fn link_as_at_best(&mut self, index: usize) {
        self.links.replace(index, &self.best_overlaps);
        if self.symmetry.is_some() {
            self.measure(twin_of(index));
        }
    }

    pub fn gather_nearby(&mut self, stretch: Extent) {
        self.nearby.clear();
        self.boxes.overlapping(stretch, |other| {
            self.nearby.push(other, self.boxes.get(other));
        });
    }

    /// The verdict on where an item stands, from the overlaps that are already known.
    #[inline(always)]
    pub fn known_verdict(&mut self, index: usize) -> Verdict {
        let way_out = match self.links.heaviest(index) {
            Some(other) => self.way_out_of(other, index) * self.share_of_way(other),
            None => Vec2::ZERO,
        };
        let cost = self.links.weighted_loss(index);
        Verdict { cost, way_out }
    }

    /// How much of the way out of `other` the item in focus must go. Its twin goes the other half.
    #[inline(always)]
    fn share_of_way(&self, other: usize) -> f64 {
        if self.symmetry.is_some() && other == twin_of(self.links.in_focus()) {
            0.5
        } else {
            1.0
        }
    }

    #[inline(always)]
    fn way_out_of(&mut self, fixed: usize, moving: usize) -> Vec2 {
        let fixed = &self.field_items[fixed];
        let moving = &self.field_items[moving];
        let offset = moving.at - fixed.at;
        let cell = self.depths.cell(&fixed.pose, &moving.pose, offset);
        self.depths.way_out(cell, &fixed.pose, &moving.pose, offset)
    }

    /// The cost of a place for the item in focus, from the cells of the fields alone.
    #[inline(always)]
    pub fn rough_cost(&mut self, pose: &FieldPose, at: Vec2, among: Among) -> f32 {
        let boxes = match among {
            Among::All => &self.boxes,
            Among::Nearby => &self.nearby,
        };
        let mut cost = 0.0;
        boxes.overlapping(
            Extent::new(at, pose.size),
            #[inline(always)]
            |other| {
                let fixed = &self.field_items[other];
                let cell = self.depths.cell(&fixed.pose, pose, at - fixed.at);
                cost += self.links.weights[other] * self.depths.rough_loss(cell);
            },
        );
        cost
    }

    /// The exact verdict on a place for the item in focus.
    ///
    /// Whether a neighbour overlaps cannot be predicted, so neither stage branches on it: each writes an entry for
    /// every neighbour, and counts only those that it means to keep.
    #[inline(always)]
    pub fn weigh(&mut self, pose: &FieldPose, at: Vec2, among: Among) -> Verdict {
        let suspects = self.find_suspects(pose, at, among);
        self.weigh_suspects(pose, at, suspects)
    }

    /// Lists the neighbours in whose fields the place is not in a free cell, and returns how many they are.
    #[inline(always)]
    fn find_suspects(&mut self, pose: &FieldPose, at: Vec2, among: Among) -> usize {
        let boxes = match among {
            Among::All => &self.boxes,
            Among::Nearby => &self.nearby,
        };
        let mut count = 0;
        boxes.overlapping(
            Extent::new(at, pose.size),
            #[inline(always)]
            |other| {
                let fixed = &self.field_items[other];
                let cell = self.depths.cell(&fixed.pose, pose, at - fixed.at);
                self.suspects[count] = (other, cell);
                count += usize::from(!self.depths.is_free(cell));
            },
        );
        count
    }

    #[inline(always)]
    fn weigh_suspects(&mut self, pose: &FieldPose, at: Vec2, suspects: usize) -> Verdict {
        let base_depth = self.depths.outlines.base_depth;
        let mut tally = Tally::default();
        let mut count = 0;
        self.last_overlaps.resize(suspects, (0, 0.0));
        for &(other, cell) in &self.suspects[..suspects] {
            let fixed = &self.field_items[other];
            let way_out = self.depths.way_out(cell, &fixed.pose, pose, at - fixed.at);
            let depth = way_out.hypot2().sqrt();
            let overlaps = u8::from(depth > TOUCHING);
            let penalty = fixed.pose.penalty * pose.penalty;
            let loss = penalty * (depth + base_depth) as f32 * f32::from(overlaps);
            self.last_overlaps[count] = (other, loss);
            count += usize::from(overlaps);
            tally.add(
                self.links.weights[other] * loss,
                way_out * self.share_of_way(other),
            );
        }
        self.last_overlaps.truncate(count);
        tally.verdict()
    }
}

/// A [`Verdict`] in the making. It holds floats as their bits, since a choice between those needs no branch.
#[derive(Default)]
struct Tally {
    cost: f32,
    heaviest: u32,
    way_x: u64,
    way_y: u64,
}

impl Tally {
    #[inline(always)]
    fn add(&mut self, cost: f32, way_out: Vec2) {
        let is_heaviest = cost.to_bits() > self.heaviest;
        self.way_x = select_unpredictable(is_heaviest, way_out.x.to_bits(), self.way_x);
        self.way_y = select_unpredictable(is_heaviest, way_out.y.to_bits(), self.way_y);
        self.heaviest = self.heaviest.max(cost.to_bits());
        self.cost += cost;
    }

    #[inline(always)]
    fn verdict(&self) -> Verdict {
        Verdict {
            cost: self.cost,
            way_out: Vec2::new(f64::from_bits(self.way_x), f64::from_bits(self.way_y)),
        }
    }
}
