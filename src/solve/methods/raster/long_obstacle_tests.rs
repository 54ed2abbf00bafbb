//! Obstacles that are longer than 16-bit spans can hold.

use super::Raster;
use super::no_fit::Candidates;
use super::pixel_poses::{PixelItem, PixelPoses};
use crate::geometry::Pos;
use crate::model::random::{job_of, polygon, rectangle};
use crate::model::{Checker, Defect, Job, Layout, Placement, SheetSize, SolverKind, Stock};
use crate::solve::Request;
use crate::solve::problem::Problem;
use crate::solve::run::prepare::prepare;
use crate::solve::tests::{settings, solved_from};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// Part 0 is pinned at the origin of the first sheet, and the squares are left to nest.
fn job_with_pin(pinned_length: f64) -> Job {
    let parts = vec![
        (rectangle(pinned_length, 4.0), 1),
        (rectangle(3.0, 3.0), 16),
    ];
    job_of(10.0, parts)
}

fn start() -> Layout {
    Layout::of(vec![Placement {
        pinned: true,
        ..Placement::default()
    }])
}

/// The first sheet is too small for the job.
fn job_with_long_second_sheet(first_width: f64, second_width: f64) -> Job {
    let one_sheet = |length, width| SheetSize {
        length,
        width,
        count: Some(1),
    };
    Job {
        stock: Stock::sheets([one_sheet(12.0, first_width), one_sheet(900.0, second_width)]),
        ..job_with_pin(4.0)
    }
}

fn problem(job: &Job) -> Problem {
    let request = Request {
        start: start(),
        ..Request::new(Arc::new(job.clone()), settings(SolverKind::Raster, 0))
    };
    let checker = Checker::new(request.job.clone());
    prepare(&Raster, &request, &checker, &AtomicBool::new(false))
        .unwrap()
        .problem
}

/// Whether, in pixels, a square with its corner here on the last sheet overlaps an obstacle.
fn is_blocked(poses: &PixelPoses, corner: Pos) -> bool {
    let problem = poses.problem;
    let at = problem.atlas.grid.point(corner) + problem.board.sheets.last().unwrap().shift();
    let square = PixelItem {
        at: [at.x, at.y].map(|steps| (steps / problem.resolution) as i32),
        ..poses.movable[0][0]
    };
    let mut near = poses
        .obstacles
        .iter()
        .filter(|tile| tile.box_meets(&square));
    near.any(|tile| poses.depth(tile, &square) > 0)
}

/// Up to x = `length` on the last sheet, a square is blocked at one height and free at the other.
fn assert_nests_at_the_usual_resolution(job: &Job, length: u16, blocked_y: f64, free_y: f64) {
    let problem = problem(job);
    assert_eq!(problem.resolution, problem.board.width / 512);
    let poses = PixelPoses::new(&problem, Candidates::Corners);
    for x in (1..length).map(f64::from) {
        assert!(is_blocked(&poses, Pos::new(x, blocked_y)), "at {x}");
        assert!(!is_blocked(&poses, Pos::new(x, free_y)), "at {x}");
    }
    let layout = solved_from(job, &start(), &settings(SolverKind::Raster, 2));
    assert_eq!(layout.placements.len(), job.copies());
}

#[test]
fn a_long_pinned_part_is_kept_clear_of() {
    assert_nests_at_the_usual_resolution(&job_with_pin(700.0), 700, 3.5, 4.5);
}

#[test]
fn the_edge_of_a_long_and_narrow_second_sheet_is_kept_to() {
    assert_nests_at_the_usual_resolution(&job_with_long_second_sheet(10.0, 5.0), 890, 2.5, 1.5);
}

#[test]
fn a_long_defect_of_a_later_sheet_is_kept_clear_of() {
    let mut job = job_with_long_second_sheet(5.0, 5.0);
    let scratch = polygon(&[&[(2.0, 0.5), (500.0, 0.8), (500.0, 1.0), (2.0, 1.0)]]);
    job.stock.items[1].defects.push(Defect {
        ordinal: Some(0),
        drawing: scratch.into(),
    });
    assert_nests_at_the_usual_resolution(&job, 500, 0.2, 1.5);
}
