//! Project version 1, and its migration. It has one job, one kind of stock, and defects on the layout's sheets.

use super::common::{Cloth, Cutting, Layout, Part, Settings, is_default};
use super::convert::each;
use super::version_2;
use crate::model::job::MAX_COPIES;
use crate::model::{self, Drawing, Material, Roll, StockItem, StockShape, Unit};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Deserialize)]
pub(super) struct Project {
    preferences: Preferences,
    job: Job,
    layout: Layout,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Preferences {
    settings: Settings,
    export: Cutting,
    display_unit: Unit,
}

/// Also the serde form of the public [`model::Job`].
#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    name: String,
    metric: bool,
    parts: Vec<Part>,
    stock: Stock,
    defects: Vec<Defect>,
    spacing: f64,
    margin: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    cloth: Cloth,
    #[serde(default, skip_serializing_if = "is_default")]
    shares_cuts: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Stock {
    Unset,
    Roll {
        width: f64,
        max_length: Option<f64>,
    },
    Sheets(Vec<SheetSize>),
    Shaped(Arc<Drawing>),
    /// For a public job that the forms above cannot hold. No project of this version has it.
    Items(Vec<version_2::StockItem>),
}

#[derive(Serialize, Deserialize)]
struct SheetSize {
    length: f64,
    width: f64,
    count: Option<usize>,
}

#[derive(Serialize, Deserialize)]
struct Defect {
    sheet: usize,
    drawing: Arc<Drawing>,
}

impl From<Project> for model::Project {
    fn from(project: Project) -> Self {
        let layout = model::Layout::from(project.layout);
        let job = project.job.migrated(&layout);
        let material = Material {
            cutting: project.preferences.export.into(),
            ..Material::new(job, layout)
        };
        Self {
            settings: project.preferences.settings.into(),
            display_unit: project.preferences.display_unit,
            ..Self::of(material)
        }
    }
}

impl Job {
    /// `layout` says which stock item each defect's sheet is of.
    pub fn migrated(self, layout: &model::Layout) -> model::Job {
        let mut stock = model::Stock::from(self.stock);
        for defect in self.defects {
            defect.move_to(&mut stock, layout);
        }
        model::Job {
            name: self.name,
            metric: self.metric,
            parts: each(self.parts),
            stock,
            spacing: self.spacing,
            margin: self.margin,
            cloth: self.cloth.into(),
            shares_cuts: self.shares_cuts,
        }
    }
}

impl Defect {
    fn move_to(self, stock: &mut model::Stock, layout: &model::Layout) {
        // A sheet past the limit stays past it, for the job's validation to refuse.
        let sheet = layout.stock_sheet(self.sheet.min(2 * MAX_COPIES));
        if let Some(item) = stock.items.get_mut(sheet.item) {
            item.defects.push(model::Defect {
                ordinal: Some(sheet.ordinal),
                drawing: self.drawing,
            });
        }
    }
}

impl From<Stock> for model::Stock {
    fn from(stock: Stock) -> Self {
        match stock {
            Stock::Unset => Self::default(),
            Stock::Roll { width, max_length } => Roll { width, max_length }.into(),
            Stock::Sheets(sizes) => Self::sheets(each(sizes)),
            Stock::Shaped(drawing) => Self::outline(drawing),
            Stock::Items(items) => Self { items: each(items) },
        }
    }
}

impl From<SheetSize> for model::SheetSize {
    fn from(size: SheetSize) -> Self {
        Self {
            length: size.length,
            width: size.width,
            count: size.count,
        }
    }
}

impl From<&model::Job> for Job {
    fn from(job: &model::Job) -> Self {
        let items = &job.stock.items;
        let (stock, defects) = plain_stock(items)
            .zip(plain_defects(items))
            .unwrap_or_else(|| (Stock::Items(each(items)), Vec::new()));
        Self {
            name: job.name.clone(),
            metric: job.metric,
            parts: each(&job.parts),
            stock,
            defects,
            spacing: job.spacing,
            margin: job.margin,
            cloth: job.cloth.into(),
            shares_cuts: job.shares_cuts,
        }
    }
}

/// `None` if this version has no form for these items.
fn plain_stock(items: &[StockItem]) -> Option<Stock> {
    if items.iter().any(|item| item.price.is_some()) {
        return None;
    }
    let Some(first) = items.first() else {
        return Some(Stock::Unset);
    };
    let is_single = items.len() == 1 && first.count == Some(1);
    match first.shape.clone() {
        StockShape::Roll(Roll { width, max_length }) if is_single => {
            Some(Stock::Roll { width, max_length })
        }
        StockShape::Outline(drawing) if is_single => Some(Stock::Shaped(drawing)),
        _ => {
            let sizes: Option<_> = items.iter().map(plain_size).collect();
            sizes.map(Stock::Sheets)
        }
    }
}

fn plain_size(item: &StockItem) -> Option<SheetSize> {
    let StockShape::Rectangle { length, width } = item.shape else {
        return None;
    };
    Some(SheetSize {
        length,
        width,
        count: item.count,
    })
}

/// With no layout, sheets are of the first item. `None` if a defect is on another's, or on every sheet.
fn plain_defects(items: &[StockItem]) -> Option<Vec<Defect>> {
    let mut defects = Vec::new();
    for (place, item) in items.iter().enumerate() {
        for defect in &item.defects {
            defects.push(Defect {
                sheet: defect.ordinal.filter(|_| place == 0)?,
                drawing: defect.drawing.clone(),
            });
        }
    }
    Some(defects)
}
