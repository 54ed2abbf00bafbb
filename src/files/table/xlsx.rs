//! Excel workbooks.

use super::cells::{Cell, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Row, Worksheet};
use super::formula::{Book, Grid, Solver};
use crate::model::errors::list::ListError;
use crate::model::{Error, Result, require};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

const MAX_UNPACKED_MEGABYTES: u64 = 50;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Worksheet>> {
    require_small(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unsound)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut book = Book::new();
    let mut cell_count = 0;
    for sheet in &sheets {
        let grid = grid_of(&mut workbook, &sheet.name, &mut cell_count)?;
        book.insert(sheet.name.to_lowercase(), grid);
    }
    // A hidden worksheet is no list, but a formula may refer to it.
    sheets.retain(|sheet| sheet.visible == SheetVisible::Visible);
    let mut solver = Solver::new(&book);
    let names = sheets.into_iter().map(|sheet| sheet.name);
    names
        .map(|name| worksheet(name, &book, &mut solver))
        .collect()
}

fn unsound(cause: impl Display) -> Error {
    let reason = cause.to_string();
    ListError::NotAWorkbook { reason }.into()
}

/// By unpacking it, as the sizes that a zip states may be false.
fn require_small(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unsound)?;
    let mut room = MAX_UNPACKED_MEGABYTES << 20;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(unsound)?;
        let size = io::copy(&mut entry.take(room + 1), &mut io::sink()).map_err(unsound)?;
        let megabytes = MAX_UNPACKED_MEGABYTES;
        require!(size <= room, ListError::UnpacksTooLarge { megabytes });
        room -= size;
    }
    Ok(())
}

fn grid_of(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, cell_count: &mut usize) -> Result<Grid> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unsound)?;
    let mut grid = Grid::new();
    while let Some(found) = reader.next_cell_with_formula().map_err(unsound)? {
        let cell = match (cell_of(found.value), found.formula) {
            (Some(cell), _) => cell,
            (None, Some(formula)) => Cell::Formula(formula),
            (None, None) => continue,
        };
        grid.insert(found.pos, cell);
        *cell_count += 1;
        require!(
            *cell_count <= MAX_CELLS,
            ListError::TooManyCells { limit: MAX_CELLS }
        );
    }
    Ok(grid)
}

fn cell_of(value: DataRef) -> Option<Cell> {
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => Cell::Number(number as f64),
        DataRef::Float(number) => Cell::Number(number),
        DataRef::SharedString(text) => Cell::Text(text.into()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Cell::Text(text)
        }
        DataRef::Bool(truth) => Cell::Text(truth.to_string()),
        // A spreadsheet makes a date of "1.5" as it is typed, and its serial number must not pass for a length.
        DataRef::DateTime(_) => Cell::Text("a date".into()),
        DataRef::Error(error) => Cell::Text(error.to_string()),
    })
}

fn worksheet(name: String, book: &Book, solver: &mut Solver) -> Result<Worksheet> {
    let key = name.to_lowercase();
    let mut rows: Vec<Row> = Vec::new();
    for (&(row, column), cell) in &book[&key] {
        let number = row as usize + 1;
        let is_within_limit = (column as usize) < MAX_COLUMNS;
        require!(
            is_within_limit || cell.is_empty(),
            ListError::TooManyColumns {
                row: number,
                limit: MAX_COLUMNS
            }
        );
        if rows.last().is_none_or(|last| last.number != number) {
            rows.pop_if(|last| last.is_empty());
            require!(
                rows.len() < MAX_ROWS,
                ListError::TooManyRows { limit: MAX_ROWS }
            );
            let cells = Vec::new();
            rows.push(Row { number, cells });
        }
        if let Some(last) = rows.last_mut().filter(|_| is_within_limit) {
            last.cells.resize(column as usize, Cell::EMPTY);
            let value = solver.value(&key, (row, column));
            last.cells.push(value.unwrap_or_else(|| cell.clone()));
        }
    }
    rows.pop_if(|last| last.is_empty());
    Ok(Worksheet {
        name,
        separator: None,
        rows,
    })
}
