//! The plain choices that a program can make.

use crate::{export, model};

/// Declares a public enum that stands for an inner one with the same variants.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident for $inner:ty { $($(#[$doc:meta])* $variant:ident,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            pub(crate) fn inner(self) -> $inner {
                type Inner = $inner;
                match self { $(Self::$variant => Inner::$variant,)* }
            }
        }

        // With this, an inner variant that has no public one does not compile.
        impl From<$inner> for $name {
            fn from(inner: $inner) -> Self {
                type Inner = $inner;
                match inner { $(Inner::$variant => Self::$variant,)* }
            }
        }
    };
}

choice!(
    /// A way to nest.
    Solver for model::SolverKind {
        /// The densest layout in the time given. It is the default.
        Auto,
        /// Bottom-left-fill on vertical lines: the fastest.
        SemiDiscrete,
        /// Guided coordinate descent on pixels.
        Raster,
        /// Exact and sliding fits first, for parts that interlock.
        Contact,
        /// Parts stand on the dots of a mesh.
        Dots,
    }
);

choice!(
    /// What the numbers in a drawing mean.
    Unit for model::Unit {
        /// Millimetres.
        Mm,
        /// Centimetres.
        Cm,
        /// Metres.
        M,
        /// Inches.
        In,
    }
);

choice!(
    /// What the curves on a drawing's layer are for.
    LayerRole for model::options::Role {
        /// They are cut through.
        Cut,
        /// They are drawn or etched on their part.
        Mark,
        /// They are left out.
        Ignore,
    }
);

choice!(
    /// What a rectangle round a whole drawing is.
    Frame for model::options::Frame {
        /// A drawing frame if it has a title block, and else a part. It is the default.
        Auto,
        /// A plate with holes.
        Part,
        /// A drawing frame, which is left out.
        Ignore,
    }
);

choice!(
    /// Whether copies of a part may be turned over.
    Mirror for model::Mirror {
        /// Every copy lies as it is drawn.
        Never,
        /// The solver may turn any copy over.
        Allowed,
        /// Left and right: half the copies, rounded down, are turned over.
        Pairs,
    }
);

choice!(
    /// Which way pieces face on cloth that has a nap.
    Direction for model::Direction {
        /// Any way that their angles allow. It is the default.
        Any,
        /// All the pieces of one garment face the same way, and garments may differ.
        Garment,
        /// All pieces face the way that they are drawn.
        One,
    }
);

choice!(
    /// How cloth is spread.
    Fabric for model::Fabric {
        /// One ply. It is the default.
        Open,
        /// Two plies: each placement cuts a left and a right.
        FaceToFace,
        /// Two plies with the fold at y = 0. The roll's width is its folded width.
        Folded,
        /// Two plies with a fold at each edge.
        Tubular,
    }
);

choice!(
    /// The version of a DXF that is written.
    DxfVersion for model::DxfVersion {
        /// For older cutters. It has no unit and no splines.
        R12,
        /// The default.
        R2000,
    }
);

choice!(
    /// The pages of a PDF at true size.
    Paper for export::Paper {
        /// Tiles of 210 × 297 mm.
        A4,
        /// Tiles of 297 × 420 mm.
        A3,
        /// Tiles of 841 × 1189 mm.
        A0,
        /// Tiles of 8.5 × 11 inches.
        Letter,
        /// One page as large as the layout.
        Whole,
    }
);

macro_rules! default_of_inner {
    ($($name:ident: $inner:ty),*) => {$(
        impl Default for $name {
            fn default() -> Self {
                <$inner>::default().into()
            }
        }
    )*};
}

default_of_inner!(
    Solver: model::SolverKind, Frame: model::options::Frame, Mirror: model::Mirror,
    Direction: model::Direction, Fabric: model::Fabric, DxfVersion: model::DxfVersion
);
