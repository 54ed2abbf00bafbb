//! Which outline lies in which.
//!
//! The outlines are sorted from the largest down. Only a larger outline can hold a smaller one, so by the time an
//! outline's turn comes, all that could hold it are settled. An outline is known by its index in that order.

use super::notes::Notes;
use super::outline::Outline;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::{Pos, Rect};
use crate::import::warning::Oddity;
use crate::model::errors::drawing::DrawingError;
use crate::model::{Pen, Result, Stroke, require};
use std::f64::consts::PI;

/// A circle has at least this share of the most area that its length could enclose.
const ROUNDNESS: f64 = 0.985;
/// Pairs of outlines whose boxes overlap, each of which must be compared.
const MAX_PAIRS: usize = 3_000_000;

/// An outline is live until it is found not to be cut.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Live,
    Marked,
    /// A double, a speck or a frame.
    Dropped,
}

/// Outlines in trees, where a child lies within its parent.
pub(super) struct Forest {
    /// The largest first, so that a parent comes before its children.
    pub outlines: Vec<Outline>,
    /// The join tolerance.
    pub tolerance: f64,
    parents: Vec<Option<usize>>,
    fates: Vec<Fate>,
    boxes: BoxTree,
}

impl Forest {
    /// Doubles and outlines with no area are withdrawn at once.
    pub fn new(loops: Vec<Stroke>, tolerance: f64, notes: &mut Notes) -> Result<Self> {
        let mut forest = Self::without_parents(largest_first(loops), tolerance);
        let mut pairs = 0;
        for index in 0..forest.outlines.len() {
            let mut near = forest.near(forest.outlines[index].bounds);
            pairs += near.len();
            require!(pairs <= MAX_PAIRS, DrawingError::TooManyOverlaps);
            near.retain(|&other| other < index && forest.is_live(other));
            forest.settle(index, &near, notes);
        }
        Ok(forest)
    }

    fn without_parents(outlines: Vec<Outline>, tolerance: f64) -> Self {
        Self {
            tolerance,
            parents: vec![None; outlines.len()],
            fates: vec![Fate::Live; outlines.len()],
            boxes: BoxTree::new(outlines.iter().map(|outline| outline.bounds)),
            outlines,
        }
    }

    /// Withdraws an outline, or finds its parent among the `larger` ones that are near it.
    fn settle(&mut self, index: usize, larger: &[usize], notes: &mut Notes) {
        let outline = &self.outlines[index];
        if outline.has_no_area(self.tolerance) {
            notes.point_out(outline.bounds.center(), Oddity::NoArea);
            self.withdraw(index);
        } else if self.is_double(outline, larger) {
            notes.point_out(outline.stroke.path.start, Oddity::Doubled);
            self.withdraw(index);
        } else {
            self.parents[index] = self.smallest_enclosing(outline, larger);
        }
    }

    fn is_double(&self, outline: &Outline, larger: &[usize]) -> bool {
        larger
            .iter()
            .any(|&other| self.outlines[other].is_doubled_by(outline, self.tolerance))
    }

    fn smallest_enclosing(&self, outline: &Outline, larger: &[usize]) -> Option<usize> {
        let enclosing = larger
            .iter()
            .filter(|&&other| self.outlines[other].encloses(outline, self.tolerance));
        // The highest index has the least area.
        enclosing.max().copied()
    }

    /// The outlines whose boxes meet `area`, live or not.
    pub fn near(&self, area: Rect) -> Vec<usize> {
        let mut near = Vec::new();
        self.boxes.visit(area, |index| near.push(index));
        near
    }

    pub fn is_live(&self, index: usize) -> bool {
        self.fates[index] == Fate::Live
    }

    pub fn is_cut_or_marked(&self, index: usize) -> bool {
        self.fates[index] != Fate::Dropped
    }

    /// The largest first.
    pub fn live(&self) -> impl Iterator<Item = usize> {
        (0..self.outlines.len()).filter(|&index| self.is_live(index))
    }

    pub fn dropped(&self) -> impl Iterator<Item = &Stroke> {
        let dropped = (0..self.outlines.len()).filter(|&index| !self.is_cut_or_marked(index));
        dropped.map(|index| &self.outlines[index].stroke)
    }

    /// In the order in which they are drawn.
    pub fn into_live(self) -> Vec<Stroke> {
        let mut live: Vec<&Outline> = self.live().map(|index| &self.outlines[index]).collect();
        live.sort_by_key(|outline| outline.order);
        live.iter().map(|outline| outline.stroke.clone()).collect()
    }

    pub fn pen(&self, index: usize) -> &Pen {
        &self.outlines[index].stroke.pen
    }

    pub fn start(&self, index: usize) -> Pos {
        self.outlines[index].stroke.path.start
    }

    /// However it is drawn: as arcs, curves or many short lines.
    pub fn is_circle(&self, index: usize) -> bool {
        let outline = &self.outlines[index];
        let length = outline.stroke.path.length();
        4.0 * PI * outline.area > ROUNDNESS * length * length
    }

    /// Withdraws an outline, to be marked instead.
    pub fn take(&mut self, index: usize) -> Stroke {
        self.fates[index] = Fate::Marked;
        self.outlines[index].stroke.clone()
    }

    pub fn take_all(&mut self, indices: impl IntoIterator<Item = usize>) -> Vec<Stroke> {
        let mut marks = Vec::new();
        for index in indices {
            marks.push(self.take(index));
        }
        marks
    }

    /// From now on the outline is not cut, and what lies in it passes to the outline round it.
    pub fn withdraw(&mut self, index: usize) {
        self.fates[index] = Fate::Dropped;
    }

    /// The smallest outline round this one, as drawn. It may have been withdrawn since.
    pub fn parent(&self, index: usize) -> Option<usize> {
        self.parents[index]
    }

    /// The smallest live outline round this one.
    pub fn holder(&self, index: usize) -> Option<usize> {
        let mut ancestor = self.parent(index)?;
        while !self.is_live(ancestor) {
            ancestor = self.parent(ancestor)?;
        }
        Some(ancestor)
    }
}

fn largest_first(loops: Vec<Stroke>) -> Vec<Outline> {
    let mut outlines = Vec::new();
    for (order, stroke) in loops.into_iter().enumerate() {
        outlines.push(Outline::new(order, stroke));
    }
    outlines.sort_by(|a, b| b.area.total_cmp(&a.area));
    outlines
}
