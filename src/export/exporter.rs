//! Checks a layout, and writes its files.

use super::format::Format;
use super::names::material_paths;
use super::options::check_remnant_name;
use super::paper::{self, Paper};
use super::targets::{paths_of, sheet_names};
use super::{csv, dxf, report, sheet_file};
use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::remnant::remnant;
use crate::model::{
    Checker, Drawing, DxfVersion, Error, Job, Layout, Material, Project, Remedy, Result, Sheet,
    Sheets, require,
};
use crate::stored::{layout_json, project};
use crate::toolpath::{Plan, Totals, Warning};
use serde_json::{Map, Value};
use std::collections::{BTreeSet, HashMap};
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

pub(crate) struct File {
    pub path: PathBuf,
    header: Vec<u8>,
    /// Equal sheets share theirs.
    body: Rc<Vec<u8>>,
}

/// The files of one output, and what there is to say of them.
#[derive(Default)]
pub(crate) struct Made {
    pub files: Vec<File>,
    pub warnings: BTreeSet<Warning>,
    /// Of files that drive a machine.
    pub totals: Option<Totals>,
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
    /// ones are wanted.
    pub fn write(&self, path: &Path) -> Result<Made> {
        // All are made before any is written, so that a refusal leaves no partial set.
        let made = self
            .make(path, Format::of(path)?)
            .map_err(|error| error.within(path.display()))?;
        for file in &made.files {
            files::ensure_writable(&file.path)?;
        }
        for (written, file) in made.files.iter().enumerate() {
            files::write(&file.path, &file.bytes()).map_err(|error| match written {
                0 => error,
                _ => ExportError::SetIncomplete {
                    cause: error.to_string(),
                    written,
                }
                .into(),
            })?;
        }
        Ok(made)
    }

    /// Writes nothing.
    pub fn make(&self, path: &Path, format: Format) -> Result<Made> {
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
                let mut made = Made::default();
                for (&place, path) in self.chosen.iter().zip(material_paths(&materials, path)) {
                    self.add_material(place, &path, format, &mut made)?;
                }
                return Ok(made);
            }
        };
        Ok(Made {
            files: vec![File::new(path, bytes)],
            ..Made::default()
        })
    }

    fn add_material(
        &self,
        place: usize,
        path: &Path,
        format: Format,
        made: &mut Made,
    ) -> Result<()> {
        let material = &self.project.materials[place];
        if format.is_per_sheet() {
            return add_sheets(material, path, format, made);
        }
        require!(format == Format::Layout, model_needs_solver());
        let Solved { seconds, stats } = self.solved.get(&place).cloned().unwrap_or_default();
        let bytes = layout_json::write(&material.job, &material.layout, seconds, &stats);
        made.files.push(File::new(path, bytes));
        Ok(())
    }
}

impl File {
    fn new(path: &Path, bytes: Vec<u8>) -> Self {
        Self {
            path: path.into(),
            header: Vec::new(),
            body: Rc::new(bytes),
        }
    }

    pub fn bytes(&self) -> Vec<u8> {
        [&self.header[..], &self.body].concat()
    }
}

fn named_if_several(error: Error, material: &Material, all: &[&Material]) -> Error {
    match all {
        [_] => error,
        _ => error.within(format_args!("material “{}”", material.name)),
    }
}

/// One file for each sheet that holds a part, or for each different one.
fn add_sheets(material: &Material, path: &Path, format: Format, made: &mut Made) -> Result<()> {
    let sheets = Sheets::of(&material.job, &material.layout);
    if sheets.all.is_empty() {
        let body = sheet_file::body(material, &Sheet::alone(&material.layout, 0), format)?;
        made.files.push(File::new(path, body.bytes));
        return Ok(());
    }

    let mut bodies = HashMap::new();
    for repeat in sheets.distinct() {
        let body = sheet_file::body(material, repeat.sheet, format)?;
        made.warnings.extend(body.warnings);
        if let Some(totals) = body.totals {
            made.totals
                .get_or_insert_default()
                .add(totals, repeat.count);
        }
        bodies.insert(repeat.sheet.number, (Rc::new(body.bytes), repeat.count));
    }
    let is_distinct = material.cutting.distinct;
    let names = sheet_names(&sheets, is_distinct);
    for (path, name) in paths_of(path, &names).into_iter().zip(names) {
        let sheet = &sheets.all[name.sheet];
        let (body, equals) = bodies[&sheet.same_as].clone();
        let header = sheet_file::header(
            material,
            sheet,
            if is_distinct { equals } else { 1 },
            format,
        );
        made.files.push(File { path, header, body });
    }
    Ok(())
}

fn ensure_valid(material: &Material) -> Result<()> {
    material.job.validate()?;
    Checker::new(material.job.clone())
        .approve(&material.layout)
        .map_err(|fault| fault.within("not written, because the layout is invalid"))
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
