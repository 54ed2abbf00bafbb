//! The placed parts, with their faults and the selection.

use super::labels;
use crate::editor::{Editor, State};
use crate::model::Fault;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::theme::Look;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::ui::canvas) enum Emphasis {
    /// For an overlay to be seen over them.
    Faded,
    Plain,
    /// With names and grain.
    Labelled,
}

/// Only the first `shown` placements.
pub(in crate::ui::canvas) fn draw(
    scene: &Scene,
    meshes: &mut Meshes,
    editor: &Editor,
    shown: usize,
    emphasis: Emphasis,
) {
    let state = &editor.state;
    let mut in_sight = in_sight(scene, state, shown);
    bodies(scene, meshes, editor, &in_sight, emphasis);
    in_sight.retain(|&index| !is_lifted(editor, index));
    highlights(scene, meshes, state, &in_sight);
    let resting: Vec<_> = in_sight
        .iter()
        .map(|&index| &state.layout().placements[index])
        .collect();
    if emphasis == Emphasis::Labelled {
        labels::names_and_grain(scene, meshes, state.job(), &resting);
    }
    labels::pins_and_links(scene, meshes, state.job(), &resting);
}

/// As places in the layout.
fn in_sight(scene: &Scene, state: &State, shown: usize) -> Vec<usize> {
    let visible = scene.view.visible();
    let mut found = Vec::new();
    for &index in scene
        .table
        .copies
        .iter()
        .take_while(|&&index| index < shown)
    {
        let placement = &state.layout().placements[index];
        // Looser than the part's own box, but much quicker to find.
        let drawn = state.job().parts[placement.part].drawing.bounds;
        let bounds = placement.transform().transform_rect_bbox(drawn);
        if (bounds + scene.table.offset_of(placement.sheet)).overlaps(visible) {
            found.push(index);
        }
    }
    found
}

fn is_lifted(editor: &Editor, index: usize) -> bool {
    let drag = editor.drag.as_ref();
    drag.is_some_and(|drag| drag.moving.binary_search(&index).is_ok())
}

fn bodies(
    scene: &Scene,
    meshes: &mut Meshes,
    editor: &Editor,
    places: &[usize],
    emphasis: Emphasis,
) {
    let job = editor.state.job();
    let mut batch = Batch::default();
    for &index in places {
        let placement = &editor.state.layout().placements[index];
        let mut look = Look::of_part(job, placement.part);
        if is_lifted(editor, index) {
            look = look.lifted();
        } else if emphasis == Emphasis::Faded {
            look = look.faded();
        }
        batch.part(meshes, job, placement, scene.sheet(placement.sheet), look);
    }
    batch.paint(&scene.painter);
}

fn highlights(scene: &Scene, meshes: &mut Meshes, state: &State, places: &[usize]) {
    let job = state.job();
    let at_fault: FxHashSet<usize> = state.faults.iter().flat_map(Fault::placements).collect();
    let mut batch = Batch::default();
    for &index in places {
        let placement = &state.layout().placements[index];
        let mut cover =
            |look| batch.part(meshes, job, placement, scene.sheet(placement.sheet), look);
        if at_fault.contains(&index) {
            cover(Look::at_fault());
        }
        if state.is_selected(index) {
            cover(Look::selected(scene.palette()));
        }
    }
    batch.paint(&scene.painter);
}
