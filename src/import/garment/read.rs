//! Runs the stages that make a job of a garment file.

use super::doubt::PieceDoubt;
use super::drawn::Drawn;
use super::layers::Layer;
use super::materials::Materials;
use super::outcome::{self, Outcome};
use super::pieces::{self, Piece};
use super::quantity::{self, Order, Quantity};
use super::shape::Shape;
use super::sizes::Sizes;
use super::texts::Field;
use super::{grading, preview, rules, units};
use crate::import::dxf::{Expander, File};
use crate::import::outcome::Import;
use crate::import::sketch::Notes;
use crate::import::warning::GarmentWarning;
use crate::model::options::ImportOptions;
use crate::model::project::add_to_material;
use crate::model::reading::Reading;
use crate::model::{Job, Layout, Material, Result};

pub(crate) fn read(file: &File, options: &ImportOptions) -> Result<Import> {
    let pieces = pieces::find(file);
    let sizes = Sizes::choose(file, &pieces, options)?;

    let mut reader = PieceReader::new(file, &pieces, &sizes, options);
    let mut outcomes = reader.read_ordered(&pieces)?;
    let materials = Materials::choose(&pieces, &outcomes, options)?;

    let mut notes = reader.finish(file);
    notes.warn_all(units::warning(file, &outcomes, options));
    notes.warn_all(outcome::faults(&outcomes));
    outcomes.retain(|outcome| materials.takes(outcome.material));
    notes.warn_all(outcome::doubts(&outcomes));
    notes.warn_all(materials.warning());
    notes.warn_all(sizes.warning());
    let mut import = divided(file, &outcomes, &materials, options)?;
    import.preview = Some(preview::make(&pieces, &outcomes, sizes, materials, options));
    import.warnings = notes.finish();
    Ok(import)
}

/// One job, unless the operator wants one for each material.
fn divided(
    file: &File,
    outcomes: &[Outcome],
    materials: &Materials,
    options: &ImportOptions,
) -> Result<Import> {
    let Some(main) = materials
        .main
        .as_ref()
        .filter(|_| materials.names.len() > 1)
    else {
        let name = materials.taken.as_ref().or(materials.main.as_ref());
        return Ok(Import {
            material: name.cloned().unwrap_or_default(),
            ..job(file, outcomes, options).into()
        });
    };
    let mut jobs = vec![Material {
        name: main.clone(),
        ..Material::new(job(file, &[], options), Layout::default())
    }];
    for outcome in outcomes.iter().filter(|outcome| !outcome.parts.is_empty()) {
        let own = job(file, std::slice::from_ref(outcome), options);
        add_to_material(&mut jobs, outcome.material.unwrap_or(main), own)?;
    }
    Ok(Import::of_materials(jobs))
}

fn job(file: &File, outcomes: &[Outcome], options: &ImportOptions) -> Job {
    let style = Field::StyleName.find(&file.entities);
    Job {
        name: style.unwrap_or_default().into(),
        metric: units::unit(file, options).is_some(),
        parts: outcomes.iter().flat_map(|it| it.parts.clone()).collect(),
        ..Job::default()
    }
}

/// Makes parts of one piece after another, and keeps what there is to say about them.
struct PieceReader<'a> {
    options: &'a ImportOptions,
    sizes: &'a Sizes,
    style: &'a str,
    /// Millimetres to one of the file's units.
    unit: f64,
    takes_one_of_each: bool,
    expander: Expander<'a>,
    /// For the sample size when it is only consulted, so that what it skips is not counted.
    sample_expander: Expander<'a>,
    notes: Notes,
}

impl<'a> PieceReader<'a> {
    fn new(file: &'a File, pieces: &[Piece], sizes: &'a Sizes, options: &'a ImportOptions) -> Self {
        Self {
            options,
            sizes,
            style: Field::StyleName.find(&file.entities).unwrap_or_default(),
            unit: units::unit(file, options).unwrap_or(1.0),
            takes_one_of_each: quantity::are_unfilled(pieces),
            expander: Expander::new(file),
            sample_expander: Expander::new(file),
            notes: Notes::default(),
        }
    }

    /// The pieces that some ordered garment has.
    fn read_ordered<'p>(&mut self, pieces: &[Piece<'p>]) -> Result<Vec<Outcome<'p>>> {
        let mut outcomes = Vec::new();
        for piece in pieces {
            if self.sizes.garments_with(piece) > 0 {
                outcomes.push(self.read(piece)?);
            }
        }
        Ok(outcomes)
    }

    /// Blocks that cannot be expanded spoil the whole file. Any other fault leaves out this piece alone.
    fn read<'p>(&mut self, piece: &Piece<'p>) -> Result<Outcome<'p>> {
        let mut outcome = Outcome {
            name: self.sizes.part_name(piece),
            material: piece.material,
            ..Outcome::default()
        };
        let mut drawn = Drawn::expand(piece.block, &mut self.expander, self.unit)?;
        if let Some(block) = piece.sample {
            let sample = Drawn::expand(block, &mut self.sample_expander, self.unit)?;
            outcome.doubts = grading::complete(&mut drawn, &sample);
        }
        let boundary = drawn
            .on(Layer::Boundary)
            .filter(|stroke| stroke.path.is_sane());
        let boundary = boundary.cloned().collect();
        if let Err(fault) = self.make_parts(piece, drawn, &mut outcome) {
            outcome.fault = Some(fault);
            outcome.left_out = boundary;
            outcome.doubts.clear();
        }
        Ok(outcome)
    }

    fn make_parts(&mut self, piece: &Piece, drawn: Drawn, outcome: &mut Outcome) -> Result<()> {
        if drawn.line_on(Layer::GrainLine).is_none() {
            outcome.doubts.push(PieceDoubt::NoGrainLine);
        }
        let shape = Shape::of(drawn, self.options, &mut self.notes)?;
        if shape.had_gaps {
            outcome.doubts.push(PieceDoubt::GapsClosed);
        }
        let quantity = self.quantity(piece)?;
        let order = Order {
            piece,
            name: &outcome.name,
            style: self.style,
            hands: quantity.hands(self.options),
            garments: self.sizes.garments_with(piece),
        };
        let is_mirrored_only = order.hands.drawn == 0 && order.hands.mirrored > 0;
        outcome.parts = order.parts(&shape)?;
        outcome.doubts.extend(quantity.doubt(&shape, self.options));
        if !self.options.reads(Reading::IgnorePieceRules) {
            outcome
                .doubts
                .extend(rules::apply(piece, &mut outcome.parts));
        }
        let first = if is_mirrored_only {
            shape.flipped()
        } else {
            shape
        };
        outcome.left_out = first.left_out;
        Ok(())
    }

    fn quantity(&self, piece: &Piece) -> Result<Quantity> {
        if self.takes_one_of_each {
            Ok(Quantity::ONE)
        } else {
            Quantity::of(piece)
        }
    }

    /// Adds what there is to say of the whole file.
    fn finish(mut self, file: &File) -> Notes {
        if !pieces::is_titled(file) {
            self.notes.warn(GarmentWarning::KnownByLayers.into());
        }
        if self.takes_one_of_each {
            self.notes.warn(GarmentWarning::QuantitiesUnfilled.into());
        }
        self.notes.warn_all(self.expander.warnings());
        self.notes
    }
}
