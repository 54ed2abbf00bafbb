//! The straight pieces of a free set's boundary, and the fits that they give.

use crate::geometry::exact::{Exact, Line};
use crate::geometry::{Bounds, Point};

/// Which sides of a span are blocked, looking from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blocked {
    Left,
    Right,
    /// A sliding fit, or an exact fit if the span has no length.
    Both,
}

impl Blocked {
    /// As seen from the span's other end.
    fn reversed(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Both => Self::Both,
        }
    }
}

/// How tightly a shape is held at a free position. The tighter is the less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It cannot move at all.
    Exact,
    /// It can move only along one line.
    Sliding,
    /// It has room to move away.
    Plain,
}

/// A closed stretch of free positions on the edge of what is blocked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    /// Always [`Line::canonical`].
    pub line: Line,
    pub low: Exact,
    pub high: Exact,
    pub blocked: Blocked,
}

impl Span {
    /// From `from` to `to` along `direction`, blocked on the left.
    pub fn new(on_line: Point, direction: Point, from: Exact, to: Exact) -> Self {
        let span = Self {
            line: Line::canonical(on_line, direction),
            low: from,
            high: to,
            blocked: Blocked::Left,
        };
        if direction > Point::ZERO {
            span
        } else {
            span.with_ends_swapped()
        }
    }

    pub fn fit(&self) -> Fit {
        match self.blocked {
            Blocked::Both if self.is_point() => Fit::Exact,
            Blocked::Both => Fit::Sliding,
            Blocked::Left | Blocked::Right => Fit::Plain,
        }
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub fn bounds(&self) -> Bounds {
        self.low.bounds().union(self.high.bounds())
    }

    pub fn holds(&self, point: &Exact) -> bool {
        self.line.side(point) == 0 && self.low <= *point && *point <= self.high
    }

    pub(super) fn moved(&self, by: Point) -> Self {
        Self {
            line: self.line.moved(by),
            low: self.low.moved(by),
            high: self.high.moved(by),
            blocked: self.blocked,
        }
    }

    pub(super) fn turned(&self, quarters: u8) -> Self {
        let mut turned = Self {
            line: self.line.turned(quarters),
            low: self.low.turned(quarters),
            high: self.high.turned(quarters),
            blocked: self.blocked,
        };
        if turned.line.direction > Point::ZERO {
            return turned;
        }
        turned.line = turned.line.reversed();
        turned.with_ends_swapped()
    }

    fn with_ends_swapped(self) -> Self {
        Self {
            line: self.line,
            low: self.high,
            high: self.low,
            blocked: self.blocked.reversed(),
        }
    }
}
