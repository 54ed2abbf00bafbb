//! Splits text or binary DXF into records.

use super::gather::Gatherer;
use super::record::Record;
use super::{binary_form, encoding, text_form};
use crate::files::text::{decode, marked_encoding};
use crate::model::Result;

/// Gives each record to `sink`, in the order of the file.
pub(super) fn split(bytes: &[u8], mut sink: impl FnMut(Record) -> Result<()>) -> Result<()> {
    let mut gatherer = Gatherer::new(&mut sink);
    if binary_form::is_binary(bytes) {
        binary_form::read(bytes, &mut gatherer)?;
    } else if marked_encoding(bytes).is_some() {
        text_form::read(&decode(bytes), &mut gatherer)?;
    } else {
        let (text, ..) = encoding::of_text(bytes).decode(bytes);
        text_form::read(&text, &mut gatherer)?;
    }
    gatherer.finish()
}
