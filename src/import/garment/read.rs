//! Runs the stages that make a job of a garment file.

use super::materials::{Materials, PartOfMaterial};
use super::pieces::{self, Piece};
use super::preview;
use super::quantity::{self, Quantity};
use super::shape::{self, Drawn};
use super::sizes::Sizes;
use super::texts::Field;
use crate::import::dxf::{Expander, File};
use crate::import::options::ImportOptions;
use crate::import::outcome::Import;
use crate::import::sketch::Notes;
use crate::import::warning::Warning;
use crate::model::{Job, Part, Result, Unit};

pub(crate) fn read(file: &File, options: &ImportOptions) -> Result<Import> {
    let pieces = pieces::find(file);
    let sizes = Sizes::choose(file, &pieces, options)?;

    let mut reader = PieceReader::new(file, &sizes, options);
    let of_all_materials = reader.read_ordered(&pieces)?;
    let materials = Materials::choose(&pieces, &of_all_materials, options)?;
    let parts = materials.select(of_all_materials);

    let mut notes = reader.notes;
    notes.warn_all(materials.warning());
    notes.warn_all(sizes.warning());
    notes.warn_all(reader.expander.warnings());
    Ok(Import {
        preview: Some(preview::make(&pieces, &parts, sizes, materials, options)),
        job: job(file, parts, options),
        warnings: notes.finish(),
        ..Import::default()
    })
}

fn job(file: &File, parts: Vec<Part>, options: &ImportOptions) -> Job {
    let style = Field::StyleName.find(&file.entities);
    Job {
        name: style.unwrap_or_default().into(),
        metric: unit(file, options).is_some(),
        parts,
        ..Job::default()
    }
}

/// Millimetres to one of the file's units: by the operator, the style's text or the DXF header, in that order.
fn unit(file: &File, options: &ImportOptions) -> Option<f64> {
    let named = options.units.or(stated_unit(file));
    named.map(Unit::millimetres).or(file.unit())
}

fn stated_unit(file: &File) -> Option<Unit> {
    match Field::Units.find(&file.entities)?.to_uppercase().as_str() {
        "METRIC" => Some(Unit::Mm),
        "ENGLISH" => Some(Unit::In),
        _ => None,
    }
}

/// Makes parts of one piece after another, and keeps what there is to say about them.
struct PieceReader<'a> {
    options: &'a ImportOptions,
    sizes: &'a Sizes,
    /// Millimetres to one of the file's units.
    unit: f64,
    expander: Expander<'a>,
    notes: Notes,
}

impl<'a> PieceReader<'a> {
    fn new(file: &'a File, sizes: &'a Sizes, options: &'a ImportOptions) -> Self {
        Self {
            options,
            sizes,
            unit: unit(file, options).unwrap_or(1.0),
            expander: Expander::new(file),
            notes: Notes::default(),
        }
    }

    /// The parts of the pieces that some ordered garment has.
    fn read_ordered<'p>(&mut self, pieces: &[Piece<'p>]) -> Result<Vec<PartOfMaterial<'p>>> {
        let mut found = Vec::new();
        for piece in pieces {
            if self.sizes.garments_with(piece) == 0 {
                continue;
            }
            let material = piece.material;
            for part in self.read(piece)? {
                found.push(PartOfMaterial { part, material });
            }
        }
        Ok(found)
    }

    /// Blocks that cannot be expanded spoil the whole file. Any other fault leaves out this piece alone.
    fn read(&mut self, piece: &Piece) -> Result<Vec<Part>> {
        let drawn = Drawn::expand(piece, &mut self.expander, self.unit)?;
        match self.parts(piece, drawn) {
            Ok(parts) => Ok(parts),
            Err(cause) => {
                let piece = self.sizes.part_name(piece);
                self.notes.warn(Warning::PieceLeftOut { piece, cause });
                Ok(Vec::new())
            }
        }
    }

    fn parts(&mut self, piece: &Piece, drawn: Drawn) -> Result<Vec<Part>> {
        let curves = shape::curves(piece, drawn, self.options, &mut self.notes)?;
        let quantity = Quantity::parse(piece.quantity)?.times(self.sizes.garments_with(piece));
        quantity::parts(&self.sizes.part_name(piece), &curves, quantity)
    }
}
