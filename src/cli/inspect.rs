//! `offcut inspect`.

use super::alternatives::with_flag;
use super::cloth::ClothFlags;
use super::console::{Status, say, warn_of};
use super::failure::Result;
use super::loaded::Loaded;
use super::reading::Reading;
use crate::geometry::Pos;
use crate::import::Import;
use crate::import::warning::Finding;
use crate::model::options::Role;
use crate::model::{Job, Material, Part, Rotations, counted, number};
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::sync::Arc;

const COLUMNS: usize = 9;
const COLUMN_TITLES: [&str; COLUMNS] = [
    "part", "quantity", "size", "area", "holes", "slits", "marks", "angles", "name",
];

#[derive(Args)]
pub(super) struct Inspect {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON, with every outline
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    cloth: ClothFlags,
}

impl Inspect {
    pub fn run(&self) -> Result<Status> {
        let imports = self.reading.imports(&self.files)?;
        let lines = LineCounts::of(&imports);
        let import = Import::merged(imports.into_iter().map(Ok))?;
        let warnings = import.warnings.clone();
        let mut loaded = Loaded::new(import, self.reading.material.as_deref(), &self.files[0])?;
        for &place in &loaded.chosen {
            self.cloth
                .apply(Arc::make_mut(&mut loaded.project.materials[place].job))?;
        }
        if self.json {
            say(import_json(&loaded.materials(), &warnings, lines));
            return Ok(Status::Done);
        }
        for material in loaded.materials() {
            print_table(&material.job);
            if let Some(lines) = lines {
                say(lines.text());
            }
            say(format_args!(
                "{}{}",
                loaded.prefix(material),
                summary(&material.job)
            ));
        }
        warn_of(&warnings);
        Ok(Status::Done)
    }
}

/// What became of the lines of the drawings.
#[derive(Clone, Copy, Default)]
struct LineCounts {
    cut: usize,
    marked: usize,
    left_out: usize,
}

impl LineCounts {
    /// `None` if no file is a drawing.
    fn of(imports: &[Import]) -> Option<Self> {
        let mut total = None;
        for preview in imports.iter().filter_map(|import| import.preview.as_ref()) {
            let counts = total.get_or_insert_with(Self::default);
            for (_, role) in &preview.strokes {
                match role {
                    Role::Cut => counts.cut += 1,
                    Role::Mark => counts.marked += 1,
                    Role::Ignore => counts.left_out += 1,
                }
            }
        }
        total
    }

    fn text(self) -> String {
        let cut = counted(self.cut, "line");
        format!(
            "{cut} cut, {} marked, {} left out",
            self.marked, self.left_out
        )
    }

    fn json(self) -> Value {
        json!({ "cut": self.cut, "marked": self.marked, "left_out": self.left_out })
    }
}

fn stock_width(job: &Job) -> Option<f64> {
    job.stock.is_set().then(|| job.stock.width())
}

fn import_json(materials: &[&Material], warnings: &[Finding], lines: Option<LineCounts>) -> Value {
    let mut parts = Vec::new();
    for Material { job, name, .. } in materials.iter().copied() {
        parts.extend(job.parts.iter().map(|part| part_json(part, name)));
    }
    let warnings: Vec<String> = warnings.iter().map(with_flag).collect();
    let first = &materials[0].job;
    json!({
        "units": first.metric.then_some("mm"),
        "width": stock_width(first),
        "parts": parts,
        "lines": lines.map(LineCounts::json),
        "warnings": warnings,
    })
}

fn part_json(part: &Part, material: &str) -> Value {
    let rings = &part.drawing.outline.rings;
    let holes: Vec<Value> = rings[1..].iter().map(|ring| ring_json(ring)).collect();
    json!({
        "outer": ring_json(&rings[0]),
        "holes": holes,
        "name": part.name,
        "quantity": part.quantity,
        "rotations": rotations_json(&part.rotations),
        "area": part.drawing.area,
        "mirror": part.mirror.name(),
        "material": (!material.is_empty()).then_some(material),
        "priority": part.priority,
    "size": part.piece.as_ref().and_then(|piece| piece.size.as_ref()),
    "fold": part.drawing.curves.fold.map(|line| ring_json(&[line.from, line.to])),
        "slits": part.drawing.curves.slits.len(),
        "marks": part.drawing.curves.marks.len(),
    })
}

fn ring_json(ring: &[Pos]) -> Value {
    ring.iter().map(|point| json!([point.x, point.y])).collect()
}

fn rotations_json(rotations: &Rotations) -> Value {
    match rotations {
        Rotations::Listed(angles) => json!(angles),
        Rotations::Free => Value::Null,
    }
}

fn print_table(job: &Job) {
    print_row(COLUMN_TITLES.map(String::from));
    for (index, part) in job.parts.iter().enumerate() {
        print_row(cells(index, part));
    }
}

fn print_row(cells: [String; COLUMNS]) {
    let [
        part,
        quantity,
        size,
        area,
        holes,
        slits,
        marks,
        angles,
        name,
    ] = cells;
    say(format_args!(
        "{part:>4} {quantity:>8} {size:>21} {area:>11} {holes:>5} {slits:>5} {marks:>5}  {angles:<16} {name}"
    ));
}

fn cells(index: usize, part: &Part) -> [String; COLUMNS] {
    let bounds = part.drawing.bounds;
    [
        index.to_string(),
        part.quantity.to_string(),
        format!("{} × {}", number(bounds.width()), number(bounds.height())),
        number(part.drawing.area),
        part.drawing.curves.holes.len().to_string(),
        part.drawing.curves.slits.len().to_string(),
        part.drawing.curves.marks.len().to_string(),
        part.rotations.to_string(),
        part.name.escape_debug().to_string(),
    ]
}

fn summary(job: &Job) -> String {
    let parts = counted(job.parts.len(), "part");
    let copies = counted(job.copies(), "copy");
    let stock = match stock_width(job) {
        Some(width) => format!("stock {} wide", number(width)),
        None => "no stock".into(),
    };
    let unit = if job.metric { "in mm" } else { "no unit" };
    format!("{parts}, {copies}, {stock}, {unit}")
}
