//! Seeded shapes for tests.

use super::ring::Ring;
use super::{Bounds, Point, Pos, Shape, Vec2, boolean};
use fastrand::Rng;
use proptest::test_runner::{Config, RngSeed};
use std::f64::consts::TAU;

/// A simple ring, usually concave, within `radius` of the origin.
pub(crate) fn star(rng: &mut Rng, radius: f64) -> Vec<Pos> {
    let count = rng.usize(4..12);
    let mut ring = Vec::new();
    for index in 0..count {
        let angle = (index as f64 + 0.8 * rng.f64()) * TAU / count as f64;
        let reach = 0.2 + 0.8 * rng.f64();
        ring.push((Vec2::from_angle(angle) * radius * reach).to_point());
    }
    ring
}

/// Unit cells within a square: possibly with holes, pinches and separate pieces.
pub(crate) fn cells(rng: &mut Rng, size: i64) -> Vec<Point> {
    let share = 0.45 + 0.45 * rng.f64();
    let mut cells = Vec::new();
    for index in 0..size * size {
        if index == 0 || rng.f64() < share {
            cells.push(Point::new(index % size, index / size));
        }
    }
    cells
}

fn unit_square(cell: Point) -> Ring {
    Bounds::new(cell, cell + Point::new(1, 1))
        .corners()
        .to_vec()
}

pub(crate) fn shape_of_cells(cells: &[Point], scale: i64) -> Shape {
    let rings = cells.iter().copied().map(unit_square).collect();
    boolean::cleaned(&Shape { rings }).mapped(|point| Point::new(point.x * scale, point.y * scale))
}

/// So many cases of a property test, the same on every run.
pub(crate) fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    }
}
