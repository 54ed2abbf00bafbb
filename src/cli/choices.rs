//! The library's enums as clap offers them, so that the library need not know clap.

use crate::export::Paper;
use crate::model::options::{Frame, Role};
use crate::model::reading::Reading;
use crate::model::tailoring::FoldEdge;
use crate::model::{Direction, DxfVersion, Fabric, MeshKind, Order, SolverKind, Unit};
use clap::ValueEnum;
use clap::builder::PossibleValue;
use std::sync::LazyLock;

/// Declares an enum with the same variants as one of the library's.
/// It converts both ways, so a variant that either lacks does not compile.
macro_rules! choice {
    ($choice:ident for $original:ident { $($(#[$help:meta])* $variant:ident),* $(,)? }) => {
        #[derive(Clone, Copy, ValueEnum)]
        pub(super) enum $choice {
            $($(#[$help])* $variant),*
        }

        impl From<$choice> for $original {
            fn from(choice: $choice) -> Self {
                match choice {
                    $($choice::$variant => Self::$variant),*
                }
            }
        }

        impl From<$original> for $choice {
            fn from(original: $original) -> Self {
                match original {
                    $($original::$variant => Self::$variant),*
                }
            }
        }
    };
}

/// A reading names and explains itself.
#[derive(Clone, Copy)]
pub(super) struct ReadingChoice(pub Reading);

impl ValueEnum for ReadingChoice {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<ReadingChoice>> =
            LazyLock::new(|| Reading::ALL.map(ReadingChoice).into());
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.0.name()).help(self.0.label()))
    }
}

choice!(UnitChoice for Unit { Mm, Cm, M, In });

choice!(RoleChoice for Role { Cut, Mark, Ignore });

choice!(FrameChoice for Frame {
    /// A frame if it has a title block, else a part
    Auto,
    /// A plate with holes
    Part,
    /// A drawing frame
    Ignore,
});

choice!(SolverChoice for SolverKind {
    /// The densest layout in the time given
    Auto,
    /// Bottom-left-fill on vertical lines: the fastest
    SemiDiscrete,
    /// Guided coordinate descent on pixels
    Raster,
    /// Exact and sliding fits first: for parts that interlock
    Contact,
    /// Parts stand on dots, and the best layout can be proven
    Dots,
});

choice!(OrderChoice for Order { BoxArea, Area, Length, Width, Given });

choice!(MeshChoice for MeshKind { Regular, Piece, Nfp });

choice!(DxfVersionChoice for DxfVersion {
    /// For older cutters; it has no unit and no splines
    R12,
    R2000,
});

choice!(DirectionChoice for Direction {
    Any,
    /// All the pieces of one garment face the same way, and garments may differ
    Garment,
    /// All pieces face the way that they are drawn
    One,
});

choice!(FabricChoice for Fabric {
    Open,
    /// Two plies: each placement cuts a left and a right
    FaceToFace,
    /// Two plies, with the fold at y = 0
    Folded,
    /// Two plies, with a fold at each edge
    Tubular,
});

choice!(FoldChoice for FoldEdge { Bottom, Top, Left, Right, Middle });

choice!(PaperChoice for Paper {
    A4,
    A3,
    A0,
    Letter,
    /// One page as large as the layout
    Whole,
});
