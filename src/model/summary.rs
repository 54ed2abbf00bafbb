//! The figures by which a layout is judged.

use super::job::Job;
use super::layout::Layout;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Summary {
    pub placed: usize,
    pub wanted: usize,
    /// On the last sheet.
    pub length: f64,
    pub density: f64,
    /// `None` on stock that is not counted in sheets.
    pub sheets: Option<usize>,
    pub cost: Option<f64>,
}

impl Summary {
    pub fn of(job: &Job, layout: &Layout) -> Self {
        Self {
            placed: layout.placements.len(),
            wanted: job.copies(),
            length: layout.length(job),
            density: layout.density(job),
            sheets: job.stock.has_sheets().then(|| layout.used_sheets().len()),
            cost: layout.price(job),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.placed >= self.wanted
    }
}
