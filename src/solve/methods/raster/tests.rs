use super::corners;
use super::line_search::{LineSearch, Minimum, Track};
use super::no_fit::{Candidates, Neighbour, NoFit};
use super::penalty::Instructions;
use super::pixels::{Pixel, Pixels, X, Y};
use super::scanlines::MAX_SIDE;
use crate::geometry::random::{self, cases};
use crate::geometry::{Bounds, Point, Polygon, Shape, boolean, offset};
use crate::model::random::job as random_job;
use crate::model::{Layout, Settings, SolverKind};
use crate::solve::tests::{outcome, settings, solved};
use fastrand::Rng;
use proptest::prelude::{any, prop_assert, prop_assert_eq, proptest};
use std::collections::HashSet;

/// Some pixels, both as spans and as a plain set.
struct Sample {
    pixels: Pixels,
    set: HashSet<Pixel>,
}

impl Sample {
    fn random(rng: &mut Rng) -> Self {
        let size = rng.i64(1..7);
        let cells = random::cells(rng, size);
        let set = cells.iter().map(|cell| [cell.x as i32, cell.y as i32]);
        Self {
            pixels: Pixels::of(&random::shape_of_cells(&cells, 10), 10),
            set: set.collect(),
        }
    }

    fn overlaps(&self, moving: &Self, [x, y]: Pixel) -> bool {
        let mut moved = moving.set.iter().map(|own| [own[X] + x, own[Y] + y]);
        moved.any(|pixel| self.set.contains(&pixel))
    }

    fn depth(&self, moving: &Self, [x, y]: Pixel) -> i32 {
        let gets_out = |by: &i32| {
            let ways = [[x + by, y], [x - by, y], [x, y + by], [x, y - by]];
            ways.into_iter().any(|at| !self.overlaps(moving, at))
        };
        (0..i32::MAX).find(gets_out).unwrap()
    }
}

/// A neighbour of the moving sample.
struct Fixed {
    sample: Sample,
    origin: Pixel,
    sign: i32,
    weight: f32,
}

impl Fixed {
    fn random(rng: &mut Rng) -> Self {
        Self {
            sample: Sample::random(rng),
            origin: [rng.i32(-3..12), rng.i32(-3..12)],
            sign: [1, -1][rng.usize(..2)],
            weight: f32::from(rng.u8(1..9)),
        }
    }

    fn penalty(&self, moving: &Sample, [x, y]: Pixel) -> f32 {
        let offset = [x - self.origin[X], y - self.origin[Y]];
        self.weight * self.sample.depth(moving, offset) as f32
    }

    fn no_fit(&self, moving: &Sample, candidates: Candidates) -> NoFit {
        if self.sign > 0 {
            NoFit::new(&self.sample.pixels, &moving.pixels, candidates)
        } else {
            NoFit::new(&moving.pixels, &self.sample.pixels, candidates)
        }
    }

    fn neighbour<'a>(&self, no_fit: &'a NoFit) -> Neighbour<'a> {
        Neighbour {
            no_fit,
            origin: self.origin,
            sign: self.sign,
            weight: self.weight,
        }
    }
}

/// A sample that moves along a track, among others.
struct Crowd {
    moving: Sample,
    others: Vec<Fixed>,
    track: Track,
}

impl Crowd {
    fn random(rng: &mut Rng) -> Self {
        Self {
            moving: Sample::random(rng),
            others: (0..12).map(|_| Fixed::random(rng)).collect(),
            track: Track {
                axis: rng.usize(..2),
                line: rng.i32(0..10),
                first: 1,
                last: 11,
            },
        }
    }

    fn penalty(&self, along: i32) -> f32 {
        let mut at = [self.track.line; 2];
        at[self.track.axis] = along;
        let others = self.others.iter();
        others.map(|other| other.penalty(&self.moving, at)).sum()
    }

    fn brute_force(&self) -> Minimum {
        let all = (self.track.first..=self.track.last).map(|at| Minimum {
            at,
            penalty: self.penalty(at),
        });
        all.min_by(|a, b| a.penalty.total_cmp(&b.penalty)).unwrap()
    }

    fn search(&self, candidates: Candidates, instructions: Instructions) -> Minimum {
        let no_fits: Vec<NoFit> = self
            .others
            .iter()
            .map(|other| other.no_fit(&self.moving, candidates))
            .collect();
        let pairs = self.others.iter().zip(&no_fits);
        let neighbours: Vec<_> = pairs
            .map(|(other, no_fit)| other.neighbour(no_fit))
            .collect();
        LineSearch::new(instructions).search(&neighbours, self.track)
    }
}

/// Whether the shape reaches into the pixel, grown by `border` steps.
fn reaches(shape: &Shape, pixel: Point, resolution: i64, border: i64) -> bool {
    let corner = Point::new(pixel.x * resolution, pixel.y * resolution);
    let square = Bounds::new(corner, corner + Point::new(resolution, resolution));
    boolean::intersection(shape, &Shape::rectangle(square.inflated(border))).area() > 0.0
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn pixels_cover_their_shape_and_no_more_than_its_rim(
        seed in any::<u64>(),
        resolution in 500..3000_i64,
    ) {
        let rings = vec![random::star(&mut Rng::with_seed(seed), 1e4)];
        let shape = offset::grown(&Polygon { rings }, 0).anchored();
        let pixels = Pixels::of(&shape, resolution);
        for x in 0..=20_000 / resolution {
            for y in 0..=20_000 / resolution {
                let is_set = pixels.contains([x as i32, y as i32]);
                prop_assert_eq!(is_set, pixels.along[Y].depth(x as i32, y as i32) > 0);
                let border = if is_set { resolution } else { -2 };
                prop_assert!(is_set == reaches(&shape, Point::new(x, y), resolution, border));
            }
        }
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn no_fit_polygons_and_depths_agree_with_brute_force(seed in any::<u64>()) {
        let mut rng = Rng::with_seed(seed);
        let fixed = Sample::random(&mut rng);
        let moving = Sample::random(&mut rng);
        let no_fit = fixed.pixels.no_fit(&moving.pixels);
        for x in -8..8 {
            for y in -8..8 {
                prop_assert_eq!(no_fit.contains([x, y]), fixed.overlaps(&moving, [x, y]));
                prop_assert_eq!(no_fit.depth([x, y]), fixed.depth(&moving, [x, y]));
            }
        }
    }
}

#[test]
fn the_line_search_agrees_with_brute_force_on_both_paths() {
    let mut with_no_free_position = 0;
    for seed in 0..300 {
        let crowd = Crowd::random(&mut Rng::with_seed(seed));
        let best = crowd.brute_force();
        with_no_free_position += usize::from(best.penalty > 0.0);
        for candidates in [Candidates::EveryPixel, Candidates::Corners] {
            let found = crowd.search(candidates, Instructions::Fastest);
            let portable = crowd.search(candidates, Instructions::Portable);
            assert_eq!(found, portable, "seed {seed}");
            assert_eq!(found.penalty, crowd.penalty(found.at), "seed {seed}");
            let may_miss = candidates == Candidates::Corners && best.penalty > 0.0;
            assert!(found == best || may_miss, "seed {seed}");
        }
    }
    assert!(with_no_free_position > 50);
}

#[test]
fn the_corners_of_an_l_are_its_six() {
    let ring = [[0, 0], [40, 0], [40, 20], [20, 20], [20, 40], [0, 40]];
    let rings = vec![ring.map(|[x, y]| Point::new(x, y)).to_vec()];
    let corners = corners::detect(&Pixels::of(&Shape { rings }, 1));
    assert_eq!(corners.len(), 6);
    for [x, y] in ring {
        let is_near = |corner: &Pixel| {
            (i64::from(corner[X]) - x).abs() <= 2 && (i64::from(corner[Y]) - y).abs() <= 2
        };
        assert!(corners.iter().any(is_near));
    }
}

#[test]
fn tiles_hold_the_pixels_of_the_whole_shape() {
    let side = i64::from(MAX_SIDE);
    let triangle = [[0, 0], [90, 20], [30, 80]].map(|[x, y]| Point::new(x, y));
    let rings = vec![triangle.to_vec()];
    let at_origin = Shape { rings };
    let whole = Pixels::of(&at_origin, 4);
    // Four tiles meet within the moved triangle.
    let shift = side - 10;
    let moved = at_origin.mapped(|point| point + Point::new(4 * shift, 4 * shift));
    for corner in [[0, 0], [side, 0], [0, side], [side, side]] {
        let tile = Pixels::of_tile(&moved, 4, corner);
        for x in 0..25 {
            for y in 0..25 {
                let in_tile = [x + shift - corner[X], y + shift - corner[Y]].map(|at| at as i32);
                let belongs = in_tile.iter().all(|at| (0..MAX_SIDE).contains(at));
                let expected = belongs && whole.contains([x as i32, y as i32]);
                assert_eq!(tile.contains(in_tile), expected, "{corner:?}, {x}, {y}");
            }
        }
    }
}

fn at_resolution(resolution: f64, steps: u64) -> Settings {
    Settings {
        resolution: Some(resolution),
        ..settings(SolverKind::Raster, steps)
    }
}

#[test]
fn coarse_pixels_stay_valid() {
    for seed in 0..20 {
        let job = random_job(&mut Rng::with_seed(seed));
        let layout = solved(&job, &at_resolution(0.3 + seed as f64, 10));
        assert_eq!(layout.placements.len(), job.copies());
    }
}

#[test]
fn too_fine_pixels_are_refused_with_a_size_that_fits() {
    let job = random_job(&mut Rng::with_seed(0));
    let attempt = |resolution| outcome(&job, &Layout::default(), &at_resolution(resolution, 0));
    let refusal = attempt(1e-5).unwrap_err().to_string();
    assert!(refusal.contains("memory cap"));
    let advice = refusal.rsplit(' ').next().unwrap();
    assert!(attempt(advice.parse().unwrap()).is_ok());
}
