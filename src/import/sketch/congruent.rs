//! Finds parts that are the same shape, moved or turned.

use super::strokes::enclosed_area;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::{Affine, Pos, Rect, Vec2};
use crate::model::drawing::Curves;
use crate::model::{Pen, Stroke};
use std::collections::BTreeMap;

/// As a share of the part's radius. It covers the rounding in a file's numbers, and no real difference.
const SAME_PLACE: f64 = 1e-5;
/// As a share of the part's area.
const SAME_AREA: f64 = 1e-4;
/// Parts of equal area that a part is compared with.
const MAX_RIVALS: usize = 32;
/// Turns that are tried for a pair of parts.
const MAX_TURNS: usize = 720;

/// A shape, and how often it is drawn.
pub(super) struct Counted {
    pub curves: Curves,
    /// The others, where they are drawn.
    pub repeats: Vec<Curves>,
}

impl Counted {
    pub fn once(curves: Curves) -> Self {
        Self {
            curves,
            repeats: Vec::new(),
        }
    }

    pub fn quantity(&self) -> usize {
        1 + self.repeats.len()
    }
}

/// The first of each shape, with how many there are.
pub(super) fn count_equal(parts: Vec<Curves>) -> Vec<Counted> {
    let mut distinct: Vec<Counted> = Vec::new();
    let mut catalogue = Catalogue::default();
    for curves in parts {
        let signature = Signature::of(&curves);
        if let Some(index) = catalogue.find(&signature) {
            distinct[index].repeats.push(curves);
        } else {
            catalogue.insert(signature, distinct.len());
            distinct.push(Counted::once(curves));
        }
    }
    distinct
}

/// The distinct shapes so far, in order of area.
#[derive(Default)]
struct Catalogue(BTreeMap<Key, Signature>);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// The bits of an area, which sort as it does.
    area: u64,
    index: usize,
}

impl Key {
    fn new(area: f64, index: usize) -> Self {
        let area = area.to_bits();
        Self { area, index }
    }
}

impl Catalogue {
    fn insert(&mut self, signature: Signature, index: usize) {
        self.0.insert(Key::new(signature.area, index), signature);
    }

    fn find(&self, signature: &Signature) -> Option<usize> {
        let low = Key::new(signature.area * (1.0 - SAME_AREA), 0);
        let high = Key::new(signature.area * (1.0 + SAME_AREA), usize::MAX);
        let mut rivals = self.0.range(low..=high).take(MAX_RIVALS);
        let (key, _) = rivals.find(|(_, known)| signature.matches(known))?;
        Some(key.index)
    }
}

/// What the machine does along a stroke.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Contour,
    Slit,
    Mark,
}

/// A point that helps to fix a shape.
struct Feature {
    at: Pos,
    /// The length of the segment that it is the middle of, or a circle's radius.
    size: f64,
    purpose: Purpose,
    pen: Pen,
}

/// What two parts must share to be the same.
struct Signature {
    /// About their mean, the farthest first.
    features: Vec<Feature>,
    texts: Vec<String>,
    area: f64,
    tolerance: f64,
}

impl Signature {
    fn of(curves: &Curves) -> Self {
        let radius = curves.outer.path.bounds().size().max_side() / 2.0;
        Self {
            features: centred(features(curves)),
            texts: curves
                .labels
                .iter()
                .map(|label| label.text.clone())
                .collect(),
            area: enclosed_area(&curves.outer),
            tolerance: SAME_PLACE * radius,
        }
    }

    fn matches(&self, other: &Self) -> bool {
        if self.features.len() != other.features.len() || self.texts != other.texts {
            return false;
        }
        let places = other.features.iter().map(|feature| feature.at);
        let boxes = BoxTree::new(places.map(|at| Rect::from_points(at, at)));
        self.turns_onto(other)
            .any(|angle| self.fits(angle, other, &boxes))
    }

    /// No turn, and then each that takes the farthest feature to one of the other's that is as far out.
    fn turns_onto(&self, other: &Self) -> impl Iterator<Item = f64> {
        let farthest = self.features[0].at.to_vec2();
        let least_distance = farthest.hypot() - self.tolerance;
        let turns = other
            .features
            .iter()
            .map(|feature| feature.at.to_vec2())
            .take_while(move |partner| partner.hypot() >= least_distance)
            .map(move |partner| partner.atan2() - farthest.atan2());
        std::iter::once(0.0).chain(turns.take(MAX_TURNS))
    }

    /// Whether each feature, once turned, lands on one like it. `boxes` holds the other's features.
    fn fits(&self, angle: f64, other: &Self, boxes: &BoxTree) -> bool {
        let turn = Affine::rotate(angle);
        self.features.iter().all(|feature| {
            let at = turn * feature.at;
            let reach = Rect::from_points(at, at).inflate(self.tolerance, self.tolerance);
            let alike = |index: usize| {
                self.are_alike(feature, &other.features[index])
                    .then_some(index)
            };
            boxes.find(reach, alike).is_some()
        })
    }

    fn are_alike(&self, one: &Feature, other: &Feature) -> bool {
        (other.size - one.size).abs() <= self.tolerance
            && other.purpose == one.purpose
            && other.pen == one.pen
    }
}

fn features(curves: &Curves) -> Vec<Feature> {
    let mut features = Vec::new();
    for contour in curves.contours() {
        add_features(contour, Purpose::Contour, &mut features);
    }
    for slit in &curves.slits {
        add_features(slit, Purpose::Slit, &mut features);
    }
    for mark in &curves.marks {
        add_features(mark, Purpose::Mark, &mut features);
    }
    features
}

fn add_features(stroke: &Stroke, purpose: Purpose, features: &mut Vec<Feature>) {
    let feature = |at: Pos, size: f64| Feature {
        at,
        size,
        purpose,
        pen: stroke.pen.clone(),
    };
    // A circle counts by its centre, since it may start anywhere.
    if let Some((centre, radius)) = stroke.path.as_circle() {
        features.push(feature(centre, radius));
        return;
    }
    if !stroke.path.is_closed() {
        features.push(feature(stroke.path.start, 0.0));
    }
    for segment in stroke.path.segments() {
        features.push(feature(segment.to, 0.0));
        features.push(feature(segment.middle(), segment.length()));
    }
}

/// The features about their mean, the farthest first.
fn centred(mut features: Vec<Feature>) -> Vec<Feature> {
    let mut sum = Vec2::ZERO;
    for feature in &features {
        sum += feature.at.to_vec2();
    }
    let mean = sum / features.len() as f64;
    for feature in &mut features {
        feature.at -= mean;
    }
    let reach = |feature: &Feature| feature.at.to_vec2().hypot2();
    features.sort_by(|a, b| reach(b).total_cmp(&reach(a)));
    features
}
