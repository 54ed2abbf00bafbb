//! No-fit polygons and regions, against brute force on shapes made of square cells.

use crate::geometry::exact::{Exact, cross};
use crate::geometry::faces::Figure;
use crate::geometry::free_set::{Fit, FreeSet, Span};
use crate::geometry::nfp::{Body, no_fit};
use crate::geometry::polygon::distance_to_segment;
use crate::geometry::random::{cases, shape_of_cells};
use crate::geometry::region::{Combine, collision_free};
use crate::geometry::{Bounds, Point, Polygon, Shape, boolean};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use std::cell::Cell;
use std::ops::Range;

/// Grid steps to a cell, so that every half-cell position has neighbours on all sides.
const CELL: i64 = 4;

const ORDERS: &[Combine] = &[
    Combine::Direct,
    Combine::Difference,
    Combine::Union,
    Combine::Tournament,
];

/// A linear map, which gives a scene slanted edges and keeps its answers.
#[derive(Clone, Copy, Debug)]
enum Slant {
    None,
    Shear,
    Skew,
}

impl Slant {
    fn of(self, Point { x, y }: Point) -> Point {
        match self {
            Self::None => Point::new(x, y),
            Self::Shear => Point::new(x + y, y),
            Self::Skew => Point::new(3 * x + y, x + 2 * y),
        }
    }
}

/// One way to build a scene's region. Only the slant may change the result.
#[derive(Clone, Copy, Debug)]
struct Method {
    slant: Slant,
    order: Combine,
    start_vertex: usize,
    /// Swaps the shapes of each no-fit polygon, and takes the obstacles backward.
    reversed: bool,
}

impl Method {
    fn body(&self, shape: &Shape) -> Body {
        let mut shape = shape.mapped(|point| self.slant.of(point));
        for ring in &mut shape.rings {
            let shift = self.start_vertex % ring.len();
            ring.rotate_left(shift);
        }
        Body::new(shape)
    }

    fn no_fit(&self, fixed: &Shape, moving: &Body) -> FreeSet {
        let fixed = self.body(fixed);
        if self.reversed {
            no_fit(moving, &fixed).placed(2, Point::ZERO)
        } else {
            no_fit(&fixed, moving)
        }
    }
}

#[derive(Clone, Debug)]
struct Obstacle {
    cells: Vec<Point>,
    at: Point,
}

/// Shapes in a box, all measured in cells.
#[derive(Clone, Debug)]
struct Scene {
    size: Point,
    moving: Vec<Point>,
    obstacles: Vec<Obstacle>,
}

/// Some cells of a square, the first among them: possibly with holes, pinches and separate pieces.
fn cells(sizes: Range<i64>) -> impl Strategy<Value = Vec<Point>> {
    (sizes, 0.45..0.9).prop_flat_map(|(size, share)| {
        let filled = vec(proptest::bool::weighted(share), (size * size) as usize);
        filled.prop_map(move |filled| {
            (0..size * size)
                .filter(|&index| index == 0 || filled[index as usize])
                .map(|index| Point::new(index % size, index / size))
                .collect()
        })
    })
}

fn obstacle(room: Point) -> impl Strategy<Value = Obstacle> {
    (cells(1..6), -2..room.x, -2..room.y).prop_map(|(cells, x, y)| Obstacle {
        cells,
        at: Point::new(x, y),
    })
}

fn scene() -> impl Strategy<Value = Scene> {
    (2..9_i64, 2..8_i64).prop_flat_map(|(x, y)| {
        let size = Point::new(x, y);
        (cells(1..4), vec(obstacle(size), 1..5)).prop_map(move |(moving, obstacles)| Scene {
            size,
            moving,
            obstacles,
        })
    })
}

fn in_steps(cell: Point) -> Point {
    Point::new(cell.x * CELL, cell.y * CELL)
}

/// A plate with a hole of this shape.
fn frame(hole: &Shape, border: i64) -> Shape {
    boolean::difference(&Shape::rectangle(hole.bounds().inflated(border)), hole).remove(0)
}

impl Scene {
    fn is_free(&self, at: Point) -> bool {
        self.moving
            .iter()
            .all(|&cell| self.has_room_for_cell(at + in_steps(cell)))
    }

    fn has_room_for_cell(&self, at: Point) -> bool {
        let last = in_steps(self.size - Point::new(1, 1));
        let is_in_box = (0..=last.x).contains(&at.x) && (0..=last.y).contains(&at.y);
        is_in_box
            && self.obstacles.iter().all(|obstacle| {
                obstacle.cells.iter().all(|&cell| {
                    let gap = in_steps(cell + obstacle.at) - at;
                    gap.x.abs() >= CELL || gap.y.abs() >= CELL
                })
            })
    }

    /// Whether one of the four turns of `step` leads to a free position.
    fn can_step(&self, at: Point, step: Point) -> bool {
        (0..4).any(|quarters| self.is_free(at + step.turned(quarters)))
    }

    fn fit_by_brute_force(&self, at: Point) -> Option<Fit> {
        if !self.is_free(at) {
            None
        } else if self.can_step(at, Point::new(1, 1)) {
            Some(Fit::Plain)
        } else if self.can_step(at, Point::new(1, 0)) {
            Some(Fit::Sliding)
        } else {
            Some(Fit::Exact)
        }
    }

    fn half_cells(&self) -> impl Iterator<Item = Point> {
        let half = CELL / 2;
        (-1..=2 * self.size.x)
            .flat_map(move |x| (-1..=2 * self.size.y).map(move |y| Point::new(half * x, half * y)))
    }

    /// The box is a frame, so that it can be slanted too.
    fn region(&self, method: Method) -> FreeSet {
        let inside = Bounds::new(Point::ZERO, in_steps(self.size));
        let moving = method.body(&shape_of_cells(&self.moving, CELL));
        let mut no_fits = Vec::new();
        for obstacle in &self.obstacles {
            let set = method.no_fit(&shape_of_cells(&obstacle.cells, CELL), &moving);
            no_fits.push((set, method.slant.of(in_steps(obstacle.at))));
        }
        let walls = frame(&Shape::rectangle(inside), 400);
        no_fits.push((method.no_fit(&walls, &moving), Point::ZERO));
        if method.reversed {
            no_fits.reverse();
        }
        let operands: Vec<_> = no_fits.iter().map(|(set, at)| (set, *at)).collect();
        let reach = Bounds::of(inside.corners().map(|corner| method.slant.of(corner)));
        collision_free(&FreeSet::rectangle(reach), &operands, method.order)
    }
}

fn assert_fits_agree(scene: &Scene, slant: Slant, region: &FreeSet, figure: &Figure) {
    for at in scene.half_cells() {
        let fit = scene.fit_by_brute_force(at);
        assert_eq!(region.contains(slant.of(at)), fit.is_some(), "{at:?}");

        let pos = slant.of(at).pos();
        let is_exact = figure.points.contains(&pos);
        assert_eq!(is_exact, fit == Some(Fit::Exact), "{at:?}");

        // A sliding fit may end at the vertex of a face.
        let is_vertex = at.x % CELL == 0 && at.y % CELL == 0;
        if !(is_vertex && scene.can_step(at, Point::new(1, 1))) {
            let holds = |&[from, to]: &[_; 2]| distance_to_segment(pos, from, to) < 1e-9;
            let is_sliding = figure.edges.iter().any(holds);
            assert_eq!(is_sliding, fit == Some(Fit::Sliding), "{at:?}");
        }
    }
}

fn assert_faces_agree(scene: &Scene, slant: Slant, figure: &Figure) {
    let is_middle = |at: &Point| at.x % CELL != 0 && at.y % CELL != 0;
    let mut free_cells = 0;
    for at in scene.half_cells().filter(is_middle) {
        let pos = slant.of(at).pos();
        let holders = figure
            .faces
            .iter()
            .filter(|face| face.contains(pos))
            .count();
        assert_eq!(holders, usize::from(scene.is_free(at)), "{at:?}");
        free_cells += holders;
    }
    let cell_area = cross(slant.of(Point::new(CELL, 0)), slant.of(Point::new(0, CELL)));
    let area: f64 = figure.faces.iter().map(Polygon::area).sum();
    assert!((area - free_cells as f64 * cell_area as f64).abs() < 1e-6);
}

#[test]
fn regions_equal_brute_force_at_every_half_cell() {
    let exact_fits = Cell::new(0);
    let sliding_fits = Cell::new(0);
    let inputs = (scene(), select(ORDERS), 0..3_usize, any::<bool>());
    let outcome =
        TestRunner::new(cases(400)).run(&inputs, |(scene, order, start_vertex, reversed)| {
            for slant in [Slant::None, Slant::Shear, Slant::Skew] {
                let region = scene.region(Method {
                    slant,
                    order,
                    start_vertex,
                    reversed,
                });
                let figure = Figure::of(&region);
                assert_fits_agree(&scene, slant, &region, &figure);
                assert_faces_agree(&scene, slant, &figure);
                exact_fits.update(|count| count + figure.points.len());
                sliding_fits.update(|count| count + figure.edges.len());
            }
            Ok(())
        });
    outcome.unwrap();
    assert!(exact_fits.get() > 100, "too few: {exact_fits:?}");
    assert!(sliding_fits.get() > 100, "too few: {sliding_fits:?}");
}

fn sorted_spans(scene: &Scene, start_vertex: usize, reversed: bool) -> Vec<(Exact, Exact, u8)> {
    let region = scene.region(Method {
        slant: Slant::Shear,
        order: Combine::Direct,
        start_vertex,
        reversed,
    });
    let describe = |span: &Span| (span.low, span.high, span.blocked as u8);
    let mut spans: Vec<_> = region.spans().iter().map(describe).collect();
    spans.sort();
    spans
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn regions_do_not_depend_on_start_vertex_or_order(scene in scene()) {
        let expected = sorted_spans(&scene, 0, false);
        for start_vertex in 0..24 {
            for reversed in [false, true] {
                prop_assert_eq!(&sorted_spans(&scene, start_vertex, reversed), &expected);
            }
        }
    }
}

#[test]
fn an_inner_fit_polygon_collapses_to_a_line_or_a_point() {
    let faces_edges_and_points = |x, y| {
        let bounds = Bounds::new(Point::ZERO, Point::new(x, y));
        let figure = Figure::of(&FreeSet::rectangle(bounds));
        [figure.faces.len(), figure.edges.len(), figure.points.len()]
    };
    assert_eq!(faces_edges_and_points(3, 2), [1, 0, 0]);
    assert_eq!(faces_edges_and_points(3, 0), [0, 1, 0]);
    assert_eq!(faces_edges_and_points(0, 0), [0, 0, 1]);
    assert_eq!(faces_edges_and_points(3, -1), [0, 0, 0]);
}

#[test]
fn a_triangle_fits_a_hole_of_its_own_shape_at_one_point() {
    let corners = vec![Point::ZERO, Point::new(70, 11), Point::new(23, 59)];
    let triangle = Shape {
        rings: vec![corners],
    };
    let set = no_fit(&Body::new(frame(&triangle, 9)), &Body::new(triangle));
    let fits: Vec<_> = set
        .spans()
        .iter()
        .filter(|span| span.fit() != Fit::Plain)
        .map(|span| (span.fit(), span.low.nearest()))
        .collect();
    assert_eq!(fits, [(Fit::Exact, Point::ZERO)]);
}
