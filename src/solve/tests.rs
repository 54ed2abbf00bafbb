use crate::geometry::free_set::Blocked;
use crate::geometry::{Pos, Vec2, random::star};
use crate::model::random::{self, frame, job_of, rectangle};
use crate::model::{
    Checker, Defect, Drawing, Job, Layout, Placement, Result, Roll, Rotations, Settings, SheetSize,
    SolverKind, Stock,
};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;
use crate::solve::problem::{Item, Problem};
use crate::solve::run::driver::nest_with;
use crate::solve::run::prepare::prepare;
use crate::solve::{Outcome, Request, Run, Solver, Stats, nest, solver};
use fastrand::Rng;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) const SOLVERS: [SolverKind; 5] = [
    SolverKind::Auto,
    SolverKind::SemiDiscrete,
    SolverKind::Raster,
    SolverKind::Contact,
    SolverKind::Dots,
];

/// Every solver with each of so many seeds.
fn solvers_and_seeds(seeds: u64) -> impl Iterator<Item = (SolverKind, u64)> {
    SOLVERS
        .into_iter()
        .flat_map(move |solver| (0..seeds).map(move |seed| (solver, seed)))
}

pub(crate) fn settings(solver: SolverKind, iterations: u64) -> Settings {
    Settings {
        solver,
        iterations: Some(iterations),
        threads: Some(2),
        ..Settings::default()
    }
}

fn request(job: &Job, start: &Layout, settings: &Settings) -> Request {
    Request {
        start: start.clone(),
        ..Request::new(Arc::new(job.clone()), settings.clone())
    }
}

pub(crate) fn problem_of(job: &Job, settings: &Settings) -> Problem {
    let request = request(job, &Layout::default(), settings);
    prepare(
        solver(settings.solver),
        &request,
        &Checker::new(request.job.clone()),
        &AtomicBool::new(false),
    )
    .unwrap()
    .problem
}

pub(crate) fn outcome(job: &Job, start: &Layout, settings: &Settings) -> Result<Outcome> {
    nest(&request(job, start, settings), &AtomicBool::new(false), &())
}

/// Also fails if the solver offered any layout that the check turned down.
pub(crate) fn solved_from(job: &Job, start: &Layout, settings: &Settings) -> Layout {
    let outcome = outcome(job, start, settings).unwrap();
    assert!(
        outcome.stats.rejected.is_none(),
        "{:?} offered an invalid layout",
        settings.solver
    );
    Checker::new(Arc::new(job.clone()))
        .approve(&outcome.layout)
        .unwrap();
    outcome.layout
}

pub(crate) fn solved(job: &Job, settings: &Settings) -> Layout {
    solved_from(job, &Layout::default(), settings)
}

/// A square cut again and again along a straight or a bent line, with each piece moved away.
pub(crate) fn jigsaw(rng: &mut Rng, pieces: usize) -> Job {
    let mut rings = vec![
        [(0.0, 0.0), (100.0, 0.0), (100.0, 100.0), (0.0, 100.0)]
            .map(Pos::from)
            .to_vec(),
    ];
    let area = |ring: &[Pos]| crate::geometry::polygon::signed_area(ring);
    while rings.len() < pieces {
        rings.sort_by(|a, b| area(a).total_cmp(&area(b)));
        let ring = rings[rings.len() - 1].clone();
        let mut cut_sides = [rng.usize(..ring.len()), rng.usize(..ring.len())];
        cut_sides.sort_unstable();
        let [i, j] = cut_sides;
        let [a, b] = [i, j]
            .map(|side| ring[side].lerp(ring[(side + 1) % ring.len()], 0.25 + 0.5 * rng.f64()));
        let bend = rng
            .bool()
            .then(|| a.midpoint(b) + (b - a).turn_90() * (0.3 * rng.f64() - 0.15));
        let first: Vec<Pos> = [a]
            .into_iter()
            .chain(ring[i + 1..=j].iter().copied())
            .chain([b])
            .chain(bend)
            .collect();
        let second: Vec<Pos> = [b]
            .into_iter()
            .chain(ring[j + 1..].iter().chain(&ring[..=i]).copied())
            .chain([a])
            .chain(bend)
            .collect();
        if [&first, &second].iter().all(|half| {
            area(half) > 0.25 * area(&ring) && Drawing::of_rings(&[half.to_vec()]).is_ok()
        }) {
            rings.pop();
            rings.extend([first, second]);
        }
    }
    rng.shuffle(&mut rings);
    let moved = |ring: &Vec<Pos>| {
        (
            Drawing::of_rings(&[ring.iter().map(|p| *p - ring[0].to_vec2()).collect()]).unwrap(),
            1,
        )
    };
    job_of(100.0, rings.iter().map(moved).collect())
}

#[test]
fn every_solver_places_every_part_by_the_rules() {
    for (solver, seed) in solvers_and_seeds(8) {
        let job = random::job(&mut Rng::with_seed(seed));
        assert_eq!(
            solved(&job, &settings(solver, 6)).placements.len(),
            job.copies(),
            "{solver:?}, seed {seed}"
        );
    }
}

#[test]
fn the_same_seed_threads_and_steps_give_the_same_layout() {
    let job = random::job(&mut Rng::with_seed(3));
    for solver in SOLVERS {
        assert_eq!(
            solved(&job, &settings(solver, 40)),
            solved(&job, &settings(solver, 40)),
            "{solver:?}"
        );
    }
}

#[test]
fn every_solver_keeps_pins_and_moves_groups_as_one() {
    for (solver, seed) in solvers_and_seeds(4) {
        let job = random::job(&mut Rng::with_seed(20 + seed));
        let mut start = solved(&job, &settings(SolverKind::SemiDiscrete, 0));
        start.placements.truncate(3);
        start.placements[0].pinned = true;
        for p in &mut start.placements[1..] {
            p.group = Some(7);
        }
        let layout = solved_from(&job, &start, &settings(solver, 6));
        assert!(
            layout.placements.contains(&start.placements[0])
                && layout.placements.len() == job.copies()
        );
        let span = |layout: &Layout| {
            let members: Vec<Pos> = layout
                .placements
                .iter()
                .filter(|p| p.group.is_some())
                .map(Placement::pos)
                .collect();
            members[0].distance(members[members.len() - 1])
        };
        assert!((span(&layout) - span(&start)).abs() < 1e-9);
    }
}

#[test]
fn every_solver_is_valid_on_a_remnant_with_a_defect_and_on_sheets() {
    let sheets = Stock::sheets([
        SheetSize {
            length: 70.0,
            width: 60.0,
            count: Some(1),
        },
        SheetSize {
            length: 52.0,
            width: 49.0,
            count: None,
        },
    ]);
    for (solver, seed) in solvers_and_seeds(4) {
        let mut job = Job {
            stock: random::hide(),
            spacing: 1.5,
            margin: [0.2, 2.0][seed as usize % 2],
            ..random::job(&mut Rng::with_seed(40 + seed))
        };
        job.stock.items[0].defects.push(Defect {
            ordinal: Some(0),
            drawing: random::polygon(&[&[(30.0, 10.0), (33.0, 11.0), (31.0, 14.0)]]).into(),
        });
        for part in &mut job.parts {
            part.quantity = part.quantity.min(2);
        }
        assert_eq!(
            solved(&job, &settings(solver, 4)).placements.len(),
            job.copies(),
            "{solver:?}, seed {seed}"
        );
        job.set_stock(sheets.clone());
        for part in &mut job.parts {
            part.quantity += 6;
        }
        let layout = solved(&job, &settings(solver, 4));
        assert_eq!(
            layout.placements.len(),
            job.copies(),
            "{solver:?}, seed {seed}"
        );
        assert!(layout.sheet_count() > 1, "{solver:?}, seed {seed}");
    }
}

#[test]
fn when_stock_runs_out_priority_goes_first_and_the_rest_is_listed() {
    let mut job = job_of(
        10.0,
        vec![
            (rectangle(10.0, 10.0), 2),
            (rectangle(6.0, 6.0), 1),
            (rectangle(11.0, 11.0), 1),
        ],
    );
    job.stock = Stock::from(Roll {
        width: 10.0,
        max_length: Some(20.0),
    });
    job.parts[1].priority = 1;
    for solver in SOLVERS {
        let outcome = outcome(&job, &Layout::default(), &settings(solver, 4)).unwrap();
        assert_eq!(outcome.layout.remaining(&job), [1, 0, 1], "{solver:?}");
        assert!(
            outcome.unplaced[0].to_string().contains("ran out")
                && outcome.unplaced[1]
                    .to_string()
                    .contains("larger than the stock")
        );
    }
}

#[test]
fn the_smallest_sheet_that_will_do_comes_last() {
    let mut job = job_of(10.0, vec![(rectangle(10.0, 10.0), 5)]);
    job.stock = Stock::sheets([
        SheetSize {
            length: 20.0,
            width: 20.0,
            count: None,
        },
        SheetSize {
            length: 12.0,
            width: 12.0,
            count: None,
        },
    ]);
    assert_eq!(
        solved(&job, &settings(SolverKind::Auto, 4)).sheet_items,
        [0, 1]
    );
}

#[test]
fn jigsaws_are_put_together_again() {
    for seed in 0..12 {
        let job = jigsaw(&mut Rng::with_seed(seed), 10 + seed as usize % 3);
        assert!(
            (solved(&job, &settings(SolverKind::Contact, 100)).length(&job) - 100.0).abs() < 1e-4,
            "seed {seed}"
        );
    }
}

#[test]
fn the_contact_pass_takes_an_exact_fit_in_a_hole_before_a_corner() {
    let job = job_of(
        60.0,
        vec![(frame(30.0, 10.0), 1), (rectangle(10.0, 10.0), 1)],
    );
    assert_eq!(
        solved(&job, &settings(SolverKind::Contact, 0)).placements[1].pos(),
        Pos::new(10.0, 10.0)
    );
}

#[test]
fn regions_agree_with_the_check_inside_on_and_outside() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let mut job = job_of(
            80.0,
            (0..3)
                .map(|_| (Drawing::of_rings(&[star(&mut rng, 18.0)]).unwrap(), 3))
                .chain([(frame(45.0, 4.0), 1)])
                .collect(),
        );
        for part in &mut job.parts {
            part.rotations = Rotations::Free;
        }
        job.stock = if seed % 2 == 0 {
            random::hide()
        } else {
            Stock::from(Roll {
                width: 80.0,
                max_length: Some(250.0),
            })
        };
        let mut layout = solved(&job, &settings(SolverKind::SemiDiscrete, 0));
        let mut part = layout.placements.pop().unwrap().at(Pos::ZERO);
        part.rotation = if seed % 4 < 2 {
            90.0 * f64::from(rng.u8(..4))
        } else {
            360.0 * rng.f64()
        };
        let atlas = Atlas::new(Arc::new(job.clone()));
        let checker = Checker::new(Arc::new(job));
        let region = Room::new(&atlas, &layout, 0, 250.0, |_| false).moves(&[part], None);
        let valid = |at: Pos| {
            let layout = Layout::of(
                layout
                    .placements
                    .iter()
                    .copied()
                    .chain([part.at(at)])
                    .collect(),
            );
            checker
                .faults_of(&layout, |i| i + 1 == layout.placements.len())
                .is_empty()
        };
        for _ in 0..150 {
            let at = atlas
                .grid
                .point(Pos::new(270.0 * rng.f64(), 130.0 * rng.f64() - 15.0));
            assert_eq!(
                region.contains(at),
                valid(atlas.grid.pos(at)),
                "seed {seed}"
            );
        }
        for span in region.spans() {
            let middle = span.low.pos().midpoint(span.high.pos());
            assert!(
                [span.low.pos(), middle]
                    .iter()
                    .all(|p| valid(atlas.grid.to_units() * *p)),
                "seed {seed}"
            );
            let left: Vec2 = span.line.direction.pos().to_vec2().normalize().turn_90() * 1000.0;
            let blocked = if span.blocked == Blocked::Left {
                middle + left
            } else {
                middle - left
            };
            assert!(
                span.low.pos().distance(span.high.pos()) < 1e4
                    || !valid(atlas.grid.to_units() * blocked),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_solver_that_panics_or_overlaps_gives_an_error_and_no_layout() {
    enum Faulty {
        Panics,
        Overlaps,
    }
    impl Solver for Faulty {
        fn solve(&self, _: &Problem, run: &Run) -> Result<Stats> {
            assert!(matches!(self, Self::Overlaps), "on purpose");
            run.offer(
                &[Item {
                    kind: 0,
                    pose: 0,
                    at: Default::default(),
                }; 2],
            );
            Ok(Stats::default())
        }
    }
    let request = request(
        &job_of(10.0, vec![(rectangle(5.0, 5.0), 2)]),
        &Layout::default(),
        &Settings::default(),
    );
    let error = |solver| {
        nest_with(&solver, &request, &AtomicBool::new(false), &())
            .unwrap_err()
            .to_string()
    };
    assert!(
        error(Faulty::Panics).contains("on purpose") && error(Faulty::Overlaps).contains("overlap")
    );
}

#[test]
fn every_solver_places_parts_as_long_as_the_sheet() {
    let parts = vec![
        (rectangle(997.0, 390.0), 3),
        (rectangle(996.9, 211.0), 2),
        (rectangle(313.0, 170.0), 4),
    ];
    let mut job = job_of(1000.0, parts);
    job.stock = Stock::sheets([SheetSize {
        length: 997.0,
        width: 1000.0,
        count: None,
    }]);
    for part in &mut job.parts {
        part.rotations = Rotations::ways(1);
    }
    for solver in SOLVERS {
        assert_eq!(
            solved(&job, &settings(solver, 0)).placements.len(),
            9,
            "{solver:?}"
        );
    }
}
