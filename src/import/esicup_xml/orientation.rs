//! A piece's `<orientation>`: single angles, intervals of them, and reflections.

use super::elements::{line_of, mirror_axis, named, number};
use super::intervals::{self, Interval};
use crate::import::reflection;
use crate::import::warning::JobFileWarning;
use crate::model::errors::job_file::JobFileError;
use crate::model::{Part, Result, Rotations};
use roxmltree::Node;

#[derive(Default)]
struct Rules {
    angles: Vec<f64>,
    intervals: Vec<Interval>,
    axes: Vec<f64>,
}

/// Gives the part the piece's rules. It never gets more freedom than they allow; a warning says where it gets less.
pub(super) fn apply(piece: Node, part: &mut Part) -> Result<Vec<JobFileWarning>> {
    let mut rules = Rules::default();
    let children = named(piece, "orientation").flat_map(|orientation| orientation.children());
    for rule in children.filter(Node::is_element) {
        rules.add(rule)?;
    }
    let mut warnings = Vec::from_iter(set_angles(part, rules.angles, rules.intervals));
    part.rotations.validate()?;
    warnings.extend(reflection::allow(part, &rules.axes));
    Ok(warnings)
}

impl Rules {
    fn add(&mut self, rule: Node) -> Result<()> {
        match rule.tag_name().name() {
            "enumeration" => self.angles.push(number(rule, "angle")?),
            "interval" => self.intervals.push(interval(rule)?),
            "free" => self.intervals.push(Interval::new(0.0, 360.0)),
            "reflection" => self.axes.extend(mirror_axis(rule)?),
            other => {
                let line = line_of(rule);
                let element = other.into();
                return Err(JobFileError::UnsupportedOrientation { line, element }.into());
            }
        }
        Ok(())
    }
}

fn interval(rule: Node) -> Result<Interval> {
    Ok(Interval::new(
        number(rule, "minAngle")?,
        number(rule, "maxAngle")?,
    ))
}

fn set_angles(
    part: &mut Part,
    angles: Vec<f64>,
    mut intervals: Vec<Interval>,
) -> Option<JobFileWarning> {
    if intervals.is_empty() {
        if !angles.is_empty() {
            part.rotations = Rotations::Listed(angles);
        }
        return None;
    }
    intervals.extend(angles.iter().map(|&angle| Interval::new(angle, angle)));
    let turns = intervals::turns(intervals);
    part.rotations = turns.rotations;
    part.tilt = turns.tilt;
    (!turns.is_exact).then(|| JobFileWarning::IntervalsSampled {
        part: part.name.clone(),
        step: intervals::STEP,
    })
}
