//! Moving parts with the pointer, and turning them with the wheel.

use crate::editor::{Command, Editor, Motion, Severity, Turn};
use crate::geometry::Pos;
use crate::ui::actions::select;
use crate::ui::canvas::scene::Scene;
use crate::ui::canvas::view::wheel_turns;
use eframe::egui::{CursorIcon, Event, MouseWheelUnit, Ui};

/// Of a trackpad's travel. A wheel's notch is one degree.
const POINTS_PER_DEGREE: f32 = 30.0;

/// Takes hold of the placement at `index`, and of the rest of the selection if it is selected.
pub(super) fn begin(editor: &mut Editor, index: usize, grip: Pos) {
    let sheet = editor.state.layout().placements[index].sheet;
    let on_sheet = grip - editor.table().offset_of(sheet);
    if !editor.state.is_selected(index) {
        select(editor, [index]);
        editor.settle();
    }
    // A sheet that was shown only for its selection has gone, and those after it have moved.
    let grip = on_sheet + editor.table().offset_of(sheet);
    if let Err(reason) = editor.drag_selection(grip) {
        editor.refuse(&reason, Severity::Info);
    }
}

/// Keeps the dragged parts with the pointer until its button is let go.
pub(super) fn follow(scene: &Scene, editor: &mut Editor) {
    let Some(pointer) = scene.ui.input(|input| input.pointer.latest_pos()) else {
        return;
    };
    scene.ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    if !scene.pointer_is_over_list() {
        editor.update_drag(scene.view.world(pointer), motion(scene));
    }
    if !scene.ui.input(|input| input.pointer.primary_down()) {
        let_go(scene, editor);
    }
}

fn motion(scene: &Scene) -> Motion {
    if scene
        .ui
        .input(|input| input.modifiers.command || input.modifiers.alt)
    {
        Motion::Free
    } else {
        Motion::Sliding {
            attraction: scene.reach(),
        }
    }
}

fn let_go(scene: &Scene, editor: &mut Editor) {
    let Some(drag) = &editor.drag else { return };
    let came_from_list = drag.moving.is_empty();
    if !scene.pointer_is_over_list() {
        editor.commit_drag();
    } else if came_from_list {
        editor.drag = None;
    } else {
        editor.send(Command::Remove);
    }
}

#[derive(Default)]
pub(super) struct Wheel {
    /// The travel that has not yet made a whole degree.
    degrees: f32,
}

impl Wheel {
    pub fn turn_parts(&mut self, ui: &Ui, editor: &mut Editor) {
        self.degrees += ui.input(|input| input.events.iter().map(degrees_of).sum::<f32>());
        let whole = self.degrees.trunc();
        if whole != 0.0 {
            self.degrees -= whole;
            editor.turn(Turn::By(whole.into()));
        }
    }
}

fn degrees_of(event: &Event) -> f32 {
    let Event::MouseWheel {
        unit,
        delta,
        modifiers,
        ..
    } = event
    else {
        return 0.0;
    };
    // Some systems make the wheel scroll sideways while Shift is held.
    let travel = delta.x + delta.y;
    match unit {
        _ if !wheel_turns(*modifiers) => 0.0,
        MouseWheelUnit::Point => travel / POINTS_PER_DEGREE,
        MouseWheelUnit::Line | MouseWheelUnit::Page => travel,
    }
}
