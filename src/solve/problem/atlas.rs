//! A job's parts on its grid, at any angle, with their no-fit polygons.

use crate::geometry::free_set::FreeSet;
use crate::geometry::nfp::{Body, no_fit};
use crate::geometry::polygon::orientation;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Bounds, Point, Polygon, Shape, boolean, offset};
use crate::model::part::tidy_angle;
use crate::model::{Grid, Job, Placement, lock};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// No-fit polygons are exact up to this many vertices; a larger outline moves out by 0.05% of its diagonal at most.
const FINE: Coarseness = Coarseness {
    vertices: 128,
    area: 0.01,
    depth: 5e-4,
};
/// An outline that is still this intricate is simplified further, as far as that takes.
const LAST_RESORT: Coarseness = Coarseness {
    vertices: 400,
    area: f64::INFINITY,
    depth: f64::INFINITY,
};
const CACHE_BYTES: usize = 256 << 20;

/// A shape that poses share if they differ by right angles. Its box starts at the origin.
pub(crate) struct Base {
    pub id: usize,
    /// The outline before it is grown.
    pub core: Shape,
    gap: i64,
    /// Whether the outline was rounded to the grid, which growing then makes up for.
    pub rounded: bool,
    size: Point,
    shape: OnceLock<Shape>,
    body: OnceLock<Body>,
}

impl Base {
    /// Grown by exactly the gap along x and y, so that boxes stand for the parts against a straight edge.
    pub fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| {
            if self.gap == 0 {
                return boolean::cleaned(&self.core);
            }
            let centred = self
                .core
                .mapped(|p| p + Point::new(self.gap, self.gap))
                .polygon();
            let grown = offset::grown(&centred, self.gap + i64::from(self.rounded));
            boolean::intersection(
                &grown,
                &Shape::rectangle(Bounds::new(Point::ZERO, self.size)),
            )
        })
    }

    pub fn body(&self) -> &Body {
        self.body
            .get_or_init(|| Body::new(simplified(&simplified(self.shape(), FINE), LAST_RESORT)))
    }
}

/// An outline at one angle, grown by half the spacing. Its position is that of its box's least corner.
#[derive(Clone)]
pub(crate) struct Pose {
    pub base: Arc<Base>,
    pub quarters: u8,
    pub size: Point,
    /// Where that corner is, from the part's own origin.
    pub anchor: Point,
    pub degrees: f64,
    pub mirrored: bool,
}

impl Pose {
    /// What brings the turned base back to the origin.
    pub fn shift(&self) -> Point {
        -Bounds::of([Point::ZERO, self.base.size.turned(self.quarters)]).min
    }

    fn place(&self, shape: &Shape) -> Shape {
        let shift = self.shift();
        shape.mapped(|p| p.turned(self.quarters) + shift)
    }

    pub fn shape(&self) -> Shape {
        self.place(self.base.shape())
    }

    pub fn body(&self) -> Body {
        self.base.body().placed(self.quarters, self.shift())
    }

    /// Equal for poses that symmetry makes the same.
    pub fn signature(&self) -> Shape {
        self.place(&self.base.core).anchored()
    }

    pub fn bounds_at(&self, at: Point) -> Bounds {
        Bounds::new(at, at + self.size)
    }
}

/// The two bases, the moving one's turn from the fixed one, and the turn of both.
type PairKey = (usize, usize, u8, u8);

/// Two generations: when the young one is full, whatever has not been used since it began is forgotten.
#[derive(Default)]
struct NoFitCache {
    young: FxHashMap<PairKey, Arc<FreeSet>>,
    old: FxHashMap<PairKey, Arc<FreeSet>>,
    young_bytes: usize,
}

impl NoFitCache {
    fn get(&mut self, key: PairKey) -> Option<Arc<FreeSet>> {
        self.young
            .get(&key)
            .cloned()
            .or_else(|| self.old.remove(&key).map(|set| self.keep(key, set)))
    }

    fn keep(&mut self, key: PairKey, set: Arc<FreeSet>) -> Arc<FreeSet> {
        if self.young_bytes + set.bytes() > CACHE_BYTES / 2 {
            (self.old, self.young_bytes) = (std::mem::take(&mut self.young), 0);
        }
        self.young_bytes += set.bytes();
        self.young.insert(key, set.clone());
        set
    }
}

pub(crate) struct Atlas {
    pub job: Arc<Job>,
    pub grid: Grid,
    /// Half the spacing, by which every part is grown.
    pub gap: i64,
    /// How far a grown part stays from the stock's edge. Negative if the margin is less than the gap.
    pub inset: i64,
    bases: Mutex<FxHashMap<(Shape, i64, bool), Arc<Base>>>,
    poses: Mutex<FxHashMap<(usize, u64, bool), Pose>>,
    no_fits: Mutex<NoFitCache>,
}

impl Atlas {
    /// The job must be valid.
    pub fn new(job: Arc<Job>) -> Self {
        let grid = job.grid();
        let gap = (job.spacing / 2.0 * grid.scale - 1e-3).ceil() as i64;
        Self {
            grid,
            gap,
            inset: grid.steps(job.margin) - gap,
            job,
            bases: Mutex::default(),
            poses: Mutex::default(),
            no_fits: Mutex::default(),
        }
    }

    /// Any outline, in job units, grown by `gap` steps.
    pub fn pose_of(&self, outline: &Polygon, degrees: f64, mirrored: bool, gap: i64) -> Pose {
        let degrees = tidy_angle(degrees);
        let quarters = (degrees / 90.0) as u8;
        let outline = outline
            .transformed(self.grid.to_steps() * orientation(tidy_angle(degrees % 90.0), mirrored));
        let shape = Shape::rounded(&outline);
        let rounded = outline
            .points()
            .zip(shape.vertices())
            .any(|(true_point, point)| (true_point - point.pos()).hypot2() > 1e-4);
        let bounds = shape.bounds().inflated(gap);
        let mut bases = lock(&self.bases);
        let id = bases.len();
        let base = bases
            .entry((shape.anchored(), gap, rounded))
            .or_insert_with_key(|(core, ..)| {
                Arc::new(Base {
                    id,
                    core: core.clone(),
                    gap,
                    rounded,
                    size: bounds.size(),
                    shape: OnceLock::new(),
                    body: OnceLock::new(),
                })
            });
        let turned = Bounds::of([bounds.min.turned(quarters), bounds.max.turned(quarters)]);
        Pose {
            base: base.clone(),
            quarters,
            size: turned.size(),
            anchor: turned.min,
            degrees,
            mirrored,
        }
    }

    pub fn pose(&self, part: usize, degrees: f64, mirrored: bool) -> Pose {
        let key = (part, degrees.to_bits(), mirrored);
        let known = lock(&self.poses).get(&key).cloned();
        known.unwrap_or_else(|| {
            let pose = self.pose_of(
                &self.job.parts[part].drawing.outline,
                degrees,
                mirrored,
                self.gap,
            );
            lock(&self.poses).insert(key, pose.clone());
            pose
        })
    }

    /// A placement's pose, and its position on its sheet.
    pub fn locate(&self, placement: &Placement) -> (Pose, Point) {
        let pose = self.pose(placement.part, placement.rotation, placement.mirrored);
        let at = self.grid.point(placement.pos()) + pose.anchor;
        (pose, at)
    }

    /// Where `moving` may stand while `fixed` stands at the origin. Built once for each pair and relative angle.
    pub fn no_fit(&self, fixed: &Pose, moving: &Pose) -> Arc<FreeSet> {
        let swapped = fixed.base.id > moving.base.id;
        let (first, second) = if swapped {
            (moving, fixed)
        } else {
            (fixed, moving)
        };
        let relative = (4 + second.quarters - first.quarters) % 4;
        // Swapping the two turns their no-fit polygon half round.
        let turn = (first.quarters + 2 * u8::from(swapped)) % 4;
        let cached = |key: PairKey, build: &dyn Fn() -> FreeSet| {
            let known = lock(&self.no_fits).get(key);
            known.unwrap_or_else(|| {
                let set = Arc::new(build());
                lock(&self.no_fits).keep(key, set)
            })
        };
        let key = (first.base.id, second.base.id, relative, 0);
        cached(
            (
                key.0,
                key.1,
                relative,
                1 + first.quarters + 4 * u8::from(swapped),
            ),
            &|| {
                let plain = cached(key, &|| {
                    no_fit(
                        first.base.body(),
                        &second.base.body().placed(relative, Point::ZERO),
                    )
                });
                plain.placed(turn, fixed.shift() - moving.shift())
            },
        )
    }
}
