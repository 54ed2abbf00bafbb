//! Sizes in screen points, by the piece of the window that has them. A `SHARE` is a fraction of the room there is.

pub(crate) mod canvas;
pub(crate) mod card;
pub(crate) mod control;
pub(crate) mod dialog;
pub(crate) mod export;
pub(crate) mod import;
pub(crate) mod legend;
pub(crate) mod line;
pub(crate) mod pair;
pub(crate) mod part;
pub(crate) mod parts;
pub(crate) mod results;
pub(crate) mod ruler;
pub(crate) mod scale;
pub(crate) mod start;
pub(crate) mod toolbar;
pub(crate) mod window;
