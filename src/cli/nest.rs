//! `offcut nest`.

use super::claims::Input;
use super::console::{Status, remark, say, warn};
use super::cutting::{Cutting, report_made};
use super::failure::Result;
use super::layout_file::read_layout;
use super::lays::{self, LayFlags};
use super::loaded::Loaded;
use super::outputs::Outputs;
use super::progress::{fill_with_progress, plan_with_progress, solve_with_progress, summary};
use super::rules::Rules;
use super::solving::Solving;
use crate::api::Nested;
use crate::export::names::material_paths;
use crate::export::{Exporter, Format, Solved};
use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::{self, Job, Layout, SolverKind, counted, require};
use crate::solve::Request;
use crate::solve::lays::Spreading;
use crate::solve::methods::dots::model_file;
use crate::solve::run::sharing::first_share;
use clap::Args;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

#[derive(Args)]
pub(super) struct Nest {
    /// DXF, SVG, ESICUP XML or TXT, JSON jobs, order lists in CSV or XLSX, or a project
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
    lays: LayFlags,
    #[command(flatten)]
    cutting: Cutting,
}

/// What became of one material.
struct Finished {
    /// Its place in the project.
    place: usize,
    request: Request,
    outcome: Nested,
    sets: Option<usize>,
}

impl Nest {
    /// The time limit counts from `began`.
    pub fn run(&self, began: Instant) -> Result<Status> {
        let mut loaded = self.rules.load_valid(&self.files)?;
        let further_files = std::mem::take(&mut loaded.further_files);
        let outputs = Outputs {
            inputs: self.inputs(loaded.is_project, &further_files),
            paths: &self.outputs,
            remnant: self.cutting.remnant.as_deref(),
        };
        self.apply_flags(&mut loaded)?;
        outputs.check_before_solving(&loaded.materials())?;

        let nested = match self.lays.spreading() {
            Some(spreading) => plan_each(&mut loaded, spreading, began).map(|()| Vec::new())?,
            None => self.nest_each(&mut loaded, began)?,
        };
        let exporter = Exporter {
            project: &loaded.project,
            chosen: loaded.chosen.clone(),
            solved: nested
                .iter()
                .map(|it| (it.place, solved(&it.outcome)))
                .collect(),
            cut_file: outputs.cut_file(),
            paper: self.cutting.paper(),
        };
        let mut status = outputs.write(&loaded.materials(), |path| {
            Ok(write(path, &exporter, &nested)?)
        });
        // The result is reported even if a file could not be written.
        for one in &nested {
            status = status.or(self.report(&loaded, one));
        }
        Ok(status)
    }

    /// One material after another, within the one time limit.
    fn nest_each(&self, loaded: &mut Loaded, began: Instant) -> Result<Vec<Finished>> {
        let mut nested = Vec::new();
        for (turn, place) in loaded.chosen.clone().into_iter().enumerate() {
            let mut request = request(loaded, turn, began);
            let (outcome, sets) = self
                .solve(&mut request)
                .map_err(|error| loaded.blame(error, &loaded.project.materials[place]))?;
            let material = &mut loaded.project.materials[place];
            material.job = request.job.clone();
            material.layout = Arc::new(outcome.layout.clone());
            nested.push(Finished {
                place,
                request,
                outcome,
                sets,
            });
        }
        Ok(nested)
    }

    fn report(&self, loaded: &Loaded, nested: &Finished) -> Status {
        let Finished {
            request, outcome, ..
        } = nested;
        let outrun = loaded
            .boards
            .and_then(|it| it.outrun_by(&request.job, &outcome.layout));
        if let Some(warning) = outrun {
            warn(format_args!("{}: {warning}", self.files[0].display()));
        }
        let prefix = loaded.prefix(&loaded.project.materials[nested.place]);
        report(nested, &prefix)
    }

    /// Filling also gives the number of sets, and makes the request's job that of so many.
    fn solve(&self, request: &mut Request) -> model::Result<(Nested, Option<usize>)> {
        if !self.fill {
            return Ok((solve_with_progress(request)?, None));
        }
        let filled = fill_with_progress(request)?;
        request.job = filled.job;
        Ok((Nested::of(filled.outcome), Some(filled.sets)))
    }

    /// Only the first file's project is carried on whole: of the others, just parts are taken.
    fn inputs<'a>(&'a self, is_project: bool, further: &'a [PathBuf]) -> Vec<Input<'a>> {
        let mut inputs: Vec<Input> = self.files.iter().map(|path| Input::kept(path)).collect();
        if is_project {
            inputs[0] = Input::renewed(&self.files[0], Format::Project);
        }
        for path in self.rules.stock.iter().chain(further) {
            inputs.push(Input::kept(path));
        }
        if let Some(path) = &self.start {
            inputs.push(Input::renewed(path, Format::Layout));
        }
        inputs
    }

    fn apply_flags(&self, loaded: &mut Loaded) -> Result<()> {
        if let Some(path) = &self.start {
            let layout = read_layout(path, &loaded.only()?.job)?.layout;
            loaded.project.materials[loaded.chosen[0]].layout = layout.into();
        }
        let project = &mut loaded.project;
        project.settings = self.solving.over(project.settings.clone());
        for &place in &loaded.chosen {
            self.cutting.apply(&mut project.materials[place])?;
            self.cutting
                .make_room(&mut project.materials[place], self.rules.given_gaps());
        }
        Ok(())
    }
}

/// Each material gives way to the markers of its lay plan.
fn plan_each(loaded: &mut Loaded, spreading: Spreading, began: Instant) -> Result<()> {
    let mut markers = Vec::new();
    for (turn, material) in loaded.materials().into_iter().enumerate() {
        let plan = plan_with_progress(&request(loaded, turn, began), spreading)
            .map_err(|error| loaded.blame(error, material))?;
        let name = material.job.name.escape_debug();
        lays::report(&plan, &format!("{name}: {}", loaded.prefix(material)));
        markers.push(plan.materials(material));
    }
    for marker in markers.iter().flatten() {
        warn_of_surplus(&marker.job, &marker.layout, &format!("{}: ", marker.name));
    }
    let mut added = 0;
    for (place, own) in std::mem::take(&mut loaded.chosen).into_iter().zip(markers) {
        let first = place + added;
        added += own.len() - 1;
        loaded.chosen.extend(first..=place + added);
        loaded.project.replace_material(first, own)?;
    }
    loaded.project.current = loaded.chosen[0];
    Ok(())
}

fn warn_of_surplus(job: &Job, layout: &Layout, prefix: &str) {
    for (part, more) in job
        .parts
        .iter()
        .zip(layout.surplus(job))
        .filter(|(_, more)| *more > 0)
    {
        let name = part.name.escape_debug();
        warn(format_args!(
            "{prefix}doubled cloth cuts a surplus of {more} × “{name}”"
        ));
    }
}

fn solved(outcome: &Nested) -> Solved {
    Solved {
        seconds: outcome.elapsed.as_secs_f64(),
        stats: outcome.stats.to_json(),
    }
}

fn write(path: &Path, exporter: &Exporter, nested: &[Finished]) -> model::Result<()> {
    if Format::of(path)? != Format::DotsModel {
        return exporter.write(path).map(|made| report_made(path, &made));
    }
    require!(
        !nested.is_empty(),
        model::Error::new(ExportError::ModelNeedsSolver).within(path.display())
    );
    for (one, path) in nested
        .iter()
        .zip(material_paths(&exporter.materials(), path))
    {
        write_dots_model(&path, &one.request, &one.outcome.layout)?;
    }
    Ok(())
}

/// For the chosen material whose turn it is.
fn request(loaded: &Loaded, turn: usize, began: Instant) -> Request {
    let waiting = &loaded.materials()[turn..];
    let mut request = Request {
        start: Layout::clone(&waiting[0].layout),
        began,
        ..Request::new(waiting[0].job.clone(), loaded.project.settings.clone())
    };
    if let Some(limit) = request.settings.time_limit().filter(|&it| it >= 0.0)
        && loaded.chosen.len() > 1
    {
        let left = (limit - began.elapsed().as_secs_f64()).max(0.0);
        request.settings.seconds = Some(first_share(left, waiting.iter().map(|it| &*it.job)));
        request.began = Instant::now();
    }
    request
}

fn write_dots_model(path: &Path, request: &Request, layout: &Layout) -> model::Result<()> {
    // Only the dots solver's layout is a solution of its model.
    let solution = (request.settings.solver == SolverKind::Dots).then_some(layout);
    let text = model_file(request, solution).map_err(|error| error.within(path.display()))?;
    files::write(path, text.as_bytes())
}

/// `prefix` names the material, if there are several.
fn report(nested: &Finished, prefix: &str) -> Status {
    let Finished {
        request,
        outcome,
        sets,
        ..
    } = nested;
    let name = request.job.name.escape_debug();
    let summary = summary(&request.job, &outcome.layout);
    let sets = sets.map(|sets| format!("{}, ", counted(sets, "set")));
    let sets = sets.unwrap_or_default();
    say(format_args!(
        "{name}: {prefix}{sets}{summary}, {:.2} s",
        outcome.elapsed.as_secs_f64()
    ));
    if let Some(note) = &outcome.stats.note {
        remark(note);
    }
    warn_of_surplus(&request.job, &outcome.layout, prefix);
    for leftover in &outcome.unplaced {
        warn(format_args!("{prefix}{leftover}"));
    }
    if outcome.unplaced.is_empty() {
        Status::Done
    } else {
        Status::Leftovers
    }
}
