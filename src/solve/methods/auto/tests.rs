use super::boxes::Boxes;
use super::field::Field;
use crate::geometry::nfp::{Body, no_fit};
use crate::geometry::polygon::distance_to_segment;
use crate::geometry::{Point, Polygon, Vec2, offset, random};
use crate::model::SolverKind;
use crate::model::random::{frame, job_of, polygon, rectangle};
use crate::solve::tests::{jigsaw, settings, solved};
use fastrand::Rng;

#[test]
fn a_field_gives_the_way_out_of_its_no_fit_polygon() {
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let mut body = |size: i64| {
            Body::new(if seed % 2 == 0 {
                random::shape_of_cells(&random::cells(&mut rng, size), 1000)
            } else {
                offset::grown(
                    &Polygon {
                        rings: vec![random::star(&mut rng, 1e3 * size as f64)],
                    },
                    0,
                )
            })
        };
        let set = no_fit(&body(5), &body(2));
        let field = Field::new(&set, 16);
        let centres: Vec<_> = field.centre_depths().collect();
        for _ in 0..400 {
            // Round numbers land on edges, vertices and the ties between them.
            let unit = [1, 250][rng.usize(..2)];
            let at = Point::new(
                rng.i64(-7000..7000) / unit * unit,
                rng.i64(-7000..7000) / unit * unit,
            );
            // The cell may be found a little off.
            let cells = field.in_cells(at.pos().to_vec2())
                + Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5) / 200.0;
            let cell = [cells.x, cells.y]
                .iter()
                .all(|at| (0.0..16.0).contains(at))
                .then(|| cells.y as usize * 16 + cells.x as usize);
            let depth = cell
                .filter(|&cell| centres[cell].is_some())
                .map_or(0.0, |cell| field.way_out(cell, at.pos().to_vec2()).hypot());
            let distance = set
                .spans()
                .iter()
                .map(|span| distance_to_segment(at.pos(), span.low.pos(), span.high.pos()))
                .fold(f64::MAX, f64::min);
            if set.contains(at) {
                assert!(depth < 1e-6, "seed {seed}, {at:?}")
            } else {
                assert!(
                    (-1e-6..500.0).contains(&(depth - distance)),
                    "seed {seed}, {at:?}"
                )
            }
        }
    }
}

#[test]
fn the_vector_and_portable_box_tests_agree_with_a_plain_one() {
    let mut rng = Rng::with_seed(1);
    let mut extent = || {
        [
            rng.u8(..20),
            rng.u8(..20),
            10 + rng.u8(..20),
            10 + rng.u8(..20),
        ]
        .map(f32::from)
    };
    let (all, mut boxes, mut found): (Vec<_>, _, _) = (
        (0..150).map(|_| extent()).collect(),
        Boxes::default(),
        Vec::new(),
    );
    all.iter()
        .zip(0..)
        .for_each(|(extent, item)| boxes.push(item, *extent));
    for round in 0..200 {
        let query = extent();
        boxes.portable = round % 2 == 0;
        found.clear();
        boxes.overlapping(query, |item| found.push(item as u32));
        assert!(found.iter().copied().eq((0..150).filter(|&i| {
            (0..2).all(|axis| {
                all[i as usize][axis] < query[axis + 2] && query[axis] < all[i as usize][axis + 2]
            })
        })));
    }
}

#[test]
fn frames_get_filled() {
    let wedge = polygon(&[&[(0.0, 0.0), (11.0, 0.0), (4.0, 9.0)]]);
    let mut job = job_of(
        60.0,
        vec![
            (frame(30.0, 3.0), 4),
            (wedge, 16),
            (rectangle(9.0, 7.0), 10),
        ],
    );
    job.parts[1].rotations = crate::model::Rotations::ways(4);
    assert!(solved(&job, &settings(SolverKind::Auto, 300)).length(&job) < 60.001);
}

#[test]
fn the_search_beats_its_start_and_finds_a_jigsaw() {
    let job = crate::import::samples::SAMPLES[2].import().unwrap().job;
    assert!(
        solved(&job, &settings(SolverKind::Auto, 300)).length(&job)
            < 0.95 * solved(&job, &settings(SolverKind::Auto, 0)).length(&job)
    );
    let job = jigsaw(&mut Rng::with_seed(5), 12);
    assert!(solved(&job, &settings(SolverKind::Auto, 300)).length(&job) < 100.001);
}

#[test]
fn a_job_of_many_copies_is_complete_and_valid() {
    let mut job = crate::import::samples::SAMPLES[2].import().unwrap().job;
    job.parts
        .iter_mut()
        .for_each(|part| part.quantity = part.quantity * 12 + 1);
    assert_eq!(
        solved(&job, &settings(SolverKind::Auto, 200))
            .placements
            .len(),
        job.copies()
    );
}
