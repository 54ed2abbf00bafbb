//! From a layout's placements to items on the board, and back.

use super::clusters::clusters;
use super::item::Item;
use super::nesting::Problem;
use super::turn::Turn;
use crate::geometry::Pos;
use crate::model::{Job, Layout, Mirror, Placement};

impl Problem {
    /// Takes a valid layout, whose sheets the board begins with, as the one to go on from.
    ///
    /// Each kind may gain up to `most_extra_poses` for angles that the layout uses. If that is too few, there is no start.
    pub fn adopt(&mut self, layout: &Layout, most_extra_poses: usize) {
        let items = Adoption::new(self, most_extra_poses).items_of(layout);
        self.start = items.unwrap_or_default();
    }

    /// The pinned placements first, then the items in order. A sheet that stays empty is left out.
    pub fn layout(&self, items: &[Item]) -> Layout {
        let kept = self.sheets_to_keep(items);
        let mut placements = self.pinned.clone();
        for item in items {
            let on_board = self.sheet_of(item);
            let sheet = kept.partition_point(|&earlier| earlier < on_board);
            let members = self.members_on_sheet(item, on_board);
            placements.extend(members.map(|member| Placement { sheet, ..member }));
        }
        let sheets = kept.iter().map(|&sheet| &self.board.sheets[sheet]);
        Layout {
            placements,
            sheet_items: sheets.map(|sheet| sheet.stock.item).collect(),
        }
    }

    fn sheet_of(&self, item: &Item) -> usize {
        let middle = item.at.x + self.pose(item).size.x / 2;
        self.board.sheet_at(middle)
    }

    /// The item's parts, in the coordinates of the board's sheet that it lies on.
    fn members_on_sheet(&self, item: &Item, sheet: usize) -> impl Iterator<Item = Placement> {
        let pose = self.pose(item);
        let corner = item.at - self.board.sheets[sheet].shift();
        let origin = self.atlas.grid.pos(corner - pose.anchor).to_vec2();
        self.kinds[item.kind].members.iter().map(move |member| {
            let turned = member.turned(pose.degrees, pose.mirrored, Pos::ZERO);
            turned.at(turned.pos() + origin)
        })
    }

    /// In order: those that hold an item, and those that pins and defects count on.
    fn sheets_to_keep(&self, items: &[Item]) -> Vec<usize> {
        let mut kept: Vec<usize> = items.iter().map(|item| self.sheet_of(item)).collect();
        kept.extend(self.sheets_counted_on());
        kept.retain(|&sheet| sheet < self.board.sheets.len());
        kept.sort_unstable();
        kept.dedup();
        kept
    }

    /// Leaving out a sheet before one with a pin or a defect would move that to another sheet.
    fn sheets_counted_on(&self) -> Vec<usize> {
        let last_pinned = self.pinned.iter().map(|pin| pin.sheet).max();
        let mut sheets: Vec<usize> = (0..=last_pinned.unwrap_or(0)).collect();
        for (number, sheet) in self.board.sheets.iter().enumerate() {
            let stock_item = &self.atlas.job.stock.items[sheet.stock.item];
            if sheet.stock.ordinal < stock_item.marked_sheets() {
                sheets.push(number);
            }
        }
        sheets
    }
}

/// A group's kind was made from the group as it lies.
fn turn_of(leader: &Placement, job: &Job) -> Turn {
    match leader.group {
        None => Turn {
            fold: leader.fold(job),
            ..Turn::new(leader.rotation, leader.mirrored)
        },
        Some(_) => Turn::new(0.0, false),
    }
}

/// Finds the kind and the pose of each of a layout's clusters.
struct Adoption<'a> {
    problem: &'a mut Problem,
    /// For each part, the kinds whose first member it is.
    kinds_led_by: Vec<Vec<usize>>,
    /// For each kind, how many more poses it may gain.
    spare_poses: Vec<usize>,
}

impl<'a> Adoption<'a> {
    fn new(problem: &'a mut Problem, most_extra_poses: usize) -> Self {
        let mut kinds_led_by = vec![Vec::new(); problem.atlas.job.parts.len()];
        for (index, kind) in problem.kinds.iter().enumerate() {
            kinds_led_by[kind.members[0].part].push(index);
        }
        Self {
            kinds_led_by,
            spare_poses: vec![most_extra_poses; problem.kinds.len()],
            problem,
        }
    }

    /// All that are not pinned, or none.
    fn items_of(&mut self, layout: &Layout) -> Option<Vec<Item>> {
        let mut items = Vec::new();
        for cluster in clusters(layout) {
            if !cluster.is_pinned() {
                items.push(self.item_led_by(&cluster.leader())?);
            }
        }
        Some(items)
    }

    fn item_led_by(&mut self, leader: &Placement) -> Option<Item> {
        let turn = turn_of(leader, &self.problem.atlas.job);
        let kind = self.kind_led_by(leader, turn)?;
        let known = self.problem.kinds[kind].pose_at(turn);
        let pose = known.or_else(|| self.add_pose(kind, turn))?;
        let origin = self.problem.atlas.grid.point(leader.pos());
        let corner = origin + self.problem.kinds[kind].poses[pose].anchor;
        let at = corner + self.problem.board.sheets.get(leader.sheet)?.shift();
        Some(Item { kind, pose, at })
    }

    fn kind_led_by(&self, leader: &Placement, turn: Turn) -> Option<usize> {
        let has_kind_per_hand = self.problem.atlas.job.parts[leader.part].mirror == Mirror::Pairs;
        let mut candidates = self.kinds_led_by[leader.part].iter().copied();
        candidates.find(|&index| {
            let kind = &self.problem.kinds[index];
            let suits_hand = !has_kind_per_hand || kind.poses[0].mirrored == turn.mirrored;
            kind.members[0].group == leader.group && suits_hand
        })
    }

    fn add_pose(&mut self, kind: usize, turn: Turn) -> Option<usize> {
        self.spare_poses[kind] = self.spare_poses[kind].checked_sub(1)?;
        self.problem.ensure_pose(kind, turn)
    }
}
