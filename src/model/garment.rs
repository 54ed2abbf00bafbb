//! What a part is in a garment.

use crate::geometry::Pos;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Piece {
    /// The same in every size, such as "Sleeve".
    pub name: String,
    /// `None` if the pattern is not graded.
    pub size: Option<String>,
    pub fold: Option<FoldLine>,
}

/// The line about which a piece is symmetric, in its drawing's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FoldLine {
    pub from: Pos,
    pub to: Pos,
}
