//! Runs the stages that make a job of a sketch.

use super::containment::Forest;
use super::contents::Sketch;
use super::fills::Fills;
use super::join::{self, Joined};
use super::layers::{self, Names};
use super::notes::Notes;
use super::{dashed, etching, frame, holes, marks, parts, seams};
use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::{Affine, Rect};
use crate::import::alternative::Alternative;
use crate::import::outcome::{Import, Preview};
use crate::import::warning::Warning;
use crate::model::drawing::Curves;
use crate::model::errors::drawing::DrawingError;
use crate::model::job::MAX_COPIES;
use crate::model::options::{ImportOptions, Role};
use crate::model::reading::Reading;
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
    // A layer's name or a line type is only a hint: it must not leave the drawing with nothing to cut.
    if import.job.parts.is_empty() && layers::names_matter(&sketch, options) {
        return Assembly::run(&sketch, name, options, Names::Disregarded);
    }
    Ok(import)
}

/// What is not ignored, in job units.
#[derive(Default)]
struct Kept {
    cuts: Vec<Stroke>,
    marks: Vec<Stroke>,
    /// These and the fills are on layers that are cut, and are yet to be judged.
    dashed: Vec<Stroke>,
    fills: Vec<Stroke>,
    labels: Vec<Label>,
    page: Option<Rect>,
}

#[derive(Clone, Copy)]
enum Style {
    Solid,
    Dashed,
    Filled,
}

/// One reading of a sketch, and what it has to tell the operator.
struct Assembly<'a> {
    options: &'a ImportOptions,
    /// Millimetres to one of the sketch's units, if that is known.
    unit: Option<f64>,
    names: Names,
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
        assembly.check_size(&kept);
        let shapes = assembly.find_shapes(kept)?;
        let shown = &mut assembly.preview.strokes;
        let parts = parts::make(shapes, name, options, &mut assembly.notes, shown)?;
        layers::settle(&mut assembly.preview, options);
        let job = Job {
            metric: assembly.unit.is_some(),
            parts,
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
        let is_open = |warning: &&Warning| options.units.is_none() || !doubts_unit(warning);
        notes.warn_all(sketch.warnings.iter().filter(is_open).cloned());
        let preview = Preview {
            layers: layers::roles(sketch, options, names, &mut notes),
            ..Preview::default()
        };
        Self {
            options,
            unit: options.units.map(Unit::millimetres).or(sketch.unit),
            names,
            notes,
            preview,
        }
    }

    fn sort_by_role(&mut self, sketch: &Sketch) -> Result<Kept> {
        let scale = Affine::scale(self.unit.unwrap_or(1.0));
        let mut kept = Kept {
            page: sketch.page.map(|page| scale.transform_rect_bbox(page)),
            ..Kept::default()
        };
        for (strokes, style) in [
            (&sketch.strokes, Style::Solid),
            (&sketch.dashed, Style::Dashed),
            (&sketch.fills, Style::Filled),
        ] {
            for stroke in strokes {
                self.sort_stroke(stroke.transformed(scale), style, &mut kept)?;
            }
        }
        let lines = std::mem::take(&mut kept.dashed);
        dashed::sort(
            lines,
            &mut kept.cuts,
            &mut kept.marks,
            self.options.join,
            &mut self.notes,
        );
        for label in &sketch.labels {
            if self.preview.layers[&*label.pen.layer] != Role::Ignore {
                kept.labels.push(label.transformed(scale));
            }
        }
        Ok(kept)
    }

    fn sort_stroke(&mut self, stroke: Stroke, style: Style, kept: &mut Kept) -> Result<()> {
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
            Role::Cut if !is_point => match self.style_on(layer, style) {
                Style::Solid => kept.cuts.push(stroke),
                Style::Dashed => kept.dashed.push(stroke),
                Style::Filled => kept.fills.push(stroke),
            },
            Role::Cut | Role::Mark => kept.marks.push(stroke),
        }
        Ok(())
    }

    /// What is to be cut whatever its style counts as solid.
    fn style_on(&self, layer: &str, style: Style) -> Style {
        let cuts_dashes =
            self.names == Names::Disregarded || self.options.reads(Reading::CutDashedLines);
        match style {
            Style::Dashed if cuts_dashes => Style::Solid,
            Style::Dashed | Style::Filled if self.options.chosen_role(layer).is_some() => {
                Style::Solid
            }
            _ => style,
        }
    }

    /// Warns of a size that suggests the wrong unit, unless the operator has chosen the unit.
    fn check_size(&mut self, kept: &Kept) {
        let mut extent = NO_BOUNDS;
        for stroke in kept.cuts.iter().chain(&kept.fills) {
            extent = extent.union(stroke.path.bounds());
        }
        let size = extent.size().max_side();
        if self.options.units.is_none() && size > 0.0 && is_doubtful(size, self.unit) {
            self.notes.warn(Warning::DoubtfulSize {
                length: extent.width(),
                width: extent.height(),
                metric: self.unit.is_some(),
                likely: likely_unit(size, self.unit),
            });
        }
    }

    /// Everything that is cut or marked for each part, where it is drawn.
    fn find_shapes(&mut self, mut kept: Kept) -> Result<Vec<Curves>> {
        let Joined { loops, open } =
            self.close_outlines(std::mem::take(&mut kept.cuts), &mut kept.marks)?;
        let mut forest = Forest::new(loops, self.options.join, &mut self.notes)?;
        let setting = frame::Setting {
            open: &open,
            labels: &kept.labels,
            page: kept.page,
            has_fills: !kept.fills.is_empty(),
        };
        self.preview.has_frame =
            frame::remove(&mut forest, &setting, self.options, &mut self.notes);
        // Every hole in stock must stay clear.
        if !self.options.in_place {
            kept.marks
                .extend(etching::take(&mut forest, self.options, &mut self.notes));
            kept.marks
                .extend(seams::take(&mut forest, self.options, &mut self.notes));
        }
        let forest = self.add_fills(forest, &mut kept)?;
        self.leave_out(forest.dropped().cloned());

        let notes = &mut self.notes;
        let mut shapes = holes::classify(forest, notes);
        let loose = marks::Loose {
            open,
            marks: kept.marks,
            labels: kept.labels,
            metric: self.unit.is_some(),
        };
        marks::attach(
            loose,
            &mut shapes,
            self.options,
            notes,
            &mut self.preview.strokes,
        );
        Ok(shapes.in_drawn_order())
    }

    fn add_fills(&mut self, stroked: Forest, kept: &mut Kept) -> Result<Forest> {
        let mut fills = Fills::sort(std::mem::take(&mut kept.fills), &stroked, self.options)?;
        self.preview.has_frame |=
            fills.drop_background(kept.page, self.options.frame, &mut self.notes);
        let forest = fills.plant(stroked, &mut self.notes)?;
        kept.marks.extend(fills.marks);
        self.leave_out(fills.dropped.into_iter());
        Ok(forest)
    }

    fn leave_out(&mut self, strokes: impl Iterator<Item = Stroke>) {
        self.preview
            .strokes
            .extend(strokes.map(|stroke| (stroke, Role::Ignore)));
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

fn doubts_unit(warning: &Warning) -> bool {
    matches!(warning.alternative(), Some(Alternative::Units(_)))
}

/// For a drawing of a doubtful size: the first other unit in which it would have a usual one.
fn likely_unit(size: f64, unit: Option<f64>) -> Option<Unit> {
    let taken = unit.unwrap_or(1.0);
    let usual = LEAST_UNITLESS_SIZE..=LONGEST_SHEET;
    let mut units = [Unit::Mm, Unit::In, Unit::M].into_iter();
    units.find(|other| usual.contains(&(size / taken * other.millimetres())))
}

fn is_doubtful(size: f64, unit: Option<f64>) -> bool {
    match unit {
        None => size < LEAST_UNITLESS_SIZE,
        Some(unit) => !USUAL_SIZES.contains(&size) || (unit > 1.0 && size > LONGEST_SHEET),
    }
}
