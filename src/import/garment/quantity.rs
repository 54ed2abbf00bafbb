//! How many of a piece are cut each way up, and the parts that this makes.

use crate::geometry::Vec2;
use crate::geometry::polygon::orientation;
use crate::model::drawing::Curves;
use crate::model::errors::drawing::DrawingError;
use crate::model::{Drawing, Mirror, Part, Result, Rotations};

#[derive(Clone, Copy)]
pub(super) struct Quantity {
    as_drawn: usize,
    mirrored: usize,
}

impl Quantity {
    /// For one garment. `R,L` is so many as drawn and so many mirrored; a piece that does not say is cut once.
    pub fn parse(text: Option<&str>) -> Result<Self> {
        let text = text.unwrap_or("1");
        let (right, left) = text.split_once(',').unwrap_or((text, "0"));
        match (right.trim().parse(), left.trim().parse()) {
            (Ok(as_drawn), Ok(mirrored)) => Ok(Self { as_drawn, mirrored }),
            _ => Err(DrawingError::NotAQuantity { text: text.into() }.into()),
        }
    }

    pub fn times(self, garments: usize) -> Self {
        Self {
            as_drawn: self.as_drawn.saturating_mul(garments),
            mirrored: self.mirrored.saturating_mul(garments),
        }
    }
}

/// One part that is cut in pairs if the sides are equal in number, and else a part for each side.
pub(super) fn parts(name: &str, curves: &Curves, quantity: Quantity) -> Result<Vec<Part>> {
    let Quantity { as_drawn, mirrored } = quantity;
    if as_drawn == mirrored {
        return Ok(vec![pairs(name, curves.clone(), as_drawn)?]);
    }
    let mut parts = Vec::new();
    if as_drawn > 0 {
        parts.push(part(name, curves.clone(), as_drawn)?);
    }
    if mirrored > 0 {
        parts.push(part(
            &format!("{name} mirrored"),
            flipped(curves),
            mirrored,
        )?);
    }
    Ok(parts)
}

/// A piece may lie either way along the grain.
fn part(name: &str, curves: Curves, count: usize) -> Result<Part> {
    Ok(Part::new(
        name,
        Drawing::new(curves)?,
        count,
        Rotations::ways(2),
    ))
}

fn pairs(name: &str, curves: Curves, count: usize) -> Result<Part> {
    Ok(Part {
        mirror: Mirror::Pairs,
        ..part(name, curves, count.saturating_mul(2))?
    })
}

/// Turned over about the grain, within the same box.
fn flipped(curves: &Curves) -> Curves {
    let height = curves.outer.path.bounds().y1;
    curves.transformed(orientation(0.0, true).then_translate(Vec2::new(0.0, height)))
}
