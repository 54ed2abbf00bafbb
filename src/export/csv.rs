//! The parts list as CSV. It opens as an order again.

use super::figures::{PartFigures, part_figures, pierces};
use crate::files::table::csv::guarded;
use crate::model::shapes::PlainShape;
use crate::model::words::decimal;
use crate::model::{Material, Part};
use std::path::Path;

/// The mark at its start tells spreadsheets that the file is UTF-8. Columns are only ever added at the end.
const HEADER: &str = "\u{feff}part,name,quantity,placed,mirrored,length,width,area,cut_length,pierces,unit,\
    material,cost_each,cost,rotations,flipping,priority,diameter,hole,radius,file,piece_in_file\r\n";
const PLACES: usize = 4;
const COST_PLACES: usize = 2;

/// The files' paths are given from the folder of `path`, where they lie in it.
pub(super) fn write(materials: &[&Material], path: &Path) -> String {
    let path = std::path::absolute(path).unwrap_or_default();
    let folder = path.parent().unwrap_or(&path);
    let mut text = String::from(HEADER);
    for material in materials {
        for figures in part_figures(material) {
            let mut cells = measures(&figures, material);
            cells.extend(terms(&figures, material));
            cells.extend(source(figures.part, folder));
            text += &cells.join(",");
            text += "\r\n";
        }
    }
    text
}

fn measures(figures: &PartFigures, material: &Material) -> Vec<String> {
    let part = figures.part;
    let drawing = &part.drawing;
    let size = drawing.curves.outer.path.bounds().size();
    let unit = if material.job.metric { "mm" } else { "" };
    vec![
        figures.index.to_string(),
        quoted(&part.name),
        part.quantity.to_string(),
        figures.placed.to_string(),
        figures.mirrored.to_string(),
        decimal(size.width, PLACES),
        decimal(size.height, PLACES),
        decimal(drawing.area, PLACES),
        decimal(drawing.cut_length(), PLACES),
        pierces(drawing).to_string(),
        unit.into(),
    ]
}

fn terms(figures: &PartFigures, material: &Material) -> [String; 6] {
    let money = |cost: Option<f64>| cost.map(|it| decimal(it, COST_PLACES)).unwrap_or_default();
    [
        quoted(&material.name),
        money(figures.cost_each()),
        money(figures.cost),
        quoted(&figures.part.rotations.to_string()),
        figures.part.mirror.name().into(),
        figures.part.priority.to_string(),
    ]
}

/// The diameter, the hole, the radius, the file and the piece.
fn source(part: &Part, folder: &Path) -> [String; 5] {
    let mut cells: [String; 5] = Default::default();
    let [diameter_cell, hole_cell, radius_cell, file_cell, piece_cell] = &mut cells;
    if let Some(origin) = part.origin() {
        let file = Path::new(&origin.file.path);
        *file_cell = quoted(
            &file
                .strip_prefix(folder)
                .unwrap_or(file)
                .display()
                .to_string(),
        );
        *piece_cell = quoted(&origin.name);
        return cells;
    }
    match PlainShape::of(&part.drawing) {
        Some(PlainShape::Disc { diameter, hole }) => {
            *diameter_cell = decimal(diameter, PLACES);
            *hole_cell = decimal(hole, PLACES);
        }
        Some(PlainShape::Rectangle { radius, .. }) => *radius_cell = decimal(radius, PLACES),
        None => {}
    }
    cells
}

/// Within quotes, and never a formula to a spreadsheet.
fn quoted(text: &str) -> String {
    format!("\"{}\"", guarded(text).replace('"', "\"\""))
}
