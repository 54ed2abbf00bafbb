//! The window. It draws the editor's state and sends it commands.

mod actions;
mod app;
mod canvas;
mod dialogs;
mod export_dialog;
mod fields;
mod import_preview;
mod inspector;
mod menus;
mod notices;
mod overlays;
mod paint;
mod pair_view;
mod parts_list;
mod pointer;
mod results;
mod solver_panel;
mod start;
mod stock_panel;
#[cfg(test)]
mod tests;
mod theme;
mod toolbar;
mod view;

use crate::model::{Result, ensure, error};
pub(crate) use app::App;
use eframe::egui;
use std::path::PathBuf;

const NO_WINDOW: &str = "to nest with no window, use `offcut nest FILE -o OUT.dxf`";

pub(crate) fn run(files: Vec<PathBuf>) -> Result<()> {
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
        .iter()
        .any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()));
    ensure!(
        has_display || cfg!(any(windows, target_os = "macos")),
        "there is no display to open a window on; {NO_WINDOW}"
    );
    let folder = crate::editor::recovery::state_folder();
    let mut viewport = egui::ViewportBuilder::default()
        .with_app_id("offcut")
        .with_title("offcut")
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([800.0, 520.0]);
    if let Ok(icon) = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/offcut.png")) {
        viewport = viewport.with_icon(icon);
    }
    let options = eframe::NativeOptions {
        viewport,
        persistence_path: folder.as_ref().map(|folder| folder.join("window.ron")),
        ..Default::default()
    };
    let create: eframe::AppCreator = Box::new(|context| {
        Ok(Box::new(App::new(
            &context.egui_ctx,
            context.storage,
            folder,
            files,
        )))
    });
    eframe::run_native("offcut", options, create).map_err(|cause| {
        error!("the window cannot be opened on this display ({cause}); {NO_WINDOW}")
    })
}
