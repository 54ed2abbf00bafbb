//! Makes a sketch of a whole file: its model space, seen square on.

use super::entity::Entity;
use super::expand::{Expander, MAX_WARNINGS};
use super::file::File;
use super::space::Axes;
use super::units;
use crate::import::sketch::Sketch;
use crate::import::warning::{ReaderWarning, Skipped, Warning};
use crate::model::Result;

pub(crate) fn sketch(file: &File) -> Result<Sketch> {
    let mut sketch = model_or_paper(file)?;
    let guess = units::guess(&file.header, size(&sketch));
    let doubts = file
        .doubtful_names()
        .take(MAX_WARNINGS)
        .chain(guess.warning);
    sketch.warnings.extend(doubts.map(Warning::from));
    sketch.unit = guess.unit;
    Ok(sketch)
}

/// Model space, or paper space if that is all there is.
fn model_or_paper(file: &File) -> Result<Sketch> {
    let (paper, model): (Vec<_>, Vec<_>) = file
        .entities
        .iter()
        .partition(|entity| entity.in_paper_space);
    let mut view = View::square_on(file, &model)?;
    if view.expander.is_empty() && !paper.is_empty() {
        view.expander.add_all(&paper)?;
        view.warnings.push(Warning::PaperSpaceRead);
    } else {
        for _ in paper {
            view.expander.skip(Skipped::InPaperSpace);
        }
    }
    Ok(view.into_sketch(file))
}

/// Entities, as they are seen from one side.
struct View<'a> {
    expander: Expander<'a>,
    warnings: Vec<Warning>,
}

impl<'a> View<'a> {
    fn square_on(file: &'a File, entities: &[&Entity]) -> Result<Self> {
        let from_above = Self::new(file, entities, Axes::WORLD)?;
        let Some(front) = from_above.expander.survey().tilted_front() else {
            return Ok(from_above);
        };
        drop(from_above);
        let mut view = Self::new(file, entities, Axes::facing(front).transposed())?;
        let normal = [front.x, front.y, front.z];
        view.warnings
            .push(ReaderWarning::TiltedPlane { normal }.into());
        Ok(view)
    }

    fn new(file: &'a File, entities: &[&Entity], to_view: Axes) -> Result<Self> {
        let mut expander = Expander::for_drawing(file, to_view);
        expander.add_all(entities)?;
        let warnings = Vec::new();
        Ok(Self { expander, warnings })
    }

    /// Limits are in the xy plane of model space, so they hold for no other view.
    fn into_sketch(mut self, file: &File) -> Sketch {
        let page = file.header.page().filter(|_| self.warnings.is_empty());
        self.warnings.extend(self.expander.warnings());
        Sketch {
            page,
            warnings: self.warnings,
            ..self.expander.into_sketch()
        }
    }
}

/// The longer side of all that is drawn.
fn size(sketch: &Sketch) -> f64 {
    let strokes = sketch
        .strokes
        .iter()
        .chain(&sketch.dashed)
        .chain(&sketch.fills);
    let curves = strokes.filter(|stroke| !stroke.path.steps.is_empty());
    let bounds = curves.map(|stroke| stroke.path.bounds());
    let extent = bounds.reduce(|all, one| all.union(one));
    extent.unwrap_or_default().size().max_side()
}
