//! A board's items and obstacles as rigid bodies, and the way back to a layout.

use super::outline::Outline;
use super::turns::Turns;
use crate::geometry::{Shape, Vec2, offset};
use crate::model::Layout;
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Problem};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct Body {
    pub outline: Arc<Outline>,
    /// Where its centre is at first.
    pub start: Vec2,
    /// From there, in radians.
    pub turns: Turns,
    /// A half stays on its fold.
    pub is_on_fold: bool,
}

/// Lengths are in `unit`s.
pub(super) struct Bodies<'a> {
    pub problem: &'a Problem,
    items: Vec<Item>,
    /// The items, and then the obstacles.
    pub all: Vec<Body>,
    /// The side of a square with an average item's area, in steps.
    pub unit: f64,
    pub width: f64,
    /// As it is at first.
    pub length: f64,
}

/// The outlines of the poses that have been met.
#[derive(Default)]
pub(super) struct Known(FxHashMap<(usize, u8), Arc<Outline>>);

impl<'a> Bodies<'a> {
    /// `None` once `stop` says so.
    pub fn new(
        problem: &'a Problem,
        items: &[Item],
        known: &mut Known,
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let unit = (problem.total_area() / problem.copies() as f64).sqrt();

        let mut all = Vec::new();
        let placed = items
            .iter()
            .map(|item| problem.placed(item))
            .chain(problem.placed_obstacles());
        for (index, placed) in placed.enumerate() {
            let key = (placed.pose.base.id, placed.pose.quarters);
            if stop() {
                return None;
            }
            let outline = known.0.entry(key);
            let outline = outline
                .or_insert_with(|| Arc::new(Outline::new(&shape_of(problem, placed.pose), unit)));
            all.push(Body {
                start: (placed.at.pos().to_vec2() + outline.centre) / unit,
                outline: outline.clone(),
                turns: items
                    .get(index)
                    .map_or(Turns::NONE, |item| Turns::of(problem, item)),
                is_on_fold: placed.pose.fold.is_some(),
            });
        }
        let end = items
            .iter()
            .map(|item| problem.placed(item).bounds().max.x)
            .max()?;
        Some(Self {
            problem,
            items: items.to_vec(),
            all,
            unit,
            width: problem.board.width as f64 / unit,
            length: end as f64 / unit,
        })
    }

    pub fn movable(&self) -> usize {
        self.items.len()
    }

    /// `place` gives each item's centre and its turn.
    pub fn layout(&self, place: impl Fn(usize) -> (Vec2, f64)) -> Layout {
        let problem = self.problem;
        let shift = problem.board.sheets[0].shift().pos().to_vec2();
        let on_sheet =
            |centre: Vec2| problem.atlas.grid.to_units() * (centre * self.unit - shift).to_point();
        let mut layout = problem.layout(&self.items);
        let mut copies = layout.placements[problem.pinned.len()..].iter_mut();
        for (index, item) in self.items.iter().enumerate() {
            let (centre, turn) = place(index);
            let pivot = on_sheet(self.all[index].start);
            for copy in copies.by_ref().take(problem.kinds[item.kind].members.len()) {
                let turned = copy.turned(turn.to_degrees(), false, pivot);
                *copy = turned.at(turned.pos() + (on_sheet(centre) - pivot));
            }
        }
        layout
    }
}

/// It contains the part, in spite of rounding.
fn shape_of(problem: &Problem, pose: &Pose) -> Shape {
    let shape = pose.shape();
    if problem.atlas.needs_padding(pose) {
        offset::padded(&shape)
    } else {
        shape
    }
}
