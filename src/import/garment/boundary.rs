//! Finds the edge of a piece among its cuts, and closes small gaps in it.

use super::edges::{near, tree_of};
use super::layers::Layer;
use crate::geometry::Pos;
use crate::geometry::curve::Path;
use crate::geometry::polygon::{bounds_of, diagonal};
use crate::import::sketch::{Joined, Notes, enclosed_area, join};
use crate::model::errors::drawing::DrawingError;
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use crate::model::{Result, Stroke};

/// A gap is closed if it is narrower than this share of the piece's size.
const SMALL_GAP: f64 = 5e-3;
/// And than this many millimetres.
const WIDEST_GAP: f64 = 2.0;

pub(super) struct Boundary {
    /// Counter-clockwise.
    pub outer: Stroke,
    /// The other cuts.
    pub rest: Joined,
    pub had_gaps: bool,
}

impl Boundary {
    pub fn find(cuts: Vec<Stroke>, options: &ImportOptions, notes: &mut Notes) -> Result<Self> {
        let mut rest = join(cuts, options.join, notes)?;
        let had_gaps = !is_closed(&rest) && !options.reads(Reading::NoRepairs);
        if had_gaps {
            let bridges = bridges(&rest.open);
            rest = join(
                [rest.loops, rest.open, bridges].concat(),
                options.join,
                notes,
            )?;
        }
        let mut outer = take_largest(&mut rest)?;
        if !outer.path.is_counter_clockwise() {
            outer.path = outer.path.reversed();
        }
        Ok(Self {
            outer,
            rest,
            had_gaps,
        })
    }
}

fn largest(loops: &[Stroke]) -> Option<usize> {
    let areas = loops.iter().map(enclosed_area).enumerate();
    areas
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| index)
}

/// A loop that lies within an open boundary is only a hole.
fn is_closed(joined: &Joined) -> bool {
    let Some(index) = largest(&joined.loops) else {
        return false;
    };
    let bounds = joined.loops[index].path.bounds();
    let mut open = joined
        .open
        .iter()
        .filter(|chain| Layer::of(chain) == Layer::Boundary);
    !open.any(|chain| {
        chain
            .path
            .bounds()
            .contains_rect(bounds.inflate(WIDEST_GAP, WIDEST_GAP))
    })
}

fn take_largest(joined: &mut Joined) -> Result<Stroke> {
    match largest(&joined.loops) {
        Some(index) if is_closed(joined) => Ok(joined.loops.remove(index)),
        _ => {
            let gap = least_gap(&joined.open);
            Err(DrawingError::OpenBoundary { gap }.into())
        }
    }
}

/// A line between each two ends that are near each other and near no third.
fn bridges(chains: &[Stroke]) -> Vec<Stroke> {
    let ends: Vec<Pos> = chains
        .iter()
        .flat_map(|chain| [chain.path.start, chain.path.end()])
        .collect();
    let boxes = chains.iter().map(|chain| chain.path.bounds());
    let extent = bounds_of(boxes.flat_map(|it| [Pos::new(it.x0, it.y0), Pos::new(it.x1, it.y1)]));
    let reach = (SMALL_GAP * diagonal(extent)).min(WIDEST_GAP);
    let tree = tree_of(ends.iter().copied());
    let mut bridges = Vec::new();
    for (index, &end) in ends.iter().enumerate() {
        if let [first, second] = near(&tree, end, reach)[..]
            && first == index
        {
            bridges.push(Stroke {
                path: Path::line(end, ends[second]),
                pen: chains[index / 2].pen.clone(),
            });
        }
    }
    bridges
}

fn least_gap(chains: &[Stroke]) -> f64 {
    chains
        .iter()
        .map(|chain| chain.path.start.distance(chain.path.end()))
        .fold(f64::INFINITY, f64::min)
}
