//! The library's enums as clap offers them, so that the library need not know clap.

use crate::model::options::{Frame, Role};
use crate::model::reading::Reading;
use crate::model::{DxfVersion, MeshKind, Order, SolverKind, Unit};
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
    /// What most cutters take; it has no unit and no splines
    R12,
    R2000,
});
