//! Why parts do not fit: where one is held, in the pockets that it just misses, and on the stock at all.
//!
//! All of it is worked out in the background, and follows the editor's state.

mod misfit;
mod near_miss;
mod overlap;
#[cfg(test)]
mod tests;

pub(crate) use misfit::{Misfit, Shortfall};

use super::drag::Hold;
use super::space::Lifted;
use super::state::{State, Subject};
use super::table::{Slot, Table};
use super::worker::{Latest, Same, Wake};
use crate::model::{Job, Layout, Placement, Result};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::oversize::{Oversize, oversize_parts};
use misfit::Probe;
use std::sync::Arc;

/// With no distance set, a miss is near within this share of the part's narrower side.
const NEAR_SHARE: f64 = 0.3;
const MOST_NEAR_MISSES: usize = 3;
/// Near misses are sought on the part's own sheet, and on this many of the last ones.
const LAST_SHEETS: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum NearMisses {
    Hidden,
    #[default]
    Automatic,
    Within(f64),
}

#[derive(Clone, PartialEq)]
struct Query {
    job: Same<Job>,
    layout: Same<Layout>,
    subject: Subject,
    slots: Vec<Slot>,
    within: f64,
}

impl Query {
    fn new(state: &State, subject: Subject, slots: Vec<Slot>) -> Self {
        Self {
            job: Same(state.job().clone()),
            layout: Same(state.layout().clone()),
            subject,
            slots,
            within: 0.0,
        }
    }

    fn lifted<'a>(&'a self, atlas: &'a Atlas) -> Lifted<'a> {
        Lifted {
            atlas,
            layout: &self.layout.0,
            absent: self.subject.index.as_slice(),
            members: std::slice::from_ref(&self.subject.placement),
        }
    }

    fn misfit(self) -> Result<Option<Misfit>> {
        let atlas = Atlas::new(self.job.0.clone());
        Ok(Probe::new(self.lifted(&atlas), self.slots[0])?.explain())
    }

    /// The nearest first.
    fn near_misses(self) -> Result<Vec<Misfit>> {
        let atlas = Atlas::new(self.job.0.clone());
        let mut misses = Vec::new();
        for &slot in &self.slots {
            misses.extend(near_miss::near_misses(
                self.lifted(&atlas),
                slot,
                self.within,
            )?);
        }
        let width = |miss: &Misfit| match miss.shortfall {
            Shortfall::TooWide(width) => width,
            Shortfall::Overlaps(_) | Shortfall::NoRoom => f64::INFINITY,
        };
        misses.sort_by(|a, b| width(a).total_cmp(&width(b)));
        misses.truncate(MOST_NEAR_MISSES);
        Ok(misses)
    }
}

#[derive(Default)]
pub(crate) struct Insight {
    pub near_misses_wanted: NearMisses,
    pub near_misses: Arc<Vec<Misfit>>,
    pub oversize: Arc<Vec<Oversize>>,
    /// Where a drag last held a part that could not go there. It outlasts the drop.
    pub(super) hold: Option<Hold>,
    misfit: Arc<Option<Misfit>>,
    misfit_worker: Latest<Query, Option<Misfit>>,
    near_miss_worker: Latest<Query, Vec<Misfit>>,
    oversize_worker: Latest<Same<Job>, Vec<Oversize>>,
}

impl Insight {
    /// Of the part that is held or was just dropped, or else of the selected one if that is at fault.
    pub fn misfit(&self) -> Option<&Misfit> {
        (*self.misfit).as_ref()
    }

    pub fn oversize_of(&self, part: usize) -> Option<&Oversize> {
        let place = self.oversize.binary_search_by_key(&part, |it| it.part);
        Some(&self.oversize[place.ok()?])
    }

    pub(super) fn follow(&mut self, state: &State, table: &Table, dragged: Dragged, wake: &Wake) {
        if state.tools.is_none() {
            *self = Self::default();
            return;
        }
        let job = Same(state.job().clone());
        let find = |job: Same<Job>| Ok(oversize_parts(&job.0));
        self.oversize = or_empty(self.oversize_worker.get(&job, wake, find));

        self.misfit = match dragged {
            Dragged::Nothing => self.misfit_at_rest(state, table, wake),
            Dragged::Copy(index) => self.misfit_in_hand(state, index, wake),
        };
        let query = self.near_miss_query(state, table);
        let query = query.filter(|_| dragged == Dragged::Nothing);
        let answer = |query| self.near_miss_worker.get(&query, wake, Query::near_misses);
        self.near_misses = or_empty(query.and_then(answer));
    }

    /// The last answer stays while the next is being found, so that nothing flickers.
    fn misfit_in_hand(
        &mut self,
        state: &State,
        index: Option<usize>,
        wake: &Wake,
    ) -> Arc<Option<Misfit>> {
        let Some(Hold { placement, slot }) = self.hold else {
            return Arc::default();
        };
        let query = Query::new(state, Subject { placement, index }, vec![slot]);
        let answer = self.misfit_worker.get(&query, wake, Query::misfit);
        let earlier = || self.misfit_worker.last();
        let is_of_same_pose = |answer: &Result<Arc<Option<Misfit>>>| {
            let misfit = answer.as_ref().ok().and_then(|it| (**it).as_ref());
            misfit.is_some_and(|misfit| same_pose(&misfit.placement, &placement))
        };
        or_empty(answer.or_else(|| earlier().filter(is_of_same_pose)))
    }

    /// After a drop, only a pocket or an offer is still worth showing.
    fn misfit_at_rest(&mut self, state: &State, table: &Table, wake: &Wake) -> Arc<Option<Misfit>> {
        let subject = state.subject();
        self.hold
            .take_if(|hold| !subject.is_some_and(|it| same_pose(&it.placement, &hold.placement)));
        let Some(subject) = subject else {
            return Arc::default();
        };
        let is_at_fault = state.faults.iter().any(|it| state.is_selection_in(it));
        let own_slot = table.slot_of(subject.placement.sheet);
        let query = match (self.hold, own_slot) {
            (_, Some(&slot)) if is_at_fault => Query::new(state, subject, vec![slot]),
            (Some(Hold { placement, slot }), _) => Query::new(
                state,
                Subject {
                    placement,
                    ..subject
                },
                vec![slot],
            ),
            _ => return Arc::default(),
        };
        let answer = or_empty(self.misfit_worker.get(&query, wake, Query::misfit));
        let is_telling = |misfit: &Misfit| {
            matches!(misfit.shortfall, Shortfall::TooWide(_)) || !misfit.offers.is_empty()
        };
        if is_at_fault || (*answer).as_ref().is_some_and(is_telling) {
            answer
        } else {
            Arc::default()
        }
    }

    fn near_miss_query(&self, state: &State, table: &Table) -> Option<Query> {
        let subject = state.subject().filter(|it| !it.placement.pinned)?;
        let within = match self.near_misses_wanted {
            NearMisses::Hidden => return None,
            NearMisses::Within(distance) => distance,
            NearMisses::Automatic => {
                NEAR_SHARE * subject.placement.bounds(state.job()).size().min_side()
            }
        };
        let used: Vec<Slot> = table.slots.iter().filter(|it| !it.spare).copied().collect();
        let (early, last) = used.split_at(used.len().saturating_sub(LAST_SHEETS));
        let own = early
            .iter()
            .filter(|it| it.sheet == subject.placement.sheet);
        let slots = own.chain(last).copied().collect();
        Some(Query {
            within,
            ..Query::new(state, subject, slots)
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dragged {
    Nothing,
    /// With its place in the layout, unless it comes from the list.
    Copy(Option<usize>),
}

fn same_pose(first: &Placement, second: &Placement) -> bool {
    first.part == second.part
        && first.rotation == second.rotation
        && first.mirrored == second.mirrored
}

/// What cannot be explained is not shown.
fn or_empty<T: Default>(answer: Option<Result<Arc<T>>>) -> Arc<T> {
    answer.and_then(Result::ok).unwrap_or_default()
}
