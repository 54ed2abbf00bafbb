//! DXF's entities, blocks, units and encodings.

use super::support::{
    dxf, entities, line, read, read_but, read_with, rectangle, refusal, summary, warns,
};
use crate::geometry::Rect;
use crate::import::ImportOptions;
use crate::model::Unit;
use ::dxf::enums::AcadVersion;
use encoding_rs::WINDOWS_1251;
use std::f64::consts::PI;

#[test]
fn inserts_nest_scale_turn_mirror_and_repeat() {
    let blocks = "0 BLOCK 2 a 10 1 20 1 0 LWPOLYLINE 70 1 10 1 20 1 10 11 20 1 10 1 20 6 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 41 2 42 2 0 ENDBLK";
    let file = |inserts| dxf(&[("BLOCKS", blocks), ("ENTITIES", inserts)]);

    let array = file("0 INSERT 2 b 70 3 71 2 44 30 45 30 50 30 0 INSERT 2 b 10 -200 20 0 230 -1");
    let in_place = read_with(array, &ImportOptions::default().for_stock()).unwrap();
    assert_eq!(
        in_place.job.parts[6].drawing.bounds,
        Rect::new(180.0, 0.0, 200.0, 10.0)
    );

    let copies = file(
        "0 INSERT 2 b 70 3 44 30 0 INSERT 2 b 10 0 20 99 50 30 0 INSERT 2 b 10 0 20 199 41 -1",
    );
    assert_eq!(summary(&read(copies)), [(4, 0, 100.0), (1, 0, 100.0)]);
}

#[test]
fn an_ellipse_in_inches_gives_its_true_area() {
    let ellipse =
        "0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 6.283185307179586 1000 unknown 999 note";
    let job = read(dxf(&[
        ("HEADER", "9 $INSUNITS 70 1"),
        ("ENTITIES", ellipse),
    ]))
    .job;
    let area = 2.0 * PI * 25.4 * 25.4;
    assert!(job.metric);
    assert!((job.parts[0].drawing.area / area - 1.0).abs() < 1e-5);
}

#[test]
fn a_spline_gives_its_true_area_in_the_unit_chosen() {
    let parabola = "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 15 20 30 10 30 20 0 ";
    let file = entities(&format!("{parabola}{}", line((0.0, 0.0), (30.0, 0.0))));
    assert_eq!(summary(&read(&file)), [(1, 0, 300.0)]);
    let in_centimetres = read_but(&file, |options| options.units = Some(Unit::Cm));
    assert_eq!(summary(&in_centimetres), [(1, 0, 30_000.0)]);
}

#[test]
fn what_is_left_out_is_warned_of() {
    let body = rectangle(0.0, 0.0, 20.0, 20.0)
        + "0 CIRCLE 8 Ice 10 9 20 9 40 2 0 DIMENSION 0 HATCH 0 CIRCLE 67 1 10 5 20 5 40 1";
    let import = read(dxf(&[
        ("TABLES", "0 LAYER 2 ICE 70 1"),
        ("ENTITIES", &body),
    ]));
    assert_eq!(summary(&import), [(1, 0, 400.0)]);
    for words in ["hidden layer Ice", "DIMENSION", "HATCH", "paper space"] {
        assert!(warns(&import, words), "{words}");
    }
}

#[test]
fn code_pages_and_line_endings_read_alike() {
    let body = rectangle(0.0, 0.0, 20.0, 20.0) + "0 TEXT 10 1 20 1 40 1 1 Деталь";
    let text = dxf(&[
        ("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251"),
        ("ENTITIES", &body),
    ]);
    let code_page = WINDOWS_1251
        .encode(&text.replace('\n', "\r"))
        .0
        .into_owned();
    let utf8 = text.replace('\n', "\r\n").into_bytes();
    let utf16 = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [code_page, utf8, utf16] {
        assert_eq!(read(bytes).job.parts[0].name, "Деталь");
    }
}

#[test]
fn old_and_new_binary_files_read_alike() {
    let text = entities("0 CIRCLE 10 9 20 9 40 20");
    for version in [AcadVersion::R12, AcadVersion::R2018] {
        let mut drawing = ::dxf::Drawing::load(&mut text.as_bytes()).unwrap();
        drawing.header.version = version;
        let mut bytes = Vec::new();
        drawing.save_binary(&mut bytes).unwrap();
        assert_eq!(summary(&read(bytes)), [(1, 0, 1256.637)]);
    }
}

#[test]
fn blocks_that_would_explode_are_refused() {
    let array = "0 INSERT 2 a 70 9000 71 9000";
    let inserting = |blocks| refusal(dxf(&[("BLOCKS", blocks), ("ENTITIES", array)]));
    let circular = "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK";
    assert!(inserting(circular).contains("inserts itself"));
    let huge = "0 BLOCK 2 a 0 INSERT 2 b 70 9000 0 ENDBLK 0 BLOCK 2 b";
    assert!(inserting(huge).contains("more than 1000000 segments"));
}
