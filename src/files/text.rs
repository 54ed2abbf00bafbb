//! Bytes to text, in the one place that knows about encodings.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// An XML declaration is looked for in this many bytes.
const DECLARATION_BYTES: usize = 200;
const BYTE_ORDER_MARK: char = '\u{feff}';
const DOS_END_OF_FILE: char = '\u{1a}';
const LINE_AND_PARAGRAPH_SEPARATORS: [char; 2] = ['\u{2028}', '\u{2029}'];
const NONCHARACTERS: [char; 2] = ['\u{fffe}', '\u{ffff}'];

/// By its mark, else as UTF-8 if it is that, else as an XML declaration says, else as Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match marked_encoding(bytes) {
        Some(encoding) => encoding,
        None if str::from_utf8(bytes).is_ok() => UTF_8,
        None => declared_encoding(bytes).unwrap_or(WINDOWS_1252),
    };
    let (text, ..) = encoding.decode(bytes);
    text
}

/// The encoding that a byte-order mark, or the zeros of UTF-16, give away.
pub(crate) fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let (_, declaration) = head.split_once("<?xml")?;
    let (_, attribute) = declaration.split_once("encoding")?;
    let label = attribute.split(['"', '\'']).nth(1)?;
    let encoding = Encoding::for_label(label.as_bytes())?;
    // The bytes have already shown that they are neither UTF-8 nor UTF-16.
    (encoding.is_ascii_compatible() && encoding != UTF_8).then_some(encoding)
}

/// Without the blank lines, stray marks and end-of-file characters that editors leave round a text.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_matches(is_padding)
}

fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, BYTE_ORDER_MARK | DOS_END_OF_FILE | '\0')
}

/// Lines that end in LF, CR or both.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n')
        .flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// One line with no control characters, for formats in which a line break would end the text.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(is_unprintable, " ")
}

fn is_unprintable(letter: char) -> bool {
    letter.is_control()
        || LINE_AND_PARAGRAPH_SEPARATORS.contains(&letter)
        || NONCHARACTERS.contains(&letter)
}

/// At most the first `letters` characters.
pub(crate) fn shortened(text: &str, letters: usize) -> String {
    text.chars().take(letters).collect()
}
