//! A job file's board or bin as stock.

use crate::geometry::{Affine, Vec2};
use crate::model::{Defect, Drawing, Result, StockItem, StockShape};

/// A sheet that lacks less than this share of its box is a rectangle.
const ROUNDING: f64 = 1e-9;

pub(super) struct JobSheet {
    pub item: StockItem,
    /// From the file's coordinates to the sheet's, as a rectangle has its corner at the origin.
    pub shift: Vec2,
}

impl JobSheet {
    /// Each of the `count` sheets has all the `flaws`.
    pub fn new(outline: Drawing, flaws: &[Drawing], count: Option<usize>) -> Result<Self> {
        let (shape, shift) = shape_and_shift(outline);
        let mut item = StockItem::new(shape, count);
        for flaw in flaws {
            let curves = flaw.curves.transformed(Affine::translate(shift));
            item.defects.push(Defect {
                ordinal: None,
                drawing: Drawing::new(curves)?.into(),
            });
        }
        Ok(Self { item, shift })
    }
}

fn shape_and_shift(outline: Drawing) -> (StockShape, Vec2) {
    let bounds = outline.bounds;
    if outline.area < bounds.area() * (1.0 - ROUNDING) {
        return (StockShape::Outline(outline.into()), Vec2::ZERO);
    }
    let rectangle = StockShape::Rectangle {
        length: bounds.width(),
        width: bounds.height(),
    };
    (rectangle, -bounds.origin().to_vec2())
}
