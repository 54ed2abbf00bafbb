//! The pieces of the window round the canvas and over it. Each reads its desk, and leaves its requests there.

pub(crate) mod dock;
pub(crate) mod materials;
mod menus;
mod nest_button;
pub(crate) mod notices;
mod overlay_menu;
pub(crate) mod pair_view;
pub(crate) mod parts;
pub(crate) mod preview_bar;
pub(crate) mod recovered;
pub(crate) mod settings;
pub(crate) mod start;
pub(crate) mod status;
pub(crate) mod toolbar;
