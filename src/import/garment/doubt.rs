//! What a warning may say of one piece or of several.

use crate::model::reading::Reading;

/// In the order in which they are told.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub(crate) enum PieceDoubt {
    #[error("the quantity is 0, so none is cut")]
    NoneWanted,
    #[error("the quantity names no hands, and is taken as pairs of a left and a right")]
    TakenAsPairs,
    #[error("the quantity is odd and names no hands, so all are cut as drawn")]
    OddQuantity,
    #[error("no grain line, so taken as drawn")]
    NoGrainLine,
    #[error("small gaps in the boundary are closed")]
    GapsClosed,
    #[error(
        "the outline is drawn unlike the sample size's, so the places of the notches are estimated"
    )]
    NotchesEstimated,
    #[error("notches that are drawn as lines in the sample size are missing in this size")]
    NotchesLost,
    #[error(
        "the inner lines differ from the sample size's, so those marked NM there are mirrored too"
    )]
    SidesUnknown,
    #[error("placed by the file's own rules ({})", texts.join("; "))]
    RulesFollowed { texts: Vec<String> },
    #[error("the rule “{text}” is not understood, and is not applied")]
    RuleUnknown { text: String },
    #[error(
        "“Fold: Y” is taken as a choice: it is cut whole from open cloth, and may lie on the fold of folded cloth"
    )]
    CutOpen,
    #[error("“Fold: Y” is not applied: cut as drawn; a half needs a mirror line to be unfolded")]
    NoFoldLine,
}

impl PieceDoubt {
    pub fn other_reading(&self) -> Option<Reading> {
        match self {
            Self::TakenAsPairs => Some(Reading::SameHand),
            Self::RulesFollowed { .. } => Some(Reading::IgnorePieceRules),
            Self::GapsClosed => Some(Reading::NoRepairs),
            _ => None,
        }
    }
}
