use super::bodies::{Bodies, Known};
use super::press::Press;
use crate::model::random::{self, job_of, polygon};
use crate::model::{Job, Layout, Placement, Rotations, SolverKind};
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::tests::{problem_of, settings, solved};
use crate::solve::{Request, Task, nest};
use fastrand::Rng;

/// Two planks that are drawn at a slope of 1 in 50, and lie level only if they lean by 1.15°. The roll has 1 to spare.
fn planks(tilt: f64) -> Job {
    let plank = polygon(&[&[(0.0, 0.0), (10.0, 0.0), (12.0, 100.0), (2.0, 100.0)]]);
    let mut job = job_of(101.0, vec![(plank, 2)]);
    job.parts[0].rotations = Rotations::Listed(vec![0.0]);
    job.parts[0].tilt = tilt;
    job
}

#[test]
fn copies_lean_by_as_much_as_pays_and_no_more_than_they_may() {
    let length =
        |tilt| solved(&planks(tilt), &settings(SolverKind::Auto, 500)).length(&planks(tilt));
    assert!((length(0.0) - 21.98).abs() < 0.01);
    assert!((length(0.5) - 21.116).abs() < 0.01);
    assert!((length(3.0) - 19.996).abs() < 0.01);
}

#[test]
fn compacting_turns_what_may_turn_and_leaves_a_pin() {
    let job = planks(3.0);
    let at = |x, pinned| Placement {
        x,
        pinned,
        ..Placement::default()
    };
    let start = Layout::of(vec![at(0.0, true), at(40.0, false)]);
    let request = Request {
        start,
        task: Task::Compact,
        ..Request::new(job.clone().into(), settings(SolverKind::Auto, 0))
    };
    let layout = nest(&request, &false.into(), &()).unwrap().layout;
    assert_eq!(layout.placements[0], at(0.0, true));
    assert!(layout.length(&job) < 22.01);

    let start = Layout::of(vec![at(0.0, false), at(40.0, false)]);
    let layout = nest(&Request { start, ..request }, &false.into(), &())
        .unwrap()
        .layout;
    assert!(layout.length(&job) < 20.01);
}

#[test]
fn the_slope_is_that_of_the_energy() {
    let mut compared = 0;
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let mut job = random::job(&mut rng);
        job.parts
            .iter_mut()
            .for_each(|part| part.rotations = Rotations::Free);
        let problem = problem_of(&job, &settings(SolverKind::SemiDiscrete, 0));
        let items = quick_pass(&problem, &[], &|| false);
        let Some(bodies) = Bodies::new(&problem, &items, &mut Known::default(), &|| false) else {
            continue;
        };
        let mut press = Press::new(&bodies);
        press.set(0.004);
        let mut state = press.first_state();
        state
            .iter_mut()
            .for_each(|value| *value += 0.04 * (rng.f64() - 0.5));
        let mut slope = vec![0.0; state.len()];
        let energy = press.weigh(&state, &mut slope);

        for (place, expected) in slope.clone().into_iter().enumerate() {
            let mut moved = state.clone();
            moved[place] += 1e-8;
            // A fresh press has no lists that could be out of date.
            let mut fresh = Press::new(&bodies);
            fresh.set(0.004);
            let found = (fresh.weigh(&moved, &mut slope) - energy) / 1e-8;
            assert!(
                (found - expected).abs() < 1e-5,
                "seed {seed}: {found} for {expected}"
            );
            compared += 1;
        }
    }
    assert!(compared > 200);
}

#[test]
fn a_counted_budget_repeats_with_copies_at_angles_of_their_own() {
    let mut leaning = 0;
    for seed in 0..6 {
        let mut job = random::job(&mut Rng::with_seed(seed));
        for part in &mut job.parts {
            part.rotations = Rotations::ways(2);
            part.tilt = 4.0;
        }
        let settings = settings(SolverKind::Auto, 400);
        let layout = solved(&job, &settings);
        assert_eq!(layout, solved(&job, &settings));
        leaning += layout
            .placements
            .iter()
            .filter(|copy| copy.rotation.fract() != 0.0)
            .count();
    }
    assert!(leaning > 10);
}
