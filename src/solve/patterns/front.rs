//! For one kind in one room: the shortest known block for each number of copies.

use super::lattice::{Lattice, Member};
use crate::geometry::Point;
use crate::solve::problem::{Item, Kind};
use std::sync::Arc;

#[derive(Clone, Copy)]
enum Axis {
    X,
    Y,
}

impl Axis {
    fn of(self, point: Point) -> i64 {
        match self {
            Self::X => point.x,
            Self::Y => point.y,
        }
    }

    fn vector(self, length: i64) -> Point {
        match self {
            Self::X => Point::new(length, 0),
            Self::Y => Point::new(0, length),
        }
    }
}

/// A lattice's copies in the room, in the order in which they end along an axis.
struct Block {
    lattice: Lattice,
    copies: Vec<Member>,
}

/// The first few copies of a block.
struct Prefix {
    length: i64,
    block: Arc<Block>,
}

/// Two blocks, one after the other. The second may be empty.
#[derive(Clone, Copy)]
struct Split {
    first: usize,
    second: usize,
}

struct Front {
    axis: Axis,
    /// The shortest of one copy, of two, and so on.
    prefixes: Vec<Prefix>,
}

impl Front {
    fn new(axis: Axis) -> Self {
        Self {
            axis,
            prefixes: Vec::new(),
        }
    }

    fn add(&mut self, lattice: &Lattice, mut copies: Vec<Member>, most: usize) {
        let axis = self.axis;
        let end = |copy: &Member| axis.of(copy.at + copy.size);
        copies.sort_by_key(|copy| (end(copy), copy.at));
        copies.truncate(most);
        let lattice = lattice.clone();
        let block = Arc::new(Block { lattice, copies });
        for (index, length) in block.copies.iter().map(end).enumerate() {
            let prefix = || Prefix {
                length,
                block: block.clone(),
            };
            match self.prefixes.get_mut(index) {
                None => self.prefixes.push(prefix()),
                Some(known) if length < known.length => *known = prefix(),
                Some(_) => {}
            }
        }
    }

    fn length(&self, count: usize) -> i64 {
        let last = count.checked_sub(1);
        last.map_or(0, |last| self.prefixes[last].length)
    }

    fn total_length(&self, split: Split) -> i64 {
        self.length(split.first) + self.length(split.second)
    }

    /// The one with the most copies within `length`, up to `most`, and then the shortest.
    fn best_split(&self, length: i64, most: usize) -> Option<Split> {
        let splits = (1..=most.min(self.prefixes.len())).map(|first| {
            let rest = length - self.length(first);
            let fitting = self.prefixes.partition_point(|next| next.length <= rest);
            let second = fitting.min(most - first);
            Split { first, second }
        });
        splits.max_by_key(|&split| (split.first + split.second, -self.total_length(split)))
    }

    fn copies(&self, count: usize) -> &[Member] {
        let last = count.checked_sub(1);
        last.map_or(&[], |last| &self.prefixes[last].block.copies[..count])
    }

    fn joined(&self, split: Split) -> Vec<Member> {
        let shift = self.axis.vector(self.length(split.first));
        let second = self.copies(split.second).iter();
        let mut copies = self.copies(split.first).to_vec();
        copies.extend(second.map(|copy| copy.moved(shift)));
        copies
    }
}

pub(crate) struct Fronts {
    room: Point,
    /// No more copies than this are wanted.
    most: usize,
    along: Front,
    across: Front,
}

impl Fronts {
    /// With a plain grid for each of the kind's major poses.
    pub fn of_grids(kind: &Kind, room: Point) -> Self {
        let mut fronts = Self {
            room: ample_room(kind, room),
            most: kind.count,
            along: Front::new(Axis::X),
            across: Front::new(Axis::Y),
        };
        for &pose in &kind.major {
            fronts.add(&Lattice::of_boxes(&kind.poses[pose]));
        }
        fronts
    }

    pub fn add(&mut self, lattice: &Lattice) {
        let copies = lattice.best_in(self.room);
        self.along.add(lattice, copies.clone(), self.most);
        self.across.add(lattice, copies, self.most);
    }

    pub fn room(&self) -> Point {
        self.room
    }

    /// The most copies in one block.
    pub fn capacity(&self) -> usize {
        self.along.prefixes.len()
    }

    /// Those that are the best for some number of copies, each once.
    pub fn lattices(&self) -> Vec<Lattice> {
        let mut lattices: Vec<Lattice> = Vec::new();
        for prefix in self.along.prefixes.iter().chain(&self.across.prefixes) {
            if !lattices.contains(&prefix.block.lattice) {
                lattices.push(prefix.block.lattice.clone());
            }
        }
        lattices
    }

    /// Ways to lay up to `most` copies: two blocks side by side, one over the other, and one alone.
    ///
    /// `kind`, which has the place `index` in its problem, must have a pose for each turn of the lattices.
    pub fn fills(&self, index: usize, kind: &Kind, most: usize) -> Vec<Vec<Item>> {
        let mut fills = Vec::new();
        for front in [&self.along, &self.across] {
            let split = front.best_split(front.axis.of(self.room), most);
            fills.extend(split.map(|split| front.joined(split)));
        }
        fills.push(self.along.copies(self.capacity().min(most)).to_vec());
        fills.dedup();
        let items = |copies: &Vec<Member>| as_items(index, kind, copies);
        fills.iter().map(items).collect()
    }
}

fn as_items(index: usize, kind: &Kind, copies: &[Member]) -> Vec<Item> {
    let items = copies.iter().filter_map(|copy| {
        Some(Item {
            kind: index,
            pose: kind.pose_at(copy.turn)?,
            at: copy.at,
        })
    });
    items.collect()
}

/// As much of the room as all the kind's copies could need, so that a tiny part on a huge sheet costs little.
fn ample_room(kind: &Kind, room: Point) -> Point {
    let sides = kind.poses.iter().map(|pose| pose.size.x.max(pose.size.y));
    let side = sides.max().unwrap_or(1).max(1);
    let copies = kind.count as i64;
    let width = room.y.min(side * (copies + 1));
    let columns = copies / (width / side).max(1) + 2;
    let by_area = (4.0 * kind.area * copies as f64 / width.max(1) as f64) as i64 + 2 * side;
    let needed = (side * columns).min(by_area.max(grid_length(kind, width)));
    Point::new(room.x.min(needed), width)
}

/// Of the shortest plain grid that holds all the copies.
fn grid_length(kind: &Kind, width: i64) -> i64 {
    let fitting = kind.poses.iter().filter(|pose| pose.size.y <= width);
    let lengths = fitting.map(|pose| {
        let rows = width / pose.size.y.max(1);
        pose.size.x * (kind.count as i64 / rows + 1)
    });
    lengths.min().unwrap_or(0)
}
