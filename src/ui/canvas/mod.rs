//! The centre of the window: the stock and the parts on it.

mod array;
pub(crate) mod figures;
mod hatch;
mod layers;
pub(crate) mod legend;
mod menu;
pub(crate) mod meshes;
pub(crate) mod overlays;
pub(crate) mod paint;
mod pointer;
mod rulers;
mod scene;
mod stamps;
mod strip;
pub(crate) mod view;

use crate::editor::preview::Pass;
use crate::editor::table::Table;
use crate::editor::{Command, Editor, Severity, State};
use crate::geometry::{Pos, Rect};
use crate::ui::actions::{CanvasAction, select};
use crate::ui::session::Session;
use crate::ui::style::lengths::round_step;
use crate::ui::style::sizes::{canvas, ruler};
use crate::ui::viewing::Tool;
use eframe::egui::{self, Context, Response, Role, Sense, Ui, Vec2, WidgetInfo};
use layers::parts::{Emphasis, Manner, PartsLayer};
use meshes::Meshes;
use overlays::Overlays;
use overlays::places::Step;
use pointer::Pointer;
use scene::Scene;
use std::sync::Arc;
use view::View;

const NO_FITS: &str = "This part has no exact or sliding fit at this angle. Press R to turn it.";
const ZOOM_STEP: f64 = 1.4;
/// What the view shows while there is no stock.
const BARE_TABLE: Rect = Rect::new(0.0, 0.0, 100.0, 60.0);

#[derive(Default)]
pub(crate) struct Canvas {
    pub view: View,
    pointer: Pointer,
    overlays: Overlays,
    parts: PartsLayer,
    meshes: Meshes,
    /// Where the pointer is on the table, or was when it opened the menu.
    paste_at: Option<Pos>,
    /// Where a drop takes a part off the stock.
    parts_list: Option<egui::Rect>,
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, parts_list: egui::Rect) {
        self.parts_list = Some(parts_list);
        self.overlays.update(session, shown_placements(session));
        strip::show(ui, session, &self.overlays);

        let pass = session.editor.previewed();
        let table = match &pass {
            Some(pass) => pass.table.clone(),
            None => session.editor.table(),
        };
        let outer = ui.available_rect_before_wrap();
        let response = self.frame(ui, outer, &table, session.editor.drag.is_some());
        self.note_pointer(&response, session, &table);
        match &pass {
            Some(pass) => self.draw_preview(ui, session, pass),
            None => {
                self.interact(ui, &response, session);
                self.draw(ui, session);
            }
        }
        rulers::draw(ui, outer, &self.view, session.unit(), &table.slots);
    }

    /// Takes the room inside the rulers, and moves the view. It holds still under a drag.
    fn frame(
        &mut self,
        ui: &mut Ui,
        outer: egui::Rect,
        table: &Table,
        is_dragging: bool,
    ) -> Response {
        let screen = egui::Rect::from_min_max(outer.min + Vec2::splat(ruler::THICKNESS), outer.max);
        let response = ui.allocate_rect(screen, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Layout"));
        if !is_dragging || self.view.screen != screen {
            self.view
                .frame(screen, table.extent().unwrap_or(BARE_TABLE));
        }
        self.view.navigate(ui, &response);
        response
    }

    fn note_pointer(&mut self, response: &Response, session: &mut Session, table: &Table) {
        let at = response.hover_pos().map(|at| self.view.world(at));
        if !response.context_menu_opened() {
            self.paste_at = at;
        }
        let on_sheet = |at: Pos| Some(at - table.slots[table.slot_nearest(at)?].offset);
        session.viewing.pointer = at.and_then(on_sheet);
    }

    fn scene<'a>(
        &self,
        ui: &'a Ui,
        session: &Session,
        state: &'a State,
        table: &'a Arc<Table>,
    ) -> Scene<'a> {
        Scene {
            ui,
            painter: ui.painter_at(self.view.screen),
            view: self.view,
            state,
            table,
            unit: session.unit(),
            parts_list: self.parts_list.unwrap_or(egui::Rect::NOTHING),
        }
    }

    fn interact(&mut self, ui: &Ui, response: &Response, session: &mut Session) {
        // The scene stays as it is while the pointer changes the editor's state.
        let state = session.editor.state.clone();
        let table = session.editor.table();
        let scene = self.scene(ui, session, &state, &table);
        let places = &mut self.overlays.places;
        self.pointer.interact(&scene, response, session, places);
        response.context_menu(|ui| session.serve(|desk| menu::show(ui, desk)));
        session.editor.explain();
    }

    /// From the back to the front.
    fn draw(&mut self, ui: &Ui, session: &Session) {
        let editor = &session.editor;
        let table = editor.table();
        let scene = &self.scene(ui, session, &editor.state, &table);
        let manner = self.manner(session);
        let meshes = &mut self.meshes;
        layers::stock::draw(scene, meshes);
        self.parts.draw(scene, meshes, manner);
        self.overlays.draw(scene, meshes, session);
        layers::in_hand::draw(scene, meshes, editor, self.overlays.places.ghost.as_ref());
        Overlays::draw_misfits(scene, meshes, editor);
        self.pointer.draw(scene, meshes, editor);
    }

    fn draw_preview(&mut self, ui: &Ui, session: &Session, pass: &Pass) {
        let scene = &self.scene(ui, session, &pass.state, &pass.table);
        let manner = Manner {
            emphasis: Emphasis::Faded,
            colouring: session.viewing.shown.colouring,
            shown: usize::MAX,
            lifted: Vec::new(),
            blocking: Vec::new(),
        };
        layers::stock::draw(scene, &mut self.meshes);
        self.parts.draw(scene, &mut self.meshes, manner);
        if let Some(intervals) = &pass.intervals {
            figures::draw_diagram(&scene.painter, &scene.view, scene.palette(), intervals);
        }
    }

    fn manner(&self, session: &Session) -> Manner {
        let editor = &session.editor;
        let shown = &session.viewing.shown;
        let emphasis = if self.overlays.fades_parts(shown) {
            Emphasis::Faded
        } else if shown.labels {
            Emphasis::Labelled
        } else {
            Emphasis::Plain
        };
        let lifted = editor.drag.as_ref().map(|drag| drag.moving.clone());
        let misfit = editor.insight.misfit();
        let blocking = misfit.map(|misfit| misfit.overlap.neighbours.clone());
        Manner {
            emphasis,
            colouring: shown.colouring,
            shown: shown_placements(session),
            lifted: lifted.unwrap_or_default(),
            blocking: blocking.unwrap_or_default(),
        }
    }

    /// How far an arrow key moves a part: a round distance that can just be seen.
    pub fn nudge(&self) -> f64 {
        round_step(canvas::NUDGE / self.view.scale)
    }
}

/// Actions.
impl Canvas {
    pub fn act(&mut self, context: &Context, session: &mut Session, action: CanvasAction) {
        let editor = &mut session.editor;
        match action {
            CanvasAction::Cancel => self.cancel(session),
            CanvasAction::NextFit => self.step_to_fit(session, Step::Next),
            CanvasAction::PreviousFit => self.step_to_fit(session, Step::Previous),
            CanvasAction::Place => self.overlays.places.place(editor),
            CanvasAction::ShowAll => self.view.follow(),
            CanvasAction::ShowSelection => self.show_selection(editor),
            CanvasAction::ShowSheet(sheet) => {
                if let Some(slot) = editor.table().slot_of(sheet) {
                    self.view.fill_with(slot.on_table());
                }
            }
            CanvasAction::ZoomIn => self.zoom(ZOOM_STEP),
            CanvasAction::ZoomOut => self.zoom(1.0 / ZOOM_STEP),
            CanvasAction::Tool(tool) => {
                self.pointer = Pointer::default();
                session.viewing.toggle_tool(tool);
            }
            CanvasAction::Region => session.viewing.shown.region ^= true,
            CanvasAction::Copy => copy(context, editor),
            CanvasAction::Cut => {
                copy(context, editor);
                editor.send(Command::Remove);
            }
            CanvasAction::Paste => editor.paste(self.paste_at),
            CanvasAction::ArraySheet => array::fill_own_sheet(editor),
        }
    }

    fn zoom(&mut self, factor: f64) {
        self.view.zoom(factor, self.view.screen.center());
    }

    fn show_selection(&mut self, editor: &mut Editor) {
        // A sheet may be shown only once something on it is selected.
        editor.settle();
        let table = editor.table();
        let copies = table.copies.iter().zip(&table.boxes);
        let selected = copies.filter(|&(&index, _)| editor.state.is_selected(index));
        let boxes = selected.map(|(_, &bounds)| bounds);
        if let Some(area) = boxes.reduce(|all, one| all.union(one)) {
            self.view.look_at(area);
        }
    }

    /// One thing at a time: the drag, the preview, the tool, and then the selection and the notices.
    fn cancel(&mut self, session: &mut Session) {
        let editor = &mut session.editor;
        let was_turning = std::mem::take(&mut self.pointer).is_turning();
        if editor.drag.is_some() || was_turning {
            editor.drag = None;
        } else if editor.preview.is_some() {
            editor.preview = None;
        } else if session.viewing.tool != Tool::Select {
            session.viewing.tool = Tool::Select;
        } else {
            editor.notices.clear();
            select(editor, []);
        }
    }

    fn step_to_fit(&mut self, session: &mut Session, step: Step) {
        session.viewing.shown.region = true;
        match self.overlays.places.step(step) {
            Some(fit) => self.view.reveal(fit),
            None => session.editor.notify(NO_FITS, Severity::Info),
        }
    }
}

/// The system reports its key for pasting only while its own clipboard holds text, so that gets the part's name.
fn copy(context: &Context, editor: &mut Editor) {
    editor.copy();
    if let Some(first) = editor.state.selected().first() {
        context.copy_text(format!("{} ", editor.state.job().parts[first.part].name));
    }
}

/// The most to show.
fn shown_placements(session: &Session) -> usize {
    session.viewing.replay.unwrap_or(usize::MAX)
}
