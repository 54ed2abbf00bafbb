//! Diagrams of how each solver sees parts, as lines and dots.

mod dots;
mod pixels;

use crate::geometry::{Affine, Point, Pos, Vec2};
use crate::model::{Layout, Placement, Result, Settings, SolverKind, ensure, number};
use crate::solve::methods::semi_discrete::labels::{Side, intervals};
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::{Atlas, Pose};
use crate::solve::problem::board::usable;
use std::sync::Arc;

/// A diagram with more lines or dots than this could not be read, nor drawn in time.
pub(crate) const MOST_MARKS: usize = 150_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Intervals,
    Pixels,
    Dots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ink {
    Guide,
    Middle,
    Left,
    Right,
    Extension,
    Pixel,
    Row,
    Column,
    Corner,
    Dot,
    Open,
    Excluded,
}

/// In job units.
#[derive(Default)]
pub(crate) struct Diagram {
    pub lines: Vec<(Ink, Pos, Pos)>,
    pub dots: Vec<(Ink, Pos)>,
    /// The distance between its lines, pixels or dots.
    pub pitch: f64,
    pub caption: String,
}

pub(crate) struct Scene<'a> {
    pub atlas: &'a Atlas,
    pub layout: &'a Layout,
    /// How many of the layout's placements to take.
    pub shown: usize,
    /// Where each sheet lies.
    pub offsets: &'a [Vec2],
    /// The part in hand, and whether it is on the layout.
    pub subject: Option<(Placement, bool)>,
    /// Show only that part, where its placement puts it.
    pub alone: bool,
}

impl Scene<'_> {
    /// From grid steps on a sheet to the diagram.
    pub(crate) fn frame(&self, sheet: usize) -> Affine {
        Affine::translate(
            self.offsets
                .get(sheet)
                .copied()
                .filter(|_| !self.alone)
                .unwrap_or_default(),
        ) * self.atlas.grid.to_units()
    }

    /// Each part to draw, with its position and its sheet.
    pub(crate) fn parts(&self) -> Vec<(Pose, Point, usize)> {
        let alone = self.subject.map(|subject| subject.0).filter(|_| self.alone);
        let placements = alone
            .iter()
            .chain(
                self.layout
                    .placements
                    .iter()
                    .take(if self.alone { 0 } else { self.shown }),
            );
        placements
            .map(|placement| (self.atlas.locate(placement), placement.sheet))
            .map(|((pose, at), sheet)| (pose, at, sheet))
            .collect()
    }
}

fn labelled_intervals(scene: &Scene, pitch: i64) -> Result<Diagram> {
    let (mut diagram, parts) = (Diagram::default(), scene.parts());
    let marks: i64 = parts.iter().map(|(pose, ..)| pose.size.x / pitch + 2).sum();
    ensure!(
        marks as usize <= MOST_MARKS,
        "there are too many lines to draw; choose a coarser resolution, or look at one part alone"
    );
    let mut extents = std::collections::BTreeMap::new();
    for (pose, at, sheet) in parts {
        let room = if scene.alone {
            pose.bounds_at(at).inflated(pitch)
        } else {
            usable(scene.atlas, scene.layout.item_of(sheet))
        };
        let frame = scene.frame(sheet) * Affine::translate(room.min.pos().to_vec2());
        let (_, _, length) = extents.entry(sheet).or_insert((frame, room.size().y, 0));
        *length = (at.x + pose.size.x - room.min.x).max(*length);
        for interval in intervals(&pose.shape().mapped(|p| p + at - room.min), pitch) {
            let ink = match interval.side {
                _ if interval.extension => Ink::Extension,
                Side::Middle => Ink::Middle,
                Side::Left => Ink::Left,
                Side::Right => Ink::Right,
            };
            let [bottom, top] =
                [interval.bottom, interval.top].map(|y| frame * Pos::new(interval.x as f64, y));
            if bottom == top {
                diagram.dots.push((ink, top))
            } else {
                diagram.lines.push((ink, bottom, top))
            }
        }
    }
    for (frame, width, length) in extents.into_values() {
        let lines = (0..=length / pitch + 1)
            .take(MOST_MARKS)
            .map(|line| [0, width].map(|y| frame * Point::new(line * pitch, y).pos()));
        diagram
            .lines
            .extend(lines.map(|[bottom, top]| (Ink::Guide, bottom, top)));
    }
    Ok(diagram)
}

/// The resolution in `settings` counts only if it is meant for the solver that is shown.
pub(crate) fn diagram(method: Method, scene: &Scene, settings: &Settings) -> Result<Diagram> {
    let kind = match method {
        Method::Intervals => SolverKind::SemiDiscrete,
        Method::Pixels => SolverKind::Raster,
        Method::Dots => SolverKind::Dots,
    };
    let (solver, job) = (crate::solve::solver(kind), &scene.atlas.job);
    let settings = Settings {
        resolution: settings.resolution.filter(|_| settings.solver == kind),
        ..settings.clone()
    };
    let mut problem = Problem::new(
        Arc::new(Atlas::new(job.clone())),
        &Layout::default(),
        None,
        &settings,
        solver.free_angles(job.parts.len()),
    );
    ensure!(!problem.kinds.is_empty(), "no part fits the stock");
    problem.resolution = solver.resolution(&problem)?;
    let pitch = problem.resolution;
    let mut diagram = match method {
        Method::Intervals => labelled_intervals(scene, pitch)?,
        Method::Pixels => pixels::pixels(scene, pitch)?,
        Method::Dots => dots::dots(scene, problem)?,
    };
    diagram.lines.sort_by_key(|line| line.0);
    diagram.dots.sort_by_key(|dot| dot.0);
    diagram.pitch = scene.atlas.grid.length(pitch);
    diagram
        .caption
        .insert_str(0, &format!("resolution {}", number(diagram.pitch)));
    Ok(diagram)
}
