//! Asks HiGHS whether a program has any solution.

use super::program::Program;
use crate::solve::problem::Item;
use highs::{Col, HighsModelStatus, Model, RowProblem, Sense};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut};
use std::ffi::{c_char, c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Between looks at whether to stop.
const POLL: Duration = Duration::from_millis(5);

#[derive(Debug)]
pub(crate) enum Verdict {
    Impossible,
    Found(Vec<Item>),
    Unknown,
}

/// Returns as soon as `stop` says so. HiGHS may take seconds to notice, and is left to wind down on its own thread.
pub(crate) fn decide(
    program: Program,
    most_nodes: Option<u64>,
    stop: &dyn Fn() -> bool,
) -> Verdict {
    if lacks_placements(&program) {
        return Verdict::Impossible;
    }
    let (sender, receiver) = mpsc::channel();
    let halt = Arc::new(AtomicBool::new(false));
    let halt_for_solver = halt.clone();
    std::thread::spawn(move || sender.send(solve(&program, most_nodes, &halt_for_solver)));
    let verdict = loop {
        match receiver.recv_timeout(POLL) {
            Ok(Some(verdict)) => break verdict,
            Err(RecvTimeoutError::Timeout) if !stop() => {}
            Ok(None) | Err(_) => break Verdict::Unknown,
        }
    };
    halt.store(true, Relaxed);
    verdict
}

fn variables_of(program: &Program, kind: usize) -> impl Iterator<Item = usize> + '_ {
    (0..program.variables.len()).filter(move |&variable| program.variables[variable].kind == kind)
}

/// Whether some kind has fewer placements than copies.
fn lacks_placements(program: &Program) -> bool {
    let mut demands = program.demands.iter().enumerate();
    demands.any(|(kind, &demand)| variables_of(program, kind).count() < demand)
}

/// `None` if HiGHS fails, or gives up.
fn solve(program: &Program, most_nodes: Option<u64>, halt: &AtomicBool) -> Option<Verdict> {
    let mut model = rows(program).try_optimise(Sense::Minimise).ok()?;
    set_options(&mut model, most_nodes)?;
    // SAFETY: the model is dropped before this function returns, and `halt` after.
    unsafe { interrupt_on(&mut model, halt) };
    let solved = model.try_solve().ok()?;
    match solved.status() {
        HighsModelStatus::Infeasible => Some(Verdict::Impossible),
        HighsModelStatus::Optimal => {
            let items = chosen(program, solved.get_solution().columns());
            Some(Verdict::Found(items))
        }
        _ => None,
    }
}

/// There is no objective: any solution will do.
fn rows(program: &Program) -> RowProblem {
    let mut rows = RowProblem::default();
    let mut columns: Vec<Col> = Vec::new();
    for _ in &program.variables {
        columns.push(rows.add_integer_column(0.0, 0..=1));
    }
    for (kind, &demand) in program.demands.iter().enumerate() {
        let terms = variables_of(program, kind).map(|variable| (columns[variable], 1.0));
        rows.add_row(demand as f64..=demand as f64, terms);
    }
    for clique in &program.cliques {
        let terms = clique.iter().map(|&member| (columns[member as usize], 1.0));
        rows.add_row(..=1.0, terms);
    }
    rows
}

fn set_options(model: &mut Model, most_nodes: Option<u64>) -> Option<()> {
    model.make_quiet();
    model.try_set_option("threads", 1).ok()?;
    // Finding layouts is the local search's work.
    model.try_set_option("mip_heuristic_effort", 0.0).ok()?;
    if let Some(nodes) = most_nodes {
        let nodes = i32::try_from(nodes).unwrap_or(i32::MAX);
        model.try_set_option("mip_max_nodes", nodes).ok()?;
    }
    Some(())
}

fn chosen(program: &Program, values: &[f64]) -> Vec<Item> {
    let variables = program.variables.iter().zip(values);
    variables
        .filter_map(|(item, &value)| (value > 0.5).then_some(*item))
        .collect()
}

/// Has HiGHS give up once `halt` is set.
///
/// # Safety
///
/// `halt` must outlive every solve of the model.
unsafe fn interrupt_on(model: &mut Model, halt: &AtomicBool) {
    let halt = std::ptr::from_ref(halt).cast_mut().cast();
    // SAFETY: the model is alive, and the caller vouches for `halt`.
    unsafe {
        highs_sys::Highs_setCallback(model.as_mut_ptr(), Some(interrupt), halt);
        for occasion in [
            highs_sys::kHighsCallbackSimplexInterrupt,
            highs_sys::kHighsCallbackIpmInterrupt,
            highs_sys::kHighsCallbackMipInterrupt,
        ] {
            highs_sys::Highs_startCallback(model.as_mut_ptr(), occasion);
        }
    }
}

unsafe extern "C" fn interrupt(
    _: c_int,
    _: *const c_char,
    _: *const HighsCallbackDataOut,
    input: *mut HighsCallbackDataIn,
    halt: *mut c_void,
) {
    // SAFETY: HiGHS passes its own input, or null.
    let input = unsafe { input.as_mut() };
    // SAFETY: this is the flag given to `interrupt_on`, which outlives the solve.
    let halt = unsafe { halt.cast::<AtomicBool>().as_ref() };
    if let Some(input) = input
        && let Some(halt) = halt
    {
        input.user_interrupt = halt.load(Relaxed).into();
    }
}
