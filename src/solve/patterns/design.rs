//! From a few numbers to lattices whose copies touch and do not overlap.
//!
//! The pair's offset and the row's vector are the points of no-fit polygons that lie nearest to where the design aims.
//! The next row then drops into each pocket of the first.

use super::lattice::{Lattice, Member, times};
use crate::geometry::exact::{cross, dot};
use crate::geometry::free_set::{FreeSet, Operand, Span};
use crate::geometry::{Bounds, Point, Pos, Vec2};
use crate::solve::problem::atlas::{Atlas, Pose};
use crate::solve::problem::{Kind, Turn};

/// Copies are grown by this many steps, which pays for rounding the vectors and for turning outlines in the search.
const CLEARANCE: i64 = 12;
/// Rounding may bring a grown copy this many steps into another.
const ROUNDING: i64 = 6;
/// A cluster may reach past this many others in its row.
const MOST_IN_REACH: i64 = 14;
/// Of a row's pockets, this many are tried for the next row, and this many that work are kept.
const POCKETS_TRIED: usize = 24;
const POCKETS_KEPT: usize = 3;

/// A place near a copy, from its middle and in its own diagonals. It turns with the copy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Aim {
    pub towards: Vec2,
    /// Whether only the corners of a no-fit polygon will do.
    pub at_corner: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum RowVector {
    /// Along this axis, and this many times as long as it need be, so that rows can sink into each other.
    Straight {
        axis: Point,
        stretch: f64,
    },
    Aimed(Aim),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Partner {
    pub relation: Relation,
    pub aim: Aim,
    /// Whether it joins a finished row of first copies. Otherwise the pair is made first.
    pub joins_row: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Relation {
    HalfTurn,
    /// Mirrored about the sheet's x axis, or about its y axis.
    FlippedOver,
    FlippedAround,
}

impl Relation {
    pub fn applied_to(self, first: Turn) -> Turn {
        match self {
            Self::HalfTurn => Turn::new(first.degrees + 180.0, first.mirrored),
            Self::FlippedOver => Turn::new(-first.degrees, !first.mirrored),
            Self::FlippedAround => Turn::new(180.0 - first.degrees, !first.mirrored),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Design {
    pub turn: Turn,
    pub partner: Option<Partner>,
    pub row: RowVector,
}

/// A copy with its clearance.
#[derive(Clone)]
struct Grown {
    pose: Pose,
    at: Point,
}

impl Grown {
    fn member(&self) -> Member {
        Member {
            turn: Turn::of_pose(&self.pose),
            size: self.pose.size - Point::new(2 * CLEARANCE, 2 * CLEARANCE),
            at: self.at,
        }
    }
}

pub(super) struct Designer<'a> {
    /// Its own, so that the many angles which are tried do not stay in the job's.
    atlas: Atlas,
    kind: &'a Kind,
}

impl<'a> Designer<'a> {
    pub fn new(atlas: &Atlas, kind: &'a Kind) -> Self {
        Self {
            atlas: Atlas::new(atlas.job.clone()),
            kind,
        }
    }

    /// `None` if the design gives no valid row.
    pub fn lattices(&self, design: &Design) -> Option<Vec<Lattice>> {
        let first = self.grown(design.turn);
        let mut cluster = vec![first.clone()];
        if let Some(partner) = design.partner.filter(|partner| !partner.joins_row) {
            cluster.push(self.partner_of(&first, partner, None)?);
        }
        let mut free = self.free_offsets(&cluster);
        let along = row_vector(&free, design.row, &first.pose)?;
        if let Some(partner) = design.partner.filter(|partner| partner.joins_row) {
            cluster.push(self.partner_of(&first, partner, Some(along))?);
            free = self.free_offsets(&cluster);
        }
        self.stack_rows(&cluster, &free, along)
    }

    fn grown(&self, turn: Turn) -> Grown {
        let gap = self.kind.gap + CLEARANCE;
        let outline = &self.kind.outline;
        Grown {
            pose: self
                .atlas
                .pose_of(outline, turn.degrees, turn.mirrored, gap),
            at: Point::ZERO,
        }
    }

    /// It touches `first`, or the whole row of them that `along` makes.
    fn partner_of(&self, first: &Grown, partner: Partner, along: Option<Point>) -> Option<Grown> {
        let turn = partner.relation.applied_to(Turn::of_pose(&first.pose));
        let pose = self.grown(turn).pose;
        let no_fit = self.atlas.no_fit(&first.pose, &pose);
        let centred = (first.pose.size - pose.size).pos().to_vec2() / 2.0;
        let target = target(partner.aim, &first.pose) + centred;
        let at = match along {
            Some(along) => nearest(&beside_row(&no_fit, along)?, target, partner.aim),
            None => nearest(&no_fit, target, partner.aim),
        };
        Some(Grown { pose, at: at? })
    }

    /// Where a second cluster may stand, from the first.
    fn free_offsets(&self, cluster: &[Grown]) -> FreeSet {
        let mut no_fits = Vec::new();
        for fixed in cluster {
            for moving in cluster {
                let no_fit = self.atlas.no_fit(&fixed.pose, &moving.pose);
                no_fits.push((no_fit, fixed.at - moving.at));
            }
        }
        let operands: Vec<Operand> = no_fits.iter().map(|(set, at)| (&**set, *at)).collect();
        FreeSet::intersect(&operands)
    }

    fn stack_rows(&self, cluster: &[Grown], free: &FreeSet, along: Point) -> Option<Vec<Lattice>> {
        let row = beside_row(free, along)?;
        let lattice = |across: Point| Lattice {
            members: cluster.iter().map(Grown::member).collect(),
            along,
            across,
        };
        let has_room = |lattice: &Lattice| lattice.area_per_copy() >= self.kind.area;
        let is_valid = |lattice: &Lattice| has_room(lattice) && is_clear(lattice, free);
        let pockets = pockets(&row, along).into_iter().map(lattice);
        let tried = pockets.filter(has_room).take(POCKETS_TRIED);
        let mut lattices: Vec<Lattice> = tried.filter(is_valid).take(POCKETS_KEPT).collect();
        // Straight columns lose density, but leave no gaps at the ends of the rows.
        if along.x == 0 || along.y == 0 {
            let axis = Point::new(along.x.signum(), along.y.signum()).turned(1);
            let columns = free_starts(&row, axis).into_iter().map(lattice);
            lattices.extend(columns.filter(is_valid).take(1));
        }
        Some(lattices)
    }
}

fn target(aim: Aim, pose: &Pose) -> Pos {
    let turn = Vec2::from_angle(pose.degrees.to_radians());
    let towards = turn * aim.towards.x + turn.turn_90() * aim.towards.y;
    (towards * pose.size.pos().to_vec2().hypot()).to_point()
}

/// The point of the set's boundary that is nearest to `target`.
fn nearest(set: &FreeSet, target: Pos, aim: Aim) -> Option<Point> {
    let candidates = set.spans().iter().flat_map(|span| {
        if aim.at_corner {
            [span.low.pos(), span.high.pos()]
        } else {
            [nearest_on(span, target); 2]
        }
    });
    let distance = |pos: &Pos| pos.distance_squared(target);
    let nearest = candidates.min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.map(Point::nearest)
}

fn nearest_on(span: &Span, target: Pos) -> Pos {
    let from = span.low.pos();
    let side = span.high.pos() - from;
    let share = (target - from).dot(side) / side.hypot2().max(1.0);
    from + side * share.clamp(0.0, 1.0)
}

fn row_vector(free: &FreeSet, row: RowVector, pose: &Pose) -> Option<Point> {
    let candidates = match row {
        RowVector::Aimed(aim) => vec![nearest(free, target(aim, pose), aim)?],
        RowVector::Straight { axis, stretch } => {
            let stretched =
                |start: Point| Point::nearest((start.pos().to_vec2() * stretch).to_point());
            free_starts(free, axis).into_iter().map(stretched).collect()
        }
    };
    let makes_row = |&along: &Point| {
        let reach = in_reach(free, along);
        reach <= MOST_IN_REACH && (1..=reach).all(|count| is_free(free, times(along, count)))
    };
    candidates.into_iter().find(makes_row)
}

/// Where each free stretch begins on the way out along an axis.
fn free_starts(free: &FreeSet, axis: Point) -> Vec<Point> {
    let size = free.bounds().size();
    let far = times(axis, size.x + size.y);
    let stretches = free.free_stretches(axis, far, axis).into_iter();
    let nearer_ends = stretches.map(|(low, high)| if axis > Point::ZERO { low } else { high });
    nearer_ends.map(|end| end.nearest()).collect()
}

/// How many steps of `along` it takes to leave the set's box behind.
fn in_reach(set: &FreeSet, along: Point) -> i64 {
    let step = dot(along, along).max(1);
    let reaches = set
        .bounds()
        .corners()
        .map(|corner| dot(corner, along).abs());
    let farthest = reaches.into_iter().max().unwrap_or(0);
    (farthest / step).min(i64::MAX.into()) as i64 + 1
}

/// What stays free beside a row, near its middle. `None` if too many of the row matter there.
fn beside_row(free: &FreeSet, along: Point) -> Option<FreeSet> {
    let reach = in_reach(free, along);
    if reach > MOST_IN_REACH {
        return None;
    }
    let row = (-reach..=reach).map(|place| (free, times(along, place)));
    Some(FreeSet::intersect(&row.collect::<Vec<Operand>>()))
}

/// The corners over one period of a row, the deepest first.
fn pockets(row: &FreeSet, along: Point) -> Vec<Point> {
    let period = dot(along, along);
    let ends = row.spans().iter().flat_map(|span| [span.low, span.high]);
    let mut corners: Vec<Point> = ends
        .map(|end| end.nearest())
        .filter(|&corner| cross(along, corner) > 0 && 2 * dot(along, corner).abs() <= period)
        .collect();
    corners.sort_by_key(|&corner| (cross(along, corner), corner));
    corners.dedup();
    corners
}

/// Whether no cluster of the lattice overlaps the one at the origin.
fn is_clear(lattice: &Lattice, free: &FreeSet) -> bool {
    let rows = lattice.rows_within(Point::ZERO, free.bounds());
    let mut offsets = rows.flat_map(|row| row.offsets(lattice.along));
    // A cluster overlaps at an offset just when it does at the opposite one.
    offsets.all(|offset| offset <= Point::ZERO || is_free(free, offset))
}

fn is_free(free: &FreeSet, offset: Point) -> bool {
    let mut near = free.spans_near(Bounds::new(offset, offset).inflated(ROUNDING));
    let touches = |span| nearest_on(span, offset.pos()).distance(offset.pos()) <= ROUNDING as f64;
    near.any(touches) || free.contains(offset)
}
