use super::labels::{Side, intervals};
use super::packer::Packer;
use super::reference::plain_pass;
use crate::geometry::random::cases;
use crate::geometry::{Point, Shape};
use crate::model::random::{self, frame, job_of, polygon, rectangle};
use crate::model::{Order, Settings, SolverKind};
use crate::solve::tests::{problem_of, settings, solved};
use fastrand::Rng;
use proptest::prelude::{prop_assert_eq, proptest};

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn staggering_and_resuming_do_not_change_the_layout(seed in 0..u64::MAX) {
        let job = random::job(&mut Rng::with_seed(seed));
        let problem = problem_of(&job, &settings(SolverKind::SemiDiscrete, 0));
        let packer = Packer::new(&problem, problem.resolution, &|| false);
        let sequence = problem.sequence(Order::BoxArea);
        prop_assert_eq!(packer.complete(&[], &sequence), plain_pass(&packer, &sequence));
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn concave_parts_never_overlap_at_any_resolution_or_angle(
        seed in 0..u64::MAX,
        coarseness in 0.0..1.0,
    ) {
        let job = random::job(&mut Rng::with_seed(seed));
        let settings = Settings {
            resolution: Some(0.2 * 400_f64.powf(coarseness)),
            ..settings(SolverKind::SemiDiscrete, 2)
        };
        prop_assert_eq!(solved(&job, &settings).placements.len(), job.copies());
    }
}

#[test]
fn wedges_on_one_base_do_not_cross_between_lines() {
    let rising = polygon(&[&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)]]);
    let falling = polygon(&[&[(0.0, 0.0), (4.0, 0.0), (0.0, 4.0)]]);
    let job = job_of(4.0, vec![(rising, 1), (falling, 1)]);
    assert_eq!(
        solved(
            &job,
            &Settings {
                resolution: Some(4.0),
                ..settings(SolverKind::SemiDiscrete, 0)
            }
        )
        .length(&job),
        8.0
    );
}

#[test]
fn climbing_shortens_the_first_pass() {
    let job = crate::import::samples::SAMPLES[2].import().unwrap().job;
    let length = |steps| solved(&job, &settings(SolverKind::SemiDiscrete, steps)).length(&job);
    assert!(length(300) < length(0));
}

#[test]
fn parts_land_in_holes() {
    let job = job_of(
        30.0,
        vec![(frame(30.0, 5.0), 1), (rectangle(10.0, 10.0), 4)],
    );
    assert_eq!(
        solved(&job, &settings(SolverKind::SemiDiscrete, 0)).length(&job),
        30.0
    );
}

#[test]
fn a_tip_between_lines_gets_labelled_extensions() {
    let shape = Shape {
        rings: vec![
            [(0, 0), (15, 5), (0, 10)]
                .map(|(x, y)| Point::new(x, y))
                .to_vec(),
        ],
    };
    let found: Vec<_> = intervals(&shape, 10)
        .iter()
        .map(|i| (i.x, i.side, i.extension))
        .collect();
    assert_eq!(
        found,
        [
            (0, Side::Right, false),
            (10, Side::Middle, false),
            (20, Side::Left, true)
        ]
    );
}

#[test]
fn the_base_resolution_follows_the_edges_but_not_those_of_a_curve() {
    let resolution = |job| {
        let problem = problem_of(&job, &settings(SolverKind::SemiDiscrete, 0));
        problem.atlas.grid.length(problem.resolution)
    };
    assert_eq!(
        resolution(job_of(
            100.0,
            vec![(polygon(&[&[(0.0, 0.0), (6.0, 0.0), (4.0, 3.0)]]), 1)]
        )),
        2.0
    );
    let dial: Vec<_> = (0..2000)
        .map(|i| f64::from(i) * std::f64::consts::TAU / 2000.0)
        .map(|a| (12.0 * a.cos(), 12.0 * a.sin()))
        .collect();
    assert_eq!(resolution(job_of(100.0, vec![(polygon(&[&dial]), 1)])), 1.0);
}

#[test]
fn a_resolution_that_cannot_work_is_refused_by_name() {
    for (resolution, cause) in [
        (0.0, "positive"),
        (-1.0, "positive"),
        (f64::NAN, "positive"),
        (1e-9, "too fine"),
    ] {
        let settings = Settings {
            resolution: Some(resolution),
            ..settings(SolverKind::SemiDiscrete, 0)
        };
        let error = crate::solve::tests::outcome(
            &job_of(30.0, vec![(rectangle(5.0, 5.0), 1)]),
            &Default::default(),
            &settings,
        )
        .unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
