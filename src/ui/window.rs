//! Opening the window.

use super::app::App;
use super::style::sizes::window::{LEAST_SIZE, SIZE};
use crate::editor::recovery;
use crate::model::errors::window::WindowError;
use crate::model::{Error, Remedy, Result};
use eframe::egui::ViewportBuilder;
use eframe::{AppCreator, NativeOptions};
use std::env;
use std::path::PathBuf;

const ICON: &[u8] = include_bytes!("../../assets/offcut.png");
const DISPLAY_VARIABLES: [&str; 3] = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"];

/// Returns when the window is closed.
pub(crate) fn run(files: Vec<PathBuf>) -> Result<()> {
    if !has_display() {
        return Err(no_window(WindowError::NoDisplay));
    }
    let folder = recovery::state_folder();
    let options = NativeOptions {
        viewport: viewport(),
        persistence_path: folder.as_ref().map(|folder| folder.join("window.ron")),
        ..NativeOptions::default()
    };
    let create: AppCreator = Box::new(|creation| {
        let app = App::new(&creation.egui_ctx, creation.storage, folder, files);
        Ok(Box::new(app))
    });
    eframe::run_native("offcut", options, create).map_err(|cause| {
        let reason = cause.to_string();
        no_window(WindowError::CannotOpen { reason })
    })
}

fn no_window(cause: WindowError) -> Error {
    Error::new(cause).with_remedy(Remedy::NestWithoutWindow)
}

fn has_display() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || DISPLAY_VARIABLES.into_iter().any(is_set)
}

fn viewport() -> ViewportBuilder {
    let viewport = ViewportBuilder::default()
        .with_app_id("offcut")
        .with_title("offcut")
        .with_inner_size(SIZE)
        .with_min_inner_size(LEAST_SIZE);
    match eframe::icon_data::from_png_bytes(ICON) {
        Ok(icon) => viewport.with_icon(icon),
        Err(_) => viewport,
    }
}
