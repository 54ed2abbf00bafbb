//! The centre of the window: the stock and the parts on it.

pub(crate) mod figures;
mod layers;
pub(crate) mod legend;
pub(crate) mod meshes;
pub(crate) mod overlays;
pub(crate) mod paint;
pub(crate) mod pointer;
mod rulers;
mod scene;
pub(crate) mod view;

use crate::editor::table::Slot;
use crate::editor::{Editor, Severity};
use crate::geometry::Rect;
use crate::ui::actions::{CanvasAction, select};
use crate::ui::session::Session;
use crate::ui::style::lengths::round_step;
use crate::ui::style::sizes::{canvas, ruler};
use eframe::egui::{self, Response, Role, Sense, Ui, Vec2, WidgetInfo};
use layers::parts::Emphasis;
use meshes::Meshes;
use overlays::Overlays;
use overlays::places::Step;
use pointer::{Pointer, Tool};
use scene::Scene;
use view::View;

const NO_FITS: &str = "This part has no exact or sliding fit at this angle. Press R to turn it.";
const ZOOM_STEP: f64 = 1.4;
/// What the view shows while there is no stock.
const BARE_TABLE: Rect = Rect::new(0.0, 0.0, 100.0, 60.0);

#[derive(Default)]
pub(crate) struct Canvas {
    pub view: View,
    pub pointer: Pointer,
    pub overlays: Overlays,
    /// While the scrubber is pulled back, how many placements are shown.
    pub replay: Option<usize>,
    meshes: Meshes,
}

impl Canvas {
    /// `parts_list` is where a drop takes a part off the stock.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, parts_list: egui::Rect) {
        let state = &session.editor.state;
        self.replay
            .take_if(|shown| *shown >= state.layout().placements.len());
        let table = session.editor.table();
        let outer = ui.available_rect_before_wrap();
        let response = self.frame(ui, outer, &table.slots);
        let scene = Scene {
            ui,
            painter: ui.painter_at(self.view.screen),
            view: self.view,
            table: &table,
            unit: session.unit(),
            parts_list,
        };
        self.overlays.update(session, self.shown());
        self.pointer
            .interact(&scene, &response, session, &mut self.overlays.places);
        // The pointer may have changed the layout.
        let table = session.editor.table();
        let scene = Scene {
            table: &table,
            ..scene
        };
        self.draw(&scene, session);
        rulers::draw(ui, outer, &self.view, scene.unit, &table.slots);
        if session.editor.drag.is_none() {
            self.overlays.legend(ui, self.view.screen);
        }
    }

    /// Takes the room inside the rulers, and moves the view.
    fn frame(&mut self, ui: &mut Ui, outer: egui::Rect, slots: &[Slot]) -> Response {
        let screen = egui::Rect::from_min_max(outer.min + Vec2::splat(ruler::THICKNESS), outer.max);
        let response = ui.allocate_rect(screen, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Layout"));

        self.view.frame(screen, extent(slots));
        self.view.navigate(ui, &response);
        response
    }

    /// From the back to the front.
    fn draw(&mut self, scene: &Scene, session: &Session) {
        let editor = &session.editor;
        let emphasis = self.emphasis(session);
        let shown = self.shown();
        let meshes = &mut self.meshes;
        layers::stock::draw(scene, meshes, &editor.state);
        layers::parts::draw(scene, meshes, editor, shown, emphasis);
        self.overlays.draw(scene, meshes, session);
        layers::in_hand::draw(scene, meshes, editor, self.overlays.places.ghost.as_ref());
        self.pointer.draw(scene);
    }

    fn emphasis(&self, session: &Session) -> Emphasis {
        if self.overlays.fades_parts() {
            Emphasis::Faded
        } else if session.remembered.labels {
            Emphasis::Labelled
        } else {
            Emphasis::Plain
        }
    }

    /// The most placements to show.
    fn shown(&self) -> usize {
        self.replay.unwrap_or(usize::MAX)
    }

    /// How far an arrow key moves a part: a round distance that can just be seen.
    pub fn nudge(&self) -> f64 {
        round_step(canvas::NUDGE / self.view.scale)
    }

    pub fn act(&mut self, session: &mut Session, action: CanvasAction) {
        match action {
            CanvasAction::Cancel => self.cancel(&mut session.editor),
            CanvasAction::NextFit => self.step_to_fit(session, Step::Next),
            CanvasAction::PreviousFit => self.step_to_fit(session, Step::Previous),
            CanvasAction::Place => self.overlays.places.place(&mut session.editor),
            CanvasAction::ShowAll => self.view.follow(),
            CanvasAction::ZoomIn => self.zoom(ZOOM_STEP),
            CanvasAction::ZoomOut => self.zoom(1.0 / ZOOM_STEP),
            CanvasAction::Measure => self.pointer.toggle(Tool::Measure),
            CanvasAction::Region => session.remembered.region = !session.remembered.region,
        }
    }

    fn zoom(&mut self, factor: f64) {
        self.view.zoom(factor, self.view.screen.center());
    }

    /// One thing at a time: the drag, then the tool, then the selection and the notices.
    fn cancel(&mut self, editor: &mut Editor) {
        if editor.drag.is_some() {
            editor.drag = None;
        } else if self.pointer.tool() != Tool::Select {
            self.pointer = Pointer::default();
        } else {
            editor.notices.clear();
            select(editor, []);
        }
    }

    fn step_to_fit(&mut self, session: &mut Session, step: Step) {
        session.remembered.region = true;
        match self.overlays.places.step(step) {
            Some(fit) => self.view.reveal(fit),
            None => session.editor.notify(NO_FITS, Severity::Info),
        }
    }
}

fn extent(slots: &[Slot]) -> Rect {
    let sheets = slots.iter().map(Slot::on_table);
    sheets
        .reduce(|all, sheet| all.union(sheet))
        .unwrap_or(BARE_TABLE)
}
