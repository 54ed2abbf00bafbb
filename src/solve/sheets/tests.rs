use crate::geometry::random::cases;
use crate::model::random::{self, frame, hide, job_of, polygon, rectangle};
use crate::model::{Drawing, Job, Layout, Placement, Rotations, SheetSize, SolverKind, Stock};
use crate::solve::tests::{SOLVERS, settings, solved, solved_from};
use crate::solve::{Request, fill};
use fastrand::Rng;
use proptest::prelude::{prop_assert, prop_assert_eq, proptest};

fn size(length: f64, width: f64) -> SheetSize {
    SheetSize {
        length,
        width,
        count: None,
    }
}

fn counted(length: f64, width: f64, count: usize) -> SheetSize {
    SheetSize {
        count: Some(count),
        ..size(length, width)
    }
}

fn on_sheets(parts: Vec<(Drawing, usize)>, sizes: &[SheetSize]) -> Job {
    let mut job = job_of(1.0, parts);
    job.stock = Stock::sheets(sizes.iter().copied());
    job
}

fn nested(job: &Job, steps: u64) -> Layout {
    solved(job, &settings(SolverKind::Auto, steps))
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn equal_rectangles_take_no_more_sheets_than_a_plain_grid(
        length in 40..300_u32,
        width in 40..300_u32,
        copies in 1..300_usize,
        spacing in 0..5_u32,
        is_free: bool,
    ) {
        let plate = rectangle(length.into(), width.into());
        let mut job = on_sheets(vec![(plate, copies)], &[size(1000.0, 600.0)]);
        job.spacing = spacing.into();
        job.parts[0].rotations = if is_free { Rotations::Free } else { Rotations::ways(4) };
        let across = |side: u32, room: u32| (room + spacing) / (side + spacing);
        let grid = |a: u32, b: u32| (across(a, 1000) * across(b, 600)) as usize;
        let per_sheet = grid(length, width).max(grid(width, length));
        let layout = nested(&job, 0);
        prop_assert_eq!(layout.placements.len(), copies);
        prop_assert!(layout.sheet_count() <= copies.div_ceil(per_sheet));
    }
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn large_orders_are_whole_valid_and_repeatable_on_mixed_stock(seed in 0..u64::MAX) {
        let mut job = random::job(&mut Rng::with_seed(seed));
        for part in &mut job.parts {
            part.quantity *= 30;
        }
        job.stock = Stock::sheets([size(150.0, 90.0), counted(80.0, 70.0, 2)]);
        job.stock.items.extend(hide().items);
        let layout = nested(&job, 30);
        prop_assert_eq!(layout.placements.len(), job.copies());
        prop_assert_eq!(layout.item_of(0), 2, "the remnant goes first");
        prop_assert_eq!(nested(&job, 30), layout);
    }
}

#[test]
fn a_long_order_has_few_different_sheets() {
    let parts = vec![(frame(30.0, 4.0), 900), (rectangle(17.0, 11.0), 2500)];
    let layout = nested(&on_sheets(parts, &[size(200.0, 100.0)]), 10);
    let mut different: Vec<Vec<(usize, f64, f64)>> = Vec::new();
    for sheet in 0..layout.sheet_count() {
        let contents = layout.on(sheet).map(|it| (it.part, it.x, it.y)).collect();
        if !different.contains(&contents) {
            different.push(contents);
        }
    }
    assert!(layout.sheet_count() >= 50);
    assert!(different.len() <= 8, "{}", different.len());
}

#[test]
fn prices_decide_between_sizes() {
    let sizes = [size(40.0, 20.0), size(20.0, 20.0)];
    let mut job = on_sheets(vec![(rectangle(10.0, 10.0), 20)], &sizes);
    let mut items_at = |large: f64, small: f64| {
        job.stock.items[0].price = Some(large);
        job.stock.items[1].price = Some(small);
        nested(&job, 2).sheet_items
    };
    assert_eq!(items_at(10.0, 4.0), [1; 5]);
    assert_eq!(items_at(10.0, 6.0), [0, 0, 1]);
}

#[test]
fn short_stock_takes_priority_first_and_then_the_most_area() {
    let parts = vec![(rectangle(55.0, 30.0), 4), (rectangle(25.0, 25.0), 16)];
    let mut job = on_sheets(parts, &[counted(100.0, 50.0, 1)]);
    assert_eq!(nested(&job, 2).remaining(&job), [4, 8]);
    job.parts[0].priority = 1;
    assert_eq!(nested(&job, 2).remaining(&job)[0], 3);
}

#[test]
fn a_pin_stays_in_a_large_order() {
    let job = on_sheets(vec![(rectangle(9.0, 7.0), 400)], &[size(100.0, 50.0)]);
    let pin = Placement {
        sheet: 1,
        x: 33.0,
        y: 21.0,
        pinned: true,
        ..Placement::default()
    };
    let layout = solved_from(
        &job,
        &Layout::of(vec![pin]),
        &settings(SolverKind::Auto, 10),
    );
    assert!(layout.placements.contains(&pin));
    assert_eq!(layout.placements.len(), 400);
}

#[test]
fn a_bar_that_fits_only_corner_to_corner_is_placed() {
    let mut job = on_sheets(vec![(rectangle(1107.0, 10.0), 1)], &[size(1000.0, 500.0)]);
    job.parts[0].rotations = Rotations::Free;
    for solver in SOLVERS {
        assert_eq!(
            solved(&job, &settings(solver, 0)).placements.len(),
            1,
            "{solver:?}"
        );
    }
}

#[test]
fn no_solver_runs_out_of_endless_sheets_or_loses_one_to_an_exact_grid() {
    let job = on_sheets(vec![(rectangle(33.3, 21.7), 18)], &[size(99.9, 65.1)]);
    for solver in SOLVERS {
        let layout = solved(&job, &settings(solver, 1));
        assert_eq!(
            (layout.placements.len(), layout.sheet_count()),
            (18, 2),
            "{solver:?}"
        );
    }
}

#[test]
fn filling_gives_whole_sets_and_needs_limited_stock() {
    let wedge = polygon(&[&[(0.0, 0.0), (10.0, 0.0), (10.0, 9.0), (0.0, 10.0)]]);
    let parts = || vec![(rectangle(20.0, 10.0), 1), (wedge.clone(), 2)];
    let filled = |sheet: SheetSize| {
        let job = on_sheets(parts(), &[sheet]);
        fill(
            &Request::new(job.into(), settings(SolverKind::Auto, 5)),
            &false.into(),
        )
    };
    let result = filled(counted(41.0, 31.0, 2)).unwrap();
    assert_eq!(result.sets, 6);
    assert_eq!(result.outcome.layout.remaining(&result.job), [0, 0]);
    assert_eq!(result.outcome.layout.placements.len(), 18);
    assert!(filled(size(41.0, 31.0)).is_err());
}
