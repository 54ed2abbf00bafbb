//! How large an SVG's page is, and so what its numbers mean.

use crate::geometry::{Affine, Rect, Vec2};
use crate::import::warning::{ReaderWarning, Warning};
use crate::model::Unit;
use roxmltree::{Document, Node};

const PHYSICAL_UNITS: [&str; 5] = ["mm", "cm", "in", "pt", "pc"];
/// Inkscape has counted pixels as CSS does since 0.92.
const FIRST_CSS_INKSCAPE: u32 = 92;
/// A program signs a file in a comment within its first so many nodes.
const HEAD_NODES: usize = 20;

/// How many pixels make an inch, and who counts them so.
#[derive(Clone, Copy, PartialEq)]
struct Convention {
    pixels_per_inch: f64,
    name: &'static str,
}

const CSS: Convention = Convention {
    pixels_per_inch: 96.0,
    name: "CSS",
};
const OLD_INKSCAPE: Convention = Convention {
    pixels_per_inch: 90.0,
    name: "old Inkscape",
};
const ILLUSTRATOR: Convention = Convention {
    pixels_per_inch: 72.0,
    name: "Illustrator",
};

pub(super) struct Page {
    /// In the sketch's units.
    pub bounds: Rect,
    /// From the pixels of `usvg`, in which y runs down, to the sketch's units.
    pub to_sketch: Affine,
    convention: Convention,
    is_physical: bool,
    /// Whether the operator has given a unit.
    is_chosen: bool,
}

impl Page {
    /// `size` is in pixels. With `units` the sketch is in those of the viewBox, and otherwise in pixels.
    pub fn new(document: &Document, size: usvg::Size, units: Option<Unit>) -> Self {
        let root = document.root_element();
        let width = f64::from(size.width());
        let height = f64::from(size.height());
        let scale = units.and(view_width(root)).map_or(1.0, |view| view / width);
        let bounds = Rect::new(0.0, 0.0, width * scale, height * scale);
        Self {
            bounds,
            to_sketch: Affine::scale_non_uniform(scale, -scale)
                .then_translate(Vec2::new(0.0, bounds.y1)),
            convention: convention(document),
            is_physical: has_physical_size(root),
            is_chosen: units.is_some(),
        }
    }

    pub fn millimetres_per_pixel(&self) -> f64 {
        Unit::In.millimetres() / self.convention.pixels_per_inch
    }

    pub fn warning(&self) -> Option<Warning> {
        if self.is_chosen {
            return None;
        }
        if self.is_physical {
            return (self.convention == OLD_INKSCAPE)
                .then(|| ReaderWarning::OldInkscapePage.into());
        }
        Some(Warning::NoPhysicalSize {
            pixels_per_inch: self.convention.pixels_per_inch,
            convention: self.convention.name,
        })
    }
}

/// By which lengths such as `20mm` are to be turned into pixels.
pub(super) fn pixels_per_inch(document: &Document) -> f32 {
    convention(document).pixels_per_inch as f32
}

fn has_physical_size(root: Node) -> bool {
    let sides = [root.attribute("width"), root.attribute("height")];
    sides.into_iter().flatten().any(is_physical)
}

fn is_physical(length: &str) -> bool {
    PHYSICAL_UNITS
        .iter()
        .any(|unit| length.trim().ends_with(unit))
}

fn view_width(root: Node) -> Option<f64> {
    let words = root.attribute("viewBox")?.split([' ', ',', '\t', '\n']);
    words.filter(|word| !word.is_empty()).nth(2)?.parse().ok()
}

/// A page that has a physical size and a viewBox needs none, as those two give the scale.
fn convention(document: &Document) -> Convention {
    let root = document.root_element();
    let is_physical = has_physical_size(root);
    match inkscape_version(root) {
        _ if is_physical && view_width(root).is_some() => CSS,
        Some(version) if is_old_inkscape(version) => OLD_INKSCAPE,
        None if !is_physical && is_signed_by_illustrator(document) => ILLUSTRATOR,
        _ => CSS,
    }
}

fn inkscape_version<'a>(root: Node<'a, '_>) -> Option<&'a str> {
    let version = root.attributes().find(|attribute| {
        let namespace = attribute.namespace().unwrap_or_default();
        attribute.name() == "version" && namespace.contains("inkscape")
    })?;
    Some(version.value())
}

fn is_old_inkscape(version: &str) -> bool {
    let minor = version
        .strip_prefix("0.")
        .and_then(|rest| rest.get(..2)?.parse::<u32>().ok());
    minor.is_some_and(|minor| minor < FIRST_CSS_INKSCAPE)
}

fn is_signed_by_illustrator(document: &Document) -> bool {
    let mut head = document.descendants().take(HEAD_NODES);
    head.any(|node| node.is_comment() && node.text().unwrap_or_default().contains("Illustrator"))
}
