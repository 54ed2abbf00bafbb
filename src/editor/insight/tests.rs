use super::misfit::Probe;
use super::near_miss::near_misses;
use super::{Misfit, Shortfall};
use crate::editor::folding::Folding;
use crate::editor::space::Lifted;
use crate::editor::state::State;
use crate::editor::table::{Slot, Table};
use crate::geometry::Pos;
use crate::model::random::{job_of, rectangle};
use crate::model::{Drawing, Job, Layout, Material, Placement, Project, Rotations};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::oversize::oversize_parts;
use proptest::prelude::*;

/// A frame whose hole is 40 along and 60 across, at (20, 20), and a bar.
fn frame_and_bar(length: f64, width: f64, spacing: f64) -> Job {
    let ring = |x0, y0, x1, y1| {
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
            .map(Pos::from)
            .to_vec()
    };
    let rings = [ring(0.0, 0.0, 80.0, 100.0), ring(20.0, 20.0, 60.0, 80.0)];
    let frame = Drawing::of_rings(&rings).unwrap();
    let mut job = job_of(100.0, vec![(frame, 1), (rectangle(length, width), 1)]);
    job.parts[1].rotations = Rotations::ways(4);
    job.spacing = spacing;
    job
}

fn with_bar_at<T>(job: Job, centre: Pos, work: impl FnOnce(Lifted, Slot) -> T) -> T {
    let corner = centre - job.parts[1].drawing.bounds.center().to_vec2();
    let bar = Placement {
        part: 1,
        ..Placement::default().at(corner)
    };
    let layout = Layout::of(vec![Placement::default()]);
    let state = State::of(Project::of(Material::new(job, layout)));
    let lifted = Lifted {
        atlas: &Atlas::new(state.job().clone()),
        layout: state.layout(),
        absent: &[],
        members: &[bar],
    };
    work(lifted, Table::of(&state, Folding::EverySheet).slots[0])
}

fn explain(job: Job, centre: Pos) -> Option<Misfit> {
    with_bar_at(job, centre, |lifted, slot| {
        Probe::new(lifted, slot).unwrap().explain()
    })
}

proptest! {
    #![proptest_config(crate::geometry::random::cases(12))]

    #[test]
    fn a_bar_is_too_wide_by_what_it_exceeds_the_hole(excess in 0.2..6.0_f64, spacing in 0..3_u8) {
        let spacing = f64::from(spacing);
        let job = frame_and_bar(40.0 - 2.0 * spacing + excess, 30.0, spacing);
        let is_right = |misfit: &Misfit| {
            matches!(misfit.shortfall, Shortfall::TooWide(by) if (by - excess).abs() < 0.02)
        };
        let misfit = explain(job.clone(), Pos::new(42.0, 51.0)).unwrap();
        prop_assert!(is_right(&misfit), "{:?}", misfit.shortfall);
        prop_assert_eq!(&misfit.overlap.neighbours, &[0]);
        let angles = misfit.offers.iter().map(|offer| offer.placements[0].rotation);
        prop_assert_eq!(angles.collect::<Vec<_>>(), [90.0, 270.0]);

        let misses = |within| with_bar_at(job.clone(), Pos::new(200.0, 50.0), |lifted, slot| {
            near_misses(lifted, slot, within).unwrap()
        });
        let found = misses(excess + 0.5);
        prop_assert!(!found.is_empty() && found.iter().all(is_right));
        prop_assert!(misses(excess - 0.1).is_empty());
    }
}

#[test]
fn a_part_in_the_open_overlaps_by_the_way_out_and_a_free_one_needs_no_reason() {
    let job = frame_and_bar(50.0, 30.0, 0.0);
    let misfit = explain(job.clone(), Pos::new(102.0, 50.0)).unwrap();
    assert_eq!(misfit.shortfall, Shortfall::Overlaps(3.0));
    assert!((misfit.overlap.areas[0].area() - 90.0).abs() < 1e-6);
    let over_the_edge = explain(job.clone(), Pos::new(150.0, 90.0)).unwrap();
    assert!(over_the_edge.overlap.is_off_stock);
    assert!(explain(job, Pos::new(150.0, 50.0)).is_none());
}

#[test]
fn a_part_that_is_too_large_is_known_with_its_excess_and_its_cure() {
    let mut job = frame_and_bar(30.0, 107.0, 0.0);
    assert_eq!(oversize_parts(&job), []);
    job.parts[1].rotations = Rotations::ways(2);
    let [oversize] = oversize_parts(&job)[..] else {
        panic!("only the bar is too large");
    };
    assert!(oversize.part == 1 && oversize.excess == 7.0 && oversize.fits_if_free);
}
