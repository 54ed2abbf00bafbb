//! A file dialog, for a desktop that has none.

use super::buttons::{Answer, accept_or_cancel, path_field};
use crate::files;
use crate::ui::style::fonts::Icon;
use crate::ui::style::sizes::{control, dialog as size};
use crate::ui::style::widgets::{self, icon_button, named, scrolling, with_icon};
use eframe::egui::{Align, Button, Frame, Label, Layout, Response, Ui};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Of a larger folder, the rest are reached by typing their names.
const MOST_LISTED: usize = 20_000;

struct Entry {
    path: PathBuf,
    is_folder: bool,
}

pub(super) struct Browser {
    is_saving: bool,
    extensions: Vec<String>,
    folder: PathBuf,
    /// Or why the folder cannot be read.
    entries: Result<Vec<Entry>, String>,
    /// A name in the folder, or a whole path.
    typed: String,
    /// The files that were clicked with Ctrl held. They count until something is typed.
    several: BTreeSet<PathBuf>,
}

impl Browser {
    /// `save_as` is the name to offer, if a file is to be written.
    pub fn new(folder: PathBuf, save_as: Option<String>, extensions: &[&str]) -> Self {
        let mut browser = Self {
            is_saving: save_as.is_some(),
            extensions: extensions.iter().map(|&it| it.into()).collect(),
            folder: PathBuf::new(),
            entries: Ok(Vec::new()),
            typed: save_as.unwrap_or_default(),
            several: BTreeSet::new(),
        };
        browser.go_to(folder);
        browser
    }

    pub fn chosen(&self) -> Vec<PathBuf> {
        if self.several.is_empty() {
            vec![self.typed_path()]
        } else {
            self.several.iter().cloned().collect()
        }
    }

    fn typed_path(&self) -> PathBuf {
        let typed = Path::new(self.typed.trim());
        match (typed.strip_prefix("~"), dirs::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        }
    }

    fn go_to(&mut self, folder: PathBuf) {
        self.folder = folder.canonicalize().unwrap_or(folder);
        self.entries = self.list().map_err(|cause| cause.to_string());
        self.several.clear();
    }

    /// Folders first. Hidden ones, and files of other kinds, are left out.
    fn list(&self) -> std::io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for found in self.folder.read_dir()?.flatten().take(MOST_LISTED) {
            let path = found.path();
            let is_folder = path.is_dir();
            let is_wanted = is_folder || self.extensions.contains(&files::extension(&path));
            if is_wanted && !name_of(&path).starts_with('.') {
                entries.push(Entry { path, is_folder });
            }
        }
        entries.sort_by_cached_key(|it| (!it.is_folder, name_of(&it.path).to_lowercase()));
        Ok(entries)
    }

    /// `None` until the operator has answered. A folder that is accepted is entered.
    pub fn show(&mut self, ui: &mut Ui) -> Option<Answer> {
        let room = size::BROWSER.within(ui.ctx().content_rect().size());
        ui.set_width(room.x);
        ui.heading(if self.is_saving { "Save as" } else { "Open" });
        ui.horizontal(|ui| self.places(ui));
        let frame = Frame::group(ui.style()).fill(ui.visuals().extreme_bg_color);
        let list = frame.show(ui, |ui| {
            ui.set_height(room.y);
            self.entries(ui)
        });
        let before = self.typed.clone();
        let entered = ui
            .horizontal(|ui| path_field(ui, &mut self.typed, 0.0))
            .inner;
        if self.typed != before {
            self.several.clear();
        }
        let clicked = accept_or_cancel(ui, if self.is_saving { "Save" } else { "Open" });
        let answer = list.inner.or(entered).or(clicked)?;
        if answer == Answer::Accept && self.several.is_empty() && self.typed_path().is_dir() {
            self.go_to(self.typed_path());
            self.typed.clear();
            return None;
        }
        Some(answer)
    }

    fn places(&mut self, ui: &mut Ui) {
        let places = [
            (Icon::ArrowUp, "Up", self.folder.parent().map(PathBuf::from)),
            (Icon::House, "Home", dirs::home_dir()),
            (Icon::Files, "Documents", dirs::document_dir()),
            (Icon::Download, "Downloads", dirs::download_dir()),
        ];
        for (icon, name, folder) in places {
            if let Some(folder) = folder
                && icon_button(ui, icon, name, false)
                    .on_hover_text(name)
                    .clicked()
            {
                self.go_to(folder);
            }
        }
        ui.add(Label::new(self.folder.display().to_string()).truncate());
    }

    fn entries(&mut self, ui: &mut Ui) -> Option<Answer> {
        ui.set_width(ui.available_width());
        let entries = match &self.entries {
            Ok(entries) if entries.is_empty() => {
                ui.weak(format!("No {} files here.", self.extensions.join(", ")));
                return None;
            }
            Ok(entries) => entries,
            Err(cause) => {
                widgets::error(ui, format!("This folder cannot be read: {cause}"));
                return None;
            }
        };
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut clicked = None;
        let area = scrolling().id_salt(&self.folder);
        area.show_rows(ui, control::HEIGHT, entries.len(), |ui, rows| {
            ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
                for entry in &entries[rows] {
                    let response = self.entry(ui, entry);
                    if response.clicked() {
                        clicked = Some((entry.path.clone(), response.double_clicked()));
                    }
                }
            });
        });
        let (path, is_double) = clicked?;
        self.click(path, is_double, ui.input(|input| input.modifiers.command))
    }

    fn entry(&self, ui: &mut Ui, entry: &Entry) -> Response {
        let name = name_of(&entry.path);
        let icon = if entry.is_folder {
            Icon::Folder
        } else {
            Icon::File
        };
        let is_chosen = self.several.contains(&entry.path) || name == self.typed;
        let button = Button::selectable(is_chosen, with_icon(icon, &name));
        named(ui.add(button.truncate()), &name)
    }

    fn click(&mut self, path: PathBuf, is_double: bool, is_adding: bool) -> Option<Answer> {
        if path.is_dir() {
            // The second click of a double one is on the new folder's list, and means nothing.
            if !is_double {
                self.go_to(path);
            }
        } else if is_adding && !self.is_saving {
            self.toggle(path);
        } else if !is_double {
            self.several.clear();
            self.typed = name_of(&path);
        } else if self.typed == name_of(&path) {
            return Some(Answer::Accept);
        }
        None
    }

    fn toggle(&mut self, path: PathBuf) {
        if self.typed_path().is_file() {
            self.several.insert(self.typed_path());
        }
        self.typed.clear();
        if !self.several.remove(&path) {
            self.several.insert(path);
        }
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}
