//! One pass: each part in turn goes to a vertex of its collision-free region.

use crate::geometry::exact::{cross, dot};
use crate::geometry::free_set::{Blocked, FreeSet};
use crate::geometry::{Bounds, Point};
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Problem};

/// Contact is measured at this many of the leftmost corners.
const CORNERS_MEASURED: usize = 8;
/// With no angle chosen, this many are compared.
const POSES_COMPARED: usize = 8;

/// Which corner a part takes when it has no fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Corner {
    Leftmost,
    /// The leftmost, and of those the highest.
    Upper,
    MostContact,
}

impl Corner {
    pub const ALL: [Self; 3] = [Self::Leftmost, Self::Upper, Self::MostContact];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub kind: usize,
    /// `None`: whichever does best.
    pub pose: Option<usize>,
    pub corner: Corner,
}

struct Pass<'a> {
    problem: &'a Problem,
    /// Obstacles first.
    placed: Vec<(&'a Pose, Point)>,
    /// For each pose, its region and how many of `placed` are already taken from it.
    regions: Vec<Vec<Option<(FreeSet, usize)>>>,
    limit: i64,
    length: i64,
}

impl<'a> Pass<'a> {
    /// `None` if it was stopped.
    fn region(&mut self, kind: usize, index: usize, stop: &dyn Fn() -> bool) -> Option<&FreeSet> {
        let pose = &self.problem.kinds[kind].poses[index];
        let inner_fit = || {
            (
                FreeSet::rectangle(Bounds::new(
                    Point::ZERO,
                    Point::new(self.limit, self.problem.board.width) - pose.size,
                )),
                0,
            )
        };
        let (region, taken) = self.regions[kind][index].take().unwrap_or_else(inner_fit);
        let no_fits = self.placed[taken..]
            .iter()
            .map(|(fixed, at)| (!stop()).then(|| (self.problem.atlas.no_fit(fixed, pose), *at)));
        let no_fits: Vec<_> = no_fits.collect::<Option<_>>()?;
        let operands: Vec<_> = std::iter::once((&region, Point::ZERO))
            .chain(no_fits.iter().map(|(set, at)| (&**set, *at)))
            .collect();
        Some(
            &self.regions[kind][index]
                .insert((FreeSet::intersection(&operands, false), self.placed.len()))
                .0,
        )
    }

    /// The length of outline that lies against a neighbour or the stock's edge.
    fn contact(&self, pose: &Pose, at: Point) -> i64 {
        let (own, bounds) = (
            pose.body().shape.mapped(|p| p + at),
            pose.bounds_at(at).inflated(1),
        );
        let mut against: Vec<(Point, Point)> = crate::geometry::shape::sides(
            &Bounds::new(
                Point::ZERO,
                Point::new(self.limit, self.problem.board.width),
            )
            .corners(),
        )
        .map(|(a, b)| (b, a))
        .collect();
        for (other, at) in self
            .placed
            .iter()
            .filter(|(other, at)| other.bounds_at(*at).touches(bounds))
        {
            against.extend(
                other
                    .body()
                    .shape
                    .edges()
                    .map(|(a, b)| (a + *at, b + *at))
                    .filter(|&(a, b)| Bounds::of([a, b]).touches(bounds)),
            );
        }
        let shared = own.edges().flat_map(|(a, b)| {
            let (along, length) = (b - a, (b - a).pos().to_vec2().hypot());
            let facing = move |&&(c, d): &&(Point, Point)| {
                cross(along, d - c) == 0 && (cross(along, c - a).abs() as f64) <= length
            };
            let reach = move |p: Point| (dot(along, p - a) as f64 / length).clamp(0.0, length);
            against
                .iter()
                .filter(facing)
                .map(move |&(c, d)| (reach(c) - reach(d)).max(0.0))
        });
        shared.sum::<f64>() as i64
    }

    /// The best place for one pose, with a rank by which less is better.
    fn best_place(
        &mut self,
        choice: Choice,
        index: usize,
        stop: &dyn Fn() -> bool,
    ) -> Option<((u8, i64, i64, i64), Point)> {
        let (pose, length) = (&self.problem.kinds[choice.kind].poses[index], self.length);
        let spans = self.region(choice.kind, index, stop)?.spans();
        let class = |span: &crate::geometry::free_set::Span| {
            if span.blocked != Blocked::Both {
                2
            } else {
                u8::from(!span.is_point())
            }
        };
        let mut places: Vec<(u8, Point)> = spans
            .iter()
            .flat_map(|span| [span.low, span.high].map(|end| (class(span), end.nearest())))
            .collect();
        // A fit or a good contact is worth nothing far beyond where the part could go anyway.
        let farthest = places
            .iter()
            .map(|place| place.1.x)
            .min()?
            .max(length - pose.size.x);
        places.retain(|place| place.1.x <= farthest);
        places.sort_unstable_by_key(|&(class, at)| {
            (
                class,
                at.x,
                if choice.corner == Corner::Upper {
                    -at.y
                } else {
                    at.y
                },
            )
        });
        places.dedup();
        places.truncate(if choice.corner == Corner::MostContact {
            CORNERS_MEASURED
        } else {
            1
        });
        let ranked = places.into_iter().map(|(class, at)| {
            let contact = if choice.corner == Corner::MostContact {
                self.contact(pose, at)
            } else {
                0
            };
            (
                (class, -contact, at.x + pose.size.x, at.y + pose.size.y),
                at,
            )
        });
        ranked.min()
    }

    fn add(&mut self, spot: &Item) {
        let pose = self.problem.pose(spot);
        self.length = self.length.max(spot.at.x + pose.size.x);
        self.placed.push((pose, spot.at));
    }
}

/// What becomes of each choice, the first few being `known`. It ends early if it passes `give_up_at` or is stopped.
pub(crate) fn place(
    problem: &Problem,
    choices: &[Choice],
    known: &[Option<Item>],
    give_up_at: i64,
    stop: &dyn Fn() -> bool,
) -> Vec<Option<Item>> {
    let board = &problem.board;
    let beyond = board
        .obstacles
        .iter()
        .map(|obstacle| obstacle.at.x + obstacle.pose.size.x)
        .fold(0, i64::max);
    let in_single_file: i64 = problem
        .kinds
        .iter()
        .map(|kind| {
            kind.count as i64 * kind.poses.iter().map(|pose| pose.size.x).max().unwrap_or(0)
        })
        .sum();
    let mut pass = Pass {
        problem,
        placed: board
            .obstacles
            .iter()
            .map(|obstacle| (&obstacle.pose, obstacle.at))
            .collect(),
        regions: problem
            .kinds
            .iter()
            .map(|kind| vec![None; kind.poses.len()])
            .collect(),
        limit: board.limit.min(beyond + 2 * in_single_file),
        length: board.floor,
    };
    let mut spots = known.to_vec();
    known.iter().flatten().for_each(|spot| pass.add(spot));
    for &choice in &choices[known.len()..] {
        let count = problem.kinds[choice.kind].poses.len();
        let poses = choice
            .pose
            .map_or(0..count, |pose| pose..pose + 1)
            .step_by(count.div_ceil(POSES_COMPARED));
        let best = poses
            .filter_map(|pose| {
                pass.best_place(choice, pose, stop)
                    .map(|(rank, at)| (rank, pose, at))
            })
            .min();
        let spot = best.map(|(_, pose, at)| Item {
            kind: choice.kind,
            pose,
            at,
        });
        spot.iter().for_each(|spot| pass.add(spot));
        if pass.length > give_up_at || stop() {
            break;
        }
        spots.push(spot);
    }
    spots
}
