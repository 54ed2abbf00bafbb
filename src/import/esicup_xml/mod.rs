//! ESICUP's nesting XML, in either namespace. Its stored no-fit polygons follow other conventions and are ignored.

mod arc;
mod components;
mod elements;
mod intervals;
mod orientation;
mod polygons;
mod published;
mod read;
mod stock;
mod union;

pub(super) use read::read;
