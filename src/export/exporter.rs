//! Checks a layout, and writes its files.

use super::format::Format;
use super::names::material_paths;
use super::options::check_remnant_name;
use super::paper::{self, Paper};
use super::targets::{paths_of, sheet_names};
use super::{csv, dxf, gcode, heading, hpgl, report, svg};
use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::remnant::remnant;
use crate::model::{
    Checker, Drawing, DxfVersion, Error, Job, Layout, Material, Project, Remedy, Result, Sheet,
    Sheets,
};
use crate::stored::{layout_json, project};
use crate::toolpath::Plan;
use serde_json::{Map, Value};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub(crate) struct Exporter<'a> {
    pub project: &'a Project,
    /// The places of the materials to write. A project is always written whole.
    pub chosen: Vec<usize>,
    /// By the material's place.
    pub solved: HashMap<usize, Solved>,
    /// What the cut files are named after, for the report to name them.
    pub cut_file: Option<PathBuf>,
    /// With one, a PDF is the layout at its true size, and not the report.
    pub paper: Option<Paper>,
}

/// The time and the figures of the solver that made a layout.
#[derive(Clone, Default)]
pub(crate) struct Solved {
    pub seconds: f64,
    pub stats: Map<String, Value>,
}

struct File {
    path: PathBuf,
    /// Equal sheets share theirs.
    bytes: Rc<Vec<u8>>,
}

impl<'a> Exporter<'a> {
    /// For every material, with no solver's figures.
    pub fn of(project: &'a Project) -> Self {
        Self {
            project,
            chosen: project.materials_in_use(),
            solved: HashMap::new(),
            cut_file: None,
            paper: None,
        }
    }

    pub fn materials(&self) -> Vec<&'a Material> {
        self.chosen
            .iter()
            .map(|&it| &self.project.materials[it])
            .collect()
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
        let materials = self.materials();
        // A project may hold work in progress.
        if format != Format::Project {
            for material in &materials {
                ensure_valid(material)
                    .map_err(|error| named_if_several(error, material, &materials))?;
            }
        }
        let bytes = match format {
            Format::Report => match self.paper {
                Some(paper) => paper::write(&materials, paper)?,
                None => report::write(&materials, self.cut_file.as_deref())?,
            },
            Format::PartsList => csv::write(&materials, path).into(),
            Format::Project => project::encode(self.project)?,
            _ => {
                let mut files = Vec::new();
                for (&place, path) in self.chosen.iter().zip(material_paths(&materials, path)) {
                    files.extend(self.files_of_material(place, &path, format)?);
                }
                return Ok(files);
            }
        };
        Ok(vec![File::new(path, bytes)])
    }

    fn files_of_material(&self, place: usize, path: &Path, format: Format) -> Result<Vec<File>> {
        let material = &self.project.materials[place];
        let Material {
            job,
            layout,
            cutting,
            ..
        } = material;
        match format {
            Format::Dxf => sheet_files(material, path, |sheet| {
                dxf::write(&plan(material, sheet), cutting.dxf_version)
            }),
            Format::Svg => sheet_files(material, path, |sheet| {
                Ok(svg::write(&plan(material, sheet)))
            }),
            Format::GCode => sheet_files(material, path, |sheet| {
                gcode::write(&Plan::of_sheet(job, layout, sheet), cutting)
            }),
            Format::Hpgl => sheet_files(material, path, |sheet| {
                hpgl::write(&plot(material, sheet), cutting)
            }),
            Format::Layout => {
                let Solved { seconds, stats } =
                    self.solved.get(&place).cloned().unwrap_or_default();
                Ok(vec![File::new(
                    path,
                    layout_json::write(job, layout, seconds, &stats),
                )])
            }
            _ => Err(model_needs_solver()),
        }
    }
}

impl File {
    fn new(path: &Path, bytes: Vec<u8>) -> Self {
        Self {
            path: path.into(),
            bytes: Rc::new(bytes),
        }
    }
}

fn named_if_several(error: Error, material: &Material, all: &[&Material]) -> Error {
    match all {
        [_] => error,
        _ => error.within(format_args!("material “{}”", material.name)),
    }
}

/// One file for each sheet that holds a part, or for each different one.
fn sheet_files<Bytes: Into<Vec<u8>>>(
    material: &Material,
    path: &Path,
    write: impl Fn(&Sheet) -> Result<Bytes>,
) -> Result<Vec<File>> {
    let bytes_of = |sheet: &Sheet| -> Result<Rc<Vec<u8>>> { Ok(Rc::new(write(sheet)?.into())) };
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

/// A marker's pieces are always labelled, and it has a heading.
fn plot(material: &Material, sheet: &Sheet) -> Plan {
    if !material.job.has_garments() {
        return plan(material, sheet);
    }
    let mut plan = Plan::of_sheet(&material.job, &material.layout, sheet);
    plan.tag_parts();
    plan.write_heading(&[
        heading::title(material, sheet),
        heading::facts(material, sheet).join(", "),
    ]);
    plan
}

fn model_needs_solver() -> Error {
    Error::new(ExportError::ModelNeedsSolver).with_remedy(Remedy::UseDotsSolver)
}

/// What is left of a sheet, as a DXF that loads as stock.
pub(crate) fn write_remnant(job: &Job, layout: &Layout, sheet: usize, path: &Path) -> Result<()> {
    check_remnant_name(path)?;
    files::write(path, &remnant_bytes(job, &remnant(job, layout, sheet)?)?)
}

pub(crate) fn remnant_bytes(job: &Job, remnant: &Drawing) -> Result<Vec<u8>> {
    dxf::write(&Plan::of_bare_sheet(job, remnant), DxfVersion::R2000)
}
