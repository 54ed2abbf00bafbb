//! No-fit polygons of pairs of poses, each built once and kept while there is memory for it.

use super::pose::Pose;
use crate::geometry::Point;
use crate::geometry::free_set::FreeSet;
use crate::geometry::nfp::no_fit;
use crate::model::lock;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

const CACHE_BYTES: usize = 256 << 20;

#[derive(Default)]
pub(super) struct NoFits {
    cache: Mutex<Cache>,
}

impl NoFits {
    /// Building is slow, so it is done once for two bases at one angle to each other.
    /// Every other pair of their poses at that angle gets a turned copy.
    pub fn get(&self, fixed: &Pose, moving: &Pose) -> Arc<FreeSet> {
        let pair = Pair::new(fixed, moving);
        self.cached(pair.key(Some(pair.view())), || {
            let upright = self.cached(pair.key(None), || pair.build_upright());
            upright.placed(pair.view().quarters(), fixed.shift() - moving.shift())
        })
    }

    /// The lock is not held while building, so that other threads go on.
    fn cached(&self, key: Key, build: impl FnOnce() -> FreeSet) -> Arc<FreeSet> {
        if let Some(known) = lock(&self.cache).get(key) {
            return known;
        }
        let set = Arc::new(build());
        lock(&self.cache).keep(key, set.clone());
        set
    }
}

/// Two poses in the order of their bases, whichever of them moves.
struct Pair<'a> {
    first: &'a Pose,
    second: &'a Pose,
    first_moves: bool,
}

impl<'a> Pair<'a> {
    fn new(fixed: &'a Pose, moving: &'a Pose) -> Self {
        let first_moves = moving.base.id < fixed.base.id;
        Self {
            first: if first_moves { moving } else { fixed },
            second: if first_moves { fixed } else { moving },
            first_moves,
        }
    }

    /// By how many right angles the second is turned from the first.
    fn relative_quarters(&self) -> u8 {
        (4 + self.second.quarters - self.first.quarters) % 4
    }

    /// With the first base fixed and not turned.
    fn build_upright(&self) -> FreeSet {
        let second = self.second.base.body();
        let moving = second.placed(self.relative_quarters(), Point::ZERO);
        no_fit(self.first.base.body(), &moving)
    }

    fn view(&self) -> View {
        View {
            first_quarters: self.first.quarters,
            first_moves: self.first_moves,
        }
    }

    fn key(&self, view: Option<View>) -> Key {
        Key {
            first_base: self.first.base.id,
            second_base: self.second.base.id,
            relative_quarters: self.relative_quarters(),
            view,
        }
    }
}

/// How a pair differs from the upright one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct View {
    first_quarters: u8,
    first_moves: bool,
}

impl View {
    /// The turn from the upright no-fit polygon. Swapping what is fixed and what moves turns it half round.
    fn quarters(self) -> u8 {
        (self.first_quarters + 2 * u8::from(self.first_moves)) % 4
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    first_base: usize,
    second_base: usize,
    relative_quarters: u8,
    /// `None` for the upright polygon, as it was built.
    view: Option<View>,
}

/// Two generations: when the young one is full, whatever has not been used since it began is forgotten.
#[derive(Default)]
struct Cache {
    young: FxHashMap<Key, Arc<FreeSet>>,
    old: FxHashMap<Key, Arc<FreeSet>>,
    young_bytes: usize,
}

impl Cache {
    fn get(&mut self, key: Key) -> Option<Arc<FreeSet>> {
        if let Some(set) = self.young.get(&key) {
            return Some(set.clone());
        }
        let set = self.old.remove(&key)?;
        self.keep(key, set.clone());
        Some(set)
    }

    fn keep(&mut self, key: Key, set: Arc<FreeSet>) {
        if self.young_bytes + set.bytes() > CACHE_BYTES / 2 {
            self.begin_generation();
        }
        self.young_bytes += set.bytes();
        // Two threads may have built the same one at once.
        if let Some(twin) = self.young.insert(key, set) {
            self.young_bytes -= twin.bytes();
        }
    }

    fn begin_generation(&mut self) {
        debug_assert_eq!(
            self.young_bytes,
            self.young.values().map(|set| set.bytes()).sum::<usize>()
        );
        self.old = std::mem::take(&mut self.young);
        self.young_bytes = 0;
    }
}
