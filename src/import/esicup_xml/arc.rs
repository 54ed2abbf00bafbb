//! An `<arc>`. The schema gives its angles no sense of rotation, so its ends and centre decide where they can.

use super::elements::{line_of, number};
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Path};
use crate::geometry::polygon::orientation;
use crate::model::angle::angle_between;
use crate::model::errors::job_file::JobFileError;
use crate::model::{Result, require};
use roxmltree::Node;

/// By how many degrees a stated angle may differ from the one that the points give.
const ANGLE_SLACK: f64 = 1.0;
/// How far rounding may have moved an end, as a share of the radius.
const END_SLACK: f64 = 0.01;

/// Adds the arc, which starts at the path's end. `next` is where the line after it starts.
pub(super) fn push(arc: Node, next: Pos, path: &mut Path) -> Result<()> {
    let from = path.end();
    let centre = Pos::new(number(arc, "xC")?, number(arc, "yC")?);
    let end = Pos::new(number(arc, "x1")?, number(arc, "y1")?);
    let slack = END_SLACK * centre.distance(from);
    let to = if end.distance(next) <= slack {
        next
    } else {
        end
    };
    let at_odds = || JobFileError::ArcAtOdds { line: line_of(arc) };
    require!(
        (centre.distance(to) - centre.distance(from)).abs() <= slack,
        at_odds()
    );
    let stated = stated_sweep(arc, bearing(centre, from))?;
    let between = bearing(centre, to) - bearing(centre, from);
    let sweep = sweep(between, stated).ok_or_else(at_odds)?;
    if sweep.abs() <= 180.0 + ANGLE_SLACK {
        path.push(bend(sweep), to);
    } else {
        // One bulge cannot hold a whole turn.
        path.push(bend(sweep / 2.0), halfway(centre, from, sweep));
        path.push(bend(sweep / 2.0), to);
    }
    Ok(())
}

fn halfway(centre: Pos, from: Pos, sweep: f64) -> Pos {
    centre + (orientation(sweep / 2.0, false) * (from - centre).to_point()).to_vec2()
}

fn bearing(centre: Pos, point: Pos) -> f64 {
    (point - centre).atan2().to_degrees()
}

fn bend(sweep: f64) -> Bend {
    Bend::Bulge((sweep.to_radians() / 4.0).tan())
}

/// Counter-clockwise. The start angle shows whether the file counts the other way, as with y down.
fn stated_sweep(arc: Node, start: f64) -> Result<f64> {
    let offset = number(arc, "offsetAngle")?;
    if !arc.has_attribute("startAngle") {
        return Ok(offset);
    }
    let stated_start = number(arc, "startAngle")?;
    let is_start = |angle: f64| angle_between(angle, start) <= ANGLE_SLACK;
    let is_reversed = !is_start(stated_start) && is_start(-stated_start);
    Ok(if is_reversed { -offset } else { offset })
}

/// The way round between the ends that is as long as stated. The stated sense decides for a half or whole turn.
fn sweep(between: f64, stated: f64) -> Option<f64> {
    let nearest_to = |wanted: f64| between + 360.0 * ((wanted - between) / 360.0).round();
    let fits = |sweep: &f64| {
        (sweep.abs() - stated.abs()).abs() <= ANGLE_SLACK && sweep.abs() <= 360.0 + ANGLE_SLACK
    };
    [nearest_to(stated), nearest_to(-stated)]
        .into_iter()
        .find(fits)
}
