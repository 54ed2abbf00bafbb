//! Placements that move as one.

use crate::model::{Layout, Placement};
use std::collections::BTreeMap;

/// A group's placements, or one loose placement.
pub(super) struct Cluster {
    /// Never empty.
    pub members: Vec<Placement>,
}

impl Cluster {
    /// The member whose position stands for the cluster's.
    pub fn leader(&self) -> Placement {
        self.members[0]
    }

    pub fn is_group(&self) -> bool {
        self.leader().group.is_some()
    }

    /// One pin holds a whole group, and so does a half on the fold.
    pub fn is_pinned(&self) -> bool {
        let is_held = |member: &Placement| member.pinned || (member.on_fold && self.is_group());
        self.members.iter().any(is_held)
    }
}

/// The groups, and then each loose placement alone.
pub(super) fn clusters(layout: &Layout) -> impl Iterator<Item = Cluster> {
    let mut groups = BTreeMap::<_, Vec<Placement>>::new();
    let mut loose = Vec::new();
    for &placement in &layout.placements {
        if let Some(group) = placement.group {
            let key = (group, placement.sheet);
            groups.entry(key).or_default().push(placement);
        } else {
            loose.push(vec![placement]);
        }
    }
    let all = groups.into_values().chain(loose);
    all.map(|members| Cluster { members })
}
