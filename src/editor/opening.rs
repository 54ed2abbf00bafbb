//! Opening files in the background. Drawings wait in a preview until the operator accepts them.

use super::worker::{Latest, Worker};
use super::{Command, Editor, Severity};
use crate::import::Import;
use crate::import::ImportOptions;
use crate::import::Source;
use crate::import::samples::Sample;
use crate::model::{Material, Project, Result, Stock, error};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Open,
    AddParts,
    Stock,
}

pub(crate) struct Incoming {
    pub source: Source,
    pub options: ImportOptions,
    /// For the options as they were last read; `is_current` says whether they have changed since.
    pub result: Option<Result<Arc<Import>>>,
    pub is_current: bool,
    reading: Latest<ImportOptions, Import>,
}

pub(crate) struct Opening {
    pub purpose: Purpose,
    pub files: Vec<Incoming>,
    /// Whether the operator is being shown the preview.
    pub previewing: bool,
    path: Option<PathBuf>,
    loading: Option<Worker<Vec<Source>>>,
}

impl Opening {
    fn merged(&self) -> Result<Import> {
        let mut imports = self
            .files
            .iter()
            .filter_map(|file| Some((file, file.result.clone()?)))
            .map(|(file, result)| file.source.with_parts(Import::clone(&*result?)));
        let mut merged = imports
            .next()
            .unwrap_or_else(|| Err(error!("no file was given")))?;
        imports.try_for_each(|import| merged.absorb(import?))?;
        Ok(merged)
    }
}

impl From<Import> for Project {
    fn from(import: Import) -> Self {
        let preferences = import.preferences.unwrap_or_default();
        Self {
            settings: preferences.settings,
            display_unit: preferences.display_unit,
            ..Self::of(Material {
                cutting: preferences.export,
                ..Material::new(import.job, import.layout)
            })
        }
    }
}

impl Editor {
    pub fn open(&mut self, paths: Vec<PathBuf>, purpose: Purpose) {
        let path = paths.first().filter(|_| paths.len() == 1).cloned();
        let loading = Worker::spawn(&self.wake, move || {
            paths.iter().map(|path| Source::open(path)).collect()
        });
        self.opening = Some(Opening {
            purpose,
            files: Vec::new(),
            previewing: false,
            path,
            loading: Some(loading),
        });
    }

    pub fn open_sample(&mut self, sample: &Sample) {
        if let Some(mut import) = self.report(sample.import()) {
            import.job.name = sample.title.into();
            let has_layout = !import.layout.placements.is_empty();
            self.replace(import.into(), None);
            if has_layout {
                // Such a sample is there to show where its first part fits.
                self.send(Command::Pick(self.state.part_id(0)));
            }
        }
    }

    pub(super) fn poll_opening(&mut self) {
        let Some(opening) = &mut self.opening else {
            return;
        };
        if let Some(worker) = &opening.loading {
            let Some(loaded) = worker.poll() else { return };
            let options = if opening.purpose == Purpose::Stock {
                ImportOptions::default().for_stock()
            } else {
                ImportOptions::default()
            };
            let incoming = |source: Source| Incoming {
                source,
                options: options.clone(),
                result: None,
                is_current: false,
                reading: Latest::default(),
            };
            match loaded {
                Ok(sources) => {
                    (opening.files, opening.loading) =
                        (sources.into_iter().map(incoming).collect(), None)
                }
                Err(error) => {
                    self.opening = None;
                    return self.notify(error, Severity::Error);
                }
            }
        }
        for file in &mut opening.files {
            let source = file.source.clone();
            file.is_current = file
                .reading
                .get(&file.options, &self.wake, move |options| {
                    source.preview(&options)
                })
                .is_some();
            file.result = file.reading.last();
        }
        if !opening.previewing && opening.files.iter().all(|file| file.is_current) {
            let mut results = opening.files.iter().filter_map(|file| file.result.as_ref());
            opening.previewing = results.clone().all(Result::is_ok)
                && results
                    .any(|result| result.as_ref().is_ok_and(|import| import.preview.is_some()));
            if !opening.previewing {
                self.accept_opening();
            }
        }
    }

    pub fn accept_opening(&mut self) {
        let Some(opening) = self.opening.take() else {
            return;
        };
        let Some(mut import) = self.report(opening.merged()) else {
            self.opening = Some(opening).filter(|opening| opening.previewing);
            return;
        };
        let warnings = std::mem::take(&mut import.warnings);
        match opening.purpose {
            Purpose::Open => {
                let path = opening.path.filter(|_| import.preferences.is_some());
                self.replace(import.into(), path);
            }
            Purpose::AddParts => self.send(Command::AddParts(import.job)),
            Purpose::Stock => import
                .largest_outline()
                .into_iter()
                .for_each(|drawing| self.send(Command::SetStock(Stock::outline(drawing)))),
        }
        warnings
            .iter()
            .filter(|_| !opening.previewing)
            .for_each(|warning| self.notify(&warning.warning, Severity::Info));
    }
}
