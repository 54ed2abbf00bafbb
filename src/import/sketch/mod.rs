//! From the loose curves of a drawing to parts. [`assemble()`] runs these stages in turn:
//!
//! 1. `layers` and `dashed` say what is cut, marked or ignored.
//! 2. `join` and `junctions` make closed outlines of the pieces that are cut.
//! 3. `containment` finds which outline lies in which.
//! 4. `frame` drops a drawing frame and its title block, or the sheet.
//! 5. `etching` and `seams` take out the outlines that are only marked, and `fills` adds the parts that are only filled.
//! 6. `holes` makes each outline a part, a hole or a mark.
//! 7. `marks` gives open lines, points and texts to the parts that they lie on, and `slits` says which lines are cut.
//! 8. `congruent` counts equal shapes, and `parts` names and checks them.

mod assemble;
mod congruent;
mod containment;
mod contents;
mod dashed;
mod etching;
mod fills;
mod frame;
mod graph;
mod holes;
mod hues;
mod join;
mod junctions;
mod layers;
mod marks;
mod names;
mod nodes;
mod notes;
mod outline;
mod parts;
mod patterns;
mod pens;
mod seams;
mod sets;
mod severing;
mod sheet;
mod slits;
mod strokes;

pub(crate) use assemble::assemble;
pub(crate) use contents::{MAX_SEGMENTS, Sketch};
pub(crate) use join::{Joined, join};
pub(crate) use notes::Notes;
pub(crate) use strokes::enclosed_area;
