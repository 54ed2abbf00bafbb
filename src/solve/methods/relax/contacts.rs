//! The probes of one body that are near to another. They are found again only when the two have moved against each other.

use super::outline::{Edge, Outline};
use crate::geometry::Vec2;
use std::ops::Range;

/// A probe is listed if it is within this of touching.
const SKIN: f64 = 0.01;

/// A position, and the cosine and sine of a turn.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub at: Vec2,
    pub axis: Vec2,
}

impl Frame {
    pub fn turn(&self, vector: Vec2) -> Vec2 {
        self.axis * vector.x + self.axis.turn_90() * vector.y
    }

    pub fn place(&self, point: Vec2) -> Vec2 {
        self.at + self.turn(point)
    }

    pub fn seen_from(&self, other: &Self) -> Self {
        let local = |vector: Vec2| Vec2::new(other.axis.dot(vector), other.axis.cross(vector));
        Self {
            at: local(self.at - other.at),
            axis: local(self.axis),
        }
    }
}

/// How the energy of some overlaps grows as a body moves and turns.
#[derive(Clone, Copy, Default)]
pub(super) struct Slope {
    pub shift: Vec2,
    pub turn: f64,
}

/// What the overlaps of one pair, or of all, come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Strain {
    pub energy: f64,
    pub deepest: f64,
}

impl Strain {
    pub fn add(&mut self, depth: f64) {
        self.energy += depth * depth / 2.0;
        self.deepest = self.deepest.max(depth);
    }
}

#[derive(Clone)]
struct Contact {
    probe: Vec2,
    gap: f64,
    /// Those that may come to be nearest to it.
    edges: Range<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Contacts {
    /// Where the probing body was when they were found, as the other saw it.
    found_at: Frame,
    /// A probe that is not listed was at least this far from touching. Below 0, none has been looked for.
    skin: f64,
    contacts: Vec<Contact>,
    edges: Vec<Edge>,
}

/// One body's probes against another's edges.
pub(super) struct Meeting<'a> {
    pub probing: &'a Outline,
    pub probed: &'a Outline,
    /// Of the probing body, as the probed one sees it.
    pub frame: Frame,

    /// A tip keeps this far off, or two tips could be pressed through each other.
    pub guard: f64,
}

impl Contacts {
    pub fn forget(&mut self) {
        self.skin = -1.0;
    }

    /// Returns the probing body's slope, in the probed body's frame and about its own centre.
    pub fn press(&mut self, meeting: &Meeting, strain: &mut Strain) -> Slope {
        let frame = &meeting.frame;
        let shifted = (frame.at - self.found_at.at).hypot2().sqrt();
        let turned = (frame.axis - self.found_at.axis).hypot2().sqrt() * meeting.probing.radius;
        if shifted + turned >= self.skin {
            self.find(meeting);
        }
        let mut slope = Slope::default();
        for contact in &self.contacts {
            let arm = frame.turn(contact.probe);
            let point = frame.at + arm;
            let shift = weigh_probe(
                &self.edges[contact.edges.clone()],
                point,
                contact.gap,
                strain,
            );
            slope.shift += shift;
            slope.turn += arm.cross(shift);
        }
        slope
    }

    #[cold]
    fn find(&mut self, meeting: &Meeting) {
        let Meeting {
            probing,
            probed,
            frame,
            guard,
        } = *meeting;
        self.found_at = frame;
        self.contacts.clear();
        self.edges.clear();
        let reach = guard + SKIN;
        // The farther apart they are, the longer that holds.
        let mut least = f64::INFINITY;
        for (circle, probes) in probing.probe_runs() {
            let centre = frame.place(circle.centre);
            let mut apart = probed.distance_to_box(centre) - circle.radius;
            if apart <= reach {
                apart = probed.clearance(centre).distance - circle.radius;
            }
            if apart > reach {
                least = least.min(apart - guard);
                continue;
            }
            for &probe in probes {
                let point = frame.place(probe.at);
                let gap = if probe.is_tip { guard } else { 0.0 };
                let distance = probed.clearance(point).distance;
                least = least.min(distance - gap);
                if distance <= gap + SKIN {
                    let first = self.edges.len();
                    probed.edges_within(
                        point,
                        (distance.abs() + 2.0 * SKIN).max(gap + SKIN),
                        &mut self.edges,
                    );
                    self.contacts.push(Contact {
                        probe: probe.at,
                        gap,
                        edges: first..self.edges.len(),
                    });
                }
            }
        }
        self.skin = SKIN.max(least);
    }
}

/// Returns the slope of its energy.
///
/// The nearest edge alone would give a crease wherever another takes over, and a descent stalls on creases. So each edge
/// within the gap pushes, and each corner, which two edges have counted, pulls.
fn weigh_probe(edges: &[Edge], point: Vec2, gap: f64, strain: &mut Strain) -> Vec2 {
    let mut slope = Vec2::ZERO;
    let nearest = nearest(edges, point);
    let clearance = edges[nearest].clearance(point);
    let depth = gap - clearance.distance;
    if depth <= 0.0 {
        return slope;
    }
    strain.add(depth);
    slope -= clearance.outward * depth;
    if gap == 0.0 {
        return slope;
    }

    let mut push = |offset: Vec2, sign: f64| {
        let distance = offset.hypot2().sqrt();
        if distance < gap && distance > 0.0 {
            strain.energy += sign * (gap - distance).powi(2) / 2.0;
            slope -= offset * (sign * (gap - distance) / distance);
        }
    };
    for (index, edge) in edges.iter().enumerate() {
        if index != nearest {
            push(edge.offset_from_nearest(point).0, 1.0);
        }
        push(point - edge.from, -1.0);
    }
    slope
}

fn nearest(edges: &[Edge], point: Vec2) -> usize {
    if edges.len() == 1 {
        return 0;
    }
    // Squares order as their bits do.
    (0..edges.len())
        .min_by_key(|&index| edges[index].squared_distance(point).to_bits())
        .unwrap_or(0)
}
