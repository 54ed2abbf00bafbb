//! The flags that say how files are read.

use super::choices::{FrameChoice, UnitChoice};
use super::values::{LayerRole, SizeOrder, layer_role, length, size_order};
use crate::import::ImportOptions;
use crate::import::options::DEFAULT_JOIN;
use crate::model::Unit;
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct Reading {
    /// What a drawing's numbers mean, where it does not say or says wrong
    #[arg(long)]
    units: Option<UnitChoice>,
    /// The widest gap in an outline that is closed
    #[arg(long, value_name = "D", value_parser = length, default_value_t = DEFAULT_JOIN)]
    join: f64,
    /// A layer's role: cut, mark or ignore; may repeat
    #[arg(long, value_name = "LAYER=ROLE", value_parser = layer_role)]
    layer: Vec<LayerRole>,
    /// What a rectangle round the whole drawing is
    #[arg(long, value_enum, default_value_t = FrameChoice::Auto)]
    frame: FrameChoice,
    /// The material to take from a garment file, or `all`
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// Garments to cut, by size, such as S=2,M=3
    #[arg(long, value_name = "SIZE=N", value_parser = size_order, value_delimiter = ',')]
    size: Vec<SizeOrder>,
}

impl Reading {
    pub fn options(&self) -> ImportOptions {
        let mut options = self.measuring_options();
        options.frame = self.frame.into();
        options.material.clone_from(&self.material);
        for LayerRole { layer, role } in &self.layer {
            options.roles.insert(layer.clone(), *role);
        }
        for SizeOrder { size, count } in &self.size {
            options.sizes.insert(size.clone(), *count);
        }
        options
    }

    /// Only those that hold for a drawing of the stock too.
    pub fn measuring_options(&self) -> ImportOptions {
        ImportOptions {
            units: self.units.map(Unit::from),
            join: self.join,
            ..ImportOptions::default()
        }
    }
}
