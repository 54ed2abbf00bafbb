//! What is cut or marked for a part, as it was drawn.

use crate::geometry::curve::Path;
use crate::geometry::{Affine, Pos, Vec2};
use std::sync::Arc;

/// AutoCAD's index for black on white, or white on black.
const FOREGROUND: u8 = 7;
/// About how wide a letter is, as a share of its height.
const LETTER_WIDTH: f64 = 0.7;

/// A layer, and a colour by its AutoCAD index.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pen {
    pub layer: Arc<str>,
    pub colour: u8,
}

impl Pen {
    pub fn on(layer: &str) -> Self {
        Self {
            layer: layer.into(),
            colour: FOREGROUND,
        }
    }
}

/// A path with no segments is a single point, such as a drill mark.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub path: Path,
    pub pen: Pen,
}

impl Stroke {
    pub fn plain(path: Path) -> Self {
        Self {
            path,
            pen: Pen::on("CUT"),
        }
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        Self {
            path: self.path.transformed(transform),
            pen: self.pen.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub text: String,
    /// The start of the baseline.
    pub at: Pos,
    pub height: f64,
    pub degrees: f64,
    pub pen: Pen,
}

impl Label {
    /// Mirrored text stays readable: it starts from its other end.
    pub fn transformed(&self, transform: Affine) -> Self {
        let mut start = transform * self.at;
        let mut end = transform * self.end_of_baseline();
        if transform.determinant() < 0.0 {
            std::mem::swap(&mut start, &mut end);
        }
        Self {
            at: start,
            height: self.height * transform.determinant().abs().sqrt(),
            degrees: (end - start).atan2().to_degrees(),
            ..self.clone()
        }
    }

    /// An estimate, since the font is not known.
    pub fn width(&self) -> f64 {
        let letters = self.text.chars().count().max(1);
        self.height * LETTER_WIDTH * letters as f64
    }

    pub fn middle(&self) -> Pos {
        let up = self.direction().turn_90() * self.height / 2.0;
        self.at.midpoint(self.end_of_baseline()) + up
    }

    fn end_of_baseline(&self) -> Pos {
        self.at + self.direction() * self.width()
    }

    fn direction(&self) -> Vec2 {
        Vec2::from_angle(self.degrees.to_radians())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FoldLine {
    pub from: Pos,
    pub to: Pos,
}

impl FoldLine {
    /// Along the grain, through the middle of their box.
    pub fn along_middle_of(curves: &Curves) -> Self {
        let bounds = curves.outer.path.bounds();
        Self {
            from: Pos::new(bounds.x0, bounds.center().y),
            to: Pos::new(bounds.x1, bounds.center().y),
        }
    }

    pub fn transformed(self, transform: Affine) -> Self {
        Self {
            from: transform * self.from,
            to: transform * self.to,
        }
    }

    pub fn reflection(self) -> Affine {
        Affine::reflect(self.from, self.to - self.from)
    }

    /// Brings it onto the x axis, with its left side up.
    pub fn levelling(self) -> Affine {
        Affine::rotate(-(self.to - self.from).atan2()) * Affine::translate(-self.from.to_vec2())
    }
}

/// Everything that is cut or marked for one part.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curves {
    pub outer: Stroke,
    pub holes: Vec<Stroke>,
    /// Open lines that are cut through, such as those of a living hinge.
    pub slits: Vec<Stroke>,
    pub marks: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// The line about which a piece is symmetric, if it has a mirror line.
    pub fold: Option<FoldLine>,
}

impl Curves {
    pub fn new(outer: Stroke) -> Self {
        Self {
            outer,
            holes: Vec::new(),
            slits: Vec::new(),
            marks: Vec::new(),
            labels: Vec::new(),
            fold: None,
        }
    }

    /// The outer stroke, then the holes.
    pub fn contours(&self) -> impl Iterator<Item = &Stroke> {
        std::iter::once(&self.outer).chain(&self.holes)
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        let move_stroke = |stroke: &Stroke| stroke.transformed(transform);
        let move_label = |label: &Label| label.transformed(transform);
        let mut curves = Self {
            outer: self.outer.transformed(transform),
            holes: self.holes.iter().map(move_stroke).collect(),
            slits: self.slits.iter().map(move_stroke).collect(),
            marks: self.marks.iter().map(move_stroke).collect(),
            labels: self.labels.iter().map(move_label).collect(),
            fold: self.fold.map(|line| line.transformed(transform)),
        };
        curves.put_material_on_left();
        curves
    }

    pub(super) fn put_material_on_left(&mut self) {
        if !self.outer.path.is_counter_clockwise() {
            self.outer.path = self.outer.path.reversed();
        }
        for hole in &mut self.holes {
            if hole.path.is_counter_clockwise() {
                hole.path = hole.path.reversed();
            }
        }
    }
}
