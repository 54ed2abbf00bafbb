//! Names and texts as DXF can hold them.

use crate::files::text::{one_line, shortened};
use crate::model::DxfVersion;

const BANNED_IN_LAYER_NAMES: &str = "<>/\\\":;?*|=`,^";
const MAX_LAYER_NAME_LETTERS: usize = 255;
const MAX_TEXT_LETTERS: usize = 250;

pub(super) fn layer_name(name: &str, version: DxfVersion) -> String {
    let banned = |letter| {
        BANNED_IN_LAYER_NAMES.contains(letter) || (letter == ' ' && version == DxfVersion::R12)
    };
    let name = spellable(name).trim().replace(banned, "_");
    shortened(&name, MAX_LAYER_NAME_LETTERS)
}

/// With nothing that a reader would take for a control code or an escape.
pub(super) fn literal_text(text: &str) -> String {
    let mut text = shortened(&spellable(text), MAX_TEXT_LETTERS);
    // Two percent signs start a control code, and three stand for one.
    if text.contains("%%") {
        text = text.replace('%', "%%%");
    }
    // U+005C is the backslash itself.
    text.replace("\\U+", "\\U+005CU+")
        .replace("\\M+", "\\U+005CM+")
}

/// Letters outside the basic plane have no spelling in these versions.
fn spellable(text: &str) -> String {
    one_line(text).replace(|letter| letter > '\u{ffff}', "?")
}
