//! G-code, with G2 and G3 arcs.

use crate::files::text::shortened;
use crate::geometry::curve::{Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::{Pos, Vec2};
use crate::model::errors::export::ExportError;
use crate::model::machine::{Tool, Units};
use crate::model::words::decimal;
use crate::model::{Machine, Result, Unit, require};
use crate::toolpath::{Move, Plan, Route, ensure_depth, origin_of, play};

/// An arc that rises less than this from its chord is a line. Rounded ends could make a whole circle of it.
const LEAST_RISE: f64 = 1e-3;
/// How far the lines that stand for a flat arc may stray from it.
const FLATTENING_TOLERANCE: f64 = 0.005;
const MAX_FEED: f64 = 1e7;
const MAX_COMMENT_LETTERS: usize = 60;
const DWELL_PLACES: usize = 3;

/// Refuses a machine that no G-code can be written for.
pub(super) fn check(machine: &Machine) -> Result<()> {
    let feed = machine.feeds.cut;
    require!(feed > 0.0 && feed < MAX_FEED, ExportError::FeedOutOfRange);
    require!(machine.tool != Tool::Pen, ExportError::PlotterTakesHpgl);
    let needs_code = machine.tool != Tool::Knife && machine.is_from_profile();
    require!(
        !needs_code
            || [&machine.code.cut_on, &machine.code.off]
                .iter()
                .all(|code| !code.trim().is_empty()),
        ExportError::NoToolOn
    );
    ensure_depth(machine)
}

/// Each entry is a name and its value.
pub(super) fn header(entries: &[(&str, String)]) -> String {
    let entries = entries.iter().filter(|(_, value)| !value.is_empty());
    entries
        .map(|(name, value)| comment(name, value) + "\n")
        .collect()
}

pub(super) fn write(plan: &Plan, route: &Route, machine: &Machine) -> String {
    let mut writer = Writer {
        text: String::new(),
        plan,
        machine,
        origin: origin_of(plan, machine).to_vec2(),
        feed: None,
    };
    writer.open();
    play(route, machine, &mut |step| writer.write(step));
    for line in &machine.code.end {
        writer.line(line);
    }
    writer.text
}

struct Writer<'a> {
    text: String,
    plan: &'a Plan,
    machine: &'a Machine,
    origin: Vec2,
    /// The one in force.
    feed: Option<f64>,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    fn open(&mut self) {
        let machine = self.machine;
        self.line(if machine.units == Units::Inch {
            "G20"
        } else {
            "G21"
        });
        for line in &machine.code.start {
            self.line(line);
        }
        match machine.code.feed.as_str() {
            "" => {
                let word = self.feed_word(machine.feeds.cut);
                self.line(word.trim());
            }
            own => self.line(own),
        }
    }

    fn write(&mut self, step: Move) {
        let line = match step {
            Move::Part(part) => comment("part", &self.plan.parts[part].name),
            Move::Code(line) => line.into(),
            Move::Rapid(to) => format!("G0 {}", self.xy(to)),
            Move::Lift(z) => format!("G0 Z{}", self.number(z)),
            Move::Plunge { z, feed } => format!("G1 Z{}{}", self.number(z), self.feed_word(feed)),
            Move::Feed { along, z, feed, .. } => return self.motion(&along, z, feed),
            Move::Dwell(seconds) => format!("G4 P{}", decimal(seconds, DWELL_PLACES)),
        };
        self.line(&line);
    }

    fn motion(&mut self, segment: &Segment, z: Option<f64>, feed: f64) {
        let arc = segment.arc().filter(|_| rise(segment) > LEAST_RISE);
        let feed = self.feed_word(feed);
        let end = z
            .map(|z| format!(" Z{}", self.number(z)))
            .unwrap_or_default();
        let to = self.xy(segment.to);
        match arc {
            Some(arc) if arc.radius <= self.machine.cut.largest_radius => {
                let code = if arc.sweep < 0.0 { "G2" } else { "G3" };
                let i = self.number(arc.centre.x - segment.from.x);
                let j = self.number(arc.centre.y - segment.from.y);
                self.line(&format!("{code} {to}{end} I{i} J{j}{feed}"));
            }
            // A ramp along such an arc keeps its height until the last line, which is on the safe side.
            Some(_) => {
                let points = polyline(&Path::of_segments(&[*segment]), FLATTENING_TOLERANCE);
                for &point in &points[1..points.len() - 1] {
                    self.line(&format!("G1 {}{feed}", self.xy(point)));
                }
                self.line(&format!("G1 {to}{end}{feed}"));
            }
            None => self.line(&format!("G1 {to}{end}{feed}")),
        }
    }

    /// Nothing, if that feed is in force or the machine has its own.
    fn feed_word(&mut self, feed: f64) -> String {
        if !self.machine.code.feed.is_empty() || self.feed == Some(feed) {
            return String::new();
        }
        self.feed = Some(feed);
        match self.machine.units {
            Units::Mm => format!(" F{}", decimal(feed, 1)),
            Units::Inch => format!(" F{}", decimal(feed / Unit::In.millimetres(), 3)),
        }
    }

    fn number(&self, millimetres: f64) -> String {
        match self.machine.units {
            Units::Mm => decimal(millimetres, 4),
            Units::Inch => decimal(millimetres / Unit::In.millimetres(), 5),
        }
    }

    fn xy(&self, point: Pos) -> String {
        let point = point - self.origin;
        format!("X{} Y{}", self.number(point.x), self.number(point.y))
    }
}

fn rise(segment: &Segment) -> f64 {
    segment.middle().distance(segment.from.midpoint(segment.to))
}

/// The name comes first, so that no value can pass for one of the comments that a controller acts on.
fn comment(name: &str, value: &str) -> String {
    let text: String = deunicode::deunicode(value)
        .chars()
        .map(safe_in_comment)
        .collect();
    format!("({name}: {})", shortened(&text, MAX_COMMENT_LETTERS))
}

/// Brackets would end a comment, and some controllers act on `!`, `?`, `~` or any byte past ASCII even within one.
fn safe_in_comment(letter: char) -> char {
    match letter {
        '(' => '[',
        ')' => ']',
        '!' | '?' | '~' | ';' | '%' => ' ',
        _ if letter.is_ascii_graphic() => letter,
        _ => ' ',
    }
}
