//! A lay plan: the markers, and the plies of each, that cut an order of garments.
//!
//! `search` chooses them by estimated lengths, with `exact` for a few lays at a time. `markers` nests them, and plans
//! again if one turns out longer than the table.

mod exact;
mod markers;
mod order;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use markers::{LayPlan, Spreading, plan_lays};
