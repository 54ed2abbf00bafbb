//! Reading files.

use super::choices::{Frame, LayerRole, Unit};
use super::machine::Machine;
use super::warning::Warning;
use crate::files;
use crate::import::alternative::Alternative;
use crate::import::{Import, ImportOptions, Source};
use crate::model::options::{ALL_MATERIALS, EACH_MATERIAL};
use crate::model::{Error, Job, Layout};
use std::path::Path;
use std::sync::Arc;

/// Reads DXF, SVG, ESICUP and JSON jobs, order lists and projects. The contents tell the format.
///
/// ```
/// use offcut::Reader;
///
/// let opened = Reader::new().size("M", 2).each_material().open("samples/shirt.dxf")?;
/// for material in &opened.materials {
///     println!("{}: {} pieces", material.name, material.job.copies());
/// }
/// # Ok::<(), offcut::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Reader {
    pub(crate) options: ImportOptions,
}

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Opened {
    /// At least one. An order list, a garment or a project may have more.
    pub materials: Vec<Material>,
    /// What was guessed or left out.
    pub warnings: Vec<Warning>,
}

/// The parts that are cut from one fabric, or from one metal in one thickness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// Empty if the file names none.
    pub name: String,
    /// It has stock only if the file gives some.
    pub job: Job,
    /// Empty unless the file holds one, as a project does.
    pub layout: Layout,
    /// That which a project cuts it on, or else the default. Give it to a [`Writer`](crate::Writer).
    pub machine: Machine,
}

impl Reader {
    /// With the options that the command line has by default.
    pub fn new() -> Self {
        Self::default()
    }

    /// What a drawing's numbers mean, where it does not say or says wrong. The job is then in millimetres.
    pub fn unit(mut self, unit: Unit) -> Self {
        self.options.units = Some(unit.inner());
        self
    }

    /// The widest gap in an outline that is closed, in job units. The default is 0.05.
    pub fn join(mut self, gap: f64) -> Self {
        self.options.join = gap;
        self
    }

    /// Says what one layer is for, in place of what its name and its lines suggest.
    pub fn layer(mut self, name: impl Into<String>, role: LayerRole) -> Self {
        Alternative::Layer {
            name: name.into(),
            role: role.inner(),
        }
        .apply(&mut self.options);
        self
    }

    /// Says what a rectangle round the whole drawing is.
    pub fn frame(mut self, frame: Frame) -> Self {
        self.options.frame = frame.inner();
        self
    }

    /// Of a garment file: takes every material, each in a job of its own.
    pub fn each_material(self) -> Self {
        self.material(EACH_MATERIAL)
    }

    /// Of a garment file: takes the pieces of every material into one job.
    pub fn all_materials(self) -> Self {
        self.material(ALL_MATERIALS)
    }

    /// Of a garment file: the one material to take. The default is the one with the most area.
    pub fn material(mut self, name: impl Into<String>) -> Self {
        self.options.material = Some(name.into());
        self
    }

    /// Of a garment file: orders so many garments of a size. The default is one of the sample size.
    pub fn size(mut self, size: impl Into<String>, garments: usize) -> Self {
        self.options.sizes.insert(size.into(), garments);
        self
    }

    /// Of an XLSX order list: the worksheet to read.
    pub fn worksheet(mut self, name: impl Into<String>) -> Self {
        self.options.worksheet = Some(name.into());
        self
    }

    /// Reads a file.
    ///
    /// # Errors
    /// If it cannot be read, is damaged, is past a limit, or holds no part.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Opened, Error> {
        Source::open(path.as_ref())?
            .read(&self.options)
            .map(Opened::of)
    }

    /// Reads a file that is in memory. `name` is for the job and for messages.
    ///
    /// The rows of an order list, in CSV or XLSX, name files that are then read from disk. Do not pass such a list on
    /// from someone who may not read those.
    ///
    /// # Errors
    /// If it is damaged, is past a limit, or holds no part.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<Opened, Error> {
        files::ensure_small_enough(bytes.len() as u64).map_err(|error| error.within(name))?;
        let source = Source {
            name: name.into(),
            bytes: bytes.into(),
        };
        source.read(&self.options).map(Opened::of)
    }
}

impl Opened {
    fn of(import: Import) -> Self {
        let warnings = import.warnings.iter().map(Warning::of_reading).collect();
        let materials = import
            .into_project()
            .materials
            .into_iter()
            .map(|material| Material {
                name: material.name,
                machine: Machine(material.cutting),
                job: Arc::unwrap_or_clone(material.job),
                layout: Arc::unwrap_or_clone(material.layout),
            });
        Self {
            materials: materials.collect(),
            warnings,
        }
    }
}
