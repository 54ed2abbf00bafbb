//! Every action takes what the fields show, and a setting can be taken back.

use super::Window;
use crate::editor::{Command, PartEdit};
use crate::model::Rotations;
use eframe::egui::{Event, Key, Modifiers, PointerButton, ViewportEvent, ViewportId};
use egui_kittest::kittest::Queryable;
use tempfile::{TempDir, tempdir};

fn window() -> (Window, TempDir) {
    let folder = tempdir().unwrap();
    (
        Window::with_triangle(folder.path().join("part.svg")),
        folder,
    )
}

impl Window {
    fn spacing_of_run(&mut self, run: usize) -> f64 {
        self.until(|editor| editor.runs.finished.len() > run);
        self.editor().runs.finished[run].job.spacing
    }

    fn has_run(&self) -> bool {
        let runs = &self.editor().runs;
        runs.active.is_some() || !runs.finished.is_empty()
    }

    fn rotations(&self) -> Rotations {
        self.editor().state.job().parts[0].rotations.clone()
    }

    fn save_as(&mut self, path: &std::path::Path) {
        self.press(Modifiers::COMMAND, Key::S);
        self.enter("File", path.to_str().unwrap());
    }
}

#[test]
fn nest_and_its_key_take_what_is_typed() {
    let (mut window, _folder) = window();
    window.type_in("Spacing", "3");
    window.click("Nest");
    assert_eq!(window.spacing_of_run(0), 3.0);
    window.type_in("Spacing", "4");
    window.press(Modifiers::NONE, Key::F5);
    assert_eq!(window.spacing_of_run(1), 4.0);
}

#[test]
fn letters_that_come_in_the_same_frame_as_the_click_count() {
    let (mut window, _folder) = window();
    window.type_in("Spacing", "1");
    let pos = window.0.get_by_label("Nest").rect().center();
    let button = |pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    let events = [
        Event::Text("2".into()),
        Event::PointerMoved(pos),
        button(true),
        button(false),
    ];
    window.0.input_mut().events.extend(events);
    assert_eq!(window.spacing_of_run(0), 12.0);
}

#[test]
fn saving_and_closing_take_what_is_typed() {
    let (mut window, folder) = window();
    let path = folder.path().join("job.offcut");
    window.save_as(&path);
    window.type_in("Spacing", "7");
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(Window::open(vec![path]).editor().state.job().spacing, 7.0);

    window.type_in("Margin", "2");
    let viewport = window.0.input_mut().viewports.entry(ViewportId::ROOT);
    viewport.or_default().events.push(ViewportEvent::Close);
    window.until(|_| true);
    assert!(window.shows("Save your changes?") && !window.app().session.closing);
}

#[test]
fn a_text_that_is_refused_stops_the_action() {
    let (mut window, _folder) = window();
    for text in ["wide", "-5"] {
        window.type_in("Spacing", text);
        window.click("Nest");
        window.type_in("Spacing", text);
        window.press(Modifiers::NONE, Key::F5);
        assert!(!window.has_run() && window.shows(text), "{text}");
    }
}

#[test]
fn escape_cancels_the_field_and_nothing_else() {
    let (mut window, _folder) = window();
    window.run(Key::F5);
    window.press(Modifiers::COMMAND, Key::A);
    window.type_in("Spacing", "9");
    window.press(Modifiers::NONE, Key::Escape);
    let state = &window.editor().state;
    assert!(state.job().spacing == 0.0 && state.selection.len() == 1);
}

#[test]
fn a_draft_outlasts_a_visit_to_another_window() {
    let (mut window, _folder) = window();
    window.type_in("Spacing", "6");
    for focused in [false, true] {
        window.0.input_mut().focused = focused;
        window.0.run_steps(3);
    }
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.editor().state.job().spacing, 6.0);
}

#[test]
fn the_export_takes_a_typed_option_and_stops_at_a_bad_one() {
    let (mut window, folder) = window();
    let path = folder.path().join("cut.nc");
    window.run(Key::F5);
    window.click("Export…");
    window.type_in("File", path.to_str().unwrap());
    window.type_in("Feed", "fast");
    window.click("Export");
    assert!(window.shows("is not a number") && window.app().dialogs.is_asking());
    window.type_in("Feed", "1234");
    window.click("Export");
    window.says("Exported");
    assert!(std::fs::read_to_string(path).unwrap().contains("F1234"));
}

#[test]
fn the_solvers_rotations_can_be_taken_back_after_saving_and_opening() {
    let (mut window, folder) = window();
    let own = Rotations::Listed(vec![0.0, 30.0]);
    let editor = &mut window.0.state_mut().session.editor;
    let part = editor.state.part_id(0);
    editor.send(Command::edit_part(part, PartEdit::Rotations(own.clone())));
    for preset in ["Four-way", "Any angle"] {
        window.click("Rotations");
        window.click(preset);
    }
    let path = folder.path().join("job.offcut");
    window.save_as(&path);

    let mut window = Window::open(vec![path]);
    assert_eq!(window.rotations(), Rotations::Free);
    window.click("Rotations");
    window.click("Each part's own");
    assert_eq!(window.rotations(), own);
}
