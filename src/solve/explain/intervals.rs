//! The semi-discrete solver's lines, and each part's labelled intervals on them.

use super::diagram::{Diagram, Ink, MOST_MARKS};
use super::scene::{Scene, ShownPart};
use crate::geometry::{Affine, Bounds, Point, Pos};
use crate::model::errors::dots::DotsError;
use crate::model::{Result, require};
use crate::solve::methods::semi_discrete::labels::{Interval, Side, intervals};
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::board::usable;
use std::collections::BTreeMap;

/// The stretch of one sheet that has lines across it.
struct Ruling {
    /// From grid steps, counted from the foot of the first line, to the diagram.
    frame: Affine,
    width: i64,
    length: i64,
}

impl Ruling {
    fn new(scene: &Scene, sheet: usize, room: Bounds) -> Self {
        Self {
            frame: scene.frame(sheet) * Affine::translate(room.min.pos().to_vec2()),
            width: room.size().y,
            length: 0,
        }
    }
}

pub(super) fn draw(scene: &Scene, resolution: i64) -> Result<Diagram> {
    let parts = scene.parts();
    check_size(&parts, resolution)?;
    let mut diagram = Diagram::default();
    let mut rulings = BTreeMap::new();
    for part in &parts {
        let room = room(scene, part, resolution);
        let ruling = rulings
            .entry(part.sheet)
            .or_insert(Ruling::new(scene, part.sheet, room));
        let at = part.at - room.min;
        ruling.length = ruling.length.max(at.x + part.pose.size.x);
        draw_part(&mut diagram, &part.pose, at, ruling.frame, resolution);
    }
    for ruling in rulings.values() {
        draw_guides(&mut diagram, ruling, resolution);
    }
    Ok(diagram)
}

fn check_size(parts: &[ShownPart], resolution: i64) -> Result<()> {
    let lines = parts.iter().map(|part| part.pose.size.x / resolution + 2);
    require!(
        lines.sum::<i64>() as usize <= MOST_MARKS,
        DotsError::TooManyLines
    );
    Ok(())
}

/// The lines start at the left edge of this box, and cross it.
fn room(scene: &Scene, part: &ShownPart, resolution: i64) -> Bounds {
    if scene.alone {
        part.pose.bounds_at(part.at).inflated(resolution)
    } else {
        usable(scene.atlas, scene.layout.item_of(part.sheet))
    }
}

fn ink(interval: &Interval) -> Ink {
    if interval.extension {
        return Ink::Extension;
    }
    match interval.side {
        Side::Middle => Ink::Middle,
        Side::Left => Ink::Left,
        Side::Right => Ink::Right,
    }
}

fn draw_part(diagram: &mut Diagram, pose: &Pose, at: Point, frame: Affine, resolution: i64) {
    let shape = pose.shape().mapped(|point| point + at);
    for interval in intervals(&shape, resolution) {
        draw_interval(diagram, &interval, frame);
    }
}

fn draw_interval(diagram: &mut Diagram, interval: &Interval, frame: Affine) {
    let bottom = frame * Pos::new(interval.x as f64, interval.bottom);
    let top = frame * Pos::new(interval.x as f64, interval.top);
    if bottom == top {
        diagram.dots.push((ink(interval), top));
    } else {
        diagram.lines.push((ink(interval), bottom, top));
    }
}

fn draw_guides(diagram: &mut Diagram, ruling: &Ruling, resolution: i64) {
    for line in (0..=ruling.length / resolution + 1).take(MOST_MARKS) {
        let bottom = ruling.frame * Point::new(line * resolution, 0).pos();
        let top = ruling.frame * Point::new(line * resolution, ruling.width).pos();
        diagram.lines.push((Ink::Guide, bottom, top));
    }
}
