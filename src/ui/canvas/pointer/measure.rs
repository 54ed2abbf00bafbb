//! The measuring tool.

use crate::editor::State;
use crate::geometry::Pos;
use crate::geometry::curve::Path;
use crate::geometry::polygon::nearest_on_segment;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::sizes::canvas::{DOT_RADIUS, MEASURE_TAG_OFFSET};
use crate::ui::style::sizes::line;
use eframe::egui::{Align2, Rect};

/// On the table.
struct Edge {
    from: Pos,
    to: Pos,
}

/// The nearest corner within reach, else the nearest edge, else the point itself.
pub(super) fn snapped(scene: &Scene, state: &State, at: Pos) -> Pos {
    let mut edges = edges_of_parts_near(scene, state, at);
    edges.extend(edges_of_sheets(scene));
    let corners = edges.iter().map(|edge| edge.from);
    let feet = edges
        .iter()
        .map(|edge| nearest_on_segment(at, edge.from, edge.to));
    nearest(corners, at, scene.reach())
        .or_else(|| nearest(feet, at, scene.reach()))
        .unwrap_or(at)
}

fn nearest(points: impl Iterator<Item = Pos>, at: Pos, reach: f64) -> Option<Pos> {
    let within_reach = points.filter(|point| point.distance(at) <= reach);
    within_reach.min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)))
}

fn edges_of_parts_near(scene: &Scene, state: &State, at: Pos) -> Vec<Edge> {
    let job = state.job();
    let reach = scene.reach();
    let mut edges = Vec::new();
    for &index in &scene.table.copies {
        let placement = &state.layout().placements[index];
        let offset = scene.table.offset_of(placement.sheet);
        let bounds = placement.bounds(job) + offset;
        if bounds.inflate(reach, reach).contains(at) {
            let onto_table = placement.transform().then_translate(offset);
            let outline = placement.drawing(job).outline.transformed(onto_table);
            edges.extend(outline.edges().map(|(from, to)| Edge { from, to }));
        }
    }
    edges
}

fn edges_of_sheets(scene: &Scene) -> Vec<Edge> {
    let mut edges = Vec::new();
    for slot in &scene.table.slots {
        for side in Path::rectangle(slot.on_table()).segments() {
            edges.push(Edge {
                from: side.from,
                to: side.to,
            });
        }
    }
    edges
}

pub(super) fn draw(scene: &Scene, from: Pos, to: Pos) {
    let colour = scene.palette().text;
    let ends = [scene.view.point(from), scene.view.point(to)];
    scene.painter.line_segment(ends, (line::THICK, colour));
    for end in ends {
        scene.painter.circle_filled(end, DOT_RADIUS, colour);
    }
    let at = Rect::from_points(&ends).center() + MEASURE_TAG_OFFSET;
    scene.tag(
        at,
        Align2::CENTER_BOTTOM,
        reading(scene, from, to),
        scene.palette().text,
    );
}

fn reading(scene: &Scene, from: Pos, to: Pos) -> String {
    let distance = scene.unit.fine(from.distance(to));
    let along = scene.unit.text((to.x - from.x).abs());
    let across = scene.unit.text((to.y - from.y).abs());
    format!("{distance}   (x {along}, y {across})")
}
