//! Looks for the lattices that suit one room, by drawing designs at random and varying the best.

use super::design::{Aim, Design, Designer, Partner, Relation, RowVector};
use super::front::Fronts;
use super::lattice::Lattice;
use crate::geometry::{Point, Vec2};
use crate::model::{Mirror, Part, Rotations};
use crate::solve::problem::{Kind, Problem, Turn};
use crate::solve::search::Clock;
use fastrand::Rng;
use std::f64::consts::TAU;

/// A design takes about as long as this many moves of the overlap search.
const MOVES_PER_DESIGN: u32 = 150;
/// Designs that are kept to be varied.
const POOL: usize = 8;
/// The chance of varying a kept design in place of drawing one, at the start and at the end.
const FIRST_VARYING: f64 = 0.2;
const LAST_VARYING: f64 = 0.8;
/// A lattice with less than this share of the best one's density is not counted out.
const LEAST_DENSITY: f64 = 0.8;
/// A count seldom changes, so a design's merit also has what it holds in rooms that are so many times as large.
/// That leads a lattice which just misses a row towards having it.
const ROOM_SCALES: [f64; 6] = [1.0, 1.002, 1.005, 1.01, 1.018, 1.03];
/// And it has this share of what it would hold if the room had no edges.
const SMOOTHING: f64 = 0.2;
const MOST_STRETCH: f64 = 1.3;
/// Angles in a whole turn. Each that is used needs depth fields against all other kinds, so only a few kinds get many.
const FINE_ANGLES: f64 = 1440.0;
const USUAL_ANGLES: f64 = 256.0;
const FEW_KINDS: usize = 2;

/// Searches on all threads `until` this share of the budget is spent. The lattices include some that just miss a row.
pub(crate) fn find_lattices(
    problem: &Problem,
    kind: usize,
    room: Point,
    clock: &mut Clock,
    until: f64,
) -> Vec<Lattice> {
    // Halves can only lie in a row along the fold.
    if problem.kinds[kind].is_half() {
        return Vec::new();
    }
    let run = clock.run;
    let rng = |thread| Rng::with_seed(run.rng(thread).u64(..) ^ kind as u64);
    let search = |thread| Search::new(problem, &problem.kinds[kind], room, rng(thread));
    let mut searches: Vec<Search> = (0..run.threads).map(search).collect();
    clock.in_parallel(&mut searches, until, |search, clock| {
        search.work(clock, until)
    });
    let mut best = Fronts::of_grids(&problem.kinds[kind], room);
    for lattice in searches.iter().flat_map(|search| search.fronts.lattices()) {
        best.add(&lattice);
    }
    let mut lattices = best.lattices();
    for near_miss in searches
        .iter()
        .flat_map(|search| &search.pool)
        .filter_map(|it| it.best.clone())
    {
        if !lattices.contains(&near_miss) {
            lattices.push(near_miss);
        }
    }
    lattices
}

struct Rated {
    design: Design,
    merit: f64,
    /// The lattice that earned the merit.
    best: Option<Lattice>,
}

struct Search<'a> {
    kind: &'a Kind,
    part: &'a Part,
    designer: Designer<'a>,
    fronts: Fronts,
    /// The best first.
    pool: Vec<Rated>,
    least_area: f64,
    /// In degrees.
    angle_step: f64,
    rng: Rng,
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem, kind: &'a Kind, room: Point, rng: Rng) -> Self {
        let has_few_kinds = problem.kinds.len() <= FEW_KINDS;
        let angles = if has_few_kinds {
            FINE_ANGLES
        } else {
            USUAL_ANGLES
        };
        Self {
            kind,
            part: &problem.atlas.job.parts[kind.members[0].part],
            designer: Designer::new(&problem.atlas, kind),
            fronts: Fronts::of_grids(kind, room),
            pool: Vec::new(),
            least_area: f64::INFINITY,
            angle_step: 360.0 / angles,
            rng,
        }
    }

    fn work(&mut self, clock: &mut Clock, until: f64) {
        let began = clock.progress();
        while clock.spend(MOVES_PER_DESIGN) {
            let done = (clock.progress() - began) / (until - began);
            let varying = FIRST_VARYING + (LAST_VARYING - FIRST_VARYING) * done;
            if self.pool.len() == POOL && self.rng.f64() < varying {
                self.vary_one();
            } else {
                self.draw_one();
            }
        }
    }

    fn draw_one(&mut self) {
        let design = self.random_design();
        let rated = self.rated(design);
        self.pool.push(rated);
        self.rank();
    }

    /// A child replaces only its parent, so that one family cannot take the whole pool.
    fn vary_one(&mut self) {
        let parent = self.rng.usize(..POOL).min(self.rng.usize(..POOL));
        let design = self.varied(self.pool[parent].design);
        let child = self.rated(design);
        if child.merit >= self.pool[parent].merit {
            self.pool[parent] = child;
            self.rank();
        }
    }

    fn rank(&mut self) {
        self.pool.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        self.pool.truncate(POOL);
    }

    fn rated(&mut self, design: Design) -> Rated {
        let mut rated = Rated {
            design,
            merit: 0.0,
            best: None,
        };
        if !self.is_allowed(&design) {
            return rated;
        }
        for lattice in self.designer.lattices(&design).unwrap_or_default() {
            let area = lattice.area_per_copy();
            self.least_area = self.least_area.min(area);
            if area * LEAST_DENSITY > self.least_area {
                continue;
            }
            self.fronts.add(&lattice);
            let merit = smooth_count(&lattice, self.fronts.room());
            if merit > rated.merit {
                rated.merit = merit;
                rated.best = Some(lattice);
            }
        }
        rated
    }

    fn is_allowed(&self, design: &Design) -> bool {
        let allows = |turn: Turn| self.part.allows(turn.degrees);
        let second = design.partner.map(|it| it.relation.applied_to(design.turn));
        allows(design.turn) && second.is_none_or(allows)
    }

    fn random_design(&mut self) -> Design {
        let turn = self.random_turn();
        let partner = self.random_partner();
        let is_allowed = self.part.allows(partner.relation.applied_to(turn).degrees);
        Design {
            turn,
            partner: (is_allowed && self.rng.u8(..5) > 0).then_some(partner),
            row: self.random_row(),
        }
    }

    fn random_turn(&mut self) -> Turn {
        let major = self.kind.major[self.rng.usize(..self.kind.major.len())];
        let any = self.rng.usize(..self.kind.poses.len());
        let pose = if self.rng.u8(..3) == 0 { major } else { any };
        Turn::of_pose(&self.kind.poses[pose])
    }

    fn random_partner(&mut self) -> Partner {
        let may_flip = self.part.mirror == Mirror::Allowed;
        let relation = match self.rng.u8(..6) {
            0 if may_flip => Relation::FlippedOver,
            1 if may_flip => Relation::FlippedAround,
            _ => Relation::HalfTurn,
        };
        Partner {
            relation,
            aim: self.random_aim(),
            joins_row: self.rng.bool(),
        }
    }

    fn random_row(&mut self) -> RowVector {
        let stretch = match self.rng.u8(..4) {
            0 => 1.0 + (MOST_STRETCH - 1.0) * self.rng.f64(),
            _ => 1.0,
        };
        let straight = |axis| RowVector::Straight { axis, stretch };
        match self.rng.u8(..5) {
            0 | 1 => straight(Point::new(1, 0)),
            2 => straight(Point::new(0, 1)),
            _ => RowVector::Aimed(self.random_aim()),
        }
    }

    /// Mostly near the copy's middle, where the deepest fits are.
    fn random_aim(&mut self) -> Aim {
        let direction = Vec2::from_angle(TAU * self.rng.f64());
        Aim {
            towards: direction * 0.7 * self.rng.f64(),
            at_corner: self.rng.bool(),
        }
    }

    /// One thing changes, by much or by little.
    fn varied(&mut self, mut design: Design) -> Design {
        let scale = 0.2 * 0.02_f64.powf(self.rng.f64());
        let may_lean = self.part.rotations == Rotations::Free || self.part.tilt > 0.0;
        match (self.rng.u8(..8), &mut design.partner) {
            (0..3, _) if may_lean => design.turn = self.leant(design.turn, scale),
            (0, _) => design.turn = self.random_turn(),
            (1 | 3 | 4, Some(partner)) => self.nudge(&mut partner.aim, scale),
            (5, _) => design.row = self.random_row(),
            _ => self.vary_row(&mut design.row, scale),
        }
        design
    }

    fn leant(&mut self, turn: Turn, scale: f64) -> Turn {
        let steps = (scale * 90.0 / self.angle_step).ceil() as i32;
        let sign = if self.rng.bool() { 1.0 } else { -1.0 };
        let lean = sign * f64::from(self.rng.i32(1..=steps)) * self.angle_step;
        Turn::new(turn.degrees + lean, turn.mirrored)
    }

    fn nudge(&mut self, aim: &mut Aim, scale: f64) {
        aim.towards += Vec2::from_angle(TAU * self.rng.f64()) * scale;
        aim.at_corner ^= self.rng.u8(..4) == 0;
    }

    fn vary_row(&mut self, row: &mut RowVector, scale: f64) {
        match row {
            RowVector::Aimed(aim) => self.nudge(aim, scale),
            RowVector::Straight { stretch, .. } => {
                let change = scale * (self.rng.f64() - 0.5);
                *stretch = (*stretch + change).clamp(1.0, 2.0 * MOST_STRETCH);
            }
        }
    }
}

fn smooth_count(lattice: &Lattice, room: Point) -> f64 {
    let room = room.pos().to_vec2();
    let count_at = |scale: &f64| lattice.most_in(Point::nearest((room * *scale).to_point())) as f64;
    let mean = ROOM_SCALES.iter().map(count_at).sum::<f64>() / ROOM_SCALES.len() as f64;
    let endless = room.x * room.y / lattice.area_per_copy();
    mean + SMOOTHING * (endless - mean)
}
