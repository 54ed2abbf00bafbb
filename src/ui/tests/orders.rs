//! An order with several materials, its stock list, and parts with no drawing.

use super::{TRIANGLE, Window, drawing, sample};
use eframe::egui::{Key, Modifiers};
use std::fs;
use std::path::PathBuf;
use tempfile::tempdir;

impl Window {
    fn nest_all(&mut self) {
        self.click("Nest");
        self.until(|editor| editor.runs.active.is_none());
    }

    fn materials(&self) -> Vec<(String, usize)> {
        let materials = self.editor().state.project.materials.iter();
        materials
            .map(|it| (it.name.clone(), it.job.copies()))
            .collect()
    }
}

#[test]
fn the_sample_order_goes_from_the_start_screen_to_cut_files_a_report_and_the_stock_list() {
    let mut window = Window::open(Vec::new());
    window.click_containing("A shop's order");
    window.until_previewing();
    window.accept_preview("Import");
    window.enter("Time", "0.5");
    window.nest_all();
    assert_eq!(window.editor().state.project.placed(), 420);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.editor().state.project.placed(), 0);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);

    window.click("Export…");
    window.click("Export");
    window.says("Exported");
    let list = PathBuf::from(
        &window
            .editor()
            .state
            .project
            .stock_list
            .as_ref()
            .unwrap()
            .path,
    );
    let folder = list.parent().unwrap();
    let names: Vec<String> = fs::read_dir(folder)
        .unwrap()
        .flatten()
        .map(|it| it.file_name().display().to_string())
        .collect();
    for part in ["-Steel", "-Aluminium", "order-nested.pdf"] {
        assert!(names.iter().any(|name| name.contains(part)), "{names:?}");
    }

    let before = fs::read(&list).unwrap();
    window.click("Mark as cut");
    window.says("off stock.csv");
    assert_ne!(fs::read(&list).unwrap(), before);
    window.click("Undo marking");
    window.says("as it was before");
    assert_eq!(fs::read(&list).unwrap(), before);
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn bad_rows_are_shown_and_another_column_mends_them() {
    let folder = tempdir().unwrap();
    let list = folder.path().join("list.csv");
    fs::write(&list, "diameter,qty,needed\n50,n/a,3\n60,n/a,4\n").unwrap();
    let mut window = Window::open(vec![list]);
    assert!(window.shows("row 2:") && window.shows("row 3:"));
    window.click("Quantity");
    window.click("needed");
    window.until_shown("7 pieces");
    window.accept_preview("Import");
    assert_eq!(window.editor().state.job().copies(), 7);
}

#[test]
fn a_garment_brings_all_its_materials_and_one_with_no_stock_is_named() {
    let mut window = Window::open(vec![sample("shirt.dxf")]);
    window.accept_preview("Import");
    let names = window.editor().state.project.material_names();
    assert_eq!(names, ["Shell", "Fusing"]);
    window.enter("Roll width", "1500");
    let materials = &window.editor().state.project.materials;
    assert!(materials.iter().all(|it| it.job.stock.width() == 1500.0));
    window.press(Modifiers::COMMAND, Key::Z);
    window.click("The same width for Fusing");
    window.enter("Roll width", "1500");
    window.enter("Time", "0.1");
    window.nest_all();
    window.click("Set its stock");
    window.enter("Roll width", "900");
    window.nest_all();
    let wanted: usize = window.materials().iter().map(|(_, copies)| copies).sum();
    assert_eq!(window.editor().state.project.placed(), wanted);

    window.click("Export…");
    window.click("Write parts' names");
    let materials = &window.editor().state.project.materials;
    assert!(materials.iter().all(|it| it.cutting.labels));
}

#[test]
fn a_ring_is_added_with_no_file_and_moved_to_another_material() {
    let mut window = Window::open(Vec::new());
    window.click("File");
    window.click_containing("Add a rectangle or a disc");
    window.click("Shape");
    window.click("Disc or ring");
    window.enter("Hole", "120");
    window.click("Add the shape");
    assert!(window.shows("smaller than the diameter"));
    window.enter("Hole", "6 cm");
    window.enter("Quantity", "5");
    window.click("Add the shape");
    let ring = window.editor().state.job().parts[0].clone();
    assert!((ring.drawing.area - std::f64::consts::PI * 1600.0).abs() < 1e-6);

    window.enter("Roll width", "500");
    window.pick("Ring Ø100/60");
    window.enter("Cut in", "Brass");
    assert_eq!(window.materials(), [("".into(), 0), ("Brass".into(), 5)]);
}

#[test]
fn a_changed_drawing_is_offered_and_what_still_fits_stays() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("part.svg");
    let mut window = Window::with_triangle(path.clone());
    window.run(Key::F5);
    let before = window.editor().state.clone();
    drawing(
        path,
        &format!(r#"{TRIANGLE}<circle cx="90" cy="30" r="5"/>"#),
    );
    window.0.event(eframe::egui::Event::WindowFocused(true));
    window.says("Changed since it was read");
    window.click("Read again");
    let state = &window.editor().state;
    assert_eq!(state.job().parts[0].drawing.curves.holes.len(), 1);
    assert_eq!(state.layout(), before.layout());
}
