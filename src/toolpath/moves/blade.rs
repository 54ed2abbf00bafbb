//! A drag knife: its tip trails its axis, so the axis runs ahead of the line and swings round each corner.

use super::driver::{Driver, Move};
use crate::geometry::curve::{Bend, Segment};
use crate::geometry::{Pos, Vec2};
use crate::toolpath::pass::Pass;

/// In radians. The blade follows a lesser turn by itself.
const LEAST_TURN: f64 = 1e-4;

pub(super) fn play(driver: &mut Driver, passes: &[Pass]) {
    let mut blade = Blade {
        driver,
        heading: Vec2::new(1.0, 0.0),
    };
    for pass in passes {
        blade.cut(pass);
    }
}

struct Blade<'a, 'b> {
    driver: &'a mut Driver<'b>,
    /// From its tip to its axis. It keeps this while it is lifted.
    heading: Vec2,
}

impl Blade<'_, '_> {
    fn axis_for(&self, tip: Pos) -> Pos {
        tip + self.heading * self.driver.machine.knife.blade_offset
    }

    fn cut(&mut self, pass: &Pass) {
        let machine = self.driver.machine;
        let depth = if pass.is_mark() {
            machine.depths.mark
        } else {
            machine.depths.cut
        };
        let swivel_z = -machine.knife.swivel_depth.min(depth);
        self.driver.begin(pass);
        self.driver
            .emit(Move::Rapid(self.axis_for(pass.path.start)));
        self.driver.plunge(swivel_z);

        let mut is_down = false;
        let overcut = pass.overcut.iter().flat_map(|path| path.segments());
        for segment in pass.path.segments().chain(overcut) {
            let heading = segment.heading(0.0);
            let turn = self.heading.cross(heading).atan2(self.heading.dot(heading));
            if is_down && turn.abs() > machine.knife.swivel_degrees.to_radians() {
                self.driver.plunge(swivel_z);
                is_down = false;
            }
            self.swing(segment.from, segment.from, turn, heading);
            if !std::mem::replace(&mut is_down, true) {
                self.driver.plunge(-depth);
            }
            self.swing(
                segment.from,
                segment.to,
                segment.sweep(),
                segment.heading(1.0),
            );
        }
        self.driver.lift();
    }

    /// The tip goes from one point to another while the blade turns. The axis turns by as much, about the same centre.
    fn swing(&mut self, from: Pos, to: Pos, turn: f64, heading: Vec2) {
        let is_swivel = from == to;
        let from = self.axis_for(from);
        self.heading = heading;
        let to = self.axis_for(to);
        let bend = match turn.abs() > LEAST_TURN {
            true => Bend::Bulge((turn / 4.0).tan()),
            false if is_swivel => return,
            false => Bend::Straight,
        };
        if from != to {
            self.driver.feed(Segment { from, to, bend }, None);
        }
    }
}
