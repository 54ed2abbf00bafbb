//! Cut files as DXF, from the original curves.

mod entities;
mod repair;
mod skeleton;
mod spelling;

use crate::geometry::Pos;
use crate::model::errors::export::ExportError;
use crate::model::{DxfVersion, Result, require};
use crate::toolpath::Plan;
use dxf::Drawing;
use dxf::enums::{AcadVersion, DrawingUnits, Units};
use entities::{Writer, point};

pub(super) fn write(plan: &Plan, version: DxfVersion) -> Result<Vec<u8>> {
    let mut drawing = empty_drawing(plan, version);
    Writer::new(&mut drawing, version, plan.tolerance).plan(plan);
    let bytes = repair::saved(&mut drawing, version)?;
    ensure_complete(&bytes, &drawing)?;
    Ok(bytes)
}

/// The library leaves out, in silence, whatever it holds a version to lack.
fn ensure_complete(bytes: &[u8], drawing: &Drawing) -> Result<()> {
    let wanted = drawing.entities().count();
    let written = repair::entity_count(bytes);
    require!(
        written == wanted,
        ExportError::DxfIncomplete { written, wanted }
    );
    Ok(())
}

fn acad_version(version: DxfVersion) -> AcadVersion {
    match version {
        DxfVersion::R12 => AcadVersion::R12,
        DxfVersion::R2000 => AcadVersion::R2000,
    }
}

fn empty_drawing(plan: &Plan, version: DxfVersion) -> Drawing {
    let mut drawing = Drawing::new();
    repair::remove_faulty_defaults(&mut drawing, version);
    let header = &mut drawing.header;
    header.version = acad_version(version);
    header.default_drawing_units = if plan.metric {
        Units::Millimeters
    } else {
        Units::Unitless
    };
    header.drawing_units = DrawingUnits::Metric;
    header.minimum_drawing_extents = point(plan.bounds.origin());
    header.maximum_drawing_extents = point(Pos::new(plan.bounds.x1, plan.bounds.y1));
    drawing
}
