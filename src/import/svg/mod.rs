//! SVG drawings, through `usvg`. SVG has no layers, so each colour stands for one.

mod page;
mod paths;
mod read;

pub(crate) use read::read;
