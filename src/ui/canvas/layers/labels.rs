//! What is written on a part: its name, its grain, and whether it is pinned or in a group.

use crate::geometry::polygon::diagonal;
use crate::model::{Job, Placement, Rotations};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::scene::Scene;
use crate::ui::canvas::view::on_screen;
use crate::ui::style::colours::INK;
use crate::ui::style::sizes::part as size;
use crate::ui::style::{fonts, marks};
use eframe::egui::{Pos2, Rect, Vec2};

/// With more large parts than this in sight, none is labelled.
const MAX_LABELS: usize = 400;
const MAX_PINS: usize = 2000;

/// A part as it lies on the screen.
struct Face<'a> {
    job: &'a Job,
    placement: &'a Placement,
    /// A point well inside it.
    middle: Pos2,
    size: Vec2,
}

pub(super) fn names_and_grain(
    scene: &Scene,
    meshes: &mut Meshes,
    job: &Job,
    placements: &[&Placement],
) {
    let mut large = placements.to_vec();
    large.retain(|placement| is_large(scene, job, placement));
    if large.len() > MAX_LABELS {
        return;
    }
    let mut taken = Vec::new();
    for placement in large {
        Face::new(scene, meshes, job, placement).label(scene, &mut taken);
    }
}

fn is_large(scene: &Scene, job: &Job, placement: &Placement) -> bool {
    let bounds = job.parts[placement.part].drawing.bounds;
    diagonal(bounds) * scene.view.scale > size::LEAST_LABELLED
}

pub(super) fn pins_and_links(
    scene: &Scene,
    meshes: &mut Meshes,
    job: &Job,
    placements: &[&Placement],
) {
    let held = placements
        .iter()
        .filter(|placement| placement.pinned || placement.group.is_some());
    for placement in held.take(MAX_PINS) {
        let at = Face::new(scene, meshes, job, placement).above_name();
        if placement.pinned {
            marks::pin(&scene.painter, at);
        } else {
            marks::links(&scene.painter, at);
        }
    }
}

impl<'a> Face<'a> {
    fn new(scene: &Scene, meshes: &mut Meshes, job: &'a Job, placement: &'a Placement) -> Self {
        let inside = meshes.label_at(&job.parts[placement.part].drawing);
        Self {
            job,
            placement,
            middle: on_screen(scene.sheet(placement.sheet) * placement.transform() * inside),
            size: scene.view.rect(placement.bounds(job)).size(),
        }
    }

    fn above_name(&self) -> Pos2 {
        let rise = (size::PIN_RISE_SHARE * self.size.y).min(size::HIGHEST_PIN_RISE);
        self.middle + Vec2::UP * rise
    }

    /// A name that would run into one of those in `taken` is left out.
    fn label(&self, scene: &Scene, taken: &mut Vec<Rect>) {
        let font = fonts::on_part(self.size.min_elem());
        let name = scene.painter.layout_no_wrap(self.name(), font, INK);
        let plate = Rect::from_center_size(self.middle, name.size());
        if self.holds(plate) && !taken.iter().any(|other| other.intersects(plate)) {
            self.grain(scene, self.middle + Vec2::DOWN * size::GRAIN_BELOW_NAME);
            scene.painter.galley(plate.min, name, INK);
            taken.push(plate);
        } else {
            self.grain(scene, self.middle);
        }
    }

    fn holds(&self, plate: Rect) -> bool {
        plate.width() < size::NAME_WIDTH_SHARE * self.size.x
            && self.size.y > size::LEAST_NAMED_HEIGHT
    }

    fn name(&self) -> String {
        let name = &self.job.parts[self.placement.part].name;
        let first_line = name.lines().next().unwrap_or_default();
        let hand = if self.placement.mirrored {
            " (left)"
        } else {
            ""
        };
        format!("{first_line}{hand}")
    }

    fn grain(&self, scene: &Scene, at: Pos2) {
        let side = self.size.min_elem();
        if self.has_grain() && side > size::LEAST_SIDE_FOR_GRAIN {
            // The screen's y points down.
            let along = Vec2::angled(-self.placement.rotation.to_radians() as f32);
            let length = (size::GRAIN_SHARE * side).min(size::LONGEST_GRAIN);
            marks::grain_arrow(&scene.painter, at, along, length);
        }
    }

    /// Whether it is one-way or two-way.
    fn has_grain(&self) -> bool {
        let rotations = &self.job.parts[self.placement.part].rotations;
        matches!(rotations, Rotations::Listed(angles) if angles.len() <= 2)
    }
}
