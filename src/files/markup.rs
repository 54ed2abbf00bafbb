//! Text to XML and JSON, within limits.

use crate::model::errors::file::FileError;
use crate::model::{Result, require};
use roxmltree::{Document, ParsingOptions};
use serde::de::DeserializeOwned;

const MAX_XML_DEPTH: usize = 200;
const MAX_XML_NODES: u32 = 5_000_000;

pub(crate) fn parse_xml(text: &str) -> Result<Document<'_>> {
    // The parser recurses, so the depth is measured before it runs.
    require!(
        xml_depth(text) <= MAX_XML_DEPTH,
        FileError::XmlTooDeep {
            limit: MAX_XML_DEPTH
        }
    );
    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: MAX_XML_NODES,
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(|failure| {
        let reason = failure.to_string();
        FileError::XmlDamaged { reason }.into()
    })
}

/// The most elements that are open at once.
fn xml_depth(text: &str) -> usize {
    let mut depth = 0_usize;
    let mut deepest = 0;
    for tag in text.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if opens_element(tag) {
            depth += 1;
            deepest = deepest.max(depth);
        }
    }
    deepest
}

/// `tag` is what follows a `<`.
fn opens_element(tag: &str) -> bool {
    let closes_itself = tag
        .split_once('>')
        .is_some_and(|(inside, _)| inside.ends_with('/'));
    !closes_itself && !tag.starts_with(['?', '!'])
}

/// `expected` completes "this is not …".
pub(crate) fn parse_json<T: DeserializeOwned>(text: &str, expected: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|failure| json_error(text, expected, &failure).into())
}

fn json_error(text: &str, expected: &str, failure: &serde_json::Error) -> FileError {
    if is_cut_off(text, failure) {
        return FileError::JsonCutOff {
            line: failure.line(),
        };
    }
    FileError::JsonUnexpected {
        expected: expected.into(),
        reason: failure.to_string(),
    }
}

fn is_cut_off(text: &str, failure: &serde_json::Error) -> bool {
    // A cut within a number shows as a wrong number at the very end.
    let on_last_line = failure.line() >= text.lines().count();
    let unclosed = text.starts_with('{') && !text.ends_with('}');
    failure.is_eof() || (failure.is_syntax() && on_last_line && unclosed)
}
