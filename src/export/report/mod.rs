//! What a layout costs: the parts list as CSV, and the report as PDF.

mod csv;
mod figures;
mod pages;
pub(super) mod pdf;

pub(super) use csv::write as parts_csv;
