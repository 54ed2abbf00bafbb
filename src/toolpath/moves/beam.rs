//! A laser, a torch or a pen: it is switched on for each pass.

use super::driver::{Driver, Move};
use crate::geometry::curve::{Bend, Segment};
use crate::model::number;
use crate::toolpath::pass::{Pass, Work};

pub(super) fn play(driver: &mut Driver, passes: &[Pass]) {
    let code = &driver.machine.code;
    for alike in passes.chunk_by(|a, b| a.is_mark() == b.is_mark()) {
        if !alike[0].is_mark() {
            alike.iter().for_each(|pass| cut(driver, pass));
            continue;
        }
        driver.block(&code.before_marks);
        alike.iter().for_each(|pass| mark(driver, pass));
        driver.block(&code.after_marks);
    }
}

/// A scribe goes down by itself, so the torch stays at its safe height.
fn mark(driver: &mut Driver, pass: &Pass) {
    let machine = driver.machine;
    let at = pass.path.start;
    driver.begin(pass);
    driver.emit(Move::Rapid(at));
    if pass.path.steps.is_empty() && !machine.code.dot_on.is_empty() {
        // Grbl lights the laser only in a cutting mode, which a rapid move has left.
        driver.feed(
            Segment {
                from: at,
                to: at,
                bend: Bend::Straight,
            },
            None,
        );
        driver.code(&machine.code.dot_on);
    } else {
        driver.code(&machine.code.mark_on);
    }
    if pass.path.steps.is_empty() {
        driver.dwell(machine.cut.dot_seconds);
    }
    driver.follow(&pass.path);
    driver.code(&machine.code.off);
}

fn cut(driver: &mut Driver, pass: &Pass) {
    let machine = driver.machine;
    let code = &machine.code;
    driver.begin(pass);
    driver.emit(Move::Rapid(pass.path.start));
    pierce(driver);

    let percent = machine.small_holes.feed_percent;
    let is_slow = pass.work == Work::SmallHole && percent < 100.0;
    if is_slow {
        driver.feed *= percent / 100.0;
        // With feeds of its own in the file, the machine must not slow down twice.
        if !code.feed.is_empty() {
            driver.code(&code.slow_on.replace("{percent}", &number(percent)));
        }
    }
    driver.follow(&pass.path);
    if let Some(overcut) = &pass.overcut {
        driver.code(&code.overcut_on);
        driver.follow(overcut);
    }
    driver.code(&code.off);
    if pass.overcut.is_some() {
        driver.code(&code.overcut_off);
    }
    if is_slow && !code.feed.is_empty() {
        driver.code(&code.slow_off);
    }
    driver.lift();
}

fn pierce(driver: &mut Driver) {
    let machine = driver.machine;
    driver.block(&machine.code.before_cut);
    if let Some(heights) = &machine.heights {
        driver.emit(Move::Lift(heights.pierce));
    }
    driver.code(&machine.code.cut_on);
    driver.dwell(machine.cut.pierce_seconds);
    if let Some(heights) = machine.heights.as_ref().filter(|it| it.cut != it.pierce) {
        driver.plunge(heights.cut);
    }
}
