//! Garment DXF (AAMA and ASTM D6673): one block for each piece in each size, with a meaning for each layer.
//!
//! [`read()`] runs these stages in turn:
//!
//! 1. `pieces` finds the blocks that are pieces, and what their `texts` say.
//! 2. `sizes` says how many garments of each size are ordered.
//! 3. `shape` makes the curves of each piece, by the meaning of its `layers`, with its `notches` and its `mirroring`.
//! 4. `quantity` makes the right and left parts of it.
//! 5. `materials` says which parts are nested together.
//! 6. `preview` sets them out to be seen.

mod layers;
mod materials;
mod mirroring;
mod notches;
mod pieces;
mod preview;
mod quantity;
mod read;
mod shape;
mod sizes;
mod texts;

pub(crate) use pieces::is_garment;
pub(crate) use read::read;
