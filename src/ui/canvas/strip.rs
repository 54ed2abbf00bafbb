//! The line under the canvas: the legend, or else a hint at what can be done now.

use super::legend;
use super::overlays::Overlays;
use crate::ui::session::Session;
use crate::ui::style::sizes::legend::STRIP_HEIGHT;
use crate::ui::style::sizes::scale;
use crate::ui::viewing::Tool;
use eframe::egui::scroll_area::ScrollBarVisibility;
use eframe::egui::{Frame, Label, Margin, Panel, RichText, ScrollArea, Ui};

/// It is always there, so that the layout does not jump when a part is picked.
pub(super) fn show(ui: &mut Ui, session: &Session, overlays: &Overlays) {
    let padding = Margin::symmetric(scale::MEDIUM as i8, 0);
    let frame = Frame::side_top_panel(ui.style()).inner_margin(padding);
    let strip = Panel::bottom("legend")
        .exact_size(STRIP_HEIGHT)
        .frame(frame);
    strip.show_separator_line(false).show(ui, |ui| {
        legend::tighten(ui);
        ui.horizontal_centered(|ui| contents(ui, session, overlays));
    });
}

fn contents(ui: &mut Ui, session: &Session, overlays: &Overlays) {
    let editor = &session.editor;
    let is_busy = editor.drag.is_some() || session.viewing.tool != Tool::Select;
    if let Some(pass) = editor.previewed() {
        if let Some(intervals) = &pass.intervals {
            keys(ui, |ui| legend::of_diagram(ui, intervals));
        }
    } else if overlays.has_legend() && !is_busy {
        keys(ui, |ui| overlays.legend(ui, session));
    } else {
        ui.add(Label::new(RichText::new(hint(session)).small().weak()).truncate());
    }
}

fn keys(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.style_mut().always_scroll_the_only_direction = true;
    ScrollArea::horizontal()
        .scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden)
        .show(ui, contents);
}

fn hint(session: &Session) -> &'static str {
    let editor = &session.editor;
    match session.viewing.tool {
        _ if editor.drag.is_some() => {
            "R turns it, F flips it, Ctrl lets it overlap, Escape puts it back."
        }
        Tool::Measure => "Drag between two points. They snap to corners and edges.",
        Tool::Cuts => {
            "Drag a start (round) or a tab (square) along its edge. It moves on every copy of the part."
        }
        Tool::Defect => "Drag an oval to mark a defect. Click one to remove it.",
        Tool::Array => {
            "Drag a box to fill it with copies of the selection, or click a sheet to fill that."
        }
        Tool::Select if editor.state.layout().placements.is_empty() => {
            "Press Nest, or drag parts from the list onto the stock."
        }
        Tool::Select => {
            "Click a part to see where it fits, drag it to move it, or right-click it for more. F1 lists the keys."
        }
    }
}
