//! Curves and labels as DXF entities.

use super::spelling::{layer_name, literal_text};
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::without_cubics;
use crate::model::{DxfVersion, Label, Pen, Stroke};
use crate::toolpath::{Plan, bulge_of};
use dxf::entities::{
    Circle, Entity, EntityType, Line, LwPolyline, ModelPoint, Polyline, Spline, Text, Vertex,
};
use dxf::tables::Layer;
use dxf::{Color, Drawing, LwPolylineVertex, Point};

const UNNAMED_LAYER: &str = "CUT";
const LEAST_TEXT_HEIGHT: f64 = 1e-6;
const CUBIC: usize = 3;
const PLANAR_SPLINE_FLAG: i32 = 8;

/// Adds entities to a drawing, and the layers that they need.
pub(super) struct Writer<'a> {
    drawing: &'a mut Drawing,
    version: DxfVersion,
    /// For the splines that R12 cannot hold.
    tolerance: f64,
}

impl<'a> Writer<'a> {
    pub fn new(drawing: &'a mut Drawing, version: DxfVersion, tolerance: f64) -> Self {
        Self {
            drawing,
            version,
            tolerance,
        }
    }

    pub fn plan(&mut self, plan: &Plan) {
        for edge in &plan.stock {
            self.stroke(edge);
        }
        for part in &plan.parts {
            for stroke in part.strokes() {
                self.stroke(stroke);
            }
            for label in &part.curves.labels {
                self.add(text(label), &label.pen);
            }
        }
    }

    fn stroke(&mut self, Stroke { path, pen }: &Stroke) {
        if path.steps.is_empty() {
            let dot = ModelPoint::new(point(path.start));
            self.add(EntityType::ModelPoint(dot), pen);
        } else if let Some((centre, radius)) = path.as_circle() {
            let circle = Circle::new(point(centre), radius);
            self.add(EntityType::Circle(circle), pen);
        } else if self.version == DxfVersion::R12 {
            self.runs(&without_cubics(path, self.tolerance), pen);
        } else {
            self.runs(path, pen);
        }
    }

    /// One entity for each run of Béziers, and one for each run of lines and arcs.
    fn runs(&mut self, path: &Path, pen: &Pen) {
        let segments: Vec<Segment> = path.segments().collect();
        for run in segments.chunk_by(|a, b| is_cubic(a) == is_cubic(b)) {
            let entity = match run {
                [first, ..] if is_cubic(first) => spline(run),
                [only] if only.bend == Bend::Straight => line(only),
                _ if self.version == DxfVersion::R12 => self.old_polyline(run),
                _ => light_polyline(run),
            };
            self.add(entity, pen);
        }
    }

    /// Each vertex is a record with a handle of its own, which the drawing gives out.
    fn old_polyline(&mut self, run: &[Segment]) -> EntityType {
        let mut polyline = Polyline {
            flags: is_closed(run).into(),
            ..Polyline::default()
        };
        for LwPolylineVertex { x, y, bulge, .. } in vertices(run) {
            let mut vertex = Vertex::new(Point::new(x, y, 0.0));
            vertex.bulge = bulge;
            polyline.add_vertex(self.drawing, vertex);
        }
        EntityType::Polyline(polyline)
    }

    fn add(&mut self, specific: EntityType, pen: &Pen) {
        let mut entity = Entity::new(specific);
        entity.common.layer = self.layer_for(pen);
        entity.common.color = Color::from_index(pen.colour);
        self.drawing.add_entity(entity);
    }

    /// The name of the pen's layer, which is added if it is new.
    fn layer_for(&mut self, pen: &Pen) -> String {
        let name = layer_name(&pen.layer, self.version);
        for layer in self.drawing.layers() {
            if layer.name.eq_ignore_ascii_case(&name) {
                return layer.name.clone();
            }
        }
        let layer = Layer {
            name: if name.is_empty() {
                UNNAMED_LAYER.into()
            } else {
                name
            },
            color: Color::from_index(pen.colour),
            ..Layer::default()
        };
        self.drawing.add_layer(layer).name.clone()
    }
}

pub(super) fn point(position: Pos) -> Point {
    Point::new(position.x, position.y, 0.0)
}

fn is_cubic(segment: &Segment) -> bool {
    matches!(segment.bend, Bend::Cubic(..))
}

fn is_closed(run: &[Segment]) -> bool {
    run[0].from == run[run.len() - 1].to
}

fn line(segment: &Segment) -> EntityType {
    EntityType::Line(Line::new(point(segment.from), point(segment.to)))
}

fn light_polyline(run: &[Segment]) -> EntityType {
    EntityType::LwPolyline(LwPolyline {
        flags: is_closed(run).into(),
        vertices: vertices(run),
        ..LwPolyline::default()
    })
}

fn vertices(run: &[Segment]) -> Vec<LwPolylineVertex> {
    let mut vertices = Vec::new();
    for segment in run {
        vertices.push(vertex(segment.from, bulge_of(segment)));
    }
    if !is_closed(run) {
        vertices.push(vertex(run[run.len() - 1].to, 0.0));
    }
    vertices
}

fn vertex(position: Pos, bulge: f64) -> LwPolylineVertex {
    LwPolylineVertex {
        x: position.x,
        y: position.y,
        bulge,
        ..LwPolylineVertex::default()
    }
}

/// Béziers end to end are one cubic B-spline.
fn spline(run: &[Segment]) -> EntityType {
    let mut control_points = vec![point(run[0].from)];
    for cubic in run.iter().filter_map(Segment::cubic) {
        control_points.extend([cubic.p1, cubic.p2, cubic.p3].map(point));
    }
    EntityType::Spline(Spline {
        degree_of_curve: CUBIC as i32,
        flags: PLANAR_SPLINE_FLAG,
        control_points,
        knot_values: knots(run.len()),
        ..Spline::default()
    })
}

/// Three knots at each joint, and a fourth at either end.
fn knots(bezier_count: usize) -> Vec<f64> {
    let mut knots = vec![0.0];
    for joint in 0..=bezier_count {
        knots.extend([joint as f64; CUBIC]);
    }
    knots.push(bezier_count as f64);
    knots
}

fn text(label: &Label) -> EntityType {
    EntityType::Text(Text {
        location: point(label.at),
        text_height: label.height.max(LEAST_TEXT_HEIGHT),
        rotation: label.degrees,
        value: literal_text(&label.text),
        ..Text::default()
    })
}
