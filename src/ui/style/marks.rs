//! Small signs that keep their size at every zoom.

use super::colours::{GREEN, INK, ORANGE, PURPLE, Palette, VERMILION, YELLOW, opacity};
use super::sizes::{canvas, line};
use crate::solve::explain::Ink;
use eframe::egui::{Color32, Painter, Pos2, Shape, Stroke, Vec2, vec2};

/// An orange bar with a dark rim.
pub(crate) fn sliding_fit(painter: &Painter, ends: [Pos2; 2]) {
    round_ended_line(painter, ends, Stroke::new(6.5, INK));
    round_ended_line(painter, ends, Stroke::new(4.0, ORANGE));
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
        YELLOW,
        (line::MEDIUM, INK),
    ));
}

pub(crate) fn dot(painter: &Painter, at: Pos2, colour: Color32) {
    painter.circle(at, canvas::DOT_RADIUS, colour, (line::THIN, INK));
}

pub(crate) fn pin(painter: &Painter, head: Pos2) {
    const NEEDLE: Vec2 = vec2(-4.0, 8.0);
    const RADIUS: f32 = 4.0;
    painter.line_segment([head, head + NEEDLE], (line::MEDIUM, INK));
    painter.circle(head, RADIUS, VERMILION, (line::THIN, INK));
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
        Ink::Middle => Stroke::new(line::MEDIUM, palette.highlight),
        Ink::Left => Stroke::new(3.0, GREEN),
        Ink::Right => Stroke::new(3.0, ORANGE),
        Ink::Extension => Stroke::new(4.5, PURPLE),
        Ink::Pixel => Stroke::new(line::THIN, palette.text),
        Ink::Row => Stroke::new(
            line::THIN,
            palette.highlight.gamma_multiply(opacity::SCANLINE),
        ),
        Ink::Column => Stroke::new(line::THIN, GREEN.gamma_multiply(opacity::SCANLINE)),
        Ink::Corner => Stroke::new(5.0, VERMILION),
        Ink::Dot => Stroke::new(1.8, palette.edge),
        Ink::Open => Stroke::new(4.0, GREEN),
        Ink::Excluded => Stroke::new(2.6, VERMILION),
    }
}
