//! The window. It draws the editor's state and sends it commands.
//!
//! From the top down: `app` runs a frame, and `workspace` lays out an open document. `panels` get a `desk`, where they
//! read the state and leave requests; the `session` carries those out. `style` is how everything looks.

mod actions;
mod app;
mod canvas;
mod controls;
mod desk;
mod dialogs;
mod form;
mod keys;
mod panels;
mod remembered;
mod session;
mod style;
#[cfg(test)]
mod tests;
mod viewing;
mod window;
mod words;
mod workspace;

#[cfg(any(test, feature = "bench"))]
pub(crate) use app::App;
pub(crate) use window::run;
