//! Tells a drawing frame from a plate with holes. Both are a rectangle round everything else.

use super::containment::Forest;
use super::notes::Notes;
use super::outline::Outline;
use super::strokes::ends;
use crate::geometry::{Pos, Rect};
use crate::import::options::{Frame, ImportOptions};
use crate::import::warning::Warning;
use crate::model::{Label, Stroke};

/// The long and short sides of ISO A4 to A0 and ANSI A to D, in mm.
const PAPERS: [[f64; 2]; 9] = [
    [297.0, 210.0],
    [420.0, 297.0],
    [594.0, 420.0],
    [841.0, 594.0],
    [1189.0, 841.0],
    [279.4, 215.9],
    [431.8, 279.4],
    [558.8, 431.8],
    [863.6, 558.8],
];
/// In mm.
const PAPER_TOLERANCE: f64 = 1.0;
/// The largest outline, which alone can be the frame.
const OUTERMOST: usize = 0;
/// A rectangle fills this share of its box.
const RECTANGLE_FILL: f64 = 0.9999;
/// A second border within the frame has at least this share of its area.
const LEAST_BORDER: f64 = 0.75;
/// A title block of loose lines has at most this share of the field's area.
const LARGEST_TITLE_BLOCK: f64 = 0.3;
/// A cell this near to two sides is in a corner. As a share of the field's longer side.
const CORNER_REACH: f64 = 0.04;
/// The least distance that counts as touching, as a share of the field's width.
const TOUCHING: f64 = 1e-6;
const MAX_CELLS: usize = 200;

/// Withdraws the frame and its title block, if that is what they are. Returns whether the operator has a choice.
pub(super) fn remove(
    forest: &mut Forest,
    open: &[Stroke],
    labels: &[Label],
    options: &ImportOptions,
    notes: &mut Notes,
) -> bool {
    let Some(candidate) = Candidate::find(forest, open, labels) else {
        return false;
    };
    match (options.frame, candidate.likeness) {
        (Frame::Part, _) | (Frame::Auto, Likeness::Plate) => {}
        (Frame::Auto, Likeness::Doubtful) => notes.warn(Warning::FrameTakenAsPlate),
        (Frame::Ignore, _) | (Frame::Auto, Likeness::Frame) => {
            forest.withdraw(OUTERMOST);
            for index in candidate.furniture {
                forest.withdraw(index);
            }
            notes.warn(Warning::FrameLeftOut);
        }
    }
    true
}

#[derive(Clone, Copy)]
enum Likeness {
    Plate,
    /// It has some sign of a frame, but no title.
    Doubtful,
    Frame,
}

/// A rectangle round everything, which may be a frame.
struct Candidate {
    /// The outlines that would go with it: a second border, and the title block.
    furniture: Vec<usize>,
    likeness: Likeness,
}

impl Candidate {
    fn find(forest: &Forest, open: &[Stroke], labels: &[Label]) -> Option<Self> {
        let page = Page::find(forest, labels)?;
        let title_block = page.title_block(open);
        let furniture = page.furniture(&title_block);
        // A frame has something in it besides itself.
        (furniture.len() < page.contents.len()).then(|| Self {
            furniture,
            likeness: page.likeness(&title_block),
        })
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
    fn find(forest: &'a Forest, labels: &'a [Label]) -> Option<Self> {
        let contents = framed_outlines(forest)?;
        let mut largest_first = contents.iter().copied();
        let border = largest_first.find(|&index| is_border(forest, index));
        let field = forest.outlines[border.unwrap_or(OUTERMOST)].bounds;
        Some(Self {
            forest,
            labels,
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
        self.contents
            .iter()
            .any(|&index| self.forest.parent(index) != Some(OUTERMOST))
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

/// The other live outlines, if the largest is a rectangle and none lies in the open.
fn framed_outlines(forest: &Forest) -> Option<Vec<usize>> {
    let frame = forest.outlines.get(OUTERMOST)?;
    let others: Vec<usize> = (OUTERMOST + 1..forest.outlines.len())
        .filter(|&index| forest.is_live(index))
        .collect();
    let holds_all = others.iter().all(|&index| forest.parent(index).is_some());
    (is_rectangle(frame) && holds_all).then_some(others)
}

fn is_border(forest: &Forest, index: usize) -> bool {
    let outline = &forest.outlines[index];
    is_rectangle(outline) && outline.area > LEAST_BORDER * forest.outlines[OUTERMOST].area
}

fn is_rectangle(outline: &Outline) -> bool {
    outline.area > RECTANGLE_FILL * outline.bounds.area()
}

fn is_paper(bounds: Rect) -> bool {
    let size = bounds.size();
    PAPERS.iter().any(|[long, short]| {
        (long - size.max_side()).abs() < PAPER_TOLERANCE
            && (short - size.min_side()).abs() < PAPER_TOLERANCE
    })
}
