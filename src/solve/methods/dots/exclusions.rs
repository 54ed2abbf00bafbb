//! The paper's intersection lists: the dots that one placement rules out for a pose.
//!
//! A list is kept as a stretch of y for each column, so that it serves every placement in the same column.

use super::layer::Layer;
use crate::geometry::Point;
use crate::geometry::free_set::FreeSet;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashMap;
use std::ops::{Range, RangeInclusive};

/// Stretches kept by one thread, about 100 MB, before it starts afresh.
const MOST_KEPT: usize = 4_000_000;
/// A list's key and box take about as much memory as so many stretches.
const LIST_OVERHEAD: usize = 3;

/// The heights that are ruled out in one column of a layer, measured from the fixed placement's own.
struct Stretch {
    column: u32,
    /// The way out along x, as far as the boxes tell.
    sideways: f32,
    low: i64,
    high: i64,
}

impl Stretch {
    /// `y` is the fixed placement's.
    #[inline]
    fn visit(&self, y: i64, layer: &Layer, visit: &mut impl FnMut(usize, f32)) {
        let column = &layer.columns[self.column as usize].dots;
        let low = y + self.low;
        let high = y + self.high;
        let first = column.start + layer.dots[column.clone()].partition_point(|dot| dot.y < low);
        for (index, dot) in (first..).zip(&layer.dots[first..column.end]) {
            if dot.y > high {
                break;
            }
            let upright = ((dot.y - low).min(high - dot.y) + 1) as f32;
            visit(index, lesser(upright, self.sideways));
        }
    }
}

/// Quicker than `min`, which takes care of values that are not numbers.
#[inline]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    fixed_base: usize,
    fixed_quarters: u8,
    fixed_x: i64,
    moving_kind: usize,
    moving_pose: usize,
}

impl Key {
    #[inline]
    fn new(fixed: &Pose, x: i64, layer: &Layer) -> Self {
        Self {
            fixed_base: fixed.base.id,
            fixed_quarters: fixed.quarters,
            fixed_x: x,
            moving_kind: layer.kind,
            moving_pose: layer.pose,
        }
    }
}

/// The lists that one thread has needed so far, on one mesh.
pub(crate) struct Exclusions<'a> {
    problem: &'a Problem,
    lists: FxHashMap<Key, Box<[Stretch]>>,
    /// The memory that the lists take, in stretches.
    kept: usize,
}

impl<'a> Exclusions<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            lists: FxHashMap::default(),
            kept: 0,
        }
    }

    /// Calls `visit` with each dot of the layer that `fixed` rules out, and roughly how deep the overlap is.
    #[inline]
    pub fn visit(
        &mut self,
        fixed: &Pose,
        at: Point,
        layer: &Layer,
        mut visit: impl FnMut(usize, f32),
    ) {
        for stretch in self.list(fixed, at.x, layer) {
            stretch.visit(at.y, layer, &mut visit);
        }
    }

    #[inline]
    fn list(&mut self, fixed: &Pose, x: i64, layer: &Layer) -> &[Stretch] {
        if self.kept > MOST_KEPT {
            self.start_afresh();
        }
        let key = Key::new(fixed, x, layer);
        self.lists.entry(key).or_insert_with(|| {
            let list = stretches(self.problem, fixed, x, layer);
            self.kept += memory(&list);
            list
        })
    }

    #[cold]
    fn start_afresh(&mut self) {
        debug_assert_eq!(
            self.kept,
            self.lists.values().map(|list| memory(list)).sum::<usize>()
        );
        *self = Self::new(self.problem);
    }
}

fn memory(list: &[Stretch]) -> usize {
    list.len() + LIST_OVERHEAD
}

/// The columns in which the boxes of the two poses overlap along x.
fn columns_in_reach(fixed: &Pose, x: i64, moving: &Pose, layer: &Layer) -> Range<usize> {
    let columns = &layer.columns;
    let first = columns.partition_point(|column| column.x + moving.size.x <= x);
    let end = columns.partition_point(|column| column.x < x + fixed.size.x);
    first..end
}

/// Cuts the no-fit polygon along each column that passes through it.
fn stretches(problem: &Problem, fixed: &Pose, x: i64, layer: &Layer) -> Box<[Stretch]> {
    let moving = layer.pose_in(problem);
    let columns = columns_in_reach(fixed, x, moving, layer);
    if columns.is_empty() {
        return Box::default();
    }
    let no_fit = problem.atlas.no_fit(fixed, moving);
    let mut stretches = Vec::new();
    for column in columns {
        let offset = layer.columns[column].x - x;
        let below = Point::new(offset, -moving.size.y - 1);
        let above = Point::new(offset, fixed.size.y + 1);
        for heights in blocked_between(&no_fit, below, above) {
            stretches.push(Stretch {
                column: column as u32,
                sideways: (offset + moving.size.x).min(fixed.size.x - offset) as f32,
                low: *heights.start(),
                high: *heights.end(),
            });
        }
    }
    stretches.into()
}

/// The heights within the no-fit polygon, on an upright line between two points outside it.
fn blocked_between(
    no_fit: &FreeSet,
    below: Point,
    above: Point,
) -> impl Iterator<Item = RangeInclusive<i64>> {
    let free = no_fit.free_stretches(below, above, Point::new(0, 1));
    (1..free.len()).map(move |next| {
        let (_, free_until) = free[next - 1];
        let (free_from, _) = free[next];
        free_until.bounds().min.y + 1..=free_from.bounds().max.y - 1
    })
}
