//! The public library. Its types stand in front of the inner ones, so that those can change.

mod choices;
mod contour;
mod error;
mod fault;
mod job;
mod layout;
mod machine;
mod nester;
mod part;
mod reader;
mod stock;
mod warning;
mod writer;

pub use choices::{Direction, DxfVersion, Fabric, Frame, LayerRole, Mirror, Paper, Solver, Unit};
pub use contour::{Contour, Point};
pub use error::ErrorKind;
pub use fault::{Fault, FaultKind};
pub use layout::Outline;
pub use machine::Machine;
pub use nester::{Nested, Nester, Progress, Unplaced, UnplacedReason};
pub use part::{Part, PartInfo, Rules};
pub use reader::{Material, Opened, Reader};
pub use stock::{Stock, StockInfo};
pub use warning::{Warning, WarningKind};
pub use writer::{CutFile, MachineTotals, Writer, Written};
