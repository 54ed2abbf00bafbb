//! Pairs the loose ends of chains, and finds where each pair would meet.

use super::spot::Spot;
use super::trim::{Tangent, end_path_at};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Segment;
use crate::geometry::{Pos, Rect};
use crate::import::sketch::strokes::ends;
use crate::model::Stroke;
use rustc_hash::FxHashMap;

/// A heap of ends must not make the search quadratic.
const MOST_NEIGHBOURS: usize = 24;
/// The sine of the least angle at which two ends make a corner.
const LEAST_TURN: f64 = 0.1;
/// A corner is no farther from its ends than so many times their distance.
const FARTHEST_CORNER: f64 = 4.0;
/// Tangents lead to the place where two curves meet in so many steps.
const REFINEMENTS: usize = 4;
/// The cosine of the widest angle at which a line is seen to run on across a gap.
const RUNNING_ON: f64 = 0.85;
/// A chain closes on itself only if it is so many times as long as its gap.
const LEAST_LENGTH: f64 = 4.0;

/// How far to look for a partner.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// Between the two ends.
    pub distance: f64,
    /// The most of that which may be undrawn.
    pub gap: f64,
}

/// Two ends that would be one. Ends 2i and 2i + 1 are the start and the end of chain i.
#[derive(Clone, Copy)]
pub(super) struct Joint {
    ends: [usize; 2],
    pub at: Pos,
    /// Between the ends as they are drawn.
    pub distance: f64,
    /// How much is undrawn.
    pub gap: f64,
    /// How far a line runs on past the joint.
    pub overshoot: f64,
    /// Whether it interrupts a smooth line, as a tab does.
    pub runs_on: bool,
}

/// An end that meets no other.
struct LooseEnd {
    number: usize,
    /// It runs towards the end.
    segment: Segment,
    tangent: Tangent,
    chain_length: f64,
}

impl LooseEnd {
    fn place(&self) -> Pos {
        self.segment.to
    }

    /// Negative for a point that the chain has passed.
    fn way_to(&self, point: Pos) -> f64 {
        (point - self.place()).dot(self.tangent.heading)
    }
}

/// Each end is in one joint at most. The reaches are tried in turn, and within each the nearest ends pair first.
pub(super) fn find(chains: &[Stroke], reaches: &[Reach]) -> Vec<Joint> {
    let mut loose = loose_ends(chains);
    let mut is_paired = vec![false; 2 * chains.len()];
    let mut joints = Vec::new();
    for &reach in reaches {
        for joint in candidates(&loose, reach) {
            let [one, other] = joint.ends;
            if !is_paired[one] && !is_paired[other] {
                is_paired[one] = true;
                is_paired[other] = true;
                joints.push(joint);
            }
        }
        loose.retain(|end| !is_paired[end.number]);
    }
    joints
}

/// The chains, with their ends moved onto the joints.
pub(super) fn made(chains: &[Stroke], joints: &[Joint]) -> Vec<Stroke> {
    let mut chains = chains.to_vec();
    for joint in joints {
        for end in joint.ends {
            let path = &mut chains[end / 2].path;
            if end.is_multiple_of(2) {
                let mut backward = path.reversed();
                end_path_at(&mut backward, joint.at);
                *path = backward.reversed();
            } else {
                end_path_at(path, joint.at);
            }
        }
    }
    chains
}

pub(super) fn widest(joints: &[Joint]) -> Option<Joint> {
    let joints = joints.iter().copied();
    joints.max_by(|a, b| a.distance.total_cmp(&b.distance))
}

fn loose_ends(chains: &[Stroke]) -> Vec<LooseEnd> {
    let mut counts = FxHashMap::<Spot, usize>::default();
    for end in chains.iter().flat_map(ends) {
        *counts.entry(Spot::at(end)).or_default() += 1;
    }
    let mut loose = Vec::new();
    for (index, chain) in chains.iter().enumerate() {
        let first = chain.path.segments().next().map(|first| first.reversed());
        let last = chain.path.segments().next_back();
        let chain_length = chain.path.length();
        for (side, segment) in first.into_iter().chain(last).enumerate() {
            if counts[&Spot::at(segment.to)] == 1 {
                loose.push(LooseEnd {
                    number: 2 * index + side,
                    segment,
                    tangent: Tangent::near(&segment, segment.to),
                    chain_length,
                });
            }
        }
    }
    loose
}

/// The nearest first.
fn candidates(loose: &[LooseEnd], reach: Reach) -> Vec<Joint> {
    let spot = |end: &LooseEnd| Rect::from_points(end.place(), end.place());
    let boxes = BoxTree::new(loose.iter().map(spot));
    let mut joints = Vec::new();
    for end in loose {
        let mut seen = 0;
        boxes.find(spot(end).inflate(reach.distance, reach.distance), |other| {
            joints.extend(Joint::within(end, &loose[other], reach));
            seen += 1;
            (seen == MOST_NEIGHBOURS).then_some(())
        });
    }
    joints.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    joints
}

impl Joint {
    fn within(one: &LooseEnd, other: &LooseEnd, reach: Reach) -> Option<Self> {
        let distance = one.place().distance(other.place());
        let is_stub = one.number ^ 1 == other.number && one.chain_length < LEAST_LENGTH * distance;
        if one.number >= other.number || distance > reach.distance || is_stub {
            return None;
        }
        let joint = Self::between(one, other);
        let shorter = one.chain_length.min(other.chain_length);
        (joint.gap <= reach.gap && joint.overshoot < shorter / 2.0).then_some(joint)
    }

    fn between(one: &LooseEnd, other: &LooseEnd) -> Self {
        let distance = one.place().distance(other.place());
        let corner = corner(one, other, FARTHEST_CORNER * distance);
        let at = corner.unwrap_or(one.place().midpoint(other.place()));
        let ways = [one.way_to(at), other.way_to(at)];
        let overshoot = -ways[0].min(ways[1]).min(0.0);
        let gap = if corner.is_some() && overshoot > 0.0 {
            ways[0].max(ways[1]).clamp(0.0, distance)
        } else {
            distance
        };
        Self {
            ends: [one.number, other.number],
            at,
            distance,
            gap,
            overshoot,
            runs_on: one.tangent.heading.dot(other.tangent.heading) < -RUNNING_ON
                && overshoot == 0.0,
        }
    }
}

/// Where the courses of two ends cross, if that is at an angle and within reach of both.
fn corner(one: &LooseEnd, other: &LooseEnd, reach: f64) -> Option<Pos> {
    let mut at = crossing(one.tangent, other.tangent)?;
    for _ in 0..REFINEMENTS {
        let [first, second] = [one, other].map(|end| Tangent::near(&end.segment, at));
        at = crossing(first, second)?;
    }
    let is_near = |end: &LooseEnd| end.place().distance(at) <= reach;
    (is_near(one) && is_near(other)).then_some(at)
}

fn crossing(one: Tangent, other: Tangent) -> Option<Pos> {
    let turn = one.heading.cross(other.heading);
    let way = (other.point - one.point).cross(other.heading) / turn;
    (turn.abs() >= LEAST_TURN).then(|| one.point + one.heading * way)
}
