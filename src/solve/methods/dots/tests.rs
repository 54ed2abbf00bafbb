use super::mesh::Mesh;
use super::program::Program;
use crate::geometry::Pos;
use crate::model::errors::Cause;
use crate::model::errors::dots::DotsError;
use crate::model::random::{self, job_of, polygon, rectangle};
use crate::model::{
    Checker, Drawing, Job, Layout, MeshKind, Order, Rotations, Settings, SolverKind,
};
use crate::solve::problem::{Item, Problem};
use crate::solve::tests::{outcome, problem_of, settings, solved};
use fastrand::Rng;
use std::collections::{BTreeSet, HashMap};

fn on_unit_dots(mesh: MeshKind, steps: u64) -> Settings {
    Settings {
        resolution: (mesh == MeshKind::Regular).then_some(1.0),
        mesh,
        ..settings(SolverKind::Dots, steps)
    }
}

/// A small part with whole coordinates.
fn small_part(rng: &mut Rng) -> Drawing {
    loop {
        let mut ring = Vec::new();
        for _ in 0..rng.usize(3..6) {
            ring.push(Pos::new(rng.u8(..4).into(), rng.u8(..4).into()));
        }
        if let Ok(drawing) = Drawing::of_rings(&[ring]) {
            return drawing;
        }
    }
}

/// Four copies of three small parts.
fn small_job(seed: u64) -> Job {
    let mut rng = Rng::with_seed(seed);
    let parts = [2, 1, 1].map(|copies| (small_part(&mut rng), copies));
    let mut job = job_of(5.0, parts.into());
    job.parts[0].rotations = Rotations::ways(2);
    job
}

/// Judges placements with the validity check alone.
struct Judge {
    problem: Problem,
    checker: Checker,
    /// For pairs moved so that the first is at the origin.
    known: HashMap<[i64; 6], bool>,
}

impl Judge {
    fn new(job: &Job, mesh: MeshKind) -> Self {
        Self {
            problem: problem_of(job, &on_unit_dots(mesh, 0)),
            checker: Checker::new(job.clone().into()),
            known: HashMap::new(),
        }
    }

    fn clash(&self, a: Item, b: Item) -> bool {
        let faults = self.checker.faults(&self.problem.layout(&[a, b]));
        faults.iter().any(|fault| fault.other().is_some())
    }

    fn remembered_clash(&mut self, a: Item, b: Item) -> bool {
        let [p, q, r, s] = [a.kind, a.pose, b.kind, b.pose].map(|index| index as i64);
        let key = [p, q, r, s, b.at.x - a.at.x, b.at.y - a.at.y];
        if !self.known.contains_key(&key) {
            self.known.insert(key, self.clash(a, b));
        }
        self.known[&key]
    }

    /// Whether items of these kinds can join those that are placed.
    fn fits(&mut self, placed: &mut Vec<Item>, kinds: &[usize], options: &[Item]) -> bool {
        let Some((&kind, rest)) = kinds.split_first() else {
            return true;
        };
        for &item in options.iter().filter(|item| item.kind == kind) {
            if placed
                .iter()
                .any(|&other| self.remembered_clash(other, item))
            {
                continue;
            }
            placed.push(item);
            if self.fits(placed, rest, options) {
                return true;
            }
            placed.pop();
        }
        false
    }

    fn holds_job(&mut self, length: f64) -> bool {
        let horizon = self.problem.atlas.grid.steps(length);
        let mesh = Mesh::new(&self.problem, horizon, &|| false).unwrap();
        let mut options = Vec::new();
        for layer in &mesh.layers {
            options.extend((0..layer.dots.len()).map(|dot| layer.item(dot)));
        }
        let kinds = self.problem.sequence(Order::default());
        self.fits(&mut Vec::new(), &kinds, &options)
    }
}

/// The least length, by trying every choice of dots.
fn brute_force(job: &Job) -> f64 {
    let mut judge = Judge::new(job, MeshKind::Regular);
    let mut length = 1.0;
    while !judge.holds_job(length) {
        length += 1.0;
    }
    length
}

fn excluded_pairs(program: &Program) -> BTreeSet<(u32, u32)> {
    let mut pairs = BTreeSet::new();
    for clique in &program.cliques {
        for &a in clique {
            pairs.extend(clique.iter().filter(|&&b| a < b).map(|&b| (a, b)));
        }
    }
    pairs
}

#[test]
fn on_small_jobs_the_result_equals_brute_force_and_is_called_optimal_only_with_a_proof() {
    let settings = on_unit_dots(MeshKind::Regular, 100);
    for job in (0..12).map(small_job) {
        let outcome = outcome(&job, &Layout::default(), &settings).unwrap();
        assert_eq!(outcome.layout.length(&job), brute_force(&job));
        assert_eq!(outcome.stats.optimal, Some(cfg!(feature = "highs")));
    }
}

#[test]
#[cfg(feature = "highs")]
fn the_model_is_feasible_at_the_optimum_and_not_below() {
    use super::engine::{Verdict, decide};
    for job in (20..28).map(small_job) {
        let Judge {
            problem, checker, ..
        } = Judge::new(&job, MeshKind::Regular);
        let best = problem.atlas.grid.steps(brute_force(&job));
        let mesh = Mesh::new(&problem, best, &|| false).unwrap();
        let verdict = |length| {
            let program = Program::new(&mesh, length, usize::MAX, &|| false).unwrap();
            decide(program, None, &|| false)
        };
        let Verdict::Found(items) = verdict(best) else {
            panic!("the model has no solution at the optimum");
        };
        assert_eq!(items.len(), 4);
        assert!(checker.faults(&problem.layout(&items)).is_empty());
        assert!(matches!(verdict(best - 1), Verdict::Impossible));
    }
}

#[test]
fn cliques_exclude_exactly_the_pairs_that_overlap_on_every_mesh() {
    let meshes = [MeshKind::Regular, MeshKind::Piece, MeshKind::Nfp];
    for (seed, kind) in (0..9).zip(meshes.into_iter().cycle()) {
        let judge = Judge::new(&small_job(seed), kind);
        let length = judge.problem.atlas.grid.steps(5.0);
        let mesh = Mesh::new(&judge.problem, length, &|| false).unwrap();
        let program = Program::new(&mesh, length, usize::MAX, &|| false).unwrap();
        let excluded = excluded_pairs(&program);
        assert_eq!(excluded, excluded_pairs(&Program::pairwise(&mesh, length)));
        // These dots are rounded to the grid, so some pairs overlap by less than the check's tolerance.
        if kind == MeshKind::Nfp {
            continue;
        }
        let count = program.variables.len() as u32;
        let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
        for (a, b) in pairs.step_by(7) {
            let clash = judge.clash(program.variables[a as usize], program.variables[b as usize]);
            assert_eq!(excluded.contains(&(a, b)), clash, "seed {seed}");
        }
    }
}

#[test]
fn angles_that_symmetry_makes_equal_are_dropped() {
    let triangle = polygon(&[&[(0.0, 0.0), (3.0, 0.0), (0.0, 2.0)]]);
    let drawings = [rectangle(2.0, 2.0), rectangle(2.0, 3.0), triangle];
    let mut job = job_of(9.0, drawings.map(|drawing| (drawing, 1)).into());
    for part in &mut job.parts {
        part.rotations = Rotations::ways(4);
    }
    let problem = problem_of(&job, &on_unit_dots(MeshKind::Regular, 0));
    let poses: Vec<usize> = problem.kinds.iter().map(|kind| kind.poses.len()).collect();
    assert_eq!(poses, [1, 2, 4]);
}

#[test]
fn every_mesh_gives_valid_layouts() {
    for (seed, mesh) in (0..6).zip([MeshKind::Piece, MeshKind::Nfp].into_iter().cycle()) {
        let job = random::job(&mut Rng::with_seed(seed));
        let layout = solved(&job, &on_unit_dots(mesh, 1));
        assert_eq!(layout.placements.len(), job.copies());
    }
}

#[test]
fn too_large_a_mesh_is_refused_with_a_resolution() {
    let too_fine = Settings {
        resolution: Some(1e-3),
        ..settings(SolverKind::Dots, 0)
    };
    let refusal = outcome(&small_job(0), &Layout::default(), &too_fine).unwrap_err();
    let advice = "two million placements; the finest that will do is 0.0";
    assert!(refusal.to_string().contains(advice));

    let crumb_beside_plank = vec![(rectangle(0.01, 0.01), 1), (rectangle(100.0, 1.0), 1)];
    let job = job_of(10.0, crumb_beside_plank);
    let refusal = outcome(&job, &Layout::default(), &on_unit_dots(MeshKind::Nfp, 0)).unwrap_err();
    assert!(matches!(
        refusal.cause(),
        Cause::Dots(DotsError::NoFitMeshTooLarge { .. })
    ));
}
