//! The `<boards>`: one strip where they are plain rectangles of one width, as the benchmarks mean them, or else sheets.

use super::components::Components;
use super::elements::{pieces, quantity};
use super::polygons::Polygons;
use crate::geometry::Vec2;
use crate::import::boards::Boards;
use crate::import::job_sheet::JobSheet;
use crate::model::{Result, Stock, StockItem};
use roxmltree::{Document, Node};

#[derive(Default)]
pub(super) struct Supply {
    pub stock: Stock,
    /// The boards, if the stock is a strip that stands for them.
    pub strip: Option<Boards>,
    pub kinds: Vec<BoardKind>,
}

/// A `<piece>` among the boards.
pub(super) struct BoardKind {
    pub id: Option<String>,
    pub sheet: JobSheet,
}

impl Supply {
    pub fn of(document: &Document, polygons: &Polygons) -> Result<Self> {
        let mut kinds = Vec::new();
        for board in pieces(document, "boards") {
            let name = board.attribute("id").unwrap_or("board");
            kinds.push(kind(board, polygons).map_err(|error| error.within(name))?);
        }
        if kinds.is_empty() {
            return Ok(Self::default());
        }
        let items: Vec<StockItem> = kinds.iter().map(|kind| kind.sheet.item.clone()).collect();
        let strip = strip(&items);
        let stock = match strip {
            Some(boards) => roll(boards.width, items),
            None => Stock { items },
        };
        stock.validate()?;
        Ok(Self {
            stock,
            strip,
            kinds,
        })
    }

    /// From the file's coordinates to those on the strip, for a board that has `ordinal` of its kind before it.
    pub fn shift_on_strip(&self, kind: usize, ordinal: usize) -> Vec2 {
        let own = &self.kinds[kind].sheet;
        let earlier: f64 = self.kinds[..kind]
            .iter()
            .map(|kind| total_length(&kind.sheet.item))
            .sum();
        own.shift + Vec2::new(earlier + ordinal as f64 * length(&own.item), 0.0)
    }
}

fn kind(board: Node, polygons: &Polygons) -> Result<BoardKind> {
    let count = if board.has_attribute("quantity") {
        quantity(board)?
    } else {
        1
    };
    let (outline, defects) = Components::of(board, polygons)?.outline_and_defects()?;
    Ok(BoardKind {
        id: board.attribute("id").map(String::from),
        sheet: JobSheet::new(outline, &defects, Some(count))?,
    })
}

/// A strip has the defects of one board only, as it does not know where the next begins.
fn strip(items: &[StockItem]) -> Option<Boards> {
    let width = items.first()?.bounds().height();
    let count = items
        .iter()
        .map(StockItem::supply)
        .fold(0, usize::saturating_add);
    let is_alone = items.len() == 1 && count <= 1;
    let suits = |item: &StockItem| {
        item.outline().is_none()
            && item.bounds().height() == width
            && (is_alone || item.defects.is_empty())
    };
    items.iter().all(suits).then(|| Boards {
        count,
        width,
        longest: items.iter().map(length).fold(0.0, f64::max),
        total: items.iter().map(total_length).sum(),
    })
}

fn roll(width: f64, items: Vec<StockItem>) -> Stock {
    let mut stock = Stock::roll(width);
    stock.items[0].defects = items.into_iter().flat_map(|item| item.defects).collect();
    stock
}

fn length(item: &StockItem) -> f64 {
    item.bounds().width()
}

fn total_length(item: &StockItem) -> f64 {
    length(item) * item.supply() as f64
}
