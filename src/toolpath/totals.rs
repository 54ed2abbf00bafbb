//! How far a machine goes, and how long that takes.

use super::moves::{Move, play};
use super::pass::Route;
use crate::geometry::Pos;
use crate::model::{Machine, counted};

const SECONDS_PER_MINUTE: f64 = 60.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Totals {
    /// With the tool on, and each depth of a router counted.
    pub cut_length: f64,
    pub travel: f64,
    pub pierces: usize,
    /// At the full feeds, with no time for speeding up.
    pub seconds: f64,
}

impl Totals {
    pub fn of(route: &Route, machine: &Machine, origin: Pos) -> Self {
        let mut totals = Self {
            pierces: route.passes.iter().filter(|pass| !pass.is_mark()).count(),
            ..Self::default()
        };
        let mut at = origin;
        let mut height = None;
        let mut rise_to = |z: f64| (z - height.replace(z).unwrap_or(z)).abs();
        let mut minutes = 0.0;
        play(route, machine, &mut |step| match step {
            Move::Rapid(to) => {
                totals.travel += at.distance(to);
                at = to;
            }
            Move::Lift(z) => minutes += rise_to(z) / machine.feeds.rapid,
            Move::Plunge { z, feed } => minutes += rise_to(z) / feed,
            Move::Feed {
                along,
                z,
                feed,
                is_mark,
            } => {
                let length = along.length();
                minutes += length.hypot(z.map_or(0.0, &mut rise_to)) / feed;
                totals.cut_length += if is_mark { 0.0 } else { length };
                at = along.to;
            }
            Move::Dwell(seconds) => totals.seconds += seconds,
            Move::Part(_) | Move::Code(_) => {}
        });
        totals.seconds += SECONDS_PER_MINUTE * (minutes + totals.travel / machine.feeds.rapid);
        totals
    }

    /// "1 h 05 min", "4 min 20 s" or "12 s".
    pub fn time_in_words(&self) -> String {
        match self.seconds.round() as u64 {
            seconds @ ..60 => format!("{seconds} s"),
            seconds @ ..3600 => format!("{} min {:02} s", seconds / 60, seconds % 60),
            seconds => format!("{} h {:02} min", seconds / 3600, seconds / 60 % 60),
        }
    }

    /// `length` puts a length in words.
    pub fn in_words(&self, length: impl Fn(f64) -> String) -> String {
        let [cut, travel] = [self.cut_length, self.travel].map(|it| length(it.round()));
        let pierces = counted(self.pierces, "pierce");
        format!(
            "cut {cut}, travel {travel}, {pierces}, about {}",
            self.time_in_words()
        )
    }

    pub fn add(&mut self, other: Self, times: usize) {
        self.cut_length += other.cut_length * times as f64;
        self.travel += other.travel * times as f64;
        self.pierces += other.pierces * times;
        self.seconds += other.seconds * times as f64;
    }
}
