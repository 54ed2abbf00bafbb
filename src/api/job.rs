//! What a program can do to a job.

use super::choices::{Direction, Fabric};
use super::machine::Machine;
use super::part::{Part, PartInfo, Rules};
use super::stock::{Stock, StockInfo};
use crate::model::errors::job::JobError;
use crate::model::{Cloth, Error, Job, Shrinkage};

impl Job {
    /// A job in millimetres, with no parts and no stock. The name heads its reports and cut files.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            metric: true,
            ..Self::default()
        }
    }

    /// As it was given, or else that of its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its parts, in the order by which [`Placement::part`](crate::Placement::part) counts them.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = PartInfo<'_>> {
        self.parts.iter().map(PartInfo::of)
    }

    /// Returns the part's number.
    ///
    /// # Errors
    /// If its outline or a hole is not a sound shape, or a rule is out of range. The job is then unchanged.
    pub fn add_part(&mut self, part: Part) -> Result<usize, Error> {
        let mut part = part.build()?;
        part.tailor(|tailoring| tailoring.shrinkage = self.cloth.shrinkage)?;
        if self.cloth.direction == Direction::Garment.inner() {
            part.as_piece();
        }
        self.parts.push(part);
        Ok(self.parts.len() - 1)
    }

    /// Changes those rules of the part with this number that `rules` sets.
    ///
    /// # Errors
    /// If there is no such part, or a rule is out of range. The job is then unchanged.
    pub fn set_rules(&mut self, part: usize, rules: &Rules) -> Result<(), Error> {
        let own = self
            .parts
            .get_mut(part)
            .ok_or(JobError::UnknownPart { part })?;
        let mut changed = own.clone();
        rules.apply(&mut changed)?;
        *own = changed;
        Ok(())
    }

    /// Adds to the stock that it has, and returns the item's number.
    ///
    /// # Errors
    /// If a size, a price or an outline is not sound, or a roll would not be the only stock. The job is then unchanged.
    pub fn add_stock(&mut self, stock: Stock) -> Result<usize, Error> {
        let mut all = self.stock.clone();
        all.items.push(stock.build()?);
        all.validate()?;
        self.stock = all;
        Ok(self.stock.items.len() - 1)
    }

    /// Removes all stock, such as that which came with its file.
    pub fn clear_stock(&mut self) {
        self.stock.items.clear();
    }

    /// Its stock, in the order by which [`Layout::sheets`](crate::Layout::sheets) counts it.
    pub fn stock(&self) -> impl ExactSizeIterator<Item = StockInfo> {
        self.stock.items.iter().map(StockInfo::of)
    }

    /// Whether job units are known to be millimetres.
    pub fn is_metric(&self) -> bool {
        self.metric
    }

    /// The least gap between parts.
    pub fn spacing(&self) -> f64 {
        self.spacing
    }

    /// The least gap to the stock's edge.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// Sets the spacing and the margin that this machine needs to cut each part by itself, with its leads and tabs.
    pub fn set_gaps_for(&mut self, machine: &Machine) {
        self.take_gaps(machine, false);
    }

    /// Has neighbours lie one kerf of this machine apart, so that a straight edge between two is cut once.
    pub fn share_cuts_on(&mut self, machine: &Machine) {
        self.take_gaps(machine, true);
    }

    fn take_gaps(&mut self, machine: &Machine, shares_cuts: bool) {
        let gaps = machine.0.machine().gaps(shares_cuts);
        self.set_gaps(gaps.spacing, gaps.margin);
        self.shares_cuts = shares_cuts;
    }

    /// Says how cloth is spread, and which way its pieces may face.
    ///
    /// With [`Direction::Garment`], a part that is in no garment yet has all its copies in one, unless
    /// [`Rules::per_garment`] says otherwise.
    pub fn set_spread(&mut self, fabric: Fabric, direction: Direction) {
        self.set_cloth(Cloth {
            fabric: fabric.inner(),
            direction: direction.inner(),
            ..self.cloth
        });
    }

    /// Enlarges every part for cloth that shrinks by so many percent along the grain, and across it.
    ///
    /// # Errors
    /// If a percentage is out of range. The job is then unchanged.
    pub fn set_shrinkage(&mut self, along: f64, across: f64) -> Result<(), Error> {
        let mut job = self.clone();
        job.cloth.shrinkage = Shrinkage { along, across };
        job.allow_for_shrinkage()?;
        *self = job;
        Ok(())
    }
}
