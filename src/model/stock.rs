//! What the parts are cut from.

use super::{Drawing, Result, ensure};
use crate::geometry::Rect;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SheetSize {
    pub length: f64,
    pub width: f64,
    /// `None`: as many as are needed.
    pub count: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Stock {
    /// The file gave none, and the operator has not said.
    #[default]
    Unset,
    Roll {
        width: f64,
        max_length: Option<f64>,
    },
    Sheets(Vec<SheetSize>),
    /// One irregular sheet, at its drawn coordinates. Its holes are defects.
    Shaped(Arc<Drawing>),
}

/// A place on one sheet that parts keep clear of, by the margin.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Defect {
    pub sheet: usize,
    pub drawing: Arc<Drawing>,
}

impl Stock {
    pub fn roll(width: f64) -> Self {
        Self::Roll {
            width,
            max_length: None,
        }
    }

    pub fn item_count(&self) -> usize {
        if let Self::Sheets(sizes) = self {
            sizes.len()
        } else {
            1
        }
    }

    /// How many sheets of this size there are.
    pub fn supply(&self, size: usize) -> usize {
        match self {
            Self::Sheets(sizes) => sizes
                .get(size)
                .map_or(0, |size| size.count.unwrap_or(usize::MAX)),
            _ => usize::from(size == 0),
        }
    }

    /// The box of a sheet of this size. An open roll has no end.
    pub fn bounds(&self, size: usize) -> Rect {
        match self {
            Self::Unset => Rect::ZERO,
            Self::Roll { width, max_length } => {
                Rect::new(0.0, 0.0, max_length.unwrap_or(f64::INFINITY), *width)
            }
            Self::Sheets(sizes) => sizes.get(size).map_or(Rect::ZERO, |size| {
                Rect::new(0.0, 0.0, size.length, size.width)
            }),
            Self::Shaped(drawing) => drawing.bounds,
        }
    }

    pub fn area(&self, size: usize) -> f64 {
        if let Self::Shaped(drawing) = self {
            drawing.area
        } else {
            self.bounds(size).area()
        }
    }

    /// Of the narrowest sheet.
    pub fn width(&self) -> f64 {
        (0..self.item_count())
            .map(|size| self.bounds(size).height())
            .fold(f64::INFINITY, f64::min)
    }

    pub fn validate(&self) -> Result<()> {
        ensure!(
            *self != Self::Unset,
            "no stock is given: set a width with --width, or use --sheet or --stock"
        );
        ensure!(
            (1..=32).contains(&self.item_count()),
            "give between 1 and 32 sheet sizes"
        );
        for bounds in (0..self.item_count()).map(|size| self.bounds(size)) {
            ensure!(
                (1e-6..1e12).contains(&bounds.height()),
                "the stock's width must be a positive number, not {}",
                bounds.height()
            );
            ensure!(
                bounds.width() > 0.0,
                "the stock's length must be a positive number, not {}",
                bounds.width()
            );
            let longest = if matches!(self, Self::Roll { .. }) {
                f64::INFINITY
            } else {
                1000.0 * self.width()
            };
            ensure!(
                bounds.size().max_side() <= longest,
                "a sheet may be at most 1,000 times the narrowest width; use a roll"
            );
        }
        Ok(())
    }
}
