//! What every layer of the canvas draws with.

use super::view::View;
use crate::editor::State;
use crate::editor::table::{Slot, Table};
use crate::geometry::Affine;
use crate::ui::style::colours::{self, Palette, opacity};
use crate::ui::style::fonts;
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::canvas::{ATTRACTION, TAG_CORNER, TAG_PADDING};
use eframe::egui::{Align2, Color32, Painter, Pos2, Rect, Ui};
use std::sync::Arc;

pub(super) struct Scene<'a> {
    pub ui: &'a Ui,
    pub painter: Painter,
    pub view: View,
    /// What is shown: the editor's own, or a preview.
    pub state: &'a State,
    pub table: &'a Arc<Table>,
    pub unit: DisplayUnit,
    /// Where a drop takes a part off the stock.
    pub parts_list: Rect,
}

impl Scene<'_> {
    pub fn palette(&self) -> &'static Palette {
        colours::palette(self.ui)
    }

    /// From a sheet to the screen.
    pub fn sheet(&self, sheet: usize) -> Affine {
        self.view.transform() * Affine::translate(self.table.offset_of(sheet))
    }

    /// As [`Self::sheet`], but it tells one spare from another.
    pub fn slot(&self, slot: &Slot) -> Affine {
        self.view.transform() * Affine::translate(slot.offset)
    }

    /// How far fits and edges attract, in job units.
    pub fn reach(&self) -> f64 {
        ATTRACTION / self.view.scale
    }

    pub fn pointer_is_over_list(&self) -> bool {
        let pointer = self.ui.input(|input| input.pointer.latest_pos());
        pointer.is_some_and(|pointer| self.parts_list.contains(pointer))
    }

    /// Text on a plate, so that it can be read over anything. It keeps within the canvas.
    pub fn tag(&self, at: Pos2, anchor: Align2, text: String, colour: Color32) {
        let galley = self.painter.layout_no_wrap(text, fonts::NOTE, colour);
        let plate = anchor.anchor_size(at, galley.size() + 2.0 * TAG_PADDING);
        let screen = self.view.screen;
        let corner = plate.min.min(screen.max - plate.size()).max(screen.min);
        let plate = Rect::from_min_size(corner, plate.size());
        let fill = self.palette().panel.gamma_multiply(opacity::TAG_PLATE);
        self.painter.rect_filled(plate, TAG_CORNER, fill);
        self.painter.galley(plate.min + TAG_PADDING, galley, colour);
    }
}
