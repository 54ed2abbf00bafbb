//! Opening files in the background. Drawings wait in a preview until the operator accepts them.

use super::worker::{Latest, Wake, Worker};
use crate::import::progress::{Count, Progress as FileProgress};
use crate::import::warning::Finding;
use crate::import::{Import, ImportOptions, Source};
use crate::model::Result;
use crate::model::options::EACH_MATERIAL;
use crate::model::origin::SourceFile;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const STOCK_LIST: &str = "stock.csv";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Open,
    AddParts,
    Stock,
    /// Its largest outline joins the sheets.
    AddRemnant,
    /// It replaces the parts that came from it.
    Reread,
}

/// One of the files. It is read again whenever its options change.
pub(crate) struct Incoming {
    pub source: Source,
    pub options: ImportOptions,
    /// For the options as they were last read.
    pub result: Option<Result<Arc<Import>>>,
    /// The options that `result` is known to be for.
    read_with: Option<ImportOptions>,
    reading: Latest<ImportOptions, Import>,
    progress: Arc<FileProgress>,
}

impl Incoming {
    fn new(source: Source, purpose: Purpose) -> Self {
        let options = match purpose {
            Purpose::Stock | Purpose::AddRemnant => ImportOptions::default().for_stock(),
            Purpose::Open | Purpose::AddParts | Purpose::Reread => ImportOptions {
                material: Some(EACH_MATERIAL.into()),
                ..ImportOptions::default()
            },
        };
        Self {
            source,
            options,
            result: None,
            read_with: None,
            reading: Latest::default(),
            progress: Arc::default(),
        }
    }

    /// Whether `result` is for the options as they are now.
    pub fn is_current(&self) -> bool {
        self.read_with.as_ref() == Some(&self.options)
    }

    fn poll(&mut self, wake: &Wake) {
        let source = self.source.clone();
        let progress = self.progress.clone();
        let read = move |options: ImportOptions| source.preview_with(&options, &progress);
        let reading = self.reading.get(&self.options, wake, read);
        self.read_with = reading.map(|_| self.options.clone());
        self.result = self.reading.last();
    }

    /// `None` until it has been read. An error if it has no parts.
    fn import(&self) -> Option<Result<Import>> {
        let result = self.result.clone()?;
        Some(result.and_then(|import| self.source.with_parts(Import::clone(&import))))
    }

    fn has_failed(&self) -> bool {
        matches!(self.result, Some(Err(_)))
    }

    fn has_choices(&self) -> bool {
        matches!(&self.result, Some(Ok(import)) if import.preview.is_some() || import.order.is_some())
    }
}

pub(super) enum Progress {
    /// For the files, or for the operator.
    Waiting,
    /// All are read, and need no preview.
    Ready,
}

pub(crate) struct Opening {
    pub purpose: Purpose,
    pub files: Vec<Incoming>,
    /// Whether the operator is being shown the preview.
    pub previewing: bool,
    pub is_sample: bool,
    pub(super) paths: Vec<PathBuf>,
    /// The earlier reading, if the file is being read again.
    pub(super) replaces: Option<Arc<SourceFile>>,
    loading: Option<Worker<Vec<Source>>>,
}

impl Opening {
    pub(super) fn start(paths: Vec<PathBuf>, purpose: Purpose, wake: &Wake) -> Self {
        let to_load = paths.clone();
        let load = move || to_load.iter().map(|path| Source::open(path)).collect();
        Self {
            purpose,
            files: Vec::new(),
            previewing: false,
            is_sample: false,
            paths,
            replaces: None,
            loading: Some(Worker::spawn(wake, load)),
        }
    }

    /// With the choices that were made the last time.
    pub(super) fn again(source: Source, earlier: Arc<SourceFile>) -> Self {
        let file = Incoming {
            options: earlier.options.clone(),
            ..Incoming::new(source, Purpose::Reread)
        };
        Self {
            purpose: Purpose::Reread,
            files: vec![file],
            previewing: false,
            is_sample: false,
            paths: Vec::new(),
            replaces: Some(earlier),
            loading: None,
        }
    }

    /// An error if a file cannot be loaded at all.
    pub(super) fn poll(&mut self, wake: &Wake) -> Result<Progress> {
        self.poll_loading()?;
        for file in &mut self.files {
            file.poll(wake);
        }
        if self.previewing || !self.is_read() {
            return Ok(Progress::Waiting);
        }
        if self.needs_preview() {
            self.previewing = true;
            return Ok(Progress::Waiting);
        }
        Ok(Progress::Ready)
    }

    pub(super) fn merged(&self) -> Result<Import> {
        Import::merged(self.files.iter().filter_map(Incoming::import))
    }

    pub(super) fn only_path(&self) -> Option<PathBuf> {
        match self.paths.as_slice() {
            [only] => Some(only.clone()),
            _ => None,
        }
    }

    fn poll_loading(&mut self) -> Result<()> {
        if let Some(loaded) = self.loading.as_ref().and_then(Worker::poll) {
            self.loading = None;
            for source in loaded? {
                self.files.push(Incoming::new(source, self.purpose));
            }
        }
        Ok(())
    }

    /// While the files of an order list are being read.
    pub fn count(&self) -> Option<Count> {
        self.files.iter().find_map(|file| file.progress.count())
    }

    /// The one that lies beside an order list.
    pub(super) fn stock_list(&self) -> Option<PathBuf> {
        let order = self.files.iter().find(|file| file.source.is_list())?;
        let list = Path::new(&order.source.name).with_file_name(STOCK_LIST);
        list.is_file().then_some(list)
    }

    /// Whether every file has been read with its latest options.
    pub fn is_read(&self) -> bool {
        self.loading.is_none() && self.files.iter().all(Incoming::is_current)
    }

    fn needs_preview(&self) -> bool {
        self.files.iter().any(Incoming::has_choices) && !self.files.iter().any(Incoming::has_failed)
    }
}

impl Drop for Opening {
    fn drop(&mut self) {
        for file in &self.files {
            file.progress.stop();
        }
    }
}

/// What was left out, in words: now, or when a project that is among the files was made.
pub(super) fn losses(import: &Import) -> Vec<String> {
    let mut losses = Vec::new();
    if let Some(project) = &import.project {
        losses.clone_from(&project.material().left_out);
    }
    let findings = import
        .warnings
        .iter()
        .filter(|finding| finding.warning.is_loss());
    losses.extend(findings.map(Finding::without_folder));
    losses
}
