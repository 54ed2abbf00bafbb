//! The window. It draws the editor's state and sends it commands.
//!
//! From the top down: `app` runs a frame; `workspace` lays out an open document; `panels`, `dialogs` and `canvas`
//! each keep their own state; `session` is what they share; `style` is how they look.

mod actions;
mod app;
mod canvas;
mod dialogs;
mod keys;
mod panels;
mod remembered;
mod session;
mod style;
#[cfg(test)]
mod tests;
mod window;
mod workspace;

#[cfg(any(test, feature = "bench"))]
pub(crate) use app::App;
pub(crate) use window::run;
