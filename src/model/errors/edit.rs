//! Errors in editing a project.

/// Why the editor refused a command. A `part` is the part's name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum EditError {
    #[error("that part is no longer in the job")]
    PartGone,
    #[error("the layout has changed meanwhile")]
    LayoutChanged,
    #[error("set the stock's size first")]
    NoStock,
    #[error("there is a material “{name}” already; to join the two, move the parts there")]
    MaterialExists { name: String },

    #[error("select a part first")]
    NothingSelected,
    #[error("the selection is in no garment; give its part a size")]
    NotInGarment,
    #[error("the cloth has no fold; spread it folded or tubular")]
    NoFold,
    #[error("“{part}” has no mirror line along its grain; give it a fold edge")]
    NotForFold { part: String },
    #[error("unpin the selection to move it")]
    Pinned,
    #[error("select parts on one sheet to move them together")]
    MoveAcrossSheets,
    #[error("select parts on one sheet to duplicate them")]
    DuplicateAcrossSheets,
    #[error("a group must lie on one sheet")]
    GroupAcrossSheets,
    #[error("select two or more parts to group")]
    GroupTooSmall,
    #[error("select one part to type its position")]
    TypeForSeveral,
    #[error(
        "too many parts are selected to slide them past the rest; select fewer, or drag with Ctrl"
    )]
    TooManyToSlide,

    #[error("there is no free place for that on the stock")]
    NoFreePlace,
    #[error("there is no free place for “{part}” at this angle")]
    NoFreePlaceAtAngle { part: String },
    #[error("there is no room for a copy in that area")]
    NoRoomForArray,
    #[error("every copy of “{part}” is placed; raise its quantity to add one")]
    AllPlaced { part: String },
    #[error("no more copies of “{part}” may lie that side up")]
    HandUsedUp { part: String },
    /// `fault` is as the check describes it.
    #[error("not moved: {fault}")]
    WouldBeAtFault { fault: String },

    #[error("“{part}” may not lie at {angle}°; its angles are {allowed}")]
    AngleNotAllowed {
        part: String,
        angle: f64,
        allowed: String,
    },
    #[error("“{part}” has no other allowed angle")]
    NoOtherAngle { part: String },
    #[error("“{part}” may not turn any further; allow it a tilt or free turning")]
    TurnsNoFurther { part: String },
    #[error("“{part}” may not be flipped; allow it in the part's rules")]
    MayNotFlip { part: String },
    #[error("the selection has no allowed angle when flipped")]
    NoAngleWhenFlipped,

    #[error("there are no parts to nest; add some, or raise a quantity")]
    NothingToNest,
    #[error("select the parts to nest first")]
    NothingSelectedToNest,
    #[error("resolve the layout's faults first")]
    UnresolvedFaults,
    /// `fault` is the first, in words.
    #[error("this layout cannot be exported: {fault}")]
    ExportWithFaults { fault: String },
    #[error("there is nothing to export: no part is placed")]
    NothingToExport,

    /// `reason` is the operating system's.
    #[error("{reason}")]
    AutosaveFolder { reason: String },
    #[error("the new sheets are written, but this old one cannot be removed ({reason})")]
    StaleSheetStays { reason: String },
    #[error("an internal error stopped this ({panic}); your work is unchanged")]
    WorkerPanicked { panic: String },
}
