//! The texts by which a file describes its style and its pieces, such as `Piece Name: front`.

use crate::import::dxf::{Content, Entity};
use std::collections::HashSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Field {
    // Of the style, among the file's own entities.
    StyleName,
    SampleSize,
    Units,
    // Of a piece, in its block.
    PieceName,
    Size,
    Material,
    Quantity,
    Rotation,
    Flip,
    Tilt,
    Fold,
}

impl Field {
    /// The value of the first such text that has one.
    pub fn find(self, entities: &[Entity]) -> Option<&str> {
        entities.iter().find_map(|entity| match &entity.content {
            Content::Text(label) => self.value_in(&label.text),
            _ => None,
        })
    }

    /// As the standards spell it.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    fn value_in(self, text: &str) -> Option<&str> {
        let (name, value) = text.split_once(':')?;
        let value = value.trim();
        (self.is_named(name.trim()) && !value.is_empty()).then_some(value)
    }

    fn is_named(self, name: &str) -> bool {
        self.names()
            .iter()
            .any(|known| name.eq_ignore_ascii_case(known))
    }

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::StyleName => &["Style Name"],
            Self::SampleSize => &["Sample Size"],
            Self::Units => &["Units"],
            Self::PieceName => &["Piece Name"],
            Self::Size => &["Size", "Size Name"],
            Self::Material => &["Material", "Fabric"],
            Self::Quantity => &["Quantity"],
            Self::Rotation => &["Rotation"],
            Self::Flip => &["Flip"],
            Self::Tilt => &["Tilt"],
            Self::Fold => &["Fold"],
        }
    }
}

/// Each value once, in the order of the file.
pub(super) fn distinct<'a>(values: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashSet::new();
    let mut distinct = Vec::new();
    for value in values {
        if seen.insert(value) {
            distinct.push(value.to_string());
        }
    }
    distinct
}
