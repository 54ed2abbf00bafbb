//! Making parts of a drawing's curves.

use super::support::{entities, line, read, read_but, rectangle, refusal, summary, warns};
use crate::geometry::random::cases;
use crate::model::options::{Frame, Role};
use proptest::prelude::*;
use std::f64::consts::PI;

/// A line that is drawn either way round.
fn loose_line(from: (f64, f64), to: (f64, f64)) -> impl Strategy<Value = String> {
    proptest::sample::select(vec![line(from, to), line(to, from)])
}

/// A D shape with a small gap, a doubled side and a line of no length, in any order.
fn loose_pieces() -> impl Strategy<Value = Vec<String>> {
    let pieces = vec![
        Just("0 ARC 10 40 20 10 40 10 50 270 51 90 ".to_string()).boxed(),
        loose_line((3.0, 3.0), (3.0, 3.0)).boxed(),
        loose_line((0.0, 0.0), (40.0, 0.0)).boxed(),
        loose_line((40.0, 20.0), (0.0, 20.0)).boxed(),
        loose_line((0.0, 20.0), (0.0, 0.02)).boxed(),
        loose_line((0.0, 0.0), (40.0, 0.0)).boxed(),
    ];
    pieces.prop_shuffle()
}

proptest! {
    #![proptest_config(cases(50))]

    #[test]
    fn loose_pieces_join_in_any_order_and_direction_across_small_gaps(pieces in loose_pieces()) {
        let job = read(entities(&pieces.concat())).job;
        prop_assert_eq!(job.copies(), 1);
        prop_assert!((job.parts[0].drawing.area - 800.0 - 50.0 * PI).abs() < 0.5);
    }
}

#[test]
fn a_wide_gap_is_named_with_its_size_and_place() {
    let open =
        entities("0 LWPOLYLINE 8 CUT 10 0 20 0 10 30 20 0 10 30 20 30 10 0 20 30 10 0 20 0.8 ");
    assert!(refusal(&open).contains("an outline on layer CUT is open by 0.8 near (0, 0"));
    let joined = read_but(&open, |options| options.join = 1.0);
    assert_eq!(joined.job.copies(), 1);
}

#[test]
fn holes_islands_and_marks_follow_from_containment() {
    let corners = [
        (0.0, 0.0),
        (50.0, 0.0),
        (100.0, 0.0),
        (100.0, 60.0),
        (50.0, 60.0),
        (0.0, 70.0),
        (0.0, 0.0),
    ];
    let sides: String = corners
        .windows(2)
        .map(|pair| line(pair[0], pair[1]))
        .collect();
    let mark = line((50.0, 0.0), (50.0, 60.0));
    let hole = rectangle(10.0, 10.0, 40.0, 40.0);
    let island = rectangle(20.0, 20.0, 30.0, 30.0);
    let name = "0 TEXT 10 60 20 9 40 3 1 lid";
    let import = read(entities(&(sides + &mark + &hole + &island + name)));
    assert_eq!(summary(&import), [(1, 0, 100.0), (1, 1, 5350.0)]);
    let lid = &import.job.parts[1];
    assert_eq!(lid.name, "lid");
    assert_eq!(lid.drawing.curves.marks.len(), 1);
}

#[test]
fn lines_that_overshoot_still_make_a_part() {
    let sides = [
        line((0.0, 0.0), (30.0, 0.0)),
        line((20.0, 0.0), (20.0, 20.0)),
        line((20.0, 20.0), (0.0, 20.0)),
        line((0.0, 20.0), (0.0, 0.0)),
    ];
    assert_eq!(summary(&read(entities(&sides.concat()))), [(1, 0, 400.0)]);
}

#[test]
fn lines_that_hang_on_an_outline_join_its_part() {
    let square = rectangle(0.0, 0.0, 20.0, 20.0);
    let tab = "0 LWPOLYLINE 10 5 20 0 10 5 20 -4 10 15 20 -4 10 15 20 0 ";
    let overlong_mark = line((10.0, 12.0), (10.0, 40.0));
    let import = read(entities(&(square + tab + &overlong_mark)));
    assert_eq!(summary(&import), [(1, 0, 440.0)]);
    assert!(warns(&import, "hang on a closed outline"));
    for mark in &import.job.parts[0].drawing.curves.marks {
        assert!(mark.path.bounds().y1 <= 24.0);
    }
}

#[test]
fn a_frame_with_a_title_block_is_no_part_unless_the_operator_says_so() {
    let frame = rectangle(0.0, 0.0, 400.0, 280.0);
    let title_block = rectangle(280.0, 0.0, 400.0, 30.0) + "0 TEXT 10 290 20 9 40 3 1 title ";
    let part = rectangle(50.0, 50.0, 90.0, 70.0);
    let sheet = entities(&(frame + &title_block + &part));
    assert_eq!(summary(&read(&sheet)), [(1, 0, 800.0)]);
    let plate = read_but(&sheet, |options| options.frame = Frame::Part);
    assert_eq!(plate.job.parts[0].drawing.bounds.width(), 400.0);
}

#[test]
fn a_layer_can_be_made_a_mark() {
    let file = entities(&(rectangle(0.0, 0.0, 20.0, 20.0) + "0 CIRCLE 8 Logo 10 9 20 9 40 2"));
    let import = read_but(file, |options| {
        options.roles = [("LOGO".into(), Role::Mark)].into()
    });
    assert_eq!(summary(&import), [(1, 0, 400.0)]);
}
