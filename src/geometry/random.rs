//! Seeded shapes for tests.

use super::{Bounds, Point, Pos, Shape, Vec2, boolean};
use fastrand::Rng;
use std::f64::consts::TAU;

/// A simple ring, usually concave, within `radius` of the origin.
pub(crate) fn star(rng: &mut Rng, radius: f64) -> Vec<Pos> {
    let count = rng.usize(4..12);
    let corner = |i: usize| {
        Vec2::from_angle((i as f64 + 0.8 * rng.f64()) * TAU / count as f64)
            * radius
            * (0.2 + 0.8 * rng.f64())
    };
    (0..count).map(corner).map(Vec2::to_point).collect()
}

/// Unit cells within a square: possibly with holes, pinches and separate pieces.
pub(crate) fn cells(rng: &mut Rng, size: i64) -> Vec<Point> {
    let share = 0.45 + 0.45 * rng.f64();
    (0..size * size)
        .filter(|&i| i == 0 || rng.f64() < share)
        .map(|i| Point::new(i % size, i / size))
        .collect()
}

pub(crate) fn shape_of_cells(cells: &[Point], scale: i64) -> Shape {
    let square = |&cell: &Point| {
        Bounds::new(cell, cell + Point::new(1, 1))
            .corners()
            .to_vec()
    };
    boolean::cleaned(&Shape {
        rings: cells.iter().map(square).collect(),
    })
    .mapped(|p| Point::new(p.x * scale, p.y * scale))
}

/// So many cases of a property test, the same on every run.
pub(crate) fn cases(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        ..Default::default()
    }
}
