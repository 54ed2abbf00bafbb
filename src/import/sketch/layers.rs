//! Gives each layer of a drawing a role: the operator's choice, or else what its name suggests.

use super::contents::Sketch;
use super::names::Name;
use super::notes::Notes;
use crate::import::outcome::Preview;
use crate::import::warning::{RoleWarning, Warning};
use crate::model::options::{ImportOptions, Role, same_layer};
use crate::model::reading::Reading;
use std::collections::{BTreeMap, BTreeSet};

/// Where a cut file of ours shows the sheet.
const STOCK_LAYER: &str = "STOCK";
/// AutoCAD's layer for the points that dimensions hang on.
const DIMENSION_POINTS_LAYER: &str = "DEFPOINTS";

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
    warn_of_guide_layers(sketch, &roles, options, notes);
    warn_of_unknown_layers(&roles, options, notes);
    roles
}

/// Whether trusting the names and the line types would keep any curve from being cut.
pub(super) fn names_matter(sketch: &Sketch, options: &ImportOptions) -> bool {
    let mut layers = drawn_layers(sketch).into_iter();
    !sketch.dashed.is_empty() || layers.any(|layer| role_by_name(layer, options) != Role::Cut)
}

/// A layer that could be cut, but is only marked, is shown so. The operator can then choose to cut it.
pub(super) fn settle(preview: &mut Preview, options: &ImportOptions) {
    let layers_with = |wanted: Role| -> BTreeSet<&str> {
        let strokes = preview.strokes.iter().filter(|(_, role)| *role == wanted);
        strokes.map(|(stroke, _)| &*stroke.pen.layer).collect()
    };
    for &layer in layers_with(Role::Mark).difference(&layers_with(Role::Cut)) {
        if options.chosen_role(layer).is_none() {
            preview.layers.insert(layer.into(), Role::Mark);
        }
    }
}

fn drawn_layers(sketch: &Sketch) -> BTreeSet<&str> {
    let strokes = sketch
        .strokes
        .iter()
        .chain(&sketch.dashed)
        .chain(&sketch.fills);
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
    let role = role_by_name(layer, options);
    if role == Role::Ignore {
        let layer = layer.into();
        notes.warn(Warning::LayerLeftOut { layer });
    }
    role
}

fn role_by_name(layer: &str, options: &ImportOptions) -> Role {
    let name = Name::of(layer);
    let is_dashed = name.says_dashed() && !options.reads(Reading::CutDashedLines);
    if same_layer(layer, STOCK_LAYER)
        || same_layer(layer, DIMENSION_POINTS_LAYER)
        || name.says_dimensions()
    {
        Role::Ignore
    } else if name.says_mark() || name.says_guide() || is_dashed {
        Role::Mark
    } else {
        Role::Cut
    }
}

/// Letters may be meant to be cut out. Of a layer with nothing but texts and points there is no doubt.
fn warn_of_guide_layers(
    sketch: &Sketch,
    roles: &BTreeMap<String, Role>,
    options: &ImportOptions,
    notes: &mut Notes,
) {
    let strokes = sketch
        .strokes
        .iter()
        .chain(&sketch.dashed)
        .chain(&sketch.fills);
    let lines = strokes.filter(|stroke| !stroke.path.steps.is_empty());
    let layers: BTreeSet<&str> = lines.map(|line| &*line.pen.layer).collect();
    for layer in layers {
        let name = Name::of(layer);
        let is_guess = options.chosen_role(layer).is_none() && roles[layer] == Role::Mark;
        if is_guess && name.says_guide() && !name.says_mark() {
            let layer = layer.into();
            notes.warn(RoleWarning::GuideLayer { layer }.into());
        }
    }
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
