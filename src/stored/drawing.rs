//! The stored form of a drawing: its curves alone, as the rest is worked out from them.

use super::convert::{convert, each};
use crate::geometry::Pos;
use crate::geometry::curve::Path;
use crate::model::{self, Drawing, drawing};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
#[serde(remote = "model::Pen")]
struct Pen {
    layer: Arc<str>,
    colour: u8,
}

#[derive(Serialize, Deserialize)]
struct Stroke {
    path: Path,
    #[serde(with = "Pen")]
    pen: model::Pen,
}

#[derive(Serialize, Deserialize)]
struct Label {
    text: String,
    at: Pos,
    height: f64,
    degrees: f64,
    #[serde(with = "Pen")]
    pen: model::Pen,
}

#[derive(Serialize, Deserialize)]
struct Curves {
    outer: Stroke,
    holes: Vec<Stroke>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    slits: Vec<Stroke>,
    marks: Vec<Stroke>,
    labels: Vec<Label>,
}

convert!(struct model::Stroke, Stroke: path, pen);
convert!(struct model::Label, Label: text, at, height, degrees, pen);

impl From<drawing::Curves> for Curves {
    fn from(curves: drawing::Curves) -> Self {
        Self {
            outer: curves.outer.into(),
            holes: each(curves.holes),
            slits: each(curves.slits),
            marks: each(curves.marks),
            labels: each(curves.labels),
        }
    }
}

impl From<Curves> for drawing::Curves {
    fn from(curves: Curves) -> Self {
        Self {
            fold: None,
            outer: curves.outer.into(),
            holes: each(curves.holes),
            slits: each(curves.slits),
            marks: each(curves.marks),
            labels: each(curves.labels),
        }
    }
}

impl Serialize for Drawing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Curves::from(self.curves.clone()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Drawing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let curves = Curves::deserialize(deserializer)?;
        Self::new(curves.into()).map_err(de::Error::custom)
    }
}
