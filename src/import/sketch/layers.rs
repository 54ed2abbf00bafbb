//! Gives each layer of a drawing a role: the operator's choice, or else what its name suggests.

use super::contents::Sketch;
use super::notes::Notes;
use crate::import::options::{ImportOptions, Role, same_layer};
use crate::import::warning::Warning;
use std::collections::{BTreeMap, BTreeSet};

/// Where a cut file of ours shows the sheet.
const STOCK_LAYER: &str = "STOCK";
/// AutoCAD's layer for the points that dimensions hang on.
const DIMENSION_POINTS_LAYER: &str = "DEFPOINTS";
const MARKING_WORDS: [&str; 8] = [
    "BEND", "BENDS", "FOLD", "FOLDS", "MARK", "MARKS", "MARKING", "DASHED",
];
const MARKING_STEMS: [&str; 4] = ["ENGRAV", "ETCH", "SCORE", "BENDLINE"];

/// Whether a layer's name may decide its role.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Names {
    Trusted,
    Disregarded,
}

pub(super) fn roles(
    sketch: &Sketch,
    options: &ImportOptions,
    names: Names,
    notes: &mut Notes,
) -> BTreeMap<String, Role> {
    let lettered = sketch.labels.iter().map(|label| &*label.pen.layer);
    let mut roles = BTreeMap::new();
    for layer in drawn_layers(sketch).into_iter().chain(lettered) {
        if !roles.contains_key(layer) {
            roles.insert(layer.to_string(), role(layer, options, names, notes));
        }
    }
    warn_of_unknown_layers(&roles, options, notes);
    roles
}

/// Whether trusting the names would keep any curve from being cut.
pub(super) fn names_matter(sketch: &Sketch) -> bool {
    drawn_layers(sketch)
        .into_iter()
        .any(|layer| role_by_name(layer) != Role::Cut)
}

fn drawn_layers(sketch: &Sketch) -> BTreeSet<&str> {
    let strokes = sketch.strokes.iter();
    strokes.map(|stroke| &*stroke.pen.layer).collect()
}

fn role(layer: &str, options: &ImportOptions, names: Names, notes: &mut Notes) -> Role {
    if let Some(chosen) = options.chosen_role(layer) {
        return chosen;
    }
    let is_wanted_stock = options.in_place && layer == STOCK_LAYER;
    if names == Names::Disregarded || is_wanted_stock {
        return Role::Cut;
    }
    let role = role_by_name(layer);
    if role == Role::Ignore {
        let layer = layer.into();
        notes.warn(Warning::LayerLeftOut { layer });
    }
    role
}

fn role_by_name(layer: &str) -> Role {
    let layer = layer.to_uppercase();
    if layer == STOCK_LAYER || layer == DIMENSION_POINTS_LAYER {
        Role::Ignore
    } else if is_svg_fill(&layer) || has_marking_word(&layer) {
        Role::Mark
    } else {
        Role::Cut
    }
}

/// Beside stroked outlines, what an SVG only fills is engraving.
fn is_svg_fill(layer: &str) -> bool {
    layer.starts_with('#') && layer.ends_with(" FILL")
}

fn has_marking_word(layer: &str) -> bool {
    layer
        .split(|letter: char| !letter.is_alphabetic())
        .any(is_marking_word)
}

fn is_marking_word(word: &str) -> bool {
    MARKING_WORDS.contains(&word) || MARKING_STEMS.iter().any(|stem| word.starts_with(stem))
}

fn warn_of_unknown_layers(
    roles: &BTreeMap<String, Role>,
    options: &ImportOptions,
    notes: &mut Notes,
) {
    for named in options.roles.keys() {
        if !roles.keys().any(|layer| same_layer(layer, named)) {
            let layer = named.clone();
            notes.warn(Warning::UnknownLayer { layer });
        }
    }
}
