//! Any stock as one strip with obstacles, which is all that a solver sees.
//!
//! Sheets lie end to end with walls between them, so a short strip means few sheets and the last one packed to one end.

use crate::geometry::{Bounds, Point, Shape};
use crate::model::check::surround;
use crate::model::{Placement, StockSheet};
use crate::solve::problem::atlas::{Atlas, Pose};

/// The length of a roll that has no end.
pub(crate) const ENDLESS: i64 = 1 << 50;

#[derive(Clone)]
pub(crate) struct Obstacle {
    pub pose: Pose,
    pub at: Point,
}

#[derive(Clone, Copy)]
pub(crate) struct Sheet {
    /// Its place in the stock's list of sizes.
    pub size: usize,
    /// How many sheets of that size come before it.
    pub ordinal: usize,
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

#[derive(Clone, Default)]
pub(crate) struct Board {
    pub sheets: Vec<Sheet>,
    pub width: i64,
    pub limit: i64,
    pub obstacles: Vec<Obstacle>,
    /// The length that pinned parts already take.
    pub floor: i64,
    /// Whether there is no obstacle but the walls between sheets.
    pub bare: bool,
}

/// Where grown parts may lie on a sheet of this size, as far as its box goes.
pub(crate) fn usable(atlas: &Atlas, size: usize) -> Bounds {
    let (bounds, grid) = (atlas.job.stock.bounds(size), atlas.grid);
    let far = Point::new(grid.steps(bounds.x1).min(ENDLESS), grid.steps(bounds.y1));
    Bounds::new(grid.point(bounds.origin()), far).inflated(-atlas.inset)
}

/// A sheet's defects and irregular edge, in its own coordinates.
// SHIM: use defects_on
pub(crate) fn defects(atlas: &Atlas, ordinal: usize) -> Vec<Obstacle> {
    defects_on(atlas, StockSheet { item: 0, ordinal })
}

/// A sheet's defects and irregular edge, in its own coordinates.
pub(crate) fn defects_on(atlas: &Atlas, sheet: StockSheet) -> Vec<Obstacle> {
    let edge = if let Some(stock) = atlas.job.stock.outline_of(sheet.item) {
        Some(surround(stock, stock.bounds.height() / 4.0))
    } else {
        None
    };
    let defects = atlas
        .job
        .stock
        .defects_on(sheet)
        .map(|defect| &defect.drawing.outline);
    let poses = edge
        .iter()
        .chain(defects)
        .map(|outline| atlas.pose_of(outline, 0.0, false, atlas.inset.max(0)));
    poses
        .map(|pose| Obstacle {
            at: pose.anchor,
            pose,
        })
        .collect()
}

impl Board {
    /// Walls are at least `wall` thick, and each sheet starts at a multiple of `pitch`.
    pub fn new(
        atlas: &Atlas,
        sizes: &[usize],
        pinned: &[Placement],
        wall: i64,
        pitch: i64,
    ) -> Self {
        let width = sizes
            .iter()
            .map(|&size| usable(atlas, size).size().y)
            .max()
            .unwrap_or(0);
        let mut board = Self {
            width,
            bare: pinned.is_empty(),
            ..Self::default()
        };
        let block = |min: Point, max: Point| {
            let outline = Shape::rectangle(Bounds::new(Point::ZERO, max - min))
                .polygon()
                .transformed(atlas.grid.to_units());
            Obstacle {
                pose: atlas.pose_of(&outline, 0.0, false, 0),
                at: min,
            }
        };
        let mut laid = vec![0; atlas.job.stock.item_count()];
        for (number, &size) in sizes.iter().enumerate() {
            let ordinal = laid[size];
            laid[size] += 1;
            let start = if number == 0 {
                0
            } else {
                (board.limit + wall + pitch - 1) / pitch * pitch
            };
            let sheet = Sheet {
                size,
                ordinal,
                start,
                usable: usable(atlas, size),
            };
            if number > 0 {
                board.obstacles.push(block(
                    Point::new(board.limit, -width),
                    Point::new(start, 2 * width),
                ));
            }
            if sheet.usable.size().y < width {
                board.obstacles.push(block(
                    Point::new(start - wall, sheet.usable.size().y),
                    Point::new(sheet.end() + wall, 2 * width),
                ));
            }
            let defects = defects_on(
                atlas,
                StockSheet {
                    item: size,
                    ordinal,
                },
            );
            board.bare &= defects.is_empty();
            board
                .obstacles
                .extend(defects.into_iter().map(|flaw| Obstacle {
                    at: flaw.at + sheet.shift(),
                    ..flaw
                }));
            board.limit = sheet.end();
            board.sheets.push(sheet);
        }
        for placement in pinned {
            let (pose, at) = atlas.locate(placement);
            let at = at + board.sheets[placement.sheet].shift();
            board.floor = board.floor.max(at.x + pose.size.x);
            board.obstacles.push(Obstacle { pose, at });
        }
        board
    }

    /// The number of the sheet at this point of the strip.
    pub fn sheet_at(&self, x: i64) -> usize {
        self.sheets
            .partition_point(|sheet| sheet.start <= x)
            .saturating_sub(1)
    }
}
