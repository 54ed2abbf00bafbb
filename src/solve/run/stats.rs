//! What a solver reports beside its layout.

use serde::Serialize;
use serde_json::{Map, Value};

/// Each solver fills in the figures that it has. The fields' names are those of `stats` in a layout's JSON.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Stats {
    /// `auto`: how often it moved an item.
    pub moves: Option<u64>,
    /// `raster`: how many coordinate descents it ran.
    pub descents: Option<u64>,
    /// `raster`: the length before the gaps that pixels leave were closed, in job units.
    pub length_on_pixels: Option<f64>,
    /// `dots`: how many dots its mesh has.
    pub dots: Option<usize>,
    /// `dots`: whether it proved the layout the shortest on that mesh.
    pub optimal: Option<bool>,
    /// The distance between the solver's lines, pixels or dots, in job units.
    pub resolution: Option<f64>,
    /// `semi-discrete` and `contact`: how often it placed the whole sequence.
    pub passes: Option<u64>,
    /// What the operator should know about the result.
    pub note: Option<String>,
    /// How many of the solver's offers failed the check, if any did.
    pub rejected: Option<usize>,
}

impl Stats {
    /// The figures that are filled in.
    pub fn to_json(&self) -> Map<String, Value> {
        let Ok(Value::Object(mut figures)) = serde_json::to_value(self) else {
            unreachable!("a struct of numbers and text is a JSON object");
        };
        figures.retain(|_, figure| !figure.is_null());
        figures
    }
}
