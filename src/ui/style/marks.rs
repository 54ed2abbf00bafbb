//! Small signs that keep their size at every zoom.

use super::colours::{
    DIAGRAM_FIRST, DIAGRAM_SECOND, DIAGRAM_VERTEX, FAULT, FIT, FREE, INK, ON_SIGNAL, Palette,
    opacity,
};
use super::fonts::{self, Icon};
use super::sizes::{canvas, line};
use crate::solve::explain::Ink;
use eframe::egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

/// A yellow bar with a dark rim.
pub(crate) fn sliding_fit(painter: &Painter, ends: [Pos2; 2]) {
    round_ended_line(painter, ends, Stroke::new(6.5, INK));
    round_ended_line(painter, ends, Stroke::new(4.0, FIT));
}

fn round_ended_line(painter: &Painter, ends: [Pos2; 2], stroke: Stroke) {
    painter.line_segment(ends, stroke);
    for end in ends {
        painter.circle_filled(end, stroke.width / 2.0, stroke.color);
    }
}

/// A yellow diamond.
pub(crate) fn exact_fit(painter: &Painter, at: Pos2) {
    const RADIUS: f32 = 7.5;
    let directions = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT];
    let corners = directions.map(|direction| at + direction * RADIUS);
    painter.add(Shape::convex_polygon(
        corners.into(),
        FIT,
        (line::MEDIUM, INK),
    ));
}

/// A yellow arrowhead. `towards` is a unit vector.
pub(crate) fn pointer(painter: &Painter, at: Pos2, towards: Vec2) {
    let ahead = towards * canvas::POINTER_SIZE;
    let corners = [
        ahead,
        (ahead.rot90() - ahead) * 0.7,
        (-ahead.rot90() - ahead) * 0.7,
    ];
    let corners = corners.map(|corner| at + corner).to_vec();
    painter.add(Shape::convex_polygon(corners, FIT, (line::MEDIUM, INK)));
}

/// The knob by which a selection is turned, on its stalk.
pub(crate) fn handle(painter: &Painter, foot: Pos2, knob: Pos2, palette: &Palette) {
    let stroke = Stroke::new(line::MEDIUM, palette.highlight);
    painter.line_segment([foot, knob], stroke);
    painter.circle(knob, canvas::HANDLE_RADIUS, palette.panel, stroke);
    let icon = Icon::RotateCcw.unicode();
    painter.text(
        knob,
        Align2::CENTER_CENTER,
        icon,
        fonts::SMALL,
        palette.highlight,
    );
}

/// Along one side of a line that has come `travelled` points so far, so that they are even round corners.
pub(crate) fn ticks_on_left(
    painter: &Painter,
    [from, to]: [Pos2; 2],
    travelled: f32,
    colour: Color32,
) {
    let along = (to - from).normalized();
    let tick = (along.rot90() + along / 2.0) * canvas::TICK;
    // Zoomed far in, nearly all of a line is out of sight.
    let clip = painter.clip_rect();
    let abreast = (clip.center() - from).dot(along);
    let first = (abreast - clip.size().length() / 2.0).max(0.0);
    let last = (abreast + clip.size().length() / 2.0).min(from.distance(to));
    let gap = canvas::TICK_GAP;
    let numbers =
        ((first + travelled) / gap).ceil() as i64..((last + travelled) / gap).ceil() as i64;
    for number in numbers {
        let foot = from + along * (number as f32 * gap - travelled);
        painter.line_segment([foot, foot + tick], (line::THIN, colour));
    }
}

/// A hatch in a legend's key. The painter clips it.
pub(crate) fn stripes(painter: &Painter, area: Rect, colour: Color32) {
    let count = ((area.width() + area.height()) / canvas::TICK) as u8;
    for number in 0..=count {
        let top = area.left_top() + Vec2::RIGHT * f32::from(number) * canvas::TICK;
        let bottom = top + vec2(-1.0, 1.0) * area.height();
        painter.line_segment([top, bottom], (line::THIN, colour));
    }
}

pub(crate) fn dot(painter: &Painter, at: Pos2, colour: Color32) {
    painter.circle(at, canvas::DOT_RADIUS, colour, (line::THIN, INK));
}

pub(crate) fn pin(painter: &Painter, head: Pos2) {
    const RADIUS: f32 = 8.0;
    painter.circle(head, RADIUS, INK, (line::THIN, ON_SIGNAL));
    painter.text(
        head,
        Align2::CENTER_CENTER,
        Icon::Pin.unicode(),
        fonts::SMALL,
        ON_SIGNAL,
    );
}

/// Two links of a chain, for a part in a group.
pub(crate) fn links(painter: &Painter, middle: Pos2) {
    const OFFSET: Vec2 = vec2(2.5, 0.0);
    const WIDTH: f32 = 1.2;
    for centre in [middle - OFFSET, middle + OFFSET] {
        painter.circle_stroke(centre, canvas::DOT_RADIUS, (WIDTH, INK));
    }
}

/// `along` is a unit vector.
pub(crate) fn grain_arrow(painter: &Painter, middle: Pos2, along: Vec2, length: f32) {
    const HEAD_LENGTH: f32 = 5.0;
    let stroke = Stroke::new(line::THIN, INK.gamma_multiply(opacity::GRAIN));
    let half = along * length / 2.0;
    let tip = middle + half;
    let neck = tip - along * HEAD_LENGTH;
    let barb = along.rot90() * HEAD_LENGTH / 2.0;
    painter.line_segment([middle - half, tip], stroke);
    painter.line(vec![neck + barb, tip, neck - barb], stroke);
}

/// For one kind of line or dot in a solver's diagram.
pub(crate) fn pen(ink: Ink, palette: &Palette) -> Stroke {
    match ink {
        Ink::Guide => Stroke::new(line::THIN, palette.edge.gamma_multiply(opacity::GUIDE)),
        Ink::Middle => Stroke::new(line::MEDIUM, palette.weak_text),
        Ink::Left => Stroke::new(3.0, DIAGRAM_FIRST),
        Ink::Right => Stroke::new(3.0, DIAGRAM_SECOND),
        Ink::Extension => Stroke::new(4.5, DIAGRAM_VERTEX),
        Ink::Pixel => Stroke::new(line::THIN, palette.text),
        Ink::Row => Stroke::new(line::THIN, DIAGRAM_FIRST.gamma_multiply(opacity::SCANLINE)),
        Ink::Column => Stroke::new(line::THIN, DIAGRAM_SECOND.gamma_multiply(opacity::SCANLINE)),
        Ink::Corner => Stroke::new(5.0, DIAGRAM_VERTEX),
        Ink::Dot => Stroke::new(1.8, palette.edge),
        Ink::Open => Stroke::new(4.0, FREE),
        Ink::Excluded => Stroke::new(2.6, FAULT),
    }
}
