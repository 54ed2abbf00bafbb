//! Why a part fits: regions, no-fit polygons and each solver's own view.

pub(crate) mod method;
pub(crate) mod places;
mod region;
mod search;

use super::legend;
use super::meshes::Meshes;
use super::scene::Scene;
use crate::solve::explain::Method;
use crate::ui::session::Session;
use crate::ui::style::sizes::legend::CLEARANCE;
use crate::ui::style::widgets::card;
use eframe::egui::{Align2, Rect, Ui};
use method::MethodOverlay;
use places::PlacesOverlay;
use region::DragOverlay;
use search::SearchOverlay;

#[derive(Default)]
pub(crate) struct Overlays {
    pub places: PlacesOverlay,
    pub method: MethodOverlay,
    pub search: SearchOverlay,
    drag: DragOverlay,
}

impl Overlays {
    /// Asks for what is switched on, and takes in what the background has found.
    pub(super) fn update(&mut self, session: &Session, shown: usize) {
        if self.shows_dots() {
            self.places.hide();
        } else {
            self.places.update(session);
        }
        self.method.update(&session.editor, shown);
        self.search.update(&session.editor);
    }

    /// The dots say where a part can go by themselves.
    fn shows_dots(&self) -> bool {
        self.method.chosen == Some(Method::Dots)
    }

    /// Whether the parts must step back for what is drawn over them.
    pub(super) fn fades_parts(&self) -> bool {
        self.search.is_shown() || (self.method.has_diagram() && !self.shows_dots())
    }

    pub(super) fn draw(&mut self, scene: &Scene, meshes: &mut Meshes, session: &Session) {
        self.search.draw(scene, meshes);
        self.method.draw(scene);
        let Some(drag) = &session.editor.drag else {
            return self.places.draw(scene, &session.remembered);
        };
        if let Some(region) = &drag.region {
            self.drag.draw(scene, region);
        }
    }

    pub(super) fn legend(&self, ui: &Ui, screen: Rect) {
        if self.places.is_shown() || self.method.is_shown() || self.search.is_shown() {
            card(ui, "legend", screen, Align2::LEFT_BOTTOM, |ui| {
                ui.set_max_width(screen.width() - CLEARANCE);
                legend::tighten(ui);
                ui.horizontal_wrapped(|ui| self.keys(ui));
            });
        }
    }

    fn keys(&self, ui: &mut Ui) {
        self.places.legend(ui);
        self.method.legend(ui);
        self.search.legend(ui);
    }
}
