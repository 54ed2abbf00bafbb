//! Work on another thread, whose panic becomes an error.

use crate::model::Result;
use crate::model::errors::edit::EditError;
use crate::solve::panic_text;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Tells the window that there is something new to show.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

pub(crate) struct Worker<T>(mpsc::Receiver<Result<T>>);

impl<T: Send + 'static> Worker<T> {
    pub fn spawn(wake: &Wake, work: impl FnOnce() -> Result<T> + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::channel();
        let wake = wake.clone();
        std::thread::spawn(move || {
            // Sending fails only if nobody wants the result any more.
            let _ = sender.send(catching_panics(work));
            wake();
        });
        Self(receiver)
    }

    /// The result, once, if it comes in time.
    pub fn wait(&self, patience: Duration) -> Option<Result<T>> {
        self.0.recv_timeout(patience).ok()
    }

    pub fn poll(&self) -> Option<Result<T>> {
        self.0.try_recv().ok()
    }
}

fn catching_panics<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => result,
        Err(payload) => {
            let panic = panic_text(&*payload).to_string();
            Err(EditError::WorkerPanicked { panic }.into())
        }
    }
}

struct Keyed<K, V> {
    key: K,
    value: V,
}

/// A value that follows a key. One worker runs at a time, and keys that came and went meanwhile are skipped.
pub(crate) struct Latest<K, T> {
    done: Option<Keyed<K, Result<Arc<T>>>>,
    working: Option<Keyed<K, Worker<T>>>,
}

impl<K, T> Default for Latest<K, T> {
    fn default() -> Self {
        Self {
            done: None,
            working: None,
        }
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Latest<K, T> {
    /// `None` until the value for this key is ready.
    pub fn get(
        &mut self,
        key: &K,
        wake: &Wake,
        work: impl FnOnce(K) -> Result<T> + Send + 'static,
    ) -> Option<Result<Arc<T>>> {
        self.collect();
        if self.done.as_ref().is_some_and(|done| done.key == *key) {
            return self.last();
        }
        if self.working.is_none() {
            let given = key.clone();
            self.working = Some(Keyed {
                key: key.clone(),
                value: Worker::spawn(wake, move || work(given)),
            });
        }
        None
    }

    /// The value for whichever key was finished last.
    pub fn last(&self) -> Option<Result<Arc<T>>> {
        self.done.as_ref().map(|done| done.value.clone())
    }

    fn collect(&mut self) {
        let Some(working) = self.working.take() else {
            return;
        };
        match working.value.poll() {
            None => self.working = Some(working),
            Some(result) => {
                self.done = Some(Keyed {
                    key: working.key,
                    value: result.map(Arc::new),
                });
            }
        }
    }
}

/// An `Arc` that equals only itself, which is quick to find out.
pub(crate) struct Same<T: ?Sized>(pub Arc<T>);

impl<T: ?Sized> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
