//! A problem as a jigsaw: the tiles, and the rectangles that they would have to fill.

use super::edge::ROUGHLY_SAME;
use super::space::Corner;
use super::tile::Tile;
use crate::geometry::exact::gcd;
use crate::geometry::polygon::orientation;
use crate::geometry::{Affine, Point, Rect, Vec2};
use crate::solve::problem::{Item, Kind, Problem};
use std::f64::consts::TAU;

/// Past these sizes a tiling is out of reach, and looking for one only takes time.
const MOST_COPIES: usize = 400;
const MOST_VERTICES: usize = 20_000;

#[derive(Clone, Copy)]
pub(super) struct PlacedTile {
    pub tile: usize,
    pub at: Vec2,
}

/// The first few sheets, filled with no waste.
#[derive(Default)]
pub(super) struct Tiling {
    pub full_sheets: usize,
    pub placed: Vec<PlacedTile>,
}

/// A convex vertex of a tile.
#[derive(Clone, Copy)]
pub(super) struct Tip {
    /// Of the edge that leaves it.
    heading: f64,
    pub tile: usize,
    pub vertex: usize,
}

pub(super) struct Puzzle {
    /// One for each pose of each kind.
    pub tiles: Vec<Tile>,
    /// The copies of each kind.
    pub counts: Vec<usize>,
    pub sheets: Vec<Rect>,
    /// In order of heading.
    tips: Vec<Tip>,
}

impl Puzzle {
    /// `None` if a tiling is not worth looking for.
    pub fn of(problem: &Problem) -> Option<Self> {
        if !is_plain(problem) || !is_small(problem) {
            return None;
        }
        let sheets = rectangles_to_fill(problem)?;
        let tiles = tiles(problem);
        Some(Self {
            tips: tips(&tiles),
            tiles,
            counts: problem.kinds.iter().map(|kind| kind.count).collect(),
            sheets,
        })
    }

    /// The tips whose edges run along the one that leaves this corner.
    pub fn tips_along(&self, corner: &Corner) -> impl Iterator<Item = &Tip> {
        let least = corner.heading - corner.slack;
        let most = corner.heading + corner.slack;
        let first = self.tips.partition_point(|tip| tip.heading < least);
        self.tips[first..]
            .iter()
            .take_while(move |tip| tip.heading <= most)
    }

    /// What a tiling has on its first `count` sheets.
    pub fn first_sheets(&self, tiling: &Tiling, count: usize) -> Tiling {
        let end = self.sheets[count].x0 - ROUGHLY_SAME;
        let kept = tiling.placed.iter().filter(|placed| placed.at.x < end);
        Tiling {
            full_sheets: count,
            placed: kept.copied().collect(),
        }
    }

    pub fn items(&self, tiling: &Tiling) -> Vec<Item> {
        let item = |placed: &PlacedTile| Item {
            kind: self.tiles[placed.tile].kind,
            pose: self.tiles[placed.tile].pose,
            at: Point::nearest(placed.at.to_point()),
        };
        tiling.placed.iter().map(item).collect()
    }
}

/// No obstacles, no spacing, no groups and no halves.
fn is_plain(problem: &Problem) -> bool {
    let is_bare = |kind: &Kind| kind.members.len() == 1 && kind.gap == 0 && !kind.is_half();
    problem.board.bare && problem.kinds.iter().all(is_bare)
}

fn is_small(problem: &Problem) -> bool {
    let vertices = problem.poses().map(|pose| pose.base.core.vertex_count());
    problem.copies() <= MOST_COPIES && vertices.sum::<usize>() <= MOST_VERTICES
}

/// Whole sheets, and then as much of one more as the parts' area would just fill. `None` if that is not plausible.
fn rectangles_to_fill(problem: &Problem) -> Option<Vec<Rect>> {
    let mut area = problem.total_area();
    let mut rectangles = Vec::new();
    for sheet in &problem.board.sheets {
        let size = sheet.usable.size().pos();
        let start = sheet.start as f64;
        let length = (area / size.y).min(size.x);
        rectangles.push(Rect::new(start, 0.0, start + length, size.y));
        area -= length * size.y;
        // Less than a step's length of area is only rounding.
        if area < size.y {
            return could_be_tiled_length(problem, length).then_some(rectangles);
        }
    }
    None
}

/// Where every edge has a whole length along x in some unit, so has any tiling, to within a step.
fn could_be_tiled_length(problem: &Problem, length: f64) -> bool {
    let unit = unit_along_x(problem) as f64;
    let units = length / unit;
    (units - units.round()).abs() * unit <= 1.0
}

fn unit_along_x(problem: &Problem) -> i64 {
    let mut unit = 0;
    for pose in problem.poses() {
        for (from, to) in pose.base.core.edges() {
            unit = gcd(unit, (to - from).turned(pose.quarters).x.abs());
        }
    }
    unit.max(1)
}

/// From the true outlines, not those on the grid, so that sloping edges match.
fn tiles(problem: &Problem) -> Vec<Tile> {
    let mut tiles = Vec::new();
    for (kind_number, kind) in problem.kinds.iter().enumerate() {
        for (pose_number, pose) in kind.poses.iter().enumerate() {
            let to_pose = Affine::translate(-pose.anchor.pos().to_vec2())
                * problem.atlas.grid.to_steps()
                * orientation(pose.degrees, pose.mirrored);
            let outline = kind.outline.transformed(to_pose);
            tiles.push(Tile::new(kind_number, pose_number, &outline));
        }
    }
    tiles
}

/// Headings wrap round, so each tip is listed on both sides of the seam.
fn tips(tiles: &[Tile]) -> Vec<Tip> {
    let mut tips = Vec::new();
    for (tile, shape) in tiles.iter().enumerate() {
        for vertex in shape.convex_vertices() {
            let heading = shape.edges[vertex].heading();
            for heading in [heading, heading - TAU * heading.signum()] {
                tips.push(Tip {
                    heading,
                    tile,
                    vertex,
                });
            }
        }
    }
    tips.sort_by(|a, b| a.heading.total_cmp(&b.heading));
    tips
}
