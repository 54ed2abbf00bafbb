//! The commands that only report: `inspect`, `check`, `nfp` and `region`.

use super::{FAULTS, arguments, say, warn};
use crate::files;
use crate::geometry::faces::Figure;
use crate::geometry::{Polygon, Pos};
use crate::import::Import;
use crate::import::Source;
use crate::import::esicup_xml;
use crate::model::units::decimal;
use crate::model::{
    Checker, Job, Layout, Placement, Result, Rotations, Stock, counted, ensure, number,
};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::{Room, no_fit_figure};
use crate::stored::layout_json;
use serde_json::{Value, json};
use std::process::ExitCode;
use std::sync::Arc;

fn rings_json(polygon: &Polygon, point: impl Fn(&Pos) -> Value) -> Value {
    let rings: Vec<Vec<Value>> = polygon
        .rings
        .iter()
        .map(|ring| ring.iter().map(&point).collect())
        .collect();
    json!({ "outer": rings[0], "holes": rings[1..] })
}

pub(super) fn inspect(arguments: &arguments::Inspect) -> Result<ExitCode> {
    let Import { job, warnings, .. } =
        Import::of_files(&arguments.files, &arguments.reading.options())?;
    if arguments.json {
        let parts = job.parts.iter().map(|part| {
            let mut entry = rings_json(&part.drawing.outline, |p| json!([p.x, p.y]));
            let rotations = if let Rotations::Listed(angles) = &part.rotations {
                json!(angles)
            } else {
                Value::Null
            };
            let fields = [
                ("name", json!(part.name)),
                ("quantity", json!(part.quantity)),
                ("rotations", rotations),
                ("area", json!(part.drawing.area)),
            ];
            let more = [
                ("mirror", json!(format!("{:?}", part.mirror).to_lowercase())),
                ("marks", json!(part.drawing.curves.marks.len())),
            ];
            fields
                .into_iter()
                .chain(more)
                .for_each(|(name, value)| entry[name] = value);
            entry
        });
        let width = (job.stock.is_set()).then(|| job.stock.width());
        let warnings: Vec<&str> = warnings
            .iter()
            .map(|warning| warning.text.as_str())
            .collect();
        say(
            json!({ "units": job.metric.then_some("mm"), "width": width, "parts": parts.collect::<Vec<_>>(), "warnings": warnings }),
        );
        return Ok(ExitCode::SUCCESS);
    }
    say(format_args!(
        "{:>4} {:>8} {:>21} {:>11} {:>5}  {:<16} name",
        "part", "quantity", "size", "area", "holes", "angles"
    ));
    for (index, part) in job.parts.iter().enumerate() {
        let (drawing, angles) = (&part.drawing, part.rotations.to_string());
        let size = format!(
            "{} × {}",
            number(drawing.bounds.width()),
            number(drawing.bounds.height())
        );
        say(format_args!(
            "{index:>4} {:>8} {size:>21} {:>11} {:>5}  {angles:<16} {}",
            part.quantity,
            number(drawing.area),
            drawing.curves.holes.len(),
            part.name.escape_debug()
        ));
    }
    let stock = if !job.stock.is_set() {
        "no stock".into()
    } else {
        format!("stock {} wide", number(job.stock.width()))
    };
    say(format_args!(
        "{}, {}, {stock}, {}",
        counted(job.parts.len(), "part"),
        counted(job.copies(), "copy"),
        if job.metric { "in mm" } else { "no unit" }
    ));
    warnings.iter().for_each(|warning| warn(&warning.text));
    Ok(ExitCode::SUCCESS)
}

pub(super) fn check(arguments: &arguments::Check) -> Result<ExitCode> {
    let (import, path) = (
        arguments.rules.load_valid(&arguments.files)?,
        &arguments.files[0],
    );
    let layouts = match &arguments.layout {
        Some(layout) => vec![layout_json::read(&Source::open(layout)?, &import.job)?.0],
        None if import.preferences.is_some() => vec![import.layout],
        None if files::extension(path) == "xml" => {
            esicup_xml::solutions(&Source::open(path)?.text())
                .map_err(|error| error.within(path.display()))?
        }
        None => Vec::new(),
    };
    ensure!(
        !layouts.is_empty(),
        "{}: it holds no layout; give one with --layout",
        path.display()
    );
    let (checker, mut total) = (Checker::new(Arc::new(import.job)), 0);
    let job = &checker.job;
    for (index, layout) in layouts.iter().enumerate() {
        layout
            .validate(job)
            .map_err(|error| error.within(path.display()))?;
        let mut faults: Vec<String> = checker
            .faults(layout)
            .iter()
            .map(|fault| fault.describe(job, layout))
            .collect();
        let missing = job
            .parts
            .iter()
            .zip(layout.remaining(job))
            .filter(|(_, count)| *count > 0);
        faults.extend(missing.map(|(part, count)| format!("{count} × “{}” missing", part.name)));
        faults.iter().for_each(say);
        let title = if layouts.len() > 1 {
            format!("layout {}: ", index + 1)
        } else {
            String::new()
        };
        say(format_args!(
            "{title}{}, length {}, density {:.2}%",
            counted(faults.len(), "fault"),
            number(layout.length(job)),
            100.0 * layout.density(job)
        ));
        total += faults.len();
    }
    Ok(ExitCode::from(if total > 0 { FAULTS } else { 0 }))
}

fn at_origin(job: &Job, (part, rotation): (usize, f64)) -> Result<Placement> {
    ensure!(
        part < job.parts.len(),
        "there is no part {part}: the job has {}, counted from 0",
        counted(job.parts.len(), "part")
    );
    Ok(Placement {
        part,
        rotation,
        ..Placement::default()
    })
}

fn report(figure: &Figure, atlas: &Atlas, as_json: bool) -> ExitCode {
    // Far finer than the grid, yet free of the noise of scaling back to job units.
    let places = (atlas.grid.scale.log10() + 4.0).max(0.0) as usize;
    let point =
        |p: &Pos| json!([p.x, p.y].map(|value| decimal(value, places).parse().unwrap_or(value)));
    if as_json {
        let faces: Vec<Value> = figure
            .faces
            .iter()
            .map(|face| rings_json(face, point))
            .collect();
        let edges: Vec<Value> = figure
            .edges
            .iter()
            .map(|[a, b]| json!([point(a), point(b)]))
            .collect();
        say(
            json!({ "faces": faces, "edges": edges, "points": figure.points.iter().map(point).collect::<Vec<_>>() }),
        );
    } else {
        say(format_args!(
            "{}, {}, {}",
            counted(figure.faces.len(), "face"),
            counted(figure.edges.len(), "sliding fit"),
            counted(figure.points.len(), "exact fit")
        ));
    }
    ExitCode::SUCCESS
}

pub(super) fn nfp(arguments: &arguments::Nfp) -> Result<ExitCode> {
    let mut job = arguments.rules.load(&arguments.files)?.job;
    let (fixed, moving) = (
        at_origin(&job, arguments.fixed)?,
        at_origin(&job, arguments.moving)?,
    );
    if !job.stock.is_set() {
        // Only the grid depends on the stock.
        job.set_roll(
            job.parts
                .iter()
                .map(|part| part.drawing.bounds.size().max_side() + 2.0 * job.margin)
                .fold(job.spacing, f64::max),
        );
    }
    job.validate()
        .map_err(|error| error.within(arguments.files[0].display()))?;
    let atlas = Atlas::new(Arc::new(job));
    Ok(report(
        &no_fit_figure(&atlas, &fixed, &moving),
        &atlas,
        arguments.json,
    ))
}

pub(super) fn region(arguments: &arguments::Region) -> Result<ExitCode> {
    let Import { job, layout, .. } = arguments.rules.load_valid(&arguments.files)?;
    let (layout, length): (Layout, _) = arguments
        .layout
        .as_ref()
        .map_or(Ok((layout, None)), |path| {
            layout_json::read(&Source::open(path)?, &job)
        })?;
    let (part, length) = (
        at_origin(&job, arguments.part)?,
        length.unwrap_or_else(|| layout.length(&job)),
    );
    ensure!(length >= 0.0, "the layout's length must not be negative");
    let atlas = Atlas::new(Arc::new(job));
    let room = Room::new(&atlas, &layout, arguments.on_sheet, length, |_| false);
    Ok(report(
        &room.positions(&room.moves(&[part], None), &part),
        &atlas,
        arguments.json,
    ))
}
