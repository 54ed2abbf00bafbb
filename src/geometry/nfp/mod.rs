//! Exact no-fit polygons, by reduced convolution.
//!
//! The no-fit polygon is the Minkowski sum of the fixed shape and the moving one turned half round.
//!
//! 1. `tracks`: two shapes touch only where a convex vertex of one runs along an edge of the other.
//! 2. `cuts`: these tracks are cut where they meet.
//! 3. `overlap`: each stretch between cuts is kept if the shapes' convex pieces do not overlap there.
//!
//! No step discards a result for having no area, so inner loops, slits and single points all survive.

mod body;
mod cuts;
mod overlap;
mod tracks;

pub(crate) use body::Body;

use super::Point;
use super::exact::Arrow;
use super::free_set::{FreeSet, Span};
use cuts::{Cut, cuts_on_each};
use overlap::OverlapTest;
use tracks::tracks;

const HALF_TURN: u8 = 2;

/// It takes three contacts to hold a shape at one point: a track, and this many that meet it there.
const TRACKS_TO_HOLD: u32 = 2;

/// The offsets of `moving` at which it does not overlap `fixed`.
pub(crate) fn no_fit(fixed: &Body, moving: &Body) -> FreeSet {
    if fixed.pieces.is_empty() || moving.pieces.is_empty() {
        return FreeSet::everywhere();
    }
    let opposed = moving.placed(HALF_TURN, Point::ZERO);
    let tracks = tracks(&fixed.shape, &opposed.shape);
    if fixed.is_convex() && opposed.is_convex() {
        return FreeSet::outside(tracks.into_iter().map(whole_span).collect());
    }

    let mut test = OverlapTest::new(fixed, &opposed);
    let mut spans = Vec::new();
    for (&track, cuts) in tracks.iter().zip(cuts_on_each(&tracks)) {
        add_free_spans(track, &cuts, &mut test, &mut spans);
    }
    FreeSet::outside(spans)
}

fn whole_span(track: Arrow) -> Span {
    Span::new(
        track.from,
        track.along,
        track.from.into(),
        track.to().into(),
    )
}

fn span_between(track: Arrow, from: &Cut, to: &Cut) -> Span {
    Span::new(track.from, track.along, track.at(from.at), track.at(to.at))
}

/// Adds each free stretch between two cuts, and each free cut that has no free stretch beside it.
fn add_free_spans(track: Arrow, cuts: &[Cut], test: &mut OverlapTest, spans: &mut Vec<Span>) {
    let mut free_before = false;
    for (index, cut) in cuts.iter().enumerate() {
        if let Some(next) = cuts.get(index + 1)
            && !cut.blocked_after
            && !next.blocked_before
            && !test.overlaps(track.at(cut.at), track.along)
        {
            spans.push(span_between(track, cut, next));
            free_before = true;
            continue;
        }
        let may_be_exact_fit = !free_before && cut.tracks >= TRACKS_TO_HOLD;
        if may_be_exact_fit && !test.overlaps(track.at(cut.at), Point::ZERO) {
            spans.push(span_between(track, cut, cut));
        }
        free_before = false;
    }
}
