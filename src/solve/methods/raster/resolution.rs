//! How large a pixel is.

use crate::model::Result;
use crate::model::errors::solve::ResolutionLimit;
use crate::model::stock::StockSheet;
use crate::solve::problem::Problem;
use crate::solve::problem::board;

/// Across the strip, unless another resolution is asked for.
const DEFAULT_PIXELS: i64 = 512;
/// Along one side of a shape. This leaves room in 16 bits for any angle that a start layout adds.
const MAX_PIXELS: f64 = 16_000.0;
/// Positions along the strip that one line search may have to cover.
const MAX_POSITIONS: f64 = 4e6;
const MEMORY_CAP: f64 = 2048.0 * 1024.0 * 1024.0;
/// Four for a row's or a column's first span, and about half as many again for further spans.
const BYTES_PER_LINE: f64 = 6.0;
/// A wall between sheets reaches one width of the board beyond it on either side.
const WALL_WIDTHS: i64 = 3;

/// The resolution that was asked for, or else the default, in steps.
pub(super) fn choose(problem: &Problem) -> Result<i64> {
    let finest = finest(problem);
    let requested = problem.resolution_asked_for(finest, ResolutionLimit::Pixels)?;
    Ok(requested.unwrap_or(default(problem, finest)))
}

fn default(problem: &Problem, finest: f64) -> i64 {
    let usual = problem.board.width / DEFAULT_PIXELS;
    usual.max(finest.ceil() as i64).max(1)
}

fn finest(problem: &Problem) -> f64 {
    let longest_track = problem.rough_length().max(problem.board.width as f64);
    finest_for_memory(problem)
        .max(longest_side(problem) as f64 / MAX_PIXELS)
        .max(longest_track / MAX_POSITIONS)
}

/// A no-fit polygon has the rows and columns of both its poses, and each pair has one.
fn finest_for_memory(problem: &Problem) -> f64 {
    let sides = problem
        .poses()
        .map(|pose| (pose.size.x + pose.size.y) as f64);
    let partners = problem.poses().count() + 1;
    BYTES_PER_LINE * sides.sum::<f64>() * partners as f64 / MEMORY_CAP
}

/// Of the movable poses, and of the first sheet's defects and walls.
///
/// Other obstacles need not count, as `pixel_poses` cuts any that is too large into tiles.
fn longest_side(problem: &Problem) -> i64 {
    let defects = board::defects_on(&problem.atlas, StockSheet::default());
    let poses = problem
        .poses()
        .chain(defects.iter().map(|defect| &defect.pose));
    let sides = poses.map(|pose| pose.size.x.max(pose.size.y));
    sides.chain(longest_wall(problem)).max().unwrap_or(1)
}

/// A bound on the walls across and along the first sheet. `None` if there can be no second sheet.
fn longest_wall(problem: &Problem) -> Option<i64> {
    let stock = &problem.atlas.job.stock;
    let length = board::usable(&problem.atlas, 0).size().x;
    let further_items = stock.item_count().saturating_sub(1);
    let several_sheets = stock.supply(0).saturating_add(further_items) > 1;
    (several_sheets && !board::is_endless(length))
        .then(|| length + WALL_WIDTHS * problem.board.width)
}
