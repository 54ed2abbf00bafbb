//! The handle over the selection, which turns it.

use crate::editor::{Editor, State, Turn, nearest_allowed_turn};
use crate::geometry::{Pos, Rect};
use crate::model::angle::same_angle;
use crate::model::{Placement, Rotations};
use crate::ui::canvas::layers::in_hand::ghosts;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::marks;
use crate::ui::style::sizes::canvas::{HANDLE_RADIUS, HANDLE_RISE};
use crate::ui::words;
use eframe::egui::{Align2, Pos2, Vec2};

/// A larger selection has no handle.
const MOST_TURNED: usize = 200;
/// With Ctrl held, a free part turns in steps of so many degrees.
const COARSE_STEP: f64 = 15.0;

pub(super) struct Handle {
    members: Vec<Placement>,
    /// Of the members, on their sheet.
    bounds: Rect,
    /// On the screen.
    foot: Pos2,
}

impl Handle {
    /// `None` unless the selection can turn.
    pub fn of(scene: &Scene) -> Option<Self> {
        let state = scene.state;
        let members = Some(state)
            .filter(|state| state.selection.len() <= MOST_TURNED)
            .and_then(|state| state.movable().ok())?;
        if !members.iter().all(|member| may_turn(state, member)) {
            return None;
        }
        let bounds = state.bounds_of(&members);
        let top = Pos::new(bounds.center().x, bounds.y1) + scene.table.offset_of(members[0].sheet);
        Some(Self {
            members,
            bounds,
            foot: scene.view.point(top),
        })
    }

    fn knob(&self) -> Pos2 {
        self.foot + Vec2::UP * HANDLE_RISE
    }

    pub fn is_under(&self, pointer: Pos2) -> bool {
        self.knob().distance(pointer) <= HANDLE_RADIUS
    }

    /// The allowed turn that brings the handle nearest to a point of the table, in degrees.
    pub fn turn_towards(&self, scene: &Scene, at: Pos) -> f64 {
        let pivot = self.bounds.center() + scene.table.offset_of(self.members[0].sheet);
        let wanted = (at - pivot).atan2().to_degrees() - 90.0;
        let is_coarse = scene.ui.input(|input| input.modifiers.command);
        let step = if is_coarse { COARSE_STEP } else { 1.0 };
        nearest_allowed_turn(
            scene.state.job(),
            &self.members,
            (wanted / step).round() * step,
        )
    }

    pub fn draw(&self, scene: &Scene) {
        marks::handle(&scene.painter, self.foot, self.knob(), scene.palette());
    }

    pub fn draw_turned(&self, scene: &Scene, meshes: &mut Meshes, degrees: f64) {
        let turned = |member: &Placement| member.turned(degrees, false, self.bounds.center());
        let members: Vec<Placement> = self.members.iter().map(turned).collect();
        let offset = scene.table.offset_of(members[0].sheet);
        ghosts(scene, meshes, &members, offset, scene.palette().highlight);
        let angle = words::degrees(members[0].rotation);
        scene.tag(
            self.knob(),
            Align2::CENTER_CENTER,
            angle,
            scene.palette().text,
        );
    }
}

pub(super) fn let_go(editor: &mut Editor, degrees: f64) {
    if !same_angle(degrees, 0.0) {
        editor.turn(Turn::By(degrees));
    }
}

fn may_turn(state: &State, copy: &Placement) -> bool {
    let part = &state.job().parts[copy.part];
    part.tilt > 0.0 || !matches!(&part.rotations, Rotations::Listed(only) if only.len() == 1)
}
