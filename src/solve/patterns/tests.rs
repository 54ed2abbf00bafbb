use super::design::{Aim, Design, Designer, Partner, Relation, RowVector};
use super::lattice::{Lattice, Member, times};
use crate::geometry::exact::cross;
use crate::geometry::random::{cases, star};
use crate::geometry::{Point, Vec2};
use crate::model::random::{job_of, polygon};
use crate::model::{Checker, Drawing, Rotations, SolverKind};
use crate::solve::problem::{Item, Turn};
use crate::solve::tests::{problem_of, settings, solved};
use fastrand::Rng;
use proptest::prelude::{prop_assert_eq, prop_assume, proptest};

fn random_aim(rng: &mut Rng) -> Aim {
    Aim {
        towards: Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5),
        at_corner: rng.bool(),
    }
}

fn random_design(rng: &mut Rng) -> Design {
    let partner = Partner {
        relation: Relation::HalfTurn,
        aim: random_aim(rng),
        joins_row: rng.bool(),
    };
    let straight = RowVector::Straight {
        axis: Point::new(1, 0).turned(rng.u8(..2)),
        stretch: 1.0,
    };
    Design {
        turn: Turn::new(f64::from(rng.u16(..360)), false),
        partner: rng.bool().then_some(partner),
        row: if rng.bool() {
            straight
        } else {
            RowVector::Aimed(random_aim(rng))
        },
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn rows_hold_just_the_copies_that_lie_in_the_room(
        along in (-9..10_i64, -9..10_i64),
        across in (-9..10_i64, -9..10_i64),
        room in (0..30_i64, 0..30_i64),
    ) {
        let along = Point::new(along.0, along.1);
        let across = Point::new(across.0, across.1);
        prop_assume!(cross(along, across) > 8);
        let member = Member { turn: Turn::new(0.0, false), size: Point::new(2, 3), at: Point::ZERO };
        let lattice = Lattice { members: vec![member], along, across };
        let room = Point::new(room.0, room.1);
        let mut found: Vec<Point> = lattice.best_in(room).iter().map(|copy| copy.at).collect();
        prop_assume!(!found.is_empty());

        let mut naive = Vec::new();
        for row in -70..=70 {
            for place in -70..=70 {
                let at = found[0] + times(along, place) + times(across, row);
                if at.x >= 0 && at.y >= 0 && at.x + 2 <= room.x && at.y + 3 <= room.y {
                    naive.push(at);
                }
            }
        }
        found.sort();
        naive.sort();
        prop_assert_eq!(found, naive);
    }
}

#[test]
fn designed_lattices_pass_the_check() {
    let mut checked = 0;
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let shape = Drawing::of_rings(&[star(&mut rng, 12.0)]).unwrap();
        let mut job = job_of(70.0, vec![(shape, 1000)]);
        job.parts[0].rotations = Rotations::Free;
        job.spacing = f64::from(rng.u8(..2));
        let problem = problem_of(&job, &settings(SolverKind::Contact, 0));
        let designer = Designer::new(&problem.atlas, &problem.kinds[0]);
        let room = Point::new(problem.board.width, problem.board.width);
        let checker = Checker::new(job.into());
        for lattice in designer
            .lattices(&random_design(&mut rng))
            .unwrap_or_default()
        {
            let mut posed = problem.clone();
            let mut items = Vec::new();
            for copy in lattice.best_in(room) {
                let pose = posed.ensure_pose(0, copy.turn).unwrap();
                items.push(Item {
                    kind: 0,
                    pose,
                    at: copy.at,
                });
            }
            assert_eq!(checker.faults(&posed.layout(&items)), [], "seed {seed}");
            checked += 1;
        }
    }
    assert!(checked > 40, "only {checked} lattices were made");
}

#[test]
fn many_copies_on_a_roll_lie_in_a_pattern() {
    // Two of these make a parallelogram, and those tile the plane.
    let triangle = polygon(&[&[(0.0, 0.0), (10.0, 0.0), (3.0, 7.0)]]);
    let mut job = job_of(70.5, vec![(triangle, 600)]);
    job.parts[0].rotations = Rotations::ways(2);
    let layout = solved(&job, &settings(SolverKind::Auto, 300));
    assert!(layout.density(&job) > 0.95, "{}", layout.density(&job));
}
