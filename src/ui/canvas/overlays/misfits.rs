//! Where a part does not fit: its outline there, what it would cover, and by how much.

use crate::editor::insight::{Insight, Misfit};
use crate::geometry::Pos;
use crate::ui::canvas::meshes::{Filled, Meshes};
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::canvas::MEASURE_TAG_OFFSET;
use crate::ui::words;
use eframe::egui::{Align2, Color32};

pub(super) fn draw(scene: &Scene, meshes: &mut Meshes, insight: &Insight) {
    let palette = scene.palette();
    let held = insight.misfit();
    // The farthest first, so that the nearest one's tag is on top.
    for miss in insight.near_misses.iter().rev() {
        if !held.is_some_and(|held| is_at_same_place(scene, held, miss)) {
            one(scene, meshes, miss, Look::near_miss(), palette.caution_text);
        }
    }
    if let Some(misfit) = held {
        one(
            scene,
            meshes,
            misfit,
            Look::turned_away(),
            palette.fault_text,
        );
    }
}

fn is_at_same_place(scene: &Scene, first: &Misfit, second: &Misfit) -> bool {
    let on_table = |it: &Misfit| it.placement.bounds(scene.state.job()) + it.slot.offset;
    on_table(first).contains(on_table(second).center())
}

fn one(scene: &Scene, meshes: &mut Meshes, misfit: &Misfit, look: Look, text_colour: Color32) {
    let job = scene.state.job();
    let transform = scene.slot(&misfit.slot);
    let mut batch = Batch::default();
    batch.part(meshes, job, &misfit.placement, transform, look);
    batch.paint(&scene.painter);

    let mut batch = Batch::default();
    for area in &misfit.overlap.areas {
        batch.filled(&Filled::new(area.clone()), transform, Look::overlap());
    }
    batch.paint(&scene.painter);

    let bounds = misfit.placement.bounds(job) + misfit.slot.offset;
    if bounds.overlaps(scene.view.visible()) {
        let top = scene.view.point(Pos::new(bounds.center().x, bounds.y1));
        let at = top + MEASURE_TAG_OFFSET;
        scene.tag(
            at,
            Align2::CENTER_BOTTOM,
            verdict(scene, misfit),
            text_colour,
        );
    }
}

fn verdict(scene: &Scene, misfit: &Misfit) -> String {
    let shortfall = words::shortfall(misfit.shortfall, scene.unit);
    match misfit.offers.first() {
        Some(offer) => format!("{shortfall}; fits {}", words::offer(misfit, offer)),
        None => shortfall,
    }
}
