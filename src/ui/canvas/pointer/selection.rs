//! Selecting by a click or by a box.

use crate::editor::{Editor, State};
use crate::geometry::Rect;
use crate::model::{Job, Placement};
use crate::ui::actions::select;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::colours::opacity;
use crate::ui::style::sizes::line;
use eframe::egui::StrokeKind;

/// With Shift, what is already selected stays so.
pub(super) fn is_adding(scene: &Scene) -> bool {
    scene.ui.input(|input| input.modifiers.shift)
}

/// `under` is the placement that was clicked.
pub(super) fn by_click(scene: &Scene, editor: &mut Editor, under: Option<usize>) {
    let state = &editor.state;
    let mut selection = state.with_groups(under.as_slice());
    if is_adding(scene) {
        selection = toggled(state, under, &selection);
    }
    select(editor, selection);
}

/// The selection without the group of the clicked placement if that was selected, and otherwise with it.
fn toggled(state: &State, under: Option<usize>, group: &[usize]) -> Vec<usize> {
    let mut selection = state.selection.clone();
    if under.is_some_and(|index| state.is_selected(index)) {
        selection.retain(|index| !group.contains(index));
    } else {
        selection.extend(group);
    }
    selection
}

/// A box takes only what is shown, and not the equal sheets under it.
pub(super) fn by_box(scene: &Scene, editor: &mut Editor, area: Rect) {
    let state = &editor.state;
    let is_adding = is_adding(scene);
    let mut selection = Vec::new();
    for (index, placement) in state.layout().placements.iter().enumerate() {
        let on_sheet = area - scene.table.offset_of(placement.sheet);
        let stays = is_adding && state.is_selected(index);
        let is_shown = scene.table.shows(placement.sheet);
        if stays || (is_shown && has_corner_in(state.job(), placement, on_sheet)) {
            selection.push(index);
        }
    }
    select(editor, selection);
}

fn has_corner_in(job: &Job, placement: &Placement, area: Rect) -> bool {
    let transform = placement.transform();
    let mut corners = placement.drawing(job).outline.points();
    placement.bounds(job).overlaps(area) && corners.any(|corner| area.contains(transform * corner))
}

pub(super) fn draw_box(scene: &Scene, area: Rect) {
    let colour = scene.palette().highlight;
    let fill = colour.gamma_multiply(opacity::SELECTION_BOX);
    let rect = scene.view.rect(area);
    scene
        .painter
        .rect(rect, 0.0, fill, (line::THIN, colour), StrokeKind::Middle);
}
