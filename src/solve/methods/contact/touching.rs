//! How much of an item's outline touches its neighbours and the stock's edge.

use crate::geometry::exact::{cross, dot};
use crate::geometry::ring::sides;
use crate::geometry::{Bounds, Point};
use crate::solve::problem::region::Placed;

/// Its material lies on its left, so edges that touch run in opposite directions.
#[derive(Clone, Copy)]
struct Edge {
    from: Point,
    to: Point,
}

impl Edge {
    fn direction(self) -> Point {
        self.to - self.from
    }

    fn bounds(self) -> Bounds {
        Bounds::of([self.from, self.to])
    }
}

/// The length of `item`'s outline that lies against one of `neighbours` or the edge of `stock`.
pub(super) fn contact_length(item: Placed, neighbours: &[Placed], stock: Bounds) -> i64 {
    let mut surrounding = edges_round(stock);
    let near = item.bounds().inflated(1);
    for &neighbour in neighbours {
        if neighbour.bounds().touches(near) {
            let edges = edges_of(neighbour).into_iter();
            surrounding.extend(edges.filter(|edge| edge.bounds().touches(near)));
        }
    }
    shared_length(&edges_of(item), &surrounding) as i64
}

/// Reversed, as what stops an item is outside the stock.
fn edges_round(stock: Bounds) -> Vec<Edge> {
    let corners = stock.corners();
    sides(&corners)
        .map(|(to, from)| Edge { from, to })
        .collect()
}

fn edges_of(placed: Placed) -> Vec<Edge> {
    let body = placed.pose.body();
    let edges = body.shape.edges().map(|(from, to)| Edge {
        from: from + placed.at,
        to: to + placed.at,
    });
    edges.collect()
}

fn shared_length(own: &[Edge], surrounding: &[Edge]) -> f64 {
    let mut total = 0.0;
    for &edge in own {
        let ruler = Ruler::along(edge);
        for &other in surrounding {
            if ruler.is_in_line_with(other) {
                let shared = ruler.measure(other.from) - ruler.measure(other.to);
                total += shared.max(0.0);
            }
        }
    }
    total
}

/// Measures along one edge.
struct Ruler {
    start: Point,
    direction: Point,
    length: f64,
}

impl Ruler {
    fn along(edge: Edge) -> Self {
        Self {
            start: edge.from,
            direction: edge.direction(),
            length: edge.direction().pos().to_vec2().hypot(),
        }
    }

    /// Whether `other` is parallel, and at most one step to the side.
    fn is_in_line_with(&self, other: Edge) -> bool {
        cross(self.direction, other.direction()) == 0
            && cross(self.direction, other.from - self.start).abs() as f64 <= self.length
    }

    /// How far from the start the edge comes nearest to `point`.
    fn measure(&self, point: Point) -> f64 {
        let along = dot(self.direction, point - self.start) as f64 / self.length;
        along.clamp(0.0, self.length)
    }
}
