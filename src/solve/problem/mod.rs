//! What a solver sees: kinds of item, each in its poses, to be put on a board.
//!
//! Lengths here are whole grid steps, and every outline is grown by half the spacing, so that items may touch.

mod angles;
pub(crate) mod atlas;
pub(crate) mod board;
mod clusters;
mod half;
mod item;
mod kind;
mod layouts;
mod nesting;
mod no_fits;
pub(crate) mod oversize;
mod pose;
mod posing;
pub(crate) mod region;
pub(crate) mod resolution;
pub(crate) mod room;
mod score;
mod sequence;
pub(crate) mod squaring;
mod turn;
mod workload;

pub(crate) use item::Item;
pub(crate) use kind::Kind;
pub(crate) use nesting::Problem;
pub(crate) use score::{LayoutScore, Score};
pub(crate) use turn::Turn;
