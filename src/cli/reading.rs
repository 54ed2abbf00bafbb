//! The flags that say how files are read.

use super::alternatives::flag;
use super::choices::{FrameChoice, ReadingChoice, UnitChoice};
use super::console::warn;
use super::failure::{Failure, Result};
use super::progress::read_with_progress;
use super::values::{LayerRole, SizeOrder, layer_role, length, size_order};
use crate::api::Reader;
use crate::import::alternative::Alternative;
use crate::import::{Import, ImportOptions, Source};
use crate::model::Unit;
use crate::model::columns::Field;
use crate::model::options::DEFAULT_JOIN;
use clap::Args;
use std::collections::BTreeSet;
use std::path::PathBuf;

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
    #[arg(long, value_name = "LAYER=ROLE", value_parser = layer_role, allow_hyphen_values = true)]
    layer: Vec<LayerRole>,
    /// What a rectangle round the whole drawing is
    #[arg(long, value_enum, default_value_t = FrameChoice::Auto)]
    frame: FrameChoice,
    /// Take the less likely reading of a drawing, as a warning offers; may repeat
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    read: Vec<ReadingChoice>,
    /// The one material to take; of a garment file also `all` in one job, or `each` by itself
    #[arg(long, value_name = "NAME")]
    pub material: Option<String>,
    /// Garments to cut, by size, such as S=2,M=3
    #[arg(long, value_name = "SIZE=N", value_parser = size_order, value_delimiter = ',')]
    size: Vec<SizeOrder>,
    /// The column of an order list to take for a field, such as quantity=Needed; may repeat
    #[arg(long, value_name = "FIELD=HEADING", value_parser = column)]
    column: Vec<(Field, String)>,
    /// The worksheet of an XLSX order list
    #[arg(long, value_name = "NAME")]
    worksheet: Option<String>,
}

impl Reading {
    /// Each file by itself.
    pub fn imports(&self, files: &[PathBuf]) -> Result<Vec<Import>> {
        let options = self.options();
        let mut imports = Vec::new();
        for path in files {
            imports.push(read(&Source::open(path)?, &options)?);
        }
        let has_sizes = |import: &Import| import.job.has_garments() || import.order.is_some();
        if !self.size.is_empty() && !imports.iter().any(has_sizes) {
            warn("--size does nothing, as no file is a garment's; use --quantity");
        }
        Ok(imports)
    }

    fn options(&self) -> ImportOptions {
        let mut reader = Reader {
            options: self.measuring_options(),
        };
        if let Some(material) = &self.material {
            reader = reader.material(material);
        }
        if let Some(worksheet) = &self.worksheet {
            reader = reader.worksheet(worksheet);
        }
        for SizeOrder { size, count } in &self.size {
            reader = reader.size(size, *count);
        }
        let mut options = reader.options;
        options.frame = self.frame.into();
        options.columns.extend(self.column.iter().cloned());
        for LayerRole { layer, role } in &self.layer {
            let name = layer.clone();
            Alternative::Layer { name, role: *role }.apply(&mut options);
        }

        options
    }

    /// Only those that hold for a drawing of the stock too.
    pub fn measuring_options(&self) -> ImportOptions {
        ImportOptions {
            units: self.units.map(Unit::from),
            join: self.join,
            readings: self.read.iter().map(|choice| choice.0).collect(),
            ..ImportOptions::default()
        }
    }
}

fn column(text: &str) -> std::result::Result<(Field, String), String> {
    let (name, heading) = text.split_once('=').unwrap_or_default();
    let field = Field::OF_ORDER
        .into_iter()
        .find(|field| field.name() == name);
    let known = || {
        format!(
            "write FIELD=HEADING, with one of {}",
            Field::OF_ORDER.map(Field::name).join(", ")
        )
    };
    Ok((field.ok_or_else(known)?, heading.into()))
}

/// A drawing with no parts is refused with the flags that its warnings offer.
fn read(source: &Source, options: &ImportOptions) -> Result<Import> {
    let import = read_with_progress(source, options)?;
    if import.order.is_some() {
        return Ok(source.with_parts(import)?);
    }
    let mut flags = BTreeSet::new();
    for finding in &import.warnings {
        flags.extend(finding.warning.alternative().as_ref().map(flag));
    }
    match source.with_parts(import) {
        Err(error) if !flags.is_empty() => Err(Failure::NoPartsAsRead {
            error,
            flags: flags.into_iter().collect(),
        }),
        outcome => Ok(outcome?),
    }
}
