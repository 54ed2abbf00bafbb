//! A pose's outline about its own centre, with the probes by which it feels its neighbours.

use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Point, Shape, Vec2, convex};

/// Edges are looked at in runs of this many, which have a circle round them.
const RUN: usize = 8;
const FINE: Coarseness = Coarseness {
    vertices: 16,
    area: 1e-4,
    depth: 3e-4,
};
/// Probes lie no farther apart than this, in the unit of length.
const PROBE_PITCH: f64 = 0.25;
/// A corner is such if its edges' directions have less than this cosine.
const SHARP: f64 = 0.8;
const SQUARE: f64 = 0.3;
const ACUTE: f64 = -0.02;
/// More probes lie so far from a corner that is square or sharper.
const NEAR_CORNER: [f64; 2] = [0.01, 0.05];

#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub at: Vec2,
    /// Whether it is an acute corner.
    pub is_tip: bool,
}

/// The material is on its left.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: Vec2,
    /// Of unit length.
    along: Vec2,
    length: f64,
    /// Whether the outline turns left at its start, and at its end.
    is_convex: [bool; 2],
}

/// How a point lies to an outline.
#[derive(Clone, Copy)]
pub(super) struct Clearance {
    /// Negative inside.
    pub distance: f64,
    /// The way in which that grows, of unit length.
    pub outward: Vec2,
}

impl Edge {
    /// Also how far along its line the point lies.
    pub fn offset_from_nearest(&self, point: Vec2) -> (Vec2, f64) {
        let reach = (point - self.from).dot(self.along);
        let foot = reach.max(0.0).min(self.length);
        (point - self.from - self.along * foot, reach)
    }

    pub fn squared_distance(&self, point: Vec2) -> f64 {
        self.offset_from_nearest(point).0.hypot2()
    }

    /// Given that no other edge is nearer to the point.
    pub fn clearance(&self, point: Vec2) -> Clearance {
        let (offset, reach) = self.offset_from_nearest(point);
        let distance = offset.hypot2().sqrt();
        if (0.0..=self.length).contains(&reach) || distance == 0.0 {
            let outward = -self.along.turn_90();
            return Clearance {
                distance: offset.dot(outward),
                outward,
            };
        }
        let is_outside = self.is_convex[usize::from(reach > 0.0)];
        let distance = if is_outside { distance } else { -distance };
        Clearance {
            distance,
            outward: offset / distance,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub centre: Vec2,
    pub radius: f64,
}

impl Circle {
    fn round(points: impl Iterator<Item = Vec2> + Clone) -> Self {
        let centre = points.clone().fold(Vec2::ZERO, |sum, point| sum + point)
            / points.clone().count() as f64;
        let radius = points
            .map(|point| (point - centre).hypot2())
            .fold(0.0, f64::max)
            .sqrt();
        Self { centre, radius }
    }

    /// No point of it is nearer than this.
    pub fn distance(&self, point: Vec2) -> f64 {
        (point - self.centre).hypot2().sqrt() - self.radius
    }
}

pub(super) struct Outline {
    /// From the least corner of the pose's box, in steps.
    pub centre: Vec2,
    pub radius: f64,
    /// Half the size of its box.
    pub half_size: Vec2,
    pub edges: Vec<Edge>,
    edge_circles: Vec<Circle>,
    /// Its convex corners, and points along its edges. Without those, two boxes that are level could pass into each other.
    probes: Vec<Probe>,
    probe_circles: Vec<Circle>,
    pub hull: Vec<Vec2>,
}

impl Outline {
    /// `unit` is in steps.
    pub fn new(shape: &Shape, unit: f64) -> Self {
        let shape = simplified(shape, FINE);
        let bounds = shape.bounds();
        let centre = bounds.min.pos().midpoint(bounds.max.pos()).to_vec2();
        let local = |point: Point| (point.pos().to_vec2() - centre) / unit;
        let rings = shape
            .rings
            .iter()
            .map(|ring| Vec::from_iter(ring.iter().copied().map(local)));
        let (mut edges, mut probes) = (Vec::new(), Vec::new());
        for ring in rings {
            add_ring(&ring, &mut edges, &mut probes);
        }
        let hull: Vec<Vec2> = convex::hull(shape.vertices())
            .into_iter()
            .map(local)
            .collect();
        let ends = |edge: &Edge| [edge.from, edge.from + edge.along * edge.length];
        Self {
            centre,
            radius: hull.iter().map(|point| point.hypot()).fold(0.0, f64::max),
            half_size: local(bounds.max),
            edge_circles: edges
                .chunks(RUN)
                .map(|run| Circle::round(run.iter().flat_map(ends)))
                .collect(),
            probe_circles: probes
                .chunks(RUN)
                .map(|run| Circle::round(run.iter().map(|probe| probe.at)))
                .collect(),
            edges,
            probes,
            hull,
        }
    }

    pub fn probe_runs(&self) -> impl Iterator<Item = (&Circle, &[Probe])> {
        self.probe_circles.iter().zip(self.probes.chunks(RUN))
    }

    /// No point of the outline's box is nearer than this.
    pub fn distance_to_box(&self, point: Vec2) -> f64 {
        (point.x.abs() - self.half_size.x).max(point.y.abs() - self.half_size.y)
    }

    pub fn clearance(&self, point: Vec2) -> Clearance {
        let mut nearest = &self.edges[0];
        let mut least = nearest.squared_distance(point);
        for (circle, run) in self.edge_circles.iter().zip(self.edges.chunks(RUN)) {
            if circle.distance(point).max(0.0).powi(2) < least {
                for edge in run {
                    let distance = edge.squared_distance(point);
                    if distance < least {
                        least = distance;
                        nearest = edge;
                    }
                }
            }
        }
        nearest.clearance(point)
    }

    pub fn edges_within(&self, point: Vec2, reach: f64, found: &mut Vec<Edge>) {
        for (circle, run) in self.edge_circles.iter().zip(self.edges.chunks(RUN)) {
            if circle.distance(point) <= reach {
                found.extend(
                    run.iter()
                        .filter(|edge| edge.squared_distance(point) <= reach * reach),
                );
            }
        }
    }
}

fn add_ring(ring: &[Vec2], edges: &mut Vec<Edge>, probes: &mut Vec<Probe>) {
    let count = ring.len();
    let side = |index: usize| ring[(index + 1) % count] - ring[index % count];
    for (index, &from) in ring.iter().enumerate() {
        let [before, along, after] = [count - 1, 0, 1].map(|ahead| side(index + ahead).normalize());
        let length = side(index).hypot();
        let is_convex = [before.cross(along) >= 0.0, along.cross(after) >= 0.0];
        edges.push(Edge {
            from,
            along,
            length,
            is_convex,
        });

        let is_tip = before.dot(along) < ACUTE;
        probes.extend(is_convex[0].then_some(Probe { at: from, is_tip }));
        let is_end_of_bar = before.dot(along) < SHARP && along.dot(after) < SHARP;
        let between = ((length / PROBE_PITCH) as usize).max(usize::from(is_end_of_bar));
        let points =
            (1..=between).map(|step| from + along * (length * step as f64 / (between + 1) as f64));
        let near = NEAR_CORNER.into_iter().filter(|&it| it < length / 2.0);
        let after_corner = near
            .clone()
            .filter(|_| is_convex[0] && before.dot(along) < SQUARE);
        let before_corner = near
            .filter(|_| is_convex[1] && along.dot(after) < SQUARE)
            .map(|it| length - it);
        let beside_corners = after_corner
            .chain(before_corner)
            .map(|it| from + along * it);
        probes.extend(
            points
                .chain(beside_corners)
                .map(|at| Probe { at, is_tip: false }),
        );
    }
}
