use crate::geometry::polygon::orientation;
use crate::geometry::{Affine, Pos, random::star};
use crate::import::samples::SHIRT;
use crate::model::drawing::FoldLine;
use crate::model::garment::Piece;
use crate::model::random::{job_of, rectangle};
use crate::model::tailoring::FoldEdge;
use crate::model::{
    Checker, Cloth, Direction, Drawing, Fabric, Facing, Fault, Job, Layout, Mirror, Placement,
    Rotations, Shrinkage, SolverKind, Stock, Wardrobe,
};
use crate::solve::tests::{SOLVERS, settings, solved, solved_from};
use fastrand::Rng;
use std::collections::HashMap;
use std::sync::Arc;

/// With a neck at one end, and a hem that flares at the fold.
fn symmetric_piece(rng: &mut Rng) -> Drawing {
    let length = 20.0 + 30.0 * rng.f64();
    let mut half = vec![Pos::new(length + 2.0, 0.0)];
    for share in [1.0, 0.6, 0.3, 0.0] {
        half.push(Pos::new(length * share, 4.0 + 14.0 * rng.f64()));
    }
    half.push(Pos::new(3.0, 0.0));
    let other = half[1..5].iter().rev().map(|&point| Affine::FLIP_Y * point);
    let ring: Vec<Pos> = half.iter().copied().chain(other).collect();
    let fold = FoldLine {
        from: half[5],
        to: half[0],
    };
    Drawing::of_rings(&[ring]).unwrap().with_fold(Some(fold))
}

fn random_marker(rng: &mut Rng, fabric: Fabric) -> Job {
    let mut job = job_of(45.0 + 30.0 * rng.f64(), Vec::new());
    for size in ["S", "M"] {
        let garments = rng.usize(1..=3);
        let pieces = [
            (symmetric_piece(rng), rng.usize(1..=2), Mirror::Never),
            (
                Drawing::of_rings(&[star(rng, 12.0)]).unwrap(),
                2,
                Mirror::Pairs,
            ),
            (
                Drawing::of_rings(&[star(rng, 7.0)]).unwrap(),
                1,
                [Mirror::Never, Mirror::Allowed][rng.usize(..2)],
            ),
        ];
        for (drawing, per_garment, mirror) in pieces {
            let mut part =
                crate::model::Part::new(size, drawing, garments * per_garment, Rotations::ways(2));
            part.mirror = mirror;
            part.buffer = [0.0, 0.0, 1.5][rng.usize(..3)];
            part.piece = Some(Piece {
                size: Some(size.into()),
                per_garment: Some(per_garment),
                ..Piece::default()
            });
            job.parts.push(part);
        }
    }
    job.set_gaps([0.0, 1.0][rng.usize(..2)], [0.0, 2.0][rng.usize(..2)]);
    job.cloth.fabric = fabric;
    job.cloth.direction = [Direction::Any, Direction::Garment, Direction::One][rng.usize(..3)];
    if rng.u8(..4) == 0 {
        job.stock.as_roll_mut().unwrap().max_length = Some(2000.0);
    }
    job
}

/// The cloth laid open, three widths wide: the marker in the middle, and its lower ply on the side of its fold.
fn unfolded(job: &Job, layout: &Layout) -> (Job, Layout) {
    let width = job.stock.width();
    let mut open = Job {
        stock: Stock::roll(3.0 * width),
        cloth: Cloth::default(),
        spacing: 0.0,
        margin: 0.0,
        ..job.clone()
    };
    for part in &mut open.parts {
        part.quantity = 1000;
        part.mirror = Mirror::Allowed;
        part.buffer = 0.0;
    }
    let mut pieces = Vec::new();
    for copy in &layout.placements {
        let whole = Placement {
            on_fold: false,
            ..*copy
        };
        pieces.push(whole);
        if !copy.on_fold {
            pieces.push(whole.turned(0.0, true, Pos::ZERO));
        } else if copy.y > width / 2.0 {
            // A tube is slit along its far fold, so a piece there shows at both edges.
            pieces.push(Placement {
                garment: Some(u32::MAX),
                ..whole.turned(0.0, true, Pos::ZERO)
            });
        }
    }
    let shifted = pieces.iter().map(|it| Placement {
        y: it.y + 1.5 * width,
        ..*it
    });
    (open, Layout::of(shifted.collect()))
}

#[test]
fn a_doubled_marker_unfolds_to_the_order_and_its_stated_surplus() {
    let mut halves = 0;
    for seed in 0..45 {
        let rng = &mut Rng::with_seed(seed);
        let fabric = [Fabric::FaceToFace, Fabric::Folded, Fabric::Tubular][seed as usize % 3];
        let job = random_marker(rng, fabric);
        let layout = solved(&job, &settings(SOLVERS[seed as usize % 5], 12));
        halves += layout.placements.iter().filter(|it| it.on_fold).count();

        let (open, mut pieces) = unfolded(&job, &layout);
        assert_eq!(
            Checker::new(Arc::new(open.clone())).faults(&pieces),
            [],
            "seed {seed}"
        );
        pieces.placements.retain(|it| it.garment != Some(u32::MAX));
        let counts = pieces.hand_counts(&open);
        for ((part, cut), surplus) in job.parts.iter().zip(counts).zip(layout.surplus(&job)) {
            assert_eq!(cut.total(), part.quantity + surplus, "seed {seed}");
            match part.mirror {
                Mirror::Pairs => assert_eq!([cut.drawn, cut.mirrored], [part.quantity / 2; 2]),
                Mirror::Never if part.drawing.curves.fold.is_none() => {
                    assert_eq!(cut.drawn, part.quantity)
                }
                _ => assert!(surplus <= 1),
            }
        }
    }
    assert!(halves > 20);
}

#[test]
fn every_solver_turns_each_garment_one_way() {
    for seed in 0..15 {
        let mut job = random_marker(&mut Rng::with_seed(seed), Fabric::Open);
        job.cloth.direction = Direction::Garment;
        let settings = settings(SOLVERS[seed as usize % 5], 12);
        let mut pins = solved(&job, &settings);
        pins.placements.truncate(3);
        pins.placements.iter_mut().for_each(|it| it.pinned = true);
        let layout = solved_from(&job, &pins, &settings);
        assert_eq!(layout.placements.len(), job.copies());
        let mut facings = HashMap::new();
        for copy in &layout.placements {
            let facing = *facings
                .entry(copy.garment.unwrap())
                .or_insert(copy.rotation);
            assert_eq!(copy.rotation, facing);
        }
        assert_eq!(facings.len(), Wardrobe::of(&job).garments());
    }
}

fn two_squares(direction: Direction, rotations: [f64; 2]) -> Vec<Fault> {
    let mut job = job_of(
        100.0,
        vec![(rectangle(10.0, 10.0), 1), (rectangle(10.0, 10.0), 1)],
    );
    job.set_shared_rotations(Some(&Rotations::Free));
    job.set_cloth(Cloth {
        direction,
        ..Cloth::default()
    });
    let copy = |part: usize| Placement {
        part,
        rotation: rotations[part],
        x: 20.0 + 40.0 * part as f64,
        y: 50.0,
        ..Placement::default()
    };
    Checker::new(Arc::new(job)).faults(&Layout::of(vec![copy(0), copy(1)]))
}

#[test]
fn the_check_knows_the_direction() {
    assert_eq!(two_squares(Direction::Any, [0.0, 90.0]), []);
    assert_eq!(two_squares(Direction::Garment, [180.0, 180.0]), []);
    assert!(matches!(
        two_squares(Direction::Garment, [0.0, 180.0])[..],
        [Fault::Direction(_)]
    ));
    assert_eq!(
        two_squares(Direction::Garment, [0.0, 90.0]),
        [Fault::Angle(1)]
    );
    assert_eq!(two_squares(Direction::One, [0.0, 180.0]), [Fault::Angle(1)]);
}

#[test]
fn the_shirt_nests_folded_with_its_single_symmetric_pieces_on_the_fold() {
    let mut job = SHIRT.import().unwrap().job;
    job.set_roll(750.0);
    job.cloth.fabric = Fabric::Folded;
    let layout = solved(&job, &settings(SolverKind::Auto, 20));
    assert_eq!(layout.placed(&job), job.copies());
    for copy in &layout.placements {
        let is_back = job.parts[copy.part].name.starts_with("Back");
        assert!(copy.on_fold || !is_back);
    }

    let mut lifted = layout.clone();
    let half = lifted.placements.iter().position(|it| it.on_fold).unwrap();
    lifted.placements[half].y += 0.01;
    assert!(
        Checker::new(Arc::new(job))
            .faults(&lifted)
            .contains(&Fault::OffFold(half))
    );
}

#[test]
fn halves_are_chosen_where_they_save_cloth() {
    // Two halves share the width with the panels. A whole would need a length of its own.
    let mut job = job_of(
        50.0,
        vec![(rectangle(40.0, 40.0), 2), (rectangle(40.0, 29.0), 4)],
    );
    job.parts[0]
        .tailor_as_piece(|it| it.fold_edge = Some(FoldEdge::Middle))
        .unwrap();
    job.cloth.fabric = Fabric::Folded;
    let layout = solved(&job, &settings(SolverKind::Auto, 20));
    assert_eq!(layout.placements.iter().filter(|it| it.on_fold).count(), 2);
    assert!(layout.length(&job) < 81.0);
}

#[test]
fn shrinkage_enlarges_the_area_and_moves_the_marks_and_can_be_taken_back() {
    let plain = SHIRT.import().unwrap().job;
    let mut job = plain.clone();
    job.cloth.shrinkage = Shrinkage {
        along: 4.0,
        across: 2.0,
    };
    job.allow_for_shrinkage().unwrap();
    for (before, after) in plain.parts.iter().zip(&job.parts) {
        assert!((after.drawing.area / before.drawing.area * 0.96 * 0.98 - 1.0).abs() < 1e-6);
        for (old, new) in before
            .drawing
            .curves
            .marks
            .iter()
            .zip(&after.drawing.curves.marks)
        {
            let old = old.path.start;
            assert!(
                new.path
                    .start
                    .distance(Pos::new(old.x / 0.96, old.y / 0.98))
                    < 1e-9
            );
        }
    }
    job.cloth.shrinkage = Shrinkage::default();
    job.allow_for_shrinkage().unwrap();
    assert_eq!(job, plain);
}

#[test]
fn a_plain_half_is_unfolded_on_its_edge_and_turned_to_that_grain() {
    let ring = [
        (0.0, 0.0),
        (20.0, 5.0),
        (15.0, 60.0),
        (0.0, 50.0),
        (0.0, 20.0),
    ]
    .map(Pos::from);
    let mut job = job_of(100.0, vec![(Drawing::of_rings(&[ring.into()]).unwrap(), 1)]);
    let part = &mut job.parts[0];
    let half = part.drawing.clone();
    part.tailor_as_piece(|it| it.fold_edge = Some(FoldEdge::Left))
        .unwrap();
    assert!((part.drawing.area - 2.0 * half.area).abs() < 1e-9);
    let turned = half.outline.transformed(orientation(-90.0, false)).bounds();
    assert!((part.drawing.bounds.width() - turned.width()).abs() < 1e-9);
    assert!((part.drawing.halves().unwrap().left.area - half.area).abs() < 1e-6);
    assert_eq!(Facing::of(part.napped_angles(None)[0]), Facing::Forward);

    let before = part.clone();
    assert!(
        part.tailor(|it| it.fold_edge = Some(FoldEdge::Middle))
            .is_err()
    );
    assert_eq!(*part, before);
}
