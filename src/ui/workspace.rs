//! The panels of an open document, round its canvas.

use super::canvas::Canvas;
use super::panels::pair_view::PairView;
use super::panels::parts::PartsPanel;
use super::panels::results::ResultsPanel;
use super::panels::{faults, recovered, run_buttons, solver, stock, toolbar};
use super::session::Session;
use super::style::sizes::window as size;
use super::style::widgets::{card, scrolling};
use eframe::egui::{Align2, CentralPanel, Panel, Rect, Ui};

#[derive(Default)]
pub(crate) struct Workspace {
    pub canvas: Canvas,
    pub pair_view: PairView,
    parts: PartsPanel,
    results: ResultsPanel,
}

impl Workspace {
    /// Each panel takes its room from what the ones before it have left.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let side_width = size::SIDE_AT_FIRST.clamp(size::SIDE_SHARE * ui.available_width());
        let parts_list = on_left(side_width).show(ui, |ui| self.parts.show(ui, session));
        if session.remembered.results {
            at_bottom().show(ui, |ui| self.results.show(ui, &mut session.editor));
        }
        on_right(side_width).show(ui, |ui| settings(ui, session));
        self.centre(ui, session, parts_list.inner);
        self.pair_view.show(ui.ctx(), &mut session.editor);
    }

    fn centre(&mut self, ui: &mut Ui, session: &mut Session, parts_list: Rect) {
        Panel::top("toolbar").show(ui, |ui| {
            toolbar::show(ui, session, &mut self.canvas, &mut self.pair_view);
        });
        CentralPanel::no_frame().show(ui, |ui| {
            self.canvas.show(ui, session, parts_list);
            self.cards(ui, session);
        });
    }

    /// What needs the operator's attention floats over the canvas.
    fn cards(&mut self, ui: &Ui, session: &mut Session) {
        let screen = self.canvas.view.screen;
        if !session.editor.state.job().stock.is_set() {
            card(ui, "stock", screen, Align2::CENTER_CENTER, |ui| {
                stock::ask_width(ui, &mut session.editor)
            });
        }
        if !session.editor.state.faults.is_empty() {
            card(ui, "faults", screen, Align2::RIGHT_BOTTOM, |ui| {
                faults::show(ui, &mut session.editor, &mut self.canvas.view)
            });
        }
        if !session.editor.recovery.orphans.is_empty() {
            card(ui, "recovery", screen, Align2::CENTER_TOP, |ui| {
                recovered::show(ui, session)
            });
        }
    }
}

fn on_left(width: f32) -> Panel {
    Panel::left("parts")
        .default_size(width)
        .size_range(size::PARTS_WIDTH)
}

fn on_right(width: f32) -> Panel {
    Panel::right("settings")
        .default_size(width)
        .size_range(size::SETTINGS_WIDTH)
}

fn at_bottom() -> Panel {
    Panel::bottom("results")
        .resizable(true)
        .default_size(size::RESULTS_AT_FIRST)
        .size_range(size::RESULTS_HEIGHT)
}

fn settings(ui: &mut Ui, session: &mut Session) {
    run_buttons::show(ui, session);
    scrolling().show(ui, |ui| {
        stock::show(ui, session);
        solver::show(ui, session);
    });
}
