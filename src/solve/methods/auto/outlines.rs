//! The outlines that the search works on, and their depth fields, built as they are needed.
//!
//! All poses of a part are one outline, turned. A field thus serves every pair of poses at the same relative angle.

use super::field::Field;

use crate::geometry::nfp::{Body, no_fit};
use crate::geometry::polygon::orientation;
use crate::geometry::shape::ring_area;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Point, Vec2, convex, offset};
use crate::model::lock;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

/// Angles are counted in millionths of a degree, so that equal differences are equal.
const TURN: u32 = 360_000_000;
const CACHE_BYTES: usize = 400 << 20;
/// An outline with no more vertices than this is never simplified.
const PLAIN: usize = 16;
/// An overlap counts by this power of each part's hull area, so that small parts give way to large ones.
const MASS_EXPONENT: f64 = 0.4;
/// As a share of the side of an average part.
const TOLL: f64 = 0.15;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    Coarse,
    Fine,
}

/// A pose as the search sees it.
#[derive(Clone, Copy)]
pub(crate) struct FieldPose {
    /// Its place among all poses and obstacles.
    pub number: u32,
    pub outline: u32,
    pub angle: u32,
    /// The cosine and sine of that angle.
    pub turn: Vec2,
    /// From the pose's position to the outline's origin.
    pub origin: Vec2,
    pub size: Vec2,
    /// How much its overlaps count.
    pub mass: f32,
}

struct Outline {
    pose: Pose,
    padded: bool,
    /// An obstacle is large and stays put, so it can afford its detail.
    fixed: bool,
    body: OnceLock<Body>,
}

pub(crate) struct Outlines<'a> {
    pub problem: &'a Problem,
    /// By kind and pose.
    pub stances: Vec<Vec<FieldPose>>,
    /// By kind and pose, the poses at the next angles either way.
    pub beside: Vec<Vec<[usize; 2]>>,
    pub obstacles: Vec<FieldPose>,
    /// Whether no outline is simplified.
    pub is_true: bool,
    /// Added to every depth, so that touching fewer parts counts for something.
    pub toll: f64,
    /// How many stances there are, obstacles included.
    pub poses: usize,
    /// Cells along each side of a field.
    pub side: usize,
    outlines: Vec<Outline>,
    coarseness: Coarseness,
    smallest_area: f64,
    fields: Mutex<(FxHashMap<u64, Arc<Field>>, usize)>,
    /// Counts the times that the cache was full and emptied.
    purges: AtomicUsize,
}

impl<'a> Outlines<'a> {
    pub fn new(problem: &'a Problem, detail: Detail) -> Self {
        let (mut outlines, mut known) = (Vec::<Outline>::new(), FxHashMap::default());
        let mean_area = problem.total_area() / problem.copies() as f64;

        let mut poses = 0;
        let mut stance = |first: &Pose, pose: &Pose, fixed: bool| {
            let (outline, mass) =
                *known
                    .entry((first.base.id, first.quarters))
                    .or_insert_with(|| {
                        outlines.push(Outline {
                            pose: first.clone(),
                            padded: first.base.rounded && problem.atlas.gap == 0,
                            fixed,
                            body: OnceLock::new(),
                        });
                        let hull = ring_area(&convex::hull(first.base.core.vertices())) / mean_area;
                        (
                            outlines.len() - 1,
                            if fixed { hull.clamp(1.0, 8.0) } else { hull }.powf(MASS_EXPONENT)
                                as f32,
                        )
                    });
            let angle = (((pose.degrees - first.degrees) * 1e6).round() as i64)
                .rem_euclid(TURN.into()) as u32;
            outlines[outline].padded |= !angle.is_multiple_of(TURN / 4);
            let turn = orientation(f64::from(angle) / 1e6, false);
            let origin = orientation(pose.degrees - first.degrees, false) * first.anchor.pos()
                - pose.anchor.pos();
            poses += 1;
            FieldPose {
                number: poses as u32 - 1,
                outline: outline as u32,
                angle,
                turn: (turn * Point::new(1, 0).pos()).to_vec2(),
                origin,
                size: pose.size.pos().to_vec2(),
                mass,
            }
        };
        let stances: Vec<Vec<FieldPose>> = problem
            .kinds
            .iter()
            .map(|kind| {
                let first = |pose: &Pose| {
                    kind.poses
                        .iter()
                        .position(|other| other.mirrored == pose.mirrored)
                        .unwrap_or(0)
                };
                kind.poses
                    .iter()
                    .map(|pose| stance(&kind.poses[first(pose)], pose, false))
                    .collect()
            })
            .collect();
        let obstacles = problem
            .board
            .obstacles
            .iter()
            .map(|obstacle| stance(&obstacle.pose, &obstacle.pose, true))
            .collect();
        let beside = stances
            .iter()
            .map(|stances| {
                let nearest = |from: &FieldPose, forward: bool| {
                    let gap = |to: &FieldPose| {
                        (if forward {
                            TURN + to.angle - from.angle
                        } else {
                            TURN + from.angle - to.angle
                        } - 1)
                            % TURN
                    };
                    (0..stances.len())
                        .filter(|&to| stances[to].outline == from.outline)
                        .min_by_key(|&to| gap(&stances[to]))
                        .unwrap_or(0)
                };
                stances
                    .iter()
                    .map(|from| [nearest(from, true), nearest(from, false)])
                    .collect()
            })
            .collect();

        let pairs = stances.iter().map(Vec::len).sum::<usize>() * stances.len() / 2;
        // The more pairs there are, the less time and memory each field may take.
        let coarseness = match detail {
            Detail::Coarse => Coarseness {
                vertices: PLAIN,
                area: if pairs > 2000 { 0.006 } else { 0.002 },
                depth: f64::INFINITY,
            },
            Detail::Fine => Coarseness {
                vertices: 40,
                area: 0.0003,
                depth: f64::INFINITY,
            },
        };
        let is_true = outlines
            .iter()
            .all(|outline| outline.pose.base.shape().vertex_count() <= coarseness.vertices);
        let smallest_area = problem
            .kinds
            .iter()
            .map(|kind| kind.area)
            .fold(f64::INFINITY, f64::min);
        let (side, toll) = (if pairs > 400 { 16 } else { 32 }, TOLL * mean_area.sqrt());
        Self {
            problem,
            stances,
            beside,
            obstacles,
            is_true,
            toll,
            poses,
            outlines,
            coarseness,
            smallest_area,
            side,
            fields: Mutex::default(),
            purges: 0.into(),
        }
    }

    fn body(&self, index: u32) -> &Body {
        let Outline {
            pose,
            padded,
            fixed,
            body,
        } = &self.outlines[index as usize];
        body.get_or_init(|| {
            let shape = pose.shape().without_holes_under(0.999 * self.smallest_area);
            let limits = if *fixed {
                Coarseness {
                    vertices: 64,
                    depth: 5e-4,
                    ..self.coarseness
                }
            } else {
                self.coarseness
            };
            // However intricate it is, one field must be quick to build.
            let shape = simplified(
                &simplified(&shape, limits),
                Coarseness {
                    vertices: if *fixed { 300 } else { 160 },
                    area: f64::INFINITY,
                    depth: f64::INFINITY,
                },
            );
            Body::new(if *padded {
                offset::padded(&shape)
            } else {
                shape
            })
        })
    }

    /// Names the field of a pair, in either order.
    pub fn key(a: &FieldPose, b: &FieldPose) -> u64 {
        let (first, second) = if a.outline <= b.outline {
            (a, b)
        } else {
            (b, a)
        };
        u64::from(first.outline) << 46
            | u64::from(second.outline) << 29
            | u64::from((TURN + second.angle - first.angle) % TURN)
    }

    pub fn purges(&self) -> usize {
        self.purges.load(Relaxed)
    }

    fn build(&self, key: u64) -> Field {
        let (fixed, moving, angle) = (
            self.body((key >> 46) as u32),
            self.body((key >> 29) as u32 & 0x1_ffff),
            key as u32 & 0x1fff_ffff,
        );
        let turned = match angle % (TURN / 4) {
            0 => moving.placed((angle / (TURN / 4)) as u8, Point::ZERO),
            _ => Body::new(offset::grown(
                &moving
                    .shape
                    .polygon()
                    .transformed(orientation(f64::from(angle) / 1e6, false)),
                0,
            )),
        };
        Field::new(&no_fit(fixed, &turned), self.side)
    }

    pub fn field(&self, key: u64) -> Arc<Field> {
        let known = lock(&self.fields).0.get(&key).cloned();
        known.unwrap_or_else(|| {
            let field = Arc::new(self.build(key));
            let (fields, bytes) = &mut *lock(&self.fields);
            if *bytes > CACHE_BYTES {
                (*fields, *bytes) = Default::default();
                self.purges.fetch_add(1, Relaxed);
            }
            *bytes += field.bytes();
            fields.insert(key, field.clone());
            field
        })
    }
}
