//! Checks a layout and writes it in the format that a file's extension names.

mod dxf;
mod gcode;
mod hpgl;
mod report;
mod svg;

use crate::files;
use crate::geometry::curve::Path as Curve;
use crate::geometry::{Pos, Rect, Vec2};
use crate::model::drawing::Curves;
use crate::model::palette;
use crate::model::remnant::remnant;
use crate::model::{Checker, Job, Label, Layout, Pen, Result, Stock, Stroke, ensure, error};
use crate::stored::layout_json;
use crate::stored::project::{self, Preferences};
// SHIM: use model::cutting
pub(crate) use crate::model::cutting::{DxfVersion, ExportOptions};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Each format's extension and name.
pub(crate) const FORMATS: [(&str, &str); 9] = [
    ("dxf", "DXF"),
    ("svg", "SVG"),
    ("nc", "G-code"),
    ("plt", "HPGL"),
    ("pdf", "PDF report"),
    ("csv", "Parts list, CSV"),
    ("json", "Layout, JSON"),
    ("mps", "Dots model, MPS"),
    ("offcut", "Project"),
];

pub(crate) struct PlacedPart {
    pub name: String,
    pub fill: [u8; 3],
    pub curves: Curves,
    /// A point well inside its material.
    pub inner_point: Pos,
}

/// One sheet with every curve in its place.
pub(crate) struct Plan {
    pub metric: bool,
    pub bounds: Rect,
    pub spacing: f64,
    /// How far lines may stray from a curve that a format cannot hold.
    pub tolerance: f64,
    /// The stock's outline, then its defects.
    pub stock: Vec<Stroke>,
    pub parts: Vec<PlacedPart>,
}

impl Plan {
    pub fn new(job: &Job, layout: &Layout, sheet: usize, labels: bool) -> Self {
        let bounds = layout.sheet_bounds(job, sheet);
        let mut edges = match job.stock.outline_of(layout.item_of(sheet)) {
            Some(drawing) => drawing
                .curves
                .contours()
                .map(|contour| contour.path.clone())
                .collect(),
            _ => vec![Curve::rectangle(bounds)],
        };
        edges.extend(
            layout
                .defects_on(job, sheet)
                .into_iter()
                .map(|defect| defect.drawing.curves.outer.path.clone()),
        );
        let stock = edges
            .into_iter()
            .map(|path| Stroke {
                path,
                pen: Pen {
                    colour: 8,
                    ..Pen::on("STOCK")
                },
            })
            .collect();
        let mut inner_points = vec![None; job.parts.len()];
        let parts = layout.on(sheet).map(|placement| {
            let part = &job.parts[placement.part];
            let mut curves = part.drawing.curves.transformed(placement.transform());
            let inner_point = placement.transform()
                * *inner_points[placement.part]
                    .get_or_insert_with(|| part.drawing.outline.inner_point());
            if labels {
                let (size, letters) = (
                    placement.bounds(job).size(),
                    part.name.chars().count().max(1) as f64,
                );
                let height = (size.height / 8.0).min(size.width / letters / 1.5);
                let at = inner_point - Vec2::new(0.3 * letters * height, height / 2.0);
                curves.labels.push(Label {
                    text: part.name.clone(),
                    at,
                    height,
                    degrees: 0.0,
                    pen: Pen {
                        colour: 3,
                        ..Pen::on("LABELS")
                    },
                });
            }
            PlacedPart {
                name: part.name.clone(),
                fill: palette::fill(job, placement.part),
                curves,
                inner_point,
            }
        });
        Self {
            metric: job.metric,
            bounds,
            spacing: job.spacing,
            tolerance: (5e-6 * bounds.height()).min(0.01),
            stock,
            parts: parts.collect(),
        }
    }
}

/// What there is to write.
pub(crate) struct Output<'a> {
    pub job: &'a Arc<Job>,
    pub layout: &'a Layout,
    pub preferences: &'a Preferences,
    /// The solver's time and figures, if one made the layout.
    pub seconds: f64,
    pub stats: &'a serde_json::Map<String, serde_json::Value>,
}

pub(crate) fn ensure_known(path: &Path) -> Result<()> {
    let known: Vec<&str> = FORMATS.iter().map(|format| format.0).collect();
    ensure!(
        known.contains(&files::extension(path).as_str()),
        "{}: the extension names no format that offcut writes; use .{}",
        path.display(),
        known.join(", .")
    );
    Ok(())
}

fn sheet_file(plan: &Plan, extension: &str, options: &ExportOptions) -> Result<Vec<u8>> {
    match extension {
        "dxf" => dxf::write(plan, options.dxf_version),
        "svg" => Ok(svg::write(plan).into_bytes()),
        "nc" => gcode::write(plan, options).map(String::into_bytes),
        "plt" => hpgl::write(plan, options).map(String::into_bytes),
        _ => Err(error!(
            "a .{extension} file is written by `offcut nest --solver dots`"
        )),
    }
}

impl Output<'_> {
    fn files(&self, path: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let (job, layout, options, extension) = (
            self.job,
            self.layout,
            &self.preferences.export,
            files::extension(path),
        );
        if extension == "offcut" {
            return Ok(vec![(
                path.into(),
                project::write(job, layout, self.preferences)?,
            )]);
        }
        job.validate()?;
        Checker::new(job.clone())
            .approve(layout)
            .map_err(|fault| fault.within("not written, because the layout is invalid"))?;
        let whole = match extension.as_str() {
            "json" => Some(layout_json::write(job, layout, self.seconds, self.stats)),
            "pdf" => Some(report::pdf::write(job, layout, options.price)),
            "csv" => Some(report::parts_csv(job, layout).into_bytes()),
            _ => None,
        };
        if let Some(bytes) = whole {
            return Ok(vec![(path.into(), bytes)]);
        }
        let sheets = if layout.placements.is_empty() {
            vec![0]
        } else {
            layout.used_sheets()
        };
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let numbered = |sheet: usize| {
            if sheets.len() == 1 {
                path.into()
            } else {
                path.with_file_name(format!("{stem}-{}.{extension}", sheet + 1))
            }
        };
        sheets
            .iter()
            .map(|&sheet| {
                Ok((
                    numbered(sheet),
                    sheet_file(
                        &Plan::new(job, layout, sheet, options.labels),
                        &extension,
                        options,
                    )?,
                ))
            })
            .collect()
    }

    /// Several sheets go to `name-1.dxf`, `name-2.dxf` and so on. Returns the files written.
    pub fn write(&self, path: &Path) -> Result<Vec<PathBuf>> {
        ensure_known(path)?;
        let contents = self
            .files(path)
            .map_err(|error| error.within(path.display()))?;
        contents
            .into_iter()
            .map(|(path, bytes)| files::write(&path, &bytes).map(|()| path))
            .collect()
    }
}

/// What is left of a sheet, as a DXF that loads as stock.
pub(crate) fn write_remnant(job: &Job, layout: &Layout, sheet: usize, path: &Path) -> Result<()> {
    ensure!(
        files::extension(path) == "dxf",
        "{}: a remnant is written as .dxf",
        path.display()
    );
    let drawing = remnant(job, layout, sheet)?;
    let stock = drawing
        .curves
        .contours()
        .map(|contour| Stroke {
            path: contour.path.clone(),
            pen: Pen::on("STOCK"),
        })
        .collect();
    let plan = Plan {
        metric: job.metric,
        bounds: drawing.bounds,
        spacing: 0.0,
        tolerance: 0.0,
        stock,
        parts: Vec::new(),
    };
    files::write(path, &dxf::write(&plan, DxfVersion::R2000)?)
}
