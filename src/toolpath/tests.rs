use super::{Plan, route};
use crate::geometry::Pos;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::IndexedPolygon;
use crate::import::samples::BRACKETS;
use crate::model::random::{frame, job_of, rectangle};
use crate::model::{ExportOptions, Job, Layout, Machine, Sheet, SolverKind, Stroke};
use crate::solve::tests::{settings, solved};

fn layout_of(job: &Job) -> Layout {
    solved(job, &settings(SolverKind::SemiDiscrete, 0))
}

fn plan_of(job: &Job) -> Plan {
    let layout = layout_of(job);
    Plan::of_sheet(job, &layout, &Sheet::alone(&layout, 0))
}

fn cutting(kerf: f64, lead_in: f64) -> Machine {
    ExportOptions {
        kerf,
        lead_in,
        ..Default::default()
    }
    .machine()
}

fn placed_outlines(job: &Job, layout: &Layout) -> Vec<IndexedPolygon> {
    let mut outlines = Vec::new();
    for placement in &layout.placements {
        let outline = &job.parts[placement.part].drawing.outline;
        outlines.push(IndexedPolygon::new(
            &outline.transformed(placement.transform()),
        ));
    }
    outlines
}

#[test]
fn a_part_in_a_hole_is_cut_before_that_hole_and_holes_before_their_outline() {
    let parts = vec![
        (frame(60.0, 5.0), 1),
        (frame(40.0, 5.0), 1),
        (rectangle(20.0, 20.0), 1),
    ];
    let passes = route(&plan_of(&job_of(60.0, parts)), &cutting(0.0, 0.0))
        .unwrap()
        .passes;
    let widths: Vec<f64> = passes
        .iter()
        .map(|pass| pass.path.bounds().width())
        .collect();
    assert_eq!(widths, [20.0, 30.0, 40.0, 50.0, 60.0]);
}

#[test]
fn marks_come_first_and_the_beam_never_enters_a_part() {
    let job = BRACKETS.import().unwrap().job;
    let layout = layout_of(&job);
    let passes = route(
        &Plan::of_sheet(&job, &layout, &Sheet::alone(&layout, 0)),
        &cutting(1.5, 3.0),
    )
    .unwrap()
    .passes;
    assert!(passes[0].is_mark());
    assert!(passes.is_sorted_by_key(|pass| !pass.is_mark()));
    let parts = placed_outlines(&job, &layout);
    for pass in passes.iter().filter(|pass| !pass.is_mark()) {
        assert!(!pass.path.is_closed(), "every cut has room for a lead-in");
        for side in polyline(&pass.path, 0.01).windows(2) {
            for part in &parts {
                assert!(!part.contains(side[0]));
                assert!(part.approach((side[0], side[1]), 0.65).is_none());
            }
        }
    }
}

#[test]
fn a_kerf_wider_than_the_spacing_or_a_hole_is_refused() {
    let refusal = |job: Job| {
        route(&plan_of(&job), &cutting(3.0, 0.0))
            .err()
            .unwrap()
            .to_string()
    };
    let touching = job_of(60.0, vec![(rectangle(20.0, 20.0), 2)]);
    assert!(refusal(touching).contains("spacing of at least the kerf"));
    let small_hole = job_of(60.0, vec![(frame(20.0, 9.0), 1)]);
    assert!(refusal(small_hole).contains("narrower than the kerf"));
}

#[test]
fn a_slit_is_cut_on_its_line_after_the_marks_and_before_the_holes() {
    let mut plan = plan_of(&job_of(80.0, vec![(frame(60.0, 20.0), 1)]));
    let line = |y| Path::line(Pos::new(5.0, y), Pos::new(15.0, y));
    let curves = &mut plan.parts[0].curves;
    curves.slits.push(Stroke::plain(line(5.0)));
    curves.marks.push(Stroke::plain(line(10.0)));
    let passes = route(&plan, &cutting(1.0, 3.0)).unwrap().passes;
    let marking: Vec<bool> = passes.iter().map(|pass| pass.is_mark()).collect();
    assert_eq!(marking, [true, false, false, false]);
    assert_eq!(passes[1].path, line(5.0).reversed());
}

#[test]
fn a_mark_never_has_the_colour_of_a_cut() {
    let mut plan = plan_of(&job_of(80.0, vec![(frame(60.0, 20.0), 1)]));
    let mark = Stroke::plain(Path::line(Pos::new(5.0, 5.0), Pos::new(15.0, 5.0)));
    plan.parts[0].curves.marks.push(mark);
    plan.tell_marks_from_cuts();
    let curves = &plan.parts[0].curves;
    assert_ne!(curves.marks[0].pen.colour, curves.outer.pen.colour);
}

#[test]
fn a_tour_visits_each_point_once_and_is_no_longer_than_always_taking_the_nearest() {
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let points: Vec<Pos> = (0..rng.usize(..200))
            .map(|_| Pos::new(rng.f64(), rng.f64()))
            .collect();
        let mut waiting = points.clone();
        let mut at = Pos::ZERO;
        let mut greedy = 0.0;
        while !waiting.is_empty() {
            waiting.sort_by(|a, b| b.distance(at).total_cmp(&a.distance(at)));
            greedy += waiting[waiting.len() - 1].distance(at);
            at = waiting.pop().unwrap();
        }

        let mut order = super::tour::tour(&points, Pos::ZERO);
        let mut at = Pos::ZERO;
        let legs = order
            .iter()
            .map(|&stop| std::mem::replace(&mut at, points[stop]).distance(points[stop]));
        assert!(legs.sum::<f64>() <= greedy + 1e-9);
        order.sort_unstable();
        assert!(order.into_iter().eq(0..points.len()));
    }
}
