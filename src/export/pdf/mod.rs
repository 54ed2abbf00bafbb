//! Pages of text and outlines, and the PDF that binds them. Lengths are in points, with y up.

mod bind;
mod fonts;
mod page;

pub(super) use bind::bind;
pub(super) use fonts::Weight;
pub(super) use page::{Colour, Page, Paint, Type, fitting};
