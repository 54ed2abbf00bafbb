//! The parts that are being dragged, or that a click would put down.

use crate::editor::{Editor, Fit, Landing};
use crate::geometry::{Affine, Vec2};
use crate::model::Placement;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::canvas::FIT_TAG_OFFSET;
use eframe::egui::{Align2, Color32};

/// `offered` is where a click would put the part in hand.
pub(in crate::ui::canvas) fn draw(
    scene: &Scene,
    meshes: &mut Meshes,
    editor: &Editor,
    offered: Option<&Landing>,
) {
    let drag = editor
        .drag
        .as_ref()
        .filter(|_| !scene.pointer_is_over_list());
    let landing = drag.map_or(offered, |drag| drag.landing.as_ref());
    if let Some(landing) = landing {
        landed(scene, meshes, landing);
    } else if let Some(hand) = drag.and_then(|drag| drag.in_hand()) {
        let outline = scene.ui.visuals().weak_text_color();
        ghosts(scene, meshes, hand.members, hand.offset, outline);
    }
}

fn landed(scene: &Scene, meshes: &mut Meshes, landing: &Landing) {
    let outline = scene.palette().highlight;
    ghosts(
        scene,
        meshes,
        &landing.placements,
        landing.slot.offset,
        outline,
    );
    if let Some(note) = note(landing.fit) {
        let at = scene.view.point(landing.handle) + FIT_TAG_OFFSET;
        scene.tag(at, Align2::CENTER_BOTTOM, note.into(), scene.palette().text);
    }
}

fn note(fit: Option<Fit>) -> Option<&'static str> {
    match fit {
        Some(Fit::Exact) => Some("exact fit"),
        Some(Fit::Sliding) => Some("sliding fit"),
        Some(Fit::Plain) | None => None,
    }
}

/// `offset` takes them from their sheet to the table.
pub(in crate::ui::canvas) fn ghosts(
    scene: &Scene,
    meshes: &mut Meshes,
    placements: &[Placement],
    offset: Vec2,
    outline: Color32,
) {
    let job = scene.state.job();
    let transform = scene.view.transform() * Affine::translate(offset);
    let mut batch = Batch::default();
    for placement in placements {
        let look = Look::of_part(job, placement.part).ghost(outline);
        batch.part(meshes, job, placement, transform, look);
    }
    batch.paint(&scene.painter);
}
