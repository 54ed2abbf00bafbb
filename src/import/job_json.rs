//! The strip-packing JSON of jagua-rs and sparrow.

use super::count::is_count;
use crate::files::parse_json;
use crate::geometry::Pos;
use crate::model::errors::job_file::JobFileError;
use crate::model::job::MAX_PARTS;
use crate::model::{Drawing, Job, Part, Result, Rotations, Stock, require};
use serde::Deserialize;

type Ring = Vec<(f64, f64)>;

#[derive(Deserialize)]
struct File {
    name: Option<String>,
    strip_height: f64,
    items: Vec<Item>,
}

#[derive(Deserialize)]
struct Item {
    name: Option<String>,
    demand: f64,
    allowed_orientations: Option<Vec<f64>>,
    shape: Outline,
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
enum Outline {
    SimplePolygon(Ring),
    Polygon {
        outer: Ring,
        #[serde(default)]
        inner: Vec<Ring>,
    },
    Rectangle {
        x_min: f64,
        y_min: f64,
        width: f64,
        height: f64,
    },
}

pub(super) fn read(text: &str) -> Result<Job> {
    let file: File = parse_json(text, "a JSON job with `strip_height` and `items`")?;
    let job = Job {
        name: file.name.unwrap_or_default(),
        parts: parts(file.items)?,
        stock: Stock::roll(file.strip_height),
        ..Job::default()
    };
    job.stock.validate()?;
    Ok(job)
}

fn parts(items: Vec<Item>) -> Result<Vec<Part>> {
    let count = items.len();
    require!(
        count <= MAX_PARTS,
        JobFileError::TooManyParts {
            count,
            limit: MAX_PARTS
        }
    );
    let mut parts = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        let name = item.name.clone().unwrap_or_else(|| format!("item {index}"));
        parts.push(part(item, &name).map_err(|error| error.within(name))?);
    }
    Ok(parts)
}

fn part(item: Item, name: &str) -> Result<Part> {
    let rings = rings(item.shape)?;
    let demand = item.demand;
    require!(is_count(demand), JobFileError::DemandNotWhole { demand });
    let drawing = Drawing::of_rings(&rings)?;
    let rotations = rotations(item.allowed_orientations);
    Ok(Part::new(name, drawing, demand as usize, rotations))
}

fn rotations(allowed: Option<Vec<f64>>) -> Rotations {
    match allowed {
        None => Rotations::Free,
        Some(angles) if angles.is_empty() => Rotations::ways(1),
        Some(angles) => Rotations::Listed(angles),
    }
}

/// The outer ring, then the holes.
fn rings(outline: Outline) -> Result<Vec<Vec<Pos>>> {
    let rings = match outline {
        Outline::SimplePolygon(ring) => vec![ring],
        Outline::Polygon { outer, inner } => [vec![outer], inner].concat(),
        Outline::Rectangle {
            x_min,
            y_min,
            width,
            height,
        } => vec![rectangle(x_min, y_min, width, height)?],
    };
    Ok(rings.into_iter().map(points).collect())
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

fn points(ring: Ring) -> Vec<Pos> {
    ring.into_iter().map(Pos::from).collect()
}
