//! Makes closed outlines and open chains of what is cut, and mends what was plainly not meant.

mod curls;
pub(super) mod ends;
mod gaps;
mod holders;
mod joints;
mod overlaps;
mod report;
mod spot;
mod trim;

pub(crate) use ends::{Joined, join};

use super::junctions;
use super::notes::Notes;
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use crate::model::{Result, Stroke};
use ends::{Joining, join_as};

/// A mark that completes an outline is taken from `marks`. `metric` says that the strokes are in millimetres.
pub(super) fn outlines(
    cuts: Vec<Stroke>,
    marks: &mut Vec<Stroke>,
    options: &ImportOptions,
    metric: bool,
    notes: &mut Notes,
) -> Result<Joined> {
    let joining = Joining {
        tolerance: options.join,
        parts_share_edges: !options.reads(Reading::JoinedParts),
    };
    let mut joined = join_as(cuts, joining, notes)?;
    if options.reads(Reading::NoRepairs) {
        junctions::close(&mut joined, marks, joining, notes)?;
        return Ok(joined);
    }
    let first = gaps::close(&mut joined)?;
    junctions::close(&mut joined, marks, joining, notes)?;
    // An outline may have both a junction and a gap.
    let mut mended = gaps::close(&mut joined)?;
    mended.joints.extend(first.joints);
    let curls = curls::remove(&mut joined);
    notes.warn_all(report::warnings(&mended, &curls, metric));
    Ok(joined)
}
