//! The layouts that were published with the job.

use super::elements::{line_of, mirror_axis, named, number, number_or_zero, pieces};
use super::stock::Supply;
use crate::model::errors::job_file::JobFileError;
use crate::model::{Layout, Placement, Result};
use roxmltree::{Document, Node};
use std::collections::HashMap;

/// Each piece's place in the job, by its id.
type Lot<'a> = HashMap<Option<&'a str>, usize>;

/// One of the file's boards.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Board {
    kind: usize,
    /// How many of its kind come before it.
    ordinal: usize,
}

pub(super) fn read(document: &Document, supply: &Supply) -> Result<Vec<Layout>> {
    let lot = pieces(document, "lot").into_iter().enumerate().rev();
    let lot: Lot = lot
        .map(|(place, piece)| (piece.attribute("id"), place))
        .collect();
    named(document.root(), "solution")
        .map(|solution| layout(solution, &lot, supply))
        .collect()
}

fn layout(solution: Node, lot: &Lot, supply: &Supply) -> Result<Layout> {
    let mut layout = Layout::default();
    let mut sheets = HashMap::new();
    for node in named(solution, "placement") {
        let mut placement = placement(node, lot)?;
        let board = board(node, supply)?;
        if supply.strip.is_some() {
            placement =
                placement.at(placement.pos() + supply.shift_on_strip(board.kind, board.ordinal));
        } else if let Some(kind) = supply.kinds.get(board.kind) {
            let next = sheets.len();
            placement.sheet = *sheets.entry(board).or_insert(next);
            placement = placement.at(placement.pos() + kind.sheet.shift);
            layout.set_item(placement.sheet, board.kind);
        }
        layout.placements.push(placement);
    }
    Ok(layout)
}

fn placement(node: Node, lot: &Lot) -> Result<Placement> {
    let unknown = || JobFileError::UnknownPiece {
        line: line_of(node),
    };
    let part = *lot.get(&node.attribute("idPiece")).ok_or_else(unknown)?;
    let axis = mirror_axis(node)?;
    Ok(Placement {
        part,
        mirrored: axis.is_some(),
        // A reflection about any axis is one about x, and then a turn by twice the axis's angle.
        rotation: number(node, "angle")? + 2.0 * axis.unwrap_or(0.0),
        x: number(node, "x")?,
        y: number(node, "y")?,
        ..Placement::default()
    })
}

fn board(placement: Node, supply: &Supply) -> Result<Board> {
    let kind = match placement.attribute("idBoard") {
        Some(id) if supply.kinds.len() > 1 => {
            let place = supply
                .kinds
                .iter()
                .position(|kind| kind.id.as_deref() == Some(id));
            place.ok_or_else(|| JobFileError::UnknownBoard {
                line: line_of(placement),
            })?
        }
        _ => 0,
    };
    let number = number_or_zero(placement, "boardNumber")? as usize;
    Ok(Board {
        kind,
        ordinal: number.saturating_sub(1),
    })
}
