//! Arrows at the canvas's edges, to the fits that are out of sight.

use crate::geometry::Pos;
use crate::model::counted;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::marks;
use crate::ui::style::sizes::canvas::{POINTER_INSET, POINTER_SIZE};
use eframe::egui::{Align2, Pos2, Rect, Vec2};

/// The way out by each edge, and how a tag beside its arrow is anchored.
const EDGES: [(Vec2, Align2); 4] = [
    (Vec2::LEFT, Align2::LEFT_CENTER),
    (Vec2::RIGHT, Align2::RIGHT_CENTER),
    (Vec2::UP, Align2::CENTER_TOP),
    (Vec2::DOWN, Align2::CENTER_BOTTOM),
];

/// One for each edge, aimed at the nearest fit beyond it.
pub(super) fn draw(scene: &Scene, fits: &[Pos]) {
    let screen = scene.view.screen;
    let points = fits.iter().map(|&fit| scene.view.point(fit));
    let hidden: Vec<Pos2> = points.filter(|&point| !screen.contains(point)).collect();
    for (outward, anchor) in EDGES {
        let mut beyond = hidden.clone();
        beyond.retain(|&point| way_out(screen, point) == outward);
        let distance = |point: &Pos2| screen.distance_to_pos(*point);
        let Some(&nearest) = beyond
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        else {
            continue;
        };
        let at = screen.shrink(POINTER_INSET).clamp(nearest);
        marks::pointer(&scene.painter, at, (nearest - at).normalized());
        let text = counted(beyond.len(), "fit") + " (N)";
        scene.tag(
            at - outward * POINTER_SIZE,
            anchor,
            text,
            scene.palette().text,
        );
    }
}

fn way_out(screen: Rect, point: Pos2) -> Vec2 {
    let past = point - screen.clamp(point);
    if past.x.abs() > past.y.abs() {
        Vec2::RIGHT * past.x.signum()
    } else {
        Vec2::DOWN * past.y.signum()
    }
}
