//! Makes entities of records.

use super::entity::{Colour, Content, DEFAULT_LAYER, Entity, Insert, LineType};
use super::placement::Plane;
use super::record::Record;
use super::{annotations, codes, curves, fills, native};
use crate::geometry::polygon::orientation;
use crate::geometry::{Affine, Pos};
use crate::import::warning::Skipped;
use crate::model::Result;
use dxf::entities::EntityType;

/// A flag of an attribute.
const INVISIBLE_ATTRIBUTE: i32 = 1;

/// `records` must not end in the middle of a polyline.
pub(super) fn read(records: &[Record]) -> Result<Vec<Entity>> {
    let drawing = native::read(records)?;
    let mut geometries = drawing.iter().flat_map(dxf::Drawing::entities);
    let mut entities = Vec::new();
    for record in records.iter().filter(|record| is_entity(record)) {
        let geometry = if record.has_geometry() {
            geometries.next()
        } else {
            None
        };
        let geometry = geometry.map(|entity| &entity.specific);
        let plane = Plane::of(record, geometry);
        entities.push(Entity {
            layer: layer(record).into(),
            colour: colour(record),
            line_type: LineType::named(record.name(codes::LINE_TYPE)),
            in_paper_space: record.integer(codes::PAPER_SPACE) == 1,
            content: content(record, geometry, &plane),
            placement: plane.placement,
        });
    }
    Ok(entities)
}

/// The others are parts of a polyline, or show nothing, and are dropped with no warning.
fn is_entity(record: &Record) -> bool {
    !matches!(
        record.kind.as_str(),
        "VERTEX" | "SEQEND" | "VIEWPORT" | "ATTDEF"
    )
}

fn layer(record: &Record) -> &str {
    match record.name(codes::LAYER) {
        "" => DEFAULT_LAYER,
        name => name,
    }
}

fn colour(record: &Record) -> Colour {
    match (record.true_colour(), record.number(codes::COLOUR)) {
        (Some(index), _) => Colour::numbered(index.into()),
        (None, Some(number)) => Colour::numbered(number as i32),
        (None, None) => Colour::ByLayer,
    }
}

fn content(record: &Record, geometry: Option<&EntityType>, plane: &Plane) -> Content {
    let kind = || record.kind.clone();
    if is_invisible(record) {
        return Content::Skipped(Skipped::Invisible { kind: kind() });
    }
    if fills::is_fill(record) {
        return fill(record, plane.turn_over)
            .unwrap_or_else(|| Content::Skipped(Skipped::Damaged { kind: kind() }));
    }
    let Some(geometry) = geometry else {
        return annotations::read(record, plane);
    };
    shape(record, geometry, plane)
        .unwrap_or_else(|| Content::Skipped(Skipped::DamagedOrNotFlat { kind: kind() }))
}

fn is_invisible(record: &Record) -> bool {
    record.integer(codes::INVISIBLE) == 1
        || (record.kind == "ATTRIB" && record.has_flag(INVISIBLE_ATTRIBUTE))
}

fn fill(record: &Record, plane: Affine) -> Option<Content> {
    let in_plane = fills::boundaries(record)?;
    Some(Content::Fill {
        kind: record.kind.clone(),
        boundaries: in_plane
            .iter()
            .map(|path| path.transformed(plane))
            .collect(),
    })
}

fn shape(record: &Record, geometry: &EntityType, plane: &Plane) -> Option<Content> {
    Some(match geometry {
        EntityType::Insert(native) => Content::Insert(insert(native, record, plane.turn_over)),
        _ => Content::Curve(curves::path(geometry, plane)?),
    })
}

fn insert(native: &dxf::entities::Insert, record: &Record, plane: Affine) -> Insert {
    let turn = plane * orientation(native.rotation, false);
    let scale = Affine::scale_non_uniform(native.x_scale_factor, native.y_scale_factor);
    let location = plane * curves::pos(&native.location);
    Insert {
        block: record.name(codes::NAME).into(),
        ordinal: 0,
        place: (turn * scale).then_translate(location.to_vec2()),
        z_scale: record.number(codes::Z_SCALE).unwrap_or(1.0) * plane.determinant(),
        columns: native.column_count.max(1) as usize,
        rows: native.row_count.max(1) as usize,
        column_step: (turn * Pos::new(native.column_spacing, 0.0)).to_vec2(),
        row_step: (turn * Pos::new(0.0, native.row_spacing)).to_vec2(),
    }
}
