//! Cut files as DXF, from the original curves.

use crate::export::{DxfVersion, Plan};
use crate::files::text::one_line;
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::without_cubics;
use crate::model::{Label, Pen, Result, ensure, error};
use dxf::entities::{
    Circle, Entity, EntityType, Line, LwPolyline, ModelPoint, Polyline, Spline, Text, Vertex,
};
use dxf::enums::{AcadVersion, DrawingUnits, Units};
use dxf::{Color, Drawing, LwPolylineVertex, Point};

/// The kinds of table that a DXF has.
const TABLES: u64 = 9;

fn point(p: Pos) -> Point {
    Point::new(p.x, p.y, 0.0)
}

/// Letters outside the basic plane have no spelling in these versions.
fn spellable(text: &str) -> String {
    one_line(text)
        .chars()
        .map(|c| if c > '\u{ffff}' { '?' } else { c })
        .collect()
}

struct Writer {
    drawing: Drawing,
    version: DxfVersion,
    count: usize,
}

impl Writer {
    fn add(&mut self, specific: EntityType, pen: &Pen) {
        let mut entity = Entity::new(specific);
        let banned = |c: char| {
            "<>/\\\":;?*|=`,^".contains(c) || (self.version == DxfVersion::R12 && c == ' ')
        };
        let name: String = spellable(&pen.layer)
            .trim()
            .replace(banned, "_")
            .chars()
            .take(255)
            .collect();
        let known = self
            .drawing
            .layers()
            .find(|layer| layer.name.eq_ignore_ascii_case(&name))
            .map(|layer| layer.name.clone());
        entity.common.layer = known.unwrap_or_else(|| {
            let layer = dxf::tables::Layer {
                name: if name.is_empty() { "CUT".into() } else { name },
                color: Color::from_index(pen.colour),
                ..Default::default()
            };
            self.drawing.add_layer(layer).name.clone()
        });
        entity.common.color = Color::from_index(pen.colour);
        self.drawing.add_entity(entity);
        self.count += 1;
    }

    fn polyline(&mut self, run: &[Segment], pen: &Pen) {
        let (first, last) = (run[0], run[run.len() - 1]);
        if run.len() == 1 && first.bend == Bend::Straight {
            return self.add(
                EntityType::Line(Line::new(point(first.from), point(first.to))),
                pen,
            );
        }
        let closed = first.from == last.to;
        let bulges = run.iter().map(|s| {
            (
                s.from,
                if let Bend::Bulge(bulge) = s.bend {
                    bulge
                } else {
                    0.0
                },
            )
        });
        let vertices = bulges.chain((!closed).then_some((last.to, 0.0)));
        if self.version == DxfVersion::R12 {
            let mut line = Polyline {
                flags: closed.into(),
                ..Polyline::default()
            };
            vertices.for_each(|(p, bulge)| {
                line.add_vertex(
                    &mut self.drawing,
                    Vertex {
                        bulge,
                        ..Vertex::new(point(p))
                    },
                )
            });
            return self.add(EntityType::Polyline(line), pen);
        }
        let vertices = vertices
            .map(|(p, bulge)| LwPolylineVertex {
                x: p.x,
                y: p.y,
                bulge,
                ..Default::default()
            })
            .collect();
        self.add(
            EntityType::LwPolyline(LwPolyline {
                flags: closed.into(),
                vertices,
                ..Default::default()
            }),
            pen,
        );
    }

    /// Béziers end to end are one cubic B-spline whose inner knots are triple.
    fn spline(&mut self, run: &[Segment], pen: &Pen) {
        let inner = run
            .iter()
            .filter_map(Segment::cubic)
            .flat_map(|cubic| [cubic.p1, cubic.p2, cubic.p3]);
        let control_points = std::iter::once(run[0].from)
            .chain(inner)
            .map(point)
            .collect();
        let knots = (0..=run.len()).flat_map(|i| {
            std::iter::repeat_n(i as f64, if i == 0 || i == run.len() { 4 } else { 3 })
        });
        self.add(
            EntityType::Spline(Spline {
                degree_of_curve: 3,
                flags: 8,
                control_points,
                knot_values: knots.collect(),
                ..Default::default()
            }),
            pen,
        );
    }

    fn path(&mut self, path: &Path, pen: &Pen, tolerance: f64) {
        if path.steps.is_empty() {
            return self.add(
                EntityType::ModelPoint(ModelPoint::new(point(path.start))),
                pen,
            );
        }
        if let Some((centre, radius)) = path.as_circle() {
            return self.add(EntityType::Circle(Circle::new(point(centre), radius)), pen);
        }
        let path = if self.version == DxfVersion::R12 {
            without_cubics(path, tolerance)
        } else {
            path.clone()
        };
        for run in path
            .segments()
            .collect::<Vec<_>>()
            .chunk_by(|a, b| a.cubic().is_some() == b.cubic().is_some())
        {
            if run[0].cubic().is_some() {
                self.spline(run, pen)
            } else {
                self.polyline(run, pen)
            }
        }
    }

    fn label(&mut self, label: &Label) {
        // Two percent signs start a control code, and three stand for one.
        let text = spellable(&label.text).chars().take(250).collect::<String>();
        let value = if text.contains("%%") {
            text.replace('%', "%%%")
        } else {
            text
        };
        let value = value
            .replace("\\U+", "\\U+005CU+")
            .replace("\\M+", "\\U+005CM+");
        let text = Text {
            location: point(label.at),
            text_height: label.height.max(1e-6),
            rotation: label.degrees,
            value,
            ..Text::default()
        };
        self.add(EntityType::Text(text), &label.pen);
    }
}

/// The crate writes subclass markers even in R12, which has none, and no handles for tables, which R2000 needs.
/// Those are numbered from `free_handle`.
fn mended(bytes: &[u8], version: DxfVersion, mut free_handle: u64) -> Vec<u8> {
    let lines: Vec<&[u8]> = bytes.split_inclusive(|byte| *byte == b'\n').collect();
    let (mut mended, mut names_table) = (Vec::with_capacity(bytes.len()), false);
    for [code, value] in lines.as_chunks().0 {
        if version == DxfVersion::R2000 || code.trim_ascii() != b"100" {
            mended.extend(code.iter().chain(*value));
        }
        if names_table && version == DxfVersion::R2000 {
            mended.extend(format!("  5\r\n{free_handle:X}\r\n330\r\n0\r\n").bytes());
            free_handle += 1;
        }
        names_table = code.trim_ascii() == b"0" && value.trim_ascii() == b"TABLE";
    }
    mended
}

pub(crate) fn write(plan: &Plan, version: DxfVersion) -> Result<Vec<u8>> {
    let mut writer = Writer {
        drawing: Drawing::new(),
        version,
        count: 0,
    };
    // The crate writes dimension styles under the wrong handle code, and block records even where a version has none.
    while writer.drawing.remove_dim_style(0).is_some() {}
    while version == DxfVersion::R12 && writer.drawing.remove_block_record(0).is_some() {}
    let header = &mut writer.drawing.header;
    header.version = if version == DxfVersion::R12 {
        AcadVersion::R12
    } else {
        AcadVersion::R2000
    };
    header.default_drawing_units = if plan.metric {
        Units::Millimeters
    } else {
        Units::Unitless
    };
    header.drawing_units = DrawingUnits::Metric;
    (
        header.minimum_drawing_extents,
        header.maximum_drawing_extents,
    ) = (
        point(plan.bounds.origin()),
        Point::new(plan.bounds.x1, plan.bounds.y1, 0.0),
    );
    plan.stock
        .iter()
        .for_each(|stroke| writer.path(&stroke.path, &stroke.pen, plan.tolerance));
    for part in &plan.parts {
        let curves = &part.curves;
        curves
            .marks
            .iter()
            .chain(&curves.holes)
            .chain([&curves.outer])
            .for_each(|stroke| writer.path(&stroke.path, &stroke.pen, plan.tolerance));
        curves.labels.iter().for_each(|label| writer.label(label));
    }
    let (mut bytes, free_handle) = (Vec::new(), writer.drawing.header.next_available_handle.0);
    writer.drawing.header.next_available_handle.0 += TABLES;
    writer
        .drawing
        .save(&mut bytes)
        .map_err(|cause| error!("the DXF cannot be written: {cause}"))?;
    let bytes = mended(&bytes, version, free_handle);
    // The crate leaves out, in silence, whatever it holds a version to lack.
    let (mut written, mut in_entities) = (0, false);
    crate::import::dxf::records::split(&bytes, |record| {
        written += usize::from(
            in_entities && !matches!(record.kind.as_str(), "VERTEX" | "SEQEND" | "ENDSEC"),
        );
        in_entities = record.kind != "ENDSEC"
            && (in_entities || record.kind == "SECTION" && record.name(2) == "ENTITIES");
        Ok(())
    })?;
    ensure!(
        written == writer.count,
        "only {written} of {} entities could be written",
        writer.count
    );
    Ok(bytes)
}
