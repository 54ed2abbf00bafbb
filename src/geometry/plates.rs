//! Boxes that lie wholly inside a polygon, for a label.

use super::polygon::{Edge, orientation};
use super::{Polygon, Pos, Vec2};

/// The heights that are tried, as shares of the polygon's own.
const HEIGHT_SHARES: [f64; 7] = [0.85, 0.7, 0.55, 0.4, 0.28, 0.18, 0.1];
/// For each, so many levels are tried to either side of the middle.
const LEVELS: i32 = 6;
/// A level further from the middle must be this many times as long.
const OFF_CENTRE: f64 = 1.08;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plate {
    pub centre: Pos,
    /// A unit vector along its length.
    pub along: Vec2,
    pub length: f64,
    pub height: f64,
}

/// For each of a few heights, the longest box that runs at this angle. The tallest first.
pub(crate) fn plates(polygon: &Polygon, degrees: f64) -> Vec<Plate> {
    let level = polygon.transformed(orientation(-degrees, false));
    let back = orientation(degrees, false);
    let bounds = level.bounds();
    let mut plates = Vec::new();
    for share in HEIGHT_SHARES {
        let height = share * bounds.height();
        let step = (bounds.height() - height) / f64::from(2 * LEVELS + 1);
        let mut best: Option<Plate> = None;
        for offset in (0..=LEVELS).flat_map(|offset| [offset, -offset]) {
            let y = bounds.center().y + f64::from(offset) * step;
            let Some((from, to)) = longest_stretch(&level, y, height) else {
                continue;
            };
            if best.is_none_or(|best| to - from > OFF_CENTRE * best.length) {
                best = Some(Plate {
                    centre: back * Pos::new(from.midpoint(to), y),
                    along: (back * Pos::new(1.0, 0.0)).to_vec2(),
                    length: to - from,
                    height,
                });
            }
        }
        plates.extend(best);
    }
    plates
}

/// The ends along x of the longest piece of a level band that is all material.
fn longest_stretch(polygon: &Polygon, y: f64, height: f64) -> Option<(f64, f64)> {
    let in_band = |edge| reach_in_band(edge, y - height / 2.0, y + height / 2.0);
    let mut blocked: Vec<(f64, f64)> = polygon.edges().filter_map(in_band).collect();
    blocked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut gaps = Vec::new();
    let mut reached = blocked.first()?.1;
    for (from, to) in blocked {
        if from > reached && polygon.contains(Pos::new(reached.midpoint(from), y)) {
            gaps.push((reached, from));
        }
        reached = reached.max(to);
    }
    gaps.into_iter()
        .max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
}

/// The ends along x of what an edge has between two heights.
fn reach_in_band((from, to): Edge, low: f64, high: f64) -> Option<(f64, f64)> {
    if from.y.max(to.y) < low || from.y.min(to.y) > high {
        return None;
    }
    let clipped = |end: Pos| match end.y.clamp(low, high) {
        y if y == end.y => end.x,
        y => from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y),
    };
    let ends = [clipped(from), clipped(to)];
    Some((ends[0].min(ends[1]), ends[0].max(ends[1])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plate_lies_inside_a_part_with_a_hole_at_any_angle() {
        let ring = |corners: &[(f64, f64)]| corners.iter().copied().map(Pos::from).collect();
        let outer = ring(&[
            (0.0, 0.0),
            (90.0, 0.0),
            (90.0, 20.0),
            (40.0, 60.0),
            (0.0, 60.0),
        ]);
        let hole = ring(&[(20.0, 20.0), (20.0, 40.0), (35.0, 40.0)]);
        let polygon = Polygon {
            rings: vec![outer, hole],
        };
        for degrees in [0.0, 33.0, 90.0] {
            let plates = plates(&polygon, degrees);
            assert!(!plates.is_empty());
            for plate in plates {
                for (along, across) in (-9..=9).flat_map(|x| (-9..=9).map(move |y| (x, y))) {
                    let along = plate.along * plate.length * f64::from(along) / 18.1;
                    let across = plate.along.turn_90() * plate.height * f64::from(across) / 18.1;
                    assert!(polygon.contains(plate.centre + along + across));
                }
            }
        }
    }
}
