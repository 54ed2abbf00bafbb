//! Moves what lies on a sheet to a cheaper one that holds it as it lies.

use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::{Rect, Vec2};
use crate::model::{Job, Layout, StockItem, StockShape};

/// What one sheet holds.
#[derive(Clone, Copy)]
struct Contents {
    /// With the margin.
    bounds: Rect,
    has_pin: bool,
}

pub(crate) fn downsize(job: &Job, layout: &mut Layout) {
    let stock = &job.stock;
    if stock.items.len() < 2 {
        return;
    }
    let contents = contents_of(job, layout);
    let mut spare: Vec<usize> = stock.items.iter().map(StockItem::supply).collect();
    for sheet in 0..contents.len() {
        let item = layout.item_of(sheet);
        spare[item] = spare[item].saturating_sub(1);
    }
    let costs = stock.costs();
    let mut shifts = vec![Vec2::ZERO; contents.len()];
    for (sheet, contents) in contents.iter().enumerate().rev() {
        let old = layout.item_of(sheet);
        if let Some(new) = cheaper_item(job, old, contents, &spare, &costs) {
            spare[old] = spare[old].saturating_add(1);
            spare[new] -= 1;
            layout.set_item(sheet, new);
            shifts[sheet] = -contents.bounds.origin().to_vec2();
        }
    }
    for placement in &mut layout.placements {
        *placement = placement.at(placement.pos() + shifts[placement.sheet]);
    }
}

fn contents_of(job: &Job, layout: &Layout) -> Vec<Contents> {
    let nothing = Contents {
        bounds: NO_BOUNDS,
        has_pin: false,
    };
    let mut sheets = vec![nothing; layout.sheet_count()];
    for placement in &layout.placements {
        let contents = &mut sheets[placement.sheet];
        let bounds = placement.bounds(job).inflate(job.margin, job.margin);
        contents.bounds = contents.bounds.union(bounds);
        contents.has_pin |= placement.pinned;
    }
    sheets
}

/// Sheets with defects are left alone: a change would move the defects of those after them.
fn cheaper_item(
    job: &Job,
    old: usize,
    contents: &Contents,
    spare: &[usize],
    costs: &[f64],
) -> Option<usize> {
    let stock = &job.stock;
    if contents.has_pin || contents.bounds == NO_BOUNDS || !stock.items[old].defects.is_empty() {
        return None;
    }
    let slack = job.grid().length(1);
    let needed = contents.bounds.size();
    let holds = |item: &StockItem| match item.shape {
        StockShape::Rectangle { length, width } => {
            needed.width <= length + slack && needed.height <= width + slack
        }
        _ => false,
    };
    (0..stock.items.len())
        .filter(|&item| spare[item] > 0 && costs[item] < costs[old])
        .filter(|&item| holds(&stock.items[item]) && stock.items[item].defects.is_empty())
        .min_by(|&a, &b| costs[a].total_cmp(&costs[b]))
}
