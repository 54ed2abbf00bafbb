//! Chooses where each closed cut starts, and leads into it from the scrap, so that piercing scars no part.

use super::kerf::halved;
use super::plan::Plan;
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::{Polygon, Pos, Rect};
use crate::model::ExportOptions;

/// A lead-in is tried at this many of the nearest segments, and then shorter.
const SEGMENTS_TRIED: usize = 64;
const SHARES_OF_LENGTH: [f64; 4] = [1.0, 0.5, 0.25, 0.125];

/// A straight cut from a point in the scrap to the middle of a segment.
struct LeadIn {
    pierce: Pos,
    segment: usize,
}

/// Finds room for lead-ins on one sheet.
pub(super) struct LeadIns {
    length: f64,
    half_kerf: f64,
    /// Allows for `edges` being flattened curves.
    slack: f64,
    sheet: Rect,
    /// Every part's edges, which a lead-in must keep clear of.
    edges: IndexedPolygon,
}

impl LeadIns {
    pub fn new(plan: &Plan, options: &ExportOptions) -> Self {
        let rings = if options.lead_in > 0.0 {
            flattened_contours(plan)
        } else {
            Vec::new()
        };
        Self {
            length: options.lead_in,
            half_kerf: options.kerf / 2.0,
            slack: 2.0 * plan.tolerance,
            sheet: plan.bounds,
            edges: IndexedPolygon::new(&Polygon { rings }),
        }
    }

    /// The same closed cut, started near the tool, and with a lead-in if there is room for one.
    pub fn started_near(&self, path: &Path, tool: Pos) -> Path {
        let segments: Vec<Segment> = path.segments().collect();
        let order = nearest_first(&segments, tool);
        match self.find(&segments, &order) {
            Some(lead_in) => with_lead_in(&segments, &lead_in),
            None => started_at(&segments, order[0]),
        }
    }

    /// The longest lead-in that there is room for, at the earliest segment in `order`.
    fn find(&self, segments: &[Segment], order: &[usize]) -> Option<LeadIn> {
        for share in SHARES_OF_LENGTH {
            for &segment in order.iter().take(SEGMENTS_TRIED) {
                if let Some(pierce) = self.pierce(&segments[segment], share * self.length) {
                    return Some(LeadIn { pierce, segment });
                }
            }
        }
        None
    }

    /// Where to pierce for a lead-in of this length to the segment's middle, if the beam then touches no part.
    fn pierce(&self, segment: &Segment, length: f64) -> Option<Pos> {
        let middle = segment.middle();
        let outward = -(segment.to - segment.from).normalize().turn_90();
        let pierce = middle + outward * length;
        // The lead-in ends on its own part, so its last stretch is not tested.
        let untested = 2.0 * self.slack;
        let fits = length > 2.0 * untested
            && self.sheet.contains(pierce)
            && self.beam_is_clear(middle + outward * untested, pierce)
            && self.has_room_to_pierce(pierce, length);
        fits.then_some(pierce)
    }

    fn beam_is_clear(&self, from: Pos, to: Pos) -> bool {
        let clearance = (self.half_kerf - self.slack).max(self.slack / 2.0);
        self.edges.approach((from, to), clearance).is_none()
    }

    /// Piercing burns wider than cutting does, so it keeps a quarter of the lead-in further off.
    fn has_room_to_pierce(&self, pierce: Pos, length: f64) -> bool {
        let clearance = self.half_kerf + length / 4.0;
        self.edges.approach((pierce, pierce), clearance).is_none()
    }
}

fn flattened_contours(plan: &Plan) -> Vec<Vec<Pos>> {
    let mut rings = Vec::new();
    for part in &plan.parts {
        for contour in part.curves.contours() {
            rings.push(polyline(&contour.path, plan.tolerance));
        }
    }
    rings
}

/// The segments' indices, by the distance of their starts from the tool.
fn nearest_first(segments: &[Segment], tool: Pos) -> Vec<usize> {
    let distance = |index: usize| (segments[index].from - tool).hypot2();
    let mut order: Vec<usize> = (0..segments.len()).collect();
    order.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    order
}

/// Once round, from the start of segment `first`.
fn started_at(segments: &[Segment], first: usize) -> Path {
    let mut path = Path::at(segments[first].from);
    extend(&mut path, &segments[first..]);
    extend(&mut path, &segments[..first]);
    path
}

/// In to the middle of a segment, and once round to that middle again.
fn with_lead_in(segments: &[Segment], lead_in: &LeadIn) -> Path {
    let entered = segments[lead_in.segment];
    let half = half_of(entered.bend);
    let mut path = Path::at(lead_in.pierce);
    path.push(Bend::Straight, entered.middle());
    path.push(half, entered.to);
    extend(&mut path, &segments[lead_in.segment + 1..]);
    extend(&mut path, &segments[..lead_in.segment]);
    path.push(half, entered.middle());
    path
}

/// The bend of either half of a line or an arc.
fn half_of(bend: Bend) -> Bend {
    match bend {
        Bend::Bulge(bulge) => Bend::Bulge(halved(bulge)),
        _ => Bend::Straight,
    }
}

fn extend(path: &mut Path, segments: &[Segment]) {
    for segment in segments {
        path.push(segment.bend, segment.to);
    }
}
