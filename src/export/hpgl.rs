//! HPGL at 40 units to the millimetre. Pen 1 cuts, and pen 2 draws marks and text.

use crate::geometry::curve::{Arc, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::{Pos, Vec2};
use crate::model::words::decimal;
use crate::model::{ExportOptions, Label, Result};
use crate::toolpath::{Pass, Plan, route};

const UNITS_PER_MILLIMETRE: f64 = 40.0;
const FLATTENING_TOLERANCE: f64 = 0.4 / UNITS_PER_MILLIMETRE;
/// An arc's centre must be within a plotter's range. Flatter arcs are drawn as lines.
const LARGEST_RADIUS: f64 = 400.0;
const PLACES: usize = 4;
/// The plotter draws an arc as chords that each turn by this much.
const CHORD_DEGREES: u8 = 1;
/// As a share of a letter's height.
const LETTER_WIDTH: f64 = 0.45;
const END_OF_LABEL: char = '\u{3}';

#[derive(Clone, Copy, PartialEq)]
enum Pen {
    Cut = 1,
    Mark = 2,
}

pub(super) fn write(plan: &Plan, options: &ExportOptions) -> Result<String> {
    let mut plotter = Plotter::new();
    for part in &plan.parts {
        for label in &part.curves.labels {
            plotter.label(label);
        }
    }
    for pass in route(plan, options)? {
        plotter.pass(&pass);
    }
    for line in &plan.heading {
        plotter.label(line);
    }
    Ok(plotter.finish())
}

struct Plotter {
    lines: Vec<String>,
    pen: Option<Pen>,
}

impl Plotter {
    fn new() -> Self {
        Self {
            lines: vec!["IN;".into(), "PA;".into()],
            pen: None,
        }
    }

    fn finish(mut self) -> String {
        self.lines.push("SP0;\n".into());
        self.lines.join("\n")
    }

    fn select(&mut self, pen: Pen) {
        if self.pen != Some(pen) {
            self.pen = Some(pen);
            self.lines.push(format!("SP{};", pen as u8));
        }
    }

    fn label(&mut self, label: &Label) {
        let at = xy(label.at);
        let direction = direction(label.degrees);
        let size = letter_size(label.height);
        let text: String = deunicode::deunicode(&label.text)
            .chars()
            .map(safe_in_label)
            .collect();
        self.select(Pen::Mark);
        self.lines.push(format!(
            "PU{at};DI{direction};SI{size};LB{text}{END_OF_LABEL};"
        ));
    }

    fn pass(&mut self, pass: &Pass) {
        self.select(if pass.is_mark { Pen::Mark } else { Pen::Cut });
        self.lines.push(format!("PU{};", xy(pass.path.start)));
        self.lines.push("PD;".into());
        for segment in pass.path.segments() {
            match segment.arc() {
                Some(arc) if arc.radius <= LARGEST_RADIUS => self.arc(&arc, segment.to),
                _ => self.flattened(&segment),
            }
        }
        self.lines.push("PU;".into());
    }

    /// The centre is rounded, so a line of a unit or two may be needed to reach the true end.
    fn arc(&mut self, arc: &Arc, end: Pos) {
        let centre = xy(arc.centre);
        let degrees = decimal(arc.sweep.to_degrees(), PLACES);
        self.lines.push(format!(
            "AA{centre},{degrees},{CHORD_DEGREES};PD{};",
            xy(end)
        ));
    }

    fn flattened(&mut self, segment: &Segment) {
        let path = Path {
            start: segment.from,
            steps: vec![(segment.bend, segment.to)],
        };
        for &point in &polyline(&path, FLATTENING_TOLERANCE)[1..] {
            self.lines.push(format!("PD{};", xy(point)));
        }
    }
}

fn xy(point: Pos) -> String {
    let x = (point.x * UNITS_PER_MILLIMETRE).round() as i64;
    let y = (point.y * UNITS_PER_MILLIMETRE).round() as i64;
    format!("{x},{y}")
}

fn pair(first: f64, second: f64) -> String {
    format!("{},{}", decimal(first, PLACES), decimal(second, PLACES))
}

fn direction(degrees: f64) -> String {
    let along = Vec2::from_angle(degrees.to_radians());
    pair(along.x, along.y)
}

fn letter_size(millimetres_high: f64) -> String {
    let centimetres_high = millimetres_high / 10.0;
    pair(LETTER_WIDTH * centimetres_high, centimetres_high)
}

/// A label ends at a control character, and simple readers end it at a semicolon. Plotters have only ASCII.
fn safe_in_label(letter: char) -> char {
    if letter.is_control() || letter == ';' {
        ' '
    } else if letter.is_ascii() {
        letter
    } else {
        '?'
    }
}
