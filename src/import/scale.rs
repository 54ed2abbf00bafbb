//! Brings all that a job file gives from the operator's unit to millimetres.

use super::outcome::Import;
use crate::geometry::Affine;
use crate::model::{Drawing, Job, Layout, Result, StockItem, StockShape, Unit};
use std::sync::Arc;

pub(super) fn to_millimetres(import: &mut Import, unit: Unit) -> Result<()> {
    let scale = unit.millimetres();
    scale_job(&mut import.job, scale)?;
    import.job.metric = true;
    scale_layout(&mut import.layout, scale);
    for layout in &mut import.published {
        scale_layout(layout, scale);
    }
    if let Some(boards) = &mut import.boards {
        boards.width *= scale;
        boards.longest *= scale;
        boards.total *= scale;
    }
    Ok(())
}

fn scale_job(job: &mut Job, scale: f64) -> Result<()> {
    job.spacing *= scale;
    job.margin *= scale;
    for part in &mut job.parts {
        scale_drawing(&mut part.drawing, scale)?;
    }
    for item in &mut job.stock.items {
        scale_item(item, scale)?;
    }
    Ok(())
}

fn scale_item(item: &mut StockItem, scale: f64) -> Result<()> {
    match &mut item.shape {
        StockShape::Roll(roll) => {
            roll.width *= scale;
            roll.max_length = roll.max_length.map(|length| length * scale);
        }
        StockShape::Rectangle { length, width } => {
            *length *= scale;
            *width *= scale;
        }
        StockShape::Outline(drawing) => scale_drawing(drawing, scale)?,
    }
    for defect in &mut item.defects {
        scale_drawing(&mut defect.drawing, scale)?;
    }
    Ok(())
}

fn scale_drawing(drawing: &mut Arc<Drawing>, scale: f64) -> Result<()> {
    *drawing = Drawing::new(drawing.curves.transformed(Affine::scale(scale)))?.into();
    Ok(())
}

fn scale_layout(layout: &mut Layout, scale: f64) {
    for placement in &mut layout.placements {
        placement.x *= scale;
        placement.y *= scale;
    }
}
