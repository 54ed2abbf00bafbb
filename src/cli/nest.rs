//! `offcut nest`.

use super::claims::Input;
use super::console::{Status, remark, say, warn};
use super::cutting::Cutting;
use super::failure::Result;
use super::layout_file::read_layout;
use super::outputs::Outputs;
use super::progress::{fill_with_progress, solve_with_progress, summary};
use super::rules::Rules;
use super::solving::Solving;
use crate::export::{Exporter, Format};
use crate::files;
use crate::import::Import;
use crate::model::{self, Layout, Project, SolverKind, counted};
use crate::solve::methods::dots::model_file;
use crate::solve::{Outcome, Request};
use clap::Args;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

#[derive(Args)]
pub(super) struct Nest {
    /// DXF, SVG, ESICUP XML or TXT, JSON jobs, or a project
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Where to write; the extension picks the format; may repeat
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
    #[command(flatten)]
    solving: Solving,
    /// Go on from this layout; its pinned placements do not move
    #[arg(long, value_name = "LAYOUT.json")]
    start: Option<PathBuf>,
    /// Nest as many whole sets of the parts as the limited stock holds
    #[arg(long)]
    fill: bool,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    cutting: Cutting,
}

impl Nest {
    /// The time limit counts from `began`.
    pub fn run(&self, began: Instant) -> Result<Status> {
        let import = self.rules.load_valid(&self.files)?;
        let outputs = Outputs {
            inputs: self.inputs(&import),
            paths: &self.outputs,
            remnant: self.cutting.remnant.as_deref(),
        };
        let boards = import.boards;
        let mut project = self.project_of(import)?;
        outputs.check_before_solving(project.material())?;
        let mut request = request(&project, began);
        let (outcome, sets) = self
            .solve(&mut request)
            .map_err(|error| error.within(self.files[0].display()))?;
        project.material_mut().job = request.job.clone();
        project.material_mut().layout = Arc::new(outcome.layout.clone());
        let written = outputs.write(project.material(), |path| {
            Ok(write(path, &project, &request, &outcome)?)
        });
        if let Some(warning) =
            boards.and_then(|boards| boards.outrun_by(&request.job, &outcome.layout))
        {
            warn(format_args!("{}: {warning}", self.files[0].display()));
        }
        // The result is reported even if a file could not be written.
        Ok(written.or(report(&request, &outcome, sets)))
    }

    /// Filling also gives the number of sets, and makes the request's job that of so many.
    fn solve(&self, request: &mut Request) -> model::Result<(Outcome, Option<usize>)> {
        if !self.fill {
            return Ok((solve_with_progress(request)?, None));
        }
        let filled = fill_with_progress(request)?;
        request.job = filled.job;
        Ok((filled.outcome, Some(filled.sets)))
    }

    /// Only the first file's project is carried on whole: of the others, just parts are taken.
    fn inputs(&self, import: &Import) -> Vec<Input<'_>> {
        let mut inputs: Vec<Input> = self.files.iter().map(|path| Input::kept(path)).collect();
        if import.is_project() {
            inputs[0] = Input::renewed(&self.files[0], Format::Project);
        }
        for path in &self.rules.stock {
            inputs.push(Input::kept(path));
        }
        if let Some(path) = &self.start {
            inputs.push(Input::renewed(path, Format::Layout));
        }
        inputs
    }

    /// With every flag applied.
    fn project_of(&self, mut import: Import) -> Result<Project> {
        if let Some(path) = &self.start {
            import.layout = read_layout(path, &import.job)?.layout;
        }
        let mut project = import.into_project();
        project.settings = self.solving.over(project.settings);
        self.cutting.apply(project.material_mut());
        Ok(project)
    }
}

fn write(
    path: &Path,
    project: &Project,
    request: &Request,
    outcome: &Outcome,
) -> model::Result<()> {
    if Format::of(path)? == Format::DotsModel {
        return write_dots_model(path, request, &outcome.layout);
    }
    let exporter = Exporter {
        project,
        seconds: outcome.seconds,
        stats: outcome.stats.to_json(),
    };
    exporter.write(path).map(drop)
}

fn request(project: &Project, began: Instant) -> Request {
    let material = project.material();
    Request {
        start: Layout::clone(&material.layout),
        began,
        ..Request::new(material.job.clone(), project.settings.clone())
    }
}

fn write_dots_model(path: &Path, request: &Request, layout: &Layout) -> model::Result<()> {
    // Only the dots solver's layout is a solution of its model.
    let solution = (request.settings.solver == SolverKind::Dots).then_some(layout);
    let text = model_file(request, solution).map_err(|error| error.within(path.display()))?;
    files::write(path, text.as_bytes())
}

fn report(request: &Request, outcome: &Outcome, sets: Option<usize>) -> Status {
    let name = request.job.name.escape_debug();
    let summary = summary(&request.job, &outcome.layout);
    let sets = sets.map(|sets| format!("{}, ", counted(sets, "set")));
    let sets = sets.unwrap_or_default();
    say(format_args!(
        "{name}: {sets}{summary}, {:.2} s",
        outcome.seconds
    ));
    if let Some(note) = &outcome.stats.note {
        remark(note);
    }
    for leftover in &outcome.unplaced {
        warn(leftover);
    }
    if outcome.unplaced.is_empty() {
        Status::Done
    } else {
        Status::Leftovers
    }
}
