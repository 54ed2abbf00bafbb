//! Which sheets are shown, where equal ones are shown once.
//!
//! An edit changes only the sheet that is shown. So that nothing is hidden, a sheet stands for another only while
//! they have the same pins and groups too, and while the selection on the other can be seen on it.

use super::state::State;
use crate::model::Sheets;
use std::collections::{BTreeMap, HashMap};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Folding {
    #[default]
    EqualSheetsOnce,
    EverySheet,
}

/// A copy that is pinned or in a group.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Held {
    part: usize,
    position_bits: [u64; 3],
    pinned: bool,
    group: Option<u32>,
}

/// What the operator has done to one sheet, beyond placing its parts.
#[derive(Clone, Default)]
struct Handling {
    copies: usize,
    selected: usize,
    held: Vec<Held>,
}

/// The used sheets that are cut alike, in the order of their first numbers.
pub(super) fn equal_sheets(state: &State) -> Vec<Vec<usize>> {
    let mut equals: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for sheet in Sheets::of(state.job(), state.layout()).used() {
        equals.entry(sheet.same_as).or_default().push(sheet.number);
    }
    equals.into_values().collect()
}

/// For each sheet up to the last used, the one that is shown for it: itself, or an earlier one.
pub(super) fn stand_ins(state: &State, equals: &[Vec<usize>]) -> Vec<usize> {
    let sheets = handling(state);
    let mut stand_ins: Vec<usize> = (0..sheets.len()).collect();
    for equal in equals {
        let mut firsts = HashMap::new();
        let mut first_selected = HashMap::new();
        for &sheet in equal {
            let own = &sheets[sheet];
            let first = *firsts.entry(&own.held).or_insert(sheet);
            if own.selected == 0 {
                stand_ins[sheet] = first;
            } else if own.selected == own.copies {
                stand_ins[sheet] = *first_selected.entry(&own.held).or_insert(sheet);
            }
        }
    }
    stand_ins
}

fn handling(state: &State) -> Vec<Handling> {
    let layout = state.layout();
    let mut sheets = vec![Handling::default(); layout.sheet_count()];
    for (index, copy) in layout.placements.iter().enumerate() {
        let sheet = &mut sheets[copy.sheet];
        sheet.copies += 1;
        sheet.selected += usize::from(state.is_selected(index));
        if copy.pinned || copy.group.is_some() {
            sheet.held.push(Held {
                part: copy.part,
                position_bits: [copy.x, copy.y, copy.rotation].map(f64::to_bits),
                pinned: copy.pinned,
                group: copy.group,
            });
        }
    }
    for sheet in &mut sheets {
        sheet.held.sort_unstable();
    }
    sheets
}
