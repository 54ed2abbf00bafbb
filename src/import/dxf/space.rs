//! Points and coordinate systems in three dimensions, which a DXF file may use even for a flat part.

use crate::geometry::{Affine, Pos};
use std::ops::{Add, Mul, Sub};

/// By DXF's arbitrary axis rule, a normal that leans by less than this takes its x axis from y, not from z.
const NEAR_VERTICAL: f64 = 1.0 / 64.0;
/// Points are in a plane if they stray from it by less than this share of their extent.
const FLATNESS: f64 = 1e-3;
/// A greater height is a program's way to give none.
const MAX_HEIGHT: f64 = 1e12;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vec3 {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Vec3 {
    pub const ZERO: Self = Self::new(0.0, 0.0, 0.0);
    pub const X: Self = Self::new(1.0, 0.0, 0.0);
    pub const Y: Self = Self::new(0.0, 1.0, 0.0);
    pub const Z: Self = Self::new(0.0, 0.0, 1.0);

    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    pub fn above(pos: Pos, height: f64) -> Self {
        let z = if height.abs() < MAX_HEIGHT {
            height
        } else {
            0.0
        };
        Self::new(pos.x, pos.y, z)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn cross(self, other: Self) -> Self {
        Self {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Of length 1. `None` if it has no direction.
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        length.is_normal().then(|| self * length.recip())
    }

    /// Whether it is within this angle, in radians, of straight up or down.
    pub fn is_vertical(self, angle: f64) -> bool {
        self.x.hypot(self.y) <= angle * self.z.abs()
    }
}

impl Add for Vec3 {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Vec3 {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vec3 {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

/// A coordinate system, and so the transform from its coordinates to those that it is given in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Axes {
    pub x: Vec3,
    pub y: Vec3,
    pub z: Vec3,
    pub origin: Vec3,
}

impl Axes {
    pub const WORLD: Self = Self {
        x: Vec3::X,
        y: Vec3::Y,
        z: Vec3::Z,
        origin: Vec3::ZERO,
    };

    /// By DXF's arbitrary axis rule. `normal` is of length 1.
    pub fn facing(normal: Vec3) -> Self {
        let is_near_vertical = normal.x.abs().max(normal.y.abs()) < NEAR_VERTICAL;
        let other = if is_near_vertical { Vec3::Y } else { Vec3::Z };
        let x = other.cross(normal).unit().unwrap_or(Vec3::X);
        Self {
            x,
            y: normal.cross(x),
            z: normal,
            origin: Vec3::ZERO,
        }
    }

    /// A transform of the plane, which also scales heights.
    pub fn lifted(transform: Affine, z_scale: f64) -> Self {
        let [xx, xy, yx, yy, x, y] = transform.as_coeffs();
        Self {
            x: Vec3::new(xx, xy, 0.0),
            y: Vec3::new(yx, yy, 0.0),
            z: Vec3::Z * z_scale,
            origin: Vec3::new(x, y, 0.0),
        }
    }

    /// Moved by so much, in its own coordinates.
    pub fn moved(self, by: Vec3) -> Self {
        let origin = self.place(by);
        Self { origin, ..self }
    }

    pub fn place(&self, point: Vec3) -> Vec3 {
        self.turn(point) + self.origin
    }

    fn turn(&self, vector: Vec3) -> Vec3 {
        self.x * vector.x + self.y * vector.y + self.z * vector.z
    }

    /// A point or a direction, as it is seen from the z axis. For axes that are square, and moved only along that one.
    pub fn project(&self, point: Vec3) -> Pos {
        Pos::new(point.dot(self.x), point.dot(self.y))
    }

    /// The inverse, for axes that are square and not moved.
    pub fn transposed(&self) -> Self {
        let row = |axis: Vec3| Vec3::new(axis.dot(self.x), axis.dot(self.y), axis.dot(self.z));
        Self {
            x: row(Vec3::X),
            y: row(Vec3::Y),
            z: row(Vec3::Z),
            origin: Vec3::ZERO,
        }
    }

    /// What it does to its own xy plane, as seen from above.
    pub fn seen_from_above(&self) -> Affine {
        let Self { x, y, origin, .. } = self;
        Affine::new([x.x, x.y, y.x, y.y, origin.x, origin.y])
    }
}

impl Mul for Axes {
    type Output = Self;

    fn mul(self, inner: Self) -> Self {
        Self {
            x: self.turn(inner.x),
            y: self.turn(inner.y),
            z: self.turn(inner.z),
            origin: self.place(inner.origin),
        }
    }
}

/// How far the points reach along a direction.
pub(super) fn depth(points: &[Vec3], direction: Vec3) -> f64 {
    let heights = points.iter().map(|point| point.dot(direction));
    let highest = heights.clone().reduce(f64::max);
    highest.unwrap_or(0.0) - heights.reduce(f64::min).unwrap_or(0.0)
}

/// Whether the points lie in a plane that has this normal.
pub(super) fn are_flat(points: &[Vec3], normal: Vec3) -> bool {
    let [x, y, z] = [Vec3::X, Vec3::Y, Vec3::Z].map(|axis| depth(points, axis));
    depth(points, normal) <= FLATNESS * Vec3::new(x, y, z).length()
}

/// Of the plane through three of the points that lie far apart, or of any plane if all are in a line.
pub(super) fn normal_through(points: &[Vec3]) -> Option<Vec3> {
    let first = *points.first()?;
    let offsets = points.iter().map(|&point| point - first);
    let along = longest(offsets.clone())?.unit()?;
    let square_to_line = Axes::facing(along).x;
    let across = longest(offsets.map(|offset| along.cross(offset)))?;
    // What is left of a straight line by rounding may point anywhere.
    let normal = along.cross(across).cross(along);
    Some(normal.unit().unwrap_or(square_to_line))
}

pub(super) fn longest(vectors: impl Iterator<Item = Vec3>) -> Option<Vec3> {
    vectors.max_by(|first, second| first.length().total_cmp(&second.length()))
}
