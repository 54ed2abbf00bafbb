//! Outlines that have to be mended, and those that must not be.

mod any_way;

use super::support::{entities, line, read, read_but, read_with, rectangle, summary, warns};
use crate::import::{Import, ImportOptions};
use crate::model::reading::Reading;
use std::f64::consts::PI;

type Point = (f64, f64);

/// A page in millimetres with one path for each item.
fn page(paths: &[&str]) -> String {
    let path = |data: &&str| format!(r#"<path d="{data}" fill="none" stroke="black"/>"#);
    let paths: String = paths.iter().map(path).collect();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="500mm" height="400mm" viewBox="0 0 500 400">{paths}</svg>"#
    )
}

fn lines(points: &[Point]) -> String {
    let sides = points.windows(2);
    sides.map(|side| line(side[0], side[1])).collect()
}

fn loose_box(x0: f64, y0: f64, x1: f64, y1: f64) -> String {
    lines(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])
}

fn on_plate(body: &str) -> String {
    entities(&(rectangle(0.0, 0.0, 200.0, 120.0) + body))
}

/// As the operator would have it who takes what the warning offers.
fn read_otherwise(file: &str, words: &str) -> Import {
    let warnings = read(file).warnings;
    let says = warnings
        .iter()
        .find(|found| found.to_string().contains(words));
    let alternative = says.unwrap().warning.alternative().unwrap();
    read_but(file, |options| alternative.apply(options))
}

fn open_lines(import: &Import) -> usize {
    let curves = &import.job.parts[0].drawing.curves;
    curves.slits.len() + curves.marks.len()
}

#[test]
fn an_outline_with_a_small_gap_keeps_its_holes() {
    let file = page(&["M10.2 10H90V50H10V10.1", "M20 20h5v4h-5z"]);
    let import = read(&file);
    assert_eq!(summary(&import), [(1, 1, 3180.0)]);
    assert!(warns(&import, "1 gap in outlines closed, up to 0.22"));
    let as_drawn = read_otherwise(&file, "gap in outlines");
    assert_eq!(summary(&as_drawn), [(1, 0, 20.0)]);
    assert!(warns(&as_drawn, "is open by"));
}

#[test]
fn a_hole_in_two_halves_is_closed() {
    let lower = lines(&[(20.2, 20.0), (30.0, 20.0), (30.0, 25.9)]);
    let upper = lines(&[(30.0, 26.0), (20.0, 26.0), (20.0, 20.0)]);
    let import = read(on_plate(&(lower + &upper)));
    assert_eq!(summary(&import), [(1, 1, 23_940.0)]);
    assert_eq!(open_lines(&import), 0);
}

#[test]
fn a_gap_is_judged_by_its_own_outline() {
    let large = page(&["M11.5 10H410V310H10V10"]);
    assert_eq!(read(large).job.parts[0].drawing.area.round(), 120_000.0);
    let small = read(page(&["M11.5 10H30V30H10V10", "M50 10h400v300h-400z"]));
    assert_eq!(small.job.copies(), 1);
    assert!(warns(&small, "is open by 1.5"));
}

#[test]
fn an_outline_that_stays_open_offers_a_wider_join() {
    let file = page(&["M12 10H40V40H10V10", "M50 10h40v30h-40z"]);
    assert_eq!(read_otherwise(&file, "is open by 2").job.copies(), 2);
}

#[test]
fn a_gap_is_closed_though_a_line_ends_on_the_outline() {
    let left = lines(&[(40.0, 0.0), (0.0, 0.0), (0.0, 50.0), (40.0, 50.0)]);
    let right = lines(&[(40.0, 0.0), (90.0, 0.0), (90.0, 49.8)]);
    let rest = line((90.0, 50.0), (40.0, 50.0)) + &line((40.0, 0.0), (40.0, 50.0));
    let import = read(entities(&(left + &right + &rest)));
    assert_eq!(summary(&import), [(1, 0, 4500.0)]);
    assert_eq!(open_lines(&import), 1);
}

#[test]
fn lines_that_cross_at_their_ends_are_trimmed() {
    for by in [0.2, 1.0, 4.0] {
        let sides = [
            line((-by, 0.0), (80.0 + by, 0.0)),
            line((80.0, -by), (80.0, 50.0 + by)),
            line((-by, 50.0), (80.0, 50.0)),
            line((0.0, -by), (0.0, 49.9)),
        ];
        let import = read(entities(&sides.concat()));
        assert_eq!(summary(&import), [(1, 0, 4000.0)], "{by}");
        assert!(warns(&import, "4 corners trimmed"), "{by}");
        assert_eq!(open_lines(&import), 0);
    }
}

#[test]
fn an_arc_that_is_trimmed_keeps_its_circle() {
    let half_disc =
        "0 ARC 10 0 20 0 40 30 50 -3 51 184 ".to_string() + &line((-31.0, 0.0), (32.0, 0.0));
    let area = read(entities(&half_disc)).job.parts[0].drawing.area;
    assert!((area - 450.0 * PI).abs() < 1e-6);
}

#[test]
fn a_relief_loop_does_not_cost_a_part() {
    let crossing = "M10 10H34V18H17.5L18 17.5V26H10Z";
    let from_the_loop = "M17.5 18L18 17.5V26H10V10H34V18Z";
    let round = "M10 10H34V18H17.6A.4 .4 0 1 1 18 17.6V26H10Z";
    let touching = "M10 10H34V18H18C17 18 18 17 18 18V26H10Z";
    let also_open = "M10.1 10H34V18H18C17 18 18 17 18 18V26H10V10";
    for path in [crossing, from_the_loop, round, touching, also_open] {
        let import = read(page(&[path]));
        assert_eq!(summary(&import), [(1, 0, 256.0)], "{path}");
        assert!(warns(&import, "1 tiny loop"), "{path}");
    }
}

#[test]
fn a_loop_that_reaches_into_the_part_is_still_cut() {
    let import = read(page(&["M10 10H50V29L30 30.2V30H50V40H10Z"]));
    assert_eq!(import.job.copies(), 1);
    let holes = &import.job.parts[0].drawing.curves.holes;
    assert_eq!(holes.len(), 1);
    assert!((holes[0].path.bounds().width() - 3.333).abs() < 0.01);
}

#[test]
fn a_loop_in_an_open_line_is_no_hole() {
    let file = page(&["M10 10H90V50H10Z", "M20 20H30C31 20 30 19 30 20V30"]);
    assert_eq!(summary(&read(file)), [(1, 0, 3200.0)]);
}

#[test]
fn a_large_loop_is_not_mended() {
    let file = page(&["M10 10H34V18H14L18 14V26H10Z"]);
    assert!(read_with(file, &ImportOptions::default()).is_err());
}

#[test]
fn a_living_hinge_is_not_closed_into_holes() {
    for pitch in [0.3, 1.0] {
        let mut slits = String::new();
        for column in 0..10 {
            let x = 50.0 + pitch * f64::from(column);
            slits += &(line((x, 5.0), (x, 59.5)) + &line((x, 60.5), (x, 115.0)));
        }
        let import = read(on_plate(&slits));
        assert_eq!(summary(&import), [(1, 0, 24_000.0)]);
        assert_eq!(open_lines(&import), 20);
    }
}

#[test]
fn a_slit_in_the_shape_of_a_c_stays_open() {
    let import = read(on_plate("0 ARC 10 60 20 60 40 20 50 5 51 355 "));
    assert_eq!(summary(&import), [(1, 0, 24_000.0)]);
    assert_eq!(open_lines(&import), 1);
}

#[test]
fn tabs_hold_a_cut_out_unless_the_operator_closes_them() {
    let left = lines(&[(60.0, 20.0), (20.0, 20.0), (20.0, 80.0), (60.0, 80.0)]);
    let right = lines(&[(60.6, 20.0), (100.0, 20.0), (100.0, 80.0), (60.6, 80.0)]);
    let cut_out = left + &right;
    let file = on_plate(&cut_out);
    assert_eq!(summary(&read(&file)), [(1, 0, 24_000.0)]);
    assert_eq!(open_lines(&read(&file)), 2);
    assert_eq!(summary(&read_otherwise(&file, "tabs")), [(1, 1, 19_200.0)]);
    assert_eq!(summary(&read(entities(&cut_out))), [(1, 0, 4800.0)]);
}

#[test]
fn parts_that_share_an_edge_are_separate() {
    let file = entities(&(loose_box(0.0, 0.0, 30.0, 20.0) + &loose_box(30.0, 0.0, 80.0, 20.0)));
    let mut parts = summary(&read(&file));
    parts.sort_by(|a, b| a.2.total_cmp(&b.2));
    assert_eq!(parts, [(1, 0, 600.0), (1, 0, 1000.0)]);
    assert!(!warns(&read(&file), "doubled"));
    let joined = read_otherwise(&file, "share edges");
    assert_eq!(summary(&joined), [(1, 0, 1600.0)]);
}

#[test]
fn a_part_with_a_gap_may_share_an_edge() {
    let sides = lines(&[
        (80.0, 0.0),
        (30.0, 0.0),
        (30.0, 20.0),
        (80.0, 20.0),
        (80.0, 0.2),
    ]);
    let import = read(entities(&(loose_box(0.0, 0.0, 30.0, 20.0) + &sides)));
    assert_eq!(summary(&import), [(1, 0, 600.0), (1, 0, 1000.0)]);
}

#[test]
fn a_doubled_side_is_not_cut_again_for_a_stray_line() {
    let side = line((30.0, 0.0), (30.0, 20.0));
    let stray = line((30.0, 20.0), (45.0, 35.0));
    let import = read(entities(
        &(loose_box(0.0, 0.0, 30.0, 20.0) + &side + &stray),
    ));
    assert_eq!(summary(&import), [(1, 0, 600.0)]);
    assert_eq!(open_lines(&import), 0);
}

#[test]
fn a_long_edge_may_be_shared_with_two_parts() {
    let tall = loose_box(0.0, 0.0, 30.0, 40.0);
    let short = loose_box(30.0, 0.0, 80.0, 20.0) + &loose_box(30.0, 20.0, 80.0, 40.0);
    assert_eq!(read(entities(&(tall + &short))).job.copies(), 3);
}

#[test]
fn a_space_between_sharing_parts_is_no_part() {
    let tile = |index: i32| {
        let x = f64::from(index % 3) * 20.0;
        let y = f64::from(index / 3) * 10.0;
        loose_box(x, y, x + 20.0, y + 10.0)
    };
    let full: String = (0..9).map(tile).collect();
    assert_eq!(summary(&read(entities(&full))), [(9, 0, 200.0)]);
    let ring: String = (0..9).filter(|&index| index != 4).map(tile).collect();
    assert_eq!(summary(&read(entities(&ring))), [(8, 0, 200.0)]);
}

#[test]
fn a_line_across_a_part_is_no_shared_edge_even_if_all_is_doubled() {
    let left = lines(&[(30.0, 0.0), (0.0, 0.0), (0.0, 20.0), (30.0, 20.0)]);
    let once = left + &loose_box(30.0, 0.0, 80.0, 20.0);
    for body in [once.repeat(2), once] {
        assert_eq!(summary(&read(entities(&body))), [(1, 0, 1600.0)]);
    }
}

#[test]
fn without_repairs_corners_stay_as_drawn() {
    let file = page(&["M10 10H410V200H199.7L200 199.7V300H10Z"]);
    let as_drawn = read_but(file, |options| {
        options.readings = [Reading::NoRepairs].into()
    });
    assert_eq!(
        as_drawn.job.parts[0].drawing.curves.outer.path.steps.len(),
        7
    );
}
