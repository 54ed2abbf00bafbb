//! The flags that choose a solver and its budget.

use super::choices::{MeshChoice, OrderChoice, SolverChoice};
use super::values::{length, plain_number};
use crate::model::{MeshKind, Order, Settings, SolverKind};
use clap::Args;

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Solver")]
pub(super) struct Solving {
    /// How to nest [default: auto]
    #[arg(long)]
    solver: Option<SolverChoice>,
    /// Seconds for the whole process [default: 10]
    #[arg(long, value_name = "S", value_parser = plain_number, allow_hyphen_values = true)]
    time: Option<f64>,
    /// A repeatable budget in search steps; 0 is the constructive pass alone
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Distance between lines, pixel size or dot pitch
    #[arg(long, value_name = "R", value_parser = length, allow_hyphen_values = true)]
    resolution: Option<f64>,
    /// Which parts are placed first [default: box-area]
    #[arg(long, value_name = "KEY")]
    order: Option<OrderChoice>,
    /// The dots solver's mesh [default: regular]
    #[arg(long, value_name = "KIND")]
    mesh: Option<MeshChoice>,
}

impl Solving {
    /// The flags that were given, over a project's own settings.
    pub fn over(&self, stored: Settings) -> Settings {
        let kept = self.still_meant(stored);
        Settings {
            solver: self.solver.map_or(kept.solver, SolverKind::from),
            seconds: self.time.or(kept.seconds),
            iterations: self.iterations.or(kept.iterations),
            seed: self.seed.unwrap_or(kept.seed),
            threads: self.threads.or(kept.threads),
            resolution: self.resolution.or(kept.resolution),
            order: self.order.map_or(kept.order, Order::from),
            mesh: self.mesh.map_or(kept.mesh, MeshKind::from),
        }
    }

    /// A new budget replaces the whole of the old one, and a resolution suits only the solver that it was set for.
    fn still_meant(&self, mut stored: Settings) -> Settings {
        if self.time.is_some() || self.iterations.is_some() {
            stored.seconds = None;
            stored.iterations = None;
        }
        if self
            .solver
            .is_some_and(|solver| stored.solver != solver.into())
        {
            stored.resolution = None;
        }
        stored
    }
}
