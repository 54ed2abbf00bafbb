//! Where on a sheet there is scrap to spare.

use super::plan::Plan;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{Edge, IndexedPolygon};
use crate::geometry::{Polygon, Pos, Rect};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::sync::Arc;

pub(super) struct Scrap<'a> {
    plan: &'a Plan,
    /// Allows for curves being flattened.
    pub slack: f64,
    /// The edge of an irregular sheet, its holes and its defects.
    stock: IndexedPolygon,
    /// Made when it is first needed, as without leads and tabs it never is.
    parts: OnceCell<Parts>,
}

struct Parts {
    boxes: BoxTree,
    /// For each part, its contours in its drawing's coordinates.
    edges: Vec<Arc<IndexedPolygon>>,
}

fn flattened<'a>(contours: impl Iterator<Item = &'a Path>, tolerance: f64) -> IndexedPolygon {
    let rings = contours.map(|path| polyline(path, tolerance)).collect();
    IndexedPolygon::new(&Polygon { rings })
}

impl Parts {
    fn of(plan: &Plan) -> Self {
        let mut known = FxHashMap::default();
        let mut edges = Vec::with_capacity(plan.parts.len());
        for part in &plan.parts {
            let contours = part.drawing.curves.contours().map(|it| &it.path);
            let own = known.entry(Arc::as_ptr(&part.drawing));
            edges.push(
                own.or_insert_with(|| Arc::new(flattened(contours, plan.tolerance)))
                    .clone(),
            );
        }
        let boxes = BoxTree::new(plan.parts.iter().map(|part| part.bounds));
        Self { boxes, edges }
    }
}

impl<'a> Scrap<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let mut edges = plan.stock.iter().map(|edge| &edge.path);
        if !plan.is_irregular {
            edges.next();
        }
        Self {
            plan,
            slack: 2.0 * plan.tolerance,
            stock: flattened(edges, plan.tolerance),
            parts: OnceCell::new(),
        }
    }

    /// A roll goes on past the end of its layout.
    pub fn is_on_stock(&self, point: Pos) -> bool {
        let bounds = self.plan.stock_bounds.inflate(self.slack, self.slack);
        let is_on_edge = || self.stock.approach((point, point), self.slack).is_some();
        bounds.contains(point)
            && (self.stock.contains(point) == self.plan.is_irregular || is_on_edge())
    }

    /// Whether all of a closed path is.
    pub fn holds(&self, path: &Path) -> bool {
        let bounds = self.plan.stock_bounds.inflate(self.slack, self.slack);
        let is_on = |point: &Pos| self.is_on_stock(*point);
        bounds.contains_rect(path.bounds())
            && (!self.plan.is_irregular || polyline(path, self.slack).iter().all(is_on))
    }

    /// Whether a line keeps this far from the edges of every part, or of every one but `own`.
    pub fn is_clear(&self, line: Edge, clearance: f64, own: Option<usize>) -> bool {
        let parts = self.parts.get_or_init(|| Parts::of(self.plan));
        let reach = Rect::from_points(line.0, line.1).inflate(clearance, clearance);
        let nearby = parts.boxes.find(reach, |part| {
            let to_drawing = self.plan.parts[part].transform.inverse();
            let line = (to_drawing * line.0, to_drawing * line.1);
            (Some(part) != own).then(|| parts.edges[part].approach(line, clearance))?
        });
        nearby.is_none()
    }
}
