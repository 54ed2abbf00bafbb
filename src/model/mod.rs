//! The job (parts, stock and rules), the layout (placements), and the one validity check.

pub(crate) mod check;
pub(crate) mod drawing;
pub(crate) mod fault;
pub(crate) mod grid;
pub(crate) mod job;
pub(crate) mod layout;
pub(crate) mod part;
#[cfg(test)]
pub(crate) mod random;
pub(crate) mod remnant;
pub(crate) mod settings;
pub(crate) mod stock;
#[cfg(test)]
mod tests;
pub(crate) mod units;

pub(crate) use check::Checker;
pub(crate) use drawing::{Drawing, Label, Pen, Stroke};
pub(crate) use fault::Fault;
pub(crate) use grid::Grid;
pub use job::Job;
pub use layout::{Layout, Placement};
pub(crate) use part::{Mirror, Part, Rotations};
pub(crate) use settings::{MeshKind, Order, Settings, SolverKind};
pub(crate) use stock::{Defect, SheetSize, Stock};
pub(crate) use units::{Unit, counted, number};

/// What went wrong, in words for the operator: the file or part, the cause, and what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);

impl Error {
    /// Names the file or part that the error is about.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// An [`Error`] from a format string.
macro_rules! error {
    ($($text:tt)*) => { $crate::model::Error(format!($($text)*)) };
}

/// Returns an [`Error`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($text:tt)*) => {
        match $condition {
            true => {}
            false => return Err($crate::model::error!($($text)*)),
        }
    };
}

pub(crate) use {ensure, error};

/// Locks a mutex whose contents stay usable even if a worker has panicked.
pub(crate) fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
}
