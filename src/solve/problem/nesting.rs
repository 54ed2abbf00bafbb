//! A job as every solver sees it: kinds of item in their poses, to be put on a board.

use crate::geometry::{Point, Polygon, Pos};
use crate::model::part::same_angle;
use crate::model::{Layout, Mirror, Order, Placement, Result, Settings, ensure, number};
use crate::solve::problem::angles;
use crate::solve::problem::atlas::{Atlas, Pose};
use crate::solve::problem::board::{Board, usable};
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

/// A part, one hand of a pair, or a group.
#[derive(Clone)]
pub(crate) struct Kind {
    /// The parts in it, placed about its origin.
    pub members: Vec<Placement>,
    pub outline: Polygon,
    pub poses: Vec<Pose>,
    pub count: usize,
    /// In square steps.
    pub area: f64,
    pub priority: i32,
    /// The poses worth trying first: all of them, unless it turns freely.
    pub major: Vec<usize>,
}

/// One item on the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    pub kind: usize,
    pub pose: usize,
    pub at: Point,
}

/// Less is better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// The area left out, for each priority from the highest; empty if nothing is.
    pub missing: Vec<u128>,
    pub length: i64,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub atlas: Arc<Atlas>,
    pub settings: Settings,
    pub kinds: Vec<Kind>,
    /// Those that fit the stock at no allowed angle.
    pub too_large: Vec<Kind>,
    pub board: Board,
    /// What [`crate::solve::Solver::resolution`] chose.
    pub resolution: i64,
    /// The start layout's unpinned items, if they are all valid.
    pub start: Vec<Item>,
    pub pinned: Vec<Placement>,
    priorities: Vec<i32>,
}

/// The placements of each group, and then each loose placement alone.
fn clusters<'a>(placements: impl Iterator<Item = &'a Placement>) -> Vec<Vec<Placement>> {
    let (mut groups, mut loose) = (BTreeMap::<_, Vec<Placement>>::new(), Vec::new());
    for placement in placements {
        match placement.group {
            Some(group) => groups
                .entry((group, placement.sheet))
                .or_default()
                .push(*placement),
            None => loose.push(vec![*placement]),
        }
    }
    groups.into_values().chain(loose).collect()
}

impl Kind {
    fn new(
        atlas: &Atlas,
        members: Vec<Placement>,
        sides: &[bool],
        count: usize,
        free_angles: usize,
    ) -> Self {
        let (job, part) = (&atlas.job, |member: &Placement| {
            &atlas.job.parts[member.part]
        });
        let outline = Polygon {
            rings: members
                .iter()
                .flat_map(|m| part(m).drawing.outline.transformed(m.transform()).rings)
                .collect(),
        };
        let listed = members.iter().find_map(|m| {
            Some(
                angles::listed(part(m))?
                    .into_iter()
                    .map(|angle| angle - m.rotation)
                    .collect::<Vec<_>>(),
            )
        });
        let room: Vec<Point> = (0..job.stock.item_count())
            .filter(|&size| job.stock.supply(size) > 0)
            .map(|size| usable(atlas, size).size())
            .collect();
        let allowed = |turn: &f64| members.iter().all(|m| part(m).allows(m.rotation + turn));
        let fitting = |turns: Vec<f64>, mirrored: bool| -> Vec<Pose> {
            let poses = turns
                .into_iter()
                .filter(allowed)
                .map(|turn| atlas.pose_of(&outline, turn, mirrored, atlas.gap));
            poses
                .filter(|pose| {
                    room.iter()
                        .any(|room| pose.size.x <= room.x && pose.size.y <= room.y)
                })
                .collect()
        };
        let (mut poses, mut rest) = (Vec::new(), [0.0; 2]);
        for &mirrored in sides {
            let rests = || angles::resting(&outline, mirrored, atlas.grid);
            let as_it_lies = members[0].group.map(|_| 0.0);
            let turns = listed
                .clone()
                .unwrap_or_else(|| angles::evenly(rests()[0], free_angles));
            rest[usize::from(mirrored)] = turns.first().copied().unwrap_or(0.0);
            let usual = fitting(as_it_lies.into_iter().chain(turns).collect(), mirrored);
            if usual.is_empty() && (listed.is_none() || part(&members[0]).tilt > 0.0) {
                // It may still fit lying on another side, or corner to corner.
                poses.extend(
                    fitting(
                        rests()
                            .into_iter()
                            .chain(angles::evenly(0.0, 360))
                            .collect(),
                        mirrored,
                    )
                    .into_iter()
                    .take(free_angles),
                );
            }
            poses.extend(usual);
        }
        let mut seen = HashSet::new();
        poses.retain(|pose| seen.insert(pose.signature()));
        let area =
            members.iter().map(|m| part(m).drawing.area).sum::<f64>() * atlas.grid.scale.powi(2);
        let priority = members.iter().map(|m| part(m).priority).max().unwrap_or(0);
        let square = |pose: &Pose| {
            (0..4).any(|quarter| {
                same_angle(
                    pose.degrees,
                    rest[usize::from(pose.mirrored)] + 90.0 * f64::from(quarter),
                )
            })
        };
        let all = listed.is_some() || free_angles <= 8 || !poses.iter().any(square);
        let major = (0..poses.len())
            .filter(|&index| all || square(&poses[index]))
            .collect();
        Self {
            members,
            outline,
            poses,
            count,
            area,
            priority,
            major,
        }
    }
}

impl Problem {
    /// Everything but the board, which [`Self::lay_board`] adds. Pinned placements must be valid.
    ///
    /// `wanted` limits the copies of each part, as drawn and mirrored, to fewer than the job's.
    pub fn new(
        atlas: Arc<Atlas>,
        start: &Layout,
        wanted: Option<&[[usize; 2]]>,
        settings: &Settings,
        free_angles: usize,
    ) -> Self {
        let job = atlas.job.clone();
        let (pinned, movable): (Vec<_>, Vec<_>) = clusters(start.placements.iter())
            .into_iter()
            .partition(|cluster| cluster.iter().any(|p| p.pinned));
        let pinned: Vec<Placement> = pinned.concat();
        let mut taken = Layout::of(pinned.clone()).counts(&job);
        let mut kinds = Vec::new();
        for group in movable
            .into_iter()
            .filter(|cluster| cluster[0].group.is_some())
        {
            group
                .iter()
                .for_each(|p| taken[p.part][usize::from(p.mirrored)] += 1);
            let origin = atlas.grid.pos(atlas.grid.point(group[0].pos())).to_vec2();
            kinds.push(Kind::new(
                &atlas,
                group.iter().map(|p| p.at(p.pos() - origin)).collect(),
                &[false],
                1,
                free_angles,
            ));
        }
        for (index, (part, [plain, mirrored])) in job.parts.iter().zip(taken).enumerate() {
            let hands = wanted.map_or(
                [false, true].map(|mirrored| part.copies_allowed(mirrored)),
                |wanted| wanted[index],
            );
            let either = (hands[0] + hands[1])
                .min(part.quantity)
                .saturating_sub(plain + mirrored);
            let wanted: &[(&[bool], usize)] = match part.mirror {
                Mirror::Never => &[(&[false], either)],
                Mirror::Allowed => &[(&[false, true], either)],
                Mirror::Pairs => &[
                    (&[false], hands[0].saturating_sub(plain)),
                    (&[true], hands[1].saturating_sub(mirrored)),
                ],
            };
            let alone = Placement {
                part: index,
                ..Placement::default()
            };
            kinds.extend(
                wanted
                    .iter()
                    .filter(|side| side.1 > 0)
                    .map(|&(sides, count)| {
                        Kind::new(&atlas, vec![alone], sides, count, free_angles)
                    }),
            );
        }
        let (too_large, kinds): (Vec<Kind>, Vec<Kind>) =
            kinds.into_iter().partition(|kind| kind.poses.is_empty());
        let priorities = kinds
            .iter()
            .map(|kind| kind.priority)
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .rev()
            .collect();
        let width = (0..job.stock.item_count())
            .map(|size| usable(&atlas, size).size().y)
            .max()
            .unwrap_or(0);
        let board = Board {
            width,
            ..Board::default()
        };
        Self {
            atlas,
            settings: settings.clone(),
            kinds,
            too_large,
            board,
            resolution: 1,
            start: Vec::new(),
            pinned,
            priorities,
        }
    }

    /// `sizes` gives the size of each sheet that may be used.
    pub fn lay_board(&mut self, sizes: &[usize]) {
        // A group may be in separate pieces, which a thin wall could pass between.
        let groups = self
            .kinds
            .iter()
            .filter(|kind| kind.members.len() > 1)
            .flat_map(|kind| &kind.poses);
        let wall = groups
            .map(|pose| pose.size.x)
            .fold(self.board.width / 8, i64::max);
        self.board = Board::new(
            &self.atlas,
            sizes,
            &self.pinned,
            wall.max(1),
            self.resolution,
        );
    }

    /// Takes a valid layout, whose sheets the board begins with, as the one to go on from.
    pub fn adopt(&mut self, layout: &Layout, most_extra_poses: usize) {
        let mut extra = vec![0; self.kinds.len()];
        let mut by_part = vec![Vec::new(); self.atlas.job.parts.len()];
        self.kinds
            .iter()
            .enumerate()
            .for_each(|(index, kind)| by_part[kind.members[0].part].push(index));
        let spots = clusters(layout.placements.iter())
            .into_iter()
            .filter(|cluster| !cluster.iter().any(|p| p.pinned))
            .map(|cluster| {
                let first = cluster[0];
                let (degrees, mirrored) = if first.group.is_some() {
                    (0.0, false)
                } else {
                    (first.rotation, first.mirrored)
                };
                let pairs = self.atlas.job.parts[first.part].mirror == Mirror::Pairs;
                let suits = |kind: &Kind| {
                    kind.members[0].group == first.group
                        && (!pairs || kind.poses[0].mirrored == mirrored)
                };
                let kind = by_part[first.part]
                    .iter()
                    .copied()
                    .find(|&kind| suits(&self.kinds[kind]))?;
                let Kind { poses, outline, .. } = &mut self.kinds[kind];
                let pose = poses
                    .iter()
                    .position(|pose| same_angle(pose.degrees, degrees) && pose.mirrored == mirrored)
                    .or_else(|| {
                        extra[kind] += 1;
                        (extra[kind] <= most_extra_poses).then(|| {
                            poses.push(self.atlas.pose_of(
                                outline,
                                degrees,
                                mirrored,
                                self.atlas.gap,
                            ))
                        })?;
                        Some(poses.len() - 1)
                    })?;
                Some(Item {
                    kind,
                    pose,
                    at: self.atlas.grid.point(first.pos())
                        + poses[pose].anchor
                        + self.board.sheets.get(first.sheet)?.shift(),
                })
            });
        self.start = spots.collect::<Option<_>>().unwrap_or_default();
    }

    pub fn pose(&self, spot: &Item) -> &Pose {
        &self.kinds[spot.kind].poses[spot.pose]
    }

    pub fn poses(&self) -> impl Iterator<Item = &Pose> {
        self.kinds.iter().flat_map(|kind| &kind.poses)
    }

    pub fn copies(&self) -> usize {
        self.kinds.iter().map(|kind| kind.count).sum()
    }

    pub fn total_area(&self) -> f64 {
        self.kinds
            .iter()
            .map(|kind| kind.area * kind.count as f64)
            .sum()
    }

    /// A generous guess at the strip's length, for sizing things before there is a layout.
    pub fn rough_length(&self) -> f64 {
        let boxes: f64 = self
            .kinds
            .iter()
            .map(|kind| {
                kind.count as f64 * kind.poses[0].size.x as f64 * kind.poses[0].size.y as f64
            })
            .sum();
        let longest = self.poses().map(|pose| pose.size.x).max().unwrap_or(0) as f64;
        let sheet = usable(&self.atlas, 0).size().x;
        let pins = self
            .pinned
            .iter()
            .map(|p| p.x * self.atlas.grid.scale + (p.sheet as f64) * sheet as f64)
            .fold(0.0, f64::max);
        1.5 * boxes / self.board.width as f64
            + longest
            + pins
            + if sheet < crate::solve::problem::board::ENDLESS / 2 {
                sheet as f64
            } else {
                0.0
            }
    }

    /// The resolution that was asked for, in steps. `finest` is the least that the solver can take.
    pub fn requested_resolution(&self, finest: f64, limit: &str) -> Result<Option<i64>> {
        let Some(resolution) = self.settings.resolution else {
            return Ok(None);
        };
        ensure!(
            resolution > 0.0 && resolution.is_finite(),
            "the resolution must be a positive number, not {resolution}"
        );
        let (steps, finest) = (resolution * self.atlas.grid.scale, finest.max(1.0));
        let digit = 10_f64.powf(finest.log10().floor() - 1.0);
        let advice = number(((finest / digit).ceil() * digit) / self.atlas.grid.scale);
        ensure!(
            steps >= finest,
            "a resolution of {resolution:?} is too fine: {limit}; the finest that will do is {advice}"
        );
        ensure!(
            steps <= 100.0 * self.board.width as f64,
            "a resolution of {resolution:?} is too coarse: it is over 100 times the stock's width"
        );
        Ok(Some(steps.round() as i64))
    }

    /// The kind of each copy, in the order of placing.
    pub fn sequence(&self, order: Order) -> Vec<usize> {
        let size = |kind: &Kind| match (order, kind.poses[0].size.pos()) {
            (Order::BoxArea, size) => size.x * size.y,
            (Order::Area, _) => kind.area,
            (Order::Length, size) => size.x,
            (Order::Width, size) => size.y,
            (Order::Given, _) => 0.0,
        };
        // Priority matters only where stock can run out.
        let priority = |kind: &Kind| {
            if self.board.limit < crate::solve::problem::board::ENDLESS / 2 {
                kind.priority
            } else {
                0
            }
        };
        let mut kinds: Vec<usize> = (0..self.kinds.len()).collect();
        kinds.sort_by(|&a, &b| {
            priority(&self.kinds[b])
                .cmp(&priority(&self.kinds[a]))
                .then(size(&self.kinds[b]).total_cmp(&size(&self.kinds[a])))
        });
        kinds
            .into_iter()
            .flat_map(|kind| std::iter::repeat_n(kind, self.kinds[kind].count))
            .collect()
    }

    /// The copies of `sequence` that `spots` does not hold.
    pub fn left_out(&self, spots: &[Item], sequence: &[usize]) -> Vec<usize> {
        let mut placed = vec![0_usize; self.kinds.len()];
        spots.iter().for_each(|spot| placed[spot.kind] += 1);
        sequence
            .iter()
            .copied()
            .filter(|&kind| {
                placed[kind]
                    .checked_sub(1)
                    .map(|rest| placed[kind] = rest)
                    .is_none()
            })
            .collect()
    }

    pub fn length(&self, spots: &[Item]) -> i64 {
        spots
            .iter()
            .map(|spot| spot.at.x + self.pose(spot).size.x)
            .fold(self.board.floor, i64::max)
    }

    pub fn score(&self, spots: &[Item]) -> Score {
        let mut missing = Vec::new();
        if spots.len() < self.copies() {
            missing.resize(self.priorities.len(), 0);
            let tier = |kind: &Kind| {
                self.priorities
                    .partition_point(|priority| *priority > kind.priority)
            };
            self.kinds
                .iter()
                .for_each(|kind| missing[tier(kind)] += kind.area as u128 * kind.count as u128);
            spots
                .iter()
                .map(|spot| &self.kinds[spot.kind])
                .for_each(|kind| missing[tier(kind)] -= kind.area as u128);
        }
        Score {
            missing,
            length: self.length(spots),
        }
    }

    /// The pinned placements first, then the spots in order. A sheet that stays empty is left out.
    pub fn layout(&self, spots: &[Item]) -> Layout {
        let grid = self.atlas.grid;
        let sheet_of = |spot: &Item| self.board.sheet_at(spot.at.x + self.pose(spot).size.x / 2);
        let held = self.pinned.iter().map(|p| p.sheet).max().unwrap_or(0);
        // Leaving out a sheet before one with a defect would move that defect to another.
        let marked = (0..self.board.sheets.len()).filter(|&number| {
            let sheet = &self.board.sheets[number];
            sheet.ordinal < self.atlas.job.stock.items[sheet.size].marked_sheets()
        });
        let mut used: Vec<usize> = spots
            .iter()
            .map(sheet_of)
            .chain(0..=held)
            .chain(marked)
            .filter(|&sheet| sheet < self.board.sheets.len())
            .collect();
        used.sort_unstable();
        used.dedup();
        let mut placements = self.pinned.clone();
        for spot in spots {
            let (pose, sheet) = (self.pose(spot), sheet_of(spot));
            let origin = grid
                .pos(spot.at - self.board.sheets[sheet].shift() - pose.anchor)
                .to_vec2();
            let members = self.kinds[spot.kind]
                .members
                .iter()
                .map(|member| member.turned(pose.degrees, pose.mirrored, Pos::ZERO));
            placements.extend(members.map(|member| Placement {
                sheet: used.partition_point(|&s| s < sheet),
                ..member.at(member.pos() + origin)
            }));
        }
        Layout {
            placements,
            sheet_items: used
                .iter()
                .map(|&sheet| self.board.sheets[sheet].size)
                .collect(),
        }
    }
}
