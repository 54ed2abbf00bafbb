//! Checks a layout, and writes its files.

use super::format::Format;
use super::options::check_remnant_name;
use super::targets::{paths_of, sheet_names};
use super::{csv, dxf, gcode, hpgl, pdf, svg};
use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::remnant::remnant;
use crate::model::{
    Checker, DxfVersion, Error, Job, Layout, Material, Project, Remedy, Result, Sheet, Sheets,
};
use crate::stored::{layout_json, project};
use crate::toolpath::Plan;
use serde_json::{Map, Value};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Writes a project, or its current material in any other format.
pub(crate) struct Exporter<'a> {
    pub project: &'a Project,
    /// The solver's time and figures, if one made the layout.
    pub seconds: f64,
    pub stats: Map<String, Value>,
}

struct File {
    path: PathBuf,
    /// Equal sheets share theirs.
    bytes: Rc<Vec<u8>>,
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

    /// Several sheets go to `name-1.dxf`, `name-2.dxf` and so on, or to `name-1-x12.dxf` if only distinct
    /// ones are wanted. Returns the files written.
    pub fn write(&self, path: &Path) -> Result<Vec<PathBuf>> {
        // All are made before any is written, so that a refusal leaves no partial set.
        let made = self
            .files(path, Format::of(path)?)
            .map_err(|error| error.within(path.display()))?;
        for file in &made {
            files::ensure_writable(&file.path)?;
        }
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
            bytes: Rc::new(bytes),
        }])
    }

    /// One file for each sheet that holds a part, or for each different one.
    fn sheet_files<Bytes: Into<Vec<u8>>>(
        &self,
        path: &Path,
        write: impl Fn(&Plan) -> Result<Bytes>,
    ) -> Result<Vec<File>> {
        let material = self.project.material();
        let bytes_of = |sheet: &Sheet| -> Result<Rc<Vec<u8>>> {
            Ok(Rc::new(write(&plan(material, sheet))?.into()))
        };
        let sheets = Sheets::of(&material.job, &material.layout);
        if sheets.all.is_empty() {
            return Ok(vec![File {
                path: path.into(),
                bytes: bytes_of(&Sheet::alone(&material.layout, 0))?,
            }]);
        }
        let mut made = HashMap::new();
        for repeat in sheets.distinct() {
            made.insert(repeat.sheet.number, bytes_of(repeat.sheet)?);
        }
        let names = sheet_names(&sheets, material.cutting.distinct);
        let mut files = Vec::new();
        for (path, name) in paths_of(path, &names).into_iter().zip(names) {
            let bytes = made[&sheets.all[name.sheet].same_as].clone();
            files.push(File { path, bytes });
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

fn plan(material: &Material, sheet: &Sheet) -> Plan {
    let mut plan = Plan::of_sheet(&material.job, &material.layout, sheet);
    if material.cutting.labels {
        plan.write_names_on_parts();
    }
    plan
}

fn model_needs_solver() -> Error {
    Error::new(ExportError::ModelNeedsSolver).with_remedy(Remedy::UseDotsSolver)
}

/// What is left of a sheet, as a DXF that loads as stock.
pub(crate) fn write_remnant(job: &Job, layout: &Layout, sheet: usize, path: &Path) -> Result<()> {
    check_remnant_name(path)?;
    let plan = Plan::of_bare_sheet(job, &remnant(job, layout, sheet)?);
    files::write(path, &dxf::write(&plan, DxfVersion::R2000)?)
}
