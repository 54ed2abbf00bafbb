//! DXF in and out.
//!
//! A tolerant pass (`records`, `sections`) splits the file and keeps its text; the `dxf` crate then reads the geometry
//! of each entity (`entities`); `expand` resolves blocks, layers and colours.

mod entities;
mod expand;
mod garment;
mod records;
mod sections;
pub(super) mod write;

use super::sketch::Sketch;
use super::{Import, ImportOptions};
use crate::model::Result;
pub(super) use records::{is_binary, is_text};

pub(super) fn read(
    bytes: &[u8],
    options: &ImportOptions,
    assemble: impl FnOnce(Sketch) -> Result<Import>,
) -> Result<Import> {
    let file = sections::File::read(bytes)?;
    if garment::is_garment(&file) {
        garment::read(&file, options)
    } else {
        assemble(expand::sketch(&file)?)
    }
}
