//! Checks a layout, and writes its files.

use super::format::Format;
use super::{csv, dxf, gcode, hpgl, pdf, svg};
use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::remnant::remnant;
use crate::model::{Checker, DxfVersion, Error, Job, Layout, Material, Project, Remedy, Result};
use crate::stored::{layout_json, project};
use crate::toolpath::Plan;
use serde_json::{Map, Value};
use std::path::{Path, PathBuf};

/// Writes a project, or its current material in any other format.
pub(crate) struct Exporter<'a> {
    pub project: &'a Project,
    /// The solver's time and figures, if one made the layout.
    pub seconds: f64,
    pub stats: Map<String, Value>,
}

struct File {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl<'a> Exporter<'a> {
    /// With no solver's figures.
    pub fn of(project: &'a Project) -> Self {
        Self {
            project,
            seconds: 0.0,
            stats: Map::new(),
        }
    }

    /// Several sheets go to `name-1.dxf`, `name-2.dxf` and so on. Returns the files written.
    pub fn write(&self, path: &Path) -> Result<Vec<PathBuf>> {
        // All are made before any is written, so that a refusal leaves no partial set.
        let made = self
            .files(path, Format::of(path)?)
            .map_err(|error| error.within(path.display()))?;
        let mut written = Vec::new();
        for file in made {
            files::write(&file.path, &file.bytes)?;
            written.push(file.path);
        }
        Ok(written)
    }

    fn files(&self, path: &Path, format: Format) -> Result<Vec<File>> {
        let material = self.project.material();
        // A project may hold work in progress.
        if format != Format::Project {
            ensure_valid(material)?;
        }
        let Material {
            job,
            layout,
            cutting,
            ..
        } = material;
        let bytes = match format {
            Format::Dxf => {
                return self.sheet_files(path, |plan| dxf::write(plan, cutting.dxf_version));
            }
            Format::Svg => return self.sheet_files(path, |plan| Ok(svg::write(plan))),
            Format::GCode => return self.sheet_files(path, |plan| gcode::write(plan, cutting)),
            Format::Hpgl => return self.sheet_files(path, |plan| hpgl::write(plan, cutting)),
            Format::Report => pdf::write(job, layout, cutting.price),
            Format::PartsList => csv::write(job, layout).into(),
            Format::Layout => layout_json::write(job, layout, self.seconds, &self.stats),
            Format::Project => project::encode(self.project)?,
            Format::DotsModel => return Err(model_needs_solver()),
        };
        Ok(vec![File {
            path: path.into(),
            bytes,
        }])
    }

    /// One file for each sheet that holds a part.
    fn sheet_files<Bytes: Into<Vec<u8>>>(
        &self,
        path: &Path,
        write: impl Fn(&Plan) -> Result<Bytes>,
    ) -> Result<Vec<File>> {
        let material = self.project.material();
        let mut sheets = material.layout.used_sheets();
        if sheets.is_empty() {
            sheets.push(0);
        }
        let mut files = Vec::new();
        for &sheet in &sheets {
            files.push(File {
                path: if sheets.len() == 1 {
                    path.into()
                } else {
                    numbered(path, sheet)
                },
                bytes: write(&plan(material, sheet))?.into(),
            });
        }
        Ok(files)
    }
}

fn ensure_valid(material: &Material) -> Result<()> {
    material.job.validate()?;
    Checker::new(material.job.clone())
        .approve(&material.layout)
        .map_err(|fault| fault.within("not written, because the layout is invalid"))
}

fn plan(material: &Material, sheet: usize) -> Plan {
    let mut plan = Plan::of(&material.job, &material.layout, sheet);
    if material.cutting.labels {
        plan.write_names_on_parts();
    }
    plan
}

fn model_needs_solver() -> Error {
    Error::new(ExportError::ModelNeedsSolver).with_remedy(Remedy::UseDotsSolver)
}

fn numbered(path: &Path, sheet: usize) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = files::extension(path);
    path.with_file_name(format!("{stem}-{}.{extension}", sheet + 1))
}

/// What is left of a sheet, as a DXF that loads as stock.
pub(crate) fn write_remnant(job: &Job, layout: &Layout, sheet: usize, path: &Path) -> Result<()> {
    if Format::of(path) != Ok(Format::Dxf) {
        return Err(Error::new(ExportError::RemnantNotDxf).within(path.display()));
    }
    let plan = Plan::of_bare_sheet(job, &remnant(job, layout, sheet)?);
    files::write(path, &dxf::write(&plan, DxfVersion::R2000)?)
}
