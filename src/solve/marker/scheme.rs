//! One way to make the choices that a marker leaves open.

/// How many of the copies that could be cut whole lie on the fold, as two halves each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum OnFold {
    /// Only the odd one.
    #[default]
    Fewest,
    Some,
    All,
}

impl OnFold {
    pub fn of_wholes(self, wholes: usize) -> usize {
        match self {
            Self::Fewest => 0,
            Self::Some => wholes.div_ceil(2),
            Self::All => wholes,
        }
    }
}

/// The default has every garment face forward, and cuts whole what it can.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Scheme {
    /// For each run of a size: how many of its garments that have no piece placed yet face backward.
    pub(super) backward: Vec<usize>,
    /// For each part.
    pub(super) on_fold: Vec<OnFold>,
}
