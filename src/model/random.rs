//! Seeded jobs for tests.

use super::{Drawing, Job, Mirror, Part, Rotations, Stock};
use crate::geometry::{Pos, random::star};
use fastrand::Rng;

pub(crate) fn polygon(rings: &[&[(f64, f64)]]) -> Drawing {
    Drawing::of_rings(
        &rings
            .iter()
            .map(|ring| ring.iter().map(|&p| Pos::from(p)).collect())
            .collect::<Vec<_>>(),
    )
    .unwrap()
}

pub(crate) fn rectangle(length: f64, width: f64) -> Drawing {
    polygon(&[&[(0.0, 0.0), (length, 0.0), (length, width), (0.0, width)]])
}

pub(crate) fn frame(size: f64, wall: f64) -> Drawing {
    let square = |low: f64, high: f64| [(low, low), (high, low), (high, high), (low, high)];
    polygon(&[&square(0.0, size), &square(wall, size - wall)])
}

pub(crate) fn job_of(width: f64, parts: Vec<(Drawing, usize)>) -> Job {
    let parts = parts
        .into_iter()
        .enumerate()
        .map(|(i, (drawing, n))| Part::new(format!("p{i}"), drawing, n, Rotations::ways(1)));
    Job {
        parts: parts.collect(),
        stock: Stock::roll(width),
        ..Job::default()
    }
}

/// Concave parts and a frame, with a mix of every rule.
pub(crate) fn job(rng: &mut Rng) -> Job {
    let mut parts = vec![(frame(30.0, 4.0), rng.usize(0..2))];
    for _ in 0..rng.usize(2..5) {
        let radius = 5.0 + 15.0 * rng.f64();
        parts.push((
            Drawing::of_rings(&[star(rng, radius)]).unwrap(),
            rng.usize(1..5),
        ));
    }
    let mut job = job_of(60.0 + 50.0 * rng.f64(), parts);
    for part in &mut job.parts {
        part.rotations = match rng.u8(0..4) {
            0 => Rotations::Free,
            1 => Rotations::Listed(vec![360.0 * rng.f64(), 360.0 * rng.f64()]),
            ways => Rotations::ways(2 * ways - 2),
        };
        part.tilt = [0.0, 0.0, 0.0, 3.0][rng.usize(0..4)];
        part.mirror = [Mirror::Never, Mirror::Allowed, Mirror::Pairs][rng.usize(0..3)];
    }
    job.spacing = if rng.bool() { 3.0 * rng.f64() } else { 0.0 };
    job.margin = if rng.bool() { 3.0 * rng.f64() } else { 0.0 };
    job
}

/// A concave sheet with a hole, away from the origin.
pub(crate) fn hide() -> Stock {
    let outer = [
        (20.0, -10.0),
        (260.0, 0.0),
        (250.0, 110.0),
        (140.0, 100.0),
        (120.0, 55.0),
        (95.0, 105.0),
        (10.0, 95.0),
    ];
    Stock::outline(polygon(&[&outer, &[(50.0, 30.0), (62.0, 35.0), (52.0, 44.0)]]).into())
}
