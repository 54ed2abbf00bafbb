//! Flattening and splines.

use crate::geometry::curve::{Bend, Path};
use crate::geometry::flatten::{enclosing_ring, polyline};
use crate::geometry::random::cases;
use crate::geometry::ring::sides;
use crate::geometry::spline::{Spline, interpolate};
use crate::geometry::{Polygon, Pos, Vec2};
use proptest::array::uniform4;
use proptest::prelude::*;
use std::f64::consts::PI;

/// How one side of a square bends.
#[derive(Clone, Copy, Debug)]
enum Side {
    Bulge(f64),
    /// How far left of the side each control point is, as a share of its length.
    Cubic(f64, f64),
}

fn side() -> impl Strategy<Value = Side> {
    let aside = || -0.18..0.12;
    prop_oneof![
        (-0.2..0.7).prop_map(Side::Bulge),
        (aside(), aside()).prop_map(|(first, second)| Side::Cubic(first, second)),
    ]
}

fn bent_square(bends: [Side; 4]) -> Path {
    let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)].map(Pos::from);
    let mut path = Path::at(corners[0]);
    for ((from, to), side) in sides(&corners).zip(bends) {
        let control = |along: f64, aside: f64| from.lerp(to, along) + (to - from).turn_90() * aside;
        let bend = match side {
            Side::Bulge(bulge) => Bend::Bulge(bulge),
            Side::Cubic(first, second) => Bend::Cubic(control(0.3, first), control(0.7, second)),
        };
        path.push(bend, to);
    }
    path
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn an_enclosing_ring_contains_its_curves(path in uniform4(side()).prop_map(bent_square)) {
        let ring = Polygon { rings: vec![enclosing_ring(&path, 0.01)] };
        for point in polyline(&path, 1e-4) {
            let distance = ring.distance_to_edge(point);
            prop_assert!(distance < 0.02, "{point:?} is {distance} off");
            prop_assert!(ring.contains(point) || distance < 1e-7, "{point:?} is outside");
        }
        prop_assert!((0.0..0.5).contains(&(ring.area() - path.signed_area())));
    }
}

#[test]
fn a_weighted_spline_draws_a_circle() {
    let spline = Spline {
        degree: 2,
        knots: &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0],
        points: &[(1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(Pos::from),
        weights: &[1.0, 0.5_f64.sqrt(), 1.0],
    };
    for point in polyline(&spline.path().unwrap(), 1e-5) {
        assert!((point.to_vec2().hypot() - 1.0).abs() < 1e-5);
    }
}

#[test]
fn a_curve_through_the_hours_of_a_dial_is_nearly_its_circle() {
    let dial: Vec<Pos> = (0..12)
        .map(|hour| Vec2::from_angle(f64::from(hour * 30).to_radians()).to_point())
        .collect();
    let path = interpolate(&dial, [None, None], true).unwrap();
    assert!((path.signed_area() - PI).abs() < 0.01);
}
