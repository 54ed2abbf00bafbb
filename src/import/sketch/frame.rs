//! Tells a drawing frame from a plate with holes. Both are a rectangle round everything else.

use super::containment::Forest;
use super::hues::is_green;
use super::notes::Notes;
use super::outline::Outline;
use super::sheet::{RECTANGLE_FILL, Signs, is_page, is_paper};
use super::strokes::ends;
use crate::geometry::{Pos, Rect};
use crate::import::warning::{RoleWarning, Warning};
use crate::model::options::{Frame, ImportOptions};
use crate::model::{Label, Stroke};

/// The largest outline, which alone can be the frame.
const OUTERMOST: usize = 0;
/// A second border within the frame has at least this share of its area.
const LEAST_BORDER: f64 = 0.75;
/// A title block of loose lines has at most this share of the field's area.
const LARGEST_TITLE_BLOCK: f64 = 0.3;
/// A cell this near to two sides is in a corner. As a share of the field's longer side.
const CORNER_REACH: f64 = 0.04;
/// The least distance that counts as touching, as a share of the field's width.
const TOUCHING: f64 = 1e-6;
const MAX_CELLS: usize = 200;

/// What a drawing has besides its stroked outlines.
pub(super) struct Setting<'a> {
    pub open: &'a [Stroke],
    pub labels: &'a [Label],
    pub page: Option<Rect>,
    pub has_fills: bool,
}

/// Withdraws the frame and its title block, if that is what they are. Returns whether the operator has a choice.
pub(super) fn remove(
    forest: &mut Forest,
    setting: &Setting,
    options: &ImportOptions,
    notes: &mut Notes,
) -> bool {
    let Some(candidate) = Candidate::find(forest, setting) else {
        return false;
    };
    let is_chosen = options.chosen_role(&forest.pen(OUTERMOST).layer).is_some();
    let warning = match (options.frame, candidate.likeness) {
        (Frame::Part, _) | (Frame::Auto, Likeness::Plate) => return true,
        (Frame::Auto, Likeness::Sheet) if is_chosen => Warning::FrameTakenAsPlate,
        (Frame::Auto, Likeness::Doubtful) => Warning::FrameTakenAsPlate,
        (_, Likeness::Sheet) => RoleWarning::SheetLeftOut.into(),
        (Frame::Ignore, _) | (Frame::Auto, Likeness::Frame) => Warning::FrameLeftOut,
    };
    if warning.is_loss() {
        forest.withdraw(OUTERMOST);
        for index in candidate.furniture {
            forest.withdraw(index);
        }
    }
    notes.warn(warning);
    true
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Likeness {
    Plate,
    /// It has some sign of a frame, but no title.
    Doubtful,
    /// The sheet or the page that the parts are laid out on.
    Sheet,
    Frame,
}

/// A rectangle round everything, which may be a frame.
struct Candidate {
    /// The outlines that would go with it: a second border, and the title block.
    furniture: Vec<usize>,
    likeness: Likeness,
}

impl Candidate {
    fn find(forest: &Forest, setting: &Setting) -> Option<Self> {
        let page = Page::find(forest, setting)?;
        let title_block = page.title_block(setting.open);
        let furniture = page.furniture(&title_block);
        let signs = Signs::of(forest, OUTERMOST, setting.page);
        let likeness = page.likeness(&title_block);
        if likeness != Likeness::Frame && !page.contents.is_empty() && signs.are_sure() {
            // Parts may be large, and may lie against the edge of their sheet.
            return Some(Self::bare(Likeness::Sheet));
        }
        if page.contents.is_empty() && setting.has_fills && signs.raise_doubt() {
            return Some(Self::bare(Likeness::Doubtful));
        }
        let likeness = match likeness {
            Likeness::Plate if signs.raise_doubt() => Likeness::Doubtful,
            other => other,
        };
        // A frame has something in it besides itself.
        (furniture.len() < page.contents.len()).then_some(Self {
            furniture,
            likeness,
        })
    }

    fn bare(likeness: Likeness) -> Self {
        let furniture = Vec::new();
        Self {
            furniture,
            likeness,
        }
    }
}

/// A drawing, seen as if its outermost rectangle were a frame.
struct Page<'a> {
    forest: &'a Forest,
    labels: &'a [Label],
    /// The live outlines within the frame.
    contents: Vec<usize>,
    /// A second rectangle, just within the frame.
    border: Option<usize>,
    /// The space to draw in: within the border if there is one, else within the frame.
    field: Rect,
    /// Lines this near to each other touch.
    touching: f64,
}

impl<'a> Page<'a> {
    fn find(forest: &'a Forest, setting: &Setting<'a>) -> Option<Self> {
        let contents = framed_outlines(forest, setting.page)?;
        let mut largest_first = contents.iter().copied();
        let border = largest_first.find(|&index| is_border(forest, index));
        let field = forest.outlines[border.unwrap_or(OUTERMOST)].bounds;
        Some(Self {
            forest,
            labels: setting.labels,
            contents,
            border,
            field,
            touching: forest.tolerance.max(TOUCHING * field.width()),
        })
    }

    /// The boxes that a title block takes up, whether it is drawn as closed cells or as loose lines.
    fn title_block(&self, open: &[Stroke]) -> Vec<Rect> {
        let cells = self.contents.iter().filter(|&&index| self.is_cell(index));
        cells
            .take(MAX_CELLS)
            .map(|&index| self.forest.outlines[index].bounds)
            .chain(self.ruled_block(open))
            .collect()
    }

    /// A rectangle that stands on the edge of the field, or that has text and is in a corner.
    fn is_cell(&self, index: usize) -> bool {
        let outline = &self.forest.outlines[index];
        if Some(index) == self.border || !is_rectangle(outline) {
            return false;
        }
        let corner_reach = CORNER_REACH * self.field.size().max_side();
        let is_in_corner = self.sides_reached(outline.bounds, corner_reach) >= 2;
        self.sides_reached(outline.bounds, self.touching) > 0
            || (is_in_corner && self.has_text(outline.bounds))
    }

    fn ruled_block(&self, open: &[Stroke]) -> Option<Rect> {
        let block = open
            .iter()
            .filter(|line| self.is_rule(line))
            .map(|line| line.path.bounds())
            .reduce(|a, b| a.union(b))?;
        let is_small = block.area() < LARGEST_TITLE_BLOCK * self.field.area();
        (is_small && self.has_text(block)).then_some(block)
    }

    /// A title block's lines start on the border and stop short of the far side, which a bend line does not.
    fn is_rule(&self, line: &Stroke) -> bool {
        let [start, end] = ends(line);
        let cuts_corner = self.sides_reached(line.path.bounds(), self.touching) == 2
            && line.path.steps.len() >= 2;
        self.is_on_edge(start) != self.is_on_edge(end) || cuts_corner
    }

    fn furniture(&self, title_block: &[Rect]) -> Vec<usize> {
        let mut furniture = self.contents.clone();
        furniture.retain(|&index| Some(index) == self.border || self.is_within(index, title_block));
        furniture
    }

    fn is_within(&self, index: usize, boxes: &[Rect]) -> bool {
        let bounds = self.forest.outlines[index].bounds;
        boxes.iter().any(|area| {
            area.inflate(self.touching, self.touching)
                .contains_rect(bounds)
        })
    }

    fn likeness(&self, title_block: &[Rect]) -> Likeness {
        let is_paper = is_paper(self.forest.outlines[OUTERMOST].bounds);
        let has_block = !title_block.is_empty();
        let has_text = self.has_text(self.field);
        let has_border = self.border.is_some();
        if (has_block && has_text) || (is_paper && (has_border || has_block)) {
            Likeness::Frame
        } else if is_paper || has_text || has_block || self.has_islands() {
            Likeness::Doubtful
        } else {
            Likeness::Plate
        }
    }

    /// Whether a plate would have parts in its holes.
    fn has_islands(&self) -> bool {
        self.contents.iter().any(|&index| {
            self.forest.parent(index) != Some(OUTERMOST) && !self.is_on_etched_field(index)
        })
    }

    /// A green outline with another colour in it is no hole, so what it holds is no island.
    fn is_on_etched_field(&self, index: usize) -> bool {
        let round = self.forest.holder(index).map(|it| self.forest.pen(it));
        let is_field = round.is_some_and(is_green) && !is_green(self.forest.pen(index));
        is_field && !is_green(self.forest.pen(OUTERMOST))
    }

    fn has_text(&self, area: Rect) -> bool {
        self.labels.iter().any(|label| area.contains(label.at))
    }

    fn is_on_edge(&self, point: Pos) -> bool {
        self.sides_reached(Rect::from_points(point, point), self.touching) > 0
    }

    /// How many sides of the field the box comes within `reach` of.
    fn sides_reached(&self, inner: Rect, reach: f64) -> usize {
        let gaps = [
            inner.x0 - self.field.x0,
            inner.y0 - self.field.y0,
            self.field.x1 - inner.x1,
            self.field.y1 - inner.y1,
        ];
        gaps.iter().filter(|gap| gap.abs() <= reach).count()
    }
}

/// The other live outlines, if the largest is a rectangle and none lies in the open. Parts may lie beside the page.
fn framed_outlines(forest: &Forest, page: Option<Rect>) -> Option<Vec<usize>> {
    let frame = forest.outlines.get(OUTERMOST)?;
    let others: Vec<usize> = (OUTERMOST + 1..forest.outlines.len())
        .filter(|&index| forest.is_live(index))
        .collect();
    let holds_all = others.iter().all(|&index| forest.parent(index).is_some());
    (is_rectangle(frame) && (holds_all || is_page(&frame.stroke, page))).then_some(others)
}

fn is_border(forest: &Forest, index: usize) -> bool {
    let outline = &forest.outlines[index];
    is_rectangle(outline) && outline.area > LEAST_BORDER * forest.outlines[OUTERMOST].area
}

fn is_rectangle(outline: &Outline) -> bool {
    outline.area > RECTANGLE_FILL * outline.bounds.area()
}
