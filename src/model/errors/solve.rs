//! Errors in setting up and running a solver.

use crate::model::words::number;

/// Why a run gave no layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum SolveError {
    #[error("only limited stock can be filled; give each sheet size a count, or the roll a length")]
    EndlessFill,
    #[error("the resolution must be a positive number, not {resolution}")]
    ResolutionNotPositive { resolution: f64 },
    #[error(
        "a resolution of {resolution:?} is too fine: {limit}; the finest that will do is {}",
        number(*finest)
    )]
    ResolutionTooFine {
        resolution: f64,
        limit: ResolutionLimit,
        finest: f64,
    },
    #[error("a resolution of {resolution:?} is too coarse: it is over 100 times the stock's width")]
    ResolutionTooCoarse { resolution: f64 },
    #[error("a lay plan needs a roll; give its width")]
    LaysWithoutRoll,
    #[error("the table's length must be a positive number")]
    TableNotPositive,
    #[error("doubled cloth has two plies at the least")]
    OnePlyDoubled,
    #[error("it is in no garment, so a lay plan cannot count it; give it a size")]
    NotInGarment,
    #[error("a lay plan needs an order of garments; give the number of each size")]
    NoGarments,
    #[error("the order would take more than {limit} lays; allow more plies or a longer table")]
    TooManyLays { limit: usize },
    #[error("a marker of only {ratio} takes {}, which is longer than the table of {}", number(*length), number(*table))]
    TableTooShort {
        ratio: String,
        length: f64,
        table: f64,
    },
    #[error("a marker could not be finished: {reason}")]
    MarkerIncomplete { reason: String },
    #[error("the time must be from 0 to 10,000,000 seconds")]
    TimeOutOfRange { seconds: f64 },
    #[error("the number of threads must be from 1 to {most}")]
    ThreadsOutOfRange { threads: usize, most: usize },
    #[error("threads cannot be started: {message}")]
    ThreadsUnavailable { message: String },
    #[error("the solver failed ({message}); try another solver")]
    Panicked { message: String },
}

/// What a solver would run out of at too fine a resolution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ResolutionLimit {
    #[error("it needs more than two million lines")]
    Lines,
    #[error("it would pass the memory cap of 2 GB, or 16,000 pixels for one shape")]
    Pixels,
    #[error("the mesh would have more than two million placements")]
    Placements,
}
