//! What the parts are cut from.

use super::drawing::Drawing;
use super::errors::job::JobError;
use super::errors::{Error, Remedy, Result, require};
use super::id::{Identity, StockItemId};
use crate::geometry::Rect;
use std::ops::Range;
use std::sync::Arc;

const MAX_ITEMS: usize = 1000;
const WIDTHS: Range<f64> = 1e-6..1e12;
/// How many times the width that the grid is for a sheet's longer side may be. The grid holds no more.
const MAX_ASPECT: f64 = 1000.0;

/// Rectangular sheets of one size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SheetSize {
    pub length: f64,
    pub width: f64,
    /// `None`: as many as are needed.
    pub count: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Roll {
    pub width: f64,
    /// `None`: open-ended.
    pub max_length: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum StockShape {
    Roll(Roll),
    Rectangle {
        length: f64,
        width: f64,
    },
    /// An irregular sheet, at its drawn coordinates. Its holes are defects.
    Outline(Arc<Drawing>),
}

/// A place that parts keep clear of, by the margin.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Defect {
    /// Which of its item's sheets has it, from 0. `None`: every one.
    pub ordinal: Option<usize>,
    pub drawing: Arc<Drawing>,
}

/// A roll, or a pile of equal sheets.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StockItem {
    pub identity: Identity<StockItemId>,
    pub shape: StockShape,
    /// `None`: as many as are needed.
    pub count: Option<usize>,
    /// Of one sheet, or of a metre of a roll.
    pub price: Option<f64>,
    /// What a remnant is known by on the rack.
    pub name: Option<String>,
    pub defects: Vec<Defect>,
}

/// One sheet of the stock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StockSheet {
    /// Its item's place in the stock.
    pub item: usize,
    /// How many sheets of that item come before it.
    pub ordinal: usize,
}

/// Empty until a file or the operator gives some.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Stock {
    pub items: Vec<StockItem>,
}

impl Defect {
    /// `sheet` must be of the defect's own item.
    pub fn is_on(&self, sheet: StockSheet) -> bool {
        self.ordinal.is_none_or(|own| own == sheet.ordinal)
    }
}

impl StockItem {
    pub fn new(shape: StockShape, count: Option<usize>) -> Self {
        Self {
            identity: Identity(StockItemId::fresh()),
            shape,
            count,
            price: None,
            name: None,
            defects: Vec::new(),
        }
    }

    pub fn id(&self) -> StockItemId {
        self.identity.0
    }

    /// An open roll has no end.
    pub fn bounds(&self) -> Rect {
        match &self.shape {
            StockShape::Roll(roll) => {
                let length = roll.max_length.unwrap_or(f64::INFINITY);
                Rect::new(0.0, 0.0, length, roll.width)
            }
            StockShape::Rectangle { length, width } => Rect::new(0.0, 0.0, *length, *width),
            StockShape::Outline(drawing) => drawing.bounds,
        }
    }

    pub fn outline(&self) -> Option<&Arc<Drawing>> {
        match &self.shape {
            StockShape::Outline(drawing) => Some(drawing),
            _ => None,
        }
    }

    pub fn area(&self) -> f64 {
        match self.outline() {
            Some(drawing) => drawing.area,
            None => self.bounds().area(),
        }
    }

    pub fn supply(&self) -> usize {
        self.count.unwrap_or(usize::MAX)
    }

    /// How many of its sheets it takes to reach the last one with a defect of its own.
    pub fn marked_sheets(&self) -> usize {
        let ordinals = self.defects.iter().filter_map(|defect| defect.ordinal);
        let marked = ordinals.max().map_or(0, |last| last.saturating_add(1));
        marked.min(self.supply())
    }

    /// Whether the grid for stock of this width can hold it.
    pub fn validate_sides(&self, grid_width: f64) -> Result<()> {
        let is_roll = matches!(self.shape, StockShape::Roll(_));
        require!(
            is_roll || self.bounds().size().max_side() <= MAX_ASPECT * grid_width,
            JobError::SheetTooLong
        );
        Ok(())
    }

    fn validate(&self) -> Result<()> {
        let bounds = self.bounds();
        let width = bounds.height();
        let length = bounds.width();
        require!(WIDTHS.contains(&width), JobError::StockWidth { width });
        require!(length > 0.0, JobError::StockLength { length });
        if let Some(price) = self.price {
            require!((0.0..1e12).contains(&price), JobError::Price { price });
        }
        Ok(())
    }
}

impl From<SheetSize> for StockItem {
    fn from(size: SheetSize) -> Self {
        let SheetSize { length, width, .. } = size;
        Self::new(StockShape::Rectangle { length, width }, size.count)
    }
}

impl From<Roll> for Stock {
    fn from(roll: Roll) -> Self {
        Self::single(StockShape::Roll(roll))
    }
}

impl Stock {
    fn single(shape: StockShape) -> Self {
        Self {
            items: vec![StockItem::new(shape, Some(1))],
        }
    }

    /// An open-ended roll.
    pub fn roll(width: f64) -> Self {
        Self::from(Roll {
            width,
            max_length: None,
        })
    }

    pub fn sheets(sizes: impl IntoIterator<Item = SheetSize>) -> Self {
        Self {
            items: sizes.into_iter().map(StockItem::from).collect(),
        }
    }

    /// One irregular sheet.
    pub fn outline(drawing: Arc<Drawing>) -> Self {
        Self::single(StockShape::Outline(drawing))
    }

    pub fn is_set(&self) -> bool {
        !self.items.is_empty()
    }

    /// A roll is always the only item.
    pub fn as_roll(&self) -> Option<Roll> {
        match self.items.first()?.shape {
            StockShape::Roll(roll) => Some(roll),
            _ => None,
        }
    }

    pub fn as_roll_mut(&mut self) -> Option<&mut Roll> {
        match &mut self.items.first_mut()?.shape {
            StockShape::Roll(roll) => Some(roll),
            _ => None,
        }
    }

    pub fn is_roll(&self) -> bool {
        self.as_roll().is_some()
    }

    pub fn is_open_roll(&self) -> bool {
        self.as_roll().is_some_and(|roll| roll.max_length.is_none())
    }

    /// Whether a layout is counted in sheets, unlike one on a roll or on a single irregular sheet.
    pub fn has_sheets(&self) -> bool {
        match self.items.as_slice() {
            [] => false,
            [only] => matches!(only.shape, StockShape::Rectangle { .. }) || only.supply() > 1,
            _ => true,
        }
    }

    /// Stock that is not set counts as one item with no size, so that item 0 can always be named.
    pub fn item_count(&self) -> usize {
        self.items.len().max(1)
    }

    pub fn place_of(&self, id: StockItemId) -> Option<usize> {
        self.items.iter().position(|item| item.id() == id)
    }

    /// How many sheets of this item there are.
    pub fn supply(&self, item: usize) -> usize {
        self.items.get(item).map_or(0, StockItem::supply)
    }

    pub fn bounds(&self, item: usize) -> Rect {
        self.items.get(item).map_or(Rect::ZERO, StockItem::bounds)
    }

    pub fn area(&self, item: usize) -> f64 {
        self.items.get(item).map_or(0.0, StockItem::area)
    }

    /// What solvers spend as little of as they can, by item: a sheet's price, or its area where nothing has a price.
    ///
    /// A remnant with no price is free. Another sheet with none is as dear for its area as the dearest that has one.
    pub fn costs(&self) -> Vec<f64> {
        let rates = self
            .items
            .iter()
            .filter_map(|it| Some(it.price? / it.area()));
        let dearest = rates.filter(|&rate| rate > 0.0).reduce(f64::max);
        let cost = |item: &StockItem| match item.price {
            Some(price) => price,
            None if item.outline().is_some() => 0.0,
            None => item.area() * dearest.unwrap_or(1.0),
        };
        self.items.iter().map(cost).collect()
    }

    /// The drawing of an irregular item.
    pub fn outline_of(&self, item: usize) -> Option<&Arc<Drawing>> {
        self.items.get(item)?.outline()
    }

    pub fn defects_on(&self, sheet: StockSheet) -> impl Iterator<Item = &Defect> {
        let item = self.items.get(sheet.item);
        item.into_iter()
            .flat_map(|item| &item.defects)
            .filter(move |defect| defect.is_on(sheet))
    }

    /// Of the narrowest item.
    pub fn width(&self) -> f64 {
        let widths = self.items.iter().map(|item| item.bounds().height());
        widths.reduce(f64::min).unwrap_or(0.0)
    }

    pub fn widest_width(&self) -> f64 {
        let widths = self.items.iter().map(|item| item.bounds().height());
        widths.fold(0.0, f64::max)
    }

    /// Gives each new item the defects of the one that it replaces, as a change of size does not mend them.
    pub fn inherit_defects(&mut self, old: &Self) {
        for (place, replaced) in old.items.iter().enumerate() {
            let is_gone = self.place_of(replaced.id()).is_none();
            if let Some(item) = self.items.get_mut(place)
                && is_gone
                && old.place_of(item.id()).is_none()
                && item.defects.is_empty()
            {
                item.defects = replaced.defects.clone();
            }
        }
    }

    pub fn validate(&self) -> Result<()> {
        if !self.is_set() {
            return Err(Error::new(JobError::NoStock).with_remedy(Remedy::GiveStock));
        }
        require!(
            self.items.len() <= MAX_ITEMS,
            JobError::TooManyStockItems { limit: MAX_ITEMS }
        );
        for item in &self.items {
            item.validate()?;
            let is_roll = matches!(item.shape, StockShape::Roll(_));
            let is_alone = self.items.len() == 1 && item.supply() == 1;
            require!(!is_roll || is_alone, JobError::RollAmongSheets);
        }
        Ok(())
    }
}
