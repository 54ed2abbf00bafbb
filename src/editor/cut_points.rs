//! The starts and tabs that the operator moves. A move holds for every copy of the part.

use super::command::{Command, PartEdit};
use super::state::State;
use super::worker::Same;
use crate::geometry::Pos;
use crate::geometry::curve::Measured;
use crate::geometry::flatten::without_cubics;
use crate::model::{Drawing, ExportOptions, Job, Layout, Result, Sheets};
use crate::toolpath::{HandleKind, Plan, route};

/// Curves are followed to within this share of the part's size.
const TOLERANCE: f64 = 1e-4;

/// A start or a tab, on its sheet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutPoint {
    pub kind: HandleKind,
    /// Its copy's place in the layout.
    pub copy: usize,
    pub at: Pos,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Query {
    job: Same<Job>,
    layout: Same<Layout>,
    options: ExportOptions,
}

impl Query {
    pub fn of(state: &State) -> Self {
        Self {
            job: Same(state.job().clone()),
            layout: Same(state.layout().clone()),
            options: state.cutting().clone(),
        }
    }

    pub fn answer(self) -> Result<Vec<CutPoint>> {
        let machine = self.options.machine();
        let mut points = Vec::new();
        for sheet in Sheets::of(&self.job.0, &self.layout.0).used() {
            let plan = Plan::of_sheet(&self.job.0, &self.layout.0, sheet);
            for handle in route(&plan, &machine)?.handles {
                points.push(CutPoint {
                    kind: handle.kind,
                    copy: sheet.members[handle.part],
                    at: handle.at,
                });
            }
        }
        Ok(points)
    }
}

/// Moves one of `all` to the place on its own contour that is nearest to `to`.
pub(crate) fn moving(state: &State, all: &[CutPoint], moved: usize, to: Pos) -> Command {
    let CutPoint { kind, copy, at } = all[moved];
    let placement = &state.layout().placements[copy];
    let part = &state.job().parts[placement.part];
    let to_drawing = placement.transform().inverse();
    let contours = Contours::of(&part.drawing);
    let own = contours.nearest(to_drawing * at);
    let mut points = part.cut_points.clone();
    let target = contours.foot(own, to_drawing * to);
    match kind {
        HandleKind::Start => {
            points
                .starts
                .retain(|&start| contours.nearest(start) != own);
            points.starts.push(target);
        }
        HandleKind::Tab => {
            let others = all
                .iter()
                .enumerate()
                .filter(|&(place, it)| place != moved && it.copy == copy && it.kind == kind);
            points.tabs = others
                .map(|(_, tab)| to_drawing * tab.at)
                .chain([target])
                .collect();
        }
    }
    Command::edit_part(part.id(), PartEdit::CutPoints(points))
}

struct Contours(Vec<Measured>);

impl Contours {
    fn of(drawing: &Drawing) -> Self {
        let tolerance = TOLERANCE * drawing.bounds.size().max_side();
        let paths = drawing
            .curves
            .contours()
            .map(|it| without_cubics(&it.path, tolerance));
        Self(paths.map(|path| Measured::of(&path)).collect())
    }

    fn foot(&self, contour: usize, point: Pos) -> Pos {
        self.0[contour].point(self.0[contour].nearest(point))
    }

    fn nearest(&self, point: Pos) -> usize {
        let distance = |&contour: &usize| self.foot(contour, point).distance(point);
        (0..self.0.len())
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(0)
    }
}
