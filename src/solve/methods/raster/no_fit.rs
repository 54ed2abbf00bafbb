//! A no-fit polygon in pixels, with the places at which a line search must look at it.

use super::corners;
use super::pixels::{AXES, Pixel, Pixels};

/// Which positions within a no-fit polygon a line search tries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Candidates {
    /// Those level with a corner, as in the paper.
    Corners,
    #[allow(dead_code, reason = "the tests and the benchmark compare with it")]
    EveryPixel,
}

pub(crate) struct NoFit {
    pub pixels: Pixels,
    /// Where its corners lie along x, and along y. `None` if every pixel counts as one.
    pub corners: Option<[Box<[i16]>; 2]>,
}

impl NoFit {
    pub fn new(fixed: &Pixels, moving: &Pixels, candidates: Candidates) -> Self {
        let pixels = fixed.no_fit(moving);
        let corners = match candidates {
            Candidates::Corners => {
                let corners = corners::detect(&pixels);
                Some(AXES.map(|axis| projected(&corners, axis)))
            }
            Candidates::EveryPixel => None,
        };
        Self { pixels, corners }
    }
}

/// The corners' distinct coordinates along an axis.
fn projected(corners: &[Pixel], axis: usize) -> Box<[i16]> {
    let mut coordinates: Vec<i16> = corners.iter().map(|corner| corner[axis] as i16).collect();
    coordinates.sort_unstable();
    coordinates.dedup();
    coordinates.into()
}

/// A neighbour's no-fit polygon, laid on the strip.
#[derive(Clone, Copy)]
pub(super) struct Neighbour<'a> {
    pub no_fit: &'a NoFit,
    /// Where the neighbour is.
    pub origin: Pixel,
    /// −1 if the polygon was built for the pair in the other order, and so lies turned half round; else 1.
    pub sign: i32,
    /// The pair's penalty weight.
    pub weight: f32,
}

impl Neighbour<'_> {
    /// From a coordinate on the strip to one in the no-fit polygon.
    #[inline]
    pub fn local(&self, axis: usize, on_strip: i32) -> i32 {
        self.sign * (on_strip - self.origin[axis])
    }

    /// From a coordinate in the no-fit polygon to one on the strip.
    #[inline]
    pub fn on_strip(&self, axis: usize, local: i16) -> i32 {
        self.origin[axis] + self.sign * i32::from(local)
    }

    /// How far the moving item overlaps this one, if it stands there.
    #[inline]
    pub fn depth(&self, at: Pixel) -> i32 {
        let local = AXES.map(|axis| self.local(axis, at[axis]));
        self.no_fit.pixels.depth(local)
    }
}
