//! Tells etching from holes, among outlines that differ in colour from the parts that they lie on.

use super::containment::Forest;
use super::hues::{is_black, is_blue, is_green, is_red};
use super::names::{Name, is_colour};
use super::notes::Notes;
use crate::import::warning::{RoleWarning, Tally};
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use crate::model::{Pen, Stroke};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// With more colours than this in its parts, a drawing is a picture, and further warnings would not be read.
const MOST_WARNINGS: usize = 20;

/// Takes the outlines that are etched out of the forest.
pub(super) fn take(forest: &mut Forest, options: &ImportOptions, notes: &mut Notes) -> Vec<Stroke> {
    if options.reads(Reading::CutAllColours) {
        return Vec::new();
    }
    let scheme = Scheme::of(forest);
    let mut etched = Vec::new();
    let mut warnings = Vec::new();
    for (pen, ink) in scheme.other_inks(forest) {
        if options.chosen_role(&pen.layer).is_some() || Name::of(&pen.layer).says_cut() {
            continue;
        }
        let Some(tally) = Tally::of(ink.outlines.iter().map(|&index| forest.start(index))) else {
            continue;
        };
        if options.reads(Reading::MarkOtherColours) || scheme.is_etching(&pen, &ink) {
            etched.extend(ink.outlines);
            warnings.push(RoleWarning::Etching { pen, tally });
        } else if ink.has_shapes {
            let shares_layer = scheme.has_layer(&pen);
            warnings.push(RoleWarning::ColouredHoles {
                pen,
                shares_layer,
                tally,
            });
        }
    }
    notes.warn_all(warnings.into_iter().take(MOST_WARNINGS).map(Into::into));
    forest.take_all(etched)
}

/// What is drawn on the parts with one pen.
#[derive(Default)]
struct Ink {
    outlines: Vec<usize>,
    /// Whether any is no circle. Circles in a colour of their own are most often drilled.
    has_shapes: bool,
    /// Whether any has a third colour in it, which would make a part of what looks like a hole.
    is_field: bool,
    /// Whether any lies in another, as in a letter or a logo.
    has_islands: bool,
}

/// How a drawing uses the pens that are surely cut: those of the outermost outlines.
struct Scheme {
    layers: BTreeSet<Arc<str>>,
    colours: BTreeSet<u8>,
    /// Whether holes are drawn in those colours too, so that another colour must mean something else.
    has_holes: bool,
    is_red: bool,
}

impl Scheme {
    fn of(forest: &Forest) -> Self {
        let (outermost, held): (Vec<_>, Vec<_>) = forest
            .live()
            .partition(|&index| forest.holder(index).is_none());
        let pens: BTreeSet<&Pen> = outermost.iter().map(|&index| forest.pen(index)).collect();
        let is_hole = |&index: &usize| {
            let holder = forest.holder(index);
            pens.contains(forest.pen(index))
                && holder.is_some_and(|holder| pens.contains(forest.pen(holder)))
        };
        Self {
            layers: pens.iter().map(|pen| pen.layer.clone()).collect(),
            colours: pens.iter().map(|pen| pen.colour).collect(),
            has_holes: held.iter().any(is_hole),
            is_red: pens.iter().all(|pen| is_red(pen)),
        }
    }

    fn other_inks(&self, forest: &Forest) -> BTreeMap<Pen, Ink> {
        let mut inks: BTreeMap<Pen, Ink> = BTreeMap::new();
        for index in forest.live() {
            let pen = forest.pen(index);
            if self.colours.contains(&pen.colour) {
                continue;
            }
            let ink = inks.entry(pen.clone()).or_default();
            ink.outlines.push(index);
            ink.has_shapes |= !forest.is_circle(index);
            let round = forest.holder(index).map(|holder| forest.pen(holder));
            ink.has_islands |= round == Some(pen);
            let field = round.filter(|round| round.colour != pen.colour);
            if let Some(field) = field.and_then(|field| inks.get_mut(field)) {
                field.is_field = true;
            }
        }
        inks
    }

    fn is_etching(&self, pen: &Pen, ink: &Ink) -> bool {
        // A layer with a name of its own has a colour only to tell it from the others.
        let colour_speaks = is_colour(&pen.layer) || self.has_layer(pen);
        let is_unlike_holes = !is_blue(pen) && (self.has_holes || ink.has_islands);
        let is_customary = is_green(pen) || self.is_red || is_unlike_holes;
        (ink.is_field && !is_black(pen)) || (colour_speaks && is_customary && ink.has_shapes)
    }

    fn has_layer(&self, pen: &Pen) -> bool {
        self.layers.contains(&pen.layer)
    }
}
