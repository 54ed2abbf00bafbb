//! Layouts with no waste at all, by depth-first search.
//!
//! With no waste, every convex corner of the space that is left must take a corner of some part. The search always
//! fills the corner that fewest parts fit, and turns back as soon as there is one that none does.

mod space;

use crate::geometry::polygon::orientation;
use crate::geometry::{Affine, Point, Rect, Vec2};
use crate::solve::Run;
use crate::solve::problem::{Item, Problem};
use fastrand::Rng;
use rayon::prelude::*;
use space::{Space, Tile};
use std::f64::consts::PI;

/// Past these sizes a tiling is out of reach, and looking for one only takes time.
const MOST_COPIES: usize = 400;
const MOST_VERTICES: usize = 20_000;
/// A counted step of the budget is worth this many placements.
const NODES_PER_STEP: u64 = 200;
const FIRST_EFFORT: u64 = 200;

struct Search<'a> {
    tiles: &'a [Tile],
    /// Every convex vertex, by the heading of the edge that leaves it: the heading, the tile and the vertex.
    vertices: &'a [(f64, usize, usize)],
    sheets: &'a [Rect],
    left: Vec<usize>,
    placed: Vec<(usize, Vec2)>,
    /// The placements on the most sheets that were ever filled.
    best: (usize, Vec<(usize, Vec2)>),
    nodes_left: u64,
    noise: f64,
    rng: Rng,
    run: &'a Run<'a>,
}

impl Search<'_> {
    /// The ways to fill the tightest corner, those that share most edge first.
    fn options(&mut self, space: &Space) -> Vec<(usize, Vec2)> {
        let mut fewest: Option<Vec<(usize, Vec2)>> = None;
        for corner in space.corners() {
            let first = self
                .vertices
                .partition_point(|vertex| vertex.0 < corner.heading - corner.slack);
            let aligned = self.vertices[first..]
                .iter()
                .take_while(|vertex| vertex.0 <= corner.heading + corner.slack);
            let fitting = aligned
                .filter(|vertex| self.left[self.tiles[vertex.1].kind] > 0)
                .filter_map(|&(_, tile, vertex)| {
                    Some((tile, space.fit(&corner, &self.tiles[tile], vertex)?))
                });
            let options: Vec<_> = fitting
                .take(fewest.as_ref().map_or(usize::MAX, Vec::len))
                .collect();
            if fewest
                .as_ref()
                .is_none_or(|fewest| options.len() < fewest.len())
                && fewest.insert(options).is_empty()
            {
                break;
            }
        }
        let mut options = fewest.unwrap_or_default();
        options.sort_by_cached_key(|&(tile, at)| {
            -(1e6 * (space.snugness(&self.tiles[tile], at) + self.noise * self.rng.f64())) as i64
        });
        options
    }

    /// Whether every sheet from this one on was filled. `None` if the effort ran out first.
    fn fill(&mut self, sheet: usize, space: &Space) -> Option<bool> {
        if space.is_full() {
            if sheet >= self.best.0 {
                self.best = (sheet + 1, self.placed.clone());
            }
            return self
                .sheets
                .get(sheet + 1)
                .map_or(Some(true), |next| self.fill(sheet + 1, &Space::new(*next)));
        }
        for (tile, at) in self.options(space) {
            self.nodes_left = self
                .nodes_left
                .checked_sub(1)
                .filter(|left| left % 16 != 0 || !self.run.stopped())?;
            self.left[self.tiles[tile].kind] -= 1;
            self.placed.push((tile, at));
            if self.fill(sheet, &space.without(&self.tiles[tile], at))? {
                return Some(true);
            }
            self.placed.pop();
            self.left[self.tiles[tile].kind] += 1;
        }
        Some(false)
    }
}

/// The rectangles that the parts' area would just fill, if that is plausible.
fn targets(problem: &Problem) -> Option<Vec<Rect>> {
    let (mut area, mut sheets) = (problem.total_area(), Vec::new());
    for sheet in &problem.board.sheets {
        let size = sheet.usable.size().pos();
        let length = (area / size.y).min(size.x);
        sheets.push(Rect::new(
            sheet.start as f64,
            0.0,
            sheet.start as f64 + length,
            size.y,
        ));
        area -= length * size.y;
        if area < size.y {
            // Where every edge has a whole length along x in some unit, so has any tiling.
            let reaches = problem.poses().flat_map(|pose| {
                pose.base
                    .core
                    .edges()
                    .map(|(a, b)| (b - a).turned(pose.quarters).x.abs())
            });
            let unit = reaches.fold(0, crate::geometry::exact::gcd).max(1) as f64;
            let whole = (length / unit - (length / unit).round()).abs() * unit <= 1.0;
            return whole.then_some(sheets);
        }
    }
    None
}

/// Spends up to `share` of the budget. Returns the sheets that it filled with no waste, which may be none.
pub(crate) fn search(problem: &Problem, run: &Run, share: f64) -> Vec<Item> {
    let plain = problem.board.bare
        && problem.atlas.gap == 0
        && problem.kinds.iter().all(|kind| kind.members.len() == 1);
    let small = problem.copies() <= MOST_COPIES
        && problem
            .poses()
            .map(|pose| pose.base.core.vertex_count())
            .sum::<usize>()
            <= MOST_VERTICES;
    let Some(sheets) = (plain && small && !run.constructive_only())
        .then(|| targets(problem))
        .flatten()
    else {
        return Vec::new();
    };
    let mut tiles = Vec::new();
    for (index, kind) in problem.kinds.iter().enumerate() {
        for (number, pose) in kind.poses.iter().enumerate() {
            let place = Affine::translate(-pose.anchor.pos().to_vec2())
                * problem.atlas.grid.to_steps()
                * orientation(pose.degrees, pose.mirrored);
            tiles.push(Tile::new(index, number, &kind.outline.transformed(place)));
        }
    }
    let headings = tiles.iter().enumerate().flat_map(|(index, tile)| {
        tile.convex_vertices()
            .map(move |(vertex, heading)| (heading, index, vertex))
    });
    // Headings wrap round, so each is listed on both sides of the seam.
    let mut vertices: Vec<_> = headings
        .flat_map(|v| [v, (v.0 - 2.0 * PI * v.0.signum(), v.1, v.2)])
        .collect();
    vertices.sort_by(|a, b| a.0.total_cmp(&b.0));

    let (mut best, mut spent, mut round) = ((0, Vec::new()), 0, 0);
    let until = run.progress(0) + share;
    while run.progress(spent / NODES_PER_STEP) < until.min(1.0) {
        // Many short attempts with a few long ones between: no one unlucky start can take all the time.
        let effort = FIRST_EFFORT << (round + 1_u64).trailing_zeros().min(6);
        let attempts = (0..run.threads).into_par_iter().map(|worker| {
            let mut rng = Rng::with_seed(run.rng(worker).u64(..) ^ round);
            // Most attempts keep some of the sheets that are already full.
            let kept = if rng.u8(..4) == 0 {
                0
            } else {
                best.0 - rng.usize(..=best.0.min(2))
            };
            let placed: Vec<(usize, Vec2)> = best
                .1
                .iter()
                .copied()
                .filter(|(_, at): &(usize, Vec2)| at.x < sheets[kept].x0 - 2.0)
                .collect();
            let mut left: Vec<usize> = problem.kinds.iter().map(|kind| kind.count).collect();
            placed
                .iter()
                .for_each(|(tile, _)| left[tiles[*tile].kind] -= 1);
            let noise = if round == 0 && worker == 0 {
                0.0
            } else {
                0.6 * rng.f64()
            };
            let mut search = Search {
                tiles: &tiles,
                vertices: &vertices,
                sheets: &sheets,
                left,
                placed,
                best: (0, Vec::new()),
                nodes_left: effort,
                noise,
                rng,
                run,
            };
            let settled = search
                .fill(kept, &Space::new(sheets[kept]))
                .is_some_and(|filled| filled || kept == 0);
            (settled, search.best)
        });
        let attempts: Vec<_> = attempts.collect();
        let settled = attempts.iter().any(|attempt| attempt.0);
        best = attempts
            .into_iter()
            .map(|attempt| attempt.1)
            .fold(
                best,
                |best, found| if found.0 >= best.0 { found } else { best },
            );
        (spent, round) = (spent + effort, round + 1);
        if settled {
            break;
        }
    }
    best.1
        .into_iter()
        .map(|(tile, at)| Item {
            kind: tiles[tile].kind,
            pose: tiles[tile].pose,
            at: Point::nearest(at.to_point()),
        })
        .collect()
}
