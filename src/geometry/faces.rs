//! A free set as faces, sliding fits and exact fits.

use super::exact::{Exact, by_angle};
use super::free_set::{Blocked, FreeSet};
use super::polygon::{ring_contains, signed_area};
use super::{Affine, Point, Polygon, Pos};
use std::collections::BTreeMap;

/// For a region the faces are what is free; for a no-fit polygon, what overlaps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    /// Each with its outer ring first.
    pub faces: Vec<Polygon>,
    pub edges: Vec<[Pos; 2]>,
    pub points: Vec<Pos>,
}

/// The ways out of each vertex, with the face on the left: a direction and where it leads.
type Exits = BTreeMap<Exact, Vec<(Point, Exact)>>;

fn exits(set: &FreeSet) -> Exits {
    let mut exits = Exits::new();
    for span in set
        .spans()
        .iter()
        .filter(|span| span.blocked != Blocked::Both)
    {
        // Where another span ends on this one, faces meet and the walk must be able to turn.
        let ends = set
            .spans_near(span.bounds())
            .filter(|other| other.blocked != Blocked::Both)
            .flat_map(|other| [other.low, other.high]);
        let mut stops: Vec<Exact> = ends
            .filter(|end| span.line.side(end) == 0 && span.low <= *end && *end <= span.high)
            .collect();
        stops.sort_unstable();
        stops.dedup();
        let mut direction = span.line.direction;
        if (span.blocked == Blocked::Left) != set.is_unbounded() {
            stops.reverse();
            direction = -direction;
        }
        stops
            .windows(2)
            .for_each(|pair| exits.entry(pair[0]).or_default().push((direction, pair[1])));
    }
    exits
}

/// Walks round each face, always taking the sharpest left, and cuts a loop off wherever the walk meets itself.
fn rings(mut exits: Exits) -> Vec<Vec<Pos>> {
    let mut rings = Vec::new();
    while let Some((&start, _)) = exits.first_key_value() {
        let (mut at, mut back) = (start, Point::new(-1, 0));
        let (mut walk, mut seen) = (Vec::new(), BTreeMap::new());
        loop {
            if let Some(&first) = seen.get(&at) {
                let ring: Vec<Exact> = walk.split_off(first);
                for vertex in &ring {
                    seen.remove(vertex);
                }
                rings.push(ring.into_iter().map(Exact::pos).collect());
                if walk.is_empty() {
                    break;
                }
            }
            let Some(ways) = exits.get_mut(&at) else {
                break;
            };
            let clockwise_from_back = |&a: &usize, &b: &usize| {
                let before = |i: usize| by_angle(ways[i].0, back).is_lt();
                before(a)
                    .cmp(&before(b))
                    .then(by_angle(ways[a].0, ways[b].0))
            };
            let (direction, to) =
                ways.swap_remove((0..ways.len()).max_by(clockwise_from_back).unwrap_or(0));
            if ways.is_empty() {
                exits.remove(&at);
            }
            seen.insert(at, walk.len());
            walk.push(at);
            (at, back) = (to, -direction);
        }
    }
    rings
}

impl Figure {
    pub fn of(set: &FreeSet) -> Self {
        let (mut outers, holes): (Vec<_>, Vec<_>) = rings(exits(set))
            .into_iter()
            .partition(|ring| signed_area(ring) >= 0.0);
        outers.sort_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
        let mut faces: Vec<Polygon> = outers
            .into_iter()
            .map(|outer| Polygon { rings: vec![outer] })
            .collect();
        for hole in holes {
            let (probe, area) = (hole[0].midpoint(hole[1]), -signed_area(&hole));
            let around = |face: &&mut Polygon| {
                signed_area(&face.rings[0]) > area && ring_contains(&face.rings[0], probe)
            };
            if let Some(face) = faces.iter_mut().find(around) {
                face.rings.push(hole);
            }
        }
        let mut fits: Vec<_> = set
            .spans()
            .iter()
            .filter(|span| span.blocked == Blocked::Both)
            .collect();
        fits.sort_by_key(|span| (span.low, span.high));
        let edges = fits
            .iter()
            .filter(|span| !span.is_point())
            .map(|span| [span.low.pos(), span.high.pos()])
            .collect();
        let points = fits
            .iter()
            .filter(|span| span.is_point())
            .map(|span| span.low.pos())
            .collect();
        Self {
            faces,
            edges,
            points,
        }
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        Self {
            faces: self
                .faces
                .iter()
                .map(|face| face.transformed(transform))
                .collect(),
            edges: self
                .edges
                .iter()
                .map(|edge| edge.map(|p| transform * p))
                .collect(),
            points: self.points.iter().map(|p| transform * *p).collect(),
        }
    }
}
