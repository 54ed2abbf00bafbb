//! Garment files.

use super::support::{dxf, read, read_but, rectangle, summary, warns};
use crate::geometry::Rect;
use crate::import::samples::SHIRT;
use crate::import::{Import, ImportOptions};
use crate::model::Mirror;
use crate::model::drawing::Curves;
use crate::model::options::Role;

pub(super) const BODY: [(f64, f64); 4] = [(0.0, 0.0), (400.0, 0.0), (400.0, 100.0), (0.0, 200.0)];
pub(super) const FOLD: &str = "0 LINE 8 6 10 0 20 0 11 400 21 0 ";
const GRAIN: &str = "0 LINE 8 7 10 10 20 10 11 20 21 10 ";

pub(super) fn text(layer: &str, words: &str) -> String {
    format!("0 TEXT 8 {layer} 1 {} ", words.replace(' ', "~"))
}

pub(super) fn polyline(layer: &str, is_closed: bool, points: &[(f64, f64)]) -> String {
    let vertices = points.iter().map(|(x, y)| format!("10 {x} 20 {y} "));
    let vertices: String = vertices.collect();
    format!(
        "0 LWPOLYLINE 8 {layer} 70 {} {vertices}",
        u8::from(is_closed)
    )
}

pub(super) fn block(name: &str, size: &str, body: &str) -> String {
    let texts = text("1", &format!("Piece Name: {name}")) + &text("1", &format!("Size: {size}"));
    format!("0 BLOCK 2 {name}_{size} {texts} {GRAIN} {body} 0 ENDBLK ")
}

pub(super) fn garment(blocks: &str) -> String {
    let style = text("1", "Sample Size: M") + &text("1", "Units: METRIC");
    dxf(&[("BLOCKS", blocks), ("ENTITIES", &style)])
}

pub(super) fn piece(body: &str) -> String {
    garment(&block("front", "M", body))
}

fn body_with(more: &str) -> String {
    polyline("1", true, &BODY) + more
}

fn curves(import: &Import) -> &Curves {
    &import.job.parts[0].drawing.curves
}

/// The box round each mark, in whole millimetres.
fn marks(import: &Import) -> Vec<[f64; 4]> {
    let corners = |Rect { x0, y0, x1, y1 }| [x0, y0, x1, y1].map(f64::round);
    let marks = curves(import).marks.iter();
    marks.map(|mark| corners(mark.path.bounds())).collect()
}

fn read_large(sample: &str, large: &str) -> Import {
    let file = garment(&(block("front", "L", large) + &block("front", "M", sample)));
    read_but(file, |options| options.sizes = [("L".into(), 1)].into())
}

#[test]
fn a_garment_is_ordered_by_size_and_material_with_halves_unfolded() {
    let mut order = ImportOptions {
        sizes: [("s".into(), 2), ("L".into(), 1)].into(),
        ..Default::default()
    };
    let job = SHIRT.source().read(&order).unwrap().job;
    let part = |name: &str| job.parts.iter().find(|part| part.name == name).unwrap();
    assert_eq!(job.copies(), 42);
    assert_eq!(part("Front S").quantity, 4);
    assert_eq!(part("Front S").mirror, Mirror::Pairs);
    assert!((part("Back L").drawing.bounds.height() - 2.0 * 290.0 * 1.06).abs() < 1e-6);

    order.material = Some("fusing".into());
    assert_eq!(SHIRT.source().read(&order).unwrap().job.copies(), 3);
}

#[test]
fn a_piece_in_inches_is_turned_to_its_grain_and_counted_for_each_hand() {
    let header = "0 BLOCK 2 p 0 TEXT 8 1 1 Piece~Name:~p 0 TEXT 8 1 1 Quantity:~2,1";
    let grain = "0 LINE 8 7 10 1 20 1 11 1 21 5";
    let outline = rectangle(0.0, 0.0, 2.0, 10.0).replace("70 1", "8 1 70 1");
    let piece = format!("{header} {grain} {outline}");
    let job = read(dxf(&[
        ("BLOCKS", &piece),
        ("ENTITIES", "0 TEXT 1 Units:~ENGLISH"),
    ]))
    .job;
    let quantities: Vec<usize> = job.parts.iter().map(|part| part.quantity).collect();
    assert_eq!(quantities, [2, 1]);
    for part in &job.parts {
        assert_eq!(part.drawing.bounds.width().round(), 254.0);
    }
}

#[test]
fn a_notch_points_into_its_piece_whatever_its_angle_and_sign() {
    let mut clockwise = BODY;
    clockwise.reverse();
    for outline in [BODY, clockwise] {
        for numbers in ["30 6", "30 -6", "30 -6 50 90", "30 6 50 270"] {
            let notch = format!("0 POINT 8 4 10 100 20 0 {numbers} ");
            let import = read(piece(&(polyline("1", true, &outline) + &notch + &notch)));
            assert_eq!(marks(&import), [[100.0, 0.0, 100.0, 6.0]], "{numbers}");
        }
    }
}

#[test]
fn notches_keep_their_shapes_and_drill_holes_their_size() {
    let half_circle = 4.0 * std::f64::consts::PI;
    let lengths = [
        ("4", 2.0 * 52_f64.sqrt()),
        ("80", 18.0),
        ("81", 20.0),
        ("82", 16.0),
        ("83", 4.0 + half_circle),
    ];
    for (layer, length) in lengths {
        let notch = format!("0 POINT 8 {layer} 10 100 20 0 30 6 39 8");
        let import = read(piece(&body_with(&notch)));
        assert!(
            (curves(&import).marks[0].path.length() - length).abs() < 1e-6,
            "{layer}"
        );
        assert_eq!(marks(&import)[0][3], 6.0, "{layer}");
    }
    let drilled = read(piece(&body_with("0 POINT 8 13 10 50 20 50 30 6")));
    assert_eq!(marks(&drilled), [[47.0, 47.0, 53.0, 53.0]]);
}

#[test]
fn every_size_has_the_notches_of_the_sample() {
    let sample = body_with("0 POINT 8 4 10 100 20 0 30 6");
    let mut large = BODY.map(|(x, y)| (x * 1.1, y * 1.1));
    let alike = read_large(&sample, &polyline("1", true, &large));
    assert_eq!(marks(&alike), [[110.0, 0.0, 110.0, 6.0]]);
    assert!(alike.warnings.is_empty());

    large.rotate_left(2);
    let unlike = read_large(&sample, &polyline("1", true, &large));
    assert_eq!(marks(&unlike), marks(&alike));
    assert!(warns(&unlike, "estimated"));
}

#[test]
fn what_is_marked_nm_is_on_one_side_in_every_size() {
    let corners = [(50.0, 20.0), (70.0, 20.0), (70.0, 40.0)];
    let pocket = polyline("11", true, &corners);
    let dart = polyline("8", false, &corners);
    let sample = body_with(&[FOLD, &pocket, &text("11", "NM"), &dart].concat());
    let large = body_with(&[FOLD, &pocket, &dart].concat());
    for import in [read(piece(&sample)), read_large(&sample, &large)] {
        assert_eq!(summary(&import), [(1, 1, 119_800.0)]);
        assert_eq!(marks(&import).len(), 2);
        assert!(
            curves(&import)
                .labels
                .iter()
                .all(|label| label.text != "NM")
        );
    }
}

#[test]
fn a_part_knows_its_piece_and_its_fold() {
    let import = read(piece(&body_with(FOLD)));
    let piece = import.job.parts[0].piece.clone().unwrap();
    assert_eq!((&*piece.name, piece.size.as_deref()), ("front", Some("M")));
    let fold = curves(&import).fold.unwrap();
    assert_eq!([fold.from.y, fold.to.y].map(f64::round), [200.0; 2]);
}

#[test]
fn an_open_cut_out_is_a_slit_even_along_the_fold() {
    for (height, count) in [(30.0, 2), (0.0, 1)] {
        let slit = polyline("11", false, &[(0.0, height), (90.0, height)]);
        let import = read(piece(&body_with(&(slit + FOLD))));
        assert_eq!(curves(&import).slits.len(), count);
        let shown = import.preview.unwrap().strokes;
        assert_eq!(
            shown.iter().filter(|(_, role)| *role == Role::Cut).count(),
            count + 1
        );
    }
}

#[test]
fn the_finer_of_a_line_and_its_repeat_is_taken() {
    let mut fine = BODY.to_vec();
    fine.push((-30.0, 100.0));
    let backward = polyline("84", false, &[BODY[0], fine[4], BODY[3]]);
    let mut shifted = fine.clone();
    shifted.rotate_right(1);
    for file in [
        body_with(&polyline("84", true, &fine)),
        body_with(&polyline("84", true, &shifted)),
        body_with(&backward),
        polyline("1", true, &fine) + &polyline("84", true, &BODY),
    ] {
        assert_eq!(summary(&read(piece(&file))), [(1, 0, 63_000.0)]);
    }
    let chord = polyline("8", false, &[(10.0, 10.0), (90.0, 10.0)]);
    let curve = polyline("85", false, &[(10.0, 10.0), (50.0, 20.0), (90.0, 10.0)]);
    let import = read(piece(&body_with(&(chord + &curve))));
    assert_eq!(marks(&import), [[10.0, 10.0, 90.0, 20.0]]);
}

/// Two blocks of one name and no texts, each with a line inside it on this layer.
fn untitled(inner_layer: &str) -> String {
    let inner = polyline(
        inner_layer,
        true,
        &[(50.0, 20.0), (70.0, 20.0), (70.0, 40.0)],
    );
    let block = format!("0 BLOCK 2 DETAIL {} 0 ENDBLK ", body_with(&inner));
    let inserts = "0 INSERT 2 DETAIL 0 INSERT 2 DETAIL 10 500 20 0";
    dxf(&[("BLOCKS", &block.repeat(2)), ("ENTITIES", inserts)])
}

#[test]
fn a_garment_is_known_by_its_layers_alone() {
    for sew_layer in ["8", "14"] {
        let import = read(untitled(sew_layer));
        assert_eq!(summary(&import), [(1, 0, 60_000.0); 2]);
        let other = import.warnings[0].warning.alternative().unwrap();
        let plain = read_but(untitled(sew_layer), |options| other.apply(options));
        assert!(plain.job.parts[0].piece.is_none());
    }
    assert!(read(untitled("2")).job.parts[0].piece.is_none());
}

#[test]
fn a_piece_that_is_left_out_is_shown_so() {
    let open = block("back", "M", &polyline("1", false, &BODY));
    let import = read(garment(&(open + &block("front", "M", &body_with("")))));
    assert!(warns(&import, "back is left out"));
    assert_eq!(import.preview.unwrap().strokes[0].1, Role::Ignore);
}

#[test]
fn a_small_gap_is_closed_and_a_wide_one_does_not_make_a_hole_the_piece() {
    let hole = polyline("1", true, &[(50.0, 20.0), (70.0, 20.0), (70.0, 40.0)]);
    let open_by = |gap: f64| {
        let points = [&BODY[..], &[(0.0, gap)]].concat();
        let back = block("back", "M", &(polyline("1", false, &points) + &hole));
        read(garment(&(back + &block("front", "M", &body_with("")))))
    };
    assert_eq!(summary(&open_by(0.8))[0], (1, 1, 59_800.0));
    assert!(warns(&open_by(0.8), "gaps"));
    assert!(warns(&open_by(30.0), "back is left out"));
}
