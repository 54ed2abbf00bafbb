//! The codes with which a text spells signs and formats.

use encoding_rs::WINDOWS_1252;
use std::str::Chars;

/// Starts the code of a sign.
const SIGN: &str = "%%";
/// In the order in which they are replaced.
const CONTROL_LETTERS: [[&str; 2]; 3] = [["^J", "\n"], ["^I", " "], ["^ ", "^"]];

pub(super) fn with_signs(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, code)) = rest.split_once(SIGN) {
        let (sign, after) = read_sign(code).unwrap_or((SIGN.into(), code));
        plain.push_str(before);
        plain.push_str(&sign);
        rest = after;
    }
    plain.push_str(rest);
    for [spelling, letter] in CONTROL_LETTERS {
        plain = plain.replace(spelling, letter);
    }
    plain
}

/// What the code at the start stands for, and the text after it.
fn read_sign(text: &str) -> Option<(String, &str)> {
    let (code, rest) = text.split_at_checked(1)?;
    let sign = match code.to_ascii_lowercase().as_str() {
        "%" => "%",
        "d" => "°",
        "c" => "Ø",
        "p" => "±",
        // Lines under, over and through the text.
        "u" | "o" | "k" => "",
        _ => return read_numbered_sign(text),
    };
    Some((sign.into(), rest))
}

fn read_numbered_sign(text: &str) -> Option<(String, &str)> {
    let (digits, rest) = text.split_at_checked(3)?;
    let byte = [digits.parse().ok()?];
    let (sign, _) = WINDOWS_1252.decode_without_bom_handling(&byte);
    Some((sign.replace(char::is_control, ""), rest))
}

/// MTEXT without its formatting codes.
pub(super) fn unformatted(text: &str) -> String {
    let mut plain = String::new();
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '{' | '}' => {}
            '\\' => plain.push_str(&read_code(&mut letters)),
            _ => plain.push(letter),
        }
    }
    plain
}

/// Reads the code after a backslash, and returns the text that it stands for.
fn read_code(letters: &mut Chars) -> String {
    match letters.next() {
        // Lines under, over and through the text.
        Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') => String::new(),
        // A new paragraph, and a hard space.
        Some('P' | '~') => " ".into(),
        // A stacked fraction.
        Some('S') => read_argument(letters),
        // A font, a height, a colour or the like.
        Some(code) if code.is_ascii_alphabetic() => {
            read_argument(letters);
            String::new()
        }
        escaped => escaped.unwrap_or('\\').into(),
    }
}

fn read_argument(letters: &mut Chars) -> String {
    letters.take_while(|&letter| letter != ';').collect()
}
