//! Finds circles of imports.

use crate::imports::Import;
use std::collections::{BTreeSet, VecDeque};
use std::fmt;

/// Each import leads to the file of the next, and the last to that of the first.
pub struct Circle<'a>(Vec<&'a Import>);

impl fmt::Display for Circle<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "a circle:")?;
        for import in &self.0 {
            write!(formatter, "\n  {import}")?;
        }
        Ok(())
    }
}

/// Enough circles to show every import that lies on one, the shortest first.
pub fn find(imports: &[Import]) -> Vec<Circle<'_>> {
    let mut candidates: Vec<Circle> = imports
        .iter()
        .filter_map(|import| shortest_through(import, imports))
        .collect();
    candidates.sort_by_key(|circle| circle.0.len());

    let mut shown = BTreeSet::new();
    let mut circles = Vec::new();
    for circle in candidates {
        let shown_before = shown.len();
        shown.extend(circle.0.iter().map(|&import| (&import.from, &import.to)));
        if shown.len() > shown_before {
            circles.push(circle);
        }
    }
    circles
}

/// Searches breadth first for a way back to the importing file. `imports` is sorted by that file.
fn shortest_through<'a>(first: &'a Import, imports: &'a [Import]) -> Option<Circle<'a>> {
    let mut reached = BTreeSet::from([&first.to]);
    let mut chains = VecDeque::from([vec![first]]);
    while let Some(chain) = chains.pop_front() {
        let end = &chain[chain.len() - 1].to;
        if *end == first.from {
            return Some(Circle(chain));
        }
        let start = imports.partition_point(|import| import.from < *end);
        for next in imports[start..].iter().take_while(|next| next.from == *end) {
            if reached.insert(&next.to) {
                chains.push_back([chain.as_slice(), &[next]].concat());
            }
        }
    }
    None
}
