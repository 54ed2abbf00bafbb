//! The tool's closed paths round each part and each of its holes.

use super::kerf::{compensated, misses_some_of};
use super::plan::{PlacedPart, Plan};
use crate::geometry::curve::Path;
use crate::geometry::flatten::without_cubics;
use crate::model::machine::Sense;
use crate::model::{Drawing, Machine, Result};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// In the direction of cutting.
#[derive(Clone)]
pub(super) struct Contours {
    /// For each hole. One with a narrow waist takes several paths.
    pub holes: Vec<Vec<Path>>,
    /// Bays of the outline whose mouths are narrower than the kerf.
    pub bays: Vec<Path>,
    pub outline: Path,
    /// Whether the tool is too wide to follow some of the part.
    pub has_narrows: bool,
}

impl Contours {
    /// For each part of the plan. Offsetting is costly, so the copies of a drawing share that.
    pub fn of_plan(plan: &Plan, machine: &Machine) -> Result<Vec<Self>> {
        let mut known = FxHashMap::default();
        let mut all = Vec::with_capacity(plan.parts.len());
        for part in &plan.parts {
            let key = Arc::as_ptr(&part.drawing);
            if let Entry::Vacant(entry) = known.entry(key) {
                let own = Self::of(&part.drawing, machine.cut.kerf, plan.tolerance);
                let name = &part.name;
                entry.insert(own.map_err(|error| error.within(format_args!("part “{name}”")))?);
            }
            all.push(known[&key].placed(part, machine.cut.direction));
        }
        Ok(all)
    }

    /// With the material on their left.
    fn of(drawing: &Drawing, kerf: f64, tolerance: f64) -> Result<Self> {
        let mut has_narrows = false;
        let mut paths_for = |contour: &Path| -> Result<Vec<Path>> {
            let contour = without_cubics(contour, tolerance);
            let paths = compensated(contour.clone(), kerf)?;
            has_narrows |= misses_some_of(&contour, &paths, kerf);
            Ok(paths)
        };
        let holes = drawing
            .curves
            .holes
            .iter()
            .map(|hole| paths_for(&hole.path));
        let holes = holes.collect::<Result<_>>()?;
        let mut bays = paths_for(&drawing.curves.outer.path)?;
        let outline = bays.pop().expect("a contour has at least one path");
        Ok(Self {
            holes,
            bays,
            outline,
            has_narrows,
        })
    }

    fn placed(&self, part: &PlacedPart, sense: Sense) -> Self {
        let is_mirrored = part.transform.determinant() < 0.0;
        let place = |path: &Path| {
            let path = path.transformed(part.transform);
            if is_mirrored == (sense == Sense::Clockwise) {
                path
            } else {
                path.reversed()
            }
        };
        let place_all = |paths: &Vec<Path>| paths.iter().map(place).collect();
        Self {
            holes: self.holes.iter().map(place_all).collect(),
            bays: place_all(&self.bays),
            outline: place(&self.outline),
            has_narrows: self.has_narrows,
        }
    }
}
