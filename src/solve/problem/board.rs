//! Any stock as one strip with obstacles, which is all that a solver sees.
//!
//! Sheets lie end to end with walls between them, so a short strip means few sheets and the last one packed to one end.

use super::atlas::Atlas;
use super::pose::{Placed, Pose};
use crate::geometry::{Bounds, Point, Polygon, Shape};
use crate::model::check::surround;
use crate::model::{Placement, StockSheet};

/// The length of a roll that has no end.
pub(crate) const ENDLESS: i64 = 1 << 50;
/// The frame round an irregular sheet is as thick as this share of the sheet's width.
const FRAME_SHARE: f64 = 0.25;

/// Whether a length is [`ENDLESS`], give or take margins.
pub(crate) fn is_endless(length: i64) -> bool {
    length >= ENDLESS / 2
}

/// A wall, a defect, a sheet's irregular edge or a pinned part.
#[derive(Clone)]
pub(crate) struct Obstacle {
    pub pose: Pose,
    pub at: Point,
}

impl Obstacle {
    /// In the coordinates of the placement's sheet.
    pub fn of_placement(atlas: &Atlas, placement: &Placement) -> Self {
        let (pose, at) = atlas.locate(placement);
        Self { pose, at }
    }

    /// Grown, so that items keep the margin from it.
    fn of_defect(atlas: &Atlas, outline: &Polygon) -> Self {
        let pose = atlas.pose_of(outline, 0.0, false, atlas.inset.max(0));
        Self {
            at: pose.anchor,
            pose,
        }
    }

    fn block(atlas: &Atlas, min: Point, max: Point) -> Self {
        let rectangle = Shape::rectangle(Bounds::new(Point::ZERO, max - min));
        let outline = rectangle.polygon().transformed(atlas.grid.to_units());
        Self {
            pose: atlas.pose_of(&outline, 0.0, false, 0),
            at: min,
        }
    }

    fn moved(self, by: Point) -> Self {
        Self {
            at: self.at + by,
            ..self
        }
    }

    pub fn placed(&self) -> Placed<'_> {
        Placed {
            pose: &self.pose,
            at: self.at,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Sheet {
    /// Which of the stock's sheets it is.
    pub stock: StockSheet,
    /// Where it starts on the strip.
    pub start: i64,
    /// Where grown parts may lie, in the sheet's own coordinates.
    pub usable: Bounds,
}

impl Sheet {
    /// From the sheet's coordinates to the strip's.
    pub fn shift(&self) -> Point {
        Point::new(self.start, 0) - self.usable.min
    }

    pub fn end(&self) -> i64 {
        self.start + self.usable.size().x
    }
}

/// Where grown parts may lie on a sheet of this stock item, as far as its box goes.
pub(crate) fn usable(atlas: &Atlas, stock_item: usize) -> Bounds {
    let bounds = atlas.job.stock.bounds(stock_item);
    let grid = atlas.grid;
    let far_corner = Point::new(grid.steps(bounds.x1).min(ENDLESS), grid.steps(bounds.y1));
    Bounds::new(grid.point(bounds.origin()), far_corner).inflated(-atlas.inset)
}

fn widest(atlas: &Atlas, stock_items: impl Iterator<Item = usize>) -> i64 {
    let widths = stock_items.map(|stock_item| usable(atlas, stock_item).size().y);
    widths.max().unwrap_or(0)
}

/// A sheet's irregular edge and its defects, in its own coordinates.
pub(crate) fn defects_on(atlas: &Atlas, sheet: StockSheet) -> Vec<Obstacle> {
    let stock = &atlas.job.stock;
    let mut obstacles = Vec::new();
    if let Some(drawing) = stock.outline_of(sheet.item) {
        let frame = surround(drawing, drawing.bounds.height() * FRAME_SHARE);
        obstacles.push(Obstacle::of_defect(atlas, &frame));
    }
    for defect in stock.defects_on(sheet) {
        obstacles.push(Obstacle::of_defect(atlas, &defect.drawing.outline));
    }
    obstacles
}

#[derive(Clone, Default)]
pub(crate) struct Board {
    pub sheets: Vec<Sheet>,
    /// Of the widest sheet.
    pub width: i64,
    /// Where the last sheet ends.
    pub limit: i64,
    pub obstacles: Vec<Obstacle>,
    /// The length that pinned parts already take.
    pub floor: i64,
    /// Whether there is no obstacle but the walls between sheets.
    pub bare: bool,
}

impl Board {
    /// As wide as the widest stock, until the sheets are chosen.
    pub(super) fn without_sheets(atlas: &Atlas) -> Self {
        Self {
            width: widest(atlas, 0..atlas.job.stock.item_count()),
            ..Self::default()
        }
    }

    /// Walls are at least `wall` thick, and sheets start at multiples of `resolution`.
    pub(super) fn new(
        atlas: &Atlas,
        sheets: &[StockSheet],
        pinned: &[Placement],
        wall: i64,
        resolution: i64,
    ) -> Self {
        let mut board = Self {
            width: widest(atlas, sheets.iter().map(|sheet| sheet.item)),
            bare: true,
            ..Self::default()
        };
        for &stock in sheets {
            let sheet = Sheet {
                stock,
                start: board.next_start(wall, resolution),
                usable: usable(atlas, stock.item),
            };
            board.add_sheet(atlas, sheet, wall);
        }
        for placement in pinned {
            board.add_pinned(atlas, placement);
        }
        board
    }

    fn next_start(&self, wall: i64, resolution: i64) -> i64 {
        if self.sheets.is_empty() {
            return 0;
        }
        let past_wall = self.limit + wall;
        (past_wall + resolution - 1) / resolution * resolution
    }

    fn add_sheet(&mut self, atlas: &Atlas, sheet: Sheet, wall: i64) {
        if !self.sheets.is_empty() {
            self.add_wall_up_to(atlas, sheet.start);
        }
        if sheet.usable.size().y < self.width {
            self.add_ceiling_over(atlas, &sheet, wall);
        }
        for defect in defects_on(atlas, sheet.stock) {
            self.obstacles.push(defect.moved(sheet.shift()));
            self.bare = false;
        }
        self.limit = sheet.end();
        self.sheets.push(sheet);
    }

    /// It reaches well past both edges of the strip, so that nothing slips round it.
    fn add_wall_up_to(&mut self, atlas: &Atlas, end: i64) {
        let min = Point::new(self.limit, -self.width);
        let max = Point::new(end, 2 * self.width);
        self.obstacles.push(Obstacle::block(atlas, min, max));
    }

    /// Fills what a narrow sheet leaves of the strip's width.
    fn add_ceiling_over(&mut self, atlas: &Atlas, sheet: &Sheet, wall: i64) {
        let min = Point::new(sheet.start - wall, sheet.usable.size().y);
        let max = Point::new(sheet.end() + wall, 2 * self.width);
        self.obstacles.push(Obstacle::block(atlas, min, max));
    }

    fn add_pinned(&mut self, atlas: &Atlas, placement: &Placement) {
        let shift = self.sheets[placement.sheet].shift();
        let obstacle = Obstacle::of_placement(atlas, placement).moved(shift);
        self.floor = self.floor.max(obstacle.placed().bounds().max.x);
        self.obstacles.push(obstacle);
        self.bare = false;
    }

    /// Whether it is an open roll, which cannot run out.
    pub fn is_endless(&self) -> bool {
        is_endless(self.limit)
    }

    /// The number of the sheet at this point of the strip.
    pub fn sheet_at(&self, x: i64) -> usize {
        self.sheets
            .partition_point(|sheet| sheet.start <= x)
            .saturating_sub(1)
    }
}

/// Each stock item's sheets are taken in turn, from its first.
pub(super) fn numbered(atlas: &Atlas, stock_items: &[usize]) -> Vec<StockSheet> {
    let mut taken = vec![0; atlas.job.stock.item_count()];
    let mut sheets = Vec::new();
    for &item in stock_items {
        let ordinal = taken[item];
        sheets.push(StockSheet { item, ordinal });
        taken[item] += 1;
    }
    sheets
}
