//! What a run can say of its layout: that it is optimal on the mesh, or why that is not known.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(
    dead_code,
    reason = "which notes can arise depends on the `highs` feature"
)]
pub(crate) enum Note {
    Optimal,
    /// The first layout was finished by another method.
    PlacedOffMesh,
    /// This build has no MIP solver.
    NoProver,
    PartsLeftOut,
    /// The exclusions are then those of larger shapes than the parts.
    OutlinesSimplified,
    MeshTooLarge,
    BudgetSpent,
    /// The proof is complete, but the start layout lies off the mesh and is shorter.
    StartIsShorter,
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Optimal => "The layout is optimal on this mesh.",
            Self::PlacedOffMesh => {
                "Time ran out before every part had a dot, so the rest were placed off the mesh."
            }
            Self::NoProver => {
                "Not proven optimal: for proofs, build offcut with `--features highs`, or solve its .mps export."
            }
            Self::PartsLeftOut => "Not proven optimal: some parts are left out.",
            Self::OutlinesSimplified => "Not proven optimal: the outlines had to be simplified.",
            Self::MeshTooLarge => {
                "Not proven optimal: the mesh is too large for a proof. Try a coarser resolution."
            }
            Self::BudgetSpent => "Not proven optimal within the budget.",
            Self::StartIsShorter => {
                "No layout on this mesh is as short as the one that it started from."
            }
        })
    }
}
