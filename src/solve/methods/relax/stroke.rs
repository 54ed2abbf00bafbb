//! One stroke: press, ease, and keep the result if it is the shortest so far and passes the check.

use super::bodies::{Bodies, Known};
use super::descent::descend;
use super::press::Press;
use crate::model::{Checker, Layout};
use crate::solve::problem::{Item, Problem};
use crate::solve::run::Run;

/// The pressure falls by this factor at a time.
const EASING: f64 = 5.0;
/// These two are in grid steps. The check allows two, and parts that fit exactly leave no room for a gap.
const HARMLESS_DEPTH: f64 = 0.9;
const LEAST_PRESSURE: f64 = 1e-3;
/// No part is set askew for less than this share of the length.
const LEAST_GAIN: f64 = 1e-4;

pub(super) struct Presser<'a> {
    run: &'a Run<'a>,
    problem: &'a Problem,
    /// For the problem's own job.
    checker: &'a Checker,
    known: Known,
    /// In steps.
    to_beat: f64,
    pub best: Option<Layout>,
}

impl<'a> Presser<'a> {
    pub fn new(
        run: &'a Run<'a>,
        problem: &'a Problem,
        checker: &'a Checker,
        best: &[Item],
    ) -> Self {
        let to_beat = problem.length(best) as f64 * (1.0 - LEAST_GAIN);
        Self {
            run,
            problem,
            checker,
            known: Known::default(),
            to_beat,
            best: None,
        }
    }

    /// Offers what it makes of a valid arrangement, if that is a gain. `goes_on` is asked each time that all items are weighed.
    pub fn stroke(&mut self, items: &[Item], pressure: f64, goes_on: &mut dyn FnMut() -> bool) {
        let Some(bodies) =
            Bodies::new(self.problem, items, &mut self.known, &|| self.run.stopped())
        else {
            return;
        };
        let mut press = Press::new(&bodies);
        let Some(state) = ease(&mut press, pressure, self.to_beat, goes_on) else {
            return;
        };
        let layout = bodies.layout(|item| press.place(&state, item));
        // Two corners can pass into each other between the probes.
        if self.checker.approve(&layout).is_ok() {
            self.to_beat = press.length(&state) * bodies.unit;
            self.run.offer_layout(layout.clone());
            self.best = Some(layout);
        }
    }
}

/// A state with no overlap that is shorter than `to_beat`, if it comes to one.
fn ease(
    press: &mut Press,
    mut pressure: f64,
    to_beat: f64,
    goes_on: &mut dyn FnMut() -> bool,
) -> Option<Vec<f64>> {
    let steps = press.bodies.unit;
    let mut state = press.first_state();
    while pressure * steps > LEAST_PRESSURE {
        press.set(pressure);
        descend(press, &mut state, goes_on);
        if press.length(&state) * steps >= to_beat || !goes_on() {
            return None;
        }
        if press.strain.deepest * steps <= HARMLESS_DEPTH {
            return Some(state);
        }
        pressure /= EASING;
    }
    None
}
