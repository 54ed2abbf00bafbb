//! What the pointer does on the canvas: select, drag, turn, measure, draw defects and fill areas.

mod cuts;
mod defects;
mod details;
mod dragging;
mod handle;
mod measure;
mod selection;

use super::array;
use super::meshes::Meshes;
use super::overlays::places::{Hover, PlacesOverlay};
use super::scene::Scene;
use super::view::is_space_held;
use crate::editor::{Editor, State};
use crate::geometry::{Pos, Rect};
use crate::ui::actions::select;
use crate::ui::session::Session;
use crate::ui::viewing::Tool;
use dragging::Wheel;
use eframe::egui::PointerButton::Primary;
use eframe::egui::{CursorIcon, Response};
use handle::Handle;

/// The two ends of a selection's box, a measurement or a defect, on the table.
#[derive(Clone, Copy)]
struct Stretch {
    from: Pos,
    to: Pos,
}

#[derive(Default)]
pub(crate) struct Pointer {
    /// As it was when this frame began.
    tool: Tool,
    /// While the handle is held, the turn that letting go would make, in degrees.
    turn: Option<f64>,
    stretch: Option<Stretch>,
    wheel: Wheel,
    cuts: cuts::CutTool,
}

impl Pointer {
    pub fn is_turning(&self) -> bool {
        self.turn.is_some()
    }

    pub(super) fn interact(
        &mut self,
        scene: &Scene,
        response: &Response,
        session: &mut Session,
        places: &mut PlacesOverlay,
    ) {
        self.tool = session.viewing.tool;
        if self.tool == Tool::Cuts {
            self.cuts.update(scene, &session.editor);
        }
        if response.contains_pointer() {
            self.wheel.turn_parts(scene.ui, &mut session.editor);
        }
        if session.editor.drag.is_some() {
            places.ghost = None;
            return dragging::follow(scene, &mut session.editor);
        }
        if is_space_held(scene.ui) || self.turn_by_handle(scene, response, &mut session.editor) {
            places.ghost = None;
            return;
        }
        self.hover(scene, response, session, places);
        if let Some(at) = position(scene, response) {
            self.press(scene, response, &mut session.editor, places, at);
        }
        // The array is made once.
        session.viewing.tool = self.tool;
    }

    /// Returns whether the pointer is on the handle, or holds it.
    fn turn_by_handle(&mut self, scene: &Scene, response: &Response, editor: &mut Editor) -> bool {
        let Some(handle) = Handle::of(scene).filter(|_| self.tool == Tool::Select) else {
            self.turn = None;
            return false;
        };
        let pressed = scene.ui.input(|input| input.pointer.press_origin());
        let is_taken =
            response.drag_started_by(Primary) && pressed.is_some_and(|at| handle.is_under(at));
        if (is_taken || self.is_turning())
            && let Some(at) = position(scene, response)
        {
            self.turn = Some(handle.turn_towards(scene, at));
        }
        let is_held = self.is_turning();
        if let Some(degrees) = self.turn.take_if(|_| !response.dragged()) {
            handle::let_go(editor, degrees);
        }
        let is_over = response.hover_pos().is_some_and(|at| handle.is_under(at));
        let is_pointed_at = is_over && self.stretch.is_none();
        if is_held || is_pointed_at {
            scene.ui.ctx().set_cursor_icon(CursorIcon::Grab);
        }
        is_held || is_pointed_at
    }

    /// Shows what a click would do, or else what is under the pointer.
    fn hover(
        &self,
        scene: &Scene,
        response: &Response,
        session: &Session,
        places: &mut PlacesOverlay,
    ) {
        let state = &session.editor.state;
        let at = position(scene, response);
        let is_looking = self.tool == Tool::Select && !response.dragged();
        let hover = at.filter(|_| is_looking).map(|at| Hover {
            at,
            under: under(scene, state, at),
        });
        places.update_ghost(
            scene,
            session,
            hover.filter(|_| !selection::is_adding(scene)),
        );
        if self.tool != Tool::Select && at.is_some() {
            scene.ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        }
        if let Some(index) = hover.and_then(|hover| hover.under)
            && places.ghost.is_none()
            && !response.context_menu_opened()
        {
            details::show(response, state, index, scene.unit);
        }
    }

    fn press(
        &mut self,
        scene: &Scene,
        response: &Response,
        editor: &mut Editor,
        places: &mut PlacesOverlay,
        at: Pos,
    ) {
        if response.drag_started_by(Primary) {
            self.begin(scene, editor, at);
        } else if response.dragged_by(Primary) {
            self.stretch_to(scene, &editor.state, at);
        } else if response.drag_stopped_by(Primary) {
            self.stretch_to(scene, &editor.state, at);
            self.release(scene, editor);
        } else if response.clicked() {
            self.click(scene, editor, places, at);
        } else if response.secondary_clicked() {
            // The menu is for what was clicked.
            let under = under(scene, &editor.state, at);
            if !under.is_some_and(|index| editor.state.is_selected(index)) {
                select(editor, under);
            }
        }
    }

    /// A drag that begins on a part moves it. Any other draws with the tool.
    fn begin(&mut self, scene: &Scene, editor: &mut Editor, at: Pos) {
        let pressed = scene.ui.input(|input| input.pointer.press_origin());
        let grip = pressed.map_or(at, |pressed| scene.view.world(pressed));
        if self.tool == Tool::Select
            && !selection::is_adding(scene)
            && let Some(index) = under(scene, &editor.state, grip)
        {
            return dragging::begin(editor, index, grip);
        }
        self.stretch = Some(Stretch {
            from: self.snapped(scene, &editor.state, grip),
            to: self.snapped(scene, &editor.state, at),
        });
    }

    fn stretch_to(&mut self, scene: &Scene, state: &State, at: Pos) {
        if let Some(Stretch { from, .. }) = self.stretch {
            let to = self.snapped(scene, state, at);
            self.stretch = Some(Stretch { from, to });
        }
    }

    fn snapped(&self, scene: &Scene, state: &State, at: Pos) -> Pos {
        match self.tool {
            Tool::Measure => measure::snapped(scene, state, at),
            Tool::Select | Tool::Defect | Tool::Array | Tool::Cuts => at,
        }
    }

    fn release(&mut self, scene: &Scene, editor: &mut Editor) {
        let Some(Stretch { from, to }) = self.stretch else {
            return;
        };
        match self.tool {
            Tool::Select => selection::by_box(scene, editor, Rect::from_points(from, to)),
            Tool::Defect => defects::edit(scene, editor, from, to),
            Tool::Cuts => self.cuts.drag(scene, editor, from, to),
            Tool::Array => self.fill(scene, editor, from, Some(Rect::from_points(from, to))),
            // A measurement stays until the next click.
            Tool::Measure => return,
        }
        self.stretch = None;
    }

    fn click(&mut self, scene: &Scene, editor: &mut Editor, places: &mut PlacesOverlay, at: Pos) {
        match self.tool {
            Tool::Select if places.ghost.is_some() && !selection::is_adding(scene) => {
                places.place(editor)
            }
            Tool::Select => {
                places.ghost = None;
                selection::by_click(scene, editor, under(scene, &editor.state, at));
            }
            Tool::Defect => defects::edit(scene, editor, at, at),
            Tool::Measure | Tool::Cuts => self.stretch = None,
            Tool::Array => self.fill(scene, editor, at, None),
        }
    }

    fn fill(&mut self, scene: &Scene, editor: &mut Editor, at: Pos, area: Option<Rect>) {
        if let Some(slot) = scene
            .table
            .slot_nearest(area.map_or(at, |area| area.center()))
        {
            array::fill(editor, scene.table.slots[slot], area);
        }
        self.tool = Tool::Select;
    }

    pub(super) fn draw(&self, scene: &Scene, meshes: &mut Meshes, editor: &Editor) {
        if self.tool == Tool::Cuts {
            self.cuts.draw(scene);
        }
        let is_idle = self.tool == Tool::Select && editor.drag.is_none();
        match (Handle::of(scene), self.turn) {
            (Some(handle), Some(degrees)) => handle.draw_turned(scene, meshes, degrees),
            (Some(handle), None) if is_idle => handle.draw(scene),
            _ => {}
        }
        let Some(Stretch { from, to }) = self.stretch else {
            return;
        };
        match self.tool {
            Tool::Select | Tool::Array => selection::draw_box(scene, Rect::from_points(from, to)),
            Tool::Defect => defects::draw_oval(scene, Rect::from_points(from, to)),
            Tool::Measure | Tool::Cuts => measure::draw(scene, from, to),
        }
    }
}

/// The pointer's place on the table, while it is over the canvas or holds it.
fn position(scene: &Scene, response: &Response) -> Option<Pos> {
    let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
    Some(scene.view.world(pointer))
}

fn under(scene: &Scene, state: &State, at: Pos) -> Option<usize> {
    scene.table.placement_at(state, at)
}
