//! Shapes that are only filled or hatched: engraving where they lie on a part, and else parts themselves.

use super::containment::Forest;
use super::hues::is_white;
use super::join::{Joined, join};
use super::notes::Notes;
use super::outline::Outline;
use super::sheet::is_page;
use super::strokes::{flattened, middle};
use crate::geometry::Rect;
use crate::geometry::curve::Bend;
use crate::import::warning::{RoleWarning, Tally};
use crate::model::errors::drawing::DrawingError;
use crate::model::options::{Frame, ImportOptions, Role};
use crate::model::reading::Reading;
use crate::model::{Result, Stroke, require};

/// In millimetres. Beside stroked parts, a smaller fill is a letter of a caption, or an arrowhead.
const SMALLEST_PART: f64 = 12.0;
/// A stroked outline in a fill is a hole if it has at most this share of the area. Else the fill is its backdrop.
const LARGEST_HOLE: f64 = 0.1;
/// Pairs of a fill and an outline whose boxes overlap, each of which must be compared.
const MAX_PAIRS: usize = 3_000_000;

/// The fills of a drawing, by what becomes of them.
#[derive(Default)]
pub(super) struct Fills {
    /// Those that lie on no stroked part.
    free: Vec<Stroke>,
    pub marks: Vec<Stroke>,
    pub dropped: Vec<Stroke>,
}

impl Fills {
    pub fn sort(fills: Vec<Stroke>, stroked: &Forest, options: &ImportOptions) -> Result<Self> {
        let mut sorted = Self::default();
        let mut pairs = 0;
        // A hatch may list its edges in any order.
        let Joined { loops, open } = join(fills, stroked.tolerance, &mut Notes::default())?;
        for stroke in loops.into_iter().chain(open) {
            let fill = Outline::new(0, closed(stroke));
            let mut near = stroked.near(fill.bounds);
            pairs += near.len();
            require!(pairs <= MAX_PAIRS, DrawingError::TooManyOverlaps);
            near.retain(|&index| stroked.is_cut_or_marked(index));
            let list = match role(&fill, &near, stroked) {
                Role::Cut if !options.reads(Reading::IgnoreFills) => &mut sorted.free,
                Role::Cut | Role::Mark => &mut sorted.marks,
                Role::Ignore => &mut sorted.dropped,
            };
            list.push(fill.stroke);
        }
        Ok(sorted)
    }

    /// Drops a fill of the whole page that other colours are painted on. Returns whether there is one.
    pub fn drop_background(&mut self, page: Option<Rect>, frame: Frame, notes: &mut Notes) -> bool {
        let Some(index) = self.free.iter().position(|fill| is_page(fill, page)) else {
            return false;
        };
        let colour = self.free[index].pen.colour;
        let is_paint = |fill: &Stroke| fill.pen.colour != colour && !is_white(&fill.pen);
        let is_background = self.free.iter().any(is_paint);
        if is_background && frame != Frame::Part {
            self.dropped.push(self.free.remove(index));
            notes.warn(RoleWarning::SheetLeftOut.into());
        }
        is_background
    }

    /// The forest of the stroked outlines, and of the fills that are parts or their holes.
    pub fn plant(&mut self, stroked: Forest, notes: &mut Notes) -> Result<Forest> {
        if self.free.is_empty() {
            return Ok(stroked);
        }
        let tolerance = stroked.tolerance;
        self.dropped.extend(stroked.dropped().cloned());
        let mut loops = stroked.into_live();
        let first_fill = loops.len();
        loops.append(&mut self.free);
        let mut forest = Forest::new(loops, tolerance, notes)?;
        let artwork = artwork(&forest, first_fill);
        self.marks.extend(forest.take_all(artwork));

        let is_filled_part = |&index: &usize| {
            forest.outlines[index].order >= first_fill && forest.holder(index).is_none()
        };
        let parts = forest.live().filter(is_filled_part);
        let tally = Tally::of(parts.map(|index| forest.start(index)));
        // Where nothing is stroked, there is no other reading.
        let doubt = tally.filter(|_| first_fill > 0);
        notes.warn_all(doubt.map(|tally| RoleWarning::FillsCut(tally).into()));
        Ok(forest)
    }
}

fn closed(mut fill: Stroke) -> Stroke {
    if !fill.path.is_closed() {
        fill.path.push(Bend::Straight, fill.path.start);
    }
    fill
}

fn role(fill: &Outline, near: &[usize], stroked: &Forest) -> Role {
    let tolerance = stroked.tolerance;
    let mut outlines = near.iter().map(|&index| &stroked.outlines[index]);
    let is_repeat = outlines
        .clone()
        .any(|outline| outline.is_doubled_by(fill, tolerance));
    if is_repeat || fill.has_no_area(tolerance) {
        Role::Ignore
    } else if outlines.any(|outline| lies_on(fill, outline)) {
        Role::Mark
    } else {
        Role::Cut
    }
}

fn lies_on(fill: &Outline, outline: &Outline) -> bool {
    if fill.contains(middle(&outline.stroke)) && fill.bounds.contains_rect(outline.bounds) {
        let is_hole = outline.stroke.path.as_circle().is_some() && outline.area < fill.area / 2.0;
        return !is_hole && outline.area > LARGEST_HOLE * fill.area;
    }
    let points = flattened(&fill.stroke);
    points.into_iter().any(|point| outline.contains(point))
}

/// The fills that are not cut: captions, and paint on a filled part. White, or the part's own colour, is a hole.
fn artwork(forest: &Forest, first_fill: usize) -> Vec<usize> {
    let mut is_art = vec![false; forest.outlines.len()];
    for index in forest.live() {
        let outline = &forest.outlines[index];
        let pen = forest.pen(index);
        is_art[index] = outline.order >= first_fill
            && match forest.holder(index) {
                None => first_fill > 0 && outline.bounds.size().max_side() < SMALLEST_PART,
                Some(holder) => {
                    let under = forest.pen(holder);
                    let is_paint = under.colour != pen.colour && !is_white(under) && !is_white(pen);
                    is_art[holder] || is_paint
                }
            };
    }
    forest.live().filter(|&index| is_art[index]).collect()
}
