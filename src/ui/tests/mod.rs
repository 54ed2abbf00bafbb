//! The real app, driven through its widgets and its canvas.

mod access;
mod canvas;
mod garments;
mod importing;
mod jobs;
mod machines;
mod orders;
mod parts;
mod remembering;
mod sheets;
mod typing;
mod writing;

use super::App;
use crate::editor::Editor;
use crate::geometry::Pos;
use crate::import::{Import, ImportOptions};
use crate::model::Job;
use crate::ui::viewing::SideTab;
use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use std::path::{Path, PathBuf};

struct Window(Harness<'static, App>);

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("samples")
        .join(name)
}

/// Writes an SVG whose unit is the millimetre.
fn drawing(path: PathBuf, shapes: &str) -> PathBuf {
    let page =
        r#"xmlns="http://www.w3.org/2000/svg" width="500mm" height="500mm" viewBox="0 0 500 500""#;
    let text = format!(r#"<svg {page}><g fill="none" stroke="black">{shapes}</g></svg>"#);
    std::fs::write(&path, text).unwrap();
    path
}

const TRIANGLE: &str = r#"<path d="M10 10 H110 V90 Z"/>"#;

impl Window {
    /// One triangle, on a roll.
    fn with_triangle(path: PathBuf) -> Self {
        let mut window = Self::open(vec![drawing(path, TRIANGLE)]);
        window.click("Import");
        window.enter("Roll width", "300");
        window.enter("Time", "0.1");
        window
    }

    fn open(files: Vec<PathBuf>) -> Self {
        Self::of_size([1280.0, 720.0], files)
    }

    fn of_size(size: [f32; 2], files: Vec<PathBuf>) -> Self {
        let builder = Harness::builder().with_size(size).with_step_dt(0.02);
        let mut window =
            Self(builder.build_eframe(|context| App::new(&context.egui_ctx, None, None, files)));
        window.0.state_mut().dialogs.do_without_system_dialog();
        window.until(|editor| {
            editor
                .opening
                .as_ref()
                .is_none_or(|opening| opening.previewing)
        });
        window
    }

    fn app(&self) -> &App {
        self.0.state()
    }

    fn editor(&self) -> &Editor {
        &self.app().session.editor
    }

    fn until(&mut self, done: impl Fn(&Editor) -> bool) {
        for _ in 0..20_000 {
            self.0.step();
            if done(self.editor()) && !self.editor().is_busy() {
                return self.0.run_steps(3);
            }
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        panic!(
            "it never came to that; notices: {:?}",
            self.editor()
                .notices
                .iter()
                .map(|notice| &notice.text)
                .collect::<Vec<_>>()
        );
    }

    /// Goes through the tabs of the settings until one has a control of this name.
    fn reveal(&mut self, label: &str) {
        for tab in [SideTab::Stock, SideTab::Solver, SideTab::Part] {
            if self.0.query_all_by_label(label).next().is_some() {
                return;
            }
            self.0.state_mut().session.viewing.side_tab = tab;
            self.0.run_steps(3);
        }
    }

    /// For what the background finds.
    fn until_shown(&mut self, words: &str) {
        for _ in 0..5000 {
            if self.shows(words) {
                return self.0.run_steps(2);
            }
            self.until(|_| true);
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        panic!("“{words}” was never shown");
    }

    fn row(&self, name: &str) -> Pos2 {
        let rows = self.0.get_all_by(|node| {
            node.label()
                .is_some_and(|it| it.starts_with(&format!("{name}, ")) && it.ends_with(" left"))
        });
        rows.last().unwrap().rect().center()
    }

    fn click_at(&mut self, pos: Pos2, button: PointerButton, modifiers: Modifiers) {
        // So that it makes no double click with the one before.
        self.0.run_steps(40);
        self.0.hover_at(pos);
        for pressed in [true, false] {
            let event = Event::PointerButton {
                pos,
                button,
                pressed,
                modifiers,
            };
            self.0.event_modifiers(event, modifiers);
        }
        self.until(|_| true);
    }

    fn pick(&mut self, name: &str) {
        self.click_at(self.row(name), PointerButton::Primary, Modifiers::NONE);
    }

    fn on_screen(&self, point: impl Into<Pos>) -> Pos2 {
        self.app().workspace.canvas.view.point(point.into())
    }

    fn click_containing(&mut self, words: &str) {
        self.0
            .get_all_by_label_contains(words)
            .last()
            .unwrap()
            .click();
        self.until(|_| true);
    }

    fn click(&mut self, label: &str) {
        self.reveal(label);
        self.0.get_all_by_label(label).last().unwrap().click();
        self.until(|_| true);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.until(|_| true);
    }

    fn shows(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    fn enter(&mut self, label: &str, text: &str) {
        self.type_in(label, text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    /// The field keeps the keyboard.
    fn type_in(&mut self, label: &str, text: &str) {
        self.reveal(label);
        self.0.get_all_by_label(label).last().unwrap().focus();
        self.0.run_steps(2);
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0
            .get_all_by_label(label)
            .last()
            .unwrap()
            .type_text(text);
        self.0.run_steps(2);
    }

    fn drag(&mut self, from: Pos2, to: Pos) {
        let to = self.app().workspace.canvas.view.point(to);
        self.0.hover_at(from);
        self.0.drag_at(from);
        for step in 1..=8 {
            self.0.hover_at(from.lerp(to, step as f32 / 8.0));
        }
        self.0.drop_at(to);
        self.until(|editor| editor.drag.is_none());
    }

    fn run(&mut self, key: Key) {
        let runs = self.editor().runs.finished.len();
        self.0.key_press(key);
        self.until(|editor| editor.runs.finished.len() > runs);
    }

    fn says(&mut self, words: &str) {
        self.until(|editor| {
            editor
                .notices
                .iter()
                .any(|notice| notice.text.contains(words))
        });
        assert!(self.0.query_all_by_label_contains(words).next().is_some());
    }

    fn last_placed(&self) -> Pos {
        self.editor()
            .state
            .layout()
            .placements
            .last()
            .unwrap()
            .pos()
    }
}

#[test]
fn a_dxf_is_opened_nested_and_exported() {
    let mut window = Window::open(vec![sample("brackets.dxf")]);
    let folder = tempfile::tempdir().unwrap();
    window.click("Import");
    window.enter("Roll width", "0,6 m");
    window.enter("Spacing", "2,5");
    window.enter("Time", "0.3");
    window.click("Nest");
    window.until(|editor| !editor.runs.finished.is_empty());
    let job = window.editor().state.job().clone();
    assert_eq!(
        (
            job.stock.width(),
            job.spacing,
            window.editor().state.layout().placements.len()
        ),
        (600.0, 2.5, 30)
    );
    window.click("Export…");
    let path = folder.path().join("cut.dxf");
    window.enter("File", path.to_str().unwrap());
    window.says("Exported");
    let area = |job: &Job| {
        job.parts
            .iter()
            .map(|part| part.drawing.area * part.quantity as f64)
            .sum::<f64>()
    };
    let cut = Import::of_files(&[path], &ImportOptions::default())
        .unwrap()
        .job;
    assert!(cut.copies() == 30 && (area(&cut) - area(&job)).abs() < 1e-3);
}

#[test]
fn a_part_is_fitted_pushed_and_pinned_by_hand_then_the_rest_nested_undone_saved_and_reopened() {
    let mut window = Window::open(Vec::new());
    let folder = tempfile::tempdir().unwrap();
    window.click("Exact and sliding fits");
    let row = |window: &Window| window.row("Key");
    window.drag(row(&window), Pos::new(47.0, 43.0));
    assert_eq!(window.last_placed(), Pos::new(25.0, 25.0));
    window.drag(row(&window), Pos::new(230.0, 46.0));
    window.press(Modifiers::SHIFT, Key::ArrowLeft);
    assert_eq!(window.last_placed(), Pos::new(115.0, 25.0));
    window.press(Modifiers::NONE, Key::P);
    window.enter("Time", "0.2");

    let by_hand = window.editor().state.project.clone();
    window.run(Key::F6);
    let state = window.editor().state.clone();
    assert!(
        state.layout().placements.len() == state.job().copies()
            && by_hand
                .material()
                .layout
                .placements
                .iter()
                .all(|p| state.layout().placements.contains(p))
    );
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(
        window.editor().state.project == by_hand
            && by_hand.material().layout.placements.last().unwrap().pinned
    );

    let path = folder.path().join("by hand.offcut");
    window.press(Modifiers::COMMAND, Key::S);
    window.enter("File", path.to_str().unwrap());
    assert!(!window.editor().is_modified());
    assert_eq!(Window::open(vec![path]).editor().state.project, by_hand);
}

#[test]
fn a_key_steps_to_a_fit_and_enter_takes_it() {
    let mut window = Window::open(vec![sample("fits.offcut")]);
    window.pick("Key");
    window.until_shown("1 exact fit");
    window.press(Modifiers::NONE, Key::N);
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.last_placed(), Pos::new(25.0, 25.0));
}

#[test]
fn unsaved_work_is_not_dropped_without_a_question() {
    let mut window = Window::open(vec![sample("sails.xml")]);
    window.enter("Spacing", "1");
    window.press(Modifiers::COMMAND, Key::Q);
    window.click("Cancel");
    assert!(!window.app().session.closing && window.editor().is_modified());
}

#[test]
fn bad_input_gets_a_message_that_names_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let bow_tie = r#"{"strip_height":9,"items":[{"demand":1,"shape":{"type":"simple_polygon","data":[[0,0],[2,2],[2,0],[0,2]]}}]}"#;
    for (contents, cause) in [
        ("", "is empty"),
        ("{\"items\": [", "cut off"),
        ("hello", "not recognised"),
        (bow_tie, "crosses itself"),
    ] {
        std::fs::write(folder.path().join("bad.json"), contents).unwrap();
        Window::open(vec![folder.path().join("bad.json")]).says(cause);
    }
    Window::open(vec![folder.path().join("absent.dxf")]).says("no such file");

    let mut window = Window::open(vec![sample("sails.xml")]);
    window.click("Method");
    window.click("Semi-discrete");
    window.click("No search");
    for (resolution, cause) in [
        ("0", "positive number, not 0"),
        ("-2", "positive number, not -2"),
        ("NaN", "not a number"),
    ] {
        window.enter("Resolution", resolution);
        window.says(cause);
    }
    window.enter("Resolution", "1e-9");
    window.until_shown("too fine");
    window.enter("Resolution", "1");
    window.enter("Width", "30");
    window.until_shown("too large for the stock");
    window.run(Key::F5);
    window.says("wider than the strip");
}

#[test]
fn the_quick_pass_follows_its_settings_and_replaces_nothing_until_it_is_taken() {
    let mut window = Window::open(vec![sample("fits.offcut")]);
    let by_hand = window.editor().state.layout().clone();
    let previewed_length = |window: &mut Window| {
        window.until(|editor| editor.preview.as_ref().is_some_and(|it| it.is_current));
        window.editor().previewed().unwrap().table.summary.length
    };
    window.enter("Resolution", "24");
    let coarse = previewed_length(&mut window);
    window.enter("Resolution", "0.5");
    assert!(previewed_length(&mut window) < coarse);
    assert!(window.editor().previewed().unwrap().intervals.is_some());
    window.click("Back to my layout");

    for (field, choice) in [("Order", "Widest first"), ("Rotations", "One-way")] {
        window.click(field);
        window.click(choice);
        previewed_length(&mut window);
        assert_eq!(*window.editor().state.layout(), by_hand);
    }
    window.click("Take it");
    assert!(window.editor().table().summary.is_complete() && window.editor().preview.is_none());
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(*window.editor().state.layout(), by_hand);
}
