//! From the loose curves of a drawing to parts. [`assemble()`] runs these stages in turn:
//!
//! 1. `layers` says what is cut, marked or ignored.
//! 2. `join` and `junctions` make closed outlines of the pieces that are cut.
//! 3. `containment` finds which outline lies in which.
//! 4. `frame` drops a drawing frame and its title block.
//! 5. `holes` makes each outline a part, a hole or a mark.
//! 6. `marks` gives open lines, points and texts to the parts that they lie on.
//! 7. `congruent` counts equal shapes, and `parts` names and checks them.

mod assemble;
mod congruent;
mod containment;
mod contents;
mod frame;
mod graph;
mod holes;
mod join;
mod junctions;
mod layers;
mod marks;
mod nodes;
mod notes;
mod outline;
mod parts;
mod strokes;

pub(crate) use assemble::assemble;
pub(crate) use contents::{MAX_SEGMENTS, Sketch};
pub(crate) use join::{Joined, join};
pub(crate) use notes::Notes;
pub(crate) use strokes::enclosed_area;
