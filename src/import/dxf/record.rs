//! A record of a DXF file: a kind, such as `LINE`, and the pairs of a group code and a value that follow it.

use super::codes;
use super::space::Vec3;
use crate::geometry::Pos;
use crate::model::errors::drawing::{FilePosition, RecordPlace};
use crate::model::palette::nearest_index;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Number(f64),
    Text(String),
}

#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub code: i32,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub(super) struct Record {
    /// In upper case.
    pub kind: String,
    pub pairs: Vec<Pair>,
    position: FilePosition,
}

impl Record {
    pub fn new(kind: &str, position: FilePosition) -> Self {
        Self {
            kind: kind.trim().to_uppercase(),
            pairs: Vec::new(),
            position,
        }
    }

    pub fn place(&self) -> RecordPlace {
        RecordPlace {
            kind: self.kind.clone(),
            position: self.position,
        }
    }

    /// Whether the `dxf` crate reads its geometry.
    pub fn has_geometry(&self) -> bool {
        codes::geometry_codes(&self.kind).is_some()
    }

    /// Whether a bad number in it would change what is cut or marked.
    pub fn is_drawn(&self) -> bool {
        self.has_geometry() || self.kind == "POINT"
    }

    pub fn numbers(&self, code: i32) -> impl Iterator<Item = f64> {
        self.pairs.iter().filter_map(move |pair| match pair.value {
            Value::Number(number) if pair.code == code => Some(number),
            _ => None,
        })
    }

    pub fn number(&self, code: i32) -> Option<f64> {
        self.numbers(code).next()
    }

    /// Whatever its code is.
    pub fn first_number(&self) -> Option<f64> {
        self.pairs.iter().find_map(|pair| match pair.value {
            Value::Number(number) => Some(number),
            Value::Text(_) => None,
        })
    }

    pub fn number_or_zero(&self, code: i32) -> f64 {
        self.number(code).unwrap_or(0.0)
    }

    pub fn integer(&self, code: i32) -> i32 {
        self.number_or_zero(code) as i32
    }

    pub fn has_flag(&self, flag: i32) -> bool {
        self.integer(codes::FLAGS) & flag != 0
    }

    pub fn texts(&self, code: i32) -> impl Iterator<Item = &str> {
        self.pairs.iter().filter_map(move |pair| match &pair.value {
            Value::Text(text) if pair.code == code => Some(text.as_str()),
            _ => None,
        })
    }

    /// The first text with this code, trimmed. Empty if there is none.
    pub fn name(&self, code: i32) -> &str {
        self.texts(code).next().unwrap_or_default().trim()
    }

    pub fn point(&self) -> Pos {
        Pos::new(self.number_or_zero(codes::X), self.number_or_zero(codes::Y))
    }

    /// The point whose x has this code.
    pub fn point_at(&self, x: i32) -> Option<Pos> {
        Some(Pos::new(
            self.number(x)?,
            self.number(x + codes::NEXT_AXIS)?,
        ))
    }

    /// What is not given of it is zero.
    pub fn point_in_space(&self, x: i32) -> Vec3 {
        let [x, y, z] = [0, 1, 2].map(|axis| self.number_or_zero(x + axis * codes::NEXT_AXIS));
        Vec3::above(Pos::new(x, y), z)
    }

    /// The runs of pairs that each begin with this code.
    pub fn parts(&self, code: i32) -> impl Iterator<Item = Self> {
        let runs = self.pairs.chunk_by(move |_, next| next.code != code);
        runs.filter(move |run| run[0].code == code)
            .map(|run| self.with_pairs(run))
    }

    /// From the first pair with the code `start`, up to the next that has one of `ends`.
    pub fn stretch(&self, start: i32, ends: &[i32]) -> Self {
        let skipped = self.pairs.iter().take_while(|pair| pair.code != start);
        let rest = &self.pairs[skipped.count()..];
        let kept = rest.iter().take_while(|pair| !ends.contains(&pair.code));
        self.with_pairs(&rest[..kept.count()])
    }

    fn with_pairs(&self, pairs: &[Pair]) -> Self {
        Self {
            kind: self.kind.clone(),
            pairs: pairs.to_vec(),
            position: self.position,
        }
    }

    /// The AutoCAD colour that is nearest to its red, green and blue, if it gives those.
    pub fn true_colour(&self) -> Option<u8> {
        let [_, red, green, blue] = (self.number(codes::TRUE_COLOUR)? as u32).to_be_bytes();
        Some(nearest_index([red, green, blue]))
    }
}
