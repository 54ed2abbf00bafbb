//! Collision-free regions: each order of combining, beside the paper and `i_overlay`; and one region on a full layout.

use crate::geometry::faces::Figure;
use crate::geometry::free_set::FreeSet;
use crate::geometry::region::{Combine, collision_free};
use crate::geometry::{Bounds, Point};
use crate::model::{Placement, SolverKind};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;
use crate::solve::tests::{problem_of, settings};
use crate::support::{full_layout, instance, milliseconds, once};
use i_overlay::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;
use std::sync::Arc;

type Contours = Vec<Vec<IntPoint<i32>>>;

struct Step {
    inner_fit: FreeSet,
    no_fits: Vec<(Arc<FreeSet>, Point)>,
    regular: (Contours, Contours),
}

/// Parts in a random order, each at a random vertex of its region, on a strip with room to spare.
fn workload(name: &str) -> Vec<Step> {
    let problem = problem_of(
        &instance(&format!("esicup/{name}.xml"), 1),
        &settings(SolverKind::Contact, 0),
    );
    let (mut rng, mut sequence, mut placed, mut steps) = (
        fastrand::Rng::with_seed(1),
        problem.sequence(Default::default()),
        Vec::new(),
        Vec::new(),
    );
    rng.shuffle(&mut sequence);
    let strip = Point::new(
        (2.5 * problem.total_area()) as i64 / problem.board.width,
        problem.board.width,
    );
    for kind in sequence {
        let (pose, point) = (&problem.kinds[kind].poses[0], |p: Point| {
            IntPoint::new(p.x as i32, p.y as i32)
        });
        let room = Bounds::new(Point::ZERO, strip - pose.size);
        let no_fits: Vec<_> = placed
            .iter()
            .map(|(fixed, at)| (problem.atlas.no_fit(fixed, pose), *at))
            .collect();
        let rings = no_fits.iter().flat_map(|(set, at)| {
            Figure::of(set)
                .faces
                .into_iter()
                .flat_map(|face| face.rings)
                .map(|ring| {
                    ring.iter()
                        .map(|p| point(Point::nearest(*p) + *at))
                        .collect()
                })
        });
        let step = Step {
            inner_fit: FreeSet::rectangle(room),
            regular: (vec![room.corners().map(point).to_vec()], rings.collect()),
            no_fits,
        };
        placed.extend(
            rng.choice(step.region(Combine::Direct).spans())
                .map(|span| (pose.clone(), span.low.nearest())),
        );
        steps.push(step);
    }
    steps
}

impl Step {
    fn region(&self, order: Combine) -> FreeSet {
        collision_free(
            &self.inner_fit,
            &self
                .no_fits
                .iter()
                .map(|(set, at)| (&**set, *at))
                .collect::<Vec<_>>(),
            order,
        )
    }
}

pub fn combine() {
    println!(
        "Seconds for 1,000 repeats.\n\n| job | regions | the paper | DIFF | UNI | UD | direct | i_overlay |\n|---|---|---|---|---|---|---|---|"
    );
    for (name, paper) in [
        ("albano", 2.33),
        ("shapes0", 4.24),
        ("shirts", 6.54),
        ("trousers", 6.93),
    ] {
        let all = workload(name);
        for (steps, which) in [
            (&all[all.len() - 1..], "the last part's"),
            (&all[..], "every part's"),
        ] {
            let orders = [
                Combine::Difference,
                Combine::Union,
                Combine::Tournament,
                Combine::Direct,
            ];
            let times = orders.map(|order| {
                format!(
                    "{:.2}",
                    milliseconds(|| steps
                        .iter()
                        .map(|step| step.region(order).spans().len())
                        .sum::<usize>())
                )
            });
            let regular = |step: &Step| {
                Overlay::from_subj_and_clip(&step.regular.0, &step.regular.1)
                    .overlay(OverlayRule::Difference, FillRule::Positive)
                    .len()
            };
            println!(
                "| {name} | {which} | {paper} | {} | {:.2} |",
                times.join(" | "),
                milliseconds(|| steps.iter().map(regular).sum::<usize>())
            );
        }
    }
}

pub fn latency() {
    println!(
        "The slowest of up to 20 parts.\n\n| full layout | no-fit polygons to build | cached |\n|---|---|---|"
    );
    for name in ["shirts", "gardeyn3"] {
        let job = Arc::new(instance(&format!("json/{name}.json"), 1));
        let (layout, mut slowest) = (full_layout(&job), [0.0_f64; 2]);
        for part in (0..job.parts.len())
            .step_by(job.parts.len().div_ceil(20))
            .map(|part| Placement {
                part,
                ..Placement::default()
            })
        {
            let atlas = Atlas::new(job.clone());
            let region = || {
                let room = Room::new(&atlas, &layout, 0, layout.length(&job), |_| false);
                room.positions(&room.moves(&[part], None), &part)
            };
            slowest = [
                slowest[0].max(once(region)),
                slowest[1].max(milliseconds(region)),
            ];
        }
        println!("| {name} | {:.1} ms | {:.2} ms |", slowest[0], slowest[1]);
    }
}
