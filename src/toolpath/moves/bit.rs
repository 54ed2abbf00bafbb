//! A router: it ramps down to each depth in turn, and rises over the tabs.

use super::driver::{Driver, Move};
use crate::geometry::curve::Measured;
use crate::toolpath::pass::Pass;
use std::ops::Range;

/// A rapid move down stops this far above the sheet.
const APPROACH: f64 = 1.0;
const ROUNDING: f64 = 1e-6;

pub(super) fn play(driver: &mut Driver, passes: &[Pass]) {
    let machine = driver.machine;
    driver.code(&machine.code.cut_on);
    driver.dwell(machine.cut.pierce_seconds);
    for pass in passes {
        driver.begin(pass);
        let depth = if pass.is_mark() {
            machine.depths.mark
        } else {
            machine.depths.cut
        };
        if pass.path.steps.is_empty() {
            driver.emit(Move::Rapid(pass.path.start));
            driver.plunge(-depth);
            driver.lift();
        } else {
            Milling::new(driver, pass, depth).mill();
        }
    }
    driver.code(&machine.code.off);
}

struct Milling<'a, 'b> {
    driver: &'a mut Driver<'b>,
    path: Measured,
    tabs: &'a [Range<f64>],
    depth: f64,
    /// The height of the tabs' tops.
    tab_top: f64,
    /// The height of the bit.
    z: f64,
}

/// A straight slope of the bit's height along the path. It may run backward.
#[derive(Clone, Copy)]
struct Slope {
    from: f64,
    to: f64,
    z_from: f64,
    z_to: f64,
}

impl Slope {
    fn level(from: f64, to: f64, z: f64) -> Self {
        Self {
            from,
            to,
            z_from: z,
            z_to: z,
        }
    }

    fn z_at(self, distance: f64) -> f64 {
        self.z_from + (self.z_to - self.z_from) * (distance - self.from) / (self.to - self.from)
    }
}

impl<'a, 'b> Milling<'a, 'b> {
    fn new(driver: &'a mut Driver<'b>, pass: &'a Pass, depth: f64) -> Self {
        Self {
            path: Measured::of(&pass.path),
            tabs: &pass.tabs,
            tab_top: (driver.machine.tabs.height - depth).min(0.0),
            depth,
            z: 0.0,
            driver,
        }
    }

    /// The passes are equally deep.
    fn mill(&mut self) {
        let depths = &self.driver.machine.depths;
        let count = match depths.pass {
            0.0 => 1.0,
            most => (self.depth / most - ROUNDING).ceil().max(1.0),
        };
        let step = self.depth / count;
        let length = self.path.length();
        let ramp = (step / depths.ramp_degrees.to_radians().tan()).min(length);
        for pass in 0..count as usize {
            let above = -step * pass as f64;
            let z = above - step;
            if pass == 0 || !self.path.is_closed {
                self.enter();
            }
            if self.path.is_closed {
                self.follow(Slope {
                    from: 0.0,
                    to: ramp,
                    z_from: above,
                    z_to: z,
                });
                self.follow(Slope::level(ramp, length, z));
            } else {
                // There and back, so that no stretch is left shallow.
                let halfway = above - step / 2.0;
                self.follow(Slope {
                    from: 0.0,
                    to: ramp / 2.0,
                    z_from: above,
                    z_to: halfway,
                });
                self.follow(Slope {
                    from: ramp / 2.0,
                    to: 0.0,
                    z_from: halfway,
                    z_to: z,
                });
                self.follow(Slope::level(0.0, length, z));
                self.driver.lift();
            }
        }
        if self.path.is_closed {
            self.follow(Slope::level(0.0, ramp, -self.depth));
            self.driver.lift();
        }
    }

    fn enter(&mut self) {
        self.driver.emit(Move::Rapid(self.path.point(0.0)));
        let safe = self
            .driver
            .machine
            .heights
            .as_ref()
            .map_or(APPROACH, |it| it.safe);
        self.z = APPROACH.min(safe);
        self.driver.emit(Move::Lift(self.z));
    }

    fn follow(&mut self, slope: Slope) {
        let low = slope.from.min(slope.to);
        let high = slope.from.max(slope.to);
        let mut stops = vec![low, high];
        let ends = self.tabs.iter().flat_map(|tab| [tab.start, tab.end]);
        stops.extend(ends.filter(|end| (low..high).contains(end)));
        stops.sort_by(f64::total_cmp);
        if slope.to < slope.from {
            stops.reverse();
        }
        for ends in stops
            .windows(2)
            .filter(|ends| (ends[1] - ends[0]).abs() > ROUNDING)
        {
            let [from, to] = [ends[0], ends[1]];
            let is_on_tab = self.tabs.iter().any(|tab| tab.contains(&from.midpoint(to)));
            let floor = if is_on_tab { self.tab_top } else { f64::MIN };
            self.stretch(Slope {
                from,
                to,
                z_from: slope.z_at(from).max(floor),
                z_to: slope.z_at(to).max(floor),
            });
        }
    }

    fn stretch(&mut self, slope: Slope) {
        if (self.z - slope.z_from).abs() > ROUNDING {
            self.driver.plunge(slope.z_from);
        }
        let mut path = self
            .path
            .stretch(slope.from.min(slope.to), slope.from.max(slope.to));
        let way = (slope.to - slope.from).signum();
        if way < 0.0 {
            path = path.reversed();
        }
        let mut reached = slope.from;
        for segment in path.segments() {
            reached += way * segment.length();
            let is_level = (slope.z_to - slope.z_from).abs() <= ROUNDING;
            self.driver
                .feed(segment, (!is_level).then(|| slope.z_at(reached)));
        }
        self.z = slope.z_to;
    }
}
