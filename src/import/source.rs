//! Recognises a file by what is in it, reads it, and merges several into one job.

use crate::files;
use crate::files::text;
use crate::geometry::Affine;
use crate::import::dxf;
use crate::import::esicup_xml;
use crate::import::job_json;
use crate::import::job_text;
use crate::import::options::ImportOptions;
use crate::import::outcome::Import;
use crate::import::sketch::{self, Sketch};
use crate::import::warning::{Finding, Warning};
use crate::model::{Drawing, Job, Result, Settings, Stock, StockShape, Unit, ensure, error};
use crate::stored::project;
use std::path::Path;
use std::sync::Arc;

pub(crate) const EXTENSIONS: [&str; 6] = ["offcut", "dxf", "svg", "xml", "json", "txt"];

// SHIM: use import::options and import::outcome
pub(crate) use super::options::{DEFAULT_JOIN, Frame};
pub(crate) use super::outcome::Preview;

/// A file's name and contents.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: String,
    pub bytes: Arc<[u8]>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self {
            name: path.display().to_string(),
            bytes: files::read(path)?.into(),
        })
    }

    pub fn stem(&self) -> String {
        Path::new(&self.name)
            .file_stem()
            .map_or_else(String::new, |stem| stem.to_string_lossy().into())
    }

    pub fn text(&self) -> String {
        text::trimmed(&text::decode(&self.bytes)).into()
    }

    /// A drawing with no parts is no error here, so that its preview can show why.
    pub fn preview(&self, options: &ImportOptions) -> Result<Import> {
        let mut import = self
            .parse(options)
            .map_err(|error| error.within(&self.name))?;
        import
            .job
            .validate_parts()
            .map_err(|error| error.within(&self.name))?;
        if import.job.name.is_empty() && import.preferences.is_none() {
            import.job.name = self.stem();
        }
        for finding in &mut import.warnings {
            finding.name_file(&self.name);
        }
        Ok(import)
    }

    pub fn read(&self, options: &ImportOptions) -> Result<Import> {
        self.with_parts(self.preview(options)?)
    }

    /// An error if this file's import has no part.
    pub fn with_parts(&self, import: Import) -> Result<Import> {
        if import.job.parts.is_empty() && import.preferences.is_none() {
            let reasons: String = import
                .warnings
                .iter()
                .take(5)
                .map(|warning| format!("\n  {}", warning.text))
                .collect();
            return Err(error!(
                "{}: no part with a closed outline was found{reasons}",
                self.name
            ));
        }
        Ok(import)
    }

    /// The largest outline, where it is drawn.
    pub fn read_stock(&self, options: &ImportOptions) -> Result<(Stock, Vec<Finding>)> {
        let mut import = self.read(&options.clone().for_stock())?;
        if let count @ 2.. = import.job.parts.len() {
            let warning = Warning::SeveralStockOutlines { count };
            import.warnings.push(Finding::in_file(&self.name, warning));
        }
        Ok((
            Stock::outline(
                import
                    .largest_outline()
                    .ok_or_else(|| error!("{}: it has no outline", self.name))?,
            ),
            import.warnings,
        ))
    }

    fn parse(&self, options: &ImportOptions) -> Result<Import> {
        ensure!(
            (0.0..1e6).contains(&options.join),
            "the join tolerance must be zero or a positive number"
        );
        let assemble = |sketch: Sketch| sketch::assemble(sketch, &self.stem(), options);
        if dxf::is_binary(&self.bytes) {
            return dxf::read(&self.bytes, options, assemble);
        }
        ensure!(
            !self.bytes.starts_with(b"AC10"),
            "this is a DWG file; save it as DXF first"
        );
        let decoded = text::decode(&self.bytes);
        let content = text::trimmed(&decoded);
        ensure!(!content.is_empty(), "the file is empty");
        let job = match content.as_bytes()[0] {
            b'<' => {
                let document = text::parse_xml(content)?;
                match document.root_element().tag_name().name() {
                    "nesting" => esicup_xml::read(&document)?,
                    "svg" => return assemble(crate::import::svg::read(&document, options.units)?),
other => return Err(error!("this XML is neither an ESICUP job nor SVG: it starts with <{other}>")),
                }
            }
            b'{' if project::is_project(content) || self.name.ends_with(".offcut") => return project::read(content),
            b'{' => job_json::read(content)?,
            _ if dxf::is_text(content) => return dxf::read(&self.bytes, options, assemble),
            _ => job_text::read(content).unwrap_or_else(|| {
                Err(error!("the format is not recognised; offcut reads DXF, SVG, ESICUP XML and TXT, JSON jobs and its own projects"))
            })?,
        };
        Ok(Import {
            job: options
                .units
                .map_or(Ok(job.clone()), |unit| in_millimetres(job, unit))?,
            ..Import::default()
        })
    }
}

fn in_millimetres(mut job: Job, unit: Unit) -> Result<Job> {
    let scale = unit.millimetres();
    for part in &mut job.parts {
        part.drawing = Drawing::new(part.drawing.curves.transformed(Affine::scale(scale)))?.into();
    }
    for item in &mut job.stock.items {
        match &mut item.shape {
            StockShape::Roll(roll) => roll.width *= scale,
            StockShape::Rectangle { length, width } => {
                *length *= scale;
                *width *= scale;
            }
            StockShape::Outline(_) => {}
        }
    }
    Ok(Job {
        metric: true,
        ..job
    })
}

impl Import {
    pub fn settings(&self) -> Settings {
        self.preferences
            .as_ref()
            .map(|preferences| preferences.settings.clone())
            .unwrap_or_default()
    }

    pub fn largest_outline(&self) -> Option<Arc<Drawing>> {
        self.job
            .parts
            .iter()
            .map(|part| &part.drawing)
            .max_by(|a, b| a.area.total_cmp(&b.area))
            .cloned()
    }

    /// Adds another file's parts. The first stock that is given stays.
    pub fn absorb(&mut self, other: Self) -> Result<()> {
        self.warnings.extend(other.warnings);
        if self.job.metric != other.job.metric && !self.job.parts.is_empty() {
            self.warnings
                .push(Finding::in_file(&other.job.name, Warning::MixedUnits));
        }
        if !self.job.stock.is_set() {
            self.job.stock = other.job.stock.clone();
        } else if other.job.stock.is_set() && other.job.stock != self.job.stock {
            self.warnings
                .push(Finding::in_file(&other.job.name, Warning::StockDiffers));
        }
        self.job.merge(other.job);
        self.job.validate_parts()
    }

    pub fn of_files(paths: &[impl AsRef<Path>], options: &ImportOptions) -> Result<Self> {
        let mut imports = paths
            .iter()
            .map(|path| Source::open(path.as_ref())?.read(options));
        let mut merged = imports
            .next()
            .unwrap_or_else(|| Err(error!("no file was given")))?;
        imports.try_for_each(|import| merged.absorb(import?))?;
        Ok(merged)
    }
}
