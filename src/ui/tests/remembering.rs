//! What carries over to the next job and the next start.

use super::{TRIANGLE, Window, drawing};
use crate::editor::{Command, Editor};
use crate::model::Unit;
use crate::ui::session::Session;
use eframe::egui::{Key, Modifiers};
use eframe::{APP_KEY, App, Storage};
use std::collections::HashMap;
use std::sync::Arc;
use tempfile::tempdir;

#[derive(Default)]
struct Memory(HashMap<String, String>);

impl Storage for Memory {
    fn get_string(&self, key: &str) -> Option<String> {
        self.0.get(key).cloned()
    }

    fn set_string(&mut self, key: &str, value: String) {
        self.0.insert(key.into(), value);
    }

    fn remove_string(&mut self, key: &str) {
        self.0.remove(key);
    }

    fn flush(&mut self) {}
}

fn restarted(mut window: Window) -> Window {
    let mut memory = Memory::default();
    window.0.state_mut().save(&mut memory);
    let remembered = eframe::get_value(&memory, APP_KEY).unwrap();
    let mut next = Window::open(Vec::new());
    next.0.state_mut().session = Session::new(Editor::new(None, Arc::new(|| ())), remembered);
    next
}

#[test]
fn the_set_up_the_export_and_the_presets_outlast_a_restart() {
    let folder = tempdir().unwrap();
    let cuts = tempdir().unwrap();
    let mut window = Window::with_triangle(folder.path().join("part.svg"));
    window.enter("Spacing", "2");
    window.click("Save as a preset…");
    window.enter("Call it", "Felt");
    window.enter("Spacing", "5");
    window.send(Command::SetDisplayUnit(Unit::In));
    window.run(Key::F5);
    window.click("Export…");
    window.name_file(&cuts, "first.plt");
    window.says("Exported");

    let mut window = restarted(window);
    drawing(folder.path().join("next.svg"), TRIANGLE);
    window.press(Modifiers::COMMAND, Key::O);
    window.enter("File", "next.svg");
    window.until_shown("Import next");
    window.press(Modifiers::NONE, Key::Enter);
    window.says("your last job");
    let state = window.editor().state.clone();
    assert!(state.job().stock.width() == 300.0 && state.job().spacing == 5.0);
    assert!(state.settings().seconds == Some(0.1) && state.project.display_unit == Unit::In);

    window.click("Felt");
    assert_eq!(window.editor().state.job().spacing, 2.0);
    window.run(Key::F5);
    window.press(Modifiers::COMMAND, Key::E);
    window.press(Modifiers::NONE, Key::Enter);
    window.says("Exported");
    assert!(cuts.path().join("next-nested.plt").exists());
}

#[test]
fn what_the_first_release_remembered_is_kept() {
    let mut memory = Memory::default();
    let released = r#"(recent:["/jobs/a.dxf"],labels:false,region:true,results:true)"#;
    memory.set_string(APP_KEY, released.into());
    let remembered: crate::ui::remembered::Remembered =
        eframe::get_value(&memory, APP_KEY).unwrap();
    assert!(remembered.recent.len() == 1 && !remembered.labels);
}
