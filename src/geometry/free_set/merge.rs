//! Joins spans that lie on one line. Where opposite sides are blocked they make a sliding fit.

use super::span::{Blocked, Span};
use crate::geometry::exact::Exact;

/// The same boundary, in spans that do not overlap. Every span must have some length.
pub(super) fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable_by_key(|span| span.line);
    let mut merged = Vec::with_capacity(spans.len());
    for collinear in spans.chunk_by(|a, b| a.line == b.line) {
        match collinear {
            [span] => merged.push(*span),
            _ => merge_collinear(collinear, &mut merged),
        }
    }
    merged
}

/// How many spans block each side of a line.
#[derive(Clone, Copy, Default)]
struct Cover {
    left: i32,
    right: i32,
}

impl Cover {
    fn of(span: &Span, count: i32) -> Self {
        Self {
            left: count * i32::from(span.blocked != Blocked::Right),
            right: count * i32::from(span.blocked != Blocked::Left),
        }
    }

    fn add(&mut self, change: Self) {
        self.left += change.left;
        self.right += change.right;
    }

    fn blocked(self) -> Option<Blocked> {
        match (self.left > 0, self.right > 0) {
            (false, false) => None,
            (true, false) => Some(Blocked::Left),
            (false, true) => Some(Blocked::Right),
            (true, true) => Some(Blocked::Both),
        }
    }
}

/// Where a span starts or ends.
#[derive(Clone, Copy)]
struct Event {
    at: Exact,
    change: Cover,
}

fn events_in_order(spans: &[Span]) -> Vec<Event> {
    let mut events = Vec::with_capacity(2 * spans.len());
    for span in spans {
        for (at, count) in [(span.low, 1), (span.high, -1)] {
            let change = Cover::of(span, count);
            events.push(Event { at, change });
        }
    }
    events.sort_unstable_by_key(|event| event.at);
    events
}

/// Sweeps along the line. From one event to the next, the same sides are blocked.
fn merge_collinear(spans: &[Span], merged: &mut Vec<Span>) {
    let line = spans[0].line;
    let first_on_line = merged.len();
    let mut cover = Cover::default();
    for [event, next] in events_in_order(spans).array_windows() {
        cover.add(event.change);
        if event.at == next.at {
            continue;
        }
        let Some(blocked) = cover.blocked() else {
            continue;
        };
        match merged[first_on_line..].last_mut() {
            Some(last) if last.high == event.at && last.blocked == blocked => last.high = next.at,
            _ => merged.push(Span {
                line,
                low: event.at,
                high: next.at,
                blocked,
            }),
        }
    }
}
