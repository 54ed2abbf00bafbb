//! How a DXF file spells its text.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// The header's version and code page are looked for in so many bytes.
const HEAD: usize = 4096;
/// AutoCAD 2007 and later, which write UTF-8.
const UNICODE_VERSIONS: [&str; 4] = ["AC1021", "AC1024", "AC1027", "AC1032"];
/// With four hexadecimal digits, a letter that the file's code page lacks.
const ESCAPE: &str = "\\U+";

/// UTF-8 wherever the bytes can be that, and otherwise the header's code page.
pub(super) fn of_text(bytes: &[u8]) -> &'static Encoding {
    if std::str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let label = code_page(&head(bytes)).map(label).unwrap_or_default();
    Encoding::for_label(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
        .unwrap_or(WINDOWS_1252)
}

/// The numbers in a binary file are seldom valid UTF-8, so its version has to tell.
pub(super) fn of_binary(bytes: &[u8]) -> &'static Encoding {
    let head = head(bytes);
    if UNICODE_VERSIONS
        .iter()
        .any(|version| head.contains(version))
    {
        UTF_8
    } else {
        of_text(bytes)
    }
}

fn head(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]).to_uppercase()
}

fn code_page(head: &str) -> Option<&str> {
    let (_, rest) = head.split_once("$DWGCODEPAGE")?;
    let mut words = rest.split(|letter: char| letter.is_whitespace() || letter.is_control());
    // A shorter word is the group code.
    words.find(|word| word.len() > 3)
}

/// The web's name for a code page, by which `encoding_rs` knows it.
fn label(code_page: &str) -> String {
    match code_page
        .trim_start_matches("ANSI_")
        .trim_start_matches("DOS")
    {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" | "KSC5601" => "euc-kr".into(),
        "950" => "big5".into(),
        "866" => "ibm866".into(),
        page if page.starts_with(|letter: char| letter.is_ascii_digit()) => {
            format!("windows-{page}")
        }
        page => page.into(),
    }
}

/// Replaces each `\U+XXXX` by its letter.
pub(super) fn unescaped(text: &str) -> String {
    let mut pieces = text.split(ESCAPE);
    let mut plain = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        if let Some((letter, rest)) = escaped_letter(piece) {
            plain.push(letter);
            plain.push_str(rest);
        } else {
            plain.push_str(ESCAPE);
            plain.push_str(piece);
        }
    }
    plain
}

/// The letter that a text's first four digits spell, and the text after them.
fn escaped_letter(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = text.split_at_checked(4)?;
    let letter = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    Some((letter, rest))
}
