//! One sheet to work on.

use crate::geometry::Point;
use crate::model::{Layout, Placement, StockSheet};
use crate::solve::methods::semi_discrete::base_resolution;
use crate::solve::methods::semi_discrete::packer::Packer;
use crate::solve::patterns::{Fronts, Lattice};
use crate::solve::problem::{Item, Problem};
use std::sync::OnceLock;

/// A pass on one sheet is quick, so it can have at least this many lines to a width.
const LEAST_LINES: i64 = 400;
/// And no more than this many along the sheet.
const MOST_LINES: i64 = 20_000;

pub(crate) struct Bench {
    /// The whole job's kinds, on a board of this one sheet with its pins.
    pub problem: Problem,
    pub stock: StockSheet,
    /// Whether it is one particular sheet, which has pins or defects or comes before one that has.
    pub is_committed: bool,
    pub cost: f64,
    /// By kind, as they are needed.
    fronts: Vec<OnceLock<Fronts>>,
    resolution: OnceLock<i64>,
}

impl Bench {
    /// The sheets that are committed, in order, and then one for each stock item.
    pub fn all(whole: &Problem) -> Vec<Self> {
        let stock = &whole.atlas.job.stock;
        let pinned = whole.layout(&[]);
        let committed = Layout {
            sheet_items: pinned.items_in_play(stock),
            ..pinned
        };
        let costs = stock.costs();
        let mut benches = Vec::new();
        for sheet in 0..committed.sheet_items.len() {
            let pins = committed
                .on(sheet)
                .map(|pin| Placement { sheet: 0, ..*pin });
            let own = committed.stock_sheet(sheet);
            benches.push(Self::new(whole, own, costs[own.item], Some(pins.collect())));
        }
        for (item, stock_item) in stock.items.iter().enumerate() {
            let ordinal = stock_item.marked_sheets();
            benches.push(Self::new(
                whole,
                StockSheet { item, ordinal },
                costs[item],
                None,
            ));
        }
        benches
    }

    /// Only a committed sheet has `pins`, though there may be none in them.
    fn new(whole: &Problem, stock: StockSheet, cost: f64, pins: Option<Vec<Placement>>) -> Self {
        let is_committed = pins.is_some();
        Self {
            problem: whole.on_sheets(&[stock], pins.unwrap_or_default()),
            stock,
            is_committed,
            cost,
            fronts: whole.kinds.iter().map(|_| OnceLock::new()).collect(),
            resolution: OnceLock::new(),
        }
    }

    pub fn room(&self) -> Point {
        Point::new(self.problem.board.limit, self.problem.board.width)
    }

    /// In square steps. An irregular sheet has less than its box.
    pub fn area(&self) -> f64 {
        let atlas = &self.problem.atlas;
        let whole = atlas.job.stock.area(self.stock.item) * atlas.grid.scale.powi(2);
        let room = self.room();
        whole.min(room.x.max(1) as f64 * room.y.max(1) as f64)
    }

    pub fn holds(&self, kind: usize) -> bool {
        let poses = &self.problem.kinds[kind].poses;
        poses.iter().any(|pose| pose.fits_in(self.room()))
    }

    /// `placed`, and whatever else of `sequence` fits round it. The sequence names the copies of `placed` too.
    pub fn complete(&self, placed: &[Item], sequence: &[usize]) -> Vec<Item> {
        let resolution = *self.resolution.get_or_init(|| self.fine_resolution());
        Packer::new(&self.problem, resolution, &|| false).complete(placed, sequence)
    }

    fn fine_resolution(&self) -> i64 {
        let room = self.room();
        let base = base_resolution(&self.problem);
        // A whole fraction of the base still meets every vertex that the base does.
        let parts = (1..=LEAST_LINES).find(|parts| base / parts <= room.y / LEAST_LINES);
        (base / parts.unwrap_or(1)).max(room.x / MOST_LINES).max(1)
    }

    pub fn fronts(&self, kind: usize, lattices: &[Lattice]) -> &Fronts {
        self.fronts[kind].get_or_init(|| {
            let mut fronts = Fronts::of_grids(&self.problem.kinds[kind], self.room());
            for lattice in lattices {
                fronts.add(lattice);
            }
            fronts
        })
    }

    /// Whether an item keeps clear of the pins, the defects and an irregular edge.
    pub fn is_clear(&self, item: &Item) -> bool {
        let moving = self.problem.placed(item);
        self.problem.placed_obstacles().all(|fixed| {
            let no_fit = || self.problem.atlas.no_fit(fixed.pose, moving.pose);
            !fixed.bounds().touches(moving.bounds()) || no_fit().contains(moving.at - fixed.at)
        })
    }
}
