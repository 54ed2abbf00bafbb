//! Above the canvas: tools, overlays and the scrubber.

use super::pair_view::PairView;
use crate::solve::explain::Method;
use crate::ui::canvas::Canvas;
use crate::ui::canvas::overlays::Overlays;
use crate::ui::canvas::pointer::{Pointer, Tool};
use crate::ui::remembered::Remembered;
use crate::ui::session::Session;
use crate::ui::style::sizes::toolbar as size;
use crate::ui::style::widgets::hinted;
use eframe::egui::{Button, Slider, Ui, WidgetInfo};

const METHODS: [(Option<Method>, &str); 4] = [
    (None, "No solver's view"),
    (Some(Method::Intervals), "Semi-discrete intervals"),
    (Some(Method::Pixels), "Pixels and scanlines"),
    (Some(Method::Dots), "Dots"),
];

pub(crate) fn show(
    ui: &mut Ui,
    session: &mut Session,
    canvas: &mut Canvas,
    pair_view: &mut PairView,
) {
    ui.horizontal(|ui| {
        if hinted(ui, Button::new("Fit"), "Show everything (Home)") {
            canvas.view.follow();
        }
        tools(ui, &mut canvas.pointer);
        ui.menu_button("Overlays", |ui| {
            overlay_menu(ui, &mut session.remembered, &mut canvas.overlays)
        });
        let hint = "One part alone, or two with their no-fit polygon (V)";
        if switch(ui, "Pair", hint, pair_view.is_open()) {
            pair_view.toggle();
        }
        let count = session.editor.state.layout().placements.len();
        if count > 0 && ui.available_width() > size::ROOM_FOR_SCRUBBER {
            scrubber(ui, &mut canvas.replay, count);
        }
    });
}

/// Returns whether it is clicked.
fn switch(ui: &mut Ui, name: &str, hint: &str, is_on: bool) -> bool {
    hinted(ui, Button::new(name).selected(is_on), hint)
}

fn tools(ui: &mut Ui, pointer: &mut Pointer) {
    let hint = "Drag between two points (M)";
    if switch(ui, "Measure", hint, pointer.tool() == Tool::Measure) {
        pointer.toggle(Tool::Measure);
    }
    let hint = "Drag to mark a defect in the stock; click one to remove it";
    if switch(ui, "Defect", hint, pointer.tool() == Tool::Defect) {
        pointer.toggle(Tool::Defect);
    }
}

fn overlay_menu(ui: &mut Ui, remembered: &mut Remembered, overlays: &mut Overlays) {
    ui.checkbox(&mut remembered.region, "Where the selected part fits");
    ui.checkbox(&mut overlays.places.no_fits, "Neighbours' no-fit polygons");
    ui.checkbox(&mut overlays.places.inner_fit, "Inner-fit polygon");
    ui.separator();
    for (method, name) in METHODS {
        ui.radio_value(&mut overlays.method.chosen, method, name);
    }
    ui.separator();
    ui.checkbox(&mut overlays.search.is_wanted, "Show search");
}

fn scrubber(ui: &mut Ui, replay: &mut Option<usize>, count: usize) {
    if ui.available_width() > size::ROOM_FOR_ITS_NAME {
        ui.weak("Replay");
    }
    let room = ui.available_width() - size::AFTER_SCRUBBER;
    ui.spacing_mut().slider_width = room.min(size::LONGEST_SCRUBBER);
    let mut shown = replay.unwrap_or(count);
    let slider = Slider::new(&mut shown, 0..=count)
        .show_value(false)
        .trailing_fill(true);
    let response = ui.add(slider);
    response.widget_info(|| WidgetInfo::slider(true, shown as f64, "Replay"));
    response.on_hover_text(format!("Part by part: {shown} of {count}"));
    *replay = (shown < count).then_some(shown);
}
