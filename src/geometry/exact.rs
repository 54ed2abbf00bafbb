//! Every exact predicate.
//!
//! Edges span less than 2^30 steps, so the denominator of a crossing fits `i64` and each test below fits `i128`.

use super::{Bounds, Point, Pos};
use std::cmp::Ordering;

/// The greatest extent of one shape, in grid steps.
pub(crate) const MAX_EXTENT: i64 = 1 << 30;

pub(crate) fn cross(a: Point, b: Point) -> i128 {
    i128::from(a.x) * i128::from(b.y) - i128::from(a.y) * i128::from(b.x)
}

pub(crate) fn dot(a: Point, b: Point) -> i128 {
    i128::from(a.x) * i128::from(b.x) + i128::from(a.y) * i128::from(b.y)
}

pub(crate) fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Positive where the path a, b, c turns left.
pub(crate) fn turn(a: Point, b: Point, c: Point) -> i128 {
    cross(b - a, c - b)
}

/// Orders directions counter-clockwise, starting just past straight down.
pub(crate) fn by_angle(a: Point, b: Point) -> Ordering {
    (a < Point::ZERO)
        .cmp(&(b < Point::ZERO))
        .then_with(|| 0.cmp(&cross(a, b)))
}

/// A ratio with a positive denominator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio(pub i64, pub i64);

impl Ratio {
    pub fn compare(self, other: Self) -> Ordering {
        (i128::from(self.0) * i128::from(other.1)).cmp(&(i128::from(other.0) * i128::from(self.1)))
    }
}

/// A point that may lie between grid points: `whole + fraction / denominator`, with each fraction in [0, 1).
///
/// Ordered by x, then y, which is also the order along any [`Line`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exact {
    whole: Point,
    fraction: Point,
    denominator: i64,
}

impl Exact {
    fn quotient(x: i128, y: i128, denominator: i128) -> Self {
        let (x, y, denominator) = if denominator < 0 {
            (-x, -y, -denominator)
        } else {
            (x, y, denominator)
        };
        let (whole_x, whole_y) = (x.div_euclid(denominator), y.div_euclid(denominator));
        Self {
            whole: Point::new(whole_x as i64, whole_y as i64),
            fraction: Point::new(
                (x - whole_x * denominator) as i64,
                (y - whole_y * denominator) as i64,
            ),
            denominator: denominator as i64,
        }
    }

    /// `start + vector × share`.
    pub fn along(start: Point, vector: Point, share: Ratio) -> Self {
        let scaled = |v: i64| i128::from(v) * i128::from(share.0);
        Self::quotient(scaled(vector.x), scaled(vector.y), share.1.into()).moved(start)
    }

    pub fn moved(self, by: Point) -> Self {
        Self {
            whole: self.whole + by,
            ..self
        }
    }

    pub fn turned(self, quarters: u8) -> Self {
        let (mut whole, mut fraction) =
            (self.whole.turned(quarters), self.fraction.turned(quarters));
        for (whole, fraction) in [
            (&mut whole.x, &mut fraction.x),
            (&mut whole.y, &mut fraction.y),
        ] {
            if *fraction < 0 {
                *whole -= 1;
                *fraction += self.denominator;
            }
        }
        Self {
            whole,
            fraction,
            ..self
        }
    }

    pub fn pos(self) -> Pos {
        self.whole.pos() + self.fraction.pos().to_vec2() / self.denominator as f64
    }

    pub fn nearest(self) -> Point {
        let up = |fraction: i64| i64::from(fraction > self.denominator - fraction);
        self.whole + Point::new(up(self.fraction.x), up(self.fraction.y))
    }

    /// The least box of grid points that holds this one.
    pub fn bounds(self) -> Bounds {
        Bounds::new(
            self.whole,
            self.whole + Point::new(self.fraction.x.signum(), self.fraction.y.signum()),
        )
    }
}

impl From<Point> for Exact {
    fn from(whole: Point) -> Self {
        Self {
            whole,
            fraction: Point::ZERO,
            denominator: 1,
        }
    }
}

impl Ord for Exact {
    fn cmp(&self, other: &Self) -> Ordering {
        let fractions =
            |a: i64, b: i64| Ratio(a, self.denominator).compare(Ratio(b, other.denominator));
        (self.whole.x.cmp(&other.whole.x))
            .then_with(|| fractions(self.fraction.x, other.fraction.x))
            .then_with(|| self.whole.y.cmp(&other.whole.y))
            .then_with(|| fractions(self.fraction.y, other.fraction.y))
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.whole == other.whole && self.cmp(other).is_eq()
    }
}

impl Eq for Exact {}

/// A directed line through grid points: all p with `cross(direction, p) == offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Line {
    pub direction: Point,
    offset: i128,
}

impl Line {
    pub fn through(point: Point, direction: Point) -> Self {
        Self {
            direction,
            offset: cross(direction, point),
        }
    }

    /// The one form that every description of this line shares: a least direction, pointing right or straight up.
    pub fn canonical(point: Point, direction: Point) -> Self {
        let divisor = gcd(direction.x.abs(), direction.y.abs())
            * if direction < Point::ZERO { -1 } else { 1 };
        Self::through(
            point,
            Point::new(direction.x / divisor, direction.y / divisor),
        )
    }

    pub fn moved(self, by: Point) -> Self {
        Self {
            offset: self.offset + cross(self.direction, by),
            ..self
        }
    }

    pub fn turned(self, quarters: u8) -> Self {
        Self {
            direction: self.direction.turned(quarters),
            ..self
        }
    }

    pub fn reversed(self) -> Self {
        Self {
            direction: -self.direction,
            offset: -self.offset,
        }
    }

    /// 1 on the left, 0 on the line, −1 on the right.
    #[inline]
    pub fn side(&self, point: &Exact) -> i8 {
        let coarse = cross(self.direction, point.whole) - self.offset;
        if coarse.abs() > i128::from(self.direction.x.abs() + self.direction.y.abs()) {
            return coarse.signum() as i8;
        }
        (coarse * i128::from(point.denominator) + cross(self.direction, point.fraction)).signum()
            as i8
    }

    #[inline]
    pub fn meets(&self, bounds: &Bounds) -> bool {
        let (low, high) = if self.direction.x >= 0 {
            (bounds.min.y, bounds.max.y)
        } else {
            (bounds.max.y, bounds.min.y)
        };
        let (near, far) = if self.direction.y >= 0 {
            (bounds.min.x, bounds.max.x)
        } else {
            (bounds.max.x, bounds.min.x)
        };
        (cross(self.direction, Point::new(far, low)) <= self.offset)
            & (self.offset <= cross(self.direction, Point::new(near, high)))
    }

    /// The lines must not be parallel.
    pub fn crossing(&self, other: &Self) -> Exact {
        let (a, b) = (self.direction, other.direction);
        let coordinate =
            |a: i64, b: i64| self.offset * i128::from(b) - other.offset * i128::from(a);
        Exact::quotient(coordinate(a.x, b.x), coordinate(a.y, b.y), cross(a, b))
    }
}

/// Where two segments that are not parallel meet, as shares of each. Each is a start and a vector.
#[inline]
pub(crate) fn meeting(a: (Point, Point), b: (Point, Point)) -> Option<(Ratio, Ratio)> {
    let (denominator, gap) = (cross(a.1, b.1), b.0 - a.0);
    let sign = denominator.signum();
    let (on_a, on_b, denominator) = (
        cross(gap, b.1) * sign,
        cross(gap, a.1) * sign,
        denominator * sign,
    );
    ((sign != 0) & (on_a >= 0) & (on_a <= denominator) & (on_b >= 0) & (on_b <= denominator))
        .then_some((
            Ratio(on_a as i64, denominator as i64),
            Ratio(on_b as i64, denominator as i64),
        ))
}
