//! The paper's intersection lists: the dots that one placement rules out for a pose.
//!
//! A list is kept as a stretch of y for each column, so that it serves every placement in the same column.

use super::mesh::Layer;
use crate::geometry::Point;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashMap;

/// Stretches kept by one thread, about 100 MB, before it starts afresh.
const MOST_KEPT: usize = 4_000_000;

/// Blocked heights in one column, from the placement's own.
struct Stretch {
    column: u32,
    /// The way out along x, as far as the boxes tell.
    sideways: f32,
    low: i64,
    high: i64,
}

/// The placement's base, turn and x, and the layer's kind and pose.
type Key = (usize, u8, i64, usize, usize);

pub(crate) struct Exclusions<'a> {
    problem: &'a Problem,
    lists: FxHashMap<Key, Box<[Stretch]>>,
    kept: usize,
}

fn stretches(problem: &Problem, fixed: &Pose, x: i64, layer: &Layer) -> Box<[Stretch]> {
    let moving = &problem.kinds[layer.kind].poses[layer.pose];
    let first = layer
        .columns
        .partition_point(|column| column.0 <= x - moving.size.x);
    let (mut stretches, mut no_fit) = (Vec::new(), None);
    for (index, column) in layer
        .columns
        .iter()
        .enumerate()
        .skip(first)
        .take_while(|(_, column)| column.0 < x + fixed.size.x)
    {
        let (apart, no_fit) = (
            column.0 - x,
            no_fit.get_or_insert_with(|| problem.atlas.no_fit(fixed, moving)),
        );
        let free = no_fit.free_stretches(
            Point::new(apart, -moving.size.y - 1),
            Point::new(apart, fixed.size.y + 1),
            Point::new(0, 1),
        );
        let sideways = (apart + moving.size.x).min(fixed.size.x - apart) as f32;
        stretches.extend(free.windows(2).map(|pair| Stretch {
            column: index as u32,
            sideways,
            low: pair[0].1.bounds().min.y + 1,
            high: pair[1].0.bounds().max.y - 1,
        }));
    }
    stretches.into()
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
        if self.kept > MOST_KEPT {
            *self = Self::new(self.problem);
        }
        let list = self
            .lists
            .entry((fixed.base.id, fixed.quarters, at.x, layer.kind, layer.pose))
            .or_insert_with(|| {
                let list = stretches(self.problem, fixed, at.x, layer);
                self.kept += list.len() + 3;
                list
            });
        for stretch in list.iter() {
            let (column, low, high) = (
                layer.columns[stretch.column as usize].1.clone(),
                at.y + stretch.low,
                at.y + stretch.high,
            );
            let first =
                column.start + layer.dots[column.clone()].partition_point(|dot| dot.y < low);
            for (index, dot) in (first..)
                .zip(&layer.dots[first..column.end])
                .take_while(|(_, dot)| dot.y <= high)
            {
                let upright = ((dot.y - low).min(high - dot.y) + 1) as f32;
                visit(
                    index,
                    if upright < stretch.sideways {
                        upright
                    } else {
                        stretch.sideways
                    },
                );
            }
        }
    }
}
