//! A cut file tells marks from cuts only by layer and colour, so no mark may keep a pen that cuts.

use super::names::is_colour;
use crate::model::Pen;
use crate::model::drawing::Curves;
use std::collections::BTreeSet;
use std::sync::Arc;

const MARK_LAYER: &str = "MARK";
/// Blue, green, cyan and magenta. The first that does not cut is taken.
const MARK_COLOURS: [u8; 4] = [5, 3, 4, 6];

/// The layers and colours that a drawing's parts are cut with.
#[derive(Default)]
pub(super) struct CuttingPens {
    layers: BTreeSet<Arc<str>>,
    colours: BTreeSet<u8>,
}

impl CuttingPens {
    pub fn of(parts: &[Curves]) -> Self {
        let mut pens = Self::default();
        for cut in parts
            .iter()
            .flat_map(|part| part.contours().chain(&part.slits))
        {
            pens.layers.insert(cut.pen.layer.clone());
            pens.colours.insert(cut.pen.colour);
        }
        pens
    }

    pub fn take_from_marks(&self, part: &mut Curves) {
        let spare = self.spare();
        for mark in &mut part.marks {
            if self.would_cut(&mark.pen) {
                mark.pen = spare.clone();
            }
        }
    }

    fn would_cut(&self, Pen { layer, colour }: &Pen) -> bool {
        self.layers.contains(layer) || (is_colour(layer) && self.colours.contains(colour))
    }

    fn spare(&self) -> Pen {
        let mut colours = MARK_COLOURS.into_iter();
        let unused = colours.find(|colour| !self.colours.contains(colour));
        Pen {
            layer: MARK_LAYER.into(),
            colour: unused.unwrap_or(MARK_COLOURS[0]),
        }
    }
}
