//! Draws a marker, and what goes with it on any paper. Lengths are millimetres until they reach the page.

use crate::export::pdf::{Page, Paint, Type, Weight};
use crate::geometry::curve::Path;
use crate::geometry::{Affine, Pos, Rect, Size};
use crate::model::{Fold, Label, Stroke};
use crate::toolpath::{PlacedPart, Plan};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;
pub(super) const TO_POINTS: Affine = Affine::scale(POINTS_PER_MILLIMETRE);
pub(super) const SQUARE_SIDE: f64 = 100.0;
/// A mark that is only a point is ringed, so that it can be seen.
const POINT_RADIUS: f64 = 1.5;
/// The word is written along a fold this often, so that every page on the fold has it.
const FOLD_WORD_EVERY: f64 = 150.0;
const FOLD_WORD_INSET: f64 = 3.0;
/// A font's size, for capitals that are 1 high.
const SIZE_PER_CAPITAL: f64 = 1.0 / 0.714;

const BLACK: [u8; 3] = [0; 3];
const GREY: [u8; 3] = [110; 3];

const fn pen(line: [u8; 3], width: f64) -> Paint {
    Paint {
        fill: None,
        line,
        width,
    }
}

pub(super) const CUT: Paint = pen(BLACK, 1.0);
const MARK: Paint = pen(BLACK, 0.5);
pub(super) const GUIDE: Paint = pen(GREY, 0.4);
const FOLD: Paint = pen(GREY, 2.0);

pub(super) const TITLE: Type = Type::new(18.0, Weight::Bold, BLACK);
pub(super) const TEXT: Type = Type::new(10.0, Weight::Regular, BLACK);
pub(super) const NOTE: Type = Type::new(8.0, Weight::Regular, GREY);

pub(super) struct Marker {
    /// With its parts tagged.
    pub plan: Plan,
    pub title: String,
    pub facts: String,
    pub folds: &'static [Fold],
}

pub(super) fn blank(size: Size) -> Page {
    Page::blank(size * POINTS_PER_MILLIMETRE)
}

impl Marker {
    /// All of it that may reach into `area`.
    pub fn draw(&self, page: &mut Page, area: Rect, to_page: Affine) {
        page.shape(paths(&self.plan.stock), to_page, GUIDE);
        for fold in self.folds {
            self.draw_fold(page, *fold, area, to_page);
        }
        for part in self.plan.parts.iter().filter(|it| it.bounds.overlaps(area)) {
            draw_part(page, part, to_page);
        }
    }

    fn draw_fold(&self, page: &mut Page, fold: Fold, area: Rect, to_page: Affine) {
        let bounds = self.plan.bounds;
        let y = fold.y(bounds.height());
        page.line(
            to_page * Pos::new(bounds.x0, y),
            to_page * Pos::new(bounds.x1, y),
            FOLD,
        );
        let inward = (bounds.center().y - y).signum() * FOLD_WORD_INSET;
        let places = (0..).map(|count| (f64::from(count) + 0.5) * FOLD_WORD_EVERY);
        let in_reach = area.inflate(FOLD_WORD_EVERY, FOLD_WORD_EVERY);
        for at in places
            .take_while(|&x| x < bounds.x1)
            .map(|x| Pos::new(x, y + inward))
        {
            if in_reach.contains(at) {
                page.text_about(to_page * at, NOTE, "FOLD: do not cut");
            }
        }
    }
}

fn paths(strokes: &[Stroke]) -> impl Iterator<Item = &Path> {
    strokes.iter().map(|stroke| &stroke.path)
}

fn draw_part(page: &mut Page, part: &PlacedPart, to_page: Affine) {
    page.shape(part.cuts().map(|cut| &cut.path), to_page, CUT);
    page.shape(paths(&part.curves.marks), to_page, MARK);
    for point in paths(&part.curves.marks).filter(|mark| mark.steps.is_empty()) {
        page.shape([&Path::circle(point.start, POINT_RADIUS)], to_page, MARK);
    }
    for label in &part.curves.labels {
        draw_label(page, label, to_page);
    }
}

/// Within the room that the label claims, whatever the font makes of its letters.
fn draw_label(page: &mut Page, label: &Label, to_page: Affine) {
    let mut style = Type::new(
        label.height * POINTS_PER_MILLIMETRE * SIZE_PER_CAPITAL,
        Weight::Regular,
        BLACK,
    );
    let excess = style.width_of(&label.text) / (label.width() * POINTS_PER_MILLIMETRE);
    style.size /= excess.max(1.0);
    page.turned_text_about(to_page * label.middle(), label.degrees, style, &label.text);
}

/// `corner` is its lower left one, in millimetres on the page.
pub(super) fn scale_square(page: &mut Page, corner: Pos) {
    let square = Rect::from_origin_size(corner, (SQUARE_SIDE, SQUARE_SIDE));
    page.shape([&Path::rectangle(square)], TO_POINTS, CUT);
    let middle = TO_POINTS * square.center();
    page.text_about(
        middle + (0.0, TEXT.size),
        TEXT,
        "Each side is 100 mm (3.94 in).",
    );
    page.text_about(
        middle - (0.0, TEXT.size),
        TEXT,
        "If not, print at 100%, with no fitting.",
    );
}
