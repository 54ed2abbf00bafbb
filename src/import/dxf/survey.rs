//! Finds the plane that a drawing lies in, and the side to see it from.

use super::placement::Form;
use super::space::{Axes, Vec3, are_flat, depth, longest, normal_through};
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Path};

/// A chord that rises by less than this share of its length runs along a plane.
const ALONG: f64 = 1e-2;
/// A drawing that is not flat is turned only if this share of its length runs along one plane.
const MOST: f64 = 0.9;
/// Where nothing tells which side is the front: above, then as CAD's front view, then as its right view.
const USUAL_SIDES: [Vec3; 3] = [Vec3::Z, Vec3::new(0.0, -1.0, 0.0), Vec3::X];
/// A product of directions that is smaller than this is rounding.
const EDGE_ON: f64 = 1e-3;

/// The curves of a drawing, in space.
#[derive(Default)]
pub(super) struct Survey {
    /// The ends of straight pieces that stand for the curves.
    chords: Vec<[Vec3; 2]>,
    /// Of the first curve that states a plane which is not level.
    stated_normal: Option<Vec3>,
    /// The sum of the sides that curves face, by their length, for those that state their plane.
    stated_front: Vec3,
    /// The same for the others, which mostly face up whatever their plane is.
    implied_front: Vec3,
}

impl Survey {
    pub fn add(&mut self, path: &Path, axes: &Axes, form: Form) {
        let first = self.chords.len();
        self.add_chords(path, axes);
        let front = axes.z.unit().unwrap_or_default();
        let vote = front * total_length(self.chords[first..].iter().map(span));
        match form {
            Form::Planar => self.add_stated(front, vote),
            Form::Free => self.implied_front = self.implied_front + vote,
            Form::Warped { depth } => self.chords.push([axes.origin, axes.origin + front * depth]),
        }
    }

    fn add_chords(&mut self, path: &Path, axes: &Axes) {
        let place = |pos: Pos| axes.place(Vec3::above(pos, 0.0));
        for segment in path.segments() {
            let mut from = place(segment.from);
            if segment.bend != Bend::Straight {
                let middle = place(segment.middle());
                self.chords.push([from, middle]);
                from = middle;
            }
            self.chords.push([from, place(segment.to)]);
        }
    }

    fn add_stated(&mut self, normal: Vec3, vote: Vec3) {
        self.stated_front = self.stated_front + vote;
        if !normal.is_vertical(EDGE_ON) {
            self.stated_normal.get_or_insert(normal);
        }
    }

    /// How far it reaches in z, unless it is flat and level.
    pub fn relief(&self) -> Option<f64> {
        let points = self.chords.as_flattened();
        (!are_flat(points, Vec3::Z)).then(|| depth(points, Vec3::Z))
    }

    /// The direction towards the one who sees it at its true size, unless that is from above.
    pub fn tilted_front(&self) -> Option<Vec3> {
        self.relief()?;
        let normals = self.likely_normals();
        let points = self.chords.as_flattened();
        let exact = normals.iter().find(|&&normal| are_flat(points, normal));
        let normal = exact.or_else(|| normals.iter().find(|&&normal| self.mostly_faces(normal)))?;
        Some(self.towards_front(*normal))
    }

    /// The more exact ones first.
    fn likely_normals(&self) -> Vec<Vec3> {
        let normals = [
            self.stated_normal,
            Some(Vec3::Y),
            Some(Vec3::X),
            normal_through(self.chords.as_flattened()),
            self.normal_of_longest_chords(),
        ];
        let tilted = normals.into_iter().flatten();
        tilted
            .filter(|normal| !normal.is_vertical(EDGE_ON))
            .collect()
    }

    fn normal_of_longest_chords(&self) -> Option<Vec3> {
        let spans = self.chords.iter().map(span);
        let first = longest(spans.clone())?;
        longest(spans.map(|second| first.cross(second)))?.unit()
    }

    /// Chords are counted too, as a single wild height makes two very long ones.
    fn mostly_faces(&self, normal: Vec3) -> bool {
        let whole = total_length(self.chords.iter().map(span));
        total_length(self.spans_along(normal)) >= MOST * whole
            && self.spans_along(normal).count() >= self.spans_along(Vec3::Z).count()
            && total_length(self.spans_along(Vec3::Z)) < total_length(self.spans_along(normal))
    }

    fn spans_along(&self, normal: Vec3) -> impl Iterator<Item = Vec3> {
        let spans = self.chords.iter().map(span);
        spans.filter(move |span| span.dot(normal).abs() <= ALONG * span.length())
    }

    fn towards_front(&self, normal: Vec3) -> Vec3 {
        let voted = [self.stated_front, self.implied_front].map(Vec3::unit);
        let sides = voted.into_iter().flatten().chain(USUAL_SIDES);
        let mut agreements = sides.map(|side| side.dot(normal));
        let first_clear = agreements.find(|agreement| agreement.abs() > EDGE_ON);
        normal * first_clear.unwrap_or(1.0).signum()
    }
}

fn span(&[from, to]: &[Vec3; 2]) -> Vec3 {
    to - from
}

fn total_length(spans: impl Iterator<Item = Vec3>) -> f64 {
    spans.map(Vec3::length).sum()
}
