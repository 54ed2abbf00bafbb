//! Bytes to text, in the one place that knows about encodings.

use crate::model::{Result, ensure, error};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

const MAX_XML_DEPTH: usize = 200;

/// The encoding that a byte-order mark, or the zeros of UTF-16, give away.
pub(crate) fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or(match bytes {
            [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        })
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (_, rest) = head.split_once("<?xml")?.1.split_once("encoding")?;
    Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// By its mark, else as UTF-8 if it is that, else as an XML declaration says, else as Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let valid = || std::str::from_utf8(bytes).ok().map(|_| UTF_8);
    marked_encoding(bytes)
        .or_else(valid)
        .or_else(|| declared_encoding(bytes))
        .unwrap_or(WINDOWS_1252)
        .decode(bytes)
        .0
}

/// Without the blank lines, stray marks and end-of-file characters that editors leave round a text.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}' | '\0'))
}

/// Lines that end in LF, CR or both.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n')
        .flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// One line with no control characters, for formats in which a line break would end the text.
pub(crate) fn one_line(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}') {
                ' '
            } else {
                c
            }
        })
        .collect()
}

pub(crate) fn parse_xml(text: &str) -> Result<roxmltree::Document<'_>> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1) {
        let closes_itself = tag
            .split_once('>')
            .is_some_and(|(inside, _)| inside.ends_with('/'));
        match tag.bytes().next() {
            Some(b'/') => depth = depth.saturating_sub(1),
            Some(b'?' | b'!') => {}
            _ => depth += usize::from(!closes_itself),
        }
        ensure!(
            depth <= MAX_XML_DEPTH,
            "elements are nested more than {MAX_XML_DEPTH} deep"
        );
    }
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        nodes_limit: 5_000_000,
        ..Default::default()
    };
    roxmltree::Document::parse_with_options(text, options)
        .map_err(|cause| error!("the XML is cut off or damaged: {cause}"))
}

pub(crate) fn parse_json<T: serde::de::DeserializeOwned>(text: &str, what: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|cause| {
        // A cut within a number shows as a wrong number at the very end.
        let at_the_end =
            cause.line() >= text.lines().count() && text.starts_with('{') && !text.ends_with('}');
        if cause.is_eof() || cause.is_syntax() && at_the_end {
            return error!(
                "the file is cut off at line {}; get a complete copy",
                cause.line()
            );
        }
        error!("this is not {what}: {cause}")
    })
}
