//! A file to import, and the ways to read it: as a preview, as a job or as stock.

use super::outcome::Import;
use super::recognise::Reader;
use super::warning::{Finding, Warning};
use crate::files::{self, text};
use crate::model::errors::job_file::JobFileError;
use crate::model::options::ImportOptions;
use crate::model::origin::{Origin, SourceFile};
use crate::model::{Error, Part, Result, Stock};
use std::path::Path;
use std::sync::Arc;

pub(crate) const EXTENSIONS: [&str; 6] = ["offcut", "dxf", "svg", "xml", "json", "txt"];
/// How many warnings are given as the reasons why a file has no part.
const REASONS_SHOWN: usize = 5;

/// A file's name and contents.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: String,
    pub bytes: Arc<[u8]>,
}

/// An irregular sheet, as read from a drawing.
pub(crate) struct DrawnStock {
    pub stock: Stock,
    pub warnings: Vec<Finding>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self {
            name: path.display().to_string(),
            bytes: files::read(path)?.into(),
        })
    }

    pub fn stem(&self) -> String {
        let stem = Path::new(&self.name).file_stem().unwrap_or_default();
        stem.to_string_lossy().into()
    }

    pub fn text(&self) -> String {
        text::trimmed(&text::decode(&self.bytes)).into()
    }

    pub fn read(&self, options: &ImportOptions) -> Result<Import> {
        self.with_parts(self.preview(options)?)
    }

    /// A drawing with no parts is no error here, so that its preview can show why.
    pub fn preview(&self, options: &ImportOptions) -> Result<Import> {
        let mut import = self
            .parse(options)
            .map_err(|error| error.within(&self.name))?;
        if import.job.name.is_empty() && !import.is_project() {
            import.job.name = self.stem();
        }
        for finding in &mut import.warnings {
            finding.name_file(&self.name);
        }
        if import.preview.is_some() {
            self.note_origin(&mut import.job.parts, options);
        }
        Ok(import)
    }

    fn note_origin(&self, parts: &mut [Part], options: &ImportOptions) {
        let is_garment = parts.iter().any(|part| part.piece.is_some());
        let path = std::path::absolute(&self.name).unwrap_or_default();
        let file = Arc::new(SourceFile {
            path: path.display().to_string(),
            checksum: self.checksum(),
            options: options.clone(),
            contents: is_garment.then(|| self.bytes.clone()),
        });
        for part in parts {
            part.set_origin(Origin {
                file: file.clone(),
                name: part.name.clone(),
            });
        }
    }

    pub fn checksum(&self) -> u32 {
        crc32fast::hash(&self.bytes)
    }

    /// An error if this file's import has no part. A project may be empty.
    pub fn with_parts(&self, import: Import) -> Result<Import> {
        if !import.job.parts.is_empty() || import.is_project() {
            return Ok(import);
        }
        let reasons = import.warnings.iter().take(REASONS_SHOWN);
        let warnings = reasons.map(Finding::to_string).collect();
        Err(self.error(JobFileError::NoParts { warnings }))
    }

    /// The largest outline, where it is drawn.
    pub fn read_stock(&self, options: &ImportOptions) -> Result<DrawnStock> {
        let import = self.read(&options.clone().for_stock())?;
        let Some(outline) = import.largest_outline() else {
            return Err(self.error(JobFileError::NoStockOutline));
        };
        let mut warnings = import.warnings;
        let count = import.job.parts.len();
        if count > 1 {
            warnings.push(Finding::in_file(
                &self.name,
                Warning::SeveralStockOutlines { count },
            ));
        }
        let stock = Stock::outline(outline);
        Ok(DrawnStock { stock, warnings })
    }

    fn parse(&self, options: &ImportOptions) -> Result<Import> {
        let reader = Reader {
            name: &self.name,
            stem: &self.stem(),
            bytes: &self.bytes,
            options,
        };
        let import = reader.read()?;
        import.job.validate_parts()?;
        Ok(import)
    }

    fn error(&self, cause: JobFileError) -> Error {
        Error::new(cause).within(&self.name)
    }
}
