//! Every exact predicate.
//!
//! Edges span less than 2^30 steps, so the denominator of a crossing fits `i64` and each test below fits `i128`.

use super::{Bounds, Point, Pos};
use std::cmp::Ordering;

/// The greatest extent of one shape, in grid steps.
pub(crate) const MAX_EXTENT: i64 = 1 << 30;

fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

pub(crate) fn cross(a: Point, b: Point) -> i128 {
    product(a.x, b.y) - product(a.y, b.x)
}

pub(crate) fn dot(a: Point, b: Point) -> i128 {
    product(a.x, b.x) + product(a.y, b.y)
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
    let by_half_turn = (a < Point::ZERO).cmp(&(b < Point::ZERO));
    by_half_turn.then_with(|| 0.cmp(&cross(a, b)))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    numerator: i64,
    /// Always positive.
    denominator: i64,
}

impl Ratio {
    pub const ZERO: Self = Self::new(0, 1);
    pub const ONE: Self = Self::new(1, 1);

    pub const fn new(numerator: i64, denominator: i64) -> Self {
        Self {
            numerator,
            denominator,
        }
    }

    pub fn compare(self, other: Self) -> Ordering {
        product(self.numerator, other.denominator).cmp(&product(other.numerator, self.denominator))
    }

    /// Whether it is more than 0 and less than 1.
    pub fn is_proper(self) -> bool {
        0 < self.numerator && self.numerator < self.denominator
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
    /// `(x, y) / denominator`, which must be positive.
    fn quotient(x: i128, y: i128, denominator: i128) -> Self {
        let whole_x = x.div_euclid(denominator);
        let whole_y = y.div_euclid(denominator);
        let fraction_x = x - whole_x * denominator;
        let fraction_y = y - whole_y * denominator;
        Self {
            whole: Point::new(whole_x as i64, whole_y as i64),
            fraction: Point::new(fraction_x as i64, fraction_y as i64),
            denominator: denominator as i64,
        }
    }

    /// `start + vector × share`.
    pub fn along(start: Point, vector: Point, share: Ratio) -> Self {
        let x = product(vector.x, share.numerator);
        let y = product(vector.y, share.numerator);
        Self::quotient(x, y, share.denominator.into()).moved(start)
    }

    pub fn moved(self, by: Point) -> Self {
        Self {
            whole: self.whole + by,
            ..self
        }
    }

    pub fn turned(mut self, quarters: u8) -> Self {
        self.whole = self.whole.turned(quarters);
        self.fraction = self.fraction.turned(quarters);
        // A fraction that has become negative borrows a whole step.
        if self.fraction.x < 0 {
            self.whole.x -= 1;
            self.fraction.x += self.denominator;
        }
        if self.fraction.y < 0 {
            self.whole.y -= 1;
            self.fraction.y += self.denominator;
        }
        self
    }

    pub fn pos(self) -> Pos {
        self.whole.pos() + self.fraction.pos().to_vec2() / self.denominator as f64
    }

    pub fn floor(self) -> Point {
        self.whole
    }

    /// A half rounds down.
    pub fn nearest(self) -> Point {
        let rounded = |fraction: i64| i64::from(fraction > self.denominator - fraction);
        self.whole + Point::new(rounded(self.fraction.x), rounded(self.fraction.y))
    }

    /// The least box of grid points that holds this one.
    pub fn bounds(self) -> Bounds {
        let size = Point::new(self.fraction.x.signum(), self.fraction.y.signum());
        Bounds::new(self.whole, self.whole + size)
    }

    fn fraction_x(&self) -> Ratio {
        Ratio::new(self.fraction.x, self.denominator)
    }

    fn fraction_y(&self) -> Ratio {
        Ratio::new(self.fraction.y, self.denominator)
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
        (self.whole.x.cmp(&other.whole.x))
            .then_with(|| self.fraction_x().compare(other.fraction_x()))
            .then_with(|| self.whole.y.cmp(&other.whole.y))
            .then_with(|| self.fraction_y().compare(other.fraction_y()))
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
        let divisor = gcd(direction.x.abs(), direction.y.abs());
        let least = Point::new(direction.x / divisor, direction.y / divisor);
        Self::through(point, least.max(-least))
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
        let of_whole = cross(self.direction, point.whole) - self.offset;
        // Beyond what a fraction can undo, the whole part decides. Within it, the product below cannot overflow.
        let most_of_fraction = self.direction.x.abs() + self.direction.y.abs();
        if of_whole.abs() > i128::from(most_of_fraction) {
            return of_whole.signum() as i8;
        }
        let of_fraction = cross(self.direction, point.fraction);
        (of_whole * i128::from(point.denominator) + of_fraction).signum() as i8
    }

    /// Whether the line passes between the corners of the box that lie farthest to its right and left.
    #[inline]
    pub fn meets(&self, bounds: &Bounds) -> bool {
        let mut right = Point::new(bounds.max.x, bounds.min.y);
        let mut left = Point::new(bounds.min.x, bounds.max.y);
        if self.direction.x < 0 {
            std::mem::swap(&mut right.y, &mut left.y);
        }
        if self.direction.y < 0 {
            std::mem::swap(&mut right.x, &mut left.x);
        }
        (cross(self.direction, right) <= self.offset) & (self.offset <= cross(self.direction, left))
    }

    /// By Cramer's rule. The lines must not be parallel.
    pub fn crossing(&self, other: &Self) -> Exact {
        let numerator = |own: i64, others: i64| {
            self.offset * i128::from(others) - other.offset * i128::from(own)
        };
        let x = numerator(self.direction.x, other.direction.x);
        let y = numerator(self.direction.y, other.direction.y);
        let determinant = cross(self.direction, other.direction);
        if determinant < 0 {
            Exact::quotient(-x, -y, -determinant)
        } else {
            Exact::quotient(x, y, determinant)
        }
    }
}

/// A segment, as a start and a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arrow {
    pub from: Point,
    pub along: Point,
}

/// Where two arrows meet, as a share of the way along each.
pub(crate) struct Meeting {
    pub on_first: Ratio,
    pub on_second: Ratio,
}

impl Arrow {
    pub fn to(self) -> Point {
        self.from + self.along
    }

    pub fn at(self, share: Ratio) -> Exact {
        Exact::along(self.from, self.along, share)
    }

    pub fn bounds(self) -> Bounds {
        Bounds::of([self.from, self.to()])
    }

    /// `None` if they miss each other or are parallel.
    #[inline]
    pub fn meeting(self, second: Self) -> Option<Meeting> {
        let determinant = cross(self.along, second.along);
        let sign = determinant.signum();
        let denominator = determinant * sign;
        let gap = second.from - self.from;
        let on_first = cross(gap, second.along) * sign;
        let on_second = cross(gap, self.along) * sign;
        // `&` does not branch, and these outcomes are hard to predict.
        let within = |numerator: i128| (numerator >= 0) & (numerator <= denominator);
        let meets = (sign != 0) & within(on_first) & within(on_second);
        meets.then_some(Meeting {
            on_first: Ratio::new(on_first as i64, denominator as i64),
            on_second: Ratio::new(on_second as i64, denominator as i64),
        })
    }
}
