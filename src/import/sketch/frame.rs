//! Tells a drawing frame from a plate with holes.

use super::Notes;
use super::containment::{Fate, Forest, Outline};
use crate::geometry::{Pos, Rect};
use crate::import::options::{Frame, ImportOptions};
use crate::import::warning::Warning;
use crate::model::{Label, Stroke};

/// ISO A4 to A0 and ANSI A to D, in mm.
const PAPERS: [(f64, f64); 9] = [
    (297.0, 210.0),
    (420.0, 297.0),
    (594.0, 420.0),
    (841.0, 594.0),
    (1189.0, 841.0),
    (279.4, 215.9),
    (431.8, 279.4),
    (558.8, 431.8),
    (863.6, 558.8),
];

fn is_rectangle(outline: &Outline) -> bool {
    outline.area > 0.9999 * outline.bounds.area()
}

/// How many sides of `border` the box comes within `reach` of.
fn sides_reached(border: Rect, inner: Rect, reach: f64) -> usize {
    [
        inner.x0 - border.x0,
        inner.y0 - border.y0,
        border.x1 - inner.x1,
        border.y1 - inner.y1,
    ]
    .iter()
    .filter(|gap| gap.abs() <= reach)
    .count()
}

/// Drops the frame and its title block, if that is what they are. Returns whether the operator has a choice to make.
pub(crate) fn remove(
    forest: &mut Forest,
    open: &[Stroke],
    labels: &[Label],
    options: &ImportOptions,
    notes: &mut Notes,
) -> bool {
    let outlines = &forest.outlines;
    let live = || (1..outlines.len()).filter(|&i| outlines[i].fate == Fate::Contour);
    if outlines.is_empty()
        || !is_rectangle(&outlines[0])
        || live().next().is_none()
        || live().any(|i| outlines[i].parent.is_none())
    {
        return false;
    }
    let border =
        live().find(|&i| is_rectangle(&outlines[i]) && outlines[i].area > 0.75 * outlines[0].area);
    let inner = outlines[border.unwrap_or(0)].bounds;
    let (near, touching) = (
        0.04 * inner.size().max_side(),
        options.join.max(1e-6 * inner.width()),
    );
    let has_text = |area: Rect| labels.iter().any(|label| area.contains(label.at));
    let cell = |&i: &usize| {
        let bounds = outlines[i].bounds;
        Some(i) != border
            && is_rectangle(&outlines[i])
            && (sides_reached(inner, bounds, touching) > 0
                || sides_reached(inner, bounds, near) >= 2 && has_text(bounds))
    };
    let cells: Vec<usize> = live().filter(cell).take(200).collect();
    // A title block's lines start on the border and stop short of the far side, which a bend line does not.
    let on_border = |p: Pos| sides_reached(inner, Rect::from_points(p, p), touching) > 0;
    let rules = open.iter().filter(|line| {
        let cuts_corner =
            sides_reached(inner, line.path.bounds(), touching) == 2 && line.path.steps.len() >= 2;
        on_border(line.path.start) != on_border(line.path.end()) || cuts_corner
    });
    let ruled = rules
        .map(|line| line.path.bounds())
        .reduce(|a, b| a.union(b))
        .filter(|block| block.area() < 0.3 * inner.area() && has_text(*block));
    let blocks: Vec<Rect> = cells
        .iter()
        .map(|&i| outlines[i].bounds)
        .chain(ruled)
        .collect();
    let in_block = |i: usize| {
        blocks.iter().any(|block| {
            block
                .inflate(touching, touching)
                .contains_rect(outlines[i].bounds)
        })
    };
    let furniture: Vec<usize> = live()
        .filter(|&i| Some(i) == border || in_block(i))
        .chain([0])
        .collect();
    if furniture.len() > live().count() {
        return false;
    }

    let size = outlines[0].bounds.size();
    let is_paper = PAPERS.iter().any(|(long, short)| {
        (long - size.max_side()).abs() < 1.0 && (short - size.min_side()).abs() < 1.0
    });
    let has_islands = live().any(|i| outlines[i].parent != Some(0));
    let titled = !blocks.is_empty() && has_text(inner)
        || is_paper && (border.is_some() || !blocks.is_empty());
    match options.frame {
        Frame::Part => {}
        Frame::Auto if !titled => {
            if is_paper || has_islands || has_text(inner) || !blocks.is_empty() {
                notes.warnings.push(Warning::FrameTakenAsPlate);
            }
        }
        Frame::Auto | Frame::Ignore => {
            furniture
                .into_iter()
                .for_each(|i| forest.outlines[i].fate = Fate::Dropped);
            notes.warnings.push(Warning::FrameLeftOut);
        }
    }
    true
}
