//! The shape of an item, a bin or a zone.

use crate::geometry::Pos;
use crate::model::errors::job_file::JobFileError;
use crate::model::{Drawing, Result, require};
use serde::Deserialize;

type Ring = Vec<(f64, f64)>;

#[derive(Deserialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
pub(super) enum Outline {
    SimplePolygon(Ring),
    Polygon(Pierced),
    MultiPolygon(Vec<Pierced>),
    Rectangle {
        x_min: f64,
        y_min: f64,
        width: f64,
        height: f64,
    },
}

#[derive(Deserialize)]
pub(super) struct Pierced {
    outer: Ring,
    #[serde(default)]
    inner: Vec<Ring>,
}

impl Outline {
    pub fn drawing(&self) -> Result<Drawing> {
        Drawing::of_rings(&self.rings()?)
    }

    /// The outer ring, then the holes.
    pub fn rings(&self) -> Result<Vec<Vec<Pos>>> {
        match self {
            Self::SimplePolygon(ring) => Ok(vec![points(ring)]),
            Self::Polygon(polygon) => Ok(polygon.rings()),
            Self::MultiPolygon(polygons) => {
                let count = polygons.len();
                require!(count == 1, JobFileError::NotOnePiece { count });
                Ok(polygons[0].rings())
            }
            &Self::Rectangle {
                x_min,
                y_min,
                width,
                height,
            } => Ok(vec![points(&rectangle(x_min, y_min, width, height)?)]),
        }
    }
}

impl Pierced {
    fn rings(&self) -> Vec<Vec<Pos>> {
        std::iter::once(&self.outer)
            .chain(&self.inner)
            .map(points)
            .collect()
    }
}

fn rectangle(left: f64, bottom: f64, width: f64, height: f64) -> Result<Ring> {
    require!(width > 0.0 && height > 0.0, JobFileError::EmptyRectangle);
    let right = left + width;
    let top = bottom + height;
    Ok(vec![
        (left, bottom),
        (right, bottom),
        (right, top),
        (left, top),
    ])
}

fn points(ring: &Ring) -> Vec<Pos> {
    ring.iter().copied().map(Pos::from).collect()
}
