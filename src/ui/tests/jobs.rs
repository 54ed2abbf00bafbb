//! Three jobs, from the first click to the last.

use super::{Window, sample};
use crate::geometry::Pos;
use crate::import::{Import, ImportOptions};
use eframe::egui::{Key, Modifiers, PointerButton};
use std::collections::BTreeSet;
use std::fs;
use tempfile::tempdir;

impl Window {
    fn sizes(&self) -> BTreeSet<String> {
        let parts = self.editor().state.job().parts.iter();
        let sizes = parts.filter_map(|part| part.piece.clone()?.size);
        sizes.collect()
    }

    pub(super) fn until_previewing(&mut self) {
        self.until(|editor| editor.opening.as_ref().is_some_and(|it| it.previewing));
    }

    pub(super) fn accept_preview(&mut self, button: &str) {
        self.click(button);
        self.until(|editor| editor.opening.is_none());
    }
}

#[test]
fn a_garment_marker_in_three_sizes_goes_to_hpgl() {
    let folder = tempdir().unwrap();
    fs::copy(sample("shirt.dxf"), folder.path().join("shirt.dxf")).unwrap();
    let mut window = Window::open(Vec::new());
    window.click("Open a file…");
    window.enter("File", folder.path().to_str().unwrap());
    window.click("shirt.dxf");
    window.click("Open");
    window.until_previewing();
    window.click("Material");
    window.click("Shell");
    for size in ["S", "M", "L"] {
        window.enter(size, "1");
    }
    window.accept_preview("Import");
    window.enter("Roll width", "150 cm");
    window.enter("Time", "0.3");
    window.run(Key::F5);
    assert_eq!(window.sizes().len(), 3);
    assert!(window.shows("42 of 42 placed") && window.shows("No faults"));

    window.click("Export…");
    window.click("Format");
    window.click("HPGL");
    window.click("Cancel");
    window.click("Export…");
    window.click("Export");
    window.says("Exported");
    let plot = window.app().session.remembered.export.clone().unwrap();
    assert_eq!(plot.parent(), Some(&*folder.path().canonicalize().unwrap()));
    assert!(fs::read_to_string(plot).unwrap().matches("PD").count() >= 42);
}

#[test]
fn a_garments_sizes_are_changed_after_its_file_has_gone() {
    let folder = tempdir().unwrap();
    let pattern = folder.path().join("shirt.dxf");
    fs::copy(sample("shirt.dxf"), &pattern).unwrap();
    let mut window = Window::open(vec![pattern.clone()]);
    window.accept_preview("Import");
    window.enter("Roll width", "1500");
    window.enter("Time", "0.1");
    window.run(Key::F5);
    window.until(|editor| editor.runs.active.is_none());
    let before = window.editor().state.layout().clone();
    window.press(Modifiers::COMMAND, Key::S);
    window.name_file(&folder, "marker");
    fs::remove_file(pattern).unwrap();

    let mut window = Window::open(vec![folder.path().join("marker.offcut")]);
    window.click("Sizes and material…");
    window.until_previewing();
    window.enter("L", "2");
    window.accept_preview("Replace the parts");
    assert_eq!(window.sizes(), ["L".into(), "M".into()].into());
    assert_eq!(*window.editor().state.layout(), before);
    assert!(window.shows("14 of 42 placed"));
}

#[test]
fn a_laser_job_on_sheets_with_a_pin_goes_to_g_code() {
    let folder = tempdir().unwrap();
    let mut window = Window::open(vec![sample("brackets.dxf")]);
    window.accept_preview("Import");
    window.click("Sheets…");
    for (field, text) in [
        ("Width", "300"),
        ("Length", "400"),
        ("Spacing", "3"),
        ("Time", "0.3"),
    ] {
        window.enter(field, text);
    }
    window.run(Key::F5);
    let table = window.editor().table();
    assert!(table.used_sheets() > 2);

    let state = window.editor().state.clone();
    let shown = table.copies.iter().map(|&it| state.layout().placements[it]);
    let copy = shown.max_by_key(|copy| copy.sheet).unwrap();
    let inside = state.job().parts[copy.part].drawing.outline.inner_point();
    let on_table = copy.transform() * inside + table.offset_of(copy.sheet);
    assert!(copy.sheet > 0);
    window.click_at(
        window.on_screen(on_table),
        PointerButton::Secondary,
        Modifiers::NONE,
    );
    window.click_containing("Pin or unpin P");
    window.run(Key::F5);
    let layout = window.editor().state.layout().clone();
    let pin = layout.placements.iter().find(|it| it.pinned).unwrap();
    assert_eq!((pin.pos(), pin.sheet), (copy.pos(), 0));
    assert_eq!(layout.used_sheets().len(), layout.sheet_count());

    window.click("Export…");
    window.click("Every sheet has its own file");
    window.name_file(&folder, "cut.nc");
    window.says("Exported");
    assert_eq!(
        fs::read_dir(folder.path()).unwrap().count(),
        layout.sheet_count()
    );
    let program = fs::read_to_string(folder.path().join("cut-1.nc")).unwrap();
    assert!(program.contains("G21") && program.contains("M3"));
}

#[test]
fn the_window_says_why_the_key_does_not_enter_its_socket_at_90_degrees() {
    let mut window = Window::open(vec![sample("fits.offcut")]);
    window.pick("Key");
    window.click("Turn");
    window.until_shown("At 90°: 10 mm too wide");
    assert!(window.shows("In the way: Socket"));

    window.drag(window.row("Key"), Pos::new(45.0, 45.0));
    window.until_shown("It does not fit there");
    let misfit = window.editor().insight.misfit().unwrap();
    assert!(misfit.overlap.neighbours == [0] && !misfit.overlap.areas.is_empty());
    window.click("Put it there at 0°");
    assert_eq!(window.last_placed(), Pos::new(25.0, 25.0));
    assert_eq!(window.placed(), 6);
}

#[test]
fn runs_are_compared_and_saved_with_the_project() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_triangle(folder.path().join("part.svg"));
    window.run(Key::F5);
    window.enter("Margin", "4");
    window.run(Key::F5);
    window.press(Modifiers::COMMAND, Key::S);
    window.name_file(&folder, "job");
    let path = folder.path().join("job.offcut");
    let stored = Import::of_files(&[&path], &ImportOptions::default()).unwrap();
    assert_eq!(stored.project.unwrap().runs, window.editor().runs.finished);

    let mut window = Window::open(vec![path]);
    window.click("Runs");
    assert!(window.shows("margin 4 mm"));
    window.click("Bring back run 1");
    assert_eq!(window.editor().state.job().margin, 0.0);
}
