//! Collision-free regions: each order of combining beside `i_overlay`, and regions on a full layout.

use super::jobs::{full_layout, instance, problem_of, settings};
use crate::geometry::faces::Figure;
use crate::geometry::free_set::{FreeSet, Operand};
use crate::geometry::region::{Combine, collision_free};
use crate::geometry::{Bounds, Point};
use crate::model::{Job, Layout, Order, Placement, SolverKind};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;
use divan::Bencher;
use i_overlay::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;
use std::sync::Arc;

const JOBS: [&str; 4] = ["albano", "shapes0", "shirts", "trousers"];
/// The strip's area over the parts', so that every part has room.
const SPARE: f64 = 2.5;
const MOST_PARTS: usize = 20;

type Contour = Vec<IntPoint<i32>>;

/// The region of one part among those placed before it.
struct Step {
    room: Bounds,
    no_fits: Vec<(Arc<FreeSet>, Point)>,
}

/// The same step for a Boolean that keeps only areas.
struct RegularStep {
    subject: Vec<Contour>,
    clip: Vec<Contour>,
}

impl Step {
    fn region(&self, order: Combine) -> FreeSet {
        let no_fits: Vec<Operand> = self.no_fits.iter().map(|(set, at)| (&**set, *at)).collect();
        collision_free(&FreeSet::rectangle(self.room), &no_fits, order)
    }

    fn regular(&self) -> RegularStep {
        let narrow = |point: Point| IntPoint::new(point.x as i32, point.y as i32);
        let mut clip = Vec::new();
        for (set, at) in &self.no_fits {
            for ring in Figure::of(set).faces.iter().flat_map(|face| &face.rings) {
                let corners = ring.iter().map(|pos| Point::nearest(*pos) + *at);
                clip.push(corners.map(narrow).collect());
            }
        }
        RegularStep {
            subject: vec![self.room.corners().map(narrow).to_vec()],
            clip,
        }
    }
}

/// Parts in a random order, each at a random vertex of its region. "JOB, last" keeps only the last part's step.
fn workload(case: &str) -> Vec<Step> {
    let name = case.trim_end_matches(", last");
    let job = instance(&format!("esicup/{name}.xml"));
    let problem = problem_of(job, settings(SolverKind::Contact, None));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut sequence = problem.sequence(Order::default());
    rng.shuffle(&mut sequence);
    let width = problem.board.width;
    let strip = Point::new((SPARE * problem.total_area()) as i64 / width, width);

    let mut placed = Vec::new();
    let mut steps = Vec::new();
    for kind in sequence {
        let pose = &problem.kinds[kind].poses[0];
        let no_fit = |(fixed, at): &(_, Point)| (problem.atlas.no_fit(fixed, pose), *at);
        let step = Step {
            room: Bounds::new(Point::ZERO, strip - pose.size),
            no_fits: placed.iter().map(no_fit).collect(),
        };
        if let Some(span) = rng.choice(step.region(Combine::Direct).spans()) {
            placed.push((pose.clone(), span.low.nearest()));
        }
        steps.push(step);
    }
    if name != case {
        steps.drain(..steps.len() - 1);
    }
    steps
}

fn cases() -> impl Iterator<Item = String> {
    JOBS.into_iter()
        .flat_map(|name| [name.to_owned(), format!("{name}, last")])
}

fn combine(bencher: Bencher, case: &str, order: Combine) {
    let steps = workload(case);
    bencher.bench_local(|| {
        for step in &steps {
            divan::black_box(step.region(order).spans());
        }
    });
}

#[divan::bench(args = cases(), min_time = 0.5, max_time = 0.5)]
fn combine_diff(bencher: Bencher, case: &str) {
    combine(bencher, case, Combine::Difference);
}

#[divan::bench(args = cases(), min_time = 0.5, max_time = 0.5)]
fn combine_uni(bencher: Bencher, case: &str) {
    combine(bencher, case, Combine::Union);
}

#[divan::bench(args = cases(), min_time = 0.5, max_time = 0.5)]
fn combine_ud(bencher: Bencher, case: &str) {
    combine(bencher, case, Combine::Tournament);
}

#[divan::bench(args = cases(), min_time = 0.5, max_time = 0.5)]
fn combine_direct(bencher: Bencher, case: &str) {
    combine(bencher, case, Combine::Direct);
}

#[divan::bench(args = cases(), min_time = 0.5, max_time = 0.5)]
fn combine_i_overlay(bencher: Bencher, case: &str) {
    let steps: Vec<RegularStep> = workload(case).iter().map(Step::regular).collect();
    bencher.bench_local(|| {
        for step in &steps {
            let mut overlay = Overlay::from_subj_and_clip(&step.subject, &step.clip);
            divan::black_box(overlay.overlay(OverlayRule::Difference, FillRule::Positive));
        }
    });
}

fn region_of(atlas: &Atlas, layout: &Layout, part: usize) -> Figure {
    let part = Placement {
        part,
        ..Placement::default()
    };
    let room = Room::new(atlas, layout, 0, layout.length(&atlas.job), |_| false);
    room.positions(&room.moves(&[part], None), &part)
}

/// Some of the job's parts, over and over, so that the slowest sample is the slowest part.
fn parts_in_turn(job: &Job) -> impl Iterator<Item = usize> + Clone + use<> {
    let count = job.parts.len();
    (0..count).step_by(count.div_ceil(MOST_PARTS))
}

#[divan::bench(args = ["shirts", "gardeyn3"], sample_count = 20, sample_size = 1)]
fn latency_cold(bencher: Bencher, name: &str) {
    let job = Arc::new(instance(&format!("json/{name}.json")));
    let layout = full_layout(&job);
    let mut parts = parts_in_turn(&job).cycle();
    bencher.bench_local(|| {
        let part = parts.next().unwrap_or(0);
        region_of(&Atlas::new(job.clone()), &layout, part)
    });
}

#[divan::bench(args = ["shirts", "gardeyn3"], sample_size = 1)]
fn latency_cached(bencher: Bencher, name: &str) {
    let job = Arc::new(instance(&format!("json/{name}.json")));
    let layout = full_layout(&job);
    let atlas = Atlas::new(job.clone());
    for part in parts_in_turn(&job) {
        region_of(&atlas, &layout, part);
    }
    let mut parts = parts_in_turn(&job).cycle();
    bencher.bench_local(|| region_of(&atlas, &layout, parts.next().unwrap_or(0)));
}
