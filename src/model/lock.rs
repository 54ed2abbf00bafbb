//! State that threads share.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks a mutex whose contents stay usable even if a worker has panicked.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
