use super::labels::{Side, intervals};
use super::strip::{Packer, Strip};
use super::*;
use crate::geometry::{Point, Shape};
use crate::model::random::{self, frame, job_of, polygon, rectangle};
use crate::model::{Order, Settings, SolverKind};
use crate::solve::tests::{problem_of, settings, solved};
use fastrand::Rng;

/// Bottom-left-fill with the checks in order from left to right, and every search from the strip's start.
pub(crate) fn plain_pass(packer: &Packer, sequence: &[usize]) -> Vec<Item> {
    let (problem, mut strip, mut spots) = (packer.problem, Strip::default(), Vec::new());
    let in_order = |kind: usize, pose: usize| {
        let mut profile = packer.profile(kind, pose).clone();
        profile.sort_by_key(|band| band.0);
        profile
    };
    let profiles: Vec<Vec<_>> = problem
        .kinds
        .iter()
        .enumerate()
        .map(|(k, kind)| (0..kind.poses.len()).map(|p| in_order(k, p)).collect())
        .collect();
    for &kind in sequence {
        let options = problem.kinds[kind]
            .poses
            .iter()
            .enumerate()
            .map(|(index, pose)| {
                let fit = |line| {
                    Some((
                        line,
                        strip.lowest(
                            &profiles[kind][index],
                            line,
                            0,
                            problem.board.width - pose.size.y,
                        )?,
                    ))
                };
                let (line, y) = (0..).find_map(fit).unwrap();
                (
                    line as i64 * packer.pitch + pose.size.x,
                    y + pose.size.y,
                    index,
                    line,
                    y,
                )
            });
        let (_, _, pose, line, y) = options.min().unwrap();
        strip.add(&profiles[kind][pose], line, y);
        spots.push(Item {
            kind,
            pose,
            at: Point::new(line as i64 * packer.pitch, y),
        });
    }
    spots
}

#[test]
fn staggering_and_resuming_do_not_change_the_layout() {
    for seed in 0..40 {
        let problem = problem_of(
            &random::job(&mut Rng::with_seed(seed)),
            &settings(SolverKind::SemiDiscrete, 0),
        );
        let (packer, sequence) = (
            Packer::new(&problem, problem.resolution, &|| false),
            problem.sequence(Order::BoxArea),
        );
        assert_eq!(
            packer.complete(&[], &sequence),
            plain_pass(&packer, &sequence),
            "seed {seed}"
        );
    }
}

#[test]
fn concave_parts_never_overlap_at_any_resolution_or_angle() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let job = random::job(&mut rng);
        let resolution = Some(0.2 * 400_f64.powf(rng.f64()));
        let layout = solved(
            &job,
            &Settings {
                resolution,
                ..settings(SolverKind::SemiDiscrete, 2)
            },
        );
        assert_eq!(layout.placements.len(), job.copies(), "seed {seed}");
    }
}

#[test]
fn wedges_on_one_base_do_not_cross_between_lines() {
    let (rising, falling) = (
        polygon(&[&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)]]),
        polygon(&[&[(0.0, 0.0), (4.0, 0.0), (0.0, 4.0)]]),
    );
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
    let pitch = |job| {
        let problem = problem_of(&job, &settings(SolverKind::SemiDiscrete, 0));
        problem.atlas.grid.length(problem.resolution)
    };
    assert_eq!(
        pitch(job_of(
            100.0,
            vec![(polygon(&[&[(0.0, 0.0), (6.0, 0.0), (4.0, 3.0)]]), 1)]
        )),
        2.0
    );
    let dial: Vec<_> = (0..2000)
        .map(|i| f64::from(i) * std::f64::consts::TAU / 2000.0)
        .map(|a| (12.0 * a.cos(), 12.0 * a.sin()))
        .collect();
    assert_eq!(pitch(job_of(100.0, vec![(polygon(&[&dial]), 1)])), 1.0);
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
