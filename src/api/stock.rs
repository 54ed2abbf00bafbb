//! Stock, as a program describes it.

use super::contour::Contour;
use crate::model::drawing::Curves;
use crate::model::{Defect, Drawing, Result, Roll, StockItem, StockShape};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Plain(StockShape),
    Drawn(Contour),
}

/// A roll, a pile of equal sheets, or a remnant, for [`Job::add_stock`](crate::Job::add_stock).
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Stock {
    shape: Shape,
    count: Option<usize>,
    price: Option<f64>,
    defects: Vec<Contour>,
}

impl Stock {
    fn new(shape: Shape, count: Option<usize>) -> Self {
        Self {
            shape,
            count,
            price: None,
            defects: Vec::new(),
        }
    }

    /// A roll that is as long as is needed. A job on a roll has no other stock.
    pub fn roll(width: f64) -> Self {
        Self::of_roll(Roll {
            width,
            max_length: None,
        })
    }

    /// A roll of which only this length is left.
    pub fn roll_of_length(length: f64, width: f64) -> Self {
        Self::of_roll(Roll {
            width,
            max_length: Some(length),
        })
    }

    fn of_roll(roll: Roll) -> Self {
        Self::new(Shape::Plain(StockShape::Roll(roll)), Some(1))
    }

    /// As many sheets as are needed, with their `length` along x.
    pub fn sheets(length: f64, width: f64) -> Self {
        Self::new(Shape::Plain(StockShape::Rectangle { length, width }), None)
    }

    /// One irregular sheet. With no price it counts as free, and so is used first.
    pub fn remnant(outline: Contour) -> Self {
        Self::new(Shape::Drawn(outline), Some(1))
    }

    /// How many such sheets there are.
    pub fn count(mut self, sheets: usize) -> Self {
        self.count = Some(sheets);
        self
    }

    /// Of one sheet, or of a metre of a roll. With prices, solvers make the cost least, and without them the area.
    pub fn price(mut self, price: f64) -> Self {
        self.price = Some(price);
        self
    }

    /// Adds a place on each of its sheets that parts keep clear of, by the job's margin.
    pub fn defect(mut self, outline: Contour) -> Self {
        self.defects.push(outline);
        self
    }

    pub(super) fn build(self) -> Result<StockItem> {
        let shape = match self.shape {
            Shape::Plain(shape) => shape,
            Shape::Drawn(outline) => StockShape::Outline(drawn(outline)?),
        };
        let mut item = StockItem::new(shape, self.count);
        item.price = self.price;
        for outline in self.defects {
            item.defects.push(Defect {
                ordinal: None,
                drawing: drawn(outline)?,
            });
        }
        Ok(item)
    }
}

fn drawn(outline: Contour) -> Result<Arc<Drawing>> {
    let drawing = Drawing::new(Curves::new(outline.into_cut()));
    Ok(drawing.map_err(|error| error.within("the stock"))?.into())
}

/// What a job knows of one item of its stock.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StockInfo {
    /// Of its box: along x, and along y. An open roll is infinitely long.
    pub size: [f64; 2],
    /// `None`: as many as are needed.
    pub count: Option<usize>,
    /// Of one sheet, or of a metre of a roll.
    pub price: Option<f64>,
}

impl StockInfo {
    pub(super) fn of(item: &StockItem) -> Self {
        Self {
            size: [item.bounds().width(), item.bounds().height()],
            count: item.count,
            price: item.price,
        }
    }
}
