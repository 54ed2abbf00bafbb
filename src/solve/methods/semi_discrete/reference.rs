//! The plain pass that the tests and the benchmark compare with.

use super::packer::Packer;
use super::profile::Profile;
use super::strip::{Position, Strip};
use crate::solve::problem::Item;

/// By kind and pose, with the bands from left to right.
fn unstaggered_profiles(packer: &Packer) -> Vec<Vec<Profile>> {
    let mut profiles = vec![Vec::new(); packer.problem.kinds.len()];
    for (index, kind) in packer.problem.kinds.iter().enumerate() {
        for pose in 0..kind.poses.len() {
            let mut profile = packer.profile(index, pose).clone();
            profile.sort_by_key(|band| band.slab);
            profiles[index].push(profile);
        }
    }
    profiles
}

fn search_from_the_start(strip: &Strip, profile: &Profile, highest: i64) -> Position {
    let mut position = Position::default();
    loop {
        match strip.lowest(profile, position, highest) {
            Some(y) => return Position { y, ..position },
            None => position.line += 1,
        }
    }
}

/// Bottom-left-fill with the checks in order from left to right, and every search from the strip's start.
pub(crate) fn plain_pass(packer: &Packer, sequence: &[usize]) -> Vec<Item> {
    let problem = packer.problem;
    let profiles = unstaggered_profiles(packer);
    let mut strip = Strip::default();
    let mut items = Vec::new();
    for &kind in sequence {
        let poses = &problem.kinds[kind].poses;
        let places = poses.iter().zip(&profiles[kind]).map(|(pose, profile)| {
            search_from_the_start(&strip, profile, problem.board.width - pose.size.y)
        });
        let (pose, position) = places
            .enumerate()
            .min_by_key(|&(pose, position)| packer.point_at(position) + poses[pose].size)
            .unwrap();
        strip.add(&profiles[kind][pose], position);
        let at = packer.point_at(position);
        items.push(Item { kind, pose, at });
    }
    items
}
