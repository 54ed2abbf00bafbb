//! Binary DXF: the same pairs as in text, with little-endian numbers and texts that end in a zero.

use super::codes::{ValueKind, value_kind};
use super::encoding;
use super::gather::Gatherer;
use super::record::Value;
use crate::model::errors::drawing::{DrawingError, FilePosition};
use crate::model::{Result, require};
use encoding_rs::Encoding;

const TITLE: &[u8] = b"AutoCAD Binary DXF";
/// The title, and the four control characters after it.
const SENTINEL_LENGTH: usize = TITLE.len() + 4;
/// In place of a code of one byte, it says that a code of two follows.
const WIDE_CODE: u8 = 255;

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(TITLE)
}

pub(super) fn read(bytes: &[u8], gatherer: &mut Gatherer) -> Result<()> {
    let mut cursor = Cursor::new(bytes);
    while !cursor.rest.is_empty() && !gatherer.is_at_end() {
        let byte = bytes.len() - cursor.rest.len();
        let code = cursor.code()?;
        let Some(value) = cursor.value(code)? else {
            continue;
        };
        if matches!(value, Value::Number(number) if !number.is_finite()) {
            require!(
                !gatherer.is_in_drawn_record(),
                DrawingError::NotFinite { byte }
            );
        }
        gatherer.push(code, value, FilePosition::Byte(byte))?;
    }
    Ok(())
}

struct Cursor<'a> {
    rest: &'a [u8],
    encoding: &'static Encoding,
    /// Whether every code takes two bytes, as after R12.
    has_wide_codes: bool,
}

impl<'a> Cursor<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let rest = bytes.get(SENTINEL_LENGTH..).unwrap_or_default();
        Self {
            rest,
            encoding: encoding::of_binary(bytes),
            // The first code is 0. If it takes one byte, the next is the S of "SECTION".
            has_wide_codes: rest.get(1) == Some(&0),
        }
    }

    fn code(&mut self) -> Result<i32> {
        if !self.has_wide_codes {
            let code = self.byte()?;
            if code != WIDE_CODE {
                return Ok(code.into());
            }
        }
        Ok(self.integer(2)? as i32)
    }

    /// `None` for a chunk of data, which is passed over.
    fn value(&mut self, code: i32) -> Result<Option<Value>> {
        Ok(match value_kind(code) {
            ValueKind::Float => Some(Value::Number(self.float()?)),
            ValueKind::Integer { bytes } => Some(Value::Number(self.integer(bytes)? as f64)),
            ValueKind::Text => Some(Value::Text(self.text()?)),
            ValueKind::Chunk => {
                let length = self.byte()?;
                self.take(length.into())?;
                None
            }
        })
    }

    fn text(&mut self) -> Result<String> {
        let end = self.rest.iter().position(|&byte| byte == 0);
        let length = end.ok_or(DrawingError::CutOff)?;
        let letters = &self.take(length + 1)?[..length];
        let (text, _) = self.encoding.decode_without_bom_handling(letters);
        Ok(text.into())
    }

    fn float(&mut self) -> Result<f64> {
        Ok(f64::from_bits(self.integer(8)? as u64))
    }

    /// A signed integer of one to eight bytes.
    fn integer(&mut self, size: usize) -> Result<i64> {
        let bytes = self.take(size)?;
        let is_negative = (bytes[size - 1] as i8) < 0;
        let mut widened = [if is_negative { 0xff } else { 0 }; 8];
        widened[..size].copy_from_slice(bytes);
        Ok(i64::from_le_bytes(widened))
    }

    fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        Ok(self.rest.split_off(..count).ok_or(DrawingError::CutOff)?)
    }
}
