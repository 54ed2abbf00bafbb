//! The outline that all poses of one hand of a part share, simplified when it is first needed.

use super::pose::Angle;
use crate::geometry::boolean::without_holes_under;
use crate::geometry::nfp::Body;
use crate::geometry::ring::ring_area;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Point, convex, offset};
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use std::sync::OnceLock;

/// An overlap counts by this power of each part's hull area, so that small parts give way to large ones.
const PENALTY_EXPONENT: f64 = 0.37;
/// An obstacle counts as no smaller than an average part, and no larger than this many.
const MOST_OBSTACLE_SIZE: f64 = 8.0;

/// An obstacle is large and stays put, so it can afford its detail: this many vertices, and this depth.
const OBSTACLE_VERTICES: usize = 64;
const OBSTACLE_DEPTH: f64 = 5e-4;
/// However intricate an outline is, one field must be quick to build.
const MOST_PART_VERTICES: usize = 160;
const MOST_OBSTACLE_VERTICES: usize = 300;

#[derive(Clone, Copy)]
pub(super) enum Role {
    Part,
    Obstacle,
}

impl Role {
    fn coarseness(self, of_parts: Coarseness) -> Coarseness {
        match self {
            Self::Part => of_parts,
            Self::Obstacle => Coarseness {
                vertices: OBSTACLE_VERTICES,
                depth: OBSTACLE_DEPTH,
                ..of_parts
            },
        }
    }

    /// Holds however far the outline has to move.
    fn hard_limit(self) -> Coarseness {
        Coarseness {
            vertices: match self {
                Self::Part => MOST_PART_VERTICES,
                Self::Obstacle => MOST_OBSTACLE_VERTICES,
            },
            area: f64::INFINITY,
            depth: f64::INFINITY,
        }
    }
}

/// What may be left out of an outline.
#[derive(Clone, Copy)]
pub(super) struct Simplification {
    pub coarseness: Coarseness,
    /// A hole of less area than this can hold no part.
    pub least_hole: f64,
}

pub(super) struct Outline {
    /// The pose in which it is not turned.
    pose: Pose,
    role: Role,
    pub penalty: f32,
    /// Whether it must grow a little, to contain the part in spite of rounding.
    is_padded: bool,
    body: OnceLock<Body>,
}

impl Outline {
    pub fn new(problem: &Problem, pose: &Pose, role: Role, mean_area: f64) -> Self {
        Self {
            pose: pose.clone(),
            role,
            penalty: penalty(pose, role, mean_area),
            is_padded: problem.atlas.needs_padding(pose),
            body: OnceLock::new(),
        }
    }

    /// Notes that a pose turns it by this angle. Only quarter turns are exact on the grid.
    pub fn allow_for(&mut self, angle: Angle) {
        self.is_padded |= angle.quarters().is_none();
    }

    pub fn vertex_count(&self) -> usize {
        self.pose.base.shape().vertex_count()
    }

    /// It contains the true outline.
    pub fn body(&self, simplification: Simplification) -> &Body {
        self.body.get_or_init(|| self.simplify(simplification))
    }

    fn simplify(&self, simplification: Simplification) -> Body {
        let shape = without_holes_under(&self.pose.shape(), simplification.least_hole);
        let shape = simplified(&shape, self.role.coarseness(simplification.coarseness));
        let shape = simplified(&shape, self.role.hard_limit());
        if self.is_padded {
            Body::new(offset::padded(&shape))
        } else {
            Body::new(shape)
        }
    }

    pub fn turned_body(&self, simplification: Simplification, angle: Angle) -> Body {
        let body = self.body(simplification);
        if let Some(quarters) = angle.quarters() {
            return body.placed(quarters, Point::ZERO);
        }
        let turned = body.shape.polygon().transformed(angle.rotation());
        Body::new(offset::grown(&turned, 0))
    }
}

fn penalty(pose: &Pose, role: Role, mean_area: f64) -> f32 {
    let hull = convex::hull(pose.base.core.vertices());
    let size = ring_area(&hull) / mean_area;
    let size = match role {
        Role::Part => size,
        Role::Obstacle => size.clamp(1.0, MOST_OBSTACLE_SIZE),
    };
    size.powf(PENALTY_EXPONENT) as f32
}
