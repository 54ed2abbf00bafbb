//! What a shape takes up between two neighbouring resolution lines.
//!
//! An interval labelled R or M on one line is stored with the interval labelled L or M that it leads to on the next:
//! together they are a [`Band`]. Two bands are apart only if one is below the other on both lines. That rules out
//! the crossing between lines which the paper meets by extending intervals until they overlap, and costs no area.

/// Heights that differ by less than this many steps are equal; it only has to exceed the noise of arithmetic.
pub(crate) const NOISE: f64 = 1e-4;

/// Indexes a pair of values, one for each side of a slab.
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// A trapezoid: the heights of its bottom and of its top, on the left line and on the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub bottom: [f64; 2],
    pub top: [f64; 2],
}

/// The open range of distances by which raising one band makes it overlap another.
pub(super) struct Clash {
    pub from: f64,
    pub to: f64,
}

impl Band {
    pub(super) fn raised(self, by: f64) -> Self {
        Self {
            bottom: self.bottom.map(|y| y + by),
            top: self.top.map(|y| y + by),
        }
    }

    #[inline]
    pub(super) fn clash(&self, other: &Self) -> Clash {
        let meets_left = other.bottom[LEFT] - self.top[LEFT];
        let meets_right = other.bottom[RIGHT] - self.top[RIGHT];
        let clears_left = other.top[LEFT] - self.bottom[LEFT];
        let clears_right = other.top[RIGHT] - self.bottom[RIGHT];
        Clash {
            from: lesser(meets_left, meets_right),
            to: greater(clears_left, clears_right),
        }
    }

    /// Whether `upper` lies above this, with some room between them.
    pub(super) fn is_below(&self, upper: &Self) -> bool {
        self.clash(upper).from >= -NOISE && !self.abuts(upper)
    }

    fn abuts(&self, upper: &Self) -> bool {
        upper.bottom[LEFT] <= self.top[LEFT] + NOISE
            && upper.bottom[RIGHT] <= self.top[RIGHT] + NOISE
    }

    fn merged(self, other: Self) -> Self {
        Self {
            bottom: [LEFT, RIGHT].map(|side| self.bottom[side].min(other.bottom[side])),
            top: [LEFT, RIGHT].map(|side| self.top[side].max(other.top[side])),
        }
    }
}

/// One instruction, where `f64::min` would also look for a value that is not a number.
#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Adds a band to a slab's, which stay apart and in order from the bottom. Bands that overlap or abut become one.
pub(super) fn insert(slab: &mut Vec<Band>, mut band: Band) {
    let mut place = slab
        .iter()
        .take_while(|lower| lower.is_below(&band))
        .count();
    // Merging grows the band, which may then reach further neighbours on either side.
    loop {
        let reaches_lower = place > 0 && !slab[place - 1].is_below(&band);
        if reaches_lower {
            place -= 1;
        } else if slab.get(place).is_none_or(|upper| band.is_below(upper)) {
            break;
        }
        band = band.merged(slab.remove(place));
    }
    slab.insert(place, band);
}
