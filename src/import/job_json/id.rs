//! The ids by which a solution names items and bins.

use serde_json::Value;
use std::collections::HashMap;

/// Each entry's place in its list.
pub(super) struct Places(HashMap<String, usize>);

impl Places {
    /// An entry with no id goes by its place.
    pub fn of<'a>(ids: impl Iterator<Item = &'a Option<Value>>) -> Self {
        let entry = |(place, id): (usize, &Option<Value>)| {
            let id = id.clone().unwrap_or(place.into());
            (id.to_string(), place)
        };
        Self(ids.enumerate().map(entry).collect())
    }

    pub fn find(&self, id: &Value) -> Option<usize> {
        self.0.get(&id.to_string()).copied()
    }
}
