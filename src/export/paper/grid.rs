//! How a marker is shared out among pages. Rows are lettered from the top, and columns numbered from the left.

use crate::geometry::flatten::polyline;
use crate::geometry::polygon::ring_contains;
use crate::geometry::{Pos, Rect, Size, Vec2};
use crate::toolpath::Plan;
use std::collections::BTreeSet;

/// What a printer may leave blank at a page's edge, in millimetres.
pub(super) const PAGE_MARGIN: f64 = 10.0;
/// What neighbours both show.
pub(super) const OVERLAP: f64 = 10.0;
/// Outlines are followed in steps of this length, to find the pages that they touch.
const STRIDE: f64 = OVERLAP / 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tile {
    pub row: usize,
    pub column: usize,
}

impl Tile {
    /// "A1", and "AA1" after row Z.
    pub fn name(self) -> String {
        let mut letters = String::new();
        let mut rest = self.row + 1;
        while rest > 0 {
            rest -= 1;
            letters.insert(0, char::from(b'A' + (rest % 26) as u8));
            rest /= 26;
        }
        format!("{letters}{}", self.column + 1)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub page: Size,
    /// The upper left corner of the first tile's cell, on the sheet.
    corner: Pos,
    pub rows: usize,
    pub columns: usize,
}

impl Grid {
    pub fn new(bounds: Rect, page: Size) -> Self {
        let mut grid = Self {
            page,
            corner: Pos::new(bounds.x0, bounds.y1),
            rows: 0,
            columns: 0,
        };
        grid.columns = (bounds.width() / grid.pitch().x).ceil().max(1.0) as usize;
        grid.rows = (bounds.height() / grid.pitch().y).ceil().max(1.0) as usize;
        grid
    }

    fn pitch(&self) -> Vec2 {
        self.page.to_vec2() - Vec2::splat(2.0 * PAGE_MARGIN + OVERLAP)
    }

    /// The cells meet edge to edge, in the middle of the overlaps.
    pub fn cell(&self, tile: Tile) -> Rect {
        let pitch = self.pitch();
        let left = self.corner.x + pitch.x * tile.column as f64;
        let top = self.corner.y - pitch.y * tile.row as f64;
        Rect::new(left, top - pitch.y, left + pitch.x, top)
    }

    /// What the tile's page shows.
    pub fn printed(&self, tile: Tile) -> Rect {
        self.cell(tile).inflate(OVERLAP / 2.0, OVERLAP / 2.0)
    }

    fn tile_at(&self, point: Pos) -> Tile {
        let pitch = self.pitch();
        Tile {
            row: (((self.corner.y - point.y) / pitch.y) as usize).min(self.rows - 1),
            column: (((point.x - self.corner.x) / pitch.x) as usize).min(self.columns - 1),
        }
    }

    /// Those that hold some of a part, row by row.
    pub fn tiles_with_parts(&self, plan: &Plan) -> BTreeSet<Tile> {
        let mut tiles = BTreeSet::new();
        for part in &plan.parts {
            let ring = polyline(&part.curves.outer.path, STRIDE / 2.0);
            for side in ring.windows(2) {
                let strides = (side[0].distance(side[1]) / STRIDE).ceil().max(1.0);
                let points =
                    (0..strides as usize).map(|it| side[0].lerp(side[1], it as f64 / strides));
                tiles.extend(points.map(|point| self.tile_at(point)));
            }
            let is_within = |tile: &Tile| ring_contains(&ring, self.cell(*tile).center());
            tiles.extend(self.tiles_under(part.bounds).filter(is_within));
        }
        tiles
    }

    fn tiles_under(&self, area: Rect) -> impl Iterator<Item = Tile> {
        let first = self.tile_at(Pos::new(area.x0, area.y1));
        let last = self.tile_at(Pos::new(area.x1, area.y0));
        let of_row =
            move |row| (first.column..=last.column).map(move |column| Tile { row, column });
        (first.row..=last.row).flat_map(of_row)
    }
}
