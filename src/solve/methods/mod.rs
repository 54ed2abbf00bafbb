//! The ways to nest.

pub(crate) mod abut;
pub(crate) mod auto;
pub(crate) mod compact;
pub(crate) mod contact;
pub(crate) mod dots;
pub(crate) mod raster;
pub(crate) mod relax;
pub(crate) mod semi_discrete;
mod shuffle;
pub(crate) mod tiling;

use crate::model::SolverKind;
use crate::solve::Solver;

pub(crate) fn solver(kind: SolverKind) -> &'static dyn Solver {
    match kind {
        SolverKind::Auto => &auto::Auto,
        SolverKind::Raster => &raster::Raster,
        SolverKind::Dots => &dots::Dots,
        SolverKind::SemiDiscrete => &semi_discrete::SemiDiscrete,
        SolverKind::Contact => &contact::Contact,
    }
}
