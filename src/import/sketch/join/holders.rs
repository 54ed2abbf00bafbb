//! Tells cut-outs from the outlines of parts, before it is known which lies in which.

use crate::geometry::Rect;
use crate::geometry::box_tree::BoxTree;
use crate::import::sketch::outline::Outline;
use crate::model::Stroke;
use std::cell::OnceCell;

/// No more outlines than this are asked whether they lie round another.
const MOST_HOLDERS: usize = 64;

/// Outlines that may lie round another.
pub(super) struct Holders<'a> {
    strokes: Vec<&'a Stroke>,
    /// Each is made when it is first needed.
    outlines: Vec<OnceCell<Outline>>,
    boxes: BoxTree,
}

impl<'a> Holders<'a> {
    pub fn new(strokes: Vec<&'a Stroke>) -> Self {
        Self {
            boxes: BoxTree::new(strokes.iter().map(|stroke| stroke.path.bounds())),
            outlines: strokes.iter().map(|_| OnceCell::new()).collect(),
            strokes,
        }
    }

    /// Whether any outline lies round it, though that may yet turn out to be a frame.
    pub fn is_hole(&self, stroke: &Stroke) -> bool {
        let point = stroke.path.start;
        let mut seen = 0;
        let answer = self.boxes.find(Rect::from_points(point, point), |index| {
            let holds =
                !std::ptr::eq(self.strokes[index], stroke) && self.outline(index).contains(point);
            seen += 1;
            (holds || seen == MOST_HOLDERS).then_some(holds)
        });
        answer == Some(true)
    }

    fn outline(&self, index: usize) -> &Outline {
        self.outlines[index].get_or_init(|| Outline::new(index, self.strokes[index].clone()))
    }
}
