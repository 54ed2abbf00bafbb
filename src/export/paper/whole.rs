//! A marker on one page, with its heading and the scale square after its end.

use super::drawing::{Marker, SQUARE_SIDE, TEXT, TITLE, TO_POINTS, blank, scale_square};
use crate::export::pdf::Page;
use crate::geometry::{Affine, Pos, Size, Vec2};

/// Round the marker, in millimetres.
pub(super) const BORDER: f64 = 10.0;
const HEADING_WIDTH: f64 = 130.0;
const LINE_PITCH: f64 = 7.0;
const FACT_SEPARATOR: &str = "  ·  ";

pub(super) fn page(marker: &Marker) -> Page {
    let bounds = marker.plan.bounds;
    let facts: Vec<&str> = marker.facts.split(FACT_SEPARATOR).collect();
    let heading_height = SQUARE_SIDE + LINE_PITCH * (facts.len() + 3) as f64;
    let mut page = blank(Size::new(
        bounds.width() + HEADING_WIDTH + 3.0 * BORDER,
        bounds.height().max(heading_height) + 2.0 * BORDER,
    ));
    let shift = Vec2::splat(BORDER) - bounds.origin().to_vec2();
    marker.draw(&mut page, bounds, TO_POINTS * Affine::translate(shift));

    let left = bounds.width() + 2.0 * BORDER;
    scale_square(&mut page, Pos::new(left, BORDER));
    let mut at = Pos::new(left, BORDER + heading_height - LINE_PITCH);
    let room = (TO_POINTS * Pos::new(HEADING_WIDTH, 0.0)).x;
    page.text(TO_POINTS * at, TITLE, &TITLE.fitted(&marker.title, room));
    for fact in facts {
        at.y -= LINE_PITCH;
        page.text(TO_POINTS * at, TEXT, &TEXT.fitted(fact, room));
    }
    page
}
