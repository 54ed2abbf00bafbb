//! The garments that a job's pieces make. They are numbered from 0, size by size.

use super::garment::Piece;
use super::job::Job;
use super::part::Part;
use std::collections::HashMap;
use std::ops::Range;

/// The garments of one style and size.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SizeRun {
    pub style: String,
    pub size: Option<String>,
    pub garments: Range<usize>,
    /// Their pieces, as places in the job.
    pub parts: Vec<usize>,
}

impl SizeRun {
    /// Its size, or else its style.
    pub fn name(&self) -> &str {
        match (&self.size, self.style.as_str()) {
            (Some(size), _) => size,
            (None, "") => "one size",
            (None, style) => style,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Wardrobe {
    pub runs: Vec<SizeRun>,
    /// For each part, the runs that have it.
    pub runs_of_part: Vec<Vec<usize>>,
    /// For each part, its copies in one garment.
    pub per_garment: Vec<usize>,
}

impl Wardrobe {
    pub fn of(job: &Job) -> Self {
        let mut wardrobe = Self {
            runs: Vec::new(),
            runs_of_part: vec![Vec::new(); job.parts.len()],
            per_garment: job.parts.iter().map(per_garment).collect(),
        };
        wardrobe.gather_sizes(job);
        wardrobe.number_garments(job);
        wardrobe
    }

    pub fn garments(&self) -> usize {
        self.runs.last().map_or(0, |run| run.garments.end)
    }

    /// The place of the run that has this garment.
    pub fn run_of(&self, garment: usize) -> Option<usize> {
        let place = self.runs.partition_point(|run| run.garments.end <= garment);
        (place < self.runs.len()).then_some(place)
    }

    /// Pieces with a size make the runs. One with none joins every run of its style, or else makes its own.
    fn gather_sizes(&mut self, job: &Job) {
        let mut pieces: Vec<(usize, &Piece)> = Vec::new();
        for (place, part) in job.parts.iter().enumerate() {
            let piece = part.piece.as_ref().filter(|_| part.quantity > 0);
            pieces.extend(piece.map(|piece| (place, piece)));
        }
        pieces.sort_by_key(|(_, piece)| piece.size.is_none());

        let mut runs_of_style: HashMap<&str, Vec<usize>> = HashMap::new();
        for (place, piece) in pieces {
            let of_style = runs_of_style.entry(&piece.style).or_default();
            let mut own = of_style.clone();
            own.retain(|&run| piece.size.is_none() || self.runs[run].size == piece.size);
            if own.is_empty() {
                own.push(self.runs.len());
                of_style.push(self.runs.len());
                self.runs.push(SizeRun {
                    style: piece.style.clone(),
                    size: piece.size.clone(),
                    garments: 0..0,
                    parts: Vec::new(),
                });
            }
            for &run in &own {
                self.runs[run].parts.push(place);
            }
            self.runs_of_part[place] = own;
        }
    }

    /// A run has as many garments as it takes to use up its own pieces.
    fn number_garments(&mut self, job: &Job) {
        let mut first = 0;
        for run in &mut self.runs {
            let is_own = |part: &&usize| self.runs_of_part[**part].len() == 1;
            let needed = |&part: &usize| job.parts[part].quantity.div_ceil(self.per_garment[part]);
            let count = run.parts.iter().filter(is_own).map(needed).max();
            run.garments = first..first + count.unwrap_or(0);
            first = run.garments.end;
        }
    }
}

/// Where a project does not say, it follows from the garments that were ordered when the file was read.
fn per_garment(part: &Part) -> usize {
    let Some(piece) = &part.piece else { return 1 };
    let by_order = || {
        let sizes = part.origin().map(|origin| &origin.file.options.sizes);
        let is_its = |size: &str| {
            let own = piece.size.as_deref();
            own.is_none_or(|own| own.eq_ignore_ascii_case(size))
        };
        let orders = sizes.into_iter().flatten().filter(|(size, _)| is_its(size));
        let ordered: usize = orders.map(|(_, &count)| count.min(part.quantity)).sum();
        part.quantity.div_ceil(ordered.max(1))
    };
    piece.per_garment.unwrap_or_else(by_order).max(1)
}
