//! A marker on many pages: a map, and then each tile that holds some of a part.

use super::drawing::{
    CUT, GUIDE, Marker, NOTE, SQUARE_SIDE, TEXT, TITLE, TO_POINTS, blank, scale_square,
};
use super::grid::{Grid, OVERLAP, PAGE_MARGIN, Tile};
use crate::export::pdf::{Page, Paint, Type, fitting};
use crate::geometry::curve::Path;
use crate::geometry::{Affine, Pos, Rect, Size, Vec2};
use crate::model::errors::export::ExportError;
use crate::model::{Result, counted, require};
use std::collections::BTreeSet;

const MAX_TILES: usize = 5000;
/// In millimetres.
const CROSS_RADIUS: f64 = 0.4 * OVERLAP;
const LINE_PITCH: f64 = 6.0;
const NAME_INSET: Vec2 = Vec2::new(6.0, -9.0);
/// Of a tile's name on the map, as a share of its cell's lesser side.
const NAME_ON_MAP: f64 = 0.3;
const ON_MAP: Paint = Paint {
    fill: Some([228; 3]),
    width: 0.3,
    ..CUT
};
const HOW_TO_JOIN: [&str; 2] = [
    "Trim each page along its thin frame, on two sides, and lay it on its neighbours so that the crosses meet.",
    "Pages with no piece on them are left out, and have no name on the map.",
];

pub(super) fn pages(marker: &Marker, upright: Size) -> Result<Vec<Page>> {
    let grids = [upright, Size::new(upright.height, upright.width)];
    let grids = grids.map(|page| Grid::new(marker.plan.bounds, page));
    let count = grids[0].rows.saturating_mul(grids[0].columns);
    let limit = MAX_TILES;
    require!(count <= limit, ExportError::TooManyTiles { count, limit });

    let [first, second] = grids.map(|grid| (grid, grid.tiles_with_parts(&marker.plan)));
    let (grid, tiles) = std::cmp::min_by_key(first, second, |(_, tiles)| tiles.len());
    let mut pages = vec![map(marker, &grid, &tiles)];
    pages.extend(tiles.iter().map(|&tile| tile_page(marker, &grid, tile)));
    Ok(pages)
}

fn map(marker: &Marker, grid: &Grid, tiles: &BTreeSet<Tile>) -> Page {
    let mut page = blank(grid.page);
    let mut room = grid.page.to_rect().inflate(-PAGE_MARGIN, -PAGE_MARGIN);
    let count = format!(
        "{} in {} and {}.",
        counted(tiles.len(), "page"),
        counted(grid.rows, "row"),
        counted(grid.columns, "column")
    );
    let mut lines = vec![
        (TITLE, marker.title.as_str()),
        (TEXT, &marker.facts),
        (TEXT, &count),
    ];
    lines.extend(HOW_TO_JOIN.map(|line| (NOTE, line)));
    for (style, line) in lines {
        room.y1 -= LINE_PITCH;
        let text = style.fitted(line, TO_POINTS.transform_rect_bbox(room).width());
        page.text(TO_POINTS * Pos::new(room.x0, room.y1), style, &text);
    }
    room.y1 -= LINE_PITCH;

    scale_square(&mut page, room.origin());
    if room.width() > room.height() {
        room.x0 += SQUARE_SIDE + LINE_PITCH;
    } else {
        room.y0 += SQUARE_SIDE + LINE_PITCH;
    }
    draw_map(&mut page, marker, grid, tiles, room);
    page
}

fn draw_map(page: &mut Page, marker: &Marker, grid: &Grid, tiles: &BTreeSet<Tile>, room: Rect) {
    let cells = tiles.iter().map(|&tile| grid.cell(tile));
    let extent = cells.fold(marker.plan.bounds, |all, cell| all.union(cell));
    let to_page = TO_POINTS * fitting(extent, room);
    for part in &marker.plan.parts {
        page.shape(part.curves.contours().map(|it| &it.path), to_page, ON_MAP);
    }
    for &tile in tiles {
        let cell = to_page.transform_rect_bbox(grid.cell(tile));
        page.shape([&Path::rectangle(cell)], Affine::IDENTITY, GUIDE);
        let style = Type {
            size: (NAME_ON_MAP * cell.size().min_side()).min(TITLE.size),
            ..TEXT
        };
        page.text_about(cell.center(), style, &tile.name());
    }
}

fn tile_page(marker: &Marker, grid: &Grid, tile: Tile) -> Page {
    let mut page = blank(grid.page);
    let printed = grid.printed(tile);
    let cell = grid.cell(tile);
    let shift = Vec2::splat(PAGE_MARGIN) - printed.origin().to_vec2();
    let to_page = TO_POINTS * Affine::translate(shift);
    page.clipped(to_page.transform_rect_bbox(printed), |page| {
        marker.draw(page, printed, to_page)
    });

    let frame = Path::rectangle(cell);
    page.shape([&frame], to_page, GUIDE);
    for side in frame.segments() {
        draw_cross(&mut page, side.from, to_page);
        draw_cross(&mut page, side.middle(), to_page);
    }
    let name = format!("{}  ·  {}", tile.name(), marker.title);
    let name = NOTE.fitted(&name, to_page.transform_rect_bbox(cell).width() / 3.0);
    page.text(
        to_page * (Pos::new(cell.x0, cell.y1) + NAME_INSET),
        NOTE,
        &name,
    );
    page
}

fn draw_cross(page: &mut Page, centre: Pos, to_page: Affine) {
    let arm = Vec2::splat(CROSS_RADIUS * std::f64::consts::FRAC_1_SQRT_2);
    let [rising, falling] = [arm, arm.turn_90()].map(|arm| Path::line(centre - arm, centre + arm));
    page.shape(
        [&Path::circle(centre, CROSS_RADIUS), &rising, &falling],
        to_page,
        GUIDE,
    );
}
