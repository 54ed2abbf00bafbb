use super::curve::{Bend, Path};
use super::faces::Figure;
use super::free_set::{Blocked, FreeSet};
use super::nfp::{Body, no_fit};
use super::polygon::{IndexedPolygon, distance_to_segment};
use super::region::{Combine, collision_free};
use super::shape::ring_area;
use super::simplify::{Coarseness, simplified};
use super::spline::{Spline, interpolate};
use super::*;
use fastrand::Rng;

/// Grid steps to a cell, so that every half-cell position has neighbours on all sides.
const CELL: i64 = 4;

/// Shapes made of cells, in a box. The first shape is the one that moves.
struct Scene {
    size: Point,
    shapes: Vec<(Vec<Point>, Point)>,
}

impl Scene {
    fn random(rng: &mut Rng) -> Self {
        let size = Point::new(rng.i64(2..9), rng.i64(2..8));
        let reach = rng.i64(1..4);
        let mut shapes = vec![(random::cells(rng, reach), Point::ZERO)];
        for _ in 0..rng.usize(1..5) {
            let reach = rng.i64(1..6);
            shapes.push((
                random::cells(rng, reach),
                Point::new(rng.i64(-2..size.x), rng.i64(-2..size.y)),
            ));
        }
        Self { size, shapes }
    }

    fn is_free(&self, at: Point) -> bool {
        self.shapes[0].0.iter().all(|cell| {
            let p = at + Point::new(cell.x * CELL, cell.y * CELL);
            let clear = |other: Point| {
                (other.x * CELL - p.x).abs() >= CELL || (other.y * CELL - p.y).abs() >= CELL
            };
            (0..=(self.size.x - 1) * CELL).contains(&p.x)
                && (0..=(self.size.y - 1) * CELL).contains(&p.y)
                && self.shapes[1..]
                    .iter()
                    .all(|(cells, offset)| cells.iter().all(|c| clear(*c + *offset)))
        })
    }

    /// The box is a frame, so that it can be sheared too.
    fn region(
        &self,
        map: &dyn Fn(Point) -> Point,
        order: Combine,
        start: usize,
        reversed: bool,
    ) -> FreeSet {
        let body = |shape: Shape| {
            let mut shape = shape.mapped(map);
            for ring in &mut shape.rings {
                let shift = start % ring.len();
                ring.rotate_left(shift);
            }
            Body::new(shape)
        };
        let scaled = |p: Point| Point::new(p.x * CELL, p.y * CELL);
        let inside = Bounds::new(Point::ZERO, scaled(self.size));
        let frame = boolean::difference(
            &Shape::rectangle(inside.inflated(400)),
            &Shape::rectangle(inside),
        )
        .remove(0);
        let moving = body(random::shape_of_cells(&self.shapes[0].0, CELL));
        let fixed = self.shapes[1..]
            .iter()
            .map(|(cells, at)| (random::shape_of_cells(cells, CELL), map(scaled(*at))));
        let make = |fixed: Body| {
            if reversed {
                no_fit(&moving, &fixed).placed(2, Point::ZERO)
            } else {
                no_fit(&fixed, &moving)
            }
        };
        let mut no_fits: Vec<_> = fixed
            .chain([(frame, Point::ZERO)])
            .map(|(shape, at)| (make(body(shape)), at))
            .collect();
        if reversed {
            no_fits.reverse();
        }
        let operands: Vec<_> = no_fits.iter().map(|(set, at)| (set, *at)).collect();
        collision_free(
            &FreeSet::rectangle(Bounds::of(inside.corners().map(map))),
            &operands,
            order,
        )
    }
}

#[test]
fn regions_equal_brute_force_at_every_half_cell() {
    let maps: [&dyn Fn(Point) -> Point; 3] = [&|p| p, &|p| Point::new(p.x + p.y, p.y), &|p| {
        Point::new(3 * p.x + p.y, p.x + 2 * p.y)
    }];
    let orders = [
        Combine::Direct,
        Combine::Difference,
        Combine::Union,
        Combine::Tournament,
    ];
    let (mut exact, mut sliding) = (0, 0);
    for seed in 0..400 {
        let scene = Scene::random(&mut Rng::with_seed(seed));
        for (variant, map) in maps.iter().enumerate() {
            let region = scene.region(
                map,
                orders[(seed as usize + variant) % 4],
                variant,
                seed % 2 == 1,
            );
            let figure = Figure::of(&region);
            let mut free_cells = 0.0;
            for at in (-1..=2 * scene.size.x)
                .flat_map(|x| (-1..=2 * scene.size.y).map(move |y| Point::new(2 * x, 2 * y)))
            {
                let free = scene.is_free(at);
                assert_eq!(
                    region.contains(map(at)),
                    free,
                    "seed {seed}, variant {variant}, {at:?}"
                );
                let around = |step: Point| (0..4).any(|q| scene.is_free(at + step.turned(q)));
                let (on_face, on_edge) = (around(Point::new(1, 1)), around(Point::new(1, 0)));
                let p = map(at).pos();
                assert_eq!(
                    figure.points.contains(&p),
                    free && !on_face && !on_edge,
                    "seed {seed}, {at:?}"
                );
                let in_edges = figure
                    .edges
                    .iter()
                    .any(|[a, b]| distance_to_segment(p, *a, *b) < 1e-9);
                let is_vertex = at.x % CELL == 0 && at.y % CELL == 0;
                if !(is_vertex && on_face) {
                    assert_eq!(in_edges, free && !on_face && on_edge, "seed {seed}, {at:?}");
                }
                if at.x % CELL != 0 && at.y % CELL != 0 {
                    assert_eq!(
                        figure.faces.iter().filter(|face| face.contains(p)).count(),
                        usize::from(free)
                    );
                    free_cells += f64::from(u8::from(free));
                }
            }
            let cell_area = exact::cross(map(Point::new(CELL, 0)), map(Point::new(0, CELL))) as f64;
            assert!(
                (figure.faces.iter().map(Polygon::area).sum::<f64>() - free_cells * cell_area)
                    .abs()
                    < 1e-6
            );
            (exact, sliding) = (exact + figure.points.len(), sliding + figure.edges.len());
        }
    }
    assert!(
        exact > 100 && sliding > 100,
        "the scenes must have fits: {exact} and {sliding}"
    );
}

#[test]
fn regions_do_not_depend_on_start_vertex_or_order() {
    for seed in 0..12 {
        let scene = Scene::random(&mut Rng::with_seed(seed));
        let spans = |start, reversed| {
            let region = scene.region(
                &|p| Point::new(p.x + p.y, p.y),
                Combine::Direct,
                start,
                reversed,
            );
            let mut spans: Vec<_> = region
                .spans()
                .iter()
                .map(|s| (s.low, s.high, s.blocked as u8))
                .collect();
            spans.sort();
            spans
        };
        let expected = spans(0, false);
        (0..24).for_each(|start| {
            [false, true]
                .into_iter()
                .for_each(|reversed| assert_eq!(spans(start, reversed), expected))
        });
    }
}

#[test]
fn an_inner_fit_polygon_collapses_to_a_line_or_a_point() {
    let figure = |x, y| {
        Figure::of(&FreeSet::rectangle(Bounds::new(
            Point::ZERO,
            Point::new(x, y),
        )))
    };
    let counts = |f: Figure| (f.faces.len(), f.edges.len(), f.points.len());
    assert_eq!(
        [(3, 2), (3, 0), (0, 0), (3, -1)].map(|(x, y)| counts(figure(x, y))),
        [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 0)]
    );
}

#[test]
fn a_triangle_fits_a_hole_of_its_own_shape_at_one_point() {
    let triangle = Shape {
        rings: vec![vec![
            Point::new(0, 0),
            Point::new(70, 11),
            Point::new(23, 59),
        ]],
    };
    let plate =
        boolean::difference(&Shape::rectangle(triangle.bounds().inflated(9)), &triangle).remove(0);
    let set = no_fit(&Body::new(plate), &Body::new(triangle));
    let fits: Vec<_> = set
        .spans()
        .iter()
        .filter(|span| span.blocked == Blocked::Both)
        .collect();
    assert!(fits.len() == 1 && fits[0].is_point() && fits[0].low.nearest() == Point::ZERO);
}

fn random_shape(rng: &mut Rng) -> Shape {
    let mut hole = random::star(rng, 1e5);
    hole.reverse();
    offset::grown(
        &Polygon {
            rings: vec![random::star(rng, 1e6), hole],
        },
        0,
    )
}

#[test]
fn convex_pieces_tile_their_shape() {
    for seed in 0..200 {
        let shape = random_shape(&mut Rng::with_seed(seed));
        let pieces = convex::decompose(&shape);
        assert_eq!(
            pieces.iter().map(|piece| ring_area(piece)).sum::<f64>(),
            shape.area()
        );
        assert_eq!(
            boolean::cleaned(&Shape { rings: pieces }).area(),
            shape.area()
        );
    }
}

#[test]
fn simplified_and_grown_shapes_contain_the_original() {
    for seed in 0..100 {
        let shape = random_shape(&mut Rng::with_seed(seed));
        let round = offset::grown(&shape.polygon(), 30_000);
        let many = round.vertex_count() > 12;
        let edge = IndexedPolygon::new(&round.polygon());
        assert!(shape.edges().all(|(a, b)| edge.contains(a.pos())
            && edge.approach((a.pos(), b.pos()), 29_998.0).is_none()));
        let coarse = simplified(
            &round,
            Coarseness {
                vertices: 8,
                area: 0.05,
                depth: 0.05,
            },
        );
        assert!(
            coarse.vertex_count() < round.vertex_count() || !many,
            "seed {seed}"
        );
        assert!(coarse.area() < round.area() * 1.051, "seed {seed}");
        assert_eq!(coarse.bounds(), round.bounds());
        assert!(
            boolean::difference(&round, &coarse)
                .iter()
                .map(Shape::area)
                .sum::<f64>()
                < 1e6,
            "seed {seed}"
        );
    }
}

#[test]
fn an_enclosing_ring_contains_its_curves() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)].map(Pos::from);
        let mut path = Path::at(corners[0]);
        for (a, b) in shape::sides(&corners) {
            let mut aside = |share| a.lerp(b, share) + (b - a).turn_90() * (rng.f64() - 0.6) * 0.3;
            let cubic = Bend::Cubic(aside(0.3), aside(0.7));
            path.push(
                if rng.bool() {
                    cubic
                } else {
                    Bend::Bulge(rng.f64() * 0.9 - 0.2)
                },
                b,
            );
        }
        let ring = Polygon {
            rings: vec![flatten::enclosing_ring(&path, 0.01)],
        };
        for p in flatten::polyline(&path, 1e-4) {
            let distance = ring
                .edges()
                .map(|(a, b)| distance_to_segment(p, a, b))
                .fold(f64::MAX, f64::min);
            assert!(
                distance < 0.02 && (ring.contains(p) || distance < 1e-7),
                "seed {seed}: {p:?} is {distance} off"
            );
        }
        assert!((0.0..0.5).contains(&(ring.area() - path.signed_area())));
    }
}

#[test]
fn a_weighted_spline_draws_a_circle_and_fit_points_are_met() {
    let points = [(1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(Pos::from);
    let spline = Spline {
        degree: 2,
        knots: &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0],
        points: &points,
        weights: &[1.0, 0.5_f64.sqrt(), 1.0],
    };
    assert!(
        flatten::polyline(&spline.path().unwrap(), 1e-5)
            .iter()
            .all(|p| (p.to_vec2().hypot() - 1.0).abs() < 1e-5)
    );
    let dial: Vec<Pos> = (0..12)
        .map(|i| Vec2::from_angle(f64::from(i * 30).to_radians()).to_point())
        .collect();
    assert!(
        (interpolate(&dial, [None, None], true)
            .unwrap()
            .signed_area()
            - std::f64::consts::PI)
            .abs()
            < 0.01
    );
}
