use super::line_search::{LineSearch, Neighbour};
use super::scanlines::Pixels;
use super::sprites::NoFit;
use crate::geometry::{Bounds, Point, Polygon, Shape, boolean, offset, random};
use crate::model::{Settings, SolverKind};
use crate::solve::tests::{outcome, settings, solved};
use fastrand::Rng;
use std::collections::HashSet;

type Set = HashSet<[i32; 2]>;

fn random_pixels(rng: &mut Rng) -> (Pixels, Set) {
    let size = rng.i64(1..7);
    let cells = random::cells(rng, size);
    (
        Pixels::of(&random::shape_of_cells(&cells, 10), 10),
        cells
            .iter()
            .map(|cell| [cell.x as i32, cell.y as i32])
            .collect(),
    )
}

fn overlap(fixed: &Set, moving: &Set, [x, y]: [i32; 2]) -> bool {
    moving.iter().any(|p| fixed.contains(&[p[0] + x, p[1] + y]))
}

fn plain_depth(fixed: &Set, moving: &Set, [x, y]: [i32; 2]) -> i32 {
    (0..)
        .find(|&d| {
            [[x + d, y], [x - d, y], [x, y + d], [x, y - d]]
                .into_iter()
                .any(|at| !overlap(fixed, moving, at))
        })
        .unwrap()
}

#[test]
fn pixels_cover_their_shape_and_no_more_than_its_rim() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let (shape, pitch) = (
            offset::grown(
                &Polygon {
                    rings: vec![random::star(&mut rng, 1e4)],
                },
                0,
            )
            .anchored(),
            rng.i64(500..3000),
        );
        let pixels = Pixels::of(&shape, pitch);
        let square = |x: i64, y: i64, border: i64| {
            Shape::rectangle(
                Bounds::new(
                    Point::new(x * pitch, y * pitch),
                    Point::new((x + 1) * pitch, (y + 1) * pitch),
                )
                .inflated(border),
            )
        };
        for (x, y) in (0..=20_000 / pitch).flat_map(|x| (0..=20_000 / pitch).map(move |y| (x, y))) {
            let (set, reaches) = (pixels.contains([x as i32, y as i32]), |border| {
                boolean::intersection(&shape, &square(x, y, border)).area() > 0.0
            });
            assert_eq!(set, pixels.0[1].depth(x as i32, y as i32) > 0);
            assert!(
                if set { reaches(pitch) } else { !reaches(-2) },
                "seed {seed}"
            );
        }
    }
}

#[test]
fn no_fit_polygons_and_depths_agree_with_brute_force() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let ((fixed, a), (moving, b)) = (random_pixels(&mut rng), random_pixels(&mut rng));
        let no_fit = fixed.no_fit(&moving);
        for at in (-8..8).flat_map(|x| (-8..8).map(move |y| [x, y])) {
            assert_eq!(
                (no_fit.contains(at), no_fit.depth(at)),
                (overlap(&a, &b, at), plain_depth(&a, &b, at)),
                "seed {seed}, {at:?}"
            );
        }
    }
}

#[test]
fn the_line_search_agrees_with_brute_force_on_both_paths() {
    let mut crowded = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let (moving, own) = random_pixels(&mut rng);
        let others: Vec<_> = (0..12)
            .map(|_| {
                (
                    random_pixels(&mut rng),
                    [rng.i32(-3..12), rng.i32(-3..12)],
                    [1, -1][rng.usize(..2)],
                    f32::from(rng.u8(1..9)),
                )
            })
            .collect();
        let (axis, line) = (rng.usize(..2), rng.i32(0..10));
        let cost = |along: i32| {
            let at = if axis == 0 {
                [along, line]
            } else {
                [line, along]
            };
            others
                .iter()
                .map(|((_, set), origin, _, weight)| {
                    weight * plain_depth(set, &own, [at[0] - origin[0], at[1] - origin[1]]) as f32
                })
                .sum::<f32>()
        };
        let best = (1..=11)
            .map(|along| (along, cost(along)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap();
        crowded += usize::from(best.1 > 0.0);
        for corners in [false, true] {
            let build = |fixed, sign| {
                if sign > 0 {
                    NoFit::new(fixed, &moving, corners)
                } else {
                    NoFit::new(&moving, fixed, corners)
                }
            };
            let no_fits: Vec<NoFit> = others
                .iter()
                .map(|((fixed, _), _, sign, _)| build(fixed, *sign))
                .collect();
            let neighbours: Vec<_> = no_fits
                .iter()
                .zip(&others)
                .map(|(no_fit, &(_, origin, sign, weight))| Neighbour {
                    no_fit,
                    origin,
                    sign,
                    weight,
                })
                .collect();
            let [vector, portable] = [false, true].map(|portable| {
                let mut search = LineSearch::default();
                search.portable = portable;
                search.search(&neighbours, axis, line, (1, 11))
            });
            assert_eq!(
                (vector, vector.1),
                (portable, cost(vector.0)),
                "seed {seed}"
            );
            assert!(vector == best || corners && best.1 > 0.0, "seed {seed}");
        }
    }
    assert!(crowded > 50);
}

#[test]
fn the_corners_of_an_l_are_its_six() {
    let ring =
        [(0, 0), (40, 0), (40, 20), (20, 20), (20, 40), (0, 40)].map(|(x, y)| Point::new(x, y));
    let corners = super::corners::detect(&Pixels::of(
        &Shape {
            rings: vec![ring.to_vec()],
        },
        1,
    ));
    assert!(
        corners.len() == 6
            && ring
                .iter()
                .all(|p| corners.iter().any(|c| (i64::from(c[0]) - p.x)
                    .abs()
                    .max((i64::from(c[1]) - p.y).abs())
                    <= 2))
    );
}

#[test]
fn coarse_pixels_stay_valid_and_too_fine_ones_are_refused_with_a_size_that_fits() {
    for seed in 0..20 {
        let job = crate::model::random::job(&mut Rng::with_seed(seed));
        let layout = solved(
            &job,
            &Settings {
                resolution: Some(0.3 + seed as f64),
                ..settings(SolverKind::Raster, 10)
            },
        );
        assert_eq!(layout.placements.len(), job.copies());
    }
    let job = crate::model::random::job(&mut Rng::with_seed(0));
    let at = |resolution| {
        outcome(
            &job,
            &Default::default(),
            &Settings {
                resolution: Some(resolution),
                ..settings(SolverKind::Raster, 0)
            },
        )
    };
    let refusal = at(1e-5).unwrap_err().to_string();
    assert!(
        refusal.contains("memory cap")
            && at(refusal.rsplit(' ').next().unwrap().parse().unwrap()).is_ok()
    );
}
