//! Names for things that stay the same when a list is reordered. They last while the program runs, and are not stored.

use std::sync::atomic::{AtomicU64, Ordering};

static NEXT: AtomicU64 = AtomicU64::new(1);

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(u64);

        impl $name {
            pub fn fresh() -> Self {
                Self(NEXT.fetch_add(1, Ordering::Relaxed))
            }
        }
    };
}

id!(PartId);
id!(
    /// The default names no copy: solvers make placements without ids.
    CopyId
);
id!(StockItemId);

/// Holds an id or an origin without counting in comparisons, so that a file read twice gives equal jobs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Identity<Id>(pub Id);

impl<Id> PartialEq for Identity<Id> {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}
