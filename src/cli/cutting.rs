//! The flags that shape cut files.

use super::choices::{DxfVersionChoice, PaperChoice};
use super::cloth::part_of;
use super::console::{remark, warn};
use super::failure::Result;
use super::rules::GivenGaps;
use super::values::{ForPart, TabSizes, for_part, length, plain_number, point, tabs};
use crate::export::{Made, Paper};
use crate::geometry::Pos;
use crate::model::machine::Gaps;
use crate::model::{DxfVersion, ExportOptions, Material, Part, number};
use crate::stored::profile;
use clap::Args;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How far off its part a point may be with no warning, as a share of the part's longer side.
const POINT_LEEWAY: f64 = 0.1;

#[derive(Args)]
#[command(next_help_heading = "Cut files")]
pub(super) struct Cutting {
    /// laser, plasma, qtplasmac, router, knife, plotter, or a profile; other flags override it
    #[arg(long, value_name = "NAME|FILE.toml")]
    machine: Option<PathBuf>,
    /// Neighbours share a cut where they can. The spacing becomes the kerf
    #[arg(long)]
    common_line: bool,
    /// Leave uncut bridges on each outline, so wide and so far apart [default: none, 300]
    #[arg(long, value_name = "WIDTH[:EVERY]", value_parser = tabs)]
    tabs: Option<TabSizes>,
    /// How deep a router or a knife cuts
    #[arg(long, value_name = "D", value_parser = length)]
    depth: Option<f64>,
    /// Start a part's cut at this point of its drawing; may repeat
    #[arg(long, value_name = "PART=X,Y", value_parser = |text: &str| for_part(text, point))]
    start_at: Vec<ForPart<Pos>>,
    /// Put a part's tabs at such points of its drawing; may repeat
    #[arg(long, value_name = "PART=X,Y", value_parser = |text: &str| for_part(text, point))]
    tab_at: Vec<ForPart<Pos>>,
    /// The DXF version [default: r2000]
    #[arg(long)]
    dxf_version: Option<DxfVersionChoice>,
    /// Write each part's name on it
    #[arg(long)]
    labels: bool,
    /// Write one file for each different sheet, with its count in the name
    #[arg(long)]
    distinct: bool,
    /// The width of the cut, for G-code and HPGL [default: 0]
    #[arg(long, value_name = "D", value_parser = length)]
    kerf: Option<f64>,
    /// How far out in the scrap each cut starts [default: 0]
    #[arg(long, value_name = "D", value_parser = length)]
    lead_in: Option<f64>,
    /// G-code feed, in mm a minute [default: 1000]
    #[arg(long, value_name = "F", value_parser = plain_number)]
    feed: Option<f64>,
    /// G-code that starts a cut [default: "M3 S1000"]
    #[arg(long, value_name = "CODE")]
    tool_on: Option<String>,
    /// G-code that starts a mark; empty leaves marks out [default: "M3 S100"]
    #[arg(long, value_name = "CODE")]
    mark_on: Option<String>,
    /// G-code that ends either [default: M5]
    #[arg(long, value_name = "CODE")]
    tool_off: Option<String>,
    /// The price of a square metre of stock, for the PDF report
    #[arg(long, value_name = "P", value_parser = plain_number)]
    price: Option<f64>,
    /// Make the PDF the layout at its true size, on such pages, in place of the report
    #[arg(long, value_name = "PAPER", ignore_case = true)]
    tile: Option<PaperChoice>,
    /// Also write what is left of the last sheet, as a DXF for --stock
    #[arg(long, value_name = "FILE")]
    pub remnant: Option<PathBuf>,
}

impl Cutting {
    pub fn paper(&self) -> Option<Paper> {
        self.tile.map(Paper::from)
    }

    pub fn apply(&self, material: &mut Material) -> Result<()> {
        if let Some(machine) = &self.machine {
            material.cutting.take_machine(Some(profile::find(machine)?));
        }
        material.cutting = self.over(material.cutting.clone());
        if let Some(feed) = self.feed {
            material.cutting.set_feed(feed);
        }
        let has_tabs = material.cutting.tab_width > 0.0;
        if !self.tab_at.is_empty() && !has_tabs {
            warn("--tab-at does nothing without --tabs");
        }
        if !self.start_at.is_empty() && (has_tabs || self.common_line) {
            warn(
                "--start-at may hold only for holes, as tabs and shared cuts decide where an outline starts",
            );
        }
        let job = Arc::make_mut(&mut material.job);
        job.shares_cuts |= self.common_line;
        // Those that are given take the place of a project's own.
        for flag in &self.start_at {
            let part = part_of(job, flag)?;
            warn_if_off_part("--start-at", flag.value, part);
            part.cut_points.starts = points_for(flag.part, &self.start_at);
        }
        for flag in &self.tab_at {
            let part = part_of(job, flag)?;
            warn_if_off_part("--tab-at", flag.value, part);
            part.cut_points.tabs = points_for(flag.part, &self.tab_at);
        }
        Ok(())
    }

    /// Before a nest: gives the job the gaps that its machine needs, but for those that flags have `given`.
    pub fn make_room(&self, material: &mut Material, given: GivenGaps) {
        let job = Arc::make_mut(&mut material.job);
        let needed = material.cutting.machine().gaps(job.shares_cuts);
        let before = Gaps {
            spacing: job.spacing,
            margin: job.margin,
        };
        if self.machine.is_some() && !given.spacing {
            job.spacing = job.spacing.max(needed.spacing);
        }
        if self.machine.is_some() && !given.margin {
            job.margin = job.margin.max(needed.margin);
        }
        if self.common_line {
            job.spacing = needed.spacing;
        }
        if given.spacing && job.spacing != before.spacing {
            warn("--common-line makes the spacing the kerf, in place of --spacing");
        }
        if job.spacing < needed.spacing && self.machine.is_some() {
            warn(format_args!(
                "this machine needs a spacing of {}",
                number(needed.spacing)
            ));
        }
        if job.spacing != before.spacing || job.margin != before.margin {
            let [spacing, margin] = [job.spacing, job.margin].map(number);
            remark(format_args!(
                "the spacing is now {spacing}, and the margin {margin}"
            ));
        }
    }

    /// The flags that were given, over a project's own options.
    fn over(&self, stored: ExportOptions) -> ExportOptions {
        ExportOptions {
            dxf_version: self
                .dxf_version
                .map_or(stored.dxf_version, DxfVersion::from),
            labels: self.labels || stored.labels,
            distinct: self.distinct || stored.distinct,
            feed: stored.feed,
            tool_on: self.tool_on.clone().unwrap_or(stored.tool_on),
            mark_on: self.mark_on.clone().unwrap_or(stored.mark_on),
            tool_off: self.tool_off.clone().unwrap_or(stored.tool_off),
            kerf: self.kerf.unwrap_or(stored.kerf),
            lead_in: self.lead_in.unwrap_or(stored.lead_in),
            price: self.price.unwrap_or(stored.price),
            profile: stored.profile,
            tab_width: self.tabs.map_or(stored.tab_width, |it| it.width),
            tab_every: self
                .tabs
                .and_then(|it| it.every)
                .unwrap_or(stored.tab_every),
            depth: self.depth.unwrap_or(stored.depth),
        }
    }
}

/// Such a point is most likely in the sheet's coordinates, or meant for another part.
fn warn_if_off_part(flag: &str, point: Pos, part: &Part) {
    let bounds = part.drawing.bounds;
    let leeway = POINT_LEEWAY * bounds.width().max(bounds.height());
    if !bounds.inflate(leeway, leeway).contains(point) {
        let [x, y] = [point.x, point.y].map(number);
        warn(format_args!(
            "{flag}: {x},{y} is far off the drawing of “{}”; the nearest point on it is taken",
            part.name
        ));
    }
}

fn points_for(part: usize, flags: &[ForPart<Pos>]) -> Vec<Pos> {
    flags
        .iter()
        .filter(|flag| flag.part == part)
        .map(|flag| flag.value)
        .collect()
}

/// Prints what there is to say of files that drive a machine.
pub(super) fn report_made(path: &Path, made: &Made) {
    for warning in &made.warnings {
        warn(format_args!("{}: {warning}", path.display()));
    }
    if let Some(totals) = made.totals {
        let totals = totals.in_words(|length| format!("{} mm", number(length)));
        remark(format_args!("{}: {totals}", path.display()));
    }
}
