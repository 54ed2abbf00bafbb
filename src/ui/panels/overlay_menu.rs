//! The switches for what the canvas shows beside the parts.

use crate::solve::explain::Method;
use crate::ui::actions::Action;
use crate::ui::controls::menu_item;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::sizes::toolbar::OVERLAYS_WIDTH;
use crate::ui::style::widgets::lasting_drop_down;
use crate::ui::viewing::Colouring;
use eframe::egui::Ui;

const COLOURINGS: [(Colouring, &str); 3] = [
    (Colouring::Part, "Colour by part"),
    (Colouring::Size, "Colour by size"),
    (Colouring::Garment, "Colour by garment"),
];

const METHODS: [(Option<Method>, &str); 4] = [
    (None, "No solver's view"),
    (Some(Method::Intervals), "Semi-discrete intervals"),
    (Some(Method::Pixels), "Pixels and scanlines"),
    (Some(Method::Dots), "Dots"),
];

pub(super) fn button(ui: &mut Ui, desk: &mut Desk) {
    lasting_drop_down(ui, "Overlays", |ui| switches(ui, desk));
}

fn switches(ui: &mut Ui, desk: &mut Desk) {
    ui.set_width(OVERLAYS_WIDTH);
    let mut shown = desk.viewing.shown;
    ui.checkbox(&mut shown.labels, "Names and grain");
    if desk.editor.state.job().has_garments() {
        for (colouring, name) in COLOURINGS {
            ui.radio_value(&mut shown.colouring, colouring, name);
        }
    }
    ui.separator();
    ui.weak("For the selected part");
    ui.checkbox(&mut shown.region, "Where it fits");
    ui.checkbox(&mut shown.near_misses, "Pockets that it just misses");
    if shown.near_misses {
        Form::show(ui, desk, "near misses", |form| {
            form.optional_length("By up to", &mut shown.near_distance, "30% of its width")
        });
    }
    ui.checkbox(&mut shown.no_fits, "Neighbours' no-fit polygons");
    ui.checkbox(&mut shown.inner_fit, "Inner-fit polygon");
    menu_item(ui, desk, Action::PairView);
    ui.separator();
    for (method, name) in METHODS {
        ui.radio_value(&mut shown.method, method, name);
    }
    ui.checkbox(&mut shown.search, "The search, while it runs");
    desk.viewing.shown = shown;
}
