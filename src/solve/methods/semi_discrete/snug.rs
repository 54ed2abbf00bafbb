//! Parts about as long as their sheet. The lines widen both them and the walls, so the pass can miss their one place.

use crate::geometry::{Bounds, Point};
use crate::solve::problem::board::Sheet;
use crate::solve::problem::{Item, Problem};

/// `placed`, and those of `missing` that come within `slack` of a sheet's length, stacked by their boxes on clear sheets.
pub(super) fn seat(problem: &Problem, placed: &[Item], missing: &[usize], slack: i64) -> Vec<Item> {
    let mut items = placed.to_vec();
    let mut waiting = tally(problem, missing);
    for sheet in clear_sheets(problem, placed) {
        let mut stack = Stack {
            sheet,
            slack,
            height: 0,
        };
        for Waiting { kind, copies } in &mut waiting {
            while *copies > 0
                && let Some(item) = stack.add(problem, *kind)
            {
                items.push(item);
                *copies -= 1;
            }
        }
        waiting.retain(|waiting| waiting.copies > 0);
    }
    items
}

struct Waiting {
    kind: usize,
    copies: usize,
}

fn tally(problem: &Problem, missing: &[usize]) -> Vec<Waiting> {
    let mut waiting: Vec<Waiting> = (0..problem.kinds.len())
        .map(|kind| Waiting { kind, copies: 0 })
        .collect();
    for &kind in missing {
        waiting[kind].copies += 1;
    }
    waiting
}

/// Boxes one above the other, against the start of a sheet.
struct Stack<'a> {
    sheet: &'a Sheet,
    slack: i64,
    height: i64,
}

impl Stack<'_> {
    fn takes(&self, size: Point) -> bool {
        let room = self.sheet.usable.size();
        let is_snug = (room.x - self.slack..=room.x).contains(&size.x);
        is_snug && self.height + size.y <= room.y
    }

    fn add(&mut self, problem: &Problem, kind: usize) -> Option<Item> {
        let poses = &problem.kinds[kind].poses;
        let pose = poses.iter().position(|pose| self.takes(pose.size))?;
        let at = Point::new(self.sheet.start, self.height);
        self.height += poses[pose].size.y;
        Some(Item { kind, pose, at })
    }
}

/// The sheets that are free of obstacles and of `placed`.
fn clear_sheets<'a>(problem: &'a Problem, placed: &[Item]) -> Vec<&'a Sheet> {
    let board = &problem.board;
    let mut clear: Vec<Option<&Sheet>> = board.sheets.iter().map(Some).collect();
    let items = placed.iter().map(|item| problem.placed(item));
    for taken in problem.placed_obstacles().chain(items) {
        let bounds = taken.bounds();
        let reached = board.sheet_at(bounds.min.x)..=board.sheet_at(bounds.max.x);
        for sheet in &mut clear[reached] {
            *sheet = sheet.filter(|sheet| is_off(bounds, sheet));
        }
    }
    clear.into_iter().flatten().collect()
}

fn is_off(bounds: Bounds, sheet: &Sheet) -> bool {
    bounds.min.x >= sheet.end()
        || bounds.max.x <= sheet.start
        || bounds.min.y >= sheet.usable.size().y
}
