//! How the report looks.

use crate::export::pdf::{Colour, Paint, Type, Weight};
use crate::geometry::{Rect, Size};

pub(super) const A4: Size = Size::new(842.0, 595.0);
/// The page within its margins.
pub(super) const BODY: Rect = Rect::new(40.0, 46.0, 802.0, 560.0);
pub(super) const FOOTER_DROP: f64 = 22.0;
pub(super) const ROW: f64 = 16.0;
pub(super) const CELL_GAP: f64 = 12.0;

const INK: Colour = [25, 28, 33];
const GREY: Colour = [100, 106, 116];

pub(super) const TITLE: Type = Type::new(20.0, Weight::Bold, INK);
pub(super) const HEADING: Type = Type::new(12.0, Weight::Bold, INK);
pub(super) const TEXT: Type = Type::new(9.5, Weight::Regular, INK);
pub(super) const STRONG: Type = Type::new(9.5, Weight::Bold, INK);
pub(super) const NOTE: Type = Type::new(8.5, Weight::Regular, GREY);
pub(super) const ALERT: Type = Type::new(12.0, Weight::Bold, [190, 30, 30]);

pub(super) const RULE: Paint = Paint {
    fill: None,
    line: [205, 209, 216],
    width: 0.5,
};
pub(super) const OUTLINE: Paint = Paint {
    fill: None,
    line: INK,
    width: 0.4,
};
pub(super) const STOCK: Paint = Paint {
    fill: Some([245, 245, 243]),
    line: GREY,
    width: 0.6,
};
