use super::mesh::Mesh;
use super::program::Program;
use crate::geometry::Pos;
use crate::model::random::{self, job_of, polygon, rectangle};
use crate::model::{Checker, Drawing, Job, MeshKind, Rotations, Settings, SolverKind};
use crate::solve::problem::{Item, Problem};
use crate::solve::tests::{outcome, problem_of, settings, solved};
use fastrand::Rng;
use std::collections::BTreeSet;

fn on_unit_dots(mesh: MeshKind, steps: u64) -> Settings {
    Settings {
        resolution: (mesh == MeshKind::Regular).then_some(1.0),
        mesh,
        ..settings(SolverKind::Dots, steps)
    }
}

/// Four small parts with whole coordinates.
fn small_job(seed: u64) -> Job {
    let mut rng = Rng::with_seed(seed);
    let mut ring = || {
        (0..rng.usize(3..6))
            .map(|_| Pos::new(rng.u8(..4).into(), rng.u8(..4).into()))
            .collect::<Vec<_>>()
    };
    let mut job = job_of(
        5.0,
        std::iter::repeat_with(|| Drawing::of_rings(&[ring()]))
            .flatten()
            .zip([2, 1, 1])
            .collect(),
    );
    job.parts[0].rotations = Rotations::ways(2);
    job
}

fn clash(problem: &Problem, checker: &Checker, a: Item, b: Item) -> bool {
    checker
        .faults(&problem.layout(&[a, b]))
        .iter()
        .any(|fault| fault.other().is_some())
}

fn pairs(program: &Program) -> BTreeSet<(u32, u32)> {
    program
        .cliques
        .iter()
        .flat_map(|clique| {
            clique
                .iter()
                .flat_map(move |&a| clique.iter().filter(move |&&b| a < b).map(move |&b| (a, b)))
        })
        .collect()
}

/// The least length, by trying every choice of dots with the validity check alone.
fn brute_force(job: &Job) -> f64 {
    fn fits(
        placed: &mut Vec<Item>,
        rest: &[usize],
        options: &[Item],
        clash: &mut dyn FnMut(Item, Item) -> bool,
    ) -> bool {
        let Some((&kind, rest)) = rest.split_first() else {
            return true;
        };
        options
            .iter()
            .filter(|spot| spot.kind == kind)
            .any(|&spot| {
                let free = placed.iter().all(|&other| !clash(other, spot));
                placed.push(spot);
                let done = free && fits(placed, rest, options, clash);
                placed.pop();
                done
            })
    }
    let (problem, checker) = (
        problem_of(job, &on_unit_dots(MeshKind::Regular, 0)),
        Checker::new(job.clone().into()),
    );
    let mut known = std::collections::HashMap::new();
    let mut clashes = |a: Item, b: Item| {
        *known
            .entry((a.kind, a.pose, b.kind, b.pose, b.at - a.at))
            .or_insert_with(|| clash(&problem, &checker, a, b))
    };
    let holds = |length: &i32| {
        let mesh = Mesh::new(
            &problem,
            problem.atlas.grid.steps((*length).into()),
            &|| false,
        )
        .unwrap();
        let options: Vec<Item> = mesh
            .layers
            .iter()
            .flat_map(|layer| (0..layer.dots.len()).map(|dot| layer.spot(dot)))
            .collect();
        fits(
            &mut Vec::new(),
            &problem.sequence(Default::default()),
            &options,
            &mut clashes,
        )
    };
    (1..).find(holds).unwrap().into()
}

#[test]
fn on_small_jobs_the_result_equals_brute_force_and_is_called_optimal_only_with_a_proof() {
    for job in (0..12).map(small_job) {
        let outcome = outcome(
            &job,
            &Default::default(),
            &on_unit_dots(MeshKind::Regular, 100),
        )
        .unwrap();
        assert_eq!(outcome.layout.length(&job), brute_force(&job));
        assert_eq!(outcome.stats["optimal"], cfg!(feature = "highs"));
    }
}

#[test]
#[cfg(feature = "highs")]
fn the_model_is_feasible_at_the_optimum_and_not_below() {
    use super::engine::{Verdict, decide};
    for job in (20..28).map(small_job) {
        let problem = problem_of(&job, &on_unit_dots(MeshKind::Regular, 0));
        let best = problem.atlas.grid.steps(brute_force(&job));
        let mesh = Mesh::new(&problem, best, &|| false).unwrap();
        let verdict = |length| {
            decide(
                Program::new(&mesh, length, usize::MAX, &|| false).unwrap(),
                None,
                &|| false,
            )
        };
        assert!(
            matches!(verdict(best), Verdict::Found(spots) if spots.len() == 4 && Checker::new(job.clone().into()).faults(&problem.layout(&spots)).is_empty())
        );
        assert!(matches!(verdict(best - 1), Verdict::Impossible));
    }
}

#[test]
fn cliques_exclude_exactly_the_pairs_that_overlap_on_every_mesh() {
    for (seed, kind) in (0..9).zip(
        [MeshKind::Regular, MeshKind::Piece, MeshKind::Nfp]
            .into_iter()
            .cycle(),
    ) {
        let job = small_job(seed);
        let (problem, checker) = (
            problem_of(&job, &on_unit_dots(kind, 0)),
            Checker::new(job.into()),
        );
        let length = problem.atlas.grid.steps(5.0);
        let mesh = Mesh::new(&problem, length, &|| false).unwrap();
        let program = Program::new(&mesh, length, usize::MAX, &|| false).unwrap();
        let (excluded, count) = (pairs(&program), program.variables.len() as u32);
        assert_eq!(excluded, pairs(&Program::pairwise(&mesh, length)));
        for (a, b) in (0..count)
            .flat_map(|a| (a + 1..count).map(move |b| (a, b)))
            .step_by(7)
            .filter(|_| kind != MeshKind::Nfp)
        {
            assert_eq!(
                excluded.contains(&(a, b)),
                clash(
                    &problem,
                    &checker,
                    program.variables[a as usize],
                    program.variables[b as usize]
                ),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn angles_that_symmetry_makes_equal_are_dropped() {
    let mut job = job_of(
        9.0,
        vec![
            (rectangle(2.0, 2.0), 1),
            (rectangle(2.0, 3.0), 1),
            (polygon(&[&[(0.0, 0.0), (3.0, 0.0), (0.0, 2.0)]]), 1),
        ],
    );
    job.parts
        .iter_mut()
        .for_each(|part| part.rotations = Rotations::ways(4));
    assert!(
        problem_of(&job, &on_unit_dots(MeshKind::Regular, 0))
            .kinds
            .iter()
            .map(|kind| kind.poses.len())
            .eq([1, 2, 4])
    );
}

#[test]
fn every_mesh_gives_valid_layouts_and_too_large_a_one_is_refused_with_a_pitch() {
    for (seed, mesh) in (0..6).zip([MeshKind::Piece, MeshKind::Nfp].into_iter().cycle()) {
        let job = random::job(&mut Rng::with_seed(seed));
        assert_eq!(
            solved(&job, &on_unit_dots(mesh, 1)).placements.len(),
            job.copies()
        );
    }
    let refusal = outcome(
        &small_job(0),
        &Default::default(),
        &Settings {
            resolution: Some(1e-3),
            ..settings(SolverKind::Dots, 0)
        },
    )
    .unwrap_err();
    assert!(
        refusal
            .to_string()
            .contains("two million placements; the finest that will do is 0.0")
    );
}
