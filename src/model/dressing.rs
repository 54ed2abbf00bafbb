//! Which garment each placement is cut for.
//!
//! A placement keeps the garment that it names, while that has room for it. The others fill the garments from the
//! start of the marker, those that already face their way first. So a garment is opened only when it must be, and
//! pieces face against their garment only if no numbering would do.

use super::cloth::{Direction, Facing};
use super::job::Job;
use super::layout::Layout;
use super::part::{HandCounts, Mirror};
use super::placement::Placement;
use super::wardrobe::Wardrobe;
use rustc_hash::FxHashMap;

/// A placement that faces the other way from an earlier one of its garment. Both are places in the layout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Contrary {
    pub placement: usize,
    pub leader: usize,
}

/// The first placement of a garment, which sets the way that it faces.
#[derive(Clone, Copy)]
struct Leader {
    place: usize,
    facing: Facing,
}

/// A search for a garment that has room.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Search {
    run: usize,
    facing: Facing,
    part: usize,
    mirrored: bool,
}

pub(crate) struct Dressing<'a> {
    /// For each placement.
    pub garments: Vec<Option<usize>>,
    pub contraries: Vec<Contrary>,
    job: &'a Job,
    wardrobe: &'a Wardrobe,
    placements: &'a [Placement],
    /// For each garment.
    leaders: Vec<Option<Leader>>,
    /// By garment and part.
    held: FxHashMap<(usize, usize), HandCounts>,
    /// By run and facing, the garments that have a piece, in the order in which they got it.
    opened: FxHashMap<(usize, Facing), Vec<usize>>,
    /// How far each search has come among those. A garment that is full stays so.
    cursors: FxHashMap<Search, usize>,
    /// For each run: no garment before this one is empty.
    first_empty: Vec<usize>,
    /// Placements whose second ply is for another garment.
    second_plies: Vec<usize>,
}

impl<'a> Dressing<'a> {
    pub fn of(job: &'a Job, wardrobe: &'a Wardrobe, layout: &'a Layout) -> Self {
        let mut dressing = Self {
            garments: vec![None; layout.placements.len()],
            contraries: Vec::new(),
            job,
            wardrobe,
            placements: &layout.placements,
            leaders: vec![None; wardrobe.garments()],
            held: FxHashMap::default(),
            opened: FxHashMap::default(),
            cursors: FxHashMap::default(),
            first_empty: wardrobe.runs.iter().map(|it| it.garments.start).collect(),
            second_plies: Vec::new(),
        };
        for place in dressing.keep_named() {
            let garment = dressing.garment_for(place);
            if let Some(garment) = garment.or_else(|| dressing.any_garment_for(place)) {
                dressing.give(place, garment);
            }
        }
        dressing.share_out_second_plies();
        dressing
    }

    /// One that no garment of its way needs is surplus, unless a garment of the other way is then left without.
    fn share_out_second_plies(&mut self) {
        let mut spare = Vec::new();
        for place in std::mem::take(&mut self.second_plies) {
            match self.garment_for(place) {
                Some(garment) => self.add_piece(place, garment),
                None => spare.push(place),
            }
        }
        for place in spare {
            if let Some(garment) = self.any_garment_for(place) {
                self.add_piece(place, garment);
            }
        }
    }

    /// `None` while it has no piece.
    pub fn facing_of(&self, garment: usize) -> Option<Facing> {
        Some(self.leaders[garment]?.facing)
    }

    pub fn held_by(&self, garment: usize, part: usize) -> HandCounts {
        self.held.get(&(garment, part)).copied().unwrap_or_default()
    }

    /// Gives the other pieces, in the order in which to find them a garment.
    fn keep_named(&mut self) -> Vec<usize> {
        let mut waiting = Vec::new();
        for (place, copy) in self.placements.iter().enumerate() {
            let runs = &self.wardrobe.runs_of_part[copy.part];
            let has_part = |&garment: &usize| {
                let run = self.wardrobe.run_of(garment);
                run.is_some_and(|run| runs.contains(&run))
            };
            match copy.garment.map(|it| it as usize).filter(has_part) {
                Some(garment) if self.has_room(garment, copy) => self.give(place, garment),
                _ if runs.is_empty() => {}
                _ => waiting.push(place),
            }
        }
        let grid = self.job.grid();
        // A piece that every size has can fit in with whatever the others have decided.
        waiting.sort_by_cached_key(|&place| {
            let copy = &self.placements[place];
            let is_shared = self.wardrobe.runs_of_part[copy.part].len() > 1;
            let along = copy.bounds(self.job).center().x;
            (is_shared, copy.sheet, grid.steps(along))
        });
        waiting
    }

    fn facing(&self, place: usize) -> Facing {
        match self.job.cloth.direction {
            Direction::Garment => Facing::of(self.placements[place].rotation),
            Direction::Any | Direction::One => Facing::Forward,
        }
    }

    fn has_room(&self, garment: usize, copy: &Placement) -> bool {
        let held = self.held_by(garment, copy.part);
        let most = self.wardrobe.per_garment[copy.part];
        let is_by_hand = self.job.parts[copy.part].mirror == Mirror::Pairs
            && most.is_multiple_of(2)
            && !self.job.cloth.fabric.is_doubled();
        if is_by_hand {
            held.of(copy.mirrored) < most / 2
        } else {
            held.total() < most
        }
    }

    /// One that faces its way, or else an empty one.
    fn garment_for(&mut self, place: usize) -> Option<usize> {
        let wardrobe = self.wardrobe;
        let runs = &wardrobe.runs_of_part[self.placements[place].part];
        self.opened_facing(place, self.facing(place))
            .or_else(|| runs.iter().find_map(|&run| self.empty_in(run)))
    }

    fn any_garment_for(&mut self, place: usize) -> Option<usize> {
        self.opened_facing(place, Facing::Forward)
            .or_else(|| self.opened_facing(place, Facing::Backward))
    }

    fn opened_facing(&mut self, place: usize, facing: Facing) -> Option<usize> {
        let wardrobe = self.wardrobe;
        let runs = &wardrobe.runs_of_part[self.placements[place].part];
        runs.iter()
            .find_map(|&run| self.opened_for(place, run, facing))
    }

    fn opened_for(&mut self, place: usize, run: usize, facing: Facing) -> Option<usize> {
        let copy = &self.placements[place];
        let search = Search {
            run,
            facing,
            part: copy.part,
            mirrored: copy.mirrored,
        };
        let opened = self.opened.get(&(run, facing))?;
        let mut cursor = self.cursors.get(&search).copied().unwrap_or(0);
        while cursor < opened.len() && !self.has_room(opened[cursor], copy) {
            cursor += 1;
        }
        self.cursors.insert(search, cursor);
        opened.get(cursor).copied()
    }

    fn empty_in(&mut self, run: usize) -> Option<usize> {
        let end = self.wardrobe.runs[run].garments.end;
        let empty = (self.first_empty[run]..end).find(|&it| self.leaders[it].is_none());
        self.first_empty[run] = empty.unwrap_or(end);
        empty
    }

    fn give(&mut self, place: usize, garment: usize) {
        let copy = &self.placements[place];
        self.garments[place] = Some(garment);
        self.add_piece(place, garment);
        if self.job.pieces_cut(copy) == 1 {
            return;
        }
        if self.has_room(garment, copy) {
            self.hold(copy, garment);
        } else {
            self.second_plies.push(place);
        }
    }

    fn add_piece(&mut self, place: usize, garment: usize) {
        self.hold(&self.placements[place], garment);
        let facing = self.facing(place);
        match self.leaders[garment] {
            Some(leader) if leader.facing == facing => {}
            Some(leader) => self.contraries.push(Contrary {
                placement: place,
                leader: leader.place,
            }),
            None => {
                self.leaders[garment] = Some(Leader { place, facing });
                let run = self.wardrobe.run_of(garment).unwrap_or_default();
                self.opened.entry((run, facing)).or_default().push(garment);
            }
        }
    }

    fn hold(&mut self, copy: &Placement, garment: usize) {
        let held = self.held.entry((garment, copy.part)).or_default();
        held.add(copy.mirrored);
    }
}

impl Layout {
    /// Gives each piece of a garment its garment's number.
    pub(crate) fn number_garments(&mut self, job: &Job) {
        let wardrobe = Wardrobe::of(job);
        let garments = Dressing::of(job, &wardrobe, self).garments;
        for (copy, garment) in self.placements.iter_mut().zip(garments) {
            copy.garment = garment.map(|garment| garment as u32);
        }
    }
}
