//! Cut files as SVG, in physical units.

use crate::export::Plan;
use crate::files::text::one_line;
use crate::geometry::Pos;
use crate::geometry::curve::Bend;
use crate::model::Stroke;
use crate::model::palette::{hex, rgb_of_index};
use crate::model::units::decimal;
use std::fmt::Write;

fn escaped(text: &str) -> String {
    one_line(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

struct Writer {
    text: String,
    /// SVG's y runs down from here.
    top: f64,
    left: f64,
    places: usize,
}

impl Writer {
    fn xy(&self, p: Pos) -> String {
        format!(
            "{} {}",
            decimal(p.x - self.left, self.places),
            decimal(self.top - p.y, self.places)
        )
    }

    fn stroke(&mut self, stroke: &Stroke) -> std::fmt::Result {
        let mut data = format!("M{}", self.xy(stroke.path.start));
        for segment in stroke.path.segments() {
            match (segment.arc(), segment.bend) {
                // In two halves: a viewer finds a half circle's centre poorly from rounded ends.
                (Some(arc), _) => {
                    let (radius, clockwise) = (
                        decimal(arc.radius, self.places + 2),
                        u8::from(arc.sweep < 0.0),
                    );
                    [arc.at(0.5), segment.to].into_iter().try_for_each(|to| {
                        write!(data, "A{radius} {radius} 0 0 {clockwise} {}", self.xy(to))
                    })?;
                }
                (_, Bend::Cubic(a, b)) => write!(
                    data,
                    "C{} {} {}",
                    self.xy(a),
                    self.xy(b),
                    self.xy(segment.to)
                )?,
                _ => write!(data, "L{}", self.xy(segment.to))?,
            }
        }
        let close = if stroke.path.end() == stroke.path.start {
            "Z"
        } else {
            ""
        };
        let (colour, layer) = (
            hex(rgb_of_index(stroke.pen.colour)),
            escaped(&stroke.pen.layer),
        );
        writeln!(
            self.text,
            r#"<path stroke="{colour}" data-layer="{layer}" d="{data}{close}"/>"#
        )
    }

    fn plan(&mut self, plan: &Plan) -> std::fmt::Result {
        let (unit, line) = (
            if plan.metric { "mm" } else { "" },
            decimal(plan.bounds.height() / 2000.0, self.places),
        );
        let (length, width) = (
            decimal(plan.bounds.width().max(plan.tolerance), self.places),
            decimal(plan.bounds.height(), self.places),
        );
        writeln!(self.text, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        write!(
            self.text,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{length}{unit}" height="{width}{unit}" viewBox="0 0 {length} {width}""#
        )?;
        writeln!(
            self.text,
            r#" fill="none" stroke-width="{line}" stroke-linecap="round">"#
        )?;
        writeln!(self.text, r#"<g id="STOCK">"#)?;
        plan.stock
            .iter()
            .try_for_each(|stroke| self.stroke(stroke))?;
        writeln!(self.text, "</g>")?;
        for part in &plan.parts {
            writeln!(self.text, "<g><title>{}</title>", escaped(&part.name))?;
            part.curves
                .marks
                .iter()
                .chain(&part.curves.holes)
                .chain([&part.curves.outer])
                .try_for_each(|stroke| self.stroke(stroke))?;
            for label in &part.curves.labels {
                let place = format!(
                    "translate({}) rotate({})",
                    self.xy(label.at),
                    decimal(-label.degrees, 4)
                );
                let (size, colour) = (
                    decimal(label.height, self.places),
                    hex(rgb_of_index(label.pen.colour)),
                );
                writeln!(
                    self.text,
                    r#"<text transform="{place}" font-family="sans-serif" font-size="{size}" fill="{colour}">{}</text>"#,
                    escaped(&label.text)
                )?;
            }
            writeln!(self.text, "</g>")?;
        }
        writeln!(self.text, "</svg>")
    }
}

pub(crate) fn write(plan: &Plan) -> String {
    let places = (9.0 - plan.bounds.height().log10()).clamp(4.0, 15.0) as usize;
    let mut writer = Writer {
        text: String::new(),
        top: plan.bounds.y1,
        left: plan.bounds.x0,
        places,
    };
    // Writing to a string cannot fail.
    let _ = writer.plan(plan);
    writer.text
}
