//! The moves that every tool is made of.

use crate::geometry::Pos;
use crate::geometry::curve::{Path, Segment};
use crate::model::Machine;
use crate::toolpath::pass::Pass;

/// Heights are above the top of the sheet.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Move<'a> {
    /// Work begins on the part that has this place in the plan.
    Part(usize),
    /// A line of the profile's.
    Code(&'a str),
    Rapid(Pos),
    /// A rapid move to this height.
    Lift(f64),
    Plunge {
        z: f64,
        feed: f64,
    },
    Feed {
        along: Segment,
        /// The height at its end, if that changes on the way.
        z: Option<f64>,
        feed: f64,
        is_mark: bool,
    },
    /// In seconds.
    Dwell(f64),
}

pub(super) struct Driver<'a> {
    pub machine: &'a Machine,
    sink: &'a mut dyn FnMut(Move),
    part: Option<usize>,
    /// Those of the pass in hand.
    pub feed: f64,
    is_mark: bool,
}

impl<'a> Driver<'a> {
    pub fn new(machine: &'a Machine, sink: &'a mut dyn FnMut(Move)) -> Self {
        Self {
            machine,
            sink,
            part: None,
            feed: machine.feeds.cut,
            is_mark: false,
        }
    }

    pub fn emit(&mut self, step: Move) {
        (self.sink)(step);
    }

    pub fn begin(&mut self, pass: &Pass) {
        if self.part.replace(pass.part) != Some(pass.part) {
            self.emit(Move::Part(pass.part));
        }
        self.is_mark = pass.is_mark();
        let feeds = &self.machine.feeds;
        self.feed = if self.is_mark { feeds.mark } else { feeds.cut };
    }

    pub fn code(&mut self, line: &str) {
        if !line.trim().is_empty() {
            self.emit(Move::Code(line));
        }
    }

    pub fn block(&mut self, lines: &[String]) {
        for line in lines {
            self.code(line);
        }
    }

    pub fn dwell(&mut self, seconds: f64) {
        if seconds > 0.0 {
            self.emit(Move::Dwell(seconds));
        }
    }

    /// To the safe height, on a machine that has one.
    pub fn lift(&mut self) {
        if let Some(heights) = &self.machine.heights {
            self.emit(Move::Lift(heights.safe));
        }
    }

    pub fn plunge(&mut self, z: f64) {
        let feed = self.machine.feeds.plunge;
        self.emit(Move::Plunge { z, feed });
    }

    pub fn feed(&mut self, along: Segment, z: Option<f64>) {
        let Self { feed, is_mark, .. } = *self;
        self.emit(Move::Feed {
            along,
            z,
            feed,
            is_mark,
        });
    }

    pub fn follow(&mut self, path: &Path) {
        for segment in path.segments() {
            self.feed(segment, None);
        }
    }
}
