//! A board's items and obstacles as rigid bodies, and the way back to a layout.

use super::outline::Outline;
use crate::geometry::{Shape, Vec2, offset};
use crate::model::{Layout, Placement, Rotations};
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Problem};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct Body {
    pub outline: Arc<Outline>,
    /// Where its centre is at first.
    pub start: Vec2,
    /// The least and the greatest turn from there that its rules allow, in radians.
    pub turns: [f64; 2],
    /// A half stays on its fold.
    pub is_on_fold: bool,
}

impl Body {
    pub fn may_turn(&self) -> bool {
        self.turns[0] < self.turns[1]
    }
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
                    .map_or([0.0; 2], |item| turns_of(problem, item)),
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

/// What all of an item's members allow.
pub(super) fn turns_of(problem: &Problem, item: &Item) -> [f64; 2] {
    let pose = problem.pose(item);
    if pose.fold.is_some() {
        return [0.0; 2];
    }
    let members = problem.kinds[item.kind].members.iter();
    let ranges = members.map(|member| turns_of_member(problem, member, pose.degrees));
    let [least, most] = ranges.fold([f64::MIN, f64::MAX], |all, one| {
        [all[0].max(one[0]), all[1].min(one[1])]
    });
    if least + LEAST_RANGE < most {
        [least, most].map(f64::to_radians)
    } else {
        [0.0; 2]
    }
}

/// In degrees. A part that may lean by less is left as it is.
const LEAST_RANGE: f64 = 0.05;

/// In degrees.
fn turns_of_member(problem: &Problem, member: &Placement, turn: f64) -> [f64; 2] {
    let part = &problem.atlas.job.parts[member.part];
    let Rotations::Listed(listed) = &part.rotations else {
        return [f64::MIN, f64::MAX];
    };
    let to_listed = listed
        .iter()
        .map(|angle| (angle - member.rotation - turn + 180.0).rem_euclid(360.0) - 180.0);
    let nearest = to_listed
        .min_by(|a, b| a.abs().total_cmp(&b.abs()))
        .unwrap_or(0.0);
    [nearest - part.tilt, nearest + part.tilt]
}

/// It contains the part, in spite of rounding.
fn shape_of(problem: &Problem, pose: &Pose) -> Shape {
    let shape = pose.shape();
    if pose.base.rounded && problem.atlas.gap == 0 {
        offset::padded(&shape)
    } else {
        shape
    }
}
