//! Finds a list's header, and what each column stands for.

use crate::files::table::{Row, Worksheet};
use crate::model::columns::Field;
use crate::model::errors::list::ListError;
use crate::model::{Result, Unit};
use std::collections::BTreeMap;

/// A title and notes may take so many rows above the header.
const MOST_ROWS_ABOVE: usize = 60;

/// By field, the heading of the column that the operator has chosen for it. Empty: no column.
pub(crate) type Choices = BTreeMap<Field, String>;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Header {
    /// Its place among the worksheet's rows.
    pub row: usize,
    pub headings: Vec<String>,
    /// Places among the headings.
    pub columns: BTreeMap<Field, usize>,
}

impl Header {
    /// Of the row that has most headings which are known, or chosen.
    pub(super) fn find(sheet: &Worksheet, fields: &[Field], choices: &Choices) -> Option<Self> {
        let rows = sheet.rows.iter().take(MOST_ROWS_ABOVE).enumerate();
        let headers = rows.map(|(place, row)| Self::of(place, row, fields, choices));
        headers.min_by_key(|header| std::cmp::Reverse(header.rank()))
    }

    /// With no heading known, the first of the widest rows is the likeliest.
    pub(super) fn rank(&self) -> (usize, usize) {
        let filled = self.headings.iter().filter(|it| !it.is_empty());
        (self.columns.len(), filled.count())
    }

    fn of(place: usize, row: &Row, fields: &[Field], choices: &Choices) -> Self {
        let headings: Vec<String> = row.cells.iter().map(|it| it.text().into()).collect();
        let keys: Vec<String> = headings.iter().map(|heading| key_of(heading)).collect();
        let mut columns = BTreeMap::new();
        for (&field, chosen) in choices.iter().filter(|(_, chosen)| !chosen.is_empty()) {
            let is_chosen = |heading: &String| heading.to_lowercase() == chosen.to_lowercase();
            columns.extend(headings.iter().position(is_chosen).map(|it| (field, it)));
        }
        for &field in fields.iter().filter(|field| !choices.contains_key(field)) {
            if let Some(column) = column_for(field, &keys, &columns) {
                columns.insert(field, column);
            }
        }
        // Beside a length, a height is the other side.
        if !columns.contains_key(&Field::Width)
            && !choices.contains_key(&Field::Width)
            && let Some(column) = column_for(Field::Length, &keys, &columns)
        {
            columns.insert(Field::Width, column);
        }
        Self {
            row: place,
            headings,
            columns,
        }
    }

    pub fn has(&self, field: Field) -> bool {
        self.columns.contains_key(&field)
    }

    pub fn heading_of(&self, field: Field) -> Option<&str> {
        Some(&self.headings[*self.columns.get(&field)?])
    }

    /// The one that a heading such as "Length (in)" gives.
    pub(super) fn unit_of(&self, field: Field) -> Option<Unit> {
        words_of(self.heading_of(field)?)
            .iter()
            .skip(1)
            .find_map(|word| unit_named(word))
    }

    /// The headings of the columns that stand for nothing.
    pub(super) fn unused(&self) -> Vec<String> {
        let is_used = |place: usize| self.columns.values().any(|&column| column == place);
        let headings = self.headings.iter().enumerate();
        let unused = headings.filter(|&(place, heading)| !is_used(place) && !heading.is_empty());
        unused.map(|(_, heading)| heading.clone()).collect()
    }

    pub(super) fn require_chosen(&self, choices: &Choices) -> Result<()> {
        let is_missing =
            |(field, heading): &(&Field, &String)| !heading.is_empty() && !self.has(**field);
        match choices.iter().find(is_missing) {
            Some((_, heading)) => {
                let heading = heading.clone();
                Err(ListError::NoSuchColumn { heading }.into())
            }
            None => Ok(()),
        }
    }
}

fn column_for(field: Field, keys: &[String], taken: &BTreeMap<Field, usize>) -> Option<usize> {
    let is_free = |place: &usize| !taken.values().any(|column| column == place);
    let headed = |heading: &&str| {
        (0..keys.len())
            .filter(is_free)
            .find(|&it| keys[it] == *heading)
    };
    field.headings().iter().find_map(headed)
}

fn words_of(heading: &str) -> Vec<String> {
    let lower = heading.to_lowercase();
    let words = lower.split(|letter: char| !letter.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// With no case, no punctuation, nothing in brackets and no unit at its end.
fn key_of(heading: &str) -> String {
    let outside = heading.split(['(', '[']).next().unwrap_or_default();
    let mut words = words_of(outside);
    while words.len() > 1 && words.last().is_some_and(|word| unit_named(word).is_some()) {
        words.pop();
    }
    words.concat()
}

pub(super) fn unit_named(word: &str) -> Option<Unit> {
    match word.to_lowercase().as_str() {
        "inch" | "inches" | "\"" | "″" => Some(Unit::In),
        symbol => Unit::ALL.into_iter().find(|unit| unit.symbol() == symbol),
    }
}
