//! The strip-packing JSON of jagua-rs and sparrow.

use crate::files::text::parse_json;
use crate::geometry::Pos;
use crate::model::job::MAX_PARTS;
use crate::model::{Drawing, Job, Part, Result, Rotations, Stock, ensure};
use serde::Deserialize;

type Ring = Vec<(f64, f64)>;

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

#[derive(Deserialize)]
struct Item {
    name: Option<String>,
    demand: f64,
    allowed_orientations: Option<Vec<f64>>,
    shape: Outline,
}

#[derive(Deserialize)]
struct File {
    name: Option<String>,
    strip_height: f64,
    items: Vec<Item>,
}

fn part(item: Item, name: &str) -> Result<Part> {
    let rings = match item.shape {
        Outline::SimplePolygon(ring) => vec![ring],
        Outline::Polygon { outer, inner } => std::iter::once(outer).chain(inner).collect(),
        Outline::Rectangle {
            x_min: x,
            y_min: y,
            width,
            height,
        } => {
            ensure!(
                width > 0.0 && height > 0.0,
                "a rectangle's sides must be positive"
            );
            vec![vec![
                (x, y),
                (x + width, y),
                (x + width, y + height),
                (x, y + height),
            ]]
        }
    };
    let rings: Vec<Vec<Pos>> = rings
        .into_iter()
        .map(|ring| ring.into_iter().map(Pos::from).collect())
        .collect();
    ensure!(
        item.demand >= 0.0 && item.demand.fract() == 0.0,
        "the demand must be a whole number, not {}",
        item.demand
    );
    let rotations = match item.allowed_orientations {
        None => Rotations::Free,
        Some(angles) if angles.is_empty() => Rotations::ways(1),
        Some(angles) => Rotations::Listed(angles),
    };
    Ok(Part::new(
        name,
        Drawing::of_rings(&rings)?,
        item.demand as usize,
        rotations,
    ))
}

pub(crate) fn read(text: &str) -> Result<Job> {
    let file: File = parse_json(text, "a JSON job with `strip_height` and `items`")?;
    ensure!(
        file.items.len() <= MAX_PARTS,
        "{} different parts; the limit is {MAX_PARTS}",
        file.items.len()
    );
    let parts = file.items.into_iter().enumerate().map(|(i, item)| {
        let name = item.name.clone().unwrap_or_else(|| format!("item {i}"));
        part(item, &name).map_err(|error| error.within(name))
    });
    let job = Job {
        name: file.name.unwrap_or_default(),
        parts: parts.collect::<Result<_>>()?,
        stock: Stock::roll(file.strip_height),
        ..Job::default()
    };
    job.stock.validate()?;
    Ok(job)
}
