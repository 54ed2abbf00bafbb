//! The geometry of entities, through the `dxf` crate.
//!
//! The crate drops an entity that has a group code it does not know, and spline points that have no z. So it is given
//! only the codes that it needs, and the entities that come out are counted against those that went in.

use super::records::{Record, Value};
use crate::geometry::curve::{Arc, Bend, Path};
use crate::geometry::spline::{Spline, interpolate};
use crate::geometry::{Affine, Pos, Vec2};
use crate::import::warning::Skipped;
use crate::model::palette::nearest_index;
use crate::model::{Label, Pen, Result, ensure, error};
use dxf::entities::{self as native, EntityType};
use std::f64::consts::TAU;
use std::fmt::Write;

pub(crate) enum Content {
    Curve(Path),
    /// With the direction and depth that a garment notch has.
    Point(Pos, Vec2),
    Text(Label),
    /// `place` takes the block's coordinates, less its base point, to the drawing's.
    Insert {
        block: String,
        place: Affine,
        counts: [usize; 2],
        steps: [Vec2; 2],
    },
    /// What it is, for the warning.
    Skipped(Skipped),
}

pub(crate) struct Entity {
    pub layer: std::sync::Arc<str>,
    /// 0 follows the block, and 256 the layer.
    pub colour: i32,
    pub in_paper_space: bool,
    pub content: Content,
}

fn geometry_codes(kind: &str) -> Option<&'static [i32]> {
    Some(match kind {
        "LINE" => &[10, 20, 11, 21],
        "CIRCLE" => &[10, 20, 40],
        "ARC" => &[10, 20, 40, 50, 51],
        "ELLIPSE" => &[10, 20, 11, 21, 40, 41, 42],
        "LWPOLYLINE" => &[70, 10, 20, 42],
        "POLYLINE" => &[70],
        "VERTEX" => &[10, 20, 42, 70],
        "SPLINE" => &[70, 71, 40, 41, 10, 20, 11, 21, 12, 22, 13, 23],
        "INSERT" => &[10, 20, 41, 42, 50, 70, 71, 44, 45],
        _ => return None,
    })
}

pub(crate) fn is_drawn(kind: &str) -> bool {
    geometry_codes(kind).is_some() || kind == "POINT"
}

pub(crate) fn true_colour(record: &Record) -> Option<u8> {
    let [_, r, g, b] = (record.number(420)? as u32).to_be_bytes();
    Some(nearest_index([r, g, b]))
}

fn restate(record: &Record, codes: &[i32], text: &mut String) -> Result<()> {
    let _ = write!(text, "0\n{}\n", record.kind);
    let mut balance = [0; 2];
    for &(code, ref value) in record.pairs.iter().filter(|pair| codes.contains(&pair.0)) {
        let Value::Number(number) = *value else {
            continue;
        };
        match code {
            10 | 11 => balance[code as usize - 10] += 1,
            20 | 21 => balance[code as usize - 20] -= 1,
            _ => {}
        }
        let listed = matches!(record.kind.as_str(), "LWPOLYLINE" | "SPLINE");
        ensure!(
            !listed || balance.iter().all(|open| (0..=1).contains(open)),
            "{}: a point lacks its x or y",
            record.place()
        );
        let _ = if code >= 70 {
            write!(text, "{code}\n{}\n", number as i16)
        } else {
            write!(text, "{code}\n{number:e}\n")
        };
        if record.kind == "SPLINE" && matches!(code, 20 | 21) {
            let _ = write!(text, "{}\n0\n", code + 10);
        }
    }
    ensure!(
        balance == [0; 2],
        "{}: a point lacks its x or y",
        record.place()
    );
    Ok(())
}

/// From the entity's own plane to the drawing's, by DXF's arbitrary axis rule. `None` if it stands on edge.
fn plane(record: &Record) -> Option<Affine> {
    let [x, y, z] = [(210, 0.0), (220, 0.0), (230, 1.0)]
        .map(|(code, usual)| record.number(code).unwrap_or(usual));
    let level = x.hypot(y) <= 1e-6 * z.abs() || (x, y, z) == (0.0, 0.0, 0.0);
    level.then(|| Affine::scale_non_uniform(if z < 0.0 { -1.0 } else { 1.0 }, 1.0))
}

fn pos(point: &dxf::Point) -> Pos {
    Pos::new(point.x, point.y)
}

fn bulged(vertices: &[(Pos, f64)], closed: bool) -> Option<Path> {
    let mut path = Path::at(vertices.first()?.0);
    let sides = vertices
        .iter()
        .zip(vertices.iter().cycle().skip(1))
        .take(vertices.len() - usize::from(!closed));
    sides.for_each(|(from, to)| path.push(Bend::Bulge(from.1), to.0));
    Some(path)
}

/// The counter-clockwise turn from one angle to another; a whole turn if they are the same.
fn sweep(start: f64, end: f64) -> f64 {
    let sweep = (end - start).rem_euclid(TAU);
    if (1e-7..TAU - 1e-7).contains(&sweep) {
        sweep
    } else {
        TAU
    }
}

fn spline(spline: &native::Spline) -> Option<Path> {
    let points: Vec<Pos> = spline.control_points.iter().map(pos).collect();
    let drawn = Spline {
        degree: usize::try_from(spline.degree_of_curve).ok()?,
        knots: &spline.knot_values,
        points: &points,
        weights: &spline.weight_values,
    };
    let tangents = [&spline.start_tangent, &spline.end_tangent]
        .map(|t| Some(pos(t).to_vec2()).filter(|t| t.hypot() > 0.0));
    drawn.path().or_else(|| {
        interpolate(
            &spline.fit_points.iter().map(pos).collect::<Vec<_>>(),
            tangents,
            spline.flags & 1 != 0,
        )
    })
}

fn curve(entity: &EntityType, plane: Option<Affine>) -> Option<Path> {
    let in_plane = |path: Path| Some(path.transformed(plane?));
    match entity {
        EntityType::Line(line) => Some(Path::line(pos(&line.p1), pos(&line.p2))),
        EntityType::Circle(circle) => {
            in_plane(Path::circle(pos(&circle.center), circle.radius.abs()))
        }
        EntityType::Arc(arc) if arc.start_angle == arc.end_angle => {
            Some(Path::at(pos(&arc.center)))
        }
        EntityType::Arc(arc) => {
            let start = arc.start_angle.to_radians();
            in_plane(
                Arc {
                    centre: pos(&arc.center),
                    radius: arc.radius.abs(),
                    start,
                    sweep: sweep(start, arc.end_angle.to_radians()),
                }
                .path(),
            )
        }
        EntityType::Ellipse(ellipse) => {
            let major = Vec2::new(ellipse.major_axis.x, ellipse.major_axis.y);
            let minor = major.turn_90() * ellipse.minor_axis_ratio * plane?.determinant();
            let unit = Arc {
                centre: Pos::ZERO,
                radius: 1.0,
                start: ellipse.start_parameter,
                sweep: sweep(ellipse.start_parameter, ellipse.end_parameter),
            };
            Some(unit.path().transformed(Affine::new([
                major.x,
                major.y,
                minor.x,
                minor.y,
                ellipse.center.x,
                ellipse.center.y,
            ])))
        }
        EntityType::LwPolyline(line) => in_plane(bulged(
            &line
                .vertices
                .iter()
                .map(|v| (Pos::new(v.x, v.y), v.bulge))
                .collect::<Vec<_>>(),
            line.flags & 1 != 0,
        )?),
        // Flags 16 and 64 are meshes. On a vertex, 16 is a spline's control point, which is not on the curve.
        EntityType::Polyline(line) if line.flags & (16 | 64) == 0 => {
            let vertices: Vec<_> = line
                .vertices()
                .filter(|v| v.flags & 16 == 0)
                .map(|v| (pos(&v.location), v.bulge))
                .collect();
            bulged(&vertices, line.flags & 1 != 0).and_then(|path| {
                if line.flags & 8 == 0 {
                    in_plane(path)
                } else {
                    Some(path)
                }
            })
        }
        EntityType::Spline(drawn) => spline(drawn),
        _ => None,
    }
}

fn geometry(entity: &EntityType, record: &Record) -> Content {
    let (EntityType::Insert(insert), Some(plane)) = (entity, plane(record)) else {
        return curve(entity, plane(record)).map_or_else(
            || {
                Content::Skipped(Skipped::DamagedOrNotFlat {
                    kind: record.kind.clone(),
                })
            },
            Content::Curve,
        );
    };
    let turn = plane * crate::geometry::polygon::orientation(insert.rotation, false);
    let place = (turn * Affine::scale_non_uniform(insert.x_scale_factor, insert.y_scale_factor))
        .then_translate((plane * pos(&insert.location)).to_vec2());
    let steps = [
        Pos::new(insert.column_spacing, 0.0),
        Pos::new(0.0, insert.row_spacing),
    ]
    .map(|step| (turn * step).to_vec2());
    Content::Insert {
        block: record.name(2).into(),
        place,
        counts: [insert.column_count, insert.row_count].map(|count| count.max(1) as usize),
        steps,
    }
}

/// MTEXT without its formatting codes.
fn unformatted(text: &str) -> String {
    let (mut plain, mut letters) = (String::new(), text.chars());
    while let Some(letter) = letters.next() {
        match (letter, if letter == '\\' { letters.next() } else { None }) {
            ('{' | '}', _) | (_, Some('L' | 'l' | 'O' | 'o' | 'K' | 'k')) => {}
            (_, Some('P' | '~')) => plain.push(' '),
            (_, Some('S')) => plain.extend(letters.by_ref().take_while(|c| *c != ';')),
            (_, Some(code)) if code.is_ascii_alphabetic() => {
                letters.by_ref().take_while(|c| *c != ';').for_each(drop)
            }
            (_, escaped) => plain.push(escaped.unwrap_or(letter)),
        }
    }
    plain
}

fn annotation(record: &Record) -> Content {
    let number = |code: i32| record.number(code).unwrap_or(0.0);
    let at = Pos::new(number(10), number(20));
    let label = |text: String, at: Pos, degrees: f64| {
        let text = [
            ("%%%", "%"),
            ("%%d", "°"),
            ("%%D", "°"),
            ("%%c", "Ø"),
            ("%%C", "Ø"),
            ("%%p", "±"),
            ("%%P", "±"),
            ("^J", "\n"),
            ("^I", " "),
            ("^ ", "^"),
        ]
        .iter()
        .fold(text, |text, (code, letter)| text.replace(code, letter));
        Label {
            text,
            at,
            height: number(40).abs().min(1e9),
            degrees,
            pen: Pen::on(""),
        }
    };
    match record.kind.as_str() {
        "POINT" => Content::Point(at, Vec2::from_angle(number(50).to_radians()) * number(30)),
        _ if !(at.to_vec2().hypot() + number(40) + number(50)).is_finite() => {
            Content::Skipped(Skipped::Damaged {
                kind: record.kind.clone(),
            })
        }
        "TEXT" | "ATTRIB" => Content::Text(
            label(record.name(1).into(), at, number(50))
                .transformed(plane(record).unwrap_or_default()),
        ),
        "MTEXT" => {
            let degrees = record
                .number(11)
                .map_or(number(50), |x| number(21).atan2(x).to_degrees());
            // Attachment points 1 to 3 are at the top of the text and 4 to 6 at its middle.
            let drop =
                [1.0, 0.5, 0.0][((record.flags(71) - 1) / 3).clamp(0, 2) as usize] * number(40);
            let text: String = record.texts(3).chain(record.texts(1)).collect();
            Content::Text(label(
                unformatted(&text),
                at - Vec2::from_angle(degrees.to_radians()).turn_90() * drop,
                degrees,
            ))
        }
        kind => Content::Skipped(Skipped::Unsupported { kind: kind.into() }),
    }
}

pub(crate) fn read(records: Vec<Record>) -> Result<Vec<Entity>> {
    let (mut text, mut heads) = (
        String::from("0\nSECTION\n2\nENTITIES\n"),
        Vec::<&Record>::new(),
    );
    let mut in_polyline = false;
    for record in &records {
        let is_vertex = in_polyline && record.kind == "VERTEX";
        if in_polyline && !is_vertex {
            text.push_str("0\nSEQEND\n");
        }
        in_polyline = is_vertex || record.kind == "POLYLINE";
        ensure!(
            is_vertex || record.kind != "VERTEX",
            "{}: it follows no POLYLINE",
            record.place()
        );
        geometry_codes(&record.kind).map_or(Ok(()), |codes| restate(record, codes, &mut text))?;
        heads.extend(
            (!matches!(
                record.kind.as_str(),
                "VERTEX" | "SEQEND" | "VIEWPORT" | "ATTDEF"
            ))
            .then_some(record),
        );
    }
    let expected = heads
        .iter()
        .filter(|record| geometry_codes(&record.kind).is_some())
        .count();
    text.push_str(if in_polyline {
        "0\nSEQEND\n0\nENDSEC\n0\nEOF\n"
    } else {
        "0\nENDSEC\n0\nEOF\n"
    });
    let drawing = (expected > 0)
        .then(|| dxf::Drawing::load(&mut text.as_bytes()))
        .transpose();
    let drawing = drawing.map_err(|cause| {
        error!(
            "the entities from the {} on cannot be read: {cause}",
            records[0].place()
        )
    })?;
    let mut parsed = drawing.iter().flat_map(dxf::Drawing::entities);
    let found = drawing
        .as_ref()
        .map_or(0, |drawing| drawing.entities().count());
    ensure!(
        found == expected,
        "only {found} of {expected} entities from the {} on could be read",
        records[0].place()
    );
    let entities = heads.into_iter().map(|record| {
        let content = geometry_codes(&record.kind)
            .and_then(|_| parsed.next())
            .map_or_else(
                || annotation(record),
                |entity| geometry(&entity.specific, record),
            );
        let hidden = record.flags(60) == 1 || record.kind == "ATTRIB" && record.flags(70) & 1 != 0;
        Entity {
            layer: Some(record.name(8))
                .filter(|name| !name.is_empty())
                .unwrap_or("0")
                .into(),
            colour: true_colour(record)
                .map_or(record.number(62).unwrap_or(256.0) as i32, i32::from),
            in_paper_space: record.flags(67) == 1,
            content: if hidden {
                Content::Skipped(Skipped::Invisible {
                    kind: record.kind.clone(),
                })
            } else {
                content
            },
        }
    });
    Ok(entities.collect())
}
