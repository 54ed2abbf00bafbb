//! Cuts tracks where they meet. From one cut to the next, a track is all free or all blocked.

use crate::geometry::Bounds;
use crate::geometry::exact::{Arrow, Meeting, Ratio, cross};

/// Room for this many cuts saves most tracks from growing their lists.
const USUAL_CUTS: usize = 8;

/// An end of a track, or a place where others meet it.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub at: Ratio,
    /// How many others meet it here.
    pub tracks: u32,
    /// One of them shows that the shapes overlap just before the cut.
    pub blocked_before: bool,
    pub blocked_after: bool,
}

impl Cut {
    fn end(at: Ratio) -> Self {
        Self {
            at,
            tracks: 0,
            blocked_before: false,
            blocked_after: false,
        }
    }

    /// The other track's left is blocked, but only short of its ends.
    fn crossing(at: Ratio, on_other: Ratio, heads_to_its_left: bool) -> Self {
        Self {
            at,
            tracks: 1,
            blocked_before: on_other.is_proper() && !heads_to_its_left,
            blocked_after: on_other.is_proper() && heads_to_its_left,
        }
    }

    fn absorb(&mut self, other: &Self) {
        self.tracks += other.tracks;
        self.blocked_before |= other.blocked_before;
        self.blocked_after |= other.blocked_after;
    }
}

/// For each track, its cuts in order. The tracks must be in order of their left ends.
pub(super) fn cuts_on_each(tracks: &[Arrow]) -> Vec<Vec<Cut>> {
    let boxes: Vec<Bounds> = tracks.iter().map(|track| track.bounds()).collect();
    let mut cuts: Vec<Vec<Cut>> = tracks
        .iter()
        .map(|_| Vec::with_capacity(USUAL_CUTS))
        .collect();
    for first in 0..tracks.len() {
        for second in first + 1..tracks.len() {
            if boxes[second].min.x > boxes[first].max.x {
                break;
            }
            if boxes[first].touches(boxes[second])
                && let Some([on_first, on_second]) = cut_pair(tracks[first], tracks[second])
            {
                cuts[first].push(on_first);
                cuts[second].push(on_second);
            }
        }
        finish(&mut cuts[first]);
    }
    cuts
}

/// The cut that each of two tracks gets from the other.
#[inline]
fn cut_pair(first: Arrow, second: Arrow) -> Option<[Cut; 2]> {
    let Meeting {
        on_first,
        on_second,
    } = first.meeting(second)?;
    let first_heads_left = cross(second.along, first.along) > 0;
    Some([
        Cut::crossing(on_first, on_second, first_heads_left),
        Cut::crossing(on_second, on_first, !first_heads_left),
    ])
}

/// Adds the track's ends, and leaves one cut at each place, in order.
fn finish(cuts: &mut Vec<Cut>) {
    cuts.extend([Cut::end(Ratio::ZERO), Cut::end(Ratio::ONE)]);
    cuts.sort_unstable_by(|a, b| a.at.compare(b.at));
    cuts.dedup_by(|next, kept| {
        let same_place = next.at.compare(kept.at).is_eq();
        if same_place {
            kept.absorb(next);
        }
        same_place
    });
}
