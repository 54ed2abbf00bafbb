//! A stock list: the sheets, remnants and rolls of each material.

use super::finding::Finder;
use super::header::Choices;
use super::list::{Entry, List, Search};
use crate::model::columns::Field;
use crate::model::errors::list::{BadRow, ListError};
use crate::model::project::same_material;
use crate::model::{Job, Result, Roll, Stock, StockItem, StockShape, require};
use std::path::{Path, PathBuf};

const NEEDS: &str =
    "a column “width” or “file”, and as needed “material”, “length”, “count” and “price”";

pub(crate) struct StockList {
    pub list: List,
    pub piles: Vec<Pile>,
}

/// One row.
pub(crate) struct Pile {
    /// Among the worksheet's rows.
    pub place: usize,
    pub material: String,
    pub item: StockItem,
    /// A remnant's drawing.
    pub file: Option<PathBuf>,
    spacing: Option<f64>,
    margin: Option<f64>,
}

impl StockList {
    /// `read_remnant` gives the shape in a drawing.
    pub fn read(
        path: &Path,
        bytes: &[u8],
        read_remnant: impl Fn(&Path) -> Result<StockShape>,
    ) -> Result<Self> {
        let search = Search {
            fields: &Field::OF_STOCK,
            choices: &Choices::new(),
            worksheet: None,
            hint: "stock",
            unit: None,
        };
        let list = List::find(bytes, &search)?;
        let has_shapes = list.header.has(Field::Width) || list.header.has(Field::File);
        require!(has_shapes, ListError::NoHeader { needs: NEEDS });
        let mut finder = Finder::beside(path);
        let mut piles = Vec::new();
        let mut rows = Vec::new();
        for entry in list.entries().filter(|entry| !entry.is_total()) {
            let number = entry.row.number;
            match Pile::of(&entry, &mut finder, &read_remnant) {
                Ok(pile) => piles.push(pile),
                Err(_) if is_no_stock(&entry) => {}
                Err(error) => rows.push(BadRow {
                    number,
                    cause: error.to_string(),
                }),
            }
        }
        require!(rows.is_empty(), ListError::BadRows { rows });
        Ok(Self { list, piles })
    }

    /// Rows with no material serve one that has none of its own. Parts with no material take a list's only one.
    pub fn piles_of(&self, material: &str) -> Result<Vec<&Pile>> {
        let named = |name: &str| -> Vec<&Pile> {
            self.piles
                .iter()
                .filter(|pile| same_material(&pile.material, name))
                .collect()
        };
        let mut piles = named(material);
        if piles.is_empty() {
            piles = named("");
        }
        if piles.is_empty()
            && material.is_empty()
            && let Some(first) = self.piles.first()
        {
            piles = named(&first.material);
            require!(piles.len() == self.piles.len(), ListError::WhichMaterial);
        }
        piles.retain(|pile| pile.item.count != Some(0));
        require!(
            !piles.is_empty(),
            ListError::NoStockOf {
                material: material.into()
            }
        );
        Ok(piles)
    }

    /// Its sheets and remnants, or else its first roll. The gaps are the widest that those rows state.
    pub fn supply(&self, material: &str, job: &mut Job) -> Result<()> {
        let mut piles = self.piles_of(material)?;
        if piles.iter().all(|pile| pile.is_roll()) {
            piles.truncate(1);
        } else {
            piles.retain(|pile| !pile.is_roll());
        }
        // As on the command line, remnants come last.
        piles.sort_by_key(|pile| pile.file.is_some());
        let widest = |gap: fn(&Pile) -> Option<f64>| {
            piles.iter().filter_map(|pile| gap(pile)).reduce(f64::max)
        };
        job.spacing = widest(|pile| pile.spacing).unwrap_or(job.spacing);
        job.margin = widest(|pile| pile.margin).unwrap_or(job.margin);
        let items = piles.iter().map(|pile| pile.item.clone()).collect();
        job.stock = Stock { items };
        // Here a bad gap is laid to this list, and not to the order.
        if piles
            .iter()
            .any(|pile| pile.spacing.or(pile.margin).is_some())
        {
            job.validate_gaps()?;
        }
        Ok(())
    }
}

/// A note, or a bare sum.
fn is_no_stock(entry: &Entry) -> bool {
    let has_shape = [Field::File, Field::Length, Field::Width]
        .iter()
        .any(|&it| entry.has(it));
    entry.is_note() || !(has_shape || entry.has(Field::Material))
}

impl Pile {
    fn of(
        entry: &Entry,
        finder: &mut Finder,
        read_remnant: impl Fn(&Path) -> Result<StockShape>,
    ) -> Result<Self> {
        entry.require_aligned()?;
        let file = entry
            .text(Field::File)?
            .map(|name| finder.find(&name))
            .transpose()?;
        let count = entry.count(Field::Quantity)?;
        let mut item = match &file {
            Some(path) => StockItem::new(read_remnant(path)?, count.or(Some(1))),
            None => plain_item(entry, count)?,
        };
        item.name = file
            .as_deref()
            .and_then(Path::file_stem)
            .map(|stem| stem.display().to_string());
        item.price = entry.amount(Field::Price)?;
        Stock {
            items: vec![StockItem {
                count: Some(1),
                ..item.clone()
            }],
        }
        .validate()?;
        Ok(Self {
            place: entry.place,
            material: entry.material()?,
            item,
            file,
            spacing: entry.length(Field::Spacing)?,
            margin: entry.length(Field::Margin)?,
        })
    }

    pub fn is_roll(&self) -> bool {
        matches!(self.item.shape, StockShape::Roll(_))
    }
}

/// With no count, there are as many as are needed.
fn plain_item(entry: &Entry, count: Option<usize>) -> Result<StockItem> {
    let column = Field::Width.name();
    let width = entry
        .length(Field::Width)?
        .ok_or(ListError::Missing { column })?;
    Ok(match entry.length(Field::Length)? {
        Some(length) => StockItem::new(StockShape::Rectangle { length, width }, count),
        None => {
            let roll = Roll {
                width,
                max_length: None,
            };
            StockItem::new(StockShape::Roll(roll), Some(count.unwrap_or(1).min(1)))
        }
    })
}
