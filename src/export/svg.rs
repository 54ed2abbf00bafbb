//! Cut files as SVG, in physical units.

use crate::files::text::one_line;
use crate::geometry::Pos;
use crate::geometry::curve::{Arc, Bend, Path, Segment};
use crate::model::palette::{hex, rgb_of_index};
use crate::model::words::decimal;
use crate::model::{Label, Pen, Stroke};
use crate::toolpath::{PlacedPart, Plan};

/// Of the sheet's width.
const SIGNIFICANT_DIGITS: f64 = 9.0;
const FEWEST_PLACES: f64 = 4.0;
const MOST_PLACES: f64 = 15.0;
const ANGLE_PLACES: usize = 4;
/// An error in a radius moves the arc's centre by much more.
const EXTRA_RADIUS_PLACES: usize = 2;
const LINES_TO_THE_SHEET_WIDTH: f64 = 2000.0;

pub(super) fn write(plan: &Plan) -> String {
    let mut writer = Writer::new(plan);
    writer.open(plan);
    writer.stock(&plan.stock);
    for part in &plan.parts {
        writer.part(part);
    }
    writer.line("</svg>");
    writer.text
}

struct Writer {
    text: String,
    /// SVG's y runs down from here.
    top: f64,
    left: f64,
    places: usize,
}

impl Writer {
    fn new(plan: &Plan) -> Self {
        let places = SIGNIFICANT_DIGITS - plan.bounds.height().log10();
        Self {
            text: String::new(),
            top: plan.bounds.y1,
            left: plan.bounds.x0,
            places: places.clamp(FEWEST_PLACES, MOST_PLACES) as usize,
        }
    }

    fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    fn open(&mut self, plan: &Plan) {
        let unit = if plan.metric { "mm" } else { "" };
        let length = self.number(plan.bounds.width().max(plan.tolerance));
        let width = self.number(plan.bounds.height());
        let line_width = self.number(plan.bounds.height() / LINES_TO_THE_SHEET_WIDTH);
        let size = format!(
            r#"width="{length}{unit}" height="{width}{unit}" viewBox="0 0 {length} {width}""#
        );
        let style = format!(r#"fill="none" stroke-width="{line_width}" stroke-linecap="round""#);
        self.line(r#"<?xml version="1.0" encoding="UTF-8"?>"#);
        self.line(&format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>"#
        ));
    }

    fn stock(&mut self, edges: &[Stroke]) {
        self.line(r#"<g id="STOCK">"#);
        for edge in edges {
            self.stroke(edge);
        }
        self.line("</g>");
    }

    fn part(&mut self, part: &PlacedPart) {
        self.line(&format!("<g><title>{}</title>", escaped(&part.name)));
        for stroke in part.strokes() {
            self.stroke(stroke);
        }
        for label in &part.curves.labels {
            self.label(label);
        }
        self.line("</g>");
    }

    fn stroke(&mut self, stroke: &Stroke) {
        let colour = colour(&stroke.pen);
        let layer = escaped(&stroke.pen.layer);
        let data = self.path_data(&stroke.path);
        self.line(&format!(
            r#"<path stroke="{colour}" data-layer="{layer}" d="{data}"/>"#
        ));
    }

    fn label(&mut self, label: &Label) {
        let at = self.xy(label.at);
        let degrees = decimal(-label.degrees, ANGLE_PLACES);
        let size = self.number(label.height);
        let colour = colour(&label.pen);
        let text = escaped(&label.text);
        self.line(&format!(
            r#"<text transform="translate({at}) rotate({degrees})" font-family="sans-serif" font-size="{size}" fill="{colour}">{text}</text>"#
        ));
    }

    fn path_data(&self, path: &Path) -> String {
        let mut data = format!("M{}", self.xy(path.start));
        for segment in path.segments() {
            data += &self.segment_data(&segment);
        }
        if path.end() == path.start {
            data.push('Z');
        }
        data
    }

    fn segment_data(&self, segment: &Segment) -> String {
        if let Some(arc) = segment.arc() {
            // In two halves: a viewer finds a half circle's centre poorly from rounded ends.
            return self.arc_data(&arc, arc.at(0.5)) + &self.arc_data(&arc, segment.to);
        }
        let to = self.xy(segment.to);
        match segment.bend {
            Bend::Cubic(first, second) => format!("C{} {} {to}", self.xy(first), self.xy(second)),
            _ => format!("L{to}"),
        }
    }

    fn arc_data(&self, arc: &Arc, to: Pos) -> String {
        let radius = decimal(arc.radius, self.places + EXTRA_RADIUS_PLACES);
        let clockwise = u8::from(arc.sweep < 0.0);
        format!("A{radius} {radius} 0 0 {clockwise} {}", self.xy(to))
    }

    fn xy(&self, point: Pos) -> String {
        let x = self.number(point.x - self.left);
        let y = self.number(self.top - point.y);
        format!("{x} {y}")
    }

    fn number(&self, value: f64) -> String {
        decimal(value, self.places)
    }
}

fn colour(pen: &Pen) -> String {
    hex(rgb_of_index(pen.colour))
}

fn escaped(text: &str) -> String {
    one_line(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
