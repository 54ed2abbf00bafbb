//! From loose curves to parts: joining, holes by containment, marks, frames and equal shapes.

mod congruent;
mod containment;
mod frame;
pub(crate) mod join;
mod junctions;
mod nodes;

use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::{Affine, Pos, Rect};
use crate::import::options::ImportOptions;
use crate::import::outcome::{Import, Preview};
use crate::import::warning::{Finding, Oddity, OddityKind, Warning};
use crate::model::job::{MAX_COPIES, MAX_PARTS};
use crate::model::{Drawing, Job, Label, Part, Result, Rotations, Stroke, Unit, ensure};
use containment::Forest;
use std::collections::BTreeMap;

pub(crate) const MAX_SEGMENTS: usize = 1_000_000;
/// Of one kind of warning, so many are given one by one.
const LISTED: usize = 20;

// SHIM: use import::options::Role
pub(crate) use crate::import::options::Role;

/// A drawing's visible contents, in its own numbers.
#[derive(Clone, Default)]
pub(crate) struct Sketch {
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// Millimetres to one of its units, if it says.
    pub unit: Option<f64>,
    pub warnings: Vec<Warning>,
}

/// Warnings that name places, which they give in job units.
pub(crate) struct Notes {
    pub warnings: Vec<Warning>,
    pub metric: bool,
    counts: BTreeMap<OddityKind, usize>,
}
impl Notes {
    pub fn new(warnings: Vec<Warning>, metric: bool) -> Self {
        Self {
            warnings,
            metric,
            counts: BTreeMap::new(),
        }
    }

    pub fn at(&mut self, at: Pos, oddity: Oddity) {
        self.lazily(oddity.kind(), at, || oddity);
    }

    pub fn lazily(&mut self, kind: OddityKind, at: Pos, oddity: impl FnOnce() -> Oddity) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= LISTED {
            self.warnings.push(Warning::Odd {
                oddity: oddity(),
                at,
            });
        }
    }

    pub fn finish(mut self) -> Vec<Finding> {
        for (kind, count) in self.counts {
            if count > LISTED {
                self.warnings.push(Warning::MoreOddities {
                    count: count - LISTED,
                    kind,
                });
            }
        }
        self.warnings.into_iter().map(Finding::from).collect()
    }
}

fn usual_role(layer: &str) -> Role {
    let layer = layer.to_uppercase();
    let marking = |word: &str| {
        [
            "BEND", "BENDS", "FOLD", "FOLDS", "MARK", "MARKS", "MARKING", "DASHED",
        ]
        .contains(&word)
            || ["ENGRAV", "ETCH", "SCORE", "BENDLINE"]
                .iter()
                .any(|stem| word.starts_with(stem))
    };
    match layer.as_str() {
        "STOCK" | "DEFPOINTS" => Role::Ignore,
        // Beside stroked outlines, what an SVG only fills is engraving.
        _ if layer.starts_with('#') && layer.ends_with(" FILL") => Role::Mark,
        _ if layer.split(|c: char| !c.is_alphabetic()).any(marking) => Role::Mark,
        _ => Role::Cut,
    }
}

fn roles(
    sketch: &Sketch,
    options: &ImportOptions,
    trust_names: bool,
    warnings: &mut Vec<Warning>,
) -> BTreeMap<String, Role> {
    let drawn: std::collections::BTreeSet<&str> = sketch
        .strokes
        .iter()
        .map(|stroke| &*stroke.pen.layer)
        .collect();

    let mut roles = BTreeMap::new();
    for layer in drawn
        .iter()
        .copied()
        .chain(sketch.labels.iter().map(|label| &*label.pen.layer))
    {
        roles.entry(layer.to_string()).or_insert_with(|| {
            let usual = if trust_names && !(options.in_place && layer == "STOCK") {
                usual_role(layer)
            } else {
                Role::Cut
            };
            options.chosen_role(layer).unwrap_or_else(|| {
                warnings.extend((usual == Role::Ignore).then(|| Warning::LayerLeftOut {
                    layer: layer.into(),
                }));
                usual
            })
        });
    }
    let unknown = options.roles.keys().filter(|name| {
        !roles
            .keys()
            .any(|layer| layer.to_lowercase() == name.to_lowercase())
    });
    warnings.extend(unknown.map(|name| Warning::UnknownLayer {
        layer: name.clone(),
    }));
    roles
}

fn size_warning(extent: Rect, unit: Option<f64>) -> Option<Warning> {
    let size = extent.size().max_side();
    let doubtful = match unit {
        None => size < 15.0,
        Some(unit) => !(5.0..=25_000.0).contains(&size) || (unit > 1.0 && size > 3300.0),
    };
    (doubtful && size > 0.0).then(|| Warning::DoubtfulSize {
        length: extent.width(),
        width: extent.height(),
        metric: unit.is_some(),
    })
}

/// `name` is the file's, and is given to parts that carry no text.
pub(crate) fn assemble(sketch: Sketch, name: &str, options: &ImportOptions) -> Result<Import> {
    // A layer's name is only a hint: it must not leave the drawing with nothing to cut.
    let hinted = sketch
        .strokes
        .iter()
        .map(|stroke| &stroke.pen.layer)
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .any(|layer| usual_role(layer) != Role::Cut);
    let spare = hinted.then(|| sketch.clone());
    let import = assemble_by_roles(sketch, name, options, true)?;
    spare
        .filter(|_| import.job.parts.is_empty())
        .map_or(Ok(import), |sketch| {
            assemble_by_roles(sketch, name, options, false)
        })
}

fn assemble_by_roles(
    mut sketch: Sketch,
    name: &str,
    options: &ImportOptions,
    trust_names: bool,
) -> Result<Import> {
    let unit = options.units.map(Unit::millimetres).or(sketch.unit);
    let scale = Affine::scale(unit.unwrap_or(1.0));
    let mut notes = Notes::new(std::mem::take(&mut sketch.warnings), unit.is_some());
    let mut preview = Preview {
        layers: roles(&sketch, options, trust_names, &mut notes.warnings),
        ..Preview::default()
    };
    let (mut cuts, mut marks) = (Vec::new(), Vec::new());
    for stroke in sketch
        .strokes
        .iter()
        .map(|stroke| stroke.transformed(scale))
    {
        ensure!(
            stroke.path.is_sane(),
            "a coordinate on layer {} is not a finite number below 10^12",
            stroke.pen.layer
        );
        match preview.layers[&*stroke.pen.layer] {
            Role::Ignore => preview.strokes.push((stroke, Role::Ignore)),
            Role::Cut if !stroke.path.steps.is_empty() => cuts.push(stroke),
            Role::Cut | Role::Mark => marks.push(stroke),
        }
    }
    let kept = |label: &&Label| preview.layers[&*label.pen.layer] != Role::Ignore;
    let labels: Vec<Label> = sketch
        .labels
        .iter()
        .filter(kept)
        .map(|label| label.transformed(scale))
        .collect();
    let extent = cuts.iter().fold(NO_BOUNDS, |bounds, stroke| {
        bounds.union(stroke.path.bounds())
    });
    notes
        .warnings
        .extend(size_warning(extent, unit).filter(|_| options.units.is_none()));

    let mut joined = join::join(cuts, options.join, &mut notes)?;
    junctions::close(&mut joined, &mut marks, options.join.max(1e-9), &mut notes)?;
    ensure!(
        joined.loops.len() <= 2 * MAX_COPIES,
        "{} closed outlines; the limit is {}",
        joined.loops.len(),
        2 * MAX_COPIES
    );
    let mut forest = Forest::new(joined.loops, options.join, &mut notes)?;
    preview.has_frame = frame::remove(&mut forest, &joined.open, &labels, options, &mut notes);
    let found = forest.into_parts(joined.open, marks, labels, &mut notes, &mut preview.strokes);

    let distinct = if options.in_place {
        found.into_iter().map(|curves| (curves, 1)).collect()
    } else {
        congruent::count_equal(found)
    };
    ensure!(
        distinct.len() <= MAX_PARTS,
        "{} different parts; the limit is {MAX_PARTS}",
        distinct.len()
    );
    let (mut job, single) = (
        Job {
            metric: unit.is_some(),
            ..Job::default()
        },
        distinct.len() == 1,
    );
    for (curves, quantity) in distinct {
        let corner = curves.outer.path.bounds().origin();
        let text = curves
            .labels
            .iter()
            .map(|label| label.text.trim())
            .find(|text| !text.is_empty())
            .map(String::from);
        let name = text.unwrap_or_else(|| {
            if single {
                name.into()
            } else {
                format!("{name} {}", job.parts.len() + 1)
            }
        });
        let shift = if options.in_place {
            Affine::IDENTITY
        } else {
            Affine::translate(-corner.to_vec2())
        };
        match Drawing::new(curves.transformed(shift)) {
            Ok(drawing) => job
                .parts
                .push(Part::new(name, drawing, quantity, Rotations::ways(4))),
            Err(cause) => {
                let at = crate::model::drawing::crossing_in(&curves).unwrap_or(corner);
                let layer = curves.outer.pen.layer.clone();
                let oddity = if cause.to_string().contains("crosses") {
                    Oddity::CrossesItself { layer }
                } else {
                    Oddity::Unusable { layer, cause }
                };
                notes.at(at, oddity);
            }
        }
    }
    Ok(Import {
        job,
        warnings: notes.finish(),
        preview: Some(preview),
        ..Import::default()
    })
}
