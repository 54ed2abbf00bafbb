//! What the DXF and SVG readers hand on: line types, fills, planes, units and texts.

use super::support::{dxf, entities, line, read, read_but, rectangle, summary, warns};
use crate::geometry::{Pos, Rect};
use crate::import::alternative::Alternative;
use crate::import::sketch::Sketch;
use crate::import::{Import, dxf as dxf_reader, svg};
use crate::model::{Stroke, Unit};
use std::f64::consts::PI;

fn sketch(file: &str) -> Sketch {
    dxf_reader::sketch(&dxf_reader::parse(file.as_bytes()).unwrap()).unwrap()
}

fn svg_file(attributes: &str, body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape" {attributes}>{body}</svg>"#
    )
}

fn assert_areas(strokes: &[Stroke], areas: &[f64]) {
    assert_eq!(strokes.len(), areas.len());
    for (stroke, area) in strokes.iter().zip(areas) {
        let found = stroke.path.signed_area().abs();
        assert!(stroke.path.is_closed());
        assert!((found / area - 1.0).abs() < 1e-5, "{found}, not {area}");
    }
}

fn alternatives(import: &Import) -> Vec<Alternative> {
    let warnings = import.warnings.iter();
    warnings
        .filter_map(|finding| finding.warning.alternative())
        .collect()
}

#[test]
fn blocks_that_share_a_name_are_inserted_in_turn() {
    let block = |side| format!("0 BLOCK 2 a {} 0 ENDBLK ", rectangle(0.0, 0.0, side, side));
    let blocks = block(20.0) + &block(30.0);
    let file = |inserts| dxf(&[("BLOCKS", &blocks), ("ENTITIES", inserts)]);
    let both = read(file("0 INSERT 2 a 0 INSERT 2 A 10 50 20 0"));
    assert_eq!(summary(&both), [(1, 0, 400.0), (1, 0, 900.0)]);
    assert!(both.warnings.is_empty());
    assert!(warns(&read(file("0 INSERT 2 a")), "2 blocks are named"));
}

#[test]
fn a_line_type_is_judged_by_its_pattern_and_else_by_its_name() {
    let tables = "0 LTYPE 2 Achse 49 5 49 -2 0 LTYPE 2 DASHING 49 5 0 LAYER 2 axes 6 ACHSE";
    let blocks = "0 BLOCK 2 b 0 CIRCLE 6 ByBlock 40 1 0 ENDBLK 0 BLOCK 2 l 0 CIRCLE 40 1 0 ENDBLK";
    for (entity, dashed) in [
        ("0 CIRCLE 40 1 6 achse", 1),
        ("0 CIRCLE 40 1 6 DASHING", 0),
        ("0 CIRCLE 40 1 6 Hidden2", 1),
        ("0 CIRCLE 40 1 8 axes", 1),
        ("0 CIRCLE 40 1 8 axes 6 Continuous", 0),
        ("0 INSERT 2 b 6 CENTER", 1),
        ("0 INSERT 2 l 6 CENTER", 0),
        ("0 INSERT 2 l 8 axes", 1),
    ] {
        let found = sketch(&dxf(&[
            ("TABLES", tables),
            ("BLOCKS", blocks),
            ("ENTITIES", entity),
        ]));
        assert_eq!(
            (found.dashed.len(), found.strokes.len()),
            (dashed, 1 - dashed),
            "{entity}"
        );
    }
}

#[test]
fn a_hatch_gives_its_boundary_and_its_islands() {
    let outer = "92 1 93 2 72 1 10 -20 20 0 11 20 21 0 72 2 10 0 20 0 40 20 50 0 51 180 73 1 97 0";
    let island = "92 2 72 1 73 1 93 2 10 -2 20 9 42 1 10 2 20 9 42 1 97 0";
    let hatch = |style| {
        entities(&format!(
            "0 HATCH 10 0 20 0 91 2 {outer} {island} 75 {style} 98 1 10 1 20 1"
        ))
    };
    assert_areas(&sketch(&hatch(0)).fills, &[200.0 * PI, 4.0 * PI]);
    assert_areas(&sketch(&hatch(2)).fills, &[200.0 * PI]);
}

#[test]
fn the_edges_of_a_hatch_may_be_clockwise_elliptic_or_splines() {
    let clockwise = "72 1 10 0 20 0 11 0 21 10 72 2 10 0 20 0 40 10 50 270 51 360 73 0 72 1 10 0 20 0 11 10 21 0";
    let ellipse = "72 3 10 0 20 0 11 20 21 0 40 0.5 50 0 51 360 73 1";
    let parabola = "72 4 94 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 15 20 30 10 30 20 0 72 1 10 30 20 0 11 0 21 0";
    for (edges, area) in [
        (clockwise, 25.0 * PI),
        (ellipse, 200.0 * PI),
        (parabola, 300.0),
    ] {
        let file = entities(&format!("0 HATCH 91 1 92 1 {edges} 75 0"));
        assert_areas(&sketch(&file).fills, &[area]);
    }
}

#[test]
fn a_solid_is_given_in_a_zigzag() {
    let file = entities("0 SOLID 10 0 20 0 11 8 21 0 12 0 22 5 13 8 23 5");
    assert_areas(&sketch(&file).fills, &[40.0]);
}

#[test]
fn a_hatch_that_lacks_an_island_is_damaged() {
    let found = sketch(&entities("0 HATCH 91 2 92 3 10 0 20 0 10 9 20 0 10 0 20 9"));
    assert!(found.fills.is_empty());
    assert!(found.warnings[0].to_string().contains("HATCH (damaged)"));
}

#[test]
fn limits_are_a_page_unless_they_are_preset() {
    let page = |header| sketch(&dxf(&[("HEADER", header), ("ENTITIES", "")])).page;
    assert_eq!(
        page("9 $LIMMAX 10 600 20 400"),
        Some(Rect::new(0.0, 0.0, 600.0, 400.0))
    );
    assert_eq!(page("9 $LIMMAX 10 420 20 297"), None);
    assert_eq!(page(""), None);
}

#[test]
fn svg_lines_dashes_and_fills_are_kept_apart() {
    let body = r#"<g stroke="red"><path d="M0 0H9" stroke-dasharray="2"/><path d="M0 1H9" stroke-dasharray="2 0"/></g><path d="M0 2H9V9"/>"#;
    let text = svg_file(r#"width="20" height="10""#, body);
    let found = svg::read(&roxmltree::Document::parse(&text).unwrap(), None).unwrap();
    assert_eq!(
        [found.strokes.len(), found.dashed.len(), found.fills.len()],
        [1; 3]
    );
    assert_eq!(found.page, Some(Rect::new(0.0, 0.0, 20.0, 10.0)));
}

#[test]
fn an_old_inkscape_page_has_90_pixels_to_the_inch() {
    for (attributes, side, width) in [
        (r#"i:version="0.48.4 r9939""#, "90", 25.4),
        (r#"i:version="0.91""#, "20mm", 20.0),
        (r#"i:version="0.91" viewBox="0 0 200 200""#, "90", 90.0),
        (r#"i:version="0.92.1""#, "96", 25.4),
    ] {
        let square = format!(r#"<rect width="{side}" height="{side}" stroke="red"/>"#);
        let import = read(svg_file(
            &format!(r#"width="200mm" height="200mm" {attributes}"#),
            &square,
        ));
        let found = import.job.parts[0].drawing.bounds.width();
        assert!((found - width).abs() < 1e-3, "{attributes}: {found}");
    }
}

/// A right triangle of 40 by 30 with its right angle at the bottom left, and so not its own mirror image.
fn assert_is_wedge(import: &Import, holes: usize) {
    let drawing = &import.job.parts[0].drawing;
    let area = 600.0 - holes as f64 * PI;
    assert!((drawing.area - area).abs() < 1e-2, "{}", drawing.area);
    assert!(drawing.outline.contains(Pos::new(35.0, 1.0)));
    assert!(drawing.outline.contains(Pos::new(1.0, 25.0)));
    assert!(warns(import, "XY plane"));
    assert!(!warns(import, "not flat"));
}

#[test]
fn a_stated_plane_is_seen_from_its_normal() {
    for normal in [
        "210 0 220 -1 230 0",
        "210 0 220 1 230 0",
        "210 1 220 2 230 -3",
    ] {
        let wedge = |plane: &str| {
            format!(
                "0 LWPOLYLINE 70 1 38 7 10 0 20 0 10 40 20 0 10 0 20 30 {plane} 0 CIRCLE 10 9 20 9 30 7 40 1 {plane}"
            )
        };
        assert_is_wedge(&read(entities(&wedge(normal))), 1);
        let blocks = format!("0 BLOCK 2 a {} 0 ENDBLK", wedge(""));
        let insert = format!("0 INSERT 2 a 10 5 20 6 30 7 {normal}");
        assert_is_wedge(&read(dxf(&[("BLOCKS", &blocks), ("ENTITIES", &insert)])), 1);
    }
}

#[test]
fn curves_through_points_on_a_slope_keep_their_size() {
    let lines = line((0.0, 0.0), (40.0, 0.0))
        + "0 LINE 10 40 20 0 11 0 21 18 31 24 0 LINE 10 0 20 18 30 24 11 0 21 0";
    let polyline =
        "0 POLYLINE 70 9 0 VERTEX 10 0 20 0 0 VERTEX 10 40 20 0 0 VERTEX 10 0 20 18 30 24";
    let spline = "0 SPLINE 71 1 40 0 40 0 40 1 40 2 40 3 40 3 10 0 20 0 10 40 20 0 10 0 20 18 30 24 10 0 20 0";
    let ellipse =
        " 0 ELLIPSE 10 9 20 6 30 8 11 0 21 1.2 31 1.6 40 0.25 41 0 42 0 210 0 220 -0.8 230 0.6";
    for outline in [lines.as_str(), polyline, spline] {
        assert_is_wedge(&read(entities(outline)), 0);
        assert_is_wedge(&read(entities(&format!("{outline}{ellipse}"))), 1);
    }
}

#[test]
fn what_is_not_flat_is_warned_of() {
    let plate = rectangle(0.0, 0.0, 40.0, 30.0);
    let warped = "0 POLYLINE 70 9 0 VERTEX 10 0 20 0 0 VERTEX 10 40 20 0 0 VERTEX 10 40 20 30 30 9 0 VERTEX 10 0 20 30";
    let leaning = plate.clone() + "0 CIRCLE 10 9 20 9 40 2 210 0 220 -1 230 1";
    for body in [warped, &leaning] {
        let import = read(entities(body));
        assert_eq!(summary(&import), [(1, 0, 1200.0)]);
        assert!(warns(&import, "not flat"));
    }
    assert!(read(entities(&(plate + "38 50"))).warnings.is_empty());
}

#[test]
fn an_imperial_drawing_with_no_unit_is_judged_by_its_size() {
    let file = |header, side| {
        dxf(&[
            ("HEADER", header),
            ("ENTITIES", &rectangle(0.0, 0.0, side, side)),
        ])
    };
    let small = file("9 $MEASUREMENT 70 0", 20.0);
    assert_eq!(summary(&read(&small)), [(1, 0, 258_064.0)]);
    assert_eq!(alternatives(&read(&small)), [Alternative::Units(Unit::Mm)]);
    let chosen = read_but(&small, |options| options.units = Some(Unit::Mm));
    assert_eq!(summary(&chosen), [(1, 0, 400.0)]);
    assert_eq!(chosen.warnings, []);

    let preset = read(file("9 $MEASUREMENT 70 0 9 $LIMMAX 10 12 20 9", 20.0));
    assert_eq!(summary(&preset), [(1, 0, 400.0)]);
    assert_eq!(alternatives(&preset), [Alternative::Units(Unit::In)]);

    assert!(read(file("9 $MEASUREMENT 70 0", 500.0)).warnings.is_empty());
    assert!(
        read(file("9 $MEASUREMENT 70 0 9 $INSUNITS 70 4", 20.0))
            .warnings
            .is_empty()
    );
}

#[test]
fn an_aligned_text_hangs_on_its_anchor() {
    for (text, x, y) in [
        ("TEXT 10 1 20 2 11 50 21 30", 1.0, 2.0),
        ("TEXT 10 1 20 2 11 50 21 30 72 1 73 2", 43.0, 25.0),
        ("TEXT 10 1 20 2 11 50 21 30 72 2 50 90", 50.0, 16.0),
        ("TEXT 10 1 20 2 11 50 21 30 72 5", 1.0, 2.0),
        ("ATTRIB 10 1 20 2 11 50 21 30 73 2 74 3", 50.0, 20.0),
        ("MTEXT 10 50 20 30 71 5", 43.0, 25.0),
        ("MTEXT 10 50 20 30 71 9", 36.0, 30.0),
    ] {
        let found = sketch(&entities(&format!("0 {text} 40 10 1 %%uAB"))).labels[0].at;
        assert!(found.distance(Pos::new(x, y)) < 1e-9, "{text}: {found}");
    }
}

#[test]
fn signs_in_a_text_are_decoded() {
    let found = sketch(&entities("0 TEXT 1 %%U%%c5%%o%%p1%%D%%065%%%%%%d%%x"));
    assert_eq!(found.labels[0].text, "Ø5±1°A%%d%%x");
}
