//! What is cut, what is marked and what is left out.

use super::support::{entities, line, read, read_but, rectangle, summary, warns};
use crate::import::Import;
use crate::import::warning::Finding;
use crate::model::options::Role;

const PLATE: &str = "M10 10h100v60h-100z";

fn svg(body: &str) -> String {
    let size = r#"width="600mm" height="400mm" viewBox="0 0 600 400""#;
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>"#)
}

fn stroked(colour: &str, path: &str) -> String {
    format!(r#"<path fill="none" stroke="{colour}" d="{path}"/>"#)
}

fn filled(colour: &str, path: &str) -> String {
    format!(r#"<path fill="{colour}" d="{path}"/>"#)
}

fn black(paths: &[&str]) -> String {
    svg(&stroked("black", &paths.concat()))
}

/// The holes, slits and marks of each distinct part.
fn lines(import: &Import) -> Vec<[usize; 3]> {
    let parts = import.job.parts.iter().map(|part| &part.drawing.curves);
    parts
        .map(|part| [part.holes.len(), part.slits.len(), part.marks.len()])
        .collect()
}

/// The strokes that the preview shows as cut, marked and left out.
fn shown(import: &Import) -> [usize; 3] {
    let strokes = &import.preview.as_ref().unwrap().strokes;
    let count = |wanted| strokes.iter().filter(|(_, role)| *role == wanted).count();
    [Role::Cut, Role::Mark, Role::Ignore].map(count)
}

/// As the warning with these words offers to read it.
fn read_otherwise(file: &str, words: &str) -> Import {
    let warnings = read(file).warnings;
    let has_words = |finding: &&Finding| finding.to_string().contains(words);
    let finding = warnings.iter().find(has_words).expect(words);
    let alternative = finding.warning.alternative().unwrap();
    read_but(file, |options| alternative.apply(options))
}

#[test]
fn open_lines_in_the_cutting_colour_are_slits() {
    let file = black(&[PLATE, "M40 15v50", "M44 10v50"]);
    assert_eq!(lines(&read(&file)), [[0, 2, 0]]);
    assert_eq!(shown(&read(&file)), [3, 0, 0]);
    assert_eq!(lines(&read_otherwise(&file, "as slits")), [[0, 0, 2]]);
}

#[test]
fn a_slit_on_the_cut_layer_is_cut_and_a_bend_line_is_not() {
    let slit = "0 LINE 8 CUT 10 20 20 30 11 40 21 30 ";
    let bend = "0 LINE 8 BEND 10 50 20 5 11 50 21 55 0 POINT 8 CUT 10 70 20 30 ";
    let import = read(entities(&(rectangle(0.0, 0.0, 100.0, 60.0) + slit + bend)));
    assert_eq!(lines(&import), [[0, 1, 2]]);
    assert_eq!(import.warnings, []);
}

#[test]
fn lines_that_would_sever_a_part_are_marked() {
    let hole = "M50 30h20v20h-20z";
    for across in [
        "M30 10v60",
        "M30 5v70",
        "M60 10v20M60 50v20",
        "M30 10v30M10 40h25",
    ] {
        let import = read(black(&[PLATE, hole, across]));
        assert_eq!(lines(&import)[0][..2], [1, 0], "{across}");
        assert!(warns(&import, "cut a piece off"), "{across}");
    }
    let split_ring = read(black(&[PLATE, hole, "M60 10v20"]));
    assert_eq!(lines(&split_ring), [[1, 1, 0]]);
}

#[test]
fn a_line_in_another_colour_is_marked_unless_it_is_in_a_hinge() {
    let with = |path: &str| svg(&(stroked("black", PLATE) + &stroked("orange", path)));
    let lone = with("M40 15v50");
    assert_eq!(lines(&read(&lone)), [[0, 0, 1]]);
    assert_eq!(lines(&read_otherwise(&lone, "another colour")), [[0, 1, 0]]);
    let pair = |x: usize| format!("M{x} 10v25M{x} 70v-25M{} 15v50", x + 2);
    let hinge: String = (40..60).step_by(4).map(pair).collect();
    assert_eq!(lines(&read(with(&hinge))), [[0, 15, 0]]);
}

#[test]
fn lettering_and_the_remains_of_a_hole_are_no_slits() {
    let word = read(black(&[PLATE, "M20 20v8h5", "M27 20v8", "M29 20l3 8l3 -8"]));
    assert_eq!(lines(&word), [[0, 0, 3]]);
    let halves = read(black(&[PLATE, "M58.5 20h-30v40h30", "M61.5 20h30v40h-30"]));
    assert_eq!(lines(&halves)[0][1], 0);
}

#[test]
fn parts_that_differ_only_in_a_slit_are_not_counted_together() {
    let import = read(black(&[PLATE, "M40 15v50", "M210 10h100v60h-100z"]));
    assert_eq!(lines(&import), [[0, 1, 0], [0, 0, 0]]);
}

#[test]
fn a_centre_line_is_no_hole_and_gets_a_pen_that_does_not_cut() {
    let file = entities("0 CIRCLE 10 0 20 0 40 60 0 CIRCLE 6 CENTER 10 0 20 0 40 40");
    let import = read(&file);
    assert_eq!(lines(&import), [[0, 0, 1]]);
    let curves = &import.job.parts[0].drawing.curves;
    assert_ne!(curves.marks[0].pen.layer, curves.outer.pen.layer);
    assert_eq!(lines(&read_otherwise(&file, "dashed")), [[1, 0, 0]]);
    let chosen = read_but(&file, |options| {
        options.roles = [("0".into(), Role::Cut)].into()
    });
    assert_eq!(lines(&chosen), [[1, 0, 0]]);
}

#[test]
fn a_dashed_side_still_closes_its_outline() {
    let solid = line((0.0, 0.0), (40.0, 0.0)) + &line((40.0, 0.0), (0.0, 30.0));
    let dashed = "0 LINE 6 DASHED 10 0 20 30 11 0 21 0 ";
    let file = entities(&(solid + dashed + &rectangle(50.0, 0.0, 60.0, 10.0)));
    assert_eq!(read(file).job.copies(), 2);
}

#[test]
fn closed_letters_on_a_text_layer_are_no_holes() {
    let on = |layer| {
        let letter = format!("0 CIRCLE 8 {layer} 10 20 20 20 40 5");
        entities(&(rectangle(0.0, 0.0, 100.0, 60.0) + &letter))
    };
    assert_eq!(lines(&read(on("Part_Text"))), [[0, 0, 1]]);
    assert_eq!(
        lines(&read_otherwise(&on("TEXT"), "suggests text")),
        [[1, 0, 0]]
    );
    assert_eq!(lines(&read(on("CUT_TEXT"))), [[1, 0, 0]]);
    assert_eq!(lines(&read(on("Centre~bore"))), [[1, 0, 0]]);
}

#[test]
fn etching_in_another_colour_is_no_hole() {
    let holed = stroked("black", PLATE) + &stroked("blue", "M50 30h20v20h-20z");
    assert_eq!(lines(&read(svg(&holed))), [[1, 0, 0]]);
    assert_eq!(
        lines(&read_otherwise(&svg(&holed), "may be etching")),
        [[0, 0, 1]]
    );
    let etched = svg(&(holed + &stroked("orange", "M20 20h80v40h-80z")));
    assert_eq!(lines(&read(&etched)), [[1, 0, 1]]);
    assert_eq!(read_otherwise(&etched, "taken as etching").job.copies(), 2);
}

#[test]
fn a_seam_line_is_no_hole() {
    let file = black(&[
        "M20 20h300v200l-100 60h-200z",
        "M30 30h280v184l-93 56h-187z",
    ]);
    assert_eq!(lines(&read(&file)), [[0, 0, 1]]);
    assert_eq!(lines(&read_otherwise(&file, "seam")), [[1, 0, 0]]);
}

#[test]
fn a_washer_a_gasket_and_a_picture_frame_keep_their_holes() {
    let washer = read(entities(
        "0 CIRCLE 10 0 20 0 40 100 0 CIRCLE 10 0 20 0 40 90",
    ));
    assert_eq!(lines(&washer), [[1, 0, 0]]);
    assert_eq!(washer.warnings, []);
    let bolt_hole = "M23 23h4v4h-4z";
    let gasket = black(&[
        "M20 20h300v200l-100 60h-200z",
        "M30 30h280v184l-93 56h-187z",
        bolt_hole,
    ]);
    assert_eq!(lines(&read(gasket)), [[2, 0, 0]]);
    let frame = black(&["M20 20h300v200h-300z", "M30 30h280v180h-280z"]);
    assert_eq!(lines(&read(&frame)), [[1, 0, 0]]);
    assert_eq!(lines(&read_otherwise(&frame, "seam")), [[0, 0, 1]]);
}

#[test]
fn the_page_is_no_part_unless_it_is_cropped_to_a_plate() {
    let page = stroked("blue", "M0 0h600v400h-600z");
    let file = svg(&(page.clone() + &stroked("red", PLATE)));
    assert_eq!(shown(&read(&file)), [1, 0, 1]);
    assert_eq!(
        lines(&read_otherwise(&file, "the sheet or the page"))[0][0],
        1
    );
    let hole = r#"<circle cx="50" cy="50" r="9" fill="none" stroke="blue"/>"#;
    let plate = read(svg(&(page + hole)));
    assert_eq!(lines(&plate), [[1, 0, 0]]);
    assert_eq!(plate.warnings, []);
}

#[test]
fn a_rectangle_on_a_sheet_layer_is_no_part() {
    let sheet = rectangle(0.0, 0.0, 500.0, 333.0).replace("70 1", "8 Sheet 70 1");
    let import = read(entities(&(sheet + &rectangle(10.0, 10.0, 50.0, 30.0))));
    assert_eq!(summary(&import), [(1, 0, 800.0)]);
}

#[test]
fn a_fill_is_a_part_where_it_lies_on_no_stroked_part() {
    let engraved = stroked("red", PLATE) + &filled("black", "M20 20h30v30z");
    let beside = filled("black", "M200 10h80v80h-80z") + &filled("white", "M220 20h9v9h-9z");
    let caption = filled("black", "M10 100h4v6z");
    let file = svg(&(engraved + &beside + &caption));
    assert_eq!(lines(&read(&file)), [[0, 0, 1], [1, 0, 0]]);
    assert_eq!(shown(&read(&file)), [3, 1, 1]);
    assert_eq!(read_otherwise(&file, "only filled").job.copies(), 1);
}

#[test]
fn a_hatch_is_a_part_but_no_second_one() {
    let boundary = "93 4 10 0 20 0 10 60 20 0 10 60 20 40 10 0 20 40";
    let hatch = format!("0 HATCH 2 SOLID 70 1 91 1 92 2 72 0 73 1 {boundary} 97 0 75 0 ");
    assert_eq!(summary(&read(entities(&hatch))), [(1, 0, 2400.0)]);
    let outlined = read(entities(&(hatch + &rectangle(0.0, 0.0, 60.0, 40.0))));
    assert_eq!(shown(&outlined), [1, 0, 1]);
}

#[test]
fn a_part_that_cannot_be_nested_is_shown_as_left_out() {
    let import = read(black(&[PLATE, "M200 10l90 60v-60l-60 40z"]));
    assert_eq!(shown(&import)[0], import.job.copies());
}

#[test]
fn a_centred_text_names_the_narrow_part_under_its_middle() {
    let parts = rectangle(0.0, 0.0, 50.0, 60.0) + &rectangle(55.0, 0.0, 65.0, 60.0);
    let text = "0 TEXT 10 60 20 30 11 60 21 30 72 1 40 8 1 SPACER";
    let parts = read(entities(&(parts + text))).job.parts;
    let labels = parts.iter().map(|part| part.drawing.curves.labels.len());
    assert_eq!(Vec::from_iter(labels), [0, 1]);
}

#[test]
fn a_hole_in_an_etched_field_is_no_sign_of_a_frame() {
    let plate = |colour| {
        let inner = stroked(colour, "M20 20h80v40h-80z") + &stroked("blue", "M50 30h20v20h-20z");
        read(svg(&(stroked("black", PLATE) + &inner)))
    };
    assert!(!warns(&plate("lime"), "taken as a plate"));
    assert!(warns(&plate("black"), "taken as a plate"));
}

#[test]
fn a_stray_line_is_one_loss_and_no_open_outline() {
    let lone = read(black(&[PLATE, "M200 10h100"]));
    assert_eq!(lone.warnings.len(), 1);
    assert!(warns(&lone, "lie on no part"));
    let sides = read(black(&[
        PLATE,
        "M204 10h96",
        "M300 14l-96 66",
        "M200 80v-66",
    ]));
    assert!(warns(&sides, "open by"));
}

#[test]
fn a_corner_drawn_twice_with_other_rounding_leaves_its_hole_whole() {
    let sides = "M40 20H80V50H30V30";
    for shift in [0.002, -0.002] {
        let corner = |by: f64| format!("M30 30L{} 25L35 {}L40 20", 32.0 + by, 22.0 - by);
        let import = read(black(&[PLATE, sides, &corner(0.0), &corner(shift)]));
        assert_eq!(lines(&import), [[1, 0, 0]]);
        assert!(warns(&import, "3 doubled pieces"));
    }
}
