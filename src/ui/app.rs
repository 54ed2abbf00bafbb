//! The window's own state, and the layout of one frame.

use super::dialogs::{Dialog, Intent};
use super::{canvas, overlays, paint, pair_view, results, theme};
use crate::editor::opening::Purpose;
use crate::editor::{Command, Editor, Gesture, recovery};
use crate::model::Unit;

use eframe::egui::{self, Context, Panel, Ui, ViewportCommand};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

const RECENT_FILES: usize = 8;

/// What lasts from one start to the next, besides the window's size and theme.
#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Remembered {
    pub recent: Vec<PathBuf>,
    pub labels: bool,
    pub region: bool,
    pub results: bool,
}

impl Default for Remembered {
    fn default() -> Self {
        Self {
            recent: Vec::new(),
            labels: true,
            region: true,
            results: true,
        }
    }
}

pub(crate) struct App {
    pub editor: Editor,
    pub(super) remembered: Remembered,
    pub(super) canvas: canvas::Canvas,
    pub(super) overlays: overlays::Overlays,
    pub(super) pair_view: pair_view::PairView,
    pub(super) results: results::Results,
    pub(super) meshes: paint::Meshes,
    pub(super) previews: super::start::Previews,
    pub(super) import_view: super::import_preview::ImportView,
    pub(super) route_preview: super::export_dialog::RoutePreview,
    pub(super) dialog: Option<Dialog>,
    /// Off where the system has no file dialog; a path is then typed.
    pub(super) native_dialogs: bool,
    pub(super) closing: bool,
    /// One for each press of the pointer, so that a slider's whole travel is one undo step.
    gesture: Gesture,
    generation: u64,
    title: String,
}

impl App {
    pub fn new(
        context: &Context,
        storage: Option<&dyn eframe::Storage>,
        folder: Option<PathBuf>,
        files: Vec<PathBuf>,
    ) -> Self {
        theme::install(context);
        let waker = context.clone();
        let mut app = Self {
            editor: Editor::new(folder, Arc::new(move || waker.request_repaint())),
            remembered: storage
                .and_then(|storage| eframe::get_value(storage, eframe::APP_KEY))
                .unwrap_or_default(),
            canvas: Default::default(),
            overlays: Default::default(),
            pair_view: Default::default(),
            results: Default::default(),
            meshes: Default::default(),
            previews: Default::default(),
            import_view: Default::default(),
            route_preview: Default::default(),
            dialog: None,
            native_dialogs: true,
            closing: false,
            gesture: Gesture::default(),
            generation: 0,
            title: String::new(),
        };
        if !files.is_empty() {
            app.open(files, Purpose::Open);
        }
        app
    }

    pub(super) fn has_document(&self) -> bool {
        self.editor.generation > 0
    }

    pub(super) fn remember(&mut self, path: &Path) {
        if let Some(path) = std::fs::canonicalize(path)
            .ok()
            .filter(|path| path.to_str().is_some())
        {
            self.remembered.recent.retain(|known| *known != path);
            self.remembered.recent.insert(0, path);
            self.remembered.recent.truncate(RECENT_FILES);
        }
    }

    pub(super) fn open(&mut self, paths: Vec<PathBuf>, purpose: Purpose) {
        paths
            .iter()
            .filter(|_| purpose == Purpose::Open)
            .for_each(|path| self.remember(path));
        self.editor.open(paths, purpose);
    }

    /// For a widget that may send many commands while it is held.
    pub(super) fn adjust(&mut self, command: Command) {
        self.editor.send_within(command, self.gesture);
    }

    /// `None` for a job whose numbers have no unit.
    pub(super) fn unit(&self) -> Option<Unit> {
        self.editor
            .state
            .job()
            .metric
            .then_some(self.editor.state.project.display_unit)
    }

    fn take_input(&mut self, context: &Context) {
        let is_press = |event: &egui::Event| {
            matches!(
                event,
                egui::Event::PointerButton { pressed: true, .. }
                    | egui::Event::Key { pressed: true, .. }
            )
        };
        if context.input(|input| {
            input.events.iter().any(is_press)
                || !input.pointer.any_down() && !input.pointer.any_released()
        }) {
            self.gesture = self.editor.new_gesture();
        }
        let dropped: Vec<PathBuf> = context.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| file.path().into())
                .collect()
        });
        let is_drawing =
            |path: &PathBuf| ["dxf", "svg"].contains(&crate::files::extension(path).as_str());
        match dropped.is_empty() {
            true => {}
            false if self.has_document() && dropped.iter().all(is_drawing) => {
                self.open(dropped, Purpose::AddParts)
            }
            false => self.guard(Intent::Open(dropped)),
        }
        if context.input(|input| input.viewport().close_requested())
            && !self.closing
            && self.editor.is_modified()
        {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.guard(Intent::Quit);
        }
        if self.dialog.is_none() && self.editor.opening.is_none() {
            self.shortcuts(context);
        }
    }

    fn finish_frame(&mut self, context: &Context) {
        let name = self
            .editor
            .path
            .as_ref()
            .and_then(|path| path.file_name())
            .map_or(self.editor.state.job().name.clone(), |name| {
                name.to_string_lossy().into()
            });
        let title = if self.has_document() {
            format!(
                "{name}{} – offcut",
                if self.editor.is_modified() { " *" } else { "" }
            )
        } else {
            "offcut".into()
        };
        if title != self.title {
            self.title.clone_from(&title);
            context.send_viewport_cmd(ViewportCommand::Title(title.replace(char::is_control, " ")));
        }
        if self.closing {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
        if self.editor.runs.active.is_some() {
            context.request_repaint_after(Duration::from_millis(250));
        }
        if self.editor.is_modified() && self.editor.recovery.is_behind(&self.editor.state.project) {
            context.request_repaint_after(recovery::INTERVAL / 3);
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.take_input(&context);
        self.editor.poll();
        if self.generation != self.editor.generation {
            (self.generation, self.canvas, self.results, self.meshes) = (
                self.editor.generation,
                Default::default(),
                Default::default(),
                Default::default(),
            );
            (self.overlays, self.pair_view) = Default::default();
        }
        Panel::top("menus").show(ui, |ui| self.menus(ui));
        if self.has_document() {
            let side = (0.2 * ui.available_width()).clamp(200.0, 256.0);
            Panel::left("parts")
                .default_size(side)
                .size_range(190.0..=420.0)
                .show(ui, |ui| self.parts_panel(ui));
            if self.remembered.results {
                Panel::bottom("results")
                    .resizable(true)
                    .default_size(148.0)
                    .size_range(110.0..=400.0)
                    .show(ui, |ui| self.results_panel(ui));
            }
            Panel::right("settings")
                .default_size(side)
                .size_range(200.0..=420.0)
                .show(ui, |ui| {
                    self.run_buttons(ui);
                    egui::ScrollArea::vertical()
                        .auto_shrink(false)
                        .show(ui, |ui| {
                            self.stock_panel(ui);
                            self.solver_panel(ui);
                        });
                });
            Panel::top("toolbar").show(ui, |ui| self.toolbar(ui));
            egui::CentralPanel::no_frame().show(ui, |ui| self.canvas(ui));
            self.pair_window(&context);
        } else {
            egui::CentralPanel::default().show(ui, |ui| self.start_screen(ui));
        }
        self.import_preview(&context);
        self.dialogs(&context);
        self.notices(&context);
        self.finish_frame(&context);
    }
}

impl eframe::App for App {
    /// Runs also while the window is hidden, so that runs finish and autosave goes on.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.editor.poll();
        self.finish_frame(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.remembered);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        if self.closing || !self.editor.is_modified() {
            self.editor.recovery.discard();
        }
    }
}
