//! The figures by which a layout is judged.

use super::job::Job;
use super::layout::Layout;
use super::wardrobe::Wardrobe;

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
    /// Of the cloth that a complete marker takes off a roll.
    pub length_per_garment: Option<f64>,
    /// Pieces that doubled cloth gives beyond the order.
    pub surplus: usize,
}

impl Summary {
    pub fn of(job: &Job, layout: &Layout) -> Self {
        Self {
            placed: layout.placed(job),
            wanted: job.copies(),
            length: layout.length(job),
            density: layout.density(job),
            sheets: job.stock.has_sheets().then(|| layout.used_sheets().len()),
            cost: layout.price(job),
            length_per_garment: length_per_garment(job, layout),
            surplus: layout.surplus(job).into_iter().sum(),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.placed >= self.wanted
    }
}

fn length_per_garment(job: &Job, layout: &Layout) -> Option<f64> {
    let garments = Wardrobe::of(job).garments() * job.cloth.layers.unwrap_or(1);
    let cloth = layout.length(job) * job.cloth.lengths_spread() as f64;
    let is_marker = garments > 0 && job.stock.is_roll() && layout.placed(job) >= job.copies();
    is_marker.then(|| cloth / garments as f64)
}
