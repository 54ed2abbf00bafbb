//! Makes closed outlines and open chains of what is cut.

pub(super) mod ends;

pub(crate) use ends::{Joined, join};

use super::junctions;
use super::notes::Notes;
use crate::import::options::ImportOptions;
use crate::model::{Result, Stroke};

/// A mark that completes an outline is taken from `marks`. `metric` says that the strokes are in millimetres.
pub(super) fn outlines(
    cuts: Vec<Stroke>,
    marks: &mut Vec<Stroke>,
    options: &ImportOptions,
    _metric: bool,
    notes: &mut Notes,
) -> Result<Joined> {
    let mut joined = join(cuts, options.join, notes)?;
    junctions::close(&mut joined, marks, options.join, notes)?;
    Ok(joined)
}
