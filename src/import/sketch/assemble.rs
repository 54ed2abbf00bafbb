//! Runs the stages that make a job of a sketch.

use super::containment::Forest;
use super::contents::Sketch;
use super::join::{self, Joined};
use super::layers::{self, Names};
use super::notes::Notes;
use super::{frame, holes, marks, parts};
use crate::geometry::Affine;
use crate::geometry::polygon::NO_BOUNDS;
use crate::import::options::{ImportOptions, Role};
use crate::import::outcome::{Import, Preview};
use crate::import::warning::Warning;
use crate::model::drawing::Curves;
use crate::model::errors::drawing::DrawingError;
use crate::model::job::MAX_COPIES;
use crate::model::{Job, Label, Result, Stroke, Unit, require};
use std::ops::RangeInclusive;

const MAX_OUTLINES: usize = 2 * MAX_COPIES;

/// In millimetres, the longer side of a drawing that needs no second look.
const USUAL_SIZES: RangeInclusive<f64> = 5.0..=25_000.0;
/// A drawing with no unit that is smaller than this is likely to be in inches or metres.
const LEAST_UNITLESS_SIZE: f64 = 15.0;
/// A drawing in a large unit that outgrows any sheet was likely drawn in millimetres.
const LONGEST_SHEET: f64 = 3300.0;

/// `name` is the file's, and is given to parts that carry no text.
pub(crate) fn assemble(sketch: Sketch, name: &str, options: &ImportOptions) -> Result<Import> {
    let import = Assembly::run(&sketch, name, options, Names::Trusted)?;
    // A layer's name is only a hint: it must not leave the drawing with nothing to cut.
    if import.job.parts.is_empty() && layers::names_matter(&sketch) {
        return Assembly::run(&sketch, name, options, Names::Disregarded);
    }
    Ok(import)
}

/// What is not ignored, in job units.
#[derive(Default)]
struct Kept {
    cuts: Vec<Stroke>,
    marks: Vec<Stroke>,
    labels: Vec<Label>,
}

/// One reading of a sketch, and what it has to tell the operator.
struct Assembly<'a> {
    options: &'a ImportOptions,
    /// Millimetres to one of the sketch's units, if that is known.
    unit: Option<f64>,
    notes: Notes,
    preview: Preview,
}

impl<'a> Assembly<'a> {
    fn run(
        sketch: &Sketch,
        name: &str,
        options: &'a ImportOptions,
        names: Names,
    ) -> Result<Import> {
        let mut assembly = Self::new(sketch, options, names);
        let kept = assembly.sort_by_role(sketch)?;
        assembly.check_size(&kept.cuts);
        let shapes = assembly.find_shapes(kept)?;
        let job = Job {
            metric: assembly.unit.is_some(),
            parts: parts::make(shapes, name, options, &mut assembly.notes)?,
            ..Job::default()
        };
        Ok(Import {
            job,
            warnings: assembly.notes.finish(),
            preview: Some(assembly.preview),
            ..Import::default()
        })
    }

    fn new(sketch: &Sketch, options: &'a ImportOptions, names: Names) -> Self {
        let mut notes = Notes::default();
        notes.warn_all(sketch.warnings.iter().cloned());
        let preview = Preview {
            layers: layers::roles(sketch, options, names, &mut notes),
            ..Preview::default()
        };
        Self {
            options,
            unit: options.units.map(Unit::millimetres).or(sketch.unit),
            notes,
            preview,
        }
    }

    fn sort_by_role(&mut self, sketch: &Sketch) -> Result<Kept> {
        let scale = Affine::scale(self.unit.unwrap_or(1.0));
        let mut kept = Kept::default();
        for stroke in &sketch.strokes {
            self.sort_stroke(stroke.transformed(scale), &mut kept)?;
        }
        for label in &sketch.labels {
            if self.preview.layers[&*label.pen.layer] != Role::Ignore {
                kept.labels.push(label.transformed(scale));
            }
        }
        Ok(kept)
    }

    fn sort_stroke(&mut self, stroke: Stroke, kept: &mut Kept) -> Result<()> {
        let layer = &*stroke.pen.layer;
        require!(
            stroke.path.is_sane(),
            DrawingError::WildCoordinateOnLayer {
                layer: layer.into()
            }
        );
        let is_point = stroke.path.steps.is_empty();
        match self.preview.layers[layer] {
            Role::Ignore => self.preview.strokes.push((stroke, Role::Ignore)),
            Role::Cut if !is_point => kept.cuts.push(stroke),
            Role::Cut | Role::Mark => kept.marks.push(stroke),
        }
        Ok(())
    }

    /// Warns of a size that suggests the wrong unit, unless the operator has chosen the unit.
    fn check_size(&mut self, cuts: &[Stroke]) {
        let mut extent = NO_BOUNDS;
        for stroke in cuts {
            extent = extent.union(stroke.path.bounds());
        }
        let size = extent.size().max_side();
        if self.options.units.is_none() && size > 0.0 && is_doubtful(size, self.unit) {
            self.notes.warn(Warning::DoubtfulSize {
                length: extent.width(),
                width: extent.height(),
                metric: self.unit.is_some(),
            });
        }
    }

    /// Everything that is cut or marked for each part, where it is drawn.
    fn find_shapes(&mut self, mut kept: Kept) -> Result<Vec<Curves>> {
        let Joined { loops, open } = self.close_outlines(kept.cuts, &mut kept.marks)?;
        let notes = &mut self.notes;
        let mut forest = Forest::new(loops, self.options.join, notes)?;
        self.preview.has_frame =
            frame::remove(&mut forest, &open, &kept.labels, self.options, notes);

        let shown = &mut self.preview.strokes;
        let mut shapes = holes::classify(forest, notes, shown);
        let loose = marks::Loose {
            open,
            marks: kept.marks,
            labels: kept.labels,
            metric: self.unit.is_some(),
        };
        marks::attach(loose, &mut shapes, notes, shown);
        Ok(shapes.in_drawn_order())
    }

    fn close_outlines(&mut self, cuts: Vec<Stroke>, marks: &mut Vec<Stroke>) -> Result<Joined> {
        let metric = self.unit.is_some();
        let joined = join::outlines(cuts, marks, self.options, metric, &mut self.notes)?;
        let count = joined.loops.len();
        let limit = MAX_OUTLINES;
        require!(
            count <= limit,
            DrawingError::TooManyOutlines { count, limit }
        );
        Ok(joined)
    }
}

fn is_doubtful(size: f64, unit: Option<f64>) -> bool {
    match unit {
        None => size < LEAST_UNITLESS_SIZE,
        Some(unit) => !USUAL_SIZES.contains(&size) || (unit > 1.0 && size > LONGEST_SHEET),
    }
}
