//! What is on one page.

use super::fonts::{Run, Weight, runs};
use crate::files::text::one_line;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::{Affine, Pos, Rect, Size, Vec2};
use crate::model::names::without_middle;

const FLATTENING_TOLERANCE: f64 = 0.05;
/// From a baseline to the middle of a digit, for a size of 1.
const HALF_DIGIT: f64 = 0.36;
/// No line of a page holds more.
const MOST_LETTERS: usize = 300;

pub(in crate::export) type Colour = [u8; 3];

#[derive(Clone, Copy)]
pub(in crate::export) struct Type {
    pub size: f64,
    pub weight: Weight,
    pub colour: Colour,
}

impl Type {
    pub const fn new(size: f64, weight: Weight, colour: Colour) -> Self {
        Self {
            size,
            weight,
            colour,
        }
    }

    pub fn width_of(self, text: &str) -> f64 {
        let runs = runs(&one_line(text), self.weight);
        self.size * runs.iter().map(|run| run.width).sum::<f64>()
    }

    /// With as much of its middle left out as makes it fit.
    pub fn fitted(self, text: &str, width: f64) -> String {
        let mut most = text.chars().count().min(MOST_LETTERS);
        loop {
            let shorter = without_middle(text, most);
            let excess = self.width_of(&shorter) / width;
            if excess <= 1.0 || most <= 1 {
                return shorter;
            }
            most = (most - 1).min((most as f64 / excess).ceil() as usize);
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::export) struct Paint {
    pub fill: Option<Colour>,
    pub line: Colour,
    /// 0: no line.
    pub width: f64,
}

pub(super) enum Mark {
    /// A closed line within another is a hole.
    Shape { lines: Vec<Vec<Pos>>, paint: Paint },
    Text {
        /// Where its baseline starts.
        at: Pos,
        /// Counter-clockwise, about that point.
        degrees: f64,
        runs: Vec<Run>,
        style: Type,
        /// As it was given, for a search to find even where no font has its letters.
        whole: String,
    },
    /// Only what is within the area shows.
    Clipped { area: Rect, marks: Vec<Mark> },
}

pub(in crate::export) struct Page {
    pub size: Size,
    pub(super) marks: Vec<Mark>,
}

impl Page {
    pub fn blank(size: Size) -> Self {
        let marks = Vec::new();
        Self { size, marks }
    }

    #[cfg(test)]
    pub fn open_lines(&self) -> usize {
        let is_open = |mark: &Mark| matches!(mark, Mark::Shape { lines, .. } if lines.iter().any(|line| line.len() == 2));
        self.marks.iter().filter(|mark| is_open(mark)).count()
    }

    #[cfg(test)]
    pub fn says(&self, text: &str) -> bool {
        fn is_in(marks: &[Mark], text: &str) -> bool {
            marks.iter().any(|mark| match mark {
                Mark::Text { whole, .. } => whole.contains(text),
                Mark::Clipped { marks, .. } => is_in(marks, text),
                Mark::Shape { .. } => false,
            })
        }
        is_in(&self.marks, text)
    }

    pub fn text(&mut self, at: Pos, style: Type, text: &str) {
        self.turned_text(at, 0.0, style, text);
    }

    fn turned_text(&mut self, at: Pos, degrees: f64, style: Type, text: &str) {
        let whole = one_line(text);
        self.marks.push(Mark::Text {
            at,
            degrees,
            runs: runs(&whole, style.weight),
            style,
            whole,
        });
    }

    /// It ends at `at`.
    pub fn text_before(&mut self, at: Pos, style: Type, text: &str) {
        self.text(at - Vec2::new(style.width_of(text), 0.0), style, text);
    }

    pub fn text_about(&mut self, middle: Pos, style: Type, text: &str) {
        self.turned_text_about(middle, 0.0, style, text);
    }

    pub fn turned_text_about(&mut self, middle: Pos, degrees: f64, style: Type, text: &str) {
        let along = Vec2::from_angle(degrees.to_radians());
        let half = along * style.width_of(text) / 2.0 + along.turn_90() * HALF_DIGIT * style.size;
        self.turned_text(middle - half, degrees, style, text);
    }

    pub fn clipped(&mut self, area: Rect, draw: impl FnOnce(&mut Self)) {
        let mut inner = Self::blank(self.size);
        draw(&mut inner);
        let marks = inner.marks;
        self.marks.push(Mark::Clipped { area, marks });
    }

    pub fn shape<'a>(
        &mut self,
        paths: impl IntoIterator<Item = &'a Path>,
        to_page: Affine,
        paint: Paint,
    ) {
        let line = |path: &Path| polyline(&path.transformed(to_page), FLATTENING_TOLERANCE);
        let lines = paths.into_iter().map(line).collect();
        self.marks.push(Mark::Shape { lines, paint });
    }

    pub fn line(&mut self, from: Pos, to: Pos, paint: Paint) {
        self.shape([&Path::line(from, to)], Affine::IDENTITY, paint);
    }
}

/// As large as fits, and in the middle.
pub(in crate::export) fn fitting(what: Rect, frame: Rect) -> Affine {
    let scale = (frame.width() / what.width()).min(frame.height() / what.height());
    Affine::translate(frame.center().to_vec2())
        * Affine::scale(scale)
        * Affine::translate(-what.center().to_vec2())
}
