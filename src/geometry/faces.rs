//! A free set as faces, sliding fits and exact fits.

use super::exact::{Exact, by_angle};
use super::free_set::{Blocked, Fit, FreeSet, Span};
use super::polygon::{ring_contains, signed_area};
use super::{Affine, Point, Polygon, Pos};
use std::collections::BTreeMap;

/// For a region the faces are what is free; for a no-fit polygon, what overlaps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    /// Each with its outer ring first.
    pub faces: Vec<Polygon>,
    /// The sliding fits.
    pub edges: Vec<[Pos; 2]>,
    /// The exact fits.
    pub points: Vec<Pos>,
}

impl Figure {
    pub fn of(set: &FreeSet) -> Self {
        let ends = |span: &Span| [span.low.pos(), span.high.pos()];
        Self {
            faces: faces(rings(Exits::of(set))),
            edges: fits(set, Fit::Sliding).map(ends).collect(),
            points: fits(set, Fit::Exact).map(|span| span.low.pos()).collect(),
        }
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        let moved = |point: Pos| transform * point;
        let faces = self.faces.iter().map(|face| face.transformed(transform));
        Self {
            faces: faces.collect(),
            edges: self.edges.iter().map(|edge| edge.map(moved)).collect(),
            points: self.points.iter().copied().map(moved).collect(),
        }
    }
}

/// In order of x, then y.
fn fits(set: &FreeSet, fit: Fit) -> impl Iterator<Item = &Span> {
    let mut spans: Vec<&Span> = set
        .spans()
        .iter()
        .filter(|span| span.fit() == fit)
        .collect();
    spans.sort_by_key(|span| (span.low, span.high));
    spans.into_iter()
}

fn borders_a_face(span: &&Span) -> bool {
    span.fit() == Fit::Plain
}

/// A way out of a vertex, with the face on its left.
struct Exit {
    direction: Point,
    to: Exact,
}

/// The exits that are not yet walked, by their vertex.
#[derive(Default)]
struct Exits(BTreeMap<Exact, Vec<Exit>>);

impl Exits {
    fn of(set: &FreeSet) -> Self {
        let mut exits = Self::default();
        for span in set.spans().iter().filter(borders_a_face) {
            exits.add_span(set, span);
        }
        exits
    }

    fn add_span(&mut self, set: &FreeSet, span: &Span) {
        let mut stops = stops_on(set, span);
        let mut direction = span.line.direction;
        let face_is_on_left = (span.blocked == Blocked::Left) == set.is_unbounded();
        if !face_is_on_left {
            stops.reverse();
            direction = -direction;
        }
        for &[from, to] in stops.array_windows() {
            self.0.entry(from).or_default().push(Exit { direction, to });
        }
    }

    fn least_vertex(&self) -> Option<Exact> {
        self.0.keys().next().copied()
    }

    /// Takes the first exit clockwise from `back`, which points the way that the walk came.
    fn take_sharpest_left(&mut self, at: Exact, back: Point) -> Option<Exit> {
        let exits = self.0.get_mut(&at)?;
        let is_before_back = |exit: &Exit| by_angle(exit.direction, back).is_lt();
        let (sharpest, _) = exits.iter().enumerate().max_by(|(_, a), (_, b)| {
            let by_side = is_before_back(a).cmp(&is_before_back(b));
            by_side.then(by_angle(a.direction, b.direction))
        })?;
        let exit = exits.swap_remove(sharpest);
        if exits.is_empty() {
            self.0.remove(&at);
        }
        Some(exit)
    }
}

/// The span's ends, and those of others that end on it. There faces meet, and the walk must be able to turn.
fn stops_on(set: &FreeSet, span: &Span) -> Vec<Exact> {
    let mut stops: Vec<Exact> = set
        .spans_near(span.bounds())
        .filter(borders_a_face)
        .flat_map(|other| [other.low, other.high])
        .filter(|end| span.holds(end))
        .collect();
    stops.sort_unstable();
    stops.dedup();
    stops
}

/// The vertices that a walk has passed, less the loops that are cut off.
#[derive(Default)]
struct Trail {
    vertices: Vec<Exact>,
    places: BTreeMap<Exact, usize>,
}

impl Trail {
    fn push(&mut self, vertex: Exact) {
        self.places.insert(vertex, self.vertices.len());
        self.vertices.push(vertex);
    }

    /// If the trail has passed `vertex`, takes off the loop from there on.
    fn cut_loop_at(&mut self, vertex: Exact) -> Option<Vec<Pos>> {
        let first = *self.places.get(&vertex)?;
        let ring = self.vertices.split_off(first);
        for vertex in &ring {
            self.places.remove(vertex);
        }
        debug_assert_eq!(self.places.len(), self.vertices.len());
        Some(ring.into_iter().map(Exact::pos).collect())
    }
}

fn rings(mut exits: Exits) -> Vec<Vec<Pos>> {
    let mut rings = Vec::new();
    while let Some(start) = exits.least_vertex() {
        walk(start, &mut exits, &mut rings);
    }
    rings
}

/// Walks round a face, always taking the sharpest left, and cuts a ring off wherever the walk meets itself.
fn walk(start: Exact, exits: &mut Exits, rings: &mut Vec<Vec<Pos>>) {
    let mut trail = Trail::default();
    let mut at = start;
    // Nothing lies to the left of the least vertex, so the walk may be thought to come from there.
    let mut back = Point::new(-1, 0);
    while let Some(exit) = exits.take_sharpest_left(at, back) {
        trail.push(at);
        at = exit.to;
        back = -exit.direction;
        rings.extend(trail.cut_loop_at(at));
        if trail.vertices.is_empty() {
            return;
        }
    }
}

/// Gives each hole to the smallest outer ring round it.
fn faces(rings: Vec<Vec<Pos>>) -> Vec<Polygon> {
    let (mut outers, holes): (Vec<_>, Vec<_>) =
        rings.into_iter().partition(|ring| signed_area(ring) >= 0.0);
    outers.sort_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
    let mut faces: Vec<Polygon> = outers
        .into_iter()
        .map(|outer| Polygon { rings: vec![outer] })
        .collect();
    for hole in holes {
        if let Some(face) = first_round(&hole, &mut faces) {
            face.rings.push(hole);
        }
    }
    faces
}

fn first_round<'a>(hole: &[Pos], faces: &'a mut [Polygon]) -> Option<&'a mut Polygon> {
    // A vertex of the hole may lie on an outer ring; the middle of an edge cannot.
    let probe = hole[0].midpoint(hole[1]);
    let area = -signed_area(hole);
    faces.iter_mut().find(|face| {
        let outer = &face.rings[0];
        signed_area(outer) > area && ring_contains(outer, probe)
    })
}
