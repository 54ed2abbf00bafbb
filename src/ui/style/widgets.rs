//! Widgets that several panels and dialogs use.

use super::colours::{ACCENT, ON_SIGNAL};
use super::fonts;
use super::sizes::{card, control};
use eframe::egui::{
    Align2, Area, Button, Color32, Context, Frame, Id, Key, Modal, Painter, Rect, Response,
    RichText, ScrollArea, Sense, Ui, Vec2,
};

pub(crate) fn title(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).strong().font(fonts::HEADING));
}

/// A title with space above it.
pub(crate) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(control::ABOVE_HEADING);
    title(ui, text);
}

/// The button that the operator most likely wants.
pub(crate) fn primary(text: &str) -> Button<'static> {
    Button::new(RichText::new(text).color(ON_SIGNAL)).fill(ACCENT)
}

pub(crate) fn error(ui: &mut Ui, text: impl ToString) {
    ui.colored_label(ui.visuals().error_fg_color, text.to_string());
}

/// It takes all the room that there is, however little it holds.
pub(crate) fn scrolling() -> ScrollArea {
    ScrollArea::vertical().auto_shrink(false)
}

/// An area to draw in, which can be clicked and dragged.
pub(crate) struct Picture {
    pub response: Response,
    pub painter: Painter,
}

impl Picture {
    pub fn new(ui: &mut Ui, size: Vec2, background: Color32) -> Self {
        let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
        painter.rect_filled(response.rect, control::PICTURE_CORNER, background);
        Self { response, painter }
    }
}

/// Floats over `area`, at one of its corners or sides.
pub(crate) fn card(ui: &Ui, id: &str, area: Rect, anchor: Align2, contents: impl FnOnce(&mut Ui)) {
    let position = anchor.pos_in_rect(&area.shrink(card::INSET));
    let floating = Area::new(ui.scope_id().with(id))
        .pivot(anchor)
        .fixed_pos(position);
    floating.show(ui.ctx(), |ui| card_frame(ui).show(ui, contents));
}

pub(crate) fn card_frame(ui: &Ui) -> Frame {
    Frame::popup(ui.style()).inner_margin(card::PADDING)
}

pub(crate) fn modal(context: &Context, id: &str, padding: f32) -> Modal {
    let frame = Frame::popup(&context.global_style()).inner_margin(padding);
    Modal::new(Id::unique(id)).frame(frame)
}

/// Returns whether it is clicked. `hint` shows under the pointer.
pub(crate) fn hinted(ui: &mut Ui, button: Button, hint: &str) -> bool {
    ui.add(button).on_hover_text(hint).clicked()
}

pub(crate) fn is_pressed(ui: &Ui, key: Key) -> bool {
    ui.input(|input| input.key_pressed(key))
}
