//! The resolution that the operator asked for, held against what a solver can take.

use super::nesting::Problem;
use crate::model::errors::solve::{ResolutionLimit, SolveError};
use crate::model::{Result, require};

/// The coarsest resolution, in widths of the stock.
const COARSEST: f64 = 100.0;

pub(crate) fn require_positive(resolution: f64) -> Result<()> {
    require!(
        resolution > 0.0 && resolution.is_finite(),
        SolveError::ResolutionNotPositive { resolution }
    );
    Ok(())
}

fn rounded_up_to_two_digits(value: f64) -> f64 {
    let second_digit = 10_f64.powf(value.log10().floor() - 1.0);
    (value / second_digit).ceil() * second_digit
}

impl Problem {
    /// The resolution in the settings, in steps. Below `finest` steps the solver would pass `limit`.
    pub fn resolution_asked_for(&self, finest: f64, limit: ResolutionLimit) -> Result<Option<i64>> {
        let Some(resolution) = self.settings.resolution else {
            return Ok(None);
        };
        require_positive(resolution)?;
        let scale = self.atlas.grid.scale;
        let steps = resolution * scale;
        let finest = finest.max(1.0);
        require!(
            steps >= finest,
            SolveError::ResolutionTooFine {
                resolution,
                limit,
                finest: rounded_up_to_two_digits(finest) / scale,
            }
        );
        require!(
            steps <= COARSEST * self.board.width as f64,
            SolveError::ResolutionTooCoarse { resolution }
        );
        Ok(Some(steps.round() as i64))
    }
}
