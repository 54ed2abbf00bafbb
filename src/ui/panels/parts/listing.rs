//! Which parts the table lists, and in what order.

use crate::editor::Editor;
use crate::editor::table::Table;
use crate::editor::worker::Same;
use crate::model::{Job, Part};
use crate::ui::words;
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Column {
    Name,
    Size,
    Quantity,
    Left,
    Rules,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sorting {
    pub column: Column,
    pub is_falling: bool,
}

#[derive(PartialEq)]
struct Key {
    table: Same<Table>,
    search: String,
    sorting: Option<Sorting>,
}

#[derive(Default)]
pub(super) struct Listing {
    pub search: String,
    /// `None`: as in the job, which is the order that a solver may take.
    pub sorting: Option<Sorting>,
    last: Option<(Key, Arc<[usize]>)>,
}

impl Listing {
    /// Rising, then falling, then as in the job.
    pub fn cycle(&mut self, column: Column) {
        let present = self.sorting.filter(|sorting| sorting.column == column);
        self.sorting = match present.map(|sorting| sorting.is_falling) {
            Some(true) => None,
            before => Some(Sorting {
                column,
                is_falling: before.is_some(),
            }),
        };
    }

    pub fn is_as_in_job(&self) -> bool {
        self.sorting.is_none() && self.search.trim().is_empty()
    }

    /// As places in the job.
    pub fn rows(&mut self, editor: &Editor) -> Arc<[usize]> {
        let key = Key {
            table: Same(editor.table()),
            search: self.search.clone(),
            sorting: self.sorting,
        };
        self.last.take_if(|(known, _)| *known != key);
        let (_, rows) = self.last.get_or_insert_with(|| {
            let rows = listed(editor.state.job(), &key);
            (key, rows.into())
        });
        rows.clone()
    }
}

fn listed(job: &Job, key: &Key) -> Vec<usize> {
    let search = key.search.to_lowercase();
    let matches = |part: &Part| {
        let name = part.name.to_lowercase();
        search.split_whitespace().all(|word| name.contains(word))
    };
    let places = 0..job.parts.len();
    let mut rows: Vec<usize> = places.filter(|&it| matches(&job.parts[it])).collect();
    let Some(sorting) = key.sorting else {
        return rows;
    };
    let part = |place: usize| &job.parts[place];
    match sorting.column {
        Column::Name => rows.sort_by_cached_key(|&it| natural_key(&part(it).name)),
        Column::Size => rows.sort_by(|&a, &b| by_size(part(a), part(b))),
        Column::Quantity => rows.sort_by_key(|&it| part(it).quantity),
        Column::Left => rows.sort_by_key(|&it| key.table.0.remaining[it]),
        Column::Rules => rows.sort_by_cached_key(|&it| words::rules(part(it))),
    }
    if sorting.is_falling {
        rows.reverse();
    }
    rows
}

/// A garment's pieces by their size's name, and then all by area.
fn by_size(first: &Part, second: &Part) -> Ordering {
    let name = |part: &Part| words::garment_size(part).map(natural_key);
    let by_area = first.drawing.area.total_cmp(&second.drawing.area);
    name(first).cmp(&name(second)).then(by_area)
}

/// Puts "part 2" before "part 10".
fn natural_key(name: &str) -> String {
    let letters: Vec<char> = name.to_lowercase().chars().collect();
    let mut key = String::new();
    for run in letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let text: String = run.iter().collect();
        if run[0].is_ascii_digit() {
            key += &format!("{text:0>12}");
        } else {
            key += &text;
        }
    }
    key
}
