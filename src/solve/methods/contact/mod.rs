//! Placement on the collision-free region (Sato, Martins and Tsuzuki, 2013).
//!
//! 1. If the parts could tile the stock with no waste, `tiling` looks for that.
//! 2. `place`: each part takes an exact fit, else a sliding fit, else a corner of its region.
//! 3. Annealing changes the order, the angles and the choice of corner.

mod place;

use crate::model::Result;
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::methods::semi_discrete::{self, shuffle_slightly};
use crate::solve::methods::tiling;
use crate::solve::problem::{Item, Problem, Score};
use fastrand::Rng;
use place::{Choice, Corner, place};
use rayon::prelude::*;

/// Passes by each thread before they compare results.
const ROUND: u64 = 16;
/// At the start, a layout this share longer is accepted about one time in three.
const WARMTH: f64 = 0.006;

pub(crate) struct Contact;

#[derive(Clone)]
struct State {
    choices: Vec<Choice>,
    /// What became of each choice.
    spots: Vec<Option<Item>>,
    score: Score,
}

impl State {
    fn placed(&self) -> Vec<Item> {
        self.spots.iter().flatten().copied().collect()
    }

    fn vary(&self, problem: &Problem, rng: &mut Rng) -> Vec<Choice> {
        let mut choices = self.choices.clone();
        let choice = &mut choices[rng.usize(..self.choices.len())];
        let poses = problem.kinds[choice.kind].poses.len();
        match rng.u8(..4) {
            0 if poses > 1 => {
                choice.pose = Some(rng.usize(..poses)).filter(|pose| choice.pose != Some(*pose))
            }
            0 | 1 => {
                choice.corner = rng
                    .choice(
                        Corner::ALL
                            .into_iter()
                            .filter(|corner| *corner != choice.corner)
                            .collect::<Vec<_>>(),
                    )
                    .unwrap_or(choice.corner)
            }
            _ => shuffle_slightly(&mut choices, rng, |a, b| a != b),
        }
        choices
    }

    fn step(&mut self, run: &Run, warmth: f64, rng: &mut Rng) {
        let choices = self.vary(run.problem, rng);
        let unchanged = choices
            .iter()
            .zip(&self.choices)
            .take_while(|(a, b)| a == b)
            .count();
        let allowed = (self.score.length as f64 * (1.0 - warmth * rng.f64().max(1e-9).ln())) as i64;
        let give_up_at = if self.score.missing.is_empty() {
            allowed
        } else {
            i64::MAX
        };
        let spots = place(
            run.problem,
            &choices,
            &self.spots[..unchanged],
            give_up_at,
            &|| run.stopped(),
        );
        if spots.len() == choices.len() {
            let score = run
                .problem
                .score(&spots.iter().flatten().copied().collect::<Vec<_>>());
            if score
                <= (Score {
                    length: allowed,
                    ..self.score.clone()
                })
            {
                *self = Self {
                    choices,
                    spots,
                    score,
                };
            }
        }
    }
}

impl Solver for Contact {
    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let complete =
            |spots: &[Item]| semi_discrete::quick_pass(problem, spots, &|| run.cancelled());
        let stats = |passes: u64| Ok(Stats::from_iter([("passes".into(), passes.into())]));
        if !problem.start.is_empty() {
            run.offer(&complete(&problem.start));
        }
        let choices: Vec<Choice> = problem
            .sequence(problem.settings.order)
            .into_iter()
            .map(|kind| Choice {
                kind,
                pose: None,
                corner: Corner::Leftmost,
            })
            .collect();
        let spots = place(problem, &choices, &[], i64::MAX, &|| run.stopped());
        let placed: Vec<Item> = spots.iter().flatten().copied().collect();
        if spots.len() < choices.len() {
            // Time ran out within the first pass, so a faster method places the rest.
            run.offer(&complete(&placed));
            return stats(0);
        }
        run.offer(&placed);
        let tiled = tiling::search(problem, run, 0.5);
        if !tiled.is_empty() {
            run.offer(&complete(&tiled));
        }
        if tiled.len() == problem.copies() {
            return stats(1);
        }

        let mut best = State {
            choices,
            spots,
            score: problem.score(&placed),
        };
        let mut workers: Vec<(Rng, State)> = (0..run.threads)
            .map(|worker| (run.rng(worker), best.clone()))
            .collect();
        let mut steps = 0;
        while let round @ 1.. = run.steps_left(steps, ROUND * run.threads as u64) {
            let warmth = WARMTH * (1.0 - run.progress(steps)).powi(2);
            let found = workers
                .par_iter_mut()
                .enumerate()
                .map(|(worker, (rng, state))| {
                    let mut found = best.clone();
                    for _ in (worker as u64..round)
                        .step_by(run.threads)
                        .take_while(|_| !run.stopped())
                    {
                        state.step(run, warmth, rng);
                        if state.score < found.score {
                            found = state.clone();
                        }
                    }
                    found
                });
            best = found
                .collect::<Vec<_>>()
                .into_iter()
                .min_by(|a, b| a.score.cmp(&b.score))
                .unwrap_or(best);
            run.offer(&best.placed());
            // A worker that has drifted too far starts again from the best.
            let astray = Score {
                length: (best.score.length as f64 * (1.0 + 4.0 * warmth)) as i64,
                ..best.score.clone()
            };
            workers
                .iter_mut()
                .filter(|(_, state)| state.score > astray)
                .for_each(|(_, state)| *state = best.clone());
            steps += round;
        }
        stats(steps + 1)
    }
}
