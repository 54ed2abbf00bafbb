//! Widgets that several panels and dialogs use.

use super::colours::{ACCENT, ON_SIGNAL, palette};
use super::fonts::{self, Icon};
use super::sizes::{card, control, line, scale};
use crate::model::names::without_middle;
use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    Align2, Area, Button, Color32, Context, FontId, Frame, Id, Key, Modal, Painter,
    PopupCloseBehavior, Rect, Response, RichText, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo,
};

pub(crate) fn title(ui: &mut Ui, text: &str) {
    ui.add(eframe::egui::Label::new(strong(text)).truncate());
}

pub(crate) fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(fonts::strong())
}

/// A text that follows an icon.
pub(crate) fn with_icon(icon: Icon, text: &str) -> String {
    format!("{} {text}", icon.unicode())
}

/// Gives a widget the name by which a screen reader knows it, in place of its own text.
pub(crate) fn named(response: Response, name: &str) -> Response {
    let context = &response.ctx;
    context.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

/// A button that shows only an icon. A mode that `is_on` stays lit.
pub(crate) fn icon_button(ui: &mut Ui, icon: Icon, name: &str, is_on: bool) -> Response {
    let text = RichText::new(icon.unicode()).font(fonts::ICON);
    let button = Button::selectable(is_on, text).min_size(control::ICON_BUTTON);
    let padding = std::mem::take(&mut ui.spacing_mut().button_padding);
    let response = ui.add_sized(control::ICON_BUTTON, button);
    ui.spacing_mut().button_padding = padding;
    named(response, name)
}

/// Coloured text that can be clicked.
pub(crate) fn text_button(ui: &mut Ui, text: &str, colour: Color32) -> Response {
    ui.add(Button::new(RichText::new(text).color(colour)).frame(false))
}

/// A button that shows by its arrow that it opens a menu.
pub(crate) fn drop_down(ui: &mut Ui, name: &str, menu: impl FnOnce(&mut Ui)) -> Response {
    menu_button(ui, name, PopupCloseBehavior::CloseOnClick, menu)
}

/// Its menu stays open while things are switched in it.
pub(crate) fn lasting_drop_down(ui: &mut Ui, name: &str, menu: impl FnOnce(&mut Ui)) -> Response {
    menu_button(ui, name, PopupCloseBehavior::CloseOnClickOutside, menu)
}

fn menu_button(
    ui: &mut Ui,
    name: &str,
    closing: PopupCloseBehavior,
    menu: impl FnOnce(&mut Ui),
) -> Response {
    let text = format!("{name} {}", Icon::ChevronDown.unicode());
    let button = Button::new(text).min_size(control::ICON_BUTTON);
    let config = MenuConfig::new().close_behavior(closing);
    let (response, _) = MenuButton::from_button(button).config(config).ui(ui, menu);
    named(response, name)
}

pub(crate) fn button_row(ui: &mut Ui, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = scale::SMALL;
        buttons(ui);
    });
}

/// A box as wide as its panel, edged in a signal's colour.
pub(crate) fn callout(ui: &mut Ui, signal: Color32, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::group(ui.style()).stroke((line::THIN, signal));
    frame.fill(palette(ui).field).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

/// With as little of its middle left out as makes it fit.
pub(crate) fn shortened(ui: &Ui, name: &str, font: FontId, width: f32) -> String {
    let width_of = |text: &str| {
        let galley = ui
            .painter()
            .layout_no_wrap(text.into(), font.clone(), Color32::PLACEHOLDER);
        galley.size().x
    };
    let whole = width_of(name);
    if whole <= width {
        return name.into();
    }
    let likely = (name.chars().count() as f32 * width / whole) as usize;
    let mut shorter = (1..=likely).rev().map(|most| without_middle(name, most));
    shorter
        .find(|text| width_of(text) <= width)
        .unwrap_or_default()
}

/// One of a row of tabs. The chosen one is underlined.
pub(crate) fn tab(ui: &mut Ui, name: &str, is_chosen: bool) -> Response {
    let palette = palette(ui);
    let colour = if is_chosen {
        palette.text
    } else {
        palette.weak_text
    };
    let button = Button::new(strong(name).color(colour)).frame_when_inactive(false);
    let response = ui.add(button);
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_chosen, name));
    if is_chosen {
        let rect = response.rect;
        let underline = (control::TAB_UNDERLINE, palette.highlight);
        ui.painter().hline(rect.x_range(), rect.bottom(), underline);
    }
    response
}

/// A title with space above it.
pub(crate) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(control::ABOVE_HEADING);
    title(ui, text);
}

/// The button that the operator most likely wants.
pub(crate) fn primary(text: &str) -> Button<'static> {
    Button::new(strong(text).color(ON_SIGNAL))
        .fill(ACCENT)
        .stroke((0.0, ACCENT))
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

pub(crate) fn is_pressed(ui: &Ui, key: Key) -> bool {
    ui.input(|input| input.key_pressed(key))
}
