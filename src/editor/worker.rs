//! Work on another thread, whose panic becomes an error.

use crate::model::{Result, error};
use crate::solve::panic_text;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

pub(crate) struct Worker<T>(mpsc::Receiver<Result<T>>);

impl<T: Send + 'static> Worker<T> {
    pub fn spawn(wake: &Wake, work: impl FnOnce() -> Result<T> + Send + 'static) -> Self {
        let ((sender, receiver), wake) = (mpsc::channel(), wake.clone());
        std::thread::spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work));
            let _ = sender.send(result.unwrap_or_else(|panic| {
                Err(error!(
                    "an internal error stopped this ({}); your work is unchanged",
                    panic_text(&*panic)
                ))
            }));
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

/// A value that follows a key. One worker runs at a time, and keys that came and went meanwhile are skipped.
pub(crate) struct Latest<K, T> {
    done: Option<(K, Result<Arc<T>>)>,
    working: Option<(K, Worker<T>)>,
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
        if let Some(result) = self.working.as_ref().and_then(|(_, worker)| worker.poll()) {
            self.done = self
                .working
                .take()
                .map(|(key, _)| (key, result.map(Arc::new)));
        }
        let ready = self
            .done
            .as_ref()
            .filter(|(done, _)| done == key)
            .map(|(_, result)| result.clone());
        if ready.is_none() && self.working.is_none() {
            let given = key.clone();
            self.working = Some((key.clone(), Worker::spawn(wake, move || work(given))));
        }
        ready
    }

    /// The value for whichever key was finished last.
    pub fn last(&self) -> Option<Result<Arc<T>>> {
        self.done.as_ref().map(|(_, result)| result.clone())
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
