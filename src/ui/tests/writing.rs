//! No file is lost, and no wrong one written, without a question.

use super::Window;
use crate::editor::{Command, PartEdit};
use crate::model::{SheetSize, Stock};
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::{TempDir, tempdir};

const OLD: &str = "old";

fn old_file(folder: &TempDir, name: &str) -> PathBuf {
    let path = folder.path().join(name);
    fs::write(&path, OLD).unwrap();
    path
}

fn is_old(path: &Path) -> bool {
    fs::read_to_string(path).unwrap() == OLD
}

impl Window {
    pub(super) fn send(&mut self, command: Command) {
        self.0.state_mut().session.editor.send(command);
        self.until(|_| true);
    }

    fn set_quantity(&mut self, quantity: usize) {
        let part = self.editor().state.part_id(0);
        self.send(Command::edit_part(part, PartEdit::Quantity(quantity)));
    }

    pub(super) fn name_file(&mut self, folder: &TempDir, name: &str) {
        self.enter("File", folder.path().join(name).to_str().unwrap());
    }
}

#[test]
fn a_name_that_gets_its_extension_asks_before_it_replaces() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_triangle(folder.path().join("part.svg"));
    let project = old_file(&folder, "polo.offcut");
    for (answer, stays) in [("Cancel", true), ("Replace", false)] {
        window.press(Modifiers::COMMAND, Key::S);
        window.name_file(&folder, "polo");
        window.click(answer);
        assert_eq!(is_old(&project), stays);
    }

    let remnant = old_file(&folder, "rest.dxf");
    window.run(Key::F5);
    window.click("File");
    window.0.get_by_label_contains("Save remnant").click();
    window.until(|_| true);
    window.name_file(&folder, "rest");
    assert!(window.shows("Replace 1 file?") && is_old(&remnant));
}

#[test]
fn numbered_sheets_ask_and_stale_ones_are_removed_but_never_a_source() {
    let folder = tempdir().unwrap();
    let source = folder.path().join("cut-7.svg");
    let mut window = Window::with_triangle(source.clone());
    window.set_quantity(3);
    window.send(Command::SetStock(Stock::sheets([SheetSize {
        length: 104.0,
        width: 84.0,
        count: None,
    }])));
    window.run(Key::F5);
    let replaced = old_file(&folder, "cut-2.svg");
    let stale = old_file(&folder, "cut-5.svg");
    for (answer, stays) in [("Keep and export", true), ("Remove and export", false)] {
        window.0.state_mut().session.editor.notices.clear();
        window.click("Export…");
        window.click("Every sheet has its own file");
        window.name_file(&folder, "cut.svg");
        assert_eq!(is_old(&replaced), stays);
        window.click("Replace");
        window.click(answer);
        window.says("Exported");
        assert!(stale.exists() == stays && source.exists() && !is_old(&replaced));
    }
}

#[test]
fn the_file_that_was_imported_is_named_as_such() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_triangle(folder.path().join("part.svg"));
    window.run(Key::F5);
    window.click("Export…");
    window.name_file(&folder, "./part.svg");
    assert!(window.shows("This job was imported from part.svg"));
}

#[test]
fn export_asks_when_parts_are_missing() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_triangle(folder.path().join("part.svg"));
    window.run(Key::F5);
    window.set_quantity(3);
    window.click("Export…");
    assert!(window.shows("Only 1 of 3 are placed"));
    window.click("Export anyway");
    window.name_file(&folder, "cut.dxf");
    window.says("leaves out 2");
}

#[test]
fn export_offers_to_stop_a_run() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_triangle(folder.path().join("part.svg"));
    window.set_quantity(7);
    window.enter("Time", "600");
    window.press(Modifiers::NONE, Key::F5);
    window.until(|editor| editor.state.layout().placements.len() == 7);
    window.click("Export…");
    window.click("Stop and export");
    window.until(|editor| editor.runs.active.is_none());
    window.name_file(&folder, "cut.dxf");
    window.says("Exported");
    let editor = window.editor();
    assert_eq!(*editor.state.layout(), editor.runs.finished[0].layout);
}
