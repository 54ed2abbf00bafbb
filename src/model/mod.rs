//! The job (parts, stock and rules), the layout (placements), and the one validity check.

pub(crate) mod check;
pub(crate) mod drawing;
pub(crate) mod errors;
pub(crate) mod fault;
pub(crate) mod grid;
pub(crate) mod job;
pub(crate) mod layout;
pub(crate) mod palette;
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
pub use errors::Error;
pub(crate) use errors::{Remedy, Result, require};
pub(crate) use fault::Fault;
pub(crate) use grid::Grid;
pub use job::Job;
pub use layout::{Layout, Placement};
pub(crate) use part::{Mirror, Part, Rotations};
pub(crate) use settings::{MeshKind, Order, Settings, SolverKind};
pub(crate) use stock::{Defect, SheetSize, Stock};
pub(crate) use units::{Unit, counted, number};

/// An [`Error`] from a format string.
macro_rules! error {
    ($($text:tt)*) => { $crate::model::Error::new($crate::model::errors::Cause::Text(format!($($text)*))) };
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
