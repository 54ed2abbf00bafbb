//! How a run tells the outside of its progress.

use crate::model::Layout;

/// Hears of a run's progress, from any thread.
pub(crate) trait Observer: Sync {
    /// A better layout, which has passed the check.
    fn best(&self, _layout: &Layout, _seconds: f64) {}

    fn wants_working(&self) -> bool {
        false
    }

    /// Where the search is now. Its parts may overlap.
    fn working(&self, _layout: Layout) {}

    /// No layout on the solver's mesh is shorter than this.
    fn bound(&self, _length: f64, _seconds: f64) {}
}

impl Observer for () {}
