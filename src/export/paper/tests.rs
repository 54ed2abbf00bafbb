use super::grid::Tile;
use super::{Paper, pages};
use crate::model::random::{job_of, rectangle};
use crate::model::{Layout, Material, Placement};

fn two_corners() -> Material {
    let mut job = job_of(1000.0, vec![(rectangle(100.0, 100.0), 2)]);
    job.make_pieces();
    let at = |x, y| Placement {
        x,
        y,
        ..Placement::default()
    };
    let mut layout = Layout::of(vec![at(0.0, 900.0), at(1900.0, 0.0)]);
    layout.number_garments(&job);
    Material::new(job, layout)
}

#[test]
fn empty_pages_are_left_out() {
    let pages = pages(&[&two_corners()], Paper::A3).unwrap();
    assert_eq!(pages.len(), 3);
    assert!(pages[0].says("2 pages") && pages[1].says("A1") && pages[1].says("p0 #1"));
}

#[test]
fn the_whole_marker_says_its_width_length_and_use() {
    let pages = pages(&[&two_corners()], Paper::Whole).unwrap();
    let [page] = &pages[..] else {
        panic!("one page was wanted")
    };
    assert!(page.says("width 1000") && page.says("length 2000") && page.says("1.0% used"));
}

#[test]
fn rows_go_on_after_z() {
    let name = |row| Tile { row, column: 2 }.name();
    assert_eq!([0, 25, 26, 52].map(name), ["A3", "Z3", "AA3", "BA3"]);
}
