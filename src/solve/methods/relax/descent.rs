//! Goes down a press's energy by L-BFGS.

use super::press::Press;
use std::collections::VecDeque;

/// Steps that are remembered.
const MEMORY: usize = 6;
/// No number of the state changes by more than this in a step, so that no body jumps through another.
const LONGEST_STEP: f64 = 0.02;
/// A step must gain this share of what its slope promises.
const SUFFICIENT: f64 = 1e-4;
const MOST_BACKTRACKS: usize = 12;
const BACKTRACK: f64 = 0.35;
const MOST_STEPS: usize = 400;
/// It is at rest when no slope is more than this share of the pressure.
const AT_REST: f64 = 0.02;

struct Remembered {
    step: Vec<f64>,
    change_of_slope: Vec<f64>,
    curvature: f64,
}

/// `goes_on` is asked each time that the press is weighed. Unless it says no, the press is left with the last state's strain.
pub(super) fn descend(press: &mut Press, state: &mut Vec<f64>, goes_on: &mut dyn FnMut() -> bool) {
    let mut slope = vec![0.0; state.len()];
    let mut energy = press.weigh(state, &mut slope);
    let mut memory = VecDeque::new();
    let mut next = state.clone();
    let mut next_slope = slope.clone();
    for _ in 0..MOST_STEPS {
        if largest(&slope) < AT_REST * press.pressure() {
            break;
        }
        let uphill = newton_step(&slope, &memory);
        let promise = dot(&uphill, &slope);
        let mut share = (LONGEST_STEP / largest(&uphill)).min(1.0);
        let mut reached = None;
        for _ in 0..MOST_BACKTRACKS {
            if !goes_on() {
                return;
            }
            next.copy_from_slice(state);
            add(&mut next, -share, &uphill);
            reached = Some(press.weigh(&next, &mut next_slope))
                .filter(|&it| it <= energy - SUFFICIENT * share * promise);
            if reached.is_some() {
                break;
            }
            share *= BACKTRACK;
        }
        match reached {
            Some(lower) => energy = lower,
            None if memory.is_empty() => break,
            None => {
                memory.clear();
                continue;
            }
        }
        remember(
            &mut memory,
            difference(&next, state),
            difference(&next_slope, &slope),
        );
        std::mem::swap(state, &mut next);
        std::mem::swap(&mut slope, &mut next_slope);
    }
    press.weigh(state, &mut slope);
}

fn remember(memory: &mut VecDeque<Remembered>, step: Vec<f64>, change_of_slope: Vec<f64>) {
    let curvature = dot(&step, &change_of_slope);
    if curvature > 1e-9 * dot(&step, &step) {
        memory.truncate(MEMORY - 1);
        memory.push_front(Remembered {
            step,
            change_of_slope,
            curvature,
        });
    }
}

/// The slope, divided by the curvature that the remembered steps have met. The newest of those comes first.
fn newton_step(slope: &[f64], memory: &VecDeque<Remembered>) -> Vec<f64> {
    let mut step = slope.to_vec();
    let mut shares = [0.0; MEMORY];
    for (past, share) in memory.iter().zip(&mut shares) {
        *share = dot(&past.step, &step) / past.curvature;
        add(&mut step, -*share, &past.change_of_slope);
    }
    if let Some(last) = memory.front() {
        let scale = last.curvature / dot(&last.change_of_slope, &last.change_of_slope);
        step.iter_mut().for_each(|value| *value *= scale);
    }
    for (past, share) in memory.iter().zip(shares).rev() {
        let back = dot(&past.change_of_slope, &step) / past.curvature;
        add(&mut step, share - back, &past.step);
    }
    step
}

/// In four sums, which the processor can work on at once.
fn dot(first: &[f64], second: &[f64]) -> f64 {
    let (fours, rest) = first.as_chunks::<4>();
    let (other_fours, other_rest) = second.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (own, other) in fours.iter().zip(other_fours) {
        sums = std::array::from_fn(|lane| sums[lane] + own[lane] * other[lane]);
    }
    sums.iter().sum::<f64>() + rest.iter().zip(other_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn add(target: &mut [f64], factor: f64, values: &[f64]) {
    for (sum, value) in target.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

fn difference(first: &[f64], second: &[f64]) -> Vec<f64> {
    first.iter().zip(second).map(|(a, b)| a - b).collect()
}

fn largest(values: &[f64]) -> f64 {
    f64::from_bits(
        values
            .iter()
            .map(|value| value.abs().to_bits())
            .max()
            .unwrap_or(0),
    )
}
