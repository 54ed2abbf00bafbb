//! Tells a seam line from the hole of a washer, a gasket or a picture frame. Both follow the edge.
//!
//! A seam line is alone in its piece, and a seam allowance from the edge. It is a hole all the same if the piece is
//! symmetric, unless the drawing has other pieces that surely have seams.

use super::containment::Forest;
use super::notes::Notes;
use super::outline::Outline;
use super::strokes::flattened;
use crate::geometry::{Polygon, Pos, Vec2};
use crate::import::warning::{RoleWarning, Tally};
use crate::model::Stroke;
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// In millimetres: from under a quarter of an inch to over an inch.
const ALLOWANCES: RangeInclusive<f64> = 4.0..=26.0;
/// A piece is at least so many allowances long.
const LEAST_LENGTH: f64 = 12.0;
/// A hem is at most so many allowances deep.
const DEEPEST_HEM: f64 = 5.0;
/// How far an allowance may vary along a seam, as a share of itself.
const EVENNESS: f64 = 0.15;
const SAMPLES: usize = 48;
/// So many of the samples must be on an even seam.
const LEAST_EVEN: usize = 28;
/// As a share of the piece's length.
const SYMMETRY_SLACK: f64 = 0.005;
/// Two mirrors and a half turn, as factors for x and y.
const SYMMETRIES: [[f64; 2]; 3] = [[-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]];

/// An outline that follows the edge of the part round it.
#[derive(Clone, Copy)]
struct Rim {
    edge: usize,
    line: usize,
}

/// Takes the seam lines out of the forest.
pub(super) fn take(forest: &mut Forest, options: &ImportOptions, notes: &mut Notes) -> Vec<Stroke> {
    if options.reads(Reading::CutSeamLines) {
        return Vec::new();
    }
    let mut rims = lone_holes(forest);
    rims.retain(|rim| rim.is_in_doubt(forest, options));
    let Some(tally) = Tally::of(rims.iter().map(|rim| forest.start(rim.line))) else {
        return Vec::new();
    };
    let is_irregular = |rim: &Rim| !is_symmetric(&forest.outlines[rim.edge]);
    if options.reads(Reading::MarkSeamLines) || rims.iter().any(is_irregular) {
        notes.warn(RoleWarning::SeamsMarked(tally).into());
        return forest.take_all(rims.iter().map(|rim| rim.line));
    }
    notes.warn(RoleWarning::RimsCut(tally).into());
    Vec::new()
}

/// A gasket has bolt holes in its rim, so its window is not alone.
fn lone_holes(forest: &Forest) -> Vec<Rim> {
    let mut holes: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for index in forest.live() {
        if let Some(holder) = forest.holder(index) {
            holes.entry(holder).or_default().push(index);
        }
    }
    holes.retain(|&edge, lines| lines.len() == 1 && forest.holder(edge).is_none());
    let rims = holes.into_iter().map(|(edge, lines)| Rim {
        edge,
        line: lines[0],
    });
    rims.collect()
}

impl Rim {
    fn is_in_doubt(self, forest: &Forest, options: &ImportOptions) -> bool {
        let is_chosen = options.chosen_role(&forest.pen(self.line).layer).is_some();
        let edge = &forest.outlines[self.edge];
        let line = &forest.outlines[self.line];
        !is_chosen && !forest.is_circle(self.line) && is_allowance(edge, line)
    }
}

fn is_allowance(edge: &Outline, line: &Outline) -> bool {
    let rings = vec![flattened(&line.stroke)];
    let seam = Polygon { rings };
    let points = spread_along(edge);
    let mut widths: Vec<f64> = points
        .iter()
        .map(|&point| seam.distance_to_edge(point))
        .collect();
    widths.sort_by(f64::total_cmp);
    let Some(&usual) = widths.get(widths.len() / 2) else {
        return false;
    };
    let even = widths
        .iter()
        .filter(|&width| (width - usual).abs() <= EVENNESS * usual);
    ALLOWANCES.contains(&usual)
        && edge.bounds.size().max_side() >= LEAST_LENGTH * usual
        && even.count() >= LEAST_EVEN
        && widths.iter().all(|&width| width <= DEEPEST_HEM * usual)
}

fn is_symmetric(outline: &Outline) -> bool {
    let centre = outline.bounds.center();
    let slack = SYMMETRY_SLACK * outline.bounds.size().max_side();
    let points = spread_along(outline);
    SYMMETRIES.iter().any(|[x, y]| {
        points.iter().all(|&point| {
            let arm = point - centre;
            outline.passes_near(centre + Vec2::new(x * arm.x, y * arm.y), slack)
        })
    })
}

/// Points at equal steps round an outline.
fn spread_along(outline: &Outline) -> Vec<Pos> {
    let step = outline.stroke.path.length() / SAMPLES as f64;
    let mut points = Vec::new();
    let mut ahead = step / 2.0;
    for side in flattened(&outline.stroke).windows(2) {
        let length = side[0].distance(side[1]);
        while ahead < length && points.len() < SAMPLES {
            points.push(side[0].lerp(side[1], ahead / length));
            ahead += step;
        }
        ahead -= length;
    }
    points
}
