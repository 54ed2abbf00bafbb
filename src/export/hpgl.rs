//! HPGL at 40 units to the millimetre. Pen 1 cuts, and pen 2 draws marks and text.

use crate::geometry::curve::{Arc, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::{Pos, Vec2};
use crate::model::words::decimal;
use crate::model::{Label, Machine};
use crate::toolpath::{Pass, Plan, Route, frame_of, origin_of};
use std::collections::BTreeMap;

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

pub(super) fn write(plan: &Plan, route: &Route, machine: &Machine) -> String {
    let length = machine.plotter.frame;
    let mut frames: BTreeMap<usize, Frame> = BTreeMap::new();
    let labels = plan.parts.iter().flat_map(|part| &part.curves.labels);
    for label in labels.chain(&plan.heading) {
        frames
            .entry(frame_of(plan, length, label.at))
            .or_default()
            .labels
            .push(label);
    }
    for pass in &route.passes {
        frames
            .entry(frame_of(plan, length, pass.path.bounds().center()))
            .or_default()
            .passes
            .push(pass);
    }

    let mut plotter = Plotter::new(origin_of(plan, machine));
    plotter.lines.extend(machine.code.start.iter().cloned());
    let mut reached = 0;
    for (number, frame) in frames {
        for _ in reached..number {
            plotter.advance(&machine.plotter.advance, length);
        }
        reached = number;
        for label in frame.labels {
            plotter.label(label);
        }
        for pass in frame.passes {
            plotter.pass(pass);
        }
    }
    plotter.lines.extend(machine.code.end.iter().cloned());
    plotter.finish()
}

/// What is drawn on one stretch of the paper.
#[derive(Default)]
struct Frame<'a> {
    labels: Vec<&'a Label>,
    passes: Vec<&'a Pass>,
}

struct Plotter {
    lines: Vec<String>,
    pen: Option<Pen>,
    origin: Pos,
}

impl Plotter {
    fn new(origin: Pos) -> Self {
        Self {
            lines: vec!["IN;".into(), "PA;".into()],
            pen: None,
            origin,
        }
    }

    fn finish(mut self) -> String {
        self.lines.push("SP0;\n".into());
        self.lines.join("\n")
    }

    fn xy(&self, point: Pos) -> String {
        let units = ((point - self.origin) * UNITS_PER_MILLIMETRE).round();
        format!("{},{}", units.x as i64, units.y as i64)
    }

    /// A plotter that has a `command` for it starts from 0 again.
    fn advance(&mut self, command: &str, length: f64) {
        if !command.is_empty() {
            self.lines.push(command.into());
            self.origin.x += length;
        }
    }

    fn select(&mut self, pen: Pen) {
        if self.pen != Some(pen) {
            self.pen = Some(pen);
            self.lines.push(format!("SP{};", pen as u8));
        }
    }

    fn label(&mut self, label: &Label) {
        let at = self.xy(label.at);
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
        self.select(if pass.is_mark() { Pen::Mark } else { Pen::Cut });
        self.lines.push(format!("PU{};", self.xy(pass.path.start)));
        self.lines.push("PD;".into());
        let overcut = pass.overcut.iter().flat_map(Path::segments);
        for segment in pass.path.segments().chain(overcut) {
            match segment.arc() {
                Some(arc) if arc.radius <= LARGEST_RADIUS => self.arc(&arc, segment.to),
                _ => self.flattened(&segment),
            }
        }
        self.lines.push("PU;".into());
    }

    /// The centre is rounded, so a line of a unit or two may be needed to reach the true end.
    fn arc(&mut self, arc: &Arc, end: Pos) {
        let centre = self.xy(arc.centre);
        let degrees = decimal(arc.sweep.to_degrees(), PLACES);
        self.lines.push(format!(
            "AA{centre},{degrees},{CHORD_DEGREES};PD{};",
            self.xy(end)
        ));
    }

    fn flattened(&mut self, segment: &Segment) {
        let path = Path {
            start: segment.from,
            steps: vec![(segment.bend, segment.to)],
        };
        for &point in &polyline(&path, FLATTENING_TOLERANCE)[1..] {
            self.lines.push(format!("PD{};", self.xy(point)));
        }
    }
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
