//! From passes to what one kind of tool does.

mod beam;
mod bit;
mod blade;
mod driver;

pub(crate) use driver::Move;

use super::pass::Route;
use crate::model::Machine;
use crate::model::machine::Tool;
use driver::Driver;

/// Gives each move in turn, from the first after the machine's start block to the last before its end block.
pub(crate) fn play(route: &Route, machine: &Machine, sink: &mut dyn FnMut(Move)) {
    let mut driver = Driver::new(machine, sink);
    driver.code(&machine.code.off);
    driver.lift();
    match machine.tool {
        Tool::Laser | Tool::Torch | Tool::Pen => beam::play(&mut driver, &route.passes),
        Tool::Router => bit::play(&mut driver, &route.passes),
        Tool::Knife => blade::play(&mut driver, &route.passes),
    }
}
