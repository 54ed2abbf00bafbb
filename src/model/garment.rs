//! What a part is in a garment.

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Piece {
    /// The same in every size, such as "Sleeve".
    pub name: String,
    /// Pieces of one style and size make a garment.
    pub style: String,
    /// `None`: every size of its style has it.
    pub size: Option<String>,
    /// The copies in one garment. A project of version 2 does not say.
    pub per_garment: Option<usize>,
}
