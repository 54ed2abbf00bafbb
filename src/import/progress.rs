//! How far the reading of many files has come.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

#[derive(Debug, Default)]
pub(crate) struct Progress {
    done: AtomicUsize,
    files: AtomicUsize,
    is_stopped: AtomicBool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Count {
    pub done: usize,
    pub files: usize,
}

impl Progress {
    /// `None` unless files are being read.
    pub fn count(&self) -> Option<Count> {
        let done = self.done.load(Relaxed);
        let files = self.files.load(Relaxed);
        (done < files).then_some(Count { done, files })
    }

    pub fn stop(&self) {
        self.is_stopped.store(true, Relaxed);
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    pub(super) fn begin(&self, files: usize) {
        self.done.store(0, Relaxed);
        self.files.store(files, Relaxed);
    }

    pub(super) fn advance(&self) {
        self.done.fetch_add(1, Relaxed);
    }
}
