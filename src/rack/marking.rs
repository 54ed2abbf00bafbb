//! Takes the sheets that a project uses off its stock list, and adds their remnants.

use super::remnants::{Remnant, worth_keeping};
use super::shelf::Shelf;
use super::undo::{self, REMNANT_FOLDER};
use crate::export::{names::safe, remnant_bytes};
use crate::files;
use crate::files::table::{Cell, Row, csv};
use crate::import::lists::header::Header;
use crate::import::lists::stock::Pile;
use crate::model::columns::Field;
use crate::model::errors::list::ListError;
use crate::model::{Checker, Material, Project, Result, counted, require};
use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Marked {
    pub list: PathBuf,
    sheets: usize,
    remnants: usize,
}

impl fmt::Display for Marked {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = self.list.file_name().unwrap_or_default().display();
        let sheets = counted(self.sheets, "sheet");
        write!(
            out,
            "Took {sheets} off {name}, and added {}.",
            counted(self.remnants, "remnant")
        )
    }
}

/// A second marking of the same project is refused, as the first has changed the list.
pub(crate) fn mark_as_cut(project: &Project) -> Result<Marked> {
    let version = project.stock_list.as_ref().ok_or(ListError::NotFromList)?;
    let path = Path::new(&version.path);
    let shelf = Shelf::open(path)?;
    let marked = || {
        require!(
            !undo::was_marked_from(path, version.checksum, shelf.source.checksum()),
            ListError::AlreadyMarked
        );
        require!(
            shelf.source.checksum() == version.checksum,
            ListError::ChangedOutside
        );
        let mut marking = Marking::new(&shelf, path);
        for material in &project.materials {
            marking.take(material)?;
        }
        marking.write()
    };
    marked().map_err(|error| error.within(path.display()))
}

struct Marking<'a> {
    shelf: &'a Shelf,
    path: &'a Path,
    header: Header,
    rows: Vec<Row>,
    /// By their rows' places: how many are taken.
    taken: BTreeMap<usize, usize>,
    /// By their names in the folder of remnants.
    drawings: BTreeMap<String, Vec<u8>>,
    remnants: usize,
    /// After the last row of stock, and so before any totals.
    next_row: usize,
}

impl<'a> Marking<'a> {
    fn new(shelf: &'a Shelf, path: &'a Path) -> Self {
        let list = &shelf.stock.list;
        let last = shelf
            .stock
            .piles
            .last()
            .map_or(list.header.row, |pile| pile.place);
        Self {
            shelf,
            path,
            header: list.header.clone(),
            rows: list.sheet.rows.clone(),
            taken: BTreeMap::new(),
            drawings: BTreeMap::new(),
            remnants: 0,
            next_row: last + 1,
        }
    }

    fn take(&mut self, material: &Material) -> Result<()> {
        let Material {
            job, layout, name, ..
        } = material;
        if layout.placements.is_empty() || job.stock.is_roll() {
            return Ok(());
        }
        Checker::new(job.clone()).approve(layout)?;
        let piles = self.shelf.stock.piles_of(name)?;
        let mut sources = BTreeMap::new();
        for sheet in layout.used_sheets() {
            let item = layout.item_of(sheet);
            let pile = self.pile_for(&piles, material, item);
            let pile = pile.ok_or_else(|| ListError::NotEnough {
                material: name.clone(),
            })?;
            *self.taken.entry(pile.place).or_default() += 1;
            sources.insert(item, pile);
        }
        for remnant in worth_keeping(material) {
            self.add(material, sources[&remnant.item], &remnant)?;
        }
        Ok(())
    }

    /// One of the same shape that is not used up, and for choice of the same price.
    fn pile_for(&self, piles: &[&'a Pile], material: &Material, item: usize) -> Option<&'a Pile> {
        let item = &material.job.stock.items[item];
        let has_one =
            |pile: &&Pile| self.taken.get(&pile.place).unwrap_or(&0) < &pile.item.supply();
        let alike = piles
            .iter()
            .copied()
            .filter(|pile| pile.item.shape == item.shape);
        alike
            .filter(has_one)
            .min_by_key(|pile| pile.item.price != item.price)
    }

    /// Its row has the material, the thickness and the gaps of the row that it came from, as they are written there.
    fn add(&mut self, material: &Material, source: &Pile, remnant: &Remnant) -> Result<()> {
        let name = self.free_name(&material.name);
        let place = self.next_row;
        self.rows.insert(
            place,
            Row {
                number: 0,
                cells: Vec::new(),
            },
        );
        self.next_row += 1;
        for field in [
            Field::Material,
            Field::Thickness,
            Field::Unit,
            Field::Spacing,
            Field::Margin,
        ] {
            let column = self.header.columns.get(&field);
            if let Some(cell) = column.and_then(|&it| self.rows[source.place].cells.get(it)) {
                self.set(place, field, cell.text().into_owned());
            }
        }
        self.set(place, Field::File, format!("{REMNANT_FOLDER}/{name}"));
        self.set(place, Field::Quantity, remnant.count.to_string());
        self.drawings
            .insert(name, remnant_bytes(&material.job, &remnant.drawing)?);
        self.remnants += remnant.count;
        Ok(())
    }

    fn free_name(&self, material: &str) -> String {
        let folder = self.path.with_file_name(REMNANT_FOLDER);
        let mut names = (1..).map(|number| format!("{}-{number}.dxf", safe(material)));
        let is_free =
            |name: &String| !self.drawings.contains_key(name) && !folder.join(name).exists();
        names.find(is_free).unwrap_or_default()
    }

    /// The list gets a column for the field if it has none.
    fn set(&mut self, place: usize, field: Field, text: String) {
        if !self.header.has(field) {
            self.header
                .columns
                .insert(field, self.header.headings.len());
            self.header.headings.push(field.name().into());
            self.set(self.header.row, field, field.name().into());
        }
        let cells = &mut self.rows[place].cells;
        cells.resize(cells.len().max(self.header.headings.len()), Cell::EMPTY);
        cells[self.header.columns[&field]] = Cell::Text(text);
    }

    /// A size stays in the list with a count of 0. A remnant that is used up goes.
    fn lower_counts(&mut self) {
        for pile in self.shelf.stock.piles.iter().rev() {
            let Some((count, taken)) = pile.item.count.zip(self.taken.get(&pile.place)) else {
                continue;
            };
            match count - taken {
                0 if pile.file.is_some() => _ = self.rows.remove(pile.place),
                left => self.set(pile.place, Field::Quantity, left.to_string()),
            }
        }
    }

    /// The list goes last, so that it never names a drawing that is not there.
    fn write(mut self) -> Result<Marked> {
        let separator = self
            .shelf
            .stock
            .list
            .sheet
            .separator
            .ok_or(ListError::NotCsv)?;
        require!(!self.taken.is_empty(), ListError::NothingCut);
        files::ensure_writable(self.path)?;
        self.lower_counts();
        let after = csv::write(&self.rows, separator);
        let folder = self.path.with_file_name(REMNANT_FOLDER);
        for (name, bytes) in &self.drawings {
            // If it cannot be made, the writing says so.
            let _ = std::fs::create_dir(&folder);
            files::write(&folder.join(name), bytes)?;
        }
        let names = self.drawings.into_keys().collect();
        undo::prepare(self.path, &self.shelf.source.bytes, &after, names)?;
        files::write(self.path, &after)?;
        Ok(Marked {
            list: self.path.into(),
            sheets: self.taken.values().sum(),
            remnants: self.remnants,
        })
    }
}
