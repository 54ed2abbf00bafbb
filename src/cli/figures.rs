//! `offcut nfp` and `offcut region`, which each print a set of positions.

use super::console::{Status, say};
use super::failure::{Failure, Result};
use super::layout_file::read_layout;
use super::rules::Rules;
use super::values::{TurnedPart, turned_part};
use crate::geometry::faces::Figure;
use crate::geometry::{Polygon, Pos};
use crate::model::words::decimal;
use crate::model::{Grid, Job, Layout, Placement, counted, require};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::{Room, no_fit_figure};
use crate::stored::layout_json::LayoutFile;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::sync::Arc;

/// Far finer than the grid, yet free of the noise of scaling back to job units.
const PLACES_PAST_THE_GRID: f64 = 4.0;

#[derive(Args)]
pub(super) struct Nfp {
    #[arg(required = true, value_name = "JOB")]
    files: Vec<PathBuf>,
    /// The part that stands at (0, 0), counted from 0
    #[arg(long, value_name = "N[@DEG]", value_parser = turned_part)]
    fixed: TurnedPart,
    /// The part whose positions are given
    #[arg(long, value_name = "M[@DEG]", value_parser = turned_part)]
    moving: TurnedPart,
    /// Print the coordinates as JSON, not just counts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    rules: Rules,
}

impl Nfp {
    pub fn run(&self) -> Result<Status> {
        let mut job = Job::clone(&self.rules.load(&self.files)?.only()?.job);
        let fixed = at_origin(&job, self.fixed)?;
        let moving = at_origin(&job, self.moving)?;
        if !job.stock.is_set() {
            // Only the grid depends on the stock.
            job.set_roll(width_for_any_part(&job));
        }
        job.validate()
            .map_err(|error| error.within(self.files[0].display()))?;
        let atlas = Atlas::new(Arc::new(job));
        let figure = no_fit_figure(&atlas, &fixed, &moving);
        say(Style::new(self.json, &atlas.grid).text(&figure));
        Ok(Status::Done)
    }
}

fn width_for_any_part(job: &Job) -> f64 {
    let mut width = job.spacing;
    for part in &job.parts {
        width = width.max(part.drawing.bounds.size().max_side() + 2.0 * job.margin);
    }
    width
}

#[derive(Args)]
pub(super) struct Region {
    #[arg(required = true, value_name = "JOB")]
    files: Vec<PathBuf>,
    /// The parts already placed; a project has its own
    #[arg(long, value_name = "LAYOUT.json")]
    layout: Option<PathBuf>,
    /// The part to place, counted from 0
    #[arg(long, value_name = "N[@DEG]", value_parser = turned_part)]
    part: TurnedPart,
    /// The sheet, counted from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    on_sheet: usize,
    /// Print the coordinates as JSON, not just counts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    rules: Rules,
}

impl Region {
    pub fn run(&self) -> Result<Status> {
        let loaded = self.rules.load_valid(&self.files)?;
        let job = Job::clone(&loaded.only()?.job);
        let layout = Layout::clone(&loaded.only()?.layout);
        let LayoutFile { layout, length } = self.named_layout_or(layout, &job)?;
        let part = at_origin(&job, self.part)?;
        let length = length.unwrap_or_else(|| layout.length(&job));
        require!(length >= 0.0, Failure::NegativeLength);
        let atlas = Atlas::new(Arc::new(job));
        let room = Room::new(&atlas, &layout, self.on_sheet, length, |_| false);
        let figure = room.positions(&room.moves(&[part], None), &part);
        say(Style::new(self.json, &atlas.grid).text(&figure));
        Ok(Status::Done)
    }

    fn named_layout_or(&self, layout: Layout, job: &Job) -> Result<LayoutFile> {
        match &self.layout {
            Some(path) => Ok(read_layout(path, job)?),
            None => Ok(LayoutFile {
                layout,
                length: None,
            }),
        }
    }
}

fn at_origin(job: &Job, TurnedPart { part, degrees }: TurnedPart) -> Result<Placement> {
    let count = job.parts.len();
    require!(part < count, Failure::NoSuchPart { part, count });
    Ok(Placement {
        part,
        rotation: degrees,
        ..Placement::default()
    })
}

/// How a figure is printed.
enum Style {
    Counts,
    Json(Coordinates),
}

impl Style {
    fn new(json: bool, grid: &Grid) -> Self {
        if !json {
            return Self::Counts;
        }
        let places = (grid.scale.log10() + PLACES_PAST_THE_GRID).max(0.0) as usize;
        Self::Json(Coordinates { places })
    }

    fn text(&self, figure: &Figure) -> String {
        match self {
            Self::Counts => counts(figure),
            Self::Json(coordinates) => coordinates.figure(figure).to_string(),
        }
    }
}

fn counts(figure: &Figure) -> String {
    let faces = counted(figure.faces.len(), "face");
    let edges = counted(figure.edges.len(), "sliding fit");
    let points = counted(figure.points.len(), "exact fit");
    format!("{faces}, {edges}, {points}")
}

/// Geometry as JSON, to so many decimal places.
struct Coordinates {
    places: usize,
}

impl Coordinates {
    fn figure(&self, figure: &Figure) -> Value {
        let faces: Value = figure.faces.iter().map(|face| self.face(face)).collect();
        let edges: Value = figure.edges.iter().map(|ends| self.points(ends)).collect();
        json!({ "faces": faces, "edges": edges, "points": self.points(&figure.points) })
    }

    fn face(&self, face: &Polygon) -> Value {
        let holes: Value = face.rings[1..]
            .iter()
            .map(|ring| self.points(ring))
            .collect();
        json!({ "outer": self.points(&face.rings[0]), "holes": holes })
    }

    fn points(&self, points: &[Pos]) -> Value {
        let pair = |point: &Pos| json!([self.rounded(point.x), self.rounded(point.y)]);
        points.iter().map(pair).collect()
    }

    fn rounded(&self, value: f64) -> f64 {
        decimal(value, self.places).parse().unwrap_or(value)
    }
}
