//! Garment DXF (AAMA and ASTM D6673): one block for each piece in each size, with a meaning for each layer.
//!
//! [`read()`] runs these stages in turn:
//!
//! 1. `pieces` finds the blocks that are pieces, by their `texts` or, in an `untitled` file, by their layers.
//! 2. `sizes` says how many garments of each size are ordered.
//! 3. `drawn` gathers what is in a block, and `grading` adds what only the sample size states.
//! 4. `shape` makes curves of it by its `layers`, with its `true_curves`, `mirroring`, `boundary` and `spots`.
//! 5. `quantity` makes the right and left parts of it, which keep to its `rules`.
//! 6. `materials` says which parts are nested together.
//! 7. `outcome` and `units` say what is in doubt, and `preview` sets the pieces out to be seen.

mod boundary;
pub(crate) mod doubt;
mod drawn;
mod edges;
mod grading;
mod layers;
mod materials;
mod mirroring;
mod outcome;
mod pieces;
mod preview;
mod quantity;
mod read;
mod rules;
mod shape;
mod sizes;
mod spots;
mod texts;
mod true_curves;
mod units;
mod untitled;

pub(crate) use pieces::is_garment;
pub(crate) use read::read;
