//! Parts, as a program makes them and reads them back.

use super::choices::Mirror;
use super::contour::Contour;
use crate::model::drawing::Curves;
use crate::model::{self, Drawing, Pen, Result, Rotations, Stroke};

const MARK_LAYER: &str = "MARK";

/// How a part may lie, and how many are wanted. What is not set stays as it is.
///
/// A new [`Part`] is wanted once, turns freely, and is never turned over.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Rules {
    quantity: Option<usize>,
    rotations: Option<Rotations>,
    tilt: Option<f64>,
    mirror: Option<Mirror>,
    priority: Option<i32>,
    buffer: Option<f64>,
    per_garment: Option<usize>,
}

impl Rules {
    /// Rules that change nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many copies are wanted.
    pub fn quantity(mut self, copies: usize) -> Self {
        self.quantity = Some(copies);
        self
    }

    /// The only angles at which it may lie, in degrees counter-clockwise from its drawing. A grain allows `[0.0, 180.0]`.
    pub fn angles(mut self, degrees: impl IntoIterator<Item = f64>) -> Self {
        self.rotations = Some(Rotations::Listed(degrees.into_iter().collect()));
        self
    }

    /// It may lie at any angle.
    pub fn any_angle(mut self) -> Self {
        self.rotations = Some(Rotations::Free);
        self
    }

    /// The degrees by which it may lean from one of its [`angles`](Self::angles), up to 45.
    pub fn tilt(mut self, degrees: f64) -> Self {
        self.tilt = Some(degrees);
        self
    }

    /// Whether copies may be turned over.
    pub fn mirror(mut self, mirror: Mirror) -> Self {
        self.mirror = Some(mirror);
        self
    }

    /// When stock runs out, parts with a higher priority are placed first. The usual one is 0.
    pub fn priority(mut self, level: i32) -> Self {
        self.priority = Some(level);
        self
    }

    /// Room that is kept clear all round it, on top of the job's spacing and margin.
    pub fn buffer(mut self, width: f64) -> Self {
        self.buffer = Some(width);
        self
    }

    /// Makes it a piece of a garment, which has so many copies of it.
    pub fn per_garment(mut self, copies: usize) -> Self {
        self.per_garment = Some(copies);
        self
    }

    pub(super) fn apply(&self, part: &mut model::Part) -> Result<()> {
        if let Some(rotations) = &self.rotations {
            part.set_own_rotations(rotations.clone());
        }
        part.quantity = self.quantity.unwrap_or(part.quantity);
        part.tilt = self.tilt.unwrap_or(part.tilt);
        part.mirror = self.mirror.map_or(part.mirror, Mirror::inner);
        part.priority = self.priority.unwrap_or(part.priority);
        part.buffer = self.buffer.unwrap_or(part.buffer);
        if let Some(copies) = self.per_garment {
            part.as_piece().per_garment = Some(copies.max(1));
        }
        part.validate_rules()
    }
}

/// A part that is drawn in code. [`Job::add_part`](crate::Job::add_part) checks it.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Part {
    name: String,
    curves: Curves,
    rules: Rules,
}

impl Part {
    /// The outline must not cross itself.
    pub fn new(name: impl Into<String>, outline: Contour) -> Self {
        Self {
            name: name.into(),
            curves: Curves::new(outline.into_cut()),
            rules: Rules::new(),
        }
    }

    /// Adds a hole, which must lie inside the outline and clear of the others. Smaller parts may be nested in it.
    pub fn hole(mut self, hole: Contour) -> Self {
        self.curves.holes.push(hole.into_cut());
        self
    }

    /// Adds a line or a dot that is marked on the part, and not cut.
    pub fn mark(mut self, mark: Contour) -> Self {
        self.curves.marks.push(Stroke {
            path: mark.into_path(),
            pen: Pen::on(MARK_LAYER),
        });
        self
    }

    /// Sets its quantity and how it may lie.
    pub fn rules(mut self, rules: Rules) -> Self {
        self.rules = rules;
        self
    }

    pub(super) fn build(self) -> Result<model::Part> {
        let name = self.name;
        let drawing = Drawing::new(self.curves)
            .map_err(|error| error.within(format_args!("part “{name}”")))?;
        let mut part = model::Part::new(name, drawing, 1, Rotations::Free);
        self.rules.apply(&mut part)?;
        Ok(part)
    }
}

/// What a job knows of one of its parts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartInfo<'a> {
    /// As its file or its maker gave it.
    pub name: &'a str,
    /// How many copies are wanted.
    pub quantity: usize,
    /// Of one copy, less its holes.
    pub area: f64,
    /// Of one copy's outline, holes and slits.
    pub cut_length: f64,
    /// Of its box as it is drawn: along x, and along y.
    pub size: [f64; 2],
}

impl<'a> PartInfo<'a> {
    pub(super) fn of(part: &'a model::Part) -> Self {
        let drawing = &part.drawing;
        Self {
            name: &part.name,
            quantity: part.quantity,
            area: drawing.area,
            cut_length: drawing.cut_length(),
            size: [drawing.bounds.width(), drawing.bounds.height()],
        }
    }
}
