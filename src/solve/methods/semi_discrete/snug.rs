//! Parts about as long as their sheet. The lines widen both them and the walls, so the pass can miss their one place.

use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};

/// Whether each sheet is free of obstacles and of `placed`.
fn clear_sheets(problem: &Problem, placed: &[Item]) -> Vec<bool> {
    let board = &problem.board;
    let obstacles = board
        .obstacles
        .iter()
        .map(|obstacle| (obstacle.at, obstacle.pose.size));
    let mut clear = vec![true; board.sheets.len()];
    for (at, size) in obstacles.chain(placed.iter().map(|spot| (spot.at, problem.pose(spot).size)))
    {
        let reached = board.sheet_at(at.x)..=board.sheet_at(at.x + size.x);
        for (sheet, clear) in board.sheets[reached.clone()]
            .iter()
            .zip(&mut clear[reached])
        {
            *clear &= at.x >= sheet.end()
                || at.x + size.x <= sheet.start
                || at.y >= sheet.usable.size().y;
        }
    }
    clear
}

/// `placed`, and those of `missing` that come within `slack` of a sheet's length, stacked by their boxes on clear sheets.
pub(crate) fn seat(problem: &Problem, placed: &[Item], missing: &[usize], slack: i64) -> Vec<Item> {
    let (mut spots, mut waiting) = (placed.to_vec(), vec![0_usize; problem.kinds.len()]);
    missing.iter().for_each(|&kind| waiting[kind] += 1);
    let mut kinds: Vec<usize> = (0..waiting.len())
        .filter(|&kind| waiting[kind] > 0)
        .collect();
    for (sheet, _) in problem
        .board
        .sheets
        .iter()
        .zip(clear_sheets(problem, placed))
        .filter(|(_, clear)| *clear)
    {
        let (room, mut top) = (sheet.usable.size(), 0);
        for &kind in &kinds {
            let poses = &problem.kinds[kind].poses;
            while waiting[kind] > 0
                && let Some(pose) = poses.iter().position(|pose| {
                    (room.x - slack..=room.x).contains(&pose.size.x) && top + pose.size.y <= room.y
                })
            {
                spots.push(Item {
                    kind,
                    pose,
                    at: Point::new(sheet.start, top),
                });
                top += poses[pose].size.y;
                waiting[kind] -= 1;
            }
        }
        kinds.retain(|&kind| waiting[kind] > 0);
    }
    spots
}
