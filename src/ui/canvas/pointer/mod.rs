//! What the pointer does on the canvas: select, drag, measure and draw defects.

mod defects;
mod details;
mod dragging;
mod measure;
mod selection;

use super::overlays::places::{Hover, PlacesOverlay};
use super::scene::Scene;
use crate::editor::{Editor, State};
use crate::geometry::{Pos, Rect};
use crate::ui::session::Session;
use dragging::Wheel;
use eframe::egui::PointerButton::Primary;
use eframe::egui::{CursorIcon, Response};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tool {
    #[default]
    Select,
    Measure,
    Defect,
}

/// The two ends of a selection's box, a measurement or a defect, on the table.
#[derive(Clone, Copy)]
struct Stretch {
    from: Pos,
    to: Pos,
}

#[derive(Default)]
pub(crate) struct Pointer {
    tool: Tool,
    stretch: Option<Stretch>,
    wheel: Wheel,
}

impl Pointer {
    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// Takes up a tool, or puts it down if it is in use.
    pub fn toggle(&mut self, tool: Tool) {
        let tool = if self.tool == tool {
            Tool::Select
        } else {
            tool
        };
        *self = Self {
            tool,
            ..Self::default()
        };
    }

    pub(super) fn interact(
        &mut self,
        scene: &Scene,
        response: &Response,
        session: &mut Session,
        places: &mut PlacesOverlay,
    ) {
        if response.contains_pointer() {
            self.wheel.turn_parts(scene.ui, &mut session.editor);
        }
        if session.editor.drag.is_some() {
            places.ghost = None;
            return dragging::follow(scene, &mut session.editor);
        }
        self.hover(scene, response, session, places);
        if let Some(at) = position(scene, response) {
            self.press(scene, response, &mut session.editor, places, at);
        }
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
            Tool::Select | Tool::Defect => at,
        }
    }

    fn release(&mut self, scene: &Scene, editor: &mut Editor) {
        let Some(Stretch { from, to }) = self.stretch else {
            return;
        };
        match self.tool {
            Tool::Select => selection::by_box(scene, editor, Rect::from_points(from, to)),
            Tool::Defect => defects::edit(scene, editor, from, to),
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
            Tool::Measure => self.stretch = None,
        }
    }

    pub(super) fn draw(&self, scene: &Scene) {
        let Some(Stretch { from, to }) = self.stretch else {
            return;
        };
        match self.tool {
            Tool::Select => selection::draw_box(scene, Rect::from_points(from, to)),
            Tool::Defect => defects::draw_oval(scene, Rect::from_points(from, to)),
            Tool::Measure => measure::draw(scene, from, to),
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
