//! Joins loose pieces into closed outlines and open chains.

use super::overlaps;
use crate::geometry::curve::{Bend, Path};
use crate::import::sketch::contents::MAX_SEGMENTS;
use crate::import::sketch::graph::Graph;
use crate::import::sketch::notes::Notes;
use crate::import::warning::{RepairWarning, Warning};
use crate::model::errors::drawing::DrawingError;
use crate::model::{Result, Stroke, require};

/// Outlines that hang on each other by shared points are peeled from the outside in, this many deep.
const MAX_ROUNDS: usize = 8;

pub(crate) struct Joined {
    pub loops: Vec<Stroke>,
    pub open: Vec<Stroke>,
}

/// How pieces are joined.
#[derive(Clone, Copy)]
pub(crate) struct Joining {
    /// Ends this near to each other meet.
    pub tolerance: f64,
    /// Whether an edge that is drawn once for each of two shapes keeps them apart.
    pub parts_share_edges: bool,
}

/// A line from edge to edge is left out of the outline round it, and comes back as an open chain.
pub(crate) fn join(strokes: Vec<Stroke>, tolerance: f64, notes: &mut Notes) -> Result<Joined> {
    let joining = Joining {
        tolerance,
        parts_share_edges: false,
    };
    join_as(strokes, joining, notes)
}

pub(crate) fn join_as(strokes: Vec<Stroke>, joining: Joining, notes: &mut Notes) -> Result<Joined> {
    let (mut loops, unclosed): (Vec<_>, Vec<_>) = strokes.into_iter().partition(is_loop);
    let mut pieces = pieces(unclosed)?;
    if joining.parts_share_edges {
        pieces = overlaps::split(pieces, joining.tolerance);
    }
    let mut graph = Graph::new(pieces, joining.tolerance);
    let mut count = graph.drop_needless(joining.tolerance);
    if count > 0 && joining.parts_share_edges {
        let neighbours = graph.take_neighbours();
        if let Some(&at) = neighbours.shared.first() {
            let count = neighbours.outlines.len();
            notes.warn(RepairWarning::SharedEdges { count, at }.into());
        }
        count = count.saturating_sub(neighbours.shared.len());
        loops.extend(neighbours.outlines);
    }
    if count > 0 {
        notes.warn(Warning::DoubledPieces { count });
    }
    for _ in 0..MAX_ROUNDS {
        let outermost = graph.take_outer_loops();
        if outermost.is_empty() {
            break;
        }
        loops.extend(outermost);
    }
    if joining.parts_share_edges {
        graph.return_spares();
    }
    let open = graph.take_chains();
    Ok(Joined { loops, open })
}

fn is_loop(stroke: &Stroke) -> bool {
    stroke.path.is_closed() && !is_there_and_back(&stroke.path)
}

/// A closed polyline of two vertices, which is only a line.
fn is_there_and_back(path: &Path) -> bool {
    matches!(path.steps[..], [(Bend::Straight, _), (Bend::Straight, _)]) && path.is_closed()
}

/// Each segment by itself, as a polyline may meet other pieces at any of its vertices.
fn pieces(strokes: Vec<Stroke>) -> Result<Vec<Stroke>> {
    let mut pieces = Vec::new();
    for mut stroke in strokes {
        if is_there_and_back(&stroke.path) {
            stroke.path.steps.truncate(1);
        }
        for segment in stroke.path.segments() {
            let path = Path {
                start: segment.from,
                steps: vec![(segment.bend, segment.to)],
            };
            let pen = stroke.pen.clone();
            pieces.push(Stroke { path, pen });
        }
    }
    let limit = MAX_SEGMENTS;
    require!(
        pieces.len() <= limit,
        DrawingError::TooManySegments { limit }
    );
    Ok(pieces)
}
