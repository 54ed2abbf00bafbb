//! Convex pieces, offsets and simplification.

use crate::geometry::offset::grown;
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::random::cases;
use crate::geometry::ring::ring_area;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Polygon, Pos, Shape, Vec2, boolean, convex};
use proptest::collection::vec;
use proptest::prelude::*;
use std::f64::consts::TAU;

const GROWTH: i64 = 30_000;

/// A simple ring, usually concave, within `radius` of the origin.
fn star(radius: f64) -> impl Strategy<Value = Vec<Pos>> {
    vec((0.0..0.8, 0.2..1.0), 4..12).prop_map(move |corners: Vec<(f64, f64)>| {
        let mut ring = Vec::new();
        for (index, (lag, reach)) in corners.iter().enumerate() {
            let angle = (index as f64 + lag) * TAU / corners.len() as f64;
            ring.push((Vec2::from_angle(angle) * (radius * reach)).to_point());
        }
        ring
    })
}

fn star_with_hole() -> impl Strategy<Value = Shape> {
    (star(1e6), star(1e5)).prop_map(|(outer, mut hole)| {
        hole.reverse();
        let rings = vec![outer, hole];
        grown(&Polygon { rings }, 0)
    })
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn convex_pieces_tile_their_shape(shape in star_with_hole()) {
        let pieces = convex::decompose(&shape);
        let total: f64 = pieces.iter().map(|piece| ring_area(piece)).sum();
        prop_assert_eq!(total, shape.area());
        prop_assert_eq!(boolean::cleaned(&Shape { rings: pieces }).area(), shape.area());
    }
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn a_grown_shape_keeps_its_distance_from_the_original(shape in star_with_hole()) {
        let round = IndexedPolygon::new(&grown(&shape.polygon(), GROWTH).polygon());
        for (from, to) in shape.polygon().edges() {
            prop_assert!(round.contains(from));
            prop_assert_eq!(round.approach((from, to), (GROWTH - 2) as f64), None);
        }
    }

    #[test]
    fn a_simplified_shape_contains_the_original(shape in star_with_hole()) {
        let round = grown(&shape.polygon(), GROWTH);
        let coarse = simplified(&round, Coarseness { vertices: 8, area: 0.05, depth: 0.05 });
        if round.vertex_count() > 12 {
            prop_assert!(coarse.vertex_count() < round.vertex_count());
        }
        prop_assert!(coarse.area() < round.area() * 1.051);
        prop_assert_eq!(coarse.bounds(), round.bounds());
        let lost: f64 = boolean::difference(&round, &coarse).iter().map(Shape::area).sum();
        prop_assert!(lost < 1e6);
    }
}
