//! The job: its pieces, its boards, and the layouts that were published with it.

use super::components::Components;
use super::elements::{named, pieces, quantity};
use super::polygons::Polygons;
use super::stock::Supply;
use super::{orientation, published};
use crate::import::outcome::Import;
use crate::import::warning::{JobFileWarning, Warning};
use crate::model::errors::job_file::JobFileError;
use crate::model::job::MAX_PARTS;
use crate::model::{Job, Part, Result, Rotations, require};
use roxmltree::{Document, Node};

pub(in crate::import) fn read(document: &Document) -> Result<Import> {
    let polygons = Polygons::of(document);
    let mut warnings = Vec::new();
    let parts = parts(document, &polygons, &mut warnings)?;
    let supply = Supply::of(document, &polygons)?;
    let published = published::read(document, &supply).unwrap_or_else(|cause| {
        warnings.push(JobFileWarning::LayoutUnread { cause });
        Vec::new()
    });
    let job = Job {
        name: job_name(document).trim().into(),
        parts,
        stock: supply.stock,
        ..Job::default()
    };
    Ok(Import {
        job,
        published,
        boards: supply.strip,
        warnings: warnings
            .into_iter()
            .map(Warning::from)
            .map(Into::into)
            .collect(),
        ..Import::default()
    })
}

fn job_name<'a>(document: &'a Document) -> &'a str {
    named(document.root(), "name")
        .find_map(|node| node.text())
        .unwrap_or_default()
}

fn parts(
    document: &Document,
    polygons: &Polygons,
    warnings: &mut Vec<JobFileWarning>,
) -> Result<Vec<Part>> {
    let lot = pieces(document, "lot");
    require!(
        lot.len() <= MAX_PARTS,
        JobFileError::PartsPastLimit { limit: MAX_PARTS }
    );
    let mut parts = Vec::new();
    for piece in lot {
        let name = piece.attribute("id").unwrap_or("piece");
        parts.push(part(piece, name, polygons, warnings).map_err(|error| error.within(name))?);
    }
    Ok(parts)
}

fn part(
    piece: Node,
    name: &str,
    polygons: &Polygons,
    warnings: &mut Vec<JobFileWarning>,
) -> Result<Part> {
    let quantity = quantity(piece)?;
    let components = Components::of(piece, polygons)?;
    let drawing = match components.with_unmarked_holes() {
        Some(drawing) => {
            warnings.push(JobFileWarning::InnerComponents { part: name.into() });
            drawing
        }
        None => components.drawing()?,
    };
    let mut part = Part::new(name, drawing, quantity, Rotations::ways(1));
    warnings.extend(orientation::apply(piece, &mut part)?);
    Ok(part)
}
