//! A layout sheet by sheet, and which of its sheets are equal.

use super::job::Job;
use super::layout::Layout;
use super::placement::Placement;
use super::stock::{Stock, StockSheet};
use super::words::counted;
use std::collections::HashMap;

/// Every sheet of a layout up to the last that holds a part. Making it takes one pass over the placements.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sheets {
    pub all: Vec<Sheet>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sheet {
    /// From 0.
    pub number: usize,
    pub stock: StockSheet,
    /// Places in the layout's list of placements, in order.
    pub members: Vec<usize>,
    /// The first sheet of the same item, with the same defects and placements. It may be this one.
    pub same_as: usize,
}

/// A sheet that is cut so many times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Repeat<'a> {
    /// The first of them.
    pub sheet: &'a Sheet,
    pub count: usize,
}

impl Sheets {
    pub fn of(job: &Job, layout: &Layout) -> Self {
        let mut all = empty_sheets(layout);
        for (number, placement) in layout.placements.iter().enumerate() {
            all[placement.sheet].members.push(number);
        }
        if all.len() > 1 {
            let mut firsts = HashMap::new();
            for sheet in &mut all {
                let content = Content::of(sheet, &job.stock, layout);
                sheet.same_as = *firsts.entry(content).or_insert(sheet.number);
            }
        }
        Self { all }
    }

    /// Those that hold a part.
    pub fn used(&self) -> impl Iterator<Item = &Sheet> {
        self.all.iter().filter(|sheet| !sheet.members.is_empty())
    }

    /// Each different sheet that holds a part, in the order of their first numbers.
    pub fn distinct(&self) -> Vec<Repeat<'_>> {
        let mut counts = vec![0; self.all.len()];
        for sheet in self.used() {
            counts[sheet.same_as] += 1;
        }
        let pairs = self.all.iter().zip(counts);
        pairs
            .filter(|&(_, count)| count > 0)
            .map(|(sheet, count)| Repeat { sheet, count })
            .collect()
    }

    /// "40 sheets (6 different)", or "3 sheets" if no two are equal.
    pub fn in_words(&self) -> String {
        let used = self.used().count();
        let different = self.distinct().len();
        let sheets = counted(used, "sheet");
        if different < used {
            format!("{sheets} ({different} different)")
        } else {
            sheets
        }
    }
}

impl Sheet {
    /// One sheet, compared with no other. It takes a pass over the whole layout, so it is not for a loop.
    pub fn alone(layout: &Layout, number: usize) -> Self {
        let places = 0..layout.placements.len();
        let is_member = |&place: &usize| layout.placements[place].sheet == number;
        Self {
            number,
            stock: layout.stock_sheet(number),
            members: places.filter(is_member).collect(),
            same_as: number,
        }
    }

    pub fn placements<'a>(&'a self, layout: &'a Layout) -> impl Iterator<Item = &'a Placement> {
        self.members.iter().map(|&place| &layout.placements[place])
    }

    /// Its placements, as the only sheet of a layout. Which defects it has is lost.
    pub fn as_layout(&self, layout: &Layout) -> Layout {
        let on_first = |placement: &Placement| Placement {
            sheet: 0,
            ..*placement
        };
        Layout {
            placements: self.placements(layout).map(on_first).collect(),
            sheet_items: vec![self.stock.item],
        }
    }

    /// Part area over the sheet's area; for a roll, over as much as is used.
    pub fn density(&self, job: &Job, layout: &Layout) -> f64 {
        self.as_layout(layout).density(job)
    }
}

fn empty_sheets(layout: &Layout) -> Vec<Sheet> {
    let mut taken: HashMap<usize, usize> = HashMap::new();
    let mut sheets = Vec::new();
    for number in 0..layout.sheet_count() {
        let item = layout.item_of(number);
        let ordinal = taken.entry(item).or_default();
        sheets.push(Sheet {
            number,
            stock: StockSheet {
                item,
                ordinal: *ordinal,
            },
            members: Vec::new(),
            same_as: number,
        });
        *ordinal += 1;
    }
    sheets
}

/// All that makes one sheet's cut differ from another's.
#[derive(PartialEq, Eq, Hash)]
struct Content {
    item: usize,
    /// Places among the item's defects.
    defects: Vec<usize>,
    poses: Vec<Pose>,
}

impl Content {
    fn of(sheet: &Sheet, stock: &Stock, layout: &Layout) -> Self {
        let mut poses: Vec<Pose> = sheet.placements(layout).map(Pose::of).collect();
        poses.sort_unstable();
        Self {
            item: sheet.stock.item,
            defects: defect_places(stock, sheet.stock),
            poses,
        }
    }
}

fn defect_places(stock: &Stock, sheet: StockSheet) -> Vec<usize> {
    let Some(item) = stock.items.get(sheet.item) else {
        return Vec::new();
    };
    let places = 0..item.defects.len();
    places
        .filter(|&place| item.defects[place].is_on(sheet))
        .collect()
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Pose {
    part: usize,
    mirrored: bool,
    rotation: u64,
    x: u64,
    y: u64,
}

impl Pose {
    fn of(placement: &Placement) -> Self {
        // Adding zero turns −0 into 0.
        let bits = |value: f64| (value + 0.0).to_bits();
        Self {
            part: placement.part,
            mirrored: placement.mirrored,
            rotation: bits(placement.rotation),
            x: bits(placement.x),
            y: bits(placement.y),
        }
    }
}
