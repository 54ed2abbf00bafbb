//! Parts that need no drawing.

use super::drawing::{Curves, Drawing, Stroke};
use super::errors::list::ListError;
use super::errors::{Result, require};
use super::words::number;
use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Pos, Rect, Vec2};
use std::f64::consts::{PI, SQRT_2};

/// Of a quarter circle.
const QUARTER_BULGE: f64 = SQRT_2 - 1.0;
/// Measures that differ by less than this share are equal.
const NOISE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PlainShape {
    /// With square corners if the radius is 0.
    Rectangle {
        length: f64,
        width: f64,
        radius: f64,
    },
    /// A ring if the hole is not 0.
    Disc { diameter: f64, hole: f64 },
}

impl PlainShape {
    pub fn drawing(self) -> Result<Drawing> {
        self.validate()?;
        Drawing::new(match self {
            Self::Rectangle {
                length,
                width,
                radius,
            } => Curves::new(Stroke::plain(rounded_rectangle(length, width, radius))),
            Self::Disc { diameter, hole } => {
                let centre = Pos::new(diameter / 2.0, diameter / 2.0);
                let circle = |diameter: f64| Stroke::plain(Path::circle(centre, diameter / 2.0));
                let mut curves = Curves::new(circle(diameter));
                curves.holes.extend((hole > 0.0).then(|| circle(hole)));
                curves
            }
        })
    }

    fn validate(self) -> Result<()> {
        let bad = |what, must_be| ListError::BadMeasure { what, must_be };
        match self {
            Self::Rectangle {
                length,
                width,
                radius,
            } => {
                require!(
                    length > 0.0 && width > 0.0,
                    bad("length and width", "more than 0")
                );
                let fits = (0.0..=length.min(width) / 2.0).contains(&radius);
                require!(
                    fits,
                    bad("the corners' radius", "at most half the shorter side")
                );
            }
            Self::Disc { diameter, hole } => {
                require!(diameter > 0.0, bad("the diameter", "more than 0"));
                require!(
                    (0.0..diameter).contains(&hole),
                    bad("the hole", "smaller than the diameter")
                );
            }
        }
        Ok(())
    }

    /// The one that a drawing is, if it is any.
    pub fn of(drawing: &Drawing) -> Option<Self> {
        let curves = &drawing.curves;
        let size = curves.outer.path.bounds().size();
        let rounded_off = (size.area() - drawing.area).max(0.0) / (4.0 - PI);
        let hole = curves
            .holes
            .first()
            .map_or(0.0, |hole| hole.path.bounds().width());
        let disc = Self::Disc {
            diameter: size.width,
            hole,
        };
        let rectangle = Self::Rectangle {
            length: size.width,
            width: size.height,
            radius: rounded_off.sqrt().min(size.min_side() / 2.0),
        };
        let is_close = |a: f64, b: f64| (a - b).abs() <= NOISE * a;
        let is_centred = |hole: &Stroke| {
            hole.path
                .bounds()
                .center()
                .distance(curves.outer.path.bounds().center())
                <= NOISE * size.width
        };
        let is_same = |shape: &Self| {
            shape.drawing().is_ok_and(|made| {
                is_close(made.area, drawing.area)
                    && is_close(made.cut_length(), drawing.cut_length())
            })
        };
        let is_bare = curves.marks.is_empty() && curves.holes.iter().all(is_centred);
        [disc, rectangle]
            .into_iter()
            .find(|shape| is_bare && is_same(shape))
    }

    pub fn name(self) -> String {
        match self {
            Self::Rectangle {
                length,
                width,
                radius: 0.0,
            } => {
                format!("Rectangle {} × {}", number(length), number(width))
            }
            Self::Rectangle {
                length,
                width,
                radius,
            } => {
                format!(
                    "Rectangle {} × {} R{}",
                    number(length),
                    number(width),
                    number(radius)
                )
            }
            Self::Disc {
                diameter,
                hole: 0.0,
            } => format!("Disc Ø{}", number(diameter)),
            Self::Disc { diameter, hole } => format!("Ring Ø{}/{}", number(diameter), number(hole)),
        }
    }
}

fn rounded_rectangle(length: f64, width: f64, radius: f64) -> Path {
    let bounds = Rect::new(0.0, 0.0, length, width);
    if radius == 0.0 {
        return Path::rectangle(bounds);
    }
    let inner = bounds.inflate(-radius, -radius);
    let centres = [
        Pos::new(inner.x1, inner.y0),
        Pos::new(inner.x1, inner.y1),
        Pos::new(inner.x0, inner.y1),
        Pos::new(inner.x0, inner.y0),
    ];
    let mut outward = Vec2::new(0.0, -radius);
    let mut path = Path::at(centres[3] + outward);
    for centre in centres {
        if path.end() != centre + outward {
            path.push(Bend::Straight, centre + outward);
        }
        outward = outward.turn_90();
        path.push(Bend::Bulge(QUARTER_BULGE), centre + outward);
    }
    path
}
