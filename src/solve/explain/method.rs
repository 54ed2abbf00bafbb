//! Draws a scene as one solver sees it, at the resolution that the solver would choose.

use super::diagram::Diagram;
use super::scene::Scene;
use super::{dots, intervals, pixels};
use crate::model::errors::dots::DotsError;
use crate::model::{Layout, Result, Settings, SolverKind, number, require};
use crate::solve::marker::Lowered;
use crate::solve::problem::Problem;
use crate::solve::solver;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Intervals,
    Pixels,
    Dots,
}

impl Method {
    fn solver_kind(self) -> SolverKind {
        match self {
            Self::Intervals => SolverKind::SemiDiscrete,
            Self::Pixels => SolverKind::Raster,
            Self::Dots => SolverKind::Dots,
        }
    }
}

pub(crate) fn diagram(method: Method, scene: &Scene, settings: &Settings) -> Result<Diagram> {
    let problem = problem_for(method.solver_kind(), scene, settings)?;
    let resolution = problem.resolution;
    let mut diagram = match method {
        Method::Intervals => intervals::draw(scene, resolution)?,
        Method::Pixels => pixels::draw(scene, resolution)?,
        Method::Dots => dots::draw(scene, problem)?,
    };
    diagram.sort_by_ink();
    diagram.resolution = scene.atlas.grid.length(resolution);
    // Each method's caption goes on from these words.
    let opening = format!("resolution {}", number(diagram.resolution));
    diagram.caption.insert_str(0, &opening);
    Ok(diagram)
}

/// The resolution in `settings` counts only if it is meant for the solver that is shown.
fn settings_for(kind: SolverKind, settings: &Settings) -> Settings {
    // A solver that has none of its own leaves it to the semi-discrete pass.
    let owner = match settings.solver {
        SolverKind::Auto | SolverKind::Contact => SolverKind::SemiDiscrete,
        own => own,
    };
    Settings {
        resolution: settings.resolution.filter(|_| owner == kind),
        ..settings.clone()
    }
}

fn problem_for(kind: SolverKind, scene: &Scene, settings: &Settings) -> Result<Problem> {
    let solver = solver(kind);
    let job = &scene.atlas.job;

    let mut problem = Problem::new(
        &Lowered::as_it_is(job, &Layout::default(), None),
        &settings_for(kind, settings),
        solver.free_angles(job.parts.len()),
    );
    require!(!problem.kinds.is_empty(), DotsError::NothingToDraw);
    problem.resolution = solver.resolution(&problem)?;
    Ok(problem)
}
