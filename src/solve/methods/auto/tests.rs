use super::boxes::{Boxes, Extent};
use super::disturb::disturb;
use super::field::Field;
use super::symmetry::Symmetry;
use crate::geometry::free_set::FreeSet;
use crate::geometry::nfp::{Body, no_fit};
use crate::geometry::polygon::distance_to_segment;
use crate::geometry::{Point, Polygon, Vec2, offset, random};
use crate::import::samples::SAMPLES;
use crate::model::random::{frame, job_of, polygon, rectangle};
use crate::model::{Job, Layout, Rotations, SolverKind};
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::problem::Item;
use crate::solve::tests::{jigsaw, outcome, problem_of, settings, solved};
use fastrand::Rng;
use proptest::prelude::{Strategy, any, prop_assert, prop_assert_eq, proptest};
use std::collections::BTreeSet;

const SIDE: usize = 16;

fn random_body(rng: &mut Rng, size: i64, of_cells: bool) -> Body {
    if of_cells {
        return Body::new(random::shape_of_cells(&random::cells(rng, size), 1000));
    }
    let rings = vec![random::star(rng, 1e3 * size as f64)];
    Body::new(offset::grown(&Polygon { rings }, 0))
}

/// Half are round numbers, which land on edges, vertices and the ties between them.
fn random_offset(rng: &mut Rng) -> Point {
    let unit = [1, 250][rng.usize(..2)];
    let x = rng.i64(-7000..7000) / unit * unit;
    let y = rng.i64(-7000..7000) / unit * unit;
    Point::new(x, y)
}

/// The cell is found a little off, as it may be in the search.
fn depth_in(field: &Field, at: Vec2, rng: &mut Rng) -> f64 {
    let error = Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5) / 200.0;
    let place = field.in_cells(at) + error;
    let lines = 0.0..SIDE as f64;
    if !lines.contains(&place.x) || !lines.contains(&place.y) {
        return 0.0;
    }
    let cell = place.y as usize * SIDE + place.x as usize;
    match field.centre_depths().nth(cell).unwrap() {
        Some(_) => field.way_out(cell, at).hypot(),
        None => 0.0,
    }
}

fn distance_to_edge(set: &FreeSet, at: Point) -> f64 {
    set.spans()
        .iter()
        .map(|span| distance_to_segment(at.pos(), span.low.pos(), span.high.pos()))
        .fold(f64::MAX, f64::min)
}

fn extents() -> impl Strategy<Value = Extent> {
    (0..20_u8, 0..20_u8, 10..30_u8, 10..30_u8).prop_map(|(left, bottom, right, top)| Extent {
        left: left.into(),
        bottom: bottom.into(),
        right: right.into(),
        top: top.into(),
    })
}

fn overlap(a: Extent, b: Extent) -> bool {
    a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top
}

proptest! {
    #![proptest_config(random::cases(120))]

    #[test]
    fn a_field_gives_the_way_out_of_its_no_fit_polygon(seed in any::<u64>(), of_cells in any::<bool>()) {
        let mut rng = Rng::with_seed(seed);
        let set = no_fit(&random_body(&mut rng, 5, of_cells), &random_body(&mut rng, 2, of_cells));
        let field = Field::new(&set, SIDE);
        for _ in 0..400 {
            let at = random_offset(&mut rng);
            let depth = depth_in(&field, at.pos().to_vec2(), &mut rng);
            if set.contains(at) {
                prop_assert!(depth < 1e-6, "{at:?}");
            } else {
                let excess = depth - distance_to_edge(&set, at);
                prop_assert!((-1e-6..500.0).contains(&excess), "{at:?}");
            }
        }
    }

    #[test]
    fn the_vector_and_portable_box_tests_agree_with_a_plain_one(
        all in proptest::collection::vec(extents(), 0..=150),
        query in extents(),
    ) {
        let mut boxes = Boxes::default();
        for (item, &extent) in all.iter().enumerate() {
            boxes.push(item, extent);
        }
        let expected: Vec<usize> = (0..all.len()).filter(|&item| overlap(all[item], query)).collect();
        for portable in [false, true] {
            boxes.portable = portable;
            let mut found = Vec::new();
            boxes.overlapping(query, |item| found.push(item));
            prop_assert_eq!(&found, &expected);
        }
    }
}

fn length_after(job: &Job, steps: u64) -> f64 {
    solved(job, &settings(SolverKind::Auto, steps)).length(job)
}

#[test]
fn frames_get_filled() {
    let wedge = polygon(&[&[(0.0, 0.0), (11.0, 0.0), (4.0, 9.0)]]);
    let parts = vec![
        (frame(30.0, 3.0), 4),
        (wedge, 16),
        (rectangle(9.0, 7.0), 10),
    ];
    let mut job = job_of(60.0, parts);
    job.parts[1].rotations = Rotations::ways(4);
    assert!(length_after(&job, 300) < 60.001);
}

#[test]
fn the_search_beats_its_start() {
    let job = SAMPLES[2].import().unwrap().job;
    assert!(length_after(&job, 300) < 0.95 * length_after(&job, 0));
}

#[test]
fn the_search_finds_a_jigsaw() {
    let job = jigsaw(&mut Rng::with_seed(5), 12);
    assert!(length_after(&job, 300) < 100.001);
}

#[test]
fn a_job_of_many_copies_is_complete_and_valid() {
    let mut job = SAMPLES[2].import().unwrap().job;
    for part in &mut job.parts {
        part.quantity = part.quantity * 12 + 1;
    }
    let layout = solved(&job, &settings(SolverKind::Auto, 200));
    assert_eq!(layout.placements.len(), job.copies());
}

/// Wedges and hooks, each of which may turn half round.
fn job_of_pairs(quantities: [usize; 2]) -> Job {
    let wedge = polygon(&[&[(0.0, 0.0), (11.0, 0.0), (4.0, 9.0)]]);
    let hook = polygon(&[&[
        (0.0, 0.0),
        (14.0, 0.0),
        (14.0, 4.0),
        (5.0, 4.0),
        (5.0, 12.0),
        (0.0, 12.0),
    ]]);
    let mut job = job_of(31.0, vec![(wedge, quantities[0]), (hook, quantities[1])]);
    for part in &mut job.parts {
        part.rotations = Rotations::ways(2);
    }
    job
}

#[test]
fn pairs_are_nested_whole_with_and_without_odd_copies() {
    for quantities in [[8, 8], [9, 7]] {
        let job = job_of_pairs(quantities);
        let layout = solved(&job, &settings(SolverKind::Auto, 1500));
        assert_eq!(layout.placements.len(), job.copies());
        assert!(layout.length(&job) < length_after(&job, 0));
    }
}

#[test]
fn a_symmetric_trial_looks_the_same_turned_half_round() {
    let problem = problem_of(&job_of_pairs([4, 4]), &settings(SolverKind::Auto, 1));
    let symmetry = Symmetry::of(&problem).unwrap();
    let half = quick_pass(&problem, &[], &|| false);
    let length = 2 * problem.length(&half);
    let pairs = half
        .iter()
        .flat_map(|&item| [item, symmetry.image(item, length)]);
    let items: Vec<Item> = pairs.collect();
    let corners = |item: &Item| -> BTreeSet<Point> {
        let shape = problem.pose(item).shape();
        shape.vertices().map(|corner| corner + item.at).collect()
    };
    for seed in 0..50 {
        let mut rng = Rng::with_seed(seed);
        let mut trial = symmetry.shortened(&items, 0.05, &mut rng).unwrap();
        assert!(trial.length < length);
        let before = trial.items.clone();
        disturb(&problem, &mut trial, &[], &mut rng);
        symmetry.restore(&mut trial, &before);
        let far_corner = Point::new(trial.length, problem.board.width);
        for twins in trial.items.chunks(2) {
            let turned = corners(&twins[0]).into_iter().map(|it| far_corner - it);
            assert_eq!(corners(&twins[1]), turned.collect());
            assert!(twins.iter().all(|item| item.at.x >= 0 && item.at.y >= 0));
        }
    }
}

#[test]
fn a_part_that_may_not_turn_half_round_rules_symmetry_out() {
    let mut job = job_of_pairs([8, 8]);
    job.parts[1].rotations = Rotations::ways(1);
    let problem = problem_of(&job, &settings(SolverKind::Auto, 1));
    assert!(Symmetry::of(&problem).is_none());
}

#[test]
fn pairs_that_leave_no_waste_end_the_search_at_once() {
    let mut job = job_of(20.0, vec![(rectangle(10.0, 5.0), 16)]);
    job.parts[0].rotations = Rotations::ways(2);
    let settings = settings(SolverKind::Auto, 1000);
    let outcome = outcome(&job, &Layout::default(), &settings).unwrap();
    assert!(outcome.layout.length(&job) < 40.001);
    assert!(outcome.stats.moves.unwrap_or(0) < 1000);
}
