//! Reads DXF, in these stages:
//!
//! 1. `split` cuts the text or the bytes into records. It is tolerant, and keeps the file's own text.
//! 2. `sections` sorts the records into units, layers, blocks and entities.
//! 3. `entities` makes curves and texts of them, with the `dxf` crate for the geometry.
//! 4. `expand` resolves blocks, layers, colours and line types.
//! 5. `drawing` finds the plane and the unit, which gives a sketch.

mod annotations;
mod binary_form;
mod block_sizes;
mod codes;
mod curves;
mod drawing;
mod encoding;
mod entities;
mod entity;
mod expand;
mod file;
mod fills;
mod gather;
mod header;
mod line_types;
mod native;
mod placement;
mod record;
mod sections;
mod space;
mod spelling;
mod split;
mod survey;
mod text_form;
mod units;

pub(crate) use binary_form::is_binary;
pub(crate) use drawing::sketch;
pub(crate) use entity::{Content, Entity};
pub(crate) use expand::Expander;
pub(crate) use file::{Block, File};
pub(crate) use sections::parse;
pub(crate) use text_form::is_text;
