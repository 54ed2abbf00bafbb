//! Guided coordinate descent on rasterised shapes (Umetani and Murakami, 2022).
//!
//! 1. `pixels`: each pose becomes spans of pixels, by row and by column, and so does each no-fit polygon.
//! 2. `corners`: a corner detector marks where a no-fit polygon's depth can turn.
//! 3. `line_search`: a part moves along x or y to where it overlaps least.
//! 4. `descent`: line searches alternate, and the weights of pairs that still overlap grow.
//! 5. The shared loop in `search` shrinks and extends the strip. At the end, `auto` closes the gaps that pixels leave.

pub(crate) mod corners;
pub(crate) mod descent;
mod line_search;
#[cfg(test)]
mod long_obstacle_tests;
mod marks;
mod neighbourhood;
pub(crate) mod no_fit;
pub(crate) mod penalty;
pub(crate) mod pixel_poses;
pub(crate) mod pixels;
mod resolution;
pub(crate) mod scanlines;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use solver::Raster;
