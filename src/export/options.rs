//! Finds, before any work, the options with which a file would be refused.

use super::format::Format;
use super::gcode;
use crate::model::errors::export::ExportError;
use crate::model::{Error, ExportOptions, Job, Result};
use crate::toolpath::ensure_cuttable;
use std::path::Path;

/// Needs no layout, so it can come before a long run.
pub(crate) fn check_options(format: Format, job: &Job, options: &ExportOptions) -> Result<()> {
    let machine = &options.machine();
    if format == Format::GCode {
        gcode::check(machine)?;
    }
    if matches!(format, Format::GCode | Format::Hpgl) {
        ensure_cuttable(job, machine)?;
    }
    Ok(())
}

pub(crate) fn check_remnant_name(path: &Path) -> Result<()> {
    match Format::of(path) {
        Ok(Format::Dxf) => Ok(()),
        _ => Err(Error::new(ExportError::RemnantNotDxf).within(path.display())),
    }
}
