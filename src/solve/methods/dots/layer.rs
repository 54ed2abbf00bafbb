//! The dots on which one pose may stand. A pose stands on a dot by the least corner of its box.

use crate::geometry::Point;
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Problem};
use std::ops::Range;

/// The dots of a layer that have one x.
pub(crate) struct Column {
    pub x: i64,
    pub dots: Range<usize>,
}

pub(crate) struct Layer {
    pub kind: usize,
    pub pose: usize,
    /// In order of x, then y.
    pub dots: Vec<Point>,
    pub columns: Vec<Column>,
}

impl Layer {
    pub fn new(kind: usize, pose: usize, mut dots: Vec<Point>) -> Self {
        dots.sort_unstable();
        dots.dedup();
        Self {
            kind,
            pose,
            columns: columns(&dots),
            dots,
        }
    }

    pub fn pose_in<'a>(&self, problem: &'a Problem) -> &'a Pose {
        &problem.kinds[self.kind].poses[self.pose]
    }

    /// The pose, standing on this dot.
    pub fn item(&self, dot: usize) -> Item {
        Item {
            kind: self.kind,
            pose: self.pose,
            at: self.dots[dot],
        }
    }
}

fn columns(dots: &[Point]) -> Vec<Column> {
    let mut columns = Vec::new();
    let mut start = 0;
    for column in dots.chunk_by(|a, b| a.x == b.x) {
        let end = start + column.len();
        columns.push(Column {
            x: column[0].x,
            dots: start..end,
        });
        start = end;
    }
    columns
}
