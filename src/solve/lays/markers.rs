//! Nests a lay plan's markers, and sees to it that each fits the table.

use super::order::{Lay, Order};
use super::search::best_lays;
use crate::model::errors::job::JobError;
use crate::model::errors::solve::SolveError;
use crate::model::job::MAX_PLIES;
use crate::model::{Fabric, Job, Layout, Material, Result, Wardrobe, require};
use crate::solve::run::driver::nest;
use crate::solve::run::request::Request;
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// Estimated lengths are whole numbers, of which the table has this many.
const TABLE_UNITS: u64 = 1_000_000;
const MAX_LAYS: usize = 100;
/// The density that is assumed before any marker is nested.
const FIRST_DENSITY: f64 = 0.8;
/// The shares of the time that is left for the trial marker, and for each try at a whole plan.
const ON_TRIAL: f64 = 0.1;
const ON_PLAN: f64 = 0.6;
/// After a marker was too long, the estimates grow by at least this factor.
const LEAST_CORRECTION: f64 = 1.02;

/// What the cutting room can do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spreading {
    pub most_plies: usize,
    pub table: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Marker {
    /// Its cloth says how many layers it is cut in.
    pub job: Arc<Job>,
    pub layout: Layout,
    /// Such as "1 S, 2 M".
    pub ratio: String,
}

#[derive(Clone, Debug)]
pub(crate) struct LayPlan {
    pub markers: Vec<Marker>,
    /// The sizes of which it cuts more than are ordered, and how many more.
    pub overcut: Vec<(String, usize)>,
}

impl LayPlan {
    /// The length that it takes off the roll.
    pub fn cloth(&self) -> f64 {
        let cloth = |it: &Marker| it.layout.length(&it.job) * it.job.cloth.lengths_spread() as f64;
        self.markers.iter().map(cloth).sum()
    }

    /// "no overcut", or "overcut 2 S, 1 L".
    pub fn overcut_in_words(&self) -> String {
        if self.overcut.is_empty() {
            return "no overcut".into();
        }
        let sizes = self
            .overcut
            .iter()
            .map(|(size, count)| (size.as_str(), *count));
        format!("overcut {}", in_words(sizes))
    }

    /// One for each marker, to take the place of the material that it was made for.
    pub fn materials(&self, whole: &Material) -> Vec<Material> {
        let material = |(number, marker): (usize, &Marker)| Material {
            name: format!("{} lay {number}", whole.name).trim().into(),
            job: marker.job.clone(),
            layout: Arc::new(marker.layout.clone()),
            ..whole.clone()
        };
        (1..).zip(&self.markers).map(material).collect()
    }
}

fn in_words<'a>(sizes: impl Iterator<Item = (&'a str, usize)>) -> String {
    let sizes = sizes.filter(|&(_, count)| count > 0);
    let words: Vec<String> = sizes
        .map(|(size, count)| format!("{count} × {size}"))
        .collect();
    words.join(", ")
}

/// The order is the garments of the request's job.
pub(crate) fn plan_lays(
    request: &Request,
    spreading: Spreading,
    cancel: &AtomicBool,
) -> Result<LayPlan> {
    let mut planner = Planner::new(request, spreading, cancel)?;
    let mut density = planner.trial_density()?;
    loop {
        let order = planner.order(density);
        let limit = MAX_LAYS;
        require!(
            order.fewest_lays() <= limit,
            SolveError::TooManyLays { limit }
        );
        let lays = best_lays(&order);
        let ratios: Vec<&[u64]> = lays.iter().map(|lay| lay.ratio.as_slice()).collect();
        let longest = planner.nest_all(&ratios, ON_PLAN)?;
        if longest > spreading.table {
            density /= (longest / spreading.table).max(LEAST_CORRECTION);
            continue;
        }
        planner.nest_all(&ratios, 1.0)?;
        let marker = |lay: &Lay| planner.marker(&lay.ratio, lay.plies as usize);
        let markers: Vec<Marker> = lays.iter().map(marker).collect();
        return Ok(LayPlan {
            overcut: planner.overcut(&lays),
            markers,
        });
    }
}

struct Planner<'a> {
    request: &'a Request,
    spreading: Spreading,
    cancel: &'a AtomicBool,
    wardrobe: Wardrobe,
    /// The garments that a marker gets at a time. Face to face, a pair of plies cuts two.
    step: usize,
    /// By ratio.
    layouts: HashMap<Vec<u64>, Layout>,
}

impl<'a> Planner<'a> {
    fn new(request: &'a Request, spreading: Spreading, cancel: &'a AtomicBool) -> Result<Self> {
        let job = &request.job;
        job.validate()?;
        require!(job.stock.is_roll(), SolveError::LaysWithoutRoll);
        require!(spreading.table > 0.0, SolveError::TableNotPositive);
        let limit = MAX_PLIES;
        let least = 1 + usize::from(job.cloth.fabric.is_doubled());
        require!(
            (1..=limit).contains(&spreading.most_plies),
            JobError::Plies { limit }
        );
        require!(spreading.most_plies >= least, SolveError::OnePlyDoubled);
        let wardrobe = Wardrobe::of(job);
        for (part, runs) in job.parts.iter().zip(&wardrobe.runs_of_part) {
            require!(
                part.quantity == 0 || !runs.is_empty(),
                part.blame(SolveError::NotInGarment)
            );
        }
        require!(wardrobe.garments() > 0, SolveError::NoGarments);
        Ok(Self {
            request,
            spreading,
            cancel,
            wardrobe,
            step: 1 + usize::from(job.cloth.fabric == Fabric::FaceToFace),
            layouts: HashMap::new(),
        })
    }

    /// For each size, the length that one step of garments would take with no waste.
    fn net_lengths(&self) -> Vec<f64> {
        let job = &self.request.job;
        let plies = 1.0 + f64::from(job.cloth.fabric.is_doubled());
        let area =
            |&part: &usize| job.parts[part].drawing.area * self.wardrobe.per_garment[part] as f64;
        let runs = self.wardrobe.runs.iter();
        let areas = runs.map(|run| run.parts.iter().map(area).sum::<f64>());
        areas
            .map(|area| area * self.step as f64 / plies / job.stock.width())
            .collect()
    }

    fn order(&self, density: f64) -> Order {
        let in_units =
            |net: f64| (net / density / self.spreading.table * TABLE_UNITS as f64) as u64;
        let lengths = self.net_lengths().into_iter().map(in_units);
        let runs = self.wardrobe.runs.iter();
        let plies_in_layer = 1 + usize::from(self.request.job.cloth.fabric.is_doubled());
        Order {
            demand: runs
                .map(|run| run.garments.len().div_ceil(self.step) as u64)
                .collect(),
            lengths: lengths.map(|length| length.clamp(1, TABLE_UNITS)).collect(),
            most_plies: (self.spreading.most_plies / plies_in_layer) as u64,
            table: TABLE_UNITS,
        }
    }

    /// That of a marker about as long as the table, with the sizes in turn.
    fn trial_density(&mut self) -> Result<f64> {
        let order = self.order(FIRST_DENSITY);
        let mut waiting = order.least_in_markers();
        let mut ratio = vec![0; waiting.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for size in 0..ratio.len() {
                if waiting[size] > 0 && order.length_of(&ratio) + order.lengths[size] <= order.table
                {
                    ratio[size] += 1;
                    waiting[size] -= 1;
                    has_grown = true;
                }
            }
        }
        let length = self.nest_all(&[&ratio], ON_TRIAL)?;
        let sizes = self.net_lengths().into_iter().zip(ratio);
        Ok(sizes.map(|(net, count)| net * count as f64).sum::<f64>() / length)
    }

    /// Goes on from each marker's last layout, for this share of the time that is left. Returns the longest.
    fn nest_all(&mut self, ratios: &[&[u64]], share: f64) -> Result<f64> {
        let mut ratios = ratios.to_vec();
        ratios.sort_unstable();
        ratios.dedup();
        let each = share / ratios.len() as f64;
        let mut longest: f64 = 0.0;
        for (done, ratio) in ratios.into_iter().enumerate() {
            let mut request = self.request.with_share(each, 1.0 - each * done as f64);
            request.job = Arc::new(self.job_for(ratio));
            request.start = self.layouts.remove(ratio).unwrap_or_default();
            let outcome = nest(&request, self.cancel, &())?;
            if let Some(leftover) = outcome.unplaced.first() {
                let reason = leftover.to_string();
                return Err(SolveError::MarkerIncomplete { reason }.into());
            }
            let length = outcome.layout.length(&request.job);
            let table = self.spreading.table;
            let is_least = ratio.iter().sum::<u64>() == 1;
            let ratio_text = self.ratio_in_words(ratio);
            require!(
                length <= table || !is_least,
                SolveError::TableTooShort {
                    ratio: ratio_text,
                    length,
                    table
                }
            );
            longest = longest.max(length);
            self.layouts.insert(ratio.into(), outcome.layout);
        }
        Ok(longest)
    }

    /// With the parts that the marker has, on an open roll.
    fn job_for(&self, ratio: &[u64]) -> Job {
        let mut job = Job::clone(&self.request.job);
        job.stock.items[0].defects.clear();
        if let Some(roll) = job.stock.as_roll_mut() {
            roll.max_length = None;
        }
        for (place, part) in job.parts.iter_mut().enumerate() {
            let runs = self.wardrobe.runs_of_part[place].iter();
            let garments = self.step * runs.map(|&run| ratio[run] as usize).sum::<usize>();
            let per_garment = self.wardrobe.per_garment[place];
            part.quantity = garments * per_garment;
            part.as_piece().per_garment = Some(per_garment);
        }
        job.parts.retain(|part| part.quantity > 0);
        job
    }

    fn ratio_in_words(&self, ratio: &[u64]) -> String {
        let runs = self.wardrobe.runs.iter().zip(ratio);
        in_words(runs.map(|(run, &count)| (run.name(), self.step * count as usize)))
    }

    fn marker(&self, ratio: &[u64], layers: usize) -> Marker {
        let mut job = self.job_for(ratio);
        job.cloth.layers = Some(layers);
        Marker {
            job: Arc::new(job),
            layout: self.layouts[ratio].clone(),
            ratio: self.ratio_in_words(ratio),
        }
    }

    fn overcut(&self, lays: &[Lay]) -> Vec<(String, usize)> {
        let mut overcut = Vec::new();
        for (size, run) in self.wardrobe.runs.iter().enumerate() {
            let steps: u64 = lays.iter().map(|lay| lay.ratio[size] * lay.plies).sum();
            let extra = self.step * steps as usize - run.garments.len();
            if extra > 0 {
                overcut.push((run.name().into(), extra));
            }
        }
        overcut
    }
}
