//! The list of keys and gestures.

use super::buttons::default_button;
use crate::ui::keys;
use crate::ui::style::sizes::dialog::{AFTER_HELP_COLUMN, AROUND_HELP};
use crate::ui::style::widgets::strong;
use eframe::egui::{Grid, ScrollArea, Ui, Vec2};

const TITLE: &str = concat!("offcut ", env!("CARGO_PKG_VERSION"), ": keys and gestures");

/// Each with its effect.
const GESTURES: [(&str, &str); 14] = [
    (
        "Drag from the list",
        "Place a copy; drag it back to remove it",
    ),
    (
        "Double-click in the list",
        "Place a copy as far left as it goes",
    ),
    ("Drag a part", "Slide it along its neighbours"),
    (
        "Ctrl or Alt while dragging",
        "Move freely, even into others",
    ),
    ("Click, Shift+click", "Select, add to the selection"),
    ("Drag on the stock", "Select by a box"),
    ("Arrows", "Nudge"),
    ("Shift+arrow", "Push until it touches"),
    (
        "Shift+wheel or Alt+wheel",
        "Turn a free or tilting part by 1°",
    ),
    ("Drag the handle", "Turn; with Ctrl, by 15°"),
    ("Right-click", "More, on a part or a row"),
    (
        "Ctrl or Shift in the list",
        "Choose several, to edit them at once",
    ),
    ("Wheel, pinch", "Zoom at the pointer"),
    (
        "Space+drag, two fingers",
        "Pan; also a right or middle drag",
    ),
];

/// Returns whether it is closed.
pub(super) fn show(ui: &mut Ui) -> bool {
    ui.heading(TITLE);
    let room = ui.ctx().content_rect().size() - Vec2::splat(AROUND_HELP);
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::both()
        .min_scrolled_height(room.y)
        .max_height(room.y)
        .max_width(room.x)
        .show(ui, |ui| ui.horizontal_top(columns));
    default_button(ui, "Close")
}

/// Two of keys, and one of gestures.
fn columns(ui: &mut Ui) {
    let rows = key_rows(ui);
    let (first_half, second_half) = rows.split_at(rows.len().div_ceil(2));
    column(ui, "first keys", first_half);
    column(ui, "more keys", second_half);
    column(ui, "gestures", &GESTURES);
}

fn key_rows(ui: &Ui) -> Vec<(String, &'static str)> {
    let mut rows = Vec::new();
    for entry in keys::entries() {
        if let Some(keys) = entry.keys_text(ui.ctx()) {
            rows.push((keys, entry.name));
        }
    }
    rows
}

fn column(ui: &mut Ui, id: &str, rows: &[(impl AsRef<str>, &str)]) {
    Grid::new(id).striped(true).show(ui, |ui| {
        for (input, effect) in rows {
            ui.label(strong(input.as_ref()));
            ui.label(*effect);
            ui.end_row();
        }
    });
    ui.add_space(AFTER_HELP_COLUMN);
}
