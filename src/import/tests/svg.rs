//! SVG drawings.

use super::support::{SVG, read, summary, warns};
use crate::geometry::Pos;
use crate::model::Stroke;

#[test]
fn svg_is_read_at_its_physical_size_and_not_mirrored() {
    let import = read(SVG);
    let mut parts = summary(&import);
    for (_, _, area) in &mut parts {
        *area = (*area * 10.0).round() / 10.0;
    }
    assert_eq!(parts, [(2, 0, 100.0), (1, 2, 2085.8), (1, 0, 300.0)]);
    // On the page, the wedge's right angle is at its top left.
    let wedge = &import.job.parts[0].drawing.outline;
    assert!(wedge.contains(Pos::new(1.0, 9.0)));
    assert!(wedge.contains(Pos::new(15.0, 9.5)));
}

#[test]
fn a_circle_stays_arcs() {
    let is_arcs = |hole: &Stroke| hole.path.segments().all(|segment| segment.arc().is_some());
    let job = read(SVG).job;
    assert!(job.parts[1].drawing.curves.holes.iter().any(is_arcs));
}

#[test]
fn a_size_in_pixels_is_taken_at_96_to_the_inch() {
    let import = read(SVG.replace("20cm", "400").replace("10cm", "200"));
    assert!(warns(&import, "96 px"));
    assert!((import.job.parts[0].drawing.bounds.width() - 40.0 * 25.4 / 96.0).abs() < 1e-4);
}
