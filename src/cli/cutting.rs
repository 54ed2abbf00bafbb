//! The flags that shape cut files.

use super::choices::{DxfVersionChoice, PaperChoice};
use super::values::{length, plain_number};
use crate::export::Paper;
use crate::model::{DxfVersion, ExportOptions, Material};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Cut files")]
pub(super) struct Cutting {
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

    pub fn apply(&self, material: &mut Material) {
        material.cutting = self.over(material.cutting.clone());
    }

    /// The flags that were given, over a project's own options.
    fn over(&self, stored: ExportOptions) -> ExportOptions {
        ExportOptions {
            dxf_version: self
                .dxf_version
                .map_or(stored.dxf_version, DxfVersion::from),
            labels: self.labels || stored.labels,
            distinct: self.distinct || stored.distinct,
            feed: self.feed.unwrap_or(stored.feed),
            tool_on: self.tool_on.clone().unwrap_or(stored.tool_on),
            mark_on: self.mark_on.clone().unwrap_or(stored.mark_on),
            tool_off: self.tool_off.clone().unwrap_or(stored.tool_off),
            kerf: self.kerf.unwrap_or(stored.kerf),
            lead_in: self.lead_in.unwrap_or(stored.lead_in),
            price: self.price.unwrap_or(stored.price),
        }
    }
}
