//! The flags that make `nest` plan lays, and what it prints of the plan.

use super::console::say;
use super::values::length;
use crate::model::{counted, number};
use crate::solve::lays::{LayPlan, Spreading};
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Lay plan")]
pub(super) struct LayFlags {
    /// Cut the garments of --size in lays of at most this many plies, with a marker for each
    #[arg(long, value_name = "N", requires = "table", conflicts_with_all = ["fill", "start"])]
    plies: Option<usize>,
    /// The length of the cutting table, which no marker passes
    #[arg(long, value_name = "L", value_parser = length, requires = "plies")]
    table: Option<f64>,
}

impl LayFlags {
    pub fn spreading(&self) -> Option<Spreading> {
        Some(Spreading {
            most_plies: self.plies?,
            table: self.table?,
        })
    }
}

/// `prefix` names the job, and the material if there are several.
pub(super) fn report(plan: &LayPlan, prefix: &str) {
    let unit = if plan.markers[0].job.metric {
        " mm"
    } else {
        ""
    };
    for (place, marker) in plan.markers.iter().enumerate() {
        let job = &marker.job;
        say(format_args!(
            "{prefix}lay {}: {} of {}, length {}{unit}, density {:.2}%",
            place + 1,
            job.cloth.plies_in_words(),
            marker.ratio,
            number(marker.layout.length(job)),
            100.0 * marker.layout.density(job),
        ));
    }
    say(format_args!(
        "{prefix}{}, cloth {}{unit}, {}",
        counted(plan.markers.len(), "lay"),
        number(plan.cloth()),
        plan.overcut_in_words()
    ));
}
