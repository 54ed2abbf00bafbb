//! Finds the open lines that would cut a piece off their part.

use super::sets::Sets;
use super::strokes::{FLATNESS, ends, flattened, middle};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::polygon::{IndexedPolygon, diagonal, distance_to_segment, segment_crossing};
use crate::geometry::{Polygon, Pos, Rect};
use crate::model::Stroke;
use crate::model::drawing::Curves;
use std::collections::BTreeMap;

/// A line that stops short of an edge by this share of its length leaves nothing that would hold.
const THINNEST_BRIDGE: f64 = 0.002;
/// Contacts within so many reaches of each other are one spot.
const ONE_SPOT: f64 = 10.0;
/// More lines than this are a pattern, and are judged one by one.
const MOST_LINKED: usize = 3000;

/// Where an open line lies in its part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Course {
    Within,
    /// It runs out to an edge, as every second line of a living hinge does.
    ToEdge,
    Severing,
}

/// The course of each line. `tolerance` is the join tolerance.
pub(super) fn courses(lines: &[Stroke], part: &Curves, tolerance: f64) -> Vec<Course> {
    let edges = Edges::of(part);
    let reach = tolerance + FLATNESS * diagonal(part.outer.path.bounds());
    let mut courses = vec![Course::Within; lines.len()];
    let mut joined = Sets::new(1 + part.holes.len());
    let mut bridges = Vec::new();
    let mut has_circuit = false;
    for group in touching_groups(lines, tolerance) {
        let mut contacts = Contacts::default();
        for &line in &group {
            contacts.add_line(&lines[line], &edges, reach);
        }
        for &line in &group {
            courses[line] = contacts.course();
        }
        if contacts.course() == Course::ToEdge && contacts.spots.len() > 1 {
            has_circuit |= !joined.join_all(contacts.spots.into_keys());
            bridges.extend(group);
        }
    }
    // One cut from a hole to the edge splits a ring. Two make halves of it.
    if has_circuit {
        for line in bridges {
            courses[line] = Course::Severing;
        }
    }
    courses
}

/// A part's contours, ready to be searched.
struct Edges {
    sides: Sides,
    outer: IndexedPolygon,
    material: IndexedPolygon,
}

impl Edges {
    fn of(part: &Curves) -> Self {
        let index = |rings| IndexedPolygon::new(&Polygon { rings });
        Self {
            sides: Sides::new(part.contours()),
            outer: index(vec![flattened(&part.outer)]),
            material: index(part.contours().map(flattened).collect()),
        }
    }
}

/// Where some lines meet the contours of their part.
#[derive(Default)]
struct Contacts {
    /// The first spot on each contour.
    spots: BTreeMap<usize, Pos>,
    meets_one_twice: bool,
    leaves_part: bool,
}

impl Contacts {
    fn add_line(&mut self, line: &Stroke, edges: &Edges, reach: f64) {
        let reach = reach.max(THINNEST_BRIDGE * line.path.length());
        for end in ends(line) {
            match edges.sides.owner_near(end, reach, None) {
                Some(contour) => self.add(contour, end, reach),
                None => self.leaves_part |= !edges.outer.contains(end),
            }
        }
        for side in flattened(line).windows(2) {
            for (contour, at) in edges.sides.crossings((side[0], side[1])) {
                self.add(contour, at, reach);
            }
        }
        self.leaves_part |= self.spots.is_empty() && !edges.material.contains(middle(line));
    }

    fn add(&mut self, contour: usize, at: Pos, reach: f64) {
        let first = self.spots.entry(contour).or_insert(at);
        self.meets_one_twice |= first.distance(at) > ONE_SPOT * reach;
    }

    fn course(&self) -> Course {
        if self.meets_one_twice || self.leaves_part {
            Course::Severing
        } else if self.spots.is_empty() {
            Course::Within
        } else {
            Course::ToEdge
        }
    }
}

/// Lines that end on each other cut as one.
fn touching_groups(lines: &[Stroke], tolerance: f64) -> Vec<Vec<usize>> {
    let mut sets = Sets::new(lines.len());
    if lines.len() <= MOST_LINKED {
        let sides = Sides::new(lines.iter());
        for (index, line) in lines.iter().enumerate() {
            for end in ends(line) {
                let other = sides.owner_near(end, tolerance, Some(index));
                sets.join(index, other.unwrap_or(index));
            }
        }
    }
    sets.groups()
}

type Side = (Pos, Pos);

/// The straight sides of some flattened strokes, each with the index of its stroke.
struct Sides {
    sides: Vec<(usize, Side)>,
    boxes: BoxTree,
}

impl Sides {
    fn new<'a>(strokes: impl Iterator<Item = &'a Stroke>) -> Self {
        let mut sides = Vec::new();
        for (owner, stroke) in strokes.enumerate() {
            let points = flattened(stroke);
            sides.extend(points.windows(2).map(|pair| (owner, (pair[0], pair[1]))));
        }
        let boxes = BoxTree::new(
            sides
                .iter()
                .map(|&(_, (from, to))| Rect::from_points(from, to)),
        );
        Self { sides, boxes }
    }

    fn owner_near(&self, point: Pos, reach: f64, except: Option<usize>) -> Option<usize> {
        let area = Rect::from_points(point, point).inflate(reach, reach);
        self.boxes.find(area, |index| {
            let (owner, (from, to)) = self.sides[index];
            let is_near = Some(owner) != except && distance_to_segment(point, from, to) <= reach;
            is_near.then_some(owner)
        })
    }

    fn crossings(&self, line: Side) -> Vec<(usize, Pos)> {
        let mut crossings = Vec::new();
        self.boxes
            .visit(Rect::from_points(line.0, line.1), |index| {
                let (owner, side) = self.sides[index];
                crossings.extend(segment_crossing(line, side).map(|at| (owner, at)));
            });
        crossings
    }
}
