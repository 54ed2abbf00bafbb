//! Several files as one job.

use super::outcome::Import;
use super::source::Source;
use super::warning::{Finding, Warning};
use crate::model::errors::job_file::JobFileError;
use crate::model::options::ImportOptions;
use crate::model::project::add_to_material;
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
    pub fn absorb(&mut self, mut other: Self) -> Result<()> {
        self.warnings.append(&mut other.warnings);
        self.files_read.append(&mut other.files_read);
        if self.is_divided || other.is_divided {
            return self.absorb_by_material(other);
        }
        for warning in disagreements(&self.job, &other.job) {
            self.warnings
                .push(Finding::in_file(&other.job.name, warning));
        }
        if !self.job.stock.is_set() {
            self.job.stock = other.job.stock.clone();
            self.boards = other.boards;
        }
        self.job.merge(other.job);
        self.job.allow_for_shrinkage()?;
        self.job.validate_parts()
    }

    fn absorb_by_material(&mut self, other: Self) -> Result<()> {
        let mut materials = self.materials();
        for material in other.into_project().materials {
            add_to_material(&mut materials, &material.name, Job::clone(&material.job))?;
        }
        materials
            .iter()
            .try_for_each(|it| it.job.validate_parts())?;
        self.set_materials(materials);
        Ok(())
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
