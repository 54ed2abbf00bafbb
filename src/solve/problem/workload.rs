//! What is to be placed: the job's copies, less those that are pinned, with groups kept whole.

use super::atlas::Atlas;
use super::clusters::{Cluster, clusters};
use super::kind::Kind;
use super::posing::Hands;
use crate::model::{HandCounts, Layout, Mirror, Part, Placement};
use crate::solve::marker::Lowered;

pub(super) struct Workload {
    /// These stay where they are.
    pub pinned: Vec<Placement>,
    /// The groups that may move, and then the job's parts in order.
    pub kinds: Vec<Kind>,
}

impl Workload {
    pub fn new(atlas: &Atlas, lowered: &Lowered, free_angles: usize) -> Self {
        let mut workload = Self {
            pinned: Vec::new(),
            kinds: Vec::new(),
        };
        let taken = workload.add_pins_and_groups(atlas, &lowered.start, free_angles);
        for (index, part) in atlas.job.parts.iter().enumerate() {
            let demand = Demand {
                part,
                taken: taken[index],
                wanted: lowered.wanted.as_ref().map(|wanted| wanted[index]),
            };
            match lowered.lowering.folds_of(index) {
                [] => workload.add_loose_copies(atlas, index, &demand, free_angles),
                folds => {
                    let count = demand.copies(Hands::Drawn);
                    workload
                        .kinds
                        .extend((count > 0).then(|| Kind::of_half(atlas, index, folds, count)));
                }
            }
        }
        workload
    }

    /// Returns how many copies of each part they take.
    fn add_pins_and_groups(
        &mut self,
        atlas: &Atlas,
        start: &Layout,
        free_angles: usize,
    ) -> Vec<HandCounts> {
        let mut taken = Layout::default();
        for cluster in clusters(start) {
            if cluster.is_pinned() {
                self.pinned.extend(&cluster.members);
            } else if cluster.is_group() {
                let members = about_own_origin(atlas, &cluster);
                let kind = Kind::new(atlas, members, Hands::Drawn, 1, free_angles);
                self.kinds.push(kind);
            } else {
                continue;
            }
            taken.placements.extend(cluster.members);
        }
        taken.hand_counts(&atlas.job)
    }

    fn add_loose_copies(
        &mut self,
        atlas: &Atlas,
        part: usize,
        demand: &Demand,
        free_angles: usize,
    ) {
        let alone = Placement {
            part,
            ..Placement::default()
        };
        for &hands in hands_of_kinds(demand.part) {
            let count = demand.copies(hands);
            if count > 0 {
                let kind = Kind::new(atlas, vec![alone], hands, count, free_angles);
                self.kinds.push(kind);
            }
        }
    }
}

/// The origin is the grid point nearest to the leader.
fn about_own_origin(atlas: &Atlas, group: &Cluster) -> Vec<Placement> {
    let grid = atlas.grid;
    let origin = grid.pos(grid.point(group.leader().pos())).to_vec2();
    let members = group.members.iter();
    members
        .map(|member| member.at(member.pos() - origin))
        .collect()
}

/// The hands of a pair are two kinds, as each has its own count.
fn hands_of_kinds(part: &Part) -> &'static [Hands] {
    match part.mirror {
        Mirror::Never => &[Hands::Drawn],
        Mirror::Allowed => &[Hands::Either],
        Mirror::Pairs => &[Hands::Drawn, Hands::Mirrored],
    }
}

/// The call for loose copies of one part.
struct Demand<'a> {
    part: &'a Part,
    /// The copies that are pinned or in groups.
    taken: HandCounts,
    /// The copies that the layout is to have in all. `None`: as many as the job has.
    wanted: Option<HandCounts>,
}

impl Demand<'_> {
    fn copies(&self, hands: Hands) -> usize {
        let mirrored = hands == Hands::Mirrored;
        let allowed = self.part.copies_left(self.taken, mirrored);
        let Some(wanted) = self.wanted else {
            return allowed;
        };
        if self.part.mirror == Mirror::Pairs {
            wanted.of(mirrored).saturating_sub(self.taken.of(mirrored))
        } else {
            allowed.min(wanted.total().saturating_sub(self.taken.total()))
        }
    }
}
