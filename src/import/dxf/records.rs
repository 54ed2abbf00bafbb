//! Splits text or binary DXF into records: a type, and the group codes that follow it.

use crate::files::text::{decode, lines, marked_encoding};
use crate::model::units::parse_number;
use crate::model::{Result, ensure, error};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

const SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const CUT_OFF: &str = "the file is cut off; get a complete copy";

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(f64),
    Text(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub kind: String,
    pub pairs: Vec<(i32, Value)>,
    /// The line in a text file, or the byte in a binary one.
    pub position: usize,
    pub binary: bool,
}

impl Record {
    pub fn number(&self, code: i32) -> Option<f64> {
        self.pairs.iter().find_map(|pair| {
            if let (true, Value::Number(number)) = (pair.0 == code, &pair.1) {
                Some(*number)
            } else {
                None
            }
        })
    }

    pub fn texts(&self, code: i32) -> impl Iterator<Item = &str> {
        self.pairs.iter().filter_map(move |pair| {
            if let (true, Value::Text(text)) = (pair.0 == code, &pair.1) {
                Some(text.as_str())
            } else {
                None
            }
        })
    }

    pub fn name(&self, code: i32) -> &str {
        self.texts(code).next().unwrap_or_default().trim()
    }

    pub fn flags(&self, code: i32) -> i32 {
        self.number(code).unwrap_or(0.0) as i32
    }

    pub fn place(&self) -> String {
        format!(
            "{} at {} {}",
            self.kind,
            if self.binary { "byte" } else { "line" },
            self.position
        )
    }
}

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(&SENTINEL[..18])
}

pub(crate) fn is_text(text: &str) -> bool {
    let head: Vec<&str> = lines(text)
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(2)
        .collect();
    match head[..] {
        ["999", _] => lines(text).take(200).any(|line| line.trim() == "SECTION"),
        [code, word] => code.parse() == Ok(0) && word.eq_ignore_ascii_case("SECTION"),
        _ => false,
    }
}

/// UTF-8 from 2007 on, and wherever the bytes say so; otherwise the header's code page.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_uppercase();
    let modern = ["AC1021", "AC1024", "AC1027", "AC1032"]
        .iter()
        .any(|version| head.contains(version));
    if std::str::from_utf8(bytes).is_ok() || modern && is_binary(bytes) {
        return UTF_8;
    }
    let page = head.split_once("$DWGCODEPAGE").and_then(|(_, rest)| {
        rest.split(|c: char| c.is_whitespace() || c.is_control())
            .find(|word| word.len() > 3)
    });
    let label = match page
        .unwrap_or_default()
        .trim_start_matches("ANSI_")
        .trim_start_matches("DOS")
    {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" | "KSC5601" => "euc-kr".into(),
        "950" => "big5".into(),
        "866" => "ibm866".into(),
        page if page.starts_with(|c: char| c.is_ascii_digit()) => format!("windows-{page}"),
        page => page.into(),
    };
    Encoding::for_label(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
        .unwrap_or(WINDOWS_1252)
}

enum Kind {
    Text,
    Float,
    Integer(usize),
    Chunk,
}

fn kind(code: i32) -> Kind {
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => Kind::Float,
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => Kind::Integer(2),
        90..=99 | 420..=429 | 440..=459 | 1071 => Kind::Integer(4),
        160..=169 => Kind::Integer(8),
        290..=299 => Kind::Integer(1),
        310..=319 | 1004 => Kind::Chunk,
        _ => Kind::Text,
    }
}

/// Replaces `\U+XXXX`, by which older files spell what their code page lacks.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split("\\U+");
    let mut plain = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece
            .get(..4)
            .and_then(|hex| u32::from_str_radix(hex, 16).ok())
            .and_then(char::from_u32)
        {
            Some(letter) => plain.extend(std::iter::once(letter).chain(piece[4..].chars())),
            None => plain.extend(["\\U+", piece]),
        }
    }
    plain
}

/// Gathers pairs into records and hands each on when the next begins.
struct Splitter<F> {
    record: Record,
    sink: F,
}

impl<F: FnMut(Record) -> Result<()>> Splitter<F> {
    /// Returns whether the file has ended.
    fn push(&mut self, code: i32, value: Value, position: usize) -> Result<bool> {
        match (code, value) {
            (0, Value::Text(kind)) => {
                let next = Record {
                    kind: kind.trim().to_uppercase(),
                    pairs: Vec::new(),
                    position,
                    binary: self.record.binary,
                };
                (self.sink)(std::mem::replace(&mut self.record, next))?;
            }
            (1..=3 | 8 | 9, Value::Text(text)) => self
                .record
                .pairs
                .push((code, Value::Text(unescaped(&text)))),
            (..=499, number @ Value::Number(_)) => self.record.pairs.push((code, number)),
            _ => {}
        }
        Ok(self.record.kind == "EOF")
    }

    fn text(&mut self, text: &str) -> Result<()> {
        let mut lines = (1..).zip(lines(text.trim_start_matches('\u{feff}')));
        while let Some((line, code)) =
            lines.find(|(_, code)| !crate::files::text::trimmed(code).is_empty())
        {
            let shown = |word: &str| word.trim().chars().take(40).collect::<String>();
            let code: i32 = code.trim().parse().map_err(|_| {
                error!(
                    "line {line}: “{}” is not a DXF group code; the file is damaged",
                    shown(code)
                )
            })?;
            let Some((_, word)) = lines.next() else { break };
            let geometric =
                matches!(code, 10..=79 | 210..=239) && super::entities::is_drawn(&self.record.kind);
            let value = match (kind(code), code) {
                (Kind::Text, 0..=9) => Value::Text(word.into()),
                (Kind::Text | Kind::Chunk, _) => continue,
                _ => match parse_number(word) {
                    Some(number) => Value::Number(number),
                    None if geometric && lines.next().is_some() => {
                        return Err(error!(
                            "line {}: “{}” is not a number",
                            line + 1,
                            shown(word)
                        ));
                    }
                    None => continue,
                },
            };
            if self.push(code, value, line + 1)? {
                break;
            }
        }
        Ok(())
    }

    fn binary(&mut self, bytes: &[u8]) -> Result<()> {
        let (encoding, mut rest) = (
            encoding(bytes),
            bytes.get(SENTINEL.len()..).unwrap_or_default(),
        );
        // Up to R12 a code takes one byte, so the first one, 0, is followed at once by "SECTION".
        let wide = rest.get(1) == Some(&0);
        fn take<'a>(rest: &mut &'a [u8], count: usize) -> Result<&'a [u8]> {
            rest.split_off(..count).ok_or_else(|| error!("{CUT_OFF}"))
        }
        let integer = |bytes: &[u8]| {
            bytes
                .iter()
                .rev()
                .skip(1)
                .fold(i64::from(bytes[bytes.len() - 1] as i8), |sum, byte| {
                    sum << 8 | i64::from(*byte)
                })
        };
        while !rest.is_empty() {
            let position = bytes.len() - rest.len();
            let code = match if wide { 255 } else { take(&mut rest, 1)?[0] } {
                255 => integer(take(&mut rest, 2)?) as i32,
                code => code.into(),
            };
            let value = match kind(code) {
                Kind::Float => Value::Number(f64::from_bits(integer(take(&mut rest, 8)?) as u64)),
                Kind::Integer(size) => Value::Number(integer(take(&mut rest, size)?) as f64),
                Kind::Chunk => {
                    let size = take(&mut rest, 1)?[0];
                    take(&mut rest, size.into())?;
                    continue;
                }
                Kind::Text => {
                    let size = rest
                        .iter()
                        .position(|byte| *byte == 0)
                        .unwrap_or(rest.len());
                    Value::Text(
                        encoding
                            .decode_without_bom_handling(&take(&mut rest, size + 1)?[..size])
                            .0
                            .into(),
                    )
                }
            };
            let broken = matches!(value, Value::Number(number) if !number.is_finite())
                && super::entities::is_drawn(&self.record.kind);
            ensure!(!broken, "byte {position}: a number is not finite");
            if self.push(code, value, position)? {
                break;
            }
        }
        Ok(())
    }
}

pub(crate) fn split(bytes: &[u8], sink: impl FnMut(Record) -> Result<()>) -> Result<()> {
    let mut splitter = Splitter {
        record: Record {
            binary: is_binary(bytes),
            ..Record::default()
        },
        sink,
    };
    match marked_encoding(bytes) {
        _ if is_binary(bytes) => splitter.binary(bytes)?,
        Some(_) => splitter.text(&decode(bytes))?,
        None => splitter.text(&encoding(bytes).decode(bytes).0)?,
    }
    (splitter.sink)(splitter.record)
}
