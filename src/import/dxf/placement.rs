//! Where in space an entity's flat content lies.

use super::codes;
use super::record::Record;
use super::space::{Axes, Vec3, are_flat, depth, normal_through};
use crate::geometry::Affine;
use dxf::entities::EntityType;

/// A flag of a polyline whose vertices are in the drawing's coordinates, not in a plane of its own.
const IN_SPACE: i32 = 8;
/// A normal that leans by less than this, in radians, stands straight up or down.
const LEVEL: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// The content is in their xy plane, and z is the side that it is meant to be seen from.
    pub axes: Axes,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// It states its plane, as a circle does.
    Planar,
    /// It is given by points in space, as a line is.
    Free,
    /// Its points lie in no plane. The content is their view from above, and they reach over this height.
    Warped { depth: f64 },
}

/// How the numbers of a record become flat content.
pub(super) struct Plane {
    /// For points that are given in the drawing's coordinates.
    pub onto: Axes,
    /// For those that are given in the entity's own. A level entity that faces down is turned over at once.
    pub turn_over: Affine,
    pub placement: Placement,
}

impl Plane {
    pub fn of(record: &Record, geometry: Option<&EntityType>) -> Self {
        match (free_points(geometry), record.kind.as_str()) {
            (Some(points), _) => Self::through(&points, normal(record)),
            (None, "POINT") => Self::through(&[record.point_in_space(codes::X)], Vec3::Z),
            (None, "ELLIPSE" | "MTEXT") => {
                let normal = normal(record);
                Self::stated(normal, record.point_in_space(codes::X).dot(normal))
            }
            (None, _) => Self::stated(normal(record), elevation(record)),
        }
    }

    fn stated(normal: Vec3, elevation: f64) -> Self {
        let is_level = normal.is_vertical(LEVEL);
        let side = if is_level { normal.z.signum() } else { 1.0 };
        let onto = Axes::facing(if is_level { Vec3::Z } else { normal });
        Self {
            onto,
            turn_over: Affine::scale_non_uniform(side, 1.0),
            placement: Placement {
                axes: onto.moved(Vec3::Z * (side * elevation)),
                form: Form::Planar,
            },
        }
    }

    fn through(points: &[Vec3], front: Vec3) -> Self {
        let (normal, form) = match fitting_normal(points) {
            Some(normal) => (normal, Form::Free),
            None => {
                let depth = depth(points, Vec3::Z);
                (Vec3::Z, Form::Warped { depth })
            }
        };
        let onto = Axes::facing(normal);
        let elevation = points.first().map_or(0.0, |first| first.dot(normal));
        let axes = Axes {
            z: front,
            ..onto.moved(Vec3::Z * elevation)
        };
        Self {
            onto,
            turn_over: Affine::IDENTITY,
            placement: Placement { axes, form },
        }
    }

    pub fn is_free(&self) -> bool {
        self.placement.form != Form::Planar
    }
}

fn fitting_normal(points: &[Vec3]) -> Option<Vec3> {
    if depth(points, Vec3::Z) == 0.0 {
        return Some(Vec3::Z);
    }
    normal_through(points).filter(|&normal| are_flat(points, normal))
}

/// Of length 1.
fn normal(record: &Record) -> Vec3 {
    let x = record.number_or_zero(codes::NORMAL_X);
    let y = record.number_or_zero(codes::NORMAL_Y);
    let z = record.number(codes::NORMAL_Z).unwrap_or(1.0);
    Vec3::new(x, y, z).unit().unwrap_or(Vec3::Z)
}

fn elevation(record: &Record) -> f64 {
    let height = record.number(codes::ELEVATION).or(record.number(codes::Z));
    Vec3::above(record.point(), height.unwrap_or(0.0)).z
}

fn free_points(geometry: Option<&EntityType>) -> Option<Vec<Vec3>> {
    let points = match geometry? {
        EntityType::Line(line) => vec![&line.p1, &line.p2],
        EntityType::Polyline(line) if line.flags & IN_SPACE != 0 => {
            line.vertices().map(|vertex| &vertex.location).collect()
        }
        EntityType::Spline(spline) => {
            let controls = spline.control_points.iter();
            controls.chain(&spline.fit_points).collect()
        }
        _ => return None,
    };
    Some(points.into_iter().map(in_space).collect())
}

pub(super) fn in_space(point: &dxf::Point) -> Vec3 {
    Vec3::above((point.x, point.y).into(), point.z)
}
