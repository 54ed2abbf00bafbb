//! Each neighbour's no-fit polygon, in that neighbour's colour, with ticks on its forbidden side.

use crate::editor::overlays::NoFit;
use crate::geometry::polygon::signed_area;
use crate::geometry::{Polygon, Pos};
use crate::ui::canvas::scene::Scene;
use crate::ui::style::looks::no_fit_colour;
use crate::ui::style::marks;
use crate::ui::style::sizes::line;
use eframe::egui::{Color32, Pos2, Shape};

/// More than this many in sight cannot be told apart, and get no ticks.
const MOST_TICKED: usize = 150;

pub(super) fn draw(scene: &Scene, no_fits: &[NoFit]) {
    let visible = scene.view.visible();
    let mut faces: Vec<(usize, &Polygon)> = Vec::new();
    for no_fit in no_fits {
        let in_sight = |face: &&Polygon| face.bounds().overlaps(visible);
        let own = no_fit.figure.faces.iter().filter(in_sight);
        faces.extend(own.map(|face| (no_fit.part, face)));
    }
    let has_ticks = faces.len() <= MOST_TICKED;
    for (part, face) in faces {
        let colour = no_fit_colour(scene.state.job(), part);
        for (number, ring) in face.rings.iter().enumerate() {
            let points = with_inside_on_left(scene, ring, number == 0);
            if has_ticks {
                ticks(scene, &points, colour);
            }
            scene
                .painter
                .add(Shape::closed_line(points, (line::MEDIUM, colour)));
        }
    }
}

fn with_inside_on_left(scene: &Scene, ring: &[Pos], is_outer: bool) -> Vec<Pos2> {
    let mut points: Vec<Pos2> = ring.iter().map(|&point| scene.view.point(point)).collect();
    if (signed_area(ring) > 0.0) != is_outer {
        points.reverse();
    }
    points
}

fn ticks(scene: &Scene, ring: &[Pos2], colour: Color32) {
    let next = ring.iter().cycle().skip(1);
    let mut travelled = 0.0;
    for (&from, &to) in ring.iter().zip(next) {
        marks::ticks_on_left(&scene.painter, [from, to], travelled, colour);
        travelled += from.distance(to);
    }
}
