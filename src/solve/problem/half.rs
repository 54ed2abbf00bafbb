//! The shape of a half that lies on the cloth's fold.
//!
//! Its pose's box is as high as the board, with the shape against one side of it. So the only positions that keep the
//! box on the board are those along the fold, and no solver needs to know why.

use crate::geometry::{Bounds, Point, Polygon, Shape, boolean, offset};
use crate::model::Fold;

/// What is within the margin lies off the board. A foot this many steps thick stands in for it.
const FOOT: i64 = 16;

/// `outline` is in steps, across the board as it is to lie. `None` if it is too wide for the board.
pub(super) fn on_board(outline: &Polygon, gap: i64, fold: Fold, width: i64) -> Option<Shape> {
    // One step more makes up for rounding.
    let grown = offset::grown(outline, gap + 1);
    let bounds = grown.bounds();
    let band = |low, high| {
        Bounds::new(
            Point::new(bounds.min.x, low),
            Point::new(bounds.max.x, high),
        )
    };
    let (fits, at_edge) = match fold {
        Fold::Near => (bounds.max.y <= width + 1, band(bounds.min.y, FOOT)),
        Fold::Far => (bounds.min.y >= -1, band(width - FOOT, bounds.max.y)),
    };
    let board = band(0, width);
    let beside_fold = boolean::intersection(&grown, &Shape::rectangle(at_edge)).bounds();
    let foot = Bounds::new(
        Point::new(beside_fold.min.x, at_edge.min.y),
        Point::new(beside_fold.max.x, at_edge.max.y),
    );
    let mut shape = grown;
    shape.rings.extend(Shape::rectangle(foot).rings);
    fits.then(|| boolean::intersection(&shape, &Shape::rectangle(board)))
}
