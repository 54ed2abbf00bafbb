//! A file to import, and the ways to read it: as a preview, as a job or as stock.

use super::formats::LIST_EXTENSIONS;
use super::lists::order::Order;
use super::outcome::Import;
use super::progress::Progress;
use super::recognise::Reader;
use super::warning::{Finding, Warning};
use crate::files::{self, table, text};
use crate::model::errors::job_file::JobFileError;
use crate::model::errors::list::ListError;
use crate::model::options::ALL_MATERIALS;
use crate::model::options::ImportOptions;
use crate::model::origin::{Origin, SourceFile};
use crate::model::{Error, Result, Stock, require};
use std::path::Path;
use std::sync::Arc;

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
        self.preview_with(options, &Progress::default())
    }

    pub fn preview_with(&self, options: &ImportOptions, progress: &Progress) -> Result<Import> {
        let mut import = self
            .parse(options, progress)
            .map_err(|error| error.within(&self.name))?;
        if import.job.name.is_empty() && !import.is_project() {
            import.job.name = self.stem();
        }
        for finding in &mut import.warnings {
            finding.name_file(&self.name);
        }
        if !import.is_project() && import.order.is_none() {
            self.note_origin(&mut import, options);
        }
        Ok(import)
    }

    fn note_origin(&self, import: &mut Import, options: &ImportOptions) {
        let is_garment = import.job.parts.iter().any(|part| part.piece.is_some());
        let path = std::path::absolute(&self.name).unwrap_or_default();
        let file = Arc::new(SourceFile {
            path: path.display().to_string(),
            checksum: self.checksum(),
            options: options.clone(),
            contents: is_garment.then(|| self.bytes.clone()),
        });
        let others = import
            .others
            .iter_mut()
            .map(|it| Arc::make_mut(&mut it.job));
        for part in others
            .chain([&mut import.job])
            .flat_map(|job| &mut job.parts)
        {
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
        if let Some(refusal) = import.order.as_ref().and_then(|it| it.refusal.clone()) {
            return Err(refusal.within(&self.name));
        }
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

    pub fn is_list(&self) -> bool {
        let extension = files::extension(self.name.as_ref());
        LIST_EXTENSIONS.contains(&extension.as_str()) || table::is_workbook(&self.bytes)
    }

    fn parse(&self, options: &ImportOptions, progress: &Progress) -> Result<Import> {
        let import = if self.is_list() {
            self.parse_order(options, progress)?
        } else {
            self.parse_one_file(options)?
        };
        let others = import.others.iter().map(|other| &*other.job);
        others
            .chain([&import.job])
            .try_for_each(|job| job.validate_parts())?;
        Ok(import)
    }

    fn parse_order(&self, options: &ImportOptions, progress: &Progress) -> Result<Import> {
        // The rows say which material each file is cut from.
        let for_files = ImportOptions {
            material: None,
            columns: Default::default(),
            worksheet: None,
            ..options.clone()
        };
        let order = Order {
            path: self.name.as_ref(),
            bytes: &self.bytes,
            options,
            read_file: &|path, is_picked_from| {
                Self::open(path)?.read_for_order(&for_files, is_picked_from)
            },
            progress,
        };
        order.read()
    }

    /// A garment from which single pieces are picked is read in all its sizes and materials.
    fn read_for_order(&self, options: &ImportOptions, is_picked_from: bool) -> Result<Import> {
        let name = self.name.clone();
        require!(!self.is_list(), ListError::ListInList { name });
        let import = self.read(options)?;
        let is_garment = import.job.parts.iter().any(|part| part.piece.is_some());
        let Some(preview) = import
            .preview
            .as_ref()
            .filter(|_| is_garment && is_picked_from)
        else {
            return Ok(import);
        };
        self.read(&ImportOptions {
            material: Some(ALL_MATERIALS.into()),
            sizes: preview
                .sizes
                .iter()
                .map(|(size, _)| (size.clone(), 1))
                .collect(),
            ..options.clone()
        })
    }

    fn parse_one_file(&self, options: &ImportOptions) -> Result<Import> {
        let reader = Reader {
            name: &self.name,
            stem: &self.stem(),
            bytes: &self.bytes,
            options,
        };
        reader.read()
    }

    fn error(&self, cause: JobFileError) -> Error {
        Error::new(cause).within(&self.name)
    }
}
