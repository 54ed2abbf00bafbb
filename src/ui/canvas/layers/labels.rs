//! What is written on a part: its name, its grain, and whether it is pinned or in a group.

use super::colouring::Fills;
use super::lettering::{self, Lettering, Room};
use crate::geometry::Affine;
use crate::geometry::plates::Plate;
use crate::geometry::polygon::diagonal;
use crate::model::names::label;
use crate::model::{Placement, Rotations};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::scene::Scene;
use crate::ui::canvas::view::on_screen;
use crate::ui::style::colours::{INK, opacity};
use crate::ui::style::fonts::Icon;
use crate::ui::style::looks::Look;
use crate::ui::style::marks;
use crate::ui::style::sizes::part as size;
use eframe::egui::emath::Rot2;
use eframe::egui::epaint::TextShape;
use eframe::egui::{Color32, FontId, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};
use rustc_hash::FxHashMap;
use std::f32::consts::{FRAC_PI_2, PI};

/// With more large parts than this in sight, only the largest are labelled.
const MAX_LABELS: usize = 400;
const MAX_PINS: usize = 2000;
/// Text that is upright to within this many radians reads from the bottom up.
const UPRIGHT_SLACK: f32 = 0.01;

struct Label {
    lettering: Lettering,
    /// A unit vector, if the part has a grain.
    grain: Option<Vec2>,
    /// Veils the part's marks, which would run through the text.
    backing: Option<Color32>,
}

struct Badge {
    at: Pos2,
    is_pin: bool,
}

pub(super) struct Labels {
    labels: Vec<Label>,
    badges: Vec<Badge>,
}

impl Labels {
    /// `places` are in the layout. Names are written only if the `fills` behind them are given.
    pub fn new(scene: &Scene, meshes: &mut Meshes, places: &[usize], fills: Option<Fills>) -> Self {
        let placements = &scene.state.layout().placements;
        let copies = || places.iter().map(|&index| &placements[index]);
        let mut labels = Vec::new();
        if let Some(fills) = fills {
            labels = names(scene, meshes, largest(scene, copies()), fills);
        }
        let held = copies().filter(|copy| copy.pinned || copy.group.is_some());
        let badges = held.take(MAX_PINS).map(|copy| badge(scene, meshes, copy));
        Self {
            labels,
            badges: badges.collect(),
        }
    }

    pub fn draw(&self, scene: &Scene) {
        for label in &self.labels {
            label.draw(scene);
        }
        for badge in &self.badges {
            if badge.is_pin {
                marks::pin(&scene.painter, badge.at);
            } else {
                marks::links(&scene.painter, badge.at);
            }
        }
    }
}

fn largest<'a>(scene: &Scene, copies: impl Iterator<Item = &'a Placement>) -> Vec<&'a Placement> {
    let parts = &scene.state.job().parts;
    let least_area = size::LEAST_LABELLED_AREA / scene.view.scale.powi(2);
    let area = |copy: &Placement| parts[copy.part].drawing.area;
    let mut large: Vec<&Placement> = copies.filter(|copy| area(copy) > least_area).collect();
    if large.len() > MAX_LABELS {
        large.sort_by(|a, b| area(b).total_cmp(&area(a)));
        // Equal parts are all labelled, or none is.
        let too_small = area(large[MAX_LABELS]);
        large.retain(|copy| area(copy) > too_small);
    }
    large
}

/// Copies of one pose share their lettering.
fn names(scene: &Scene, meshes: &mut Meshes, copies: Vec<&Placement>, fills: Fills) -> Vec<Label> {
    let mut known = FxHashMap::default();
    let mut labels = Vec::new();
    for copy in copies {
        let origin = onto_screen(scene, copy).translation();
        let pose = (
            copy.part,
            copy.rotation.to_bits(),
            copy.mirrored,
            copy.fold(fills.job),
            copy.garment,
        );
        let first = || (origin, lettering_of(scene, meshes, copy));
        if let (first_origin, Some(lettering)) = known.entry(pose).or_insert_with(first) {
            let mut lettering = lettering.clone();
            lettering.room.centre += on_screen((origin - *first_origin).to_point()).to_vec2();
            let grain = grain(scene, copy);
            let backing = backing(copy, fills);
            labels.push(Label {
                lettering,
                grain,
                backing,
            });
        }
    }
    labels
}

fn onto_screen(scene: &Scene, copy: &Placement) -> Affine {
    scene.sheet(copy.sheet) * copy.transform()
}

fn lettering_of(scene: &Scene, meshes: &mut Meshes, copy: &Placement) -> Option<Lettering> {
    let transform = onto_screen(scene, copy);
    let plates = meshes.plates(copy.drawing(scene.state.job()));
    let room = |plate: &Plate| room_of(plate, transform, scene.view.scale);
    let rooms: Vec<Room> = plates.iter().map(room).collect();
    let hand = if copy.mirrored {
        format!(" {}", Icon::FlipVertical2.unicode())
    } else {
        String::new()
    };
    let name = label(scene.state.job(), copy, &scene.table.short_names[copy.part]);
    lettering::fit(&scene.painter, &rooms, &name, &hand, copy.part + 1)
}

fn room_of(plate: &Plate, transform: Affine, scale: f64) -> Room {
    let centre = transform * plate.centre;
    let along = transform * (plate.centre + plate.along) - centre;
    let upright = FRAC_PI_2 + UPRIGHT_SLACK;
    Room {
        centre: on_screen(centre),
        angle: (along.atan2() as f32 + upright).rem_euclid(PI) - upright,
        size: vec2(plate.length as f32, plate.height as f32) * scale as f32,
    }
}

fn backing(copy: &Placement, fills: Fills) -> Option<Color32> {
    let has_marks = !copy.drawing(fills.job).curves.marks.is_empty();
    let fill = Look::of_fill(fills.of(copy)).fill;
    has_marks.then(|| fill.gamma_multiply(opacity::LABEL_BACKING))
}

/// For a part that is one-way or two-way.
fn grain(scene: &Scene, copy: &Placement) -> Option<Vec2> {
    let rotations = scene.state.job().rotations_of(copy.part);
    let has_grain = matches!(&*rotations, Rotations::Listed(angles) if angles.len() <= 2);
    // The screen's y points down.
    has_grain.then(|| Vec2::angled(-copy.rotation.to_radians() as f32))
}

fn badge(scene: &Scene, meshes: &mut Meshes, copy: &Placement) -> Badge {
    let drawing = copy.drawing(scene.state.job());
    let middle = on_screen(onto_screen(scene, copy) * meshes.label_at(drawing));
    let extent = (diagonal(drawing.bounds) * scene.view.scale) as f32;
    let rise = (size::PIN_RISE_SHARE * extent).min(size::HIGHEST_PIN_RISE);
    Badge {
        at: middle + Vec2::UP * rise,
        is_pin: copy.pinned,
    }
}

impl Label {
    /// The grain's arrow goes under the name, where it runs the same way and has room.
    fn draw(&self, scene: &Scene) {
        let lettering = &self.lettering;
        let room = lettering.room;
        let turn = Rot2::from_angle(room.angle);
        let has_room = room.size.y > lettering.height() + size::GRAIN_HEIGHT;
        let runs_along = |grain: &Vec2| grain.dot(turn * Vec2::RIGHT).abs() > FRAC_PI_2.recip();
        let grain = self
            .grain
            .filter(|it| lettering.is_named && has_room && runs_along(it));
        let arrow_height = grain.map_or(0.0, |_| size::GRAIN_HEIGHT);

        let pitch = lettering.font_size * size::LINE_PITCH;
        let mut top = -(lettering.height() + arrow_height) / 2.0;
        for line in &lettering.lines {
            let font = FontId::proportional(lettering.font_size);
            let galley = scene.painter.layout_no_wrap(line.clone(), font, INK);
            let corner = vec2(0.0, top + pitch / 2.0) - galley.size() / 2.0;
            if let Some(colour) = self.backing {
                let behind = vec2(galley.size().x, pitch);
                let plate = Rect::from_center_size(pos2(0.0, top + pitch / 2.0), behind);
                let corners = [
                    plate.left_top(),
                    plate.right_top(),
                    plate.right_bottom(),
                    plate.left_bottom(),
                ];
                let corners = corners.map(|corner| room.centre + turn * corner.to_vec2());
                scene
                    .painter
                    .add(Shape::convex_polygon(corners.into(), colour, Stroke::NONE));
            }
            let text = TextShape::new(room.centre + turn * corner, galley, INK);
            scene.painter.add(text.with_angle(room.angle));
            top += pitch;
        }
        if let Some(along) = grain {
            let middle = room.centre + turn * vec2(0.0, top + arrow_height / 2.0);
            let length = (size::GRAIN_SHARE * room.size.x).min(size::LONGEST_GRAIN);
            marks::grain_arrow(&scene.painter, middle, along, length);
        }
    }
}
