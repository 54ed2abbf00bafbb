//! The depth fields that all threads share. When they take too much memory, all are thrown out at once: a purge.

use super::field::Field;
use super::pose::FieldKey;
use crate::model::lock;
use rustc_hash::FxHashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

const MOST_BYTES: usize = 400 << 20;

#[derive(Default)]
struct Contents {
    fields: FxHashMap<FieldKey, Arc<Field>>,
    bytes: usize,
}

#[derive(Default)]
pub(super) struct FieldCache {
    contents: Mutex<Contents>,
    purges: AtomicUsize,
}

impl FieldCache {
    /// How many purges there have been.
    pub fn purges(&self) -> usize {
        self.purges.load(Relaxed)
    }

    /// Builds without the lock, so that no thread waits. Two may then build the same field, which does no harm.
    pub fn get_or_build(&self, key: FieldKey, build: impl FnOnce() -> Field) -> Arc<Field> {
        if let Some(field) = lock(&self.contents).fields.get(&key) {
            return field.clone();
        }
        let field = Arc::new(build());
        self.insert(key, field.clone());
        field
    }

    fn insert(&self, key: FieldKey, field: Arc<Field>) {
        let mut contents = lock(&self.contents);
        if contents.bytes > MOST_BYTES {
            *contents = Contents::default();
            self.purges.fetch_add(1, Relaxed);
        }
        contents.bytes += field.bytes();
        contents.fields.insert(key, field);
    }
}
