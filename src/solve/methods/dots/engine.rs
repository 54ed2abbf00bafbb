//! Asks HiGHS whether a program has any solution.

use super::program::Program;
use crate::solve::problem::Item;
use highs::{HighsModelStatus, RowProblem, Sense};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut};
use std::ffi::{c_char, c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;

#[derive(Debug)]
pub(crate) enum Verdict {
    Impossible,
    Found(Vec<Item>),
    Unknown,
}

unsafe extern "C" fn interrupt(
    _: c_int,
    _: *const c_char,
    _: *const HighsCallbackDataOut,
    input: *mut HighsCallbackDataIn,
    halt: *mut c_void,
) {
    // SAFETY: `halt` is the flag given in `run`, which outlives the solve; HiGHS passes its own input or null.
    if let (Some(input), Some(halt)) =
        unsafe { (input.as_mut(), halt.cast::<AtomicBool>().as_ref()) }
    {
        input.user_interrupt = halt.load(Relaxed).into();
    }
}

fn run(program: &Program, most_nodes: Option<u64>, halt: &AtomicBool) -> Option<Verdict> {
    let mut rows = RowProblem::default();
    let columns: Vec<_> = program
        .variables
        .iter()
        .map(|_| rows.add_integer_column(0.0, 0..=1))
        .collect();
    for (kind, &demand) in program.demands.iter().enumerate() {
        rows.add_row(
            demand as f64..=demand as f64,
            program
                .variables
                .iter()
                .zip(&columns)
                .filter(|(spot, _)| spot.kind == kind)
                .map(|(_, column)| (*column, 1.0)),
        );
    }
    program.cliques.iter().for_each(|clique| {
        rows.add_row(
            ..=1.0,
            clique
                .iter()
                .map(|&variable| (columns[variable as usize], 1.0)),
        )
    });
    let mut model = rows.try_optimise(Sense::Minimise).ok()?;
    model.make_quiet();
    model.try_set_option("threads", 1).ok()?;
    // Finding layouts is the local search's work.
    model.try_set_option("mip_heuristic_effort", 0.0).ok()?;
    most_nodes
        .map_or(Ok(()), |nodes| {
            model.try_set_option("mip_max_nodes", nodes.min(i32::MAX as u64) as i32)
        })
        .ok()?;
    // SAFETY: the model is alive, and `halt` outlives the solve below.
    unsafe {
        highs_sys::Highs_setCallback(
            model.as_mut_ptr(),
            Some(interrupt),
            std::ptr::from_ref(halt).cast_mut().cast(),
        );
        for kind in [
            highs_sys::kHighsCallbackSimplexInterrupt,
            highs_sys::kHighsCallbackIpmInterrupt,
            highs_sys::kHighsCallbackMipInterrupt,
        ] {
            highs_sys::Highs_startCallback(model.as_mut_ptr(), kind);
        }
    }
    let solved = model.try_solve().ok()?;
    match solved.status() {
        HighsModelStatus::Infeasible => Some(Verdict::Impossible),
        HighsModelStatus::Optimal => Some(Verdict::Found(
            program
                .variables
                .iter()
                .zip(solved.get_solution().columns())
                .filter(|(_, value)| **value > 0.5)
                .map(|(spot, _)| *spot)
                .collect(),
        )),
        _ => None,
    }
}

/// Returns as soon as `stop` says so. HiGHS may take seconds to notice, and is left to wind down on its own thread.
pub(crate) fn decide(
    program: Program,
    most_nodes: Option<u64>,
    stop: &dyn Fn() -> bool,
) -> Verdict {
    if program.demands.iter().enumerate().any(|(kind, &demand)| {
        program
            .variables
            .iter()
            .filter(|spot| spot.kind == kind)
            .count()
            < demand
    }) {
        return Verdict::Impossible;
    }
    let ((sender, receiver), halt) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let flag = halt.clone();
    std::thread::spawn(move || sender.send(run(&program, most_nodes, &flag)));
    loop {
        match receiver.recv_timeout(Duration::from_millis(5)) {
            Err(mpsc::RecvTimeoutError::Timeout) if !stop() => {}
            answer => {
                halt.store(true, Relaxed);
                return answer.ok().flatten().unwrap_or(Verdict::Unknown);
            }
        }
    }
}
