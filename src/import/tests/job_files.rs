//! The formats that give parts, angles and stock.

use super::support::{read, refusal, summary};
use crate::geometry::Rect;
use crate::import::samples::SAILS;
use crate::model::{Rotations, Stock};
use crate::stored::project;

#[test]
fn esicup_xml_is_read_in_either_namespace() {
    let xml = SAILS.source().text();
    let other = xml.replace(
        "www.fe.up.pt/~esicup/nesting.xsd",
        "globalnest.fe.up.pt/nesting",
    );
    for text in [xml, other] {
        let job = read(text).job;
        assert_eq!(job.copies(), 37);
        assert_eq!(job.stock, Stock::roll(110.0));
        assert_eq!(job.parts[0].rotations, Rotations::ways(2));
    }
}

#[test]
fn a_piece_list_gives_parts_but_no_stock() {
    let import =
        read("PIECE 1\nQUANTITY\n4\nNUMBER OF VERTICES\n3\nVERTICES (X,Y)\n0 0\n2,5 0\n0 4\n");
    assert_eq!(summary(&import), [(4, 0, 5.0)]);
    assert!(!import.job.stock.is_set());
}

#[test]
fn a_job_of_numbers_alone_gives_its_sheet() {
    let job = read("1\r 30 20\r 3 0 0 4 0 0 4\r").job;
    assert_eq!(job.stock.bounds(0), Rect::new(0.0, 0.0, 30.0, 20.0));
}

#[test]
fn a_json_item_with_no_angles_turns_freely() {
    let import = read(
        r#"{"strip_height":9,"items":[{"demand":2,"shape":{"type":"rectangle","data":{"x_min":1,"y_min":1,"width":2,"height":3}}}]}"#,
    );
    assert_eq!(summary(&import), [(2, 0, 6.0)]);
    assert_eq!(import.job.parts[0].rotations, Rotations::Free);
}

#[test]
fn a_project_opens_whole_and_a_newer_one_is_refused_by_name() {
    let text = include_str!("../../../tests/data/version-1.offcut");
    let import = read(text);
    assert_eq!(import.job.copies(), 30);
    assert_eq!(import.layout.placements.len(), 30);
    assert!(import.layout.placements[0].pinned);
    let newer = text.replacen("\"version\":1", "\"version\":99", 1);
    assert!(refusal(newer).starts_with("test: it was saved by a newer offcut (project version 99"));
}

#[test]
fn a_project_keeps_every_material() {
    let text = include_str!("../../../tests/data/version-2.offcut");
    let project = read(text).into_project();
    assert!(project.materials.len() > 1);
    assert_eq!(project, project::decode(text).unwrap());
}
