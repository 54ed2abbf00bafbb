//! The parts that no stock can hold, found without a run.

use super::angles::tightest;
use crate::geometry::polygon::{bounds_of, diagonal, orientation};
use crate::geometry::{Point, Size};
use crate::model::grid::TOLERANCE;
use crate::model::{Job, Mirror, Part, Rotations};

/// Stands for the length of an open roll, in stock widths.
const FAR: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Oversize {
    /// Its place in the job.
    pub part: usize,
    /// By how much it misses the stock that suits it best, at its best angle.
    pub excess: f64,
    pub fits_if_free: bool,
}

/// The job must be valid. An irregular sheet counts as its box.
pub(crate) fn oversize_parts(job: &Job) -> Vec<Oversize> {
    let rooms = rooms(job);
    let slack = TOLERANCE / job.grid().scale;
    let mut found = Vec::new();
    for (index, part) in job.parts.iter().enumerate() {
        let reach = diagonal(part.drawing.bounds);
        if part.quantity == 0
            || rooms
                .iter()
                .any(|room| reach + 2.0 * part.buffer <= room.min_side())
        {
            continue;
        }
        let mut excess = least_excess(job, part, &rooms);
        if job.may_lie_on_fold(index) {
            let half = part.drawing.bounds.height() / 2.0 + part.buffer + job.margin;
            excess = excess.min(half - job.stock.width());
        }
        if excess > slack {
            let free = Part {
                rotations: Rotations::Free,
                ..part.clone()
            };
            found.push(Oversize {
                part: index,
                excess,
                fits_if_free: least_excess(job, &free, &rooms) <= slack,
            });
        }
    }
    found
}

/// Inside the margin. One that another would hold is left out.
fn rooms(job: &Job) -> Vec<Size> {
    let mut sizes: Vec<Size> = Vec::new();
    for item in &job.stock.items {
        let size = item.bounds().size();
        let length = size.width.min(FAR * size.height);
        sizes.push(Size::new(length, size.height) - Size::new(2.0, 2.0) * job.margin);
    }
    sizes.sort_by(|a, b| b.width.total_cmp(&a.width));
    sizes.dedup_by(|shorter, longer| shorter.height <= longer.height);
    sizes
}

fn least_excess(job: &Job, part: &Part, rooms: &[Size]) -> f64 {
    let hands: &[bool] = match part.mirror {
        Mirror::Allowed => &[false, true],
        Mirror::Never | Mirror::Pairs => &[false],
    };
    let mut least = f64::INFINITY;
    for &room in rooms {
        for &mirrored in hands {
            for angle in likely_angles(job, part, mirrored, room) {
                let turn = orientation(angle, mirrored);
                let corners = part.drawing.outline.points().map(|corner| turn * corner);
                let over = bounds_of(corners).size() - room;
                least = least.min(over.max_side() + 2.0 * part.buffer);
            }
        }
    }
    least
}

fn likely_angles(job: &Job, part: &Part, mirrored: bool, room: Size) -> Vec<f64> {
    let mut angles = match &part.rotations {
        Rotations::Listed(angles) => angles.clone(),
        Rotations::Free => Vec::new(),
    };
    if angles.is_empty() || part.tilt > 0.0 {
        let grid = job.grid();
        let room = Point::new(grid.steps(room.width), grid.steps(room.height));
        let allows = |angle| part.allows(angle);
        let outline = &part.drawing.outline;
        angles.extend(tightest(outline, mirrored, grid, room, allows));
    }
    angles
}
