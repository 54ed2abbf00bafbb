//! Makes each outline a part, a hole or a mark.
//!
//! Material and air take turns from the outside in: an outline in a part is a hole, and one in a hole is a part again.

use super::containment::Forest;
use super::notes::Notes;
use crate::geometry::Pos;
use crate::import::warning::Oddity;
use crate::model::drawing::Curves;
use std::collections::BTreeMap;

/// The parts of a drawing, where they are drawn.
pub(super) struct Shapes {
    pub forest: Forest,
    /// By the index of the part's outer outline in the forest.
    pub parts: BTreeMap<usize, Curves>,
}

pub(super) fn classify(forest: Forest, notes: &mut Notes) -> Shapes {
    let mut shapes = Shapes {
        forest,
        parts: BTreeMap::new(),
    };
    for index in 0..shapes.forest.outlines.len() {
        shapes.add(index, notes);
    }
    shapes
}

impl Shapes {
    /// All larger outlines must have been added before.
    fn add(&mut self, index: usize, notes: &mut Notes) {
        if !self.forest.is_live(index) {
            return;
        }
        let stroke = self.forest.outlines[index].stroke.clone();
        let clash = clash(&self.forest, index);
        let holder = self.forest.holder(index);
        let Some(part) = holder.and_then(|holder| self.parts.get_mut(&holder)) else {
            // It lies in the open or in a hole, so it is a part.
            if let Some(at) = clash {
                notes.point_out(at, Oddity::PartsCross);
            }
            self.parts.insert(index, Curves::new(stroke));
            return;
        };
        let Some(at) = clash else {
            part.holes.push(stroke);
            return;
        };
        // To cut it would break the part.
        let layer = stroke.pen.layer.clone();
        notes.point_out(at, Oddity::KeptAsMark { layer });
        part.marks.push(self.forest.take(index));
    }

    pub fn in_drawn_order(self) -> Vec<Curves> {
        let mut parts = Vec::from_iter(self.parts);
        parts.sort_by_key(|(index, _)| self.forest.outlines[*index].order);
        parts.into_iter().map(|(_, curves)| curves).collect()
    }
}

/// Where an outline meets another in a way that no two cuts should.
fn clash(forest: &Forest, index: usize) -> Option<Pos> {
    clash_with_holder(forest, index).or_else(|| clash_with_sibling(forest, index))
}

/// A hole may touch the edge at one spot. With two, it would cut a piece off.
fn clash_with_holder(forest: &Forest, index: usize) -> Option<Pos> {
    let holder = forest.holder(index)?;
    forest.outlines[holder].second_contact(&forest.outlines[index])
}

/// Outlines side by side may touch, but not overlap. The smaller one takes the blame.
fn clash_with_sibling(forest: &Forest, index: usize) -> Option<Pos> {
    let outline = &forest.outlines[index];
    let holder = forest.holder(index);
    forest
        .near(outline.bounds)
        .into_iter()
        .filter(|&other| other < index && forest.is_live(other) && forest.holder(other) == holder)
        .find_map(|sibling| forest.outlines[sibling].entered_by(outline, forest.tolerance))
}
