//! The job (parts, stock and rules), the layout (placements), and the one validity check.

pub(crate) mod angle;
pub(crate) mod check;
pub(crate) mod columns;
pub(crate) mod cutting;
pub(crate) mod drawing;
pub(crate) mod errors;
pub(crate) mod garment;
pub(crate) mod grid;
pub(crate) mod id;
pub(crate) mod job;
pub(crate) mod layout;
mod lock;
pub(crate) mod names;
pub(crate) mod options;
pub(crate) mod origin;
pub(crate) mod palette;
pub(crate) mod part;
pub(crate) mod past_run;
mod placement;
pub(crate) mod project;
#[cfg(test)]
pub(crate) mod random;
pub(crate) mod reading;
pub(crate) mod remnant;
pub(crate) mod settings;
mod setup;
pub(crate) mod shapes;
pub(crate) mod sheets;
pub(crate) mod stock;
mod summary;
#[cfg(test)]
mod tests;
pub(crate) mod units;
pub(crate) mod words;

pub(crate) use angle::Rotations;
pub(crate) use check::{Checker, Fault};
pub(crate) use cutting::{DxfVersion, ExportOptions};
pub(crate) use drawing::{Drawing, Label, Pen, Stroke};
pub use errors::Error;
pub(crate) use errors::{Remedy, Result, require};
pub(crate) use grid::Grid;
pub(crate) use id::{CopyId, PartId, StockItemId};
pub use job::Job;
pub use layout::Layout;
pub(crate) use lock::lock;
pub(crate) use part::{HandCounts, Mirror, Part};
pub(crate) use past_run::PastRun;
pub use placement::Placement;
pub(crate) use project::{Material, Project};
pub(crate) use settings::{MeshKind, Order, Settings, SolverKind};
pub(crate) use setup::Setup;
pub(crate) use sheets::{Repeat, Sheet, Sheets};
pub(crate) use stock::{Defect, Roll, SheetSize, Stock, StockItem, StockShape, StockSheet};
pub(crate) use summary::Summary;
pub(crate) use units::Unit;
pub(crate) use words::{counted, number};
