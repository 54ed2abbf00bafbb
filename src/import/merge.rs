//! Several files as one job.

use super::outcome::Import;
use super::source::Source;
use super::warning::{Finding, Warning};
use crate::model::errors::job_file::JobFileError;
use crate::model::options::ImportOptions;
use crate::model::{Job, Result};
use std::path::Path;

impl Import {
    pub fn of_files(paths: &[impl AsRef<Path>], options: &ImportOptions) -> Result<Self> {
        let read = |path: &Path| Source::open(path)?.read(options);
        Self::merged(paths.iter().map(|path| read(path.as_ref())))
    }

    /// The first import with the others' parts added. It stops at the first that failed.
    pub fn merged(imports: impl IntoIterator<Item = Result<Self>>) -> Result<Self> {
        let mut imports = imports.into_iter();
        let mut merged = imports.next().ok_or(JobFileError::NoFile)??;
        for import in imports {
            merged.absorb(import?)?;
        }
        Ok(merged)
    }

    /// Adds another file's parts. The first stock that is given stays.
    pub fn absorb(&mut self, other: Self) -> Result<()> {
        self.warnings.extend(other.warnings);
        for warning in disagreements(&self.job, &other.job) {
            self.warnings
                .push(Finding::in_file(&other.job.name, warning));
        }
        if !self.job.stock.is_set() {
            self.job.stock = other.job.stock.clone();
            self.boards = other.boards;
        }
        self.job.merge(other.job);
        self.job.validate_parts()
    }
}

fn disagreements(first: &Job, second: &Job) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if first.metric != second.metric && !first.parts.is_empty() {
        warnings.push(Warning::MixedUnits);
    }
    if first.stock.is_set() && second.stock.is_set() && first.stock != second.stock {
        warnings.push(Warning::StockDiffers);
    }
    warnings
}
