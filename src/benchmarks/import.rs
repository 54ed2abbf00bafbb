//! Reading loose segments, beside the `dxf` crate's parsing of the same bytes alone.

use crate::geometry::{Pos, Vec2};
use crate::import::ImportOptions;
use crate::import::Source;
use crate::support::milliseconds;

/// Wavy outlines of 100 lines each, all different, in a random order and direction, with small gaps.
fn drawing(segments: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut lines = Vec::new();
    for part in 0..segments / 100 {
        let centre = Pos::new((part % 40) as f64 * 120.0, (part / 40) as f64 * 120.0);
        let ring: Vec<Pos> = (0..100)
            .map(|i| {
                centre
                    + Vec2::from_angle(f64::from(i) * std::f64::consts::TAU / 100.0)
                        * (50.0 + 3.0 * rng.f64())
            })
            .collect();
        for (a, b) in crate::geometry::shape::sides(&ring) {
            let (a, b) = if rng.bool() { (a, b) } else { (b, a) };
            lines.push(format!(
                "0\nLINE\n8\n0\n10\n{:.4}\n20\n{:.4}\n11\n{:.4}\n21\n{:.4}\n",
                a.x + 0.02 * rng.f64(),
                a.y,
                b.x,
                b.y
            ));
        }
    }
    rng.shuffle(&mut lines);
    format!(
        "0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
        lines.concat()
    )
}

pub fn loose_segments() {
    println!(
        "| loose segments | parts found | read and joined | parsed by `dxf` alone |\n|---|---|---|---|"
    );
    for segments in [25_000, 50_000, 100_000, 200_000] {
        let source = Source {
            name: "loose.dxf".into(),
            bytes: drawing(segments).into_bytes().into(),
        };
        let read = || {
            source
                .read(&ImportOptions::default())
                .expect("a drawing")
                .job
                .copies()
        };
        println!(
            "| {segments} | {} | {:.0} ms | {:.0} ms |",
            read(),
            milliseconds(read),
            milliseconds(|| dxf::Drawing::load(&mut &*source.bytes).is_ok())
        );
    }
}
