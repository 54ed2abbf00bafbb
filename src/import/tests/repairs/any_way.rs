//! One part reads the same in whatever way a program draws it.

use crate::geometry::curve::{Arc, Bend, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::random::cases;
use crate::geometry::{Affine, Pos, Vec2};
use crate::import::tests::support::{dxf, read};
use fastrand::Rng;
use proptest::prelude::*;
use std::f64::consts::TAU;

/// In millimetres. Wider than the join tolerance, and small for the smallest hole.
const FAULTS: [f64; 4] = [0.0, 0.08, 0.2, -0.2];
/// Lengths and areas agree to this share.
const ACCURACY: f64 = 1e-3;

type Vector = [f64; 3];

/// Corners about a centre, with lines and arcs between them.
fn contour(rng: &mut Rng, centre: Pos, radius: f64) -> Path {
    let count = rng.usize(5..10);
    let mut corners = Vec::new();
    for index in 0..count {
        let angle = (index as f64 + 0.4 * rng.f64()) * TAU / count as f64;
        corners.push(centre + Vec2::from_angle(angle) * radius * (0.75 + 0.25 * rng.f64()));
    }
    let mut path = Path::ring(&corners);
    for (bend, _) in &mut path.steps {
        if rng.bool() {
            *bend = Bend::Bulge(0.4 * rng.f64() - 0.15);
        }
    }
    path
}

/// The outline, then up to four holes.
fn part(rng: &mut Rng) -> Vec<Path> {
    let size = 100.0 + 200.0 * rng.f64();
    let mut contours = vec![contour(rng, Pos::ZERO, size)];
    for index in 0..rng.u8(0..=4) {
        let centre = Pos::ZERO + Vec2::from_angle(f64::from(index) * TAU / 4.0) * 0.22 * size;
        let radius = size * (0.06 + 0.04 * rng.f64());
        contours.push(match rng.bool() {
            true => Path::circle(centre, radius),
            false => contour(rng, centre, radius),
        });
    }
    contours
}

/// Stops short of its end by `fault`, or runs on if that is negative.
fn with_fault(segment: Segment, fault: f64) -> Path {
    let share = 1.0 - fault / segment.length();
    let Some(arc) = segment.arc() else {
        return Path::line(segment.from, segment.from.lerp(segment.to, share));
    };
    let sweep = arc.sweep * share;
    Arc { sweep, ..arc }.path()
}

fn cross([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

fn normalised(vector: Vector) -> Vector {
    let length = vector[0].hypot(vector[1]).hypot(vector[2]);
    vector.map(|value| value / length)
}

/// The plane through the origin with this normal.
#[derive(Clone, Copy, Debug)]
struct Plane(Vector);

impl Plane {
    const LEVEL: Self = Self([0.0, 0.0, 1.0]);

    fn extrusion(self) -> String {
        let [x, y, z] = self.0;
        format!("210 {x} 220 {y} 230 {z} ")
    }

    /// By DXF's arbitrary axis algorithm.
    fn in_world(self, point: Pos) -> Vector {
        let is_level = self.0[0].abs().max(self.0[1].abs()) < 1.0 / 64.0;
        let up = if is_level {
            [0.0, 1.0, 0.0]
        } else {
            [0.0, 0.0, 1.0]
        };
        let x_axis = normalised(cross(up, self.0));
        let y_axis = cross(self.0, x_axis);
        [0, 1, 2].map(|axis| point.x * x_axis[axis] + point.y * y_axis[axis])
    }

    fn polyline(self, path: &Path) -> String {
        let mut text = format!("0 LWPOLYLINE 70 {} ", u8::from(path.is_closed()));
        for Segment { from, bend, .. } in path.segments() {
            text += &format!("10 {} 20 {} ", from.x, from.y);
            if let Bend::Bulge(bulge) = bend {
                text += &format!("42 {bulge} ");
            }
        }
        if !path.is_closed() {
            text += &format!("10 {} 20 {} ", path.end().x, path.end().y);
        }
        text + &self.extrusion()
    }

    fn line_or_arc(self, segment: Segment) -> String {
        let Some(arc) = segment.arc() else {
            let [[a, b, c], [x, y, z]] = [segment.from, segment.to].map(|end| self.in_world(end));
            return format!("0 LINE 10 {a} 20 {b} 30 {c} 11 {x} 21 {y} 31 {z} ");
        };
        let Pos { x, y } = arc.centre;
        let start = (arc.start + arc.sweep.min(0.0)).to_degrees();
        let end = start + arc.sweep.abs().to_degrees();
        let radius = arc.radius;
        format!("0 ARC 10 {x} 20 {y} 40 {radius} 50 {start} 51 {end} ") + &self.extrusion()
    }
}

fn planes() -> impl Strategy<Value = Plane> {
    let normals = vec![[0.0, 0.0, -1.0], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]];
    prop_oneof![
        Just(Plane::LEVEL),
        proptest::sample::select(normals).prop_map(Plane),
        [0.1..1.0, -1.0..1.0, -1.0..1.0].prop_map(|normal| Plane(normalised(normal))),
    ]
}

#[derive(Debug)]
struct Way {
    loose: bool,
    reversed: bool,
    in_block: bool,
    mirrored: bool,
    with_gaps: bool,
    doubled: bool,
    plane: Plane,
}

fn ways() -> impl Strategy<Value = Way> {
    (any::<[bool; 6]>(), planes()).prop_map(|(flags, plane)| {
        let [loose, reversed, in_block, mirrored, with_gaps, doubled] = flags;
        Way {
            loose,
            reversed,
            in_block,
            mirrored,
            with_gaps,
            doubled,
            plane,
        }
    })
}

impl Way {
    fn file(&self, contours: &[Path], rng: &mut Rng) -> String {
        let x_scale = if self.mirrored { -1.0 } else { 1.0 };
        let degrees = 360.0 * rng.f64();
        if !self.in_block {
            let turn = Affine::rotate(degrees.to_radians());
            let place = turn * Affine::scale_non_uniform(x_scale, 1.0);
            let placed: Vec<_> = contours
                .iter()
                .map(|path| path.transformed(place))
                .collect();
            return dxf(&[("ENTITIES", &self.entities(&placed, self.plane, rng))]);
        }
        let body = self.entities(contours, Plane::LEVEL, rng);
        let blocks =
            format!("0 BLOCK 2 A {body} 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 10 7 20 9 0 ENDBLK");
        let insert = format!("0 INSERT 2 B 10 40 20 -30 41 {x_scale} 50 {degrees} ");
        dxf(&[
            ("BLOCKS", &blocks),
            ("ENTITIES", &(insert + &self.plane.extrusion())),
        ])
    }

    fn entities(&self, contours: &[Path], plane: Plane, rng: &mut Rng) -> String {
        let mut entities = Vec::new();
        for contour in contours {
            for path in self.paths(contour, rng) {
                let copies = if self.doubled { rng.usize(1..=2) } else { 1 };
                for _ in 0..copies {
                    entities.push(self.entity(&path, plane, rng));
                }
            }
        }
        rng.shuffle(&mut entities);
        entities.concat()
    }

    fn entity(&self, path: &Path, plane: Plane, rng: &mut Rng) -> String {
        let backward = self.reversed && rng.bool();
        let path = if backward {
            path.reversed()
        } else {
            path.clone()
        };
        if !self.loose {
            return plane.polyline(&path);
        }
        path.segments()
            .map(|next| plane.line_or_arc(next))
            .collect()
    }

    /// One for each segment if loose, else one in all.
    fn paths(&self, contour: &Path, rng: &mut Rng) -> Vec<Path> {
        let faults = if self.with_gaps {
            &FAULTS[..]
        } else {
            &FAULTS[..1]
        };
        let mut fault = || faults[rng.usize(..faults.len())];
        if self.loose {
            return contour
                .segments()
                .map(|next| with_fault(next, fault()))
                .collect();
        }
        let mut path = contour.clone();
        if self.with_gaps {
            let last = contour.segments().next_back().unwrap();
            path.steps.pop();
            path.steps.extend(with_fault(last, fault()).steps);
        }
        vec![path]
    }
}

/// Each contour's area, its length, and how far its centre of length is from the outline's. The largest comes first.
fn measures(contours: &[Path]) -> Vec<[f64; 3]> {
    let measure = |path: &Path| {
        let offset = centre(path).distance(centre(&contours[0]));
        [
            path.signed_area().abs(),
            path.length(),
            contours[0].length() + offset,
        ]
    };
    let mut measures: Vec<_> = contours.iter().map(measure).collect();
    measures.sort_by(|a, b| b[0].total_cmp(&a[0]));
    measures
}

fn centre(path: &Path) -> Pos {
    let mut sum = Vec2::ZERO;
    for side in polyline(path, ACCURACY).windows(2) {
        sum += side[0].midpoint(side[1]).to_vec2() * side[0].distance(side[1]);
    }
    (sum / path.length()).to_point()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_part_reads_the_same_however_it_is_drawn(seed: u64, way in ways()) {
        let mut rng = Rng::with_seed(seed);
        let contours = part(&mut rng);
        let job = read(way.file(&contours, &mut rng)).job;
        prop_assert_eq!(job.copies(), 1);
        let curves = &job.parts[0].drawing.curves;
        prop_assert_eq!(1 + curves.holes.len(), contours.len());
        prop_assert_eq!(curves.slits.len() + curves.marks.len(), 0);
        let found: Vec<_> = curves.contours().map(|stroke| stroke.path.clone()).collect();
        for (found, drawn) in measures(&found).concat().into_iter().zip(measures(&contours).concat()) {
            prop_assert!((found - drawn).abs() <= ACCURACY * drawn, "{} for {}", found, drawn);
        }
    }
}
