//! Why a part fits, and why not: regions, no-fit polygons, near misses and each solver's own view.

pub(crate) mod method;
mod misfits;
mod no_fits;
pub(crate) mod places;
mod pointers;
mod region;
mod search;

use super::legend;
use super::meshes::Meshes;
use super::scene::Scene;
use crate::editor::Editor;
use crate::solve::explain::Method;
use crate::ui::session::Session;
use crate::ui::style::colours::{CAUTION, FAULT};
use crate::ui::viewing::Shown;
use eframe::egui::Ui;
use method::MethodOverlay;
use places::PlacesOverlay;
use region::DragOverlay;
use search::SearchOverlay;

#[derive(Default)]
pub(crate) struct Overlays {
    pub places: PlacesOverlay,
    method: MethodOverlay,
    search: SearchOverlay,
    drag: DragOverlay,
}

impl Overlays {
    /// Asks for what is switched on, and takes in what the background has found.
    pub(super) fn update(&mut self, session: &Session, placements: usize) {
        let shown = &session.viewing.shown;
        if shows_dots(shown) {
            self.places.hide();
        } else {
            self.places.update(session);
        }
        self.method
            .update(&session.editor, shown.method, placements);
        self.search.update(&session.editor, shown.search);
    }

    /// Whether the parts must step back for what is drawn over them.
    pub(super) fn fades_parts(&self, shown: &Shown) -> bool {
        self.search.is_shown() || (self.method.has_diagram() && !shows_dots(shown))
    }

    pub(super) fn draw(&mut self, scene: &Scene, meshes: &mut Meshes, session: &Session) {
        self.search.draw(scene, meshes);
        self.method.draw(scene);
        match &session.editor.drag {
            None => self.places.draw(scene, &session.viewing.shown),
            Some(drag) => {
                if let Some(region) = &drag.region {
                    self.drag.draw(scene, region);
                }
            }
        }
    }

    /// Over everything else, the part in hand included.
    pub(super) fn draw_misfits(scene: &Scene, meshes: &mut Meshes, editor: &Editor) {
        misfits::draw(scene, meshes, &editor.insight);
    }

    pub(super) fn has_legend(&self) -> bool {
        self.places.is_shown() || self.method.is_shown() || self.search.is_shown()
    }

    pub(super) fn legend(&self, ui: &mut Ui, session: &Session) {
        self.places.legend(ui, &session.viewing.shown);
        let insight = &session.editor.insight;
        if !insight.near_misses.is_empty() {
            legend::of_line(ui, "near miss", CAUTION);
        }
        if insight.misfit().is_some() || !insight.near_misses.is_empty() {
            legend::of_patch(ui, "overlap", FAULT);
        }
        self.method.legend(ui);
        self.search.legend(ui);
    }
}

/// The dots say where a part can go by themselves.
fn shows_dots(shown: &Shown) -> bool {
    shown.method == Some(Method::Dots)
}
