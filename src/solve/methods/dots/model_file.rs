//! From a request to the text of its model.

use super::bottom_left::first_layout;
use super::mps::Mps;
use super::program::Program;
use super::solver::Dots;
use crate::model::errors::dots::DotsError;
use crate::model::{Checker, Layout, Result, require};
use crate::solve::Request;
use crate::solve::problem::{Item, Problem};
use crate::solve::run::prepare::{Prepared, prepare};
use std::sync::atomic::AtomicBool;

const MOST_ENTRIES: usize = 20_000_000;
/// Steps that a known layout's length may have lost on its way to job units and back.
const ROUNDING: i64 = 2;

/// The model in free MPS.
///
/// `known` is a layout on the same mesh, if there is one: placements beyond its length are left out.
pub(crate) fn model_file(request: &Request, known: Option<&Layout>) -> Result<String> {
    let problem = problem_of(request)?;
    let (mesh, first) = first_layout(&problem, &|| false)?;
    let length = known
        .and_then(|layout| known_length(&problem, layout))
        .unwrap_or_else(|| sufficient_length(&problem, &first));
    let too_large = DotsError::ModelTooLarge {
        most_entries: MOST_ENTRIES,
    };
    let program = Program::new(&mesh, length, MOST_ENTRIES, &|| false).ok_or(too_large)?;
    Ok(Mps::new(&problem, &program).to_string())
}

fn problem_of(request: &Request) -> Result<Problem> {
    request.job.validate()?;
    let checker = Checker::new(request.job.clone());
    let Prepared { problem, .. } = prepare(&Dots, request, &checker, &AtomicBool::new(false))?;
    require!(
        !problem.kinds.is_empty() && !problem.board.sheets.is_empty(),
        DotsError::NothingToModel
    );
    Ok(problem)
}

/// The layout's length on the board, if it holds the whole job and the board is one sheet.
fn known_length(problem: &Problem, layout: &Layout) -> Option<i64> {
    let atlas = &problem.atlas;
    let [sheet] = &problem.board.sheets[..] else {
        return None;
    };
    let job = &problem.lowering.job;
    if layout.placed(job) != job.copies() {
        return None;
    }
    let on_stock = atlas.grid.steps(layout.length(job));
    Some(on_stock - atlas.inset + sheet.shift().x + ROUNDING)
}

fn sufficient_length(problem: &Problem, first: &[Item]) -> i64 {
    if first.len() == problem.copies() {
        problem.length(first)
    } else {
        problem.board.limit
    }
}
