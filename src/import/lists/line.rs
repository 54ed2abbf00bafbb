//! What one row of an order asks for.

use super::finding::Finder;
use super::list::Entry;
use crate::files;
use crate::import::formats::DRAWING_EXTENSIONS;
use crate::model::columns::Field;
use crate::model::errors::list::ListError;
use crate::model::shapes::PlainShape;
use crate::model::{Error, Mirror, Part, Result, Rotations, require};
use std::path::PathBuf;

/// A stated area may differ from the shape's by this share, for its rounding.
pub(super) const AREA_SLACK: f64 = 0.02;

pub(super) enum Wanted {
    File {
        path: PathBuf,
        piece: Option<String>,
    },
    Shape(PlainShape),
}

pub(super) struct Line {
    /// As a spreadsheet numbers it.
    pub row: usize,
    pub wanted: Wanted,
    pub quantity: usize,
    pub material: String,
    pub name: Option<String>,
    /// Only in a parts list that offcut wrote: another's may be in any unit, or of all the copies.
    pub area: Option<f64>,
    rotations: Option<Rotations>,
    mirror: Option<Mirror>,
    priority: Option<i64>,
}

/// What the header says of all the rows.
#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub has_quantities: bool,
    pub is_parts_list: bool,
}

impl Line {
    pub fn of(entry: &Entry, kind: Kind, finder: &mut Finder) -> Result<Self> {
        entry.require_aligned()?;
        let quantity = entry.count(Field::Quantity)?;
        let column = Field::Quantity.name();
        require!(
            quantity.is_some() || !kind.has_quantities,
            ListError::Missing { column }
        );
        let area = kind.is_parts_list.then(|| entry.amount(Field::Area));
        Ok(Self {
            row: entry.row.number,
            wanted: wanted(entry, finder)?,
            quantity: quantity.unwrap_or(1),
            material: entry.material()?,
            name: entry.text(Field::Name)?,
            area: area.transpose()?.flatten(),
            rotations: rotations(entry)?,
            mirror: mirror(entry)?,
            priority: entry.whole(Field::Priority)?,
        })
    }

    pub fn set_rules(&self, part: &mut Part) {
        if let Some(rotations) = &self.rotations {
            part.set_own_rotations(rotations.clone());
        }
        part.mirror = self.mirror.unwrap_or(part.mirror);
        if let Some(priority) = self.priority {
            part.priority = priority.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        }
    }

    pub fn has_area_of(&self, part: &Part) -> bool {
        let area = part.drawing.area;
        self.area
            .is_none_or(|stated| (stated - area).abs() <= AREA_SLACK * area)
    }
}

/// A file comes before measures. With neither, the name may be a file's.
fn wanted(entry: &Entry, finder: &mut Finder) -> Result<Wanted> {
    let piece = entry.text(Field::Piece)?;
    if let Some(file) = entry.text(Field::File)? {
        let path = finder.find(&file)?;
        return Ok(Wanted::File { path, piece });
    }
    let name = entry.text(Field::Name)?.unwrap_or_default();
    let shape = shape(entry)?;
    // A list with no column of files may give its drawings' measures too, for the reader.
    let may_be_file = shape.is_none() || !entry.has_column(Field::File);
    match (may_be_file.then(|| finder.find(&name)), shape) {
        (Some(Ok(path)), _) => Ok(Wanted::File { path, piece }),
        (_, Some(shape)) if !(may_be_file && names_a_drawing(&name)) => Ok(Wanted::Shape(shape)),
        (Some(Err(error)), _)
            if !name.is_empty() && (names_a_drawing(&name) || !entry.has_column(Field::File)) =>
        {
            Err(error)
        }
        _ => Err(ListError::NoShape.into()),
    }
}

pub(super) fn names_a_drawing(name: &str) -> bool {
    let extension = files::extension(name.as_ref());
    DRAWING_EXTENSIONS.contains(&extension.as_str())
}

fn shape(entry: &Entry) -> Result<Option<PlainShape>> {
    let given = |field| Ok::<_, Error>(entry.length(field)?.filter(|&it| it != 0.0));
    let hole = given(Field::Hole)?;
    if let Some(diameter) = given(Field::Diameter)? {
        let hole = hole.unwrap_or(0.0);
        return Ok(Some(PlainShape::Disc { diameter, hole }));
    }
    let missing = |field: Field| ListError::Missing {
        column: field.name(),
    };
    match (given(Field::Length)?, given(Field::Width)?) {
        (None, None) => Ok(None),
        (Some(_), None) => Err(missing(Field::Width).into()),
        (None, Some(_)) => Err(missing(Field::Length).into()),
        (Some(length), Some(width)) => {
            require!(
                hole.is_none(),
                entry.bad(Field::Hole, "possible in a rectangle; that needs a drawing")
            );
            let radius = given(Field::Radius)?.unwrap_or(0.0);
            Ok(Some(PlainShape::Rectangle {
                length,
                width,
                radius,
            }))
        }
    }
}

fn rotations(entry: &Entry) -> Result<Option<Rotations>> {
    let Some(text) = entry.text(Field::Rotations)? else {
        return Ok(None);
    };
    let words = text
        .to_lowercase()
        .replace('°', "")
        .replace(['/', '|'], ";");
    Ok(Some(match words.replace(['-', ' '], "").as_str() {
        "any" | "anyangle" | "all" => Rotations::Free,
        "none" | "fixed" | "oneway" => Rotations::ways(1),
        "twoway" => Rotations::ways(2),
        "fourway" => Rotations::ways(4),
        _ => Rotations::parse(&words).map_err(|error| error.within(Field::Rotations.name()))?,
    }))
}

fn mirror(entry: &Entry) -> Result<Option<Mirror>> {
    let Some(text) = entry.text(Field::Flipping)? else {
        return Ok(None);
    };
    Ok(Some(match text.to_lowercase().as_str() {
        "never" | "no" | "false" => Mirror::Never,
        "allowed" | "yes" | "true" => Mirror::Allowed,
        "pairs" | "pair" => Mirror::Pairs,
        _ => return Err(entry.bad(Field::Flipping, "never, allowed or pairs").into()),
    }))
}
