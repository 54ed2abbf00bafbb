//! Writing cut files and reports.

use super::choices::{DxfVersion, Paper};
use super::machine::Machine;
use super::warning::Warning;
use crate::export::{Exporter, Format, Made};
use crate::model::{Error, ExportOptions, Job, Layout, Material, Project};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Writes layouts. A name's extension picks the format:
///
/// | Extension | Holds |
/// |---|---|
/// | `dxf`, `svg` | The curves of a sheet |
/// | `nc`, `ngc`, `gcode`, `tap` | G-code for a sheet |
/// | `plt` | HPGL for a sheet |
/// | `pdf` | The report, or with [`paper`](Self::paper) the layout at true size |
/// | `csv` | The parts list |
/// | `json` | The placements |
/// | `offcut` | A project, which the window opens |
///
/// With several sheets, `cut.dxf` becomes `cut-1.dxf`, `cut-2.dxf` and so on.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Writer {
    machine: Machine,
    dxf_version: Option<DxfVersion>,
    labels: bool,
    distinct: bool,
    paper: Option<Paper>,
}

/// One file that a [`Writer`] has made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CutFile {
    /// The name that was asked for, with the sheet's number if there are several.
    pub name: PathBuf,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// What a machine does for all the sheets of a layout. Lengths are millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MachineTotals {
    /// With the tool on. Each of a router's passes counts.
    pub cut_length: f64,
    /// With the tool off.
    pub travel: f64,
    /// How often a cut starts.
    pub pierces: usize,
    /// At full feed, with none for speeding up.
    pub time: Duration,
}

/// The files for one name, and what there is to say of them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Written {
    /// At least one.
    pub files: Vec<CutFile>,
    /// What the machine cannot do as it was asked.
    pub warnings: Vec<Warning>,
    /// For G-code and HPGL.
    pub totals: Option<MachineTotals>,
}

impl Writer {
    /// With the options that the command line has by default.
    pub fn new() -> Self {
        Self::default()
    }

    /// The machine that G-code and HPGL are for, and whose time the report gives.
    pub fn machine(mut self, machine: Machine) -> Self {
        self.machine = machine;
        self
    }

    /// Chooses the version of a DXF.
    pub fn dxf_version(mut self, version: DxfVersion) -> Self {
        self.dxf_version = Some(version);
        self
    }

    /// Whether each part's name is written on it.
    pub fn labels(mut self, labels: bool) -> Self {
        self.labels = labels;
        self
    }

    /// Whether equal sheets share one file. `cut-1-x12.dxf` is then cut 12 times.
    pub fn distinct(mut self, distinct: bool) -> Self {
        self.distinct = distinct;
        self
    }

    /// Makes a PDF the layout at true size on such pages, in place of the report.
    pub fn paper(mut self, paper: Paper) -> Self {
        self.paper = Some(paper);
        self
    }

    /// Makes the files in memory.
    ///
    /// # Errors
    /// If the extension names no format, the layout has a fault, or the machine cannot cut it.
    pub fn render(
        &self,
        job: &Job,
        layout: &Layout,
        name: impl AsRef<Path>,
    ) -> Result<Written, Error> {
        let name = name.as_ref();
        let made = self.export(job, layout, |exporter| {
            exporter.make(name, Format::of(name)?)
        })?;
        Ok(Written::of(&made))
    }

    /// Writes the files to disk, each whole or not at all.
    ///
    /// # Errors
    /// As for [`render`](Self::render), or if a file cannot be written.
    pub fn write(
        &self,
        job: &Job,
        layout: &Layout,
        path: impl AsRef<Path>,
    ) -> Result<Written, Error> {
        let made = self.export(job, layout, |exporter| exporter.write(path.as_ref()))?;
        Ok(Written::of(&made))
    }

    fn export(
        &self,
        job: &Job,
        layout: &Layout,
        make: impl FnOnce(&Exporter) -> Result<Made, Error>,
    ) -> Result<Made, Error> {
        layout.validate(job)?;
        let cutting = ExportOptions {
            dxf_version: self.dxf_version.map(DxfVersion::inner).unwrap_or_default(),
            labels: self.labels,
            distinct: self.distinct,
            ..self.machine.0.clone()
        };
        let project = Project::of(Material {
            cutting,
            ..Material::new(job.clone(), layout.clone())
        });
        make(&Exporter {
            paper: self.paper.map(Paper::inner),
            ..Exporter::of(&project)
        })
    }
}

impl Written {
    fn of(made: &Made) -> Self {
        let files = made.files.iter().map(|file| CutFile {
            name: file.path.clone(),
            bytes: file.bytes(),
        });
        Self {
            files: files.collect(),
            warnings: made.warnings.iter().map(Warning::of_cutting).collect(),
            totals: made.totals.map(|totals| MachineTotals {
                cut_length: totals.cut_length,
                travel: totals.travel,
                pierces: totals.pierces,
                time: Duration::try_from_secs_f64(totals.seconds).unwrap_or(Duration::MAX),
            }),
        }
    }
}
