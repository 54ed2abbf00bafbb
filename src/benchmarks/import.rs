//! Reading loose segments, beside the `dxf` crate's parsing of the same bytes alone.

use crate::geometry::ring::sides;
use crate::geometry::{Pos, Vec2};
use crate::import::{ImportOptions, Source};
use divan::Bencher;
use fastrand::Rng;
use std::f64::consts::TAU;

const SEGMENTS: [usize; 3] = [25_000, 100_000, 200_000];
const SIDES: usize = 100;
const PARTS_IN_A_ROW: usize = 40;
const WIDEST_GAP: f64 = 0.02;

fn wavy_ring(part: usize, rng: &mut Rng) -> Vec<Pos> {
    let column = (part % PARTS_IN_A_ROW) as f64;
    let row = (part / PARTS_IN_A_ROW) as f64;
    let centre = Pos::new(120.0 * column, 120.0 * row);
    let mut ring = Vec::new();
    for corner in 0..SIDES {
        let direction = Vec2::from_angle(corner as f64 * TAU / SIDES as f64);
        ring.push(centre + direction * (50.0 + 3.0 * rng.f64()));
    }
    ring
}

/// Outlines that are all different, as lines in a random order and direction, with small gaps.
fn drawing(segments: usize) -> Source {
    let mut rng = Rng::with_seed(1);
    let mut lines = Vec::new();
    for part in 0..segments / SIDES {
        for (mut from, mut to) in sides(&wavy_ring(part, &mut rng)) {
            if !rng.bool() {
                std::mem::swap(&mut from, &mut to);
            }
            from.x += WIDEST_GAP * rng.f64();
            lines.push(format!(
                "0\nLINE\n8\n0\n10\n{:.4}\n20\n{:.4}\n11\n{:.4}\n21\n{:.4}\n",
                from.x, from.y, to.x, to.y
            ));
        }
    }
    rng.shuffle(&mut lines);
    let entities = lines.concat();
    let text = format!("0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n");
    Source {
        name: "loose.dxf".into(),
        bytes: text.into_bytes().into(),
    }
}

#[divan::bench(args = SEGMENTS, sample_count = 5)]
fn read_and_join(bencher: Bencher, segments: usize) {
    let source = drawing(segments);
    bencher.bench_local(|| {
        let import = source.read(&ImportOptions::default()).expect("a drawing");
        assert_eq!(import.job.copies(), segments / SIDES);
    });
}

#[divan::bench(args = SEGMENTS, sample_count = 5)]
fn parse_by_dxf_alone(bencher: Bencher, segments: usize) {
    let source = drawing(segments);
    bencher.bench_local(|| dxf::Drawing::load(&mut &*source.bytes).is_ok());
}
