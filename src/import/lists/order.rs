//! An order list to a job for each material.

use super::finding::Finder;
use super::line::{Kind, Line, Wanted, names_a_drawing};
use super::list::{Entry, List, Search};
use crate::import::outcome::{Import, OrderPreview};
use crate::import::progress::Progress;
use crate::import::warning::{Finding, ListWarning};
use crate::model::columns::Field;
use crate::model::errors::list::{BadRow, ListError};
use crate::model::options::ImportOptions;
use crate::model::project::add_to_material;
use crate::model::{Error, Job, Material, Part, Result, Rotations, require};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const NEEDS: &str = "a column “file”, or “length” and “width”, or “diameter”, and for more than one of each “quantity”";
/// Only the parts list that offcut writes has a column of this heading.
const OWN_HEADING: &str = "cut_length";

/// Reads a drawing. With `true`, a garment file gives all its sizes and materials.
pub(in crate::import) type ReadFile<'a> = &'a (dyn Fn(&Path, bool) -> Result<Import> + Sync);

/// A file, and whether single pieces are picked from it.
type FileKey = (PathBuf, bool);

pub(in crate::import) struct Order<'a> {
    pub path: &'a Path,
    pub bytes: &'a [u8],
    pub options: &'a ImportOptions,
    pub read_file: ReadFile<'a>,
    pub progress: &'a Progress,
}

impl Order<'_> {
    /// What is wrong with its header or its rows is in the preview, so that the operator can choose other columns.
    pub fn read(&self) -> Result<Import> {
        let list = List::find(self.bytes, &self.search())?;
        let mut reading = Reading::default();
        let outcome = self.read_rows(&list, &mut reading);
        require!(!self.progress.is_stopped(), ListError::Stopped);
        let mut import = Import::of_materials(reading.materials);
        import.warnings = remarks_on(&list).into_iter().map(Finding::from).collect();
        import.warnings.extend(reading.warnings);
        import.files_read = reading.files_read;
        import.order = Some(OrderPreview {
            header: list.header,
            worksheet: list.sheet.name,
            worksheets: list.worksheets,
            refusal: outcome.err(),
        });
        Ok(import)
    }

    fn search(&self) -> Search<'_> {
        Search {
            fields: &Field::OF_ORDER,
            choices: &self.options.columns,
            worksheet: self.options.worksheet.as_deref(),
            hint: "order",
            unit: self.options.units,
        }
    }

    fn read_rows(&self, list: &List, reading: &mut Reading) -> Result<()> {
        let has = |field| list.header.has(field);
        let names_parts = has(Field::File) || has(Field::Diameter) || has(Field::Width);
        let may_name_files = has(Field::Name) && has(Field::Quantity);
        require!(
            names_parts || may_name_files,
            ListError::NoHeader { needs: NEEDS }
        );

        let lines = self.lines(list, reading);
        let files = self.files_of(&lines);
        for line in &lines {
            if let Err(error) = reading.add(line, &files) {
                reading.refuse(line.row, &error);
            }
        }
        for ((path, _), import) in files {
            reading
                .warnings
                .extend(import.map(|it| it.warnings).unwrap_or_default());
            reading.files_read.push(path);
        }
        let mut rows = std::mem::take(&mut reading.bad_rows);
        rows.sort_by_key(|row| row.number);
        require!(rows.is_empty(), ListError::BadRows { rows });
        require!(!lines.is_empty(), ListError::NoRows);
        Ok(())
    }

    fn lines(&self, list: &List, reading: &mut Reading) -> Vec<Line> {
        let kind = Kind {
            has_quantities: list.header.has(Field::Quantity),
            is_parts_list: list.header.headings.iter().any(|it| it == OWN_HEADING),
        };
        let mut finder = Finder::beside(self.path);
        let mut lines: Vec<Line> = Vec::new();
        for entry in list.entries() {
            match Line::of(&entry, kind, &mut finder) {
                Ok(line) if !(entry.is_total() && matches!(line.wanted, Wanted::Shape(_))) => {
                    lines.push(line)
                }
                Err(error) if !is_no_part(&entry, &lines, &mut finder) => {
                    reading.refuse(entry.row.number, &error)
                }
                _ => reading.pass_over(&entry),
            }
        }
        lines
    }

    /// Each is read once, however many rows name it.
    fn files_of(&self, lines: &[Line]) -> BTreeMap<FileKey, Result<Import>> {
        let keys: BTreeSet<FileKey> = lines.iter().filter_map(file_key).collect();
        self.progress.begin(keys.len());
        let read = |key: FileKey| {
            let import = if self.progress.is_stopped() {
                Err(ListError::Stopped.into())
            } else {
                (self.read_file)(&key.0, key.1)
            };
            self.progress.advance();
            (key, import)
        };
        keys.into_par_iter().map(read).collect()
    }
}

fn file_key(line: &Line) -> Option<FileKey> {
    match &line.wanted {
        Wanted::File { path, piece } => Some((path.clone(), piece.is_some())),
        Wanted::Shape(_) => None,
    }
}

/// A totals row, with its word or as a bare sum, or a note. A file's name alone is a row that lacks its quantity.
fn is_no_part(entry: &Entry, above: &[Line], finder: &mut Finder) -> bool {
    let names_nothing = ![Field::File, Field::Name, Field::Material]
        .iter()
        .any(|&it| entry.has(it));
    let sum: usize = above.iter().map(|line| line.quantity).sum();
    let is_bare_sum = names_nothing && entry.count(Field::Quantity) == Ok(Some(sum));
    let text = entry.first_text();
    let names_file = names_a_drawing(&text) || finder.find(&text).is_ok();
    entry.is_total() || is_bare_sum || (entry.is_note() && !names_file)
}

fn remarks_on(list: &List) -> Vec<ListWarning> {
    let mut remarks = Vec::new();
    let mut names = list.worksheets.clone();
    names.retain(|name| *name != list.sheet.name);
    if !names.is_empty() {
        let taken = list.sheet.name.clone();
        remarks.push(ListWarning::OtherWorksheets { taken, names });
    }
    let headings = list.header.unused();
    if !headings.is_empty() && !headings.iter().any(|it| it == OWN_HEADING) {
        remarks.push(ListWarning::UnusedColumns { headings });
    }
    if !list.header.has(Field::Quantity) {
        remarks.push(ListWarning::NoQuantities);
    }
    remarks
}

#[derive(Default)]
struct Reading {
    materials: Vec<Material>,
    warnings: Vec<Finding>,
    bad_rows: Vec<BadRow>,
    files_read: Vec<PathBuf>,
}

impl Reading {
    fn refuse(&mut self, number: usize, error: &Error) {
        let cause = error.to_string();
        self.bad_rows.push(BadRow { number, cause });
    }

    fn pass_over(&mut self, entry: &Entry) {
        let row = entry.row.number;
        let text = entry.first_text();
        self.warnings.push(ListWarning::NoPart { row, text }.into());
    }

    fn add(&mut self, line: &Line, files: &BTreeMap<FileKey, Result<Import>>) -> Result<()> {
        let mut job = match &line.wanted {
            Wanted::Shape(shape) => Job {
                metric: true,
                parts: vec![Part::new(
                    shape.name(),
                    shape.drawing()?,
                    1,
                    Rotations::Free,
                )],
                ..Job::default()
            },
            Wanted::File { path, piece } => {
                let import = files[&(path.clone(), piece.is_some())].as_ref();
                picked(&import.map_err(Error::clone)?.job, piece.as_deref())?
            }
        };
        let is_alone = job.parts.len() == 1;
        if is_alone && !line.has_area_of(&job.parts[0]) {
            require!(
                matches!(line.wanted, Wanted::File { .. }),
                ListError::NotThatShape
            );
            self.warnings
                .push(ListWarning::OtherArea { row: line.row }.into());
        }
        if job.copies() > 1 {
            let copies = job.copies();
            self.warnings.push(
                ListWarning::WholeDrawing {
                    row: line.row,
                    copies,
                }
                .into(),
            );
        }
        if line.quantity == 0 {
            self.warnings
                .push(ListWarning::NoneWanted { row: line.row }.into());
        }
        for part in &mut job.parts {
            part.quantity = part.quantity.saturating_mul(line.quantity);
            line.set_rules(part);
            part.name = match &line.name {
                Some(name) if is_alone => name.clone(),
                Some(name) => format!("{name}: {}", part.name),
                None => part.name.clone(),
            };
        }
        job.validate_parts()?;
        add_to_material(&mut self.materials, &line.material, job)
    }
}

/// All of a file's parts, or one copy of the one that is named.
fn picked(job: &Job, piece: Option<&str>) -> Result<Job> {
    let mut parts = job.parts.clone();
    if let Some(piece) = piece {
        let found = parts.into_iter().find(|part| part.name == piece);
        let part = found.ok_or_else(|| ListError::NoSuchPiece {
            piece: piece.into(),
        })?;
        parts = vec![Part {
            quantity: 1,
            ..part
        }];
    }
    Ok(Job {
        metric: job.metric,
        parts,
        ..Job::default()
    })
}
