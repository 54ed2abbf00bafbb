use super::route;
use crate::export::ExportOptions;
use crate::export::Plan;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::IndexedPolygon;
use crate::import::samples::SAMPLES;
use crate::model::random::{frame, job_of, rectangle};
use crate::model::{Job, SolverKind};
use crate::solve::tests::{settings, solved};

fn plan_of(job: &Job) -> Plan {
    Plan::new(
        job,
        &solved(job, &settings(SolverKind::SemiDiscrete, 0)),
        0,
        false,
    )
}

#[test]
fn a_part_in_a_hole_is_cut_before_that_hole_and_holes_before_their_outline() {
    let plan = plan_of(&job_of(
        60.0,
        vec![
            (frame(60.0, 5.0), 1),
            (frame(40.0, 5.0), 1),
            (rectangle(20.0, 20.0), 1),
        ],
    ));
    let widths: Vec<f64> = route(&plan, &ExportOptions::default())
        .unwrap()
        .iter()
        .map(|pass| pass.path.bounds().width())
        .collect();
    assert_eq!(widths, [20.0, 30.0, 40.0, 50.0, 60.0]);
}

#[test]
fn marks_come_first_and_the_beam_never_enters_a_part() {
    let job = SAMPLES[1].import().unwrap().job;
    let (layout, options) = (
        solved(&job, &settings(SolverKind::SemiDiscrete, 0)),
        ExportOptions {
            kerf: 1.5,
            lead_in: 3.0,
            ..Default::default()
        },
    );
    let passes = route(&Plan::new(&job, &layout, 0, false), &options).unwrap();
    assert!(passes[0].is_mark && passes.is_sorted_by_key(|pass| !pass.is_mark));
    let parts: Vec<_> = layout
        .placements
        .iter()
        .map(|p| IndexedPolygon::new(&job.parts[p.part].drawing.outline.transformed(p.transform())))
        .collect();
    for pass in passes.iter().filter(|pass| !pass.is_mark) {
        assert!(!pass.path.is_closed(), "every cut has room for a lead-in");
        for side in polyline(&pass.path, 0.01).windows(2) {
            assert!(
                parts.iter().all(|part| !part.contains(side[0])
                    && part.approach((side[0], side[1]), 0.65).is_none())
            );
        }
    }
}

#[test]
fn a_kerf_wider_than_the_spacing_or_a_hole_is_refused() {
    let refusal = |job: &Job| {
        route(
            &plan_of(job),
            &ExportOptions {
                kerf: 3.0,
                ..Default::default()
            },
        )
        .err()
        .unwrap()
        .to_string()
    };
    assert!(
        refusal(&job_of(60.0, vec![(rectangle(20.0, 20.0), 2)]))
            .contains("spacing of at least the kerf")
    );
    assert!(refusal(&job_of(60.0, vec![(frame(20.0, 9.0), 1)])).contains("narrower than the kerf"));
}
