//! Finds parts that are the same shape, moved or turned.

use crate::geometry::box_tree::BoxTree;
use crate::geometry::{Affine, Pos, Rect, Vec2};
use crate::model::Pen;
use crate::model::drawing::Curves;
use std::collections::BTreeMap;

/// As a share of the part's radius. It covers the rounding in a file's numbers, and no real difference.
const SAME: f64 = 1e-5;
/// Parts of equal area that a part is compared with.
const RIVALS: usize = 32;

/// Points that fix a part's shape, about their mean. A circle counts by its centre, since it may start anywhere.
struct Features {
    points: Vec<(Pos, f64, Pen)>,
    texts: Vec<String>,
    radius: f64,
}

impl Features {
    fn of(curves: &Curves) -> Self {
        let mut points = Vec::new();
        for (i, stroke) in curves.contours().chain(&curves.marks).enumerate() {
            let sign = if i <= curves.holes.len() { 1.0 } else { -1.0 };
            let mut add = |p: Pos, size: f64| points.push((p, sign * size, stroke.pen.clone()));
            if let Some((centre, radius)) = stroke.path.as_circle() {
                add(centre, radius);
                continue;
            }
            if !stroke.path.is_closed() {
                add(stroke.path.start, 0.0);
            }
            for segment in stroke.path.segments() {
                add(segment.to, 0.0);
                add(segment.middle(), segment.length());
            }
        }
        let mean =
            points.iter().fold(Vec2::ZERO, |sum, p| sum + p.0.to_vec2()) / points.len() as f64;
        points.iter_mut().for_each(|p| p.0 -= mean);
        points.sort_by(|a, b| b.0.to_vec2().hypot2().total_cmp(&a.0.to_vec2().hypot2()));
        let texts = curves
            .labels
            .iter()
            .map(|label| label.text.clone())
            .collect();
        Self {
            points,
            texts,
            radius: curves.outer.path.bounds().size().max_side() / 2.0,
        }
    }

    fn matches(&self, other: &Self) -> bool {
        if self.points.len() != other.points.len() || self.texts != other.texts {
            return false;
        }
        let (tolerance, farthest) = (SAME * self.radius, self.points[0].0.to_vec2());
        let tree = BoxTree::new(other.points.iter().map(|p| Rect::from_points(p.0, p.0)));
        let partners = other
            .points
            .iter()
            .map(|p| p.0.to_vec2())
            .take_while(|p| p.hypot() >= farthest.hypot() - tolerance);
        std::iter::once(0.0)
            .chain(
                partners
                    .take(720)
                    .map(|partner| partner.atan2() - farthest.atan2()),
            )
            .any(|angle| {
                self.points.iter().all(|(p, size, pen)| {
                    let p = Affine::rotate(angle) * *p;
                    let alike = |i: usize| {
                        ((other.points[i].1 - size).abs() <= tolerance && other.points[i].2 == *pen)
                            .then_some(())
                    };
                    tree.find(Rect::from_points(p, p).inflate(tolerance, tolerance), alike)
                        .is_some()
                })
            })
    }
}

/// The first of each shape, with how many there are.
pub(crate) fn count_equal(parts: Vec<Curves>) -> Vec<(Curves, usize)> {
    let mut distinct: Vec<(Curves, usize)> = Vec::new();
    let mut by_area = BTreeMap::<(u64, usize), Features>::new();
    for curves in parts {
        let (features, area) = (Features::of(&curves), curves.outer.path.signed_area().abs());
        let (low, high) = (
            (area * (1.0 - 1e-4)).to_bits(),
            (area * (1.0 + 1e-4)).to_bits(),
        );
        match by_area
            .range((low, 0)..=(high, usize::MAX))
            .take(RIVALS)
            .find(|(_, known)| features.matches(known))
        {
            Some((&(_, index), _)) => distinct[index].1 += 1,
            None => {
                by_area.insert((area.to_bits(), distinct.len()), features);
                distinct.push((curves, 1));
            }
        }
    }
    distinct
}
