//! Lines and dots, each with the meaning that decides its colour.

use crate::geometry::Pos;

/// A diagram with more lines or dots than this could not be read, nor drawn in time.
pub(super) const MOST_MARKS: usize = 150_000;

/// What a mark stands for. Later inks are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ink {
    /// One of the semi-discrete solver's lines.
    Guide,
    /// An interval with the part on both sides.
    Middle,
    /// An interval with the label L.
    Left,
    /// An interval with the label R.
    Right,
    /// An interval that stands for a vertex between lines.
    Extension,
    /// The edge of a part's pixels.
    Pixel,
    /// A span of pixels along x.
    Row,
    /// A span of pixels along y.
    Column,
    /// A corner that was detected among the pixels.
    Corner,
    /// A dot of the mesh.
    Dot,
    /// A dot on which the part in hand may stand.
    Open,
    /// A dot that the part in hand rules out for another like it.
    Excluded,
}

/// In job units.
#[derive(Default)]
pub(crate) struct Diagram {
    pub lines: Vec<(Ink, Pos, Pos)>,
    pub dots: Vec<(Ink, Pos)>,
    /// The distance between its lines, pixels or dots.
    pub resolution: f64,
    pub caption: String,
}

impl Diagram {
    pub(super) fn sort_by_ink(&mut self) {
        self.lines.sort_by_key(|&(ink, ..)| ink);
        self.dots.sort_by_key(|&(ink, _)| ink);
    }
}
