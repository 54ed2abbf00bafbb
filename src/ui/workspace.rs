//! The panels of an open document, round its canvas.

use super::canvas::Canvas;
use super::panels::dock::Dock;
use super::panels::pair_view::PairView;
use super::panels::parts::PartsPanel;
use super::panels::settings::{SettingsPanel, stock};
use super::panels::{materials, preview_bar, recovered, status};
use super::session::Session;
use super::style::sizes::window as size;
use super::style::widgets::card;
use eframe::egui::{Align2, CentralPanel, Frame, Panel, Rect, Ui};

#[derive(Default)]
pub(crate) struct Workspace {
    pub canvas: Canvas,
    pair_view: PairView,
    parts: PartsPanel,
    settings: SettingsPanel,
    dock: Dock,
    /// The place of the material that the canvas belongs to.
    material: usize,
}

impl Workspace {
    /// Each panel takes its room from what the ones before it have left.
    ///
    /// The settings come before the parts, so that a field gives what was typed before a click picks another part.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        self.follow_material(session);
        let width = ui.available_width();
        session.serve(|desk| status::show(ui, desk));
        if !session.viewing.settings_folded {
            on_right(ui, width).show(ui, |ui| session.serve(|desk| self.settings.show(ui, desk)));
        }
        let mut parts_list = Rect::NOTHING;
        if !session.viewing.are_parts_folded(ui.ctx()) {
            let panel = on_left(ui, width);
            let shown = panel.show(ui, |ui| session.serve(|desk| self.parts.show(ui, desk)));
            parts_list = shown.inner;
        }
        session.serve(|desk| self.dock.show(ui, desk));
        session.serve(|desk| materials::show(ui, desk));
        session.serve(|desk| preview_bar::show(ui, desk));
        CentralPanel::no_frame().show(ui, |ui| {
            self.canvas.show(ui, session, parts_list);
            self.cards(ui, session);
        });
        session.serve(|desk| self.pair_view.show(ui.ctx(), desk));
    }

    fn follow_material(&mut self, session: &mut Session) {
        let shown = session.editor.state.project.current;
        if shown != self.material {
            self.material = shown;
            self.canvas = Canvas::default();
            session.viewing.chosen_parts.clear();
            session.viewing.replay = None;
        }
    }

    /// What must be answered before the work can go on floats over the canvas.
    fn cards(&mut self, ui: &Ui, session: &mut Session) {
        let screen = self.canvas.view.screen;
        if !session.editor.state.job().stock.is_set() {
            card(ui, "stock", screen, Align2::CENTER_CENTER, |ui| {
                session.serve(|desk| stock::ask_size(ui, desk))
            });
        }
        if !session.editor.recovery.orphans.is_empty() {
            card(ui, "recovery", screen, Align2::CENTER_BOTTOM, |ui| {
                session.serve(|desk| recovered::show(ui, desk))
            });
        }
    }
}

fn side_frame(ui: &Ui) -> Frame {
    Frame::side_top_panel(ui.style()).inner_margin(size::PANEL_PADDING)
}

fn on_left(ui: &Ui, window_width: f32) -> Panel {
    Panel::left("part table")
        .frame(side_frame(ui))
        .default_size(size::PARTS_AT_FIRST.clamp(size::PARTS_SHARE * window_width))
        .size_range(size::PARTS_WIDTH)
}

fn on_right(ui: &Ui, window_width: f32) -> Panel {
    Panel::right("setting tabs")
        .frame(side_frame(ui))
        .default_size(size::SETTINGS_AT_FIRST.clamp(size::SETTINGS_SHARE * window_width))
        .size_range(size::SETTINGS_WIDTH)
}
