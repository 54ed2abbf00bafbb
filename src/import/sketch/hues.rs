//! The colours that have a customary meaning to those who draw for a cutter.

use crate::model::Pen;
use crate::model::palette::rgb_of_index;

/// A channel that is at most this bright is off.
const DARK: u8 = 64;

pub(super) fn is_black(pen: &Pen) -> bool {
    rgb_of_index(pen.colour).iter().all(|&level| level <= DARK)
}

pub(super) fn is_white(pen: &Pen) -> bool {
    rgb_of_index(pen.colour) == [u8::MAX; 3]
}

/// The usual colour for cutting.
pub(super) fn is_red(pen: &Pen) -> bool {
    let [red, green, blue] = rgb_of_index(pen.colour);
    red > DARK && green.max(blue) <= DARK
}

/// The usual colour for holes, where they are cut before the outlines.
pub(super) fn is_blue(pen: &Pen) -> bool {
    let [red, green, blue] = rgb_of_index(pen.colour);
    blue > DARK && red.max(green) <= DARK
}

/// The usual colour for etching.
pub(super) fn is_green(pen: &Pen) -> bool {
    let [red, green, blue] = rgb_of_index(pen.colour);
    green > DARK && red.max(blue) <= green / 2
}
