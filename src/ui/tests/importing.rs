//! The import preview, and what is remembered of it.

use super::{TRIANGLE, Window, drawing, sample};
use crate::editor::opening::{Opening, Purpose};
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use tempfile::{TempDir, tempdir};

const STRAY_LINE: &str = r#"<path d="M300 300 H400"/>"#;
const DASHED_CIRCLE: &str = r#"<circle cx="85" cy="35" r="10" stroke-dasharray="2 2"/>"#;

fn preview(shapes: &[&str]) -> (Window, TempDir) {
    let folder = tempdir().unwrap();
    let path = drawing(folder.path().join("part.svg"), &shapes.concat());
    (Window::open(vec![path]), folder)
}

impl Window {
    fn click_and_read(&mut self, label: &str) {
        self.click(label);
        self.until(|editor| editor.opening.as_ref().is_none_or(Opening::is_read));
    }
}

#[test]
fn import_waits_for_the_reading_with_a_typed_count() {
    let mut window = Window::open(vec![sample("shirt.dxf")]);
    let file = &window.editor().opening.as_ref().unwrap().files[0];
    let before = file.result.clone().unwrap().unwrap();
    let sizes = &before.preview.as_ref().unwrap().sizes;
    let (size, _) = sizes.iter().rfind(|(_, count)| *count == 0).unwrap();
    window.type_in(size, "two");
    window.click_and_read("Import");
    assert!(window.shows("not a whole number") && window.editor().opening.is_some());
    window.type_in(size, "2");
    window.click_and_read("Import");
    assert_eq!(
        window.editor().state.job().copies(),
        3 * before.job.copies()
    );
}

#[test]
fn keys_meant_for_a_field_or_a_button_do_not_answer_the_preview() {
    let (mut window, _folder) = preview(&[TRIANGLE]);
    window.enter("Join gaps to", "wide");
    assert!(window.shows("wide"));
    window.type_in("Join gaps to", "3");
    window.press(Modifiers::NONE, Key::Escape);
    assert!(
        window.editor().opening.as_ref().unwrap().files[0]
            .options
            .join
            < 3.0
    );

    window.0.get_by_label("Cancel").focus();
    window.0.run_steps(2);
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.editor().opening.is_none() && window.editor().generation == 0);
}

#[test]
fn layers_that_are_not_listed_are_counted() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("layers.dxf");
    let circle = |layer| format!("0\nCIRCLE\n8\nL{layer}\n10\n{}\n20\n0\n40\n4\n", 10 * layer);
    let circles: String = (0..203).map(circle).collect();
    std::fs::write(
        &path,
        format!("0\nSECTION\n2\nENTITIES\n{circles}0\nENDSEC\n0\nEOF\n"),
    )
    .unwrap();
    assert!(Window::open(vec![path]).shows("3 more layers"));
}

#[test]
fn another_reading_is_taken_in_one_click_and_taken_back() {
    let (mut window, _folder) = preview(&[TRIANGLE, DASHED_CIRCLE, STRAY_LINE]);
    assert!(window.shows("Cut: 1") && window.shows("Marked: 1") && window.shows("Left out: 1"));
    window.click_and_read("Cut dashed lines too");
    assert!(window.shows("Cut: 2") && window.shows("Marked: 0"));
    window.click_and_read("Cut dashed lines too");
    assert!(window.shows("Cut: 1"));
}

#[test]
fn what_was_left_out_stays_in_sight_until_it_is_dismissed() {
    let (mut window, folder) = preview(&[TRIANGLE, STRAY_LINE]);
    window.click("Import");
    window.enter("Roll width", "300");
    let path = folder.path().join("job.offcut");
    window.press(Modifiers::COMMAND, Key::S);
    window.enter("File", path.to_str().unwrap());

    let mut window = Window::open(vec![path]);
    assert!(window.shows("In the file, but left out") && window.shows("part.svg: "));
    window.click("Dismiss");
    assert!(!window.shows("In the file, but left out") && window.editor().is_modified());

    let more = drawing(
        folder.path().join("more.svg"),
        &[TRIANGLE, STRAY_LINE].concat(),
    );
    window
        .0
        .state_mut()
        .session
        .open(vec![more], Purpose::AddParts);
    window.until(|editor| {
        editor
            .opening
            .as_ref()
            .is_some_and(|opening| opening.previewing)
    });
    window.click("Import");
    assert!(window.shows("more.svg: ") && !window.shows("part.svg: "));
}

#[test]
fn a_nest_that_outruns_a_job_files_board_says_so() {
    let folder = tempdir().unwrap();
    let square = |id: &str, side: u32| {
        let corners = [(0, 0), (side, 0), (side, side), (0, side), (0, 0)];
        let mut lines = String::new();
        for ((x0, y0), (x1, y1)) in corners.iter().zip(&corners[1..]) {
            lines += &format!(r#"<segment x0="{x0}" y0="{y0}" x1="{x1}" y1="{y1}"/>"#);
        }
        format!(r#"<polygon id="{id}"><lines>{lines}</lines></polygon>"#)
    };
    let piece = |id: &str, count: u32| {
        format!(
            r#"<piece id="{id}" quantity="{count}"><component idPolygon="{id}" type="0" xOffset="0" yOffset="0"/></piece>"#
        )
    };
    let problem = format!(
        "<boards>{}</boards><lot>{}</lot>",
        piece("board", 1),
        piece("tile", 2)
    );
    let polygons = square("board", 10) + &square("tile", 8);
    let path = folder.path().join("job.xml");
    let xml =
        format!("<nesting><problem>{problem}</problem><polygons>{polygons}</polygons></nesting>");
    std::fs::write(&path, xml).unwrap();

    let mut window = Window::open(vec![path]);
    window.enter("Time", "0.1");
    window.run(Key::F5);
    window.says("outruns");
}
