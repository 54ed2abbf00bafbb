//! DXF in and out.
//!
//! A tolerant pass (`records`, `sections`) splits the file and keeps its text; the `dxf` crate then reads the geometry
//! of each entity (`entities`); `expand` resolves blocks, layers and colours.

pub(crate) mod entities;
pub(crate) mod expand;
pub(crate) mod records;
pub(crate) mod sections;

use crate::import::Import;
use crate::import::ImportOptions;
use crate::import::sketch::Sketch;
use crate::model::Result;
pub(crate) use records::{is_binary, is_text};

pub(crate) fn read(
    bytes: &[u8],
    options: &ImportOptions,
    assemble: impl FnOnce(Sketch) -> Result<Import>,
) -> Result<Import> {
    let file = sections::File::read(bytes)?;
    if crate::import::garment::is_garment(&file) {
        crate::import::garment::read(&file, options)
    } else {
        assemble(expand::sketch(&file)?)
    }
}
