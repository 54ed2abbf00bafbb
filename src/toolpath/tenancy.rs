//! Which parts lie in the holes of others.

use super::plan::Plan;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::ring_contains;
use crate::geometry::{Pos, Rect};

/// Parts are named by their place in the plan.
pub(super) struct Tenancy {
    /// The parts that lie in no hole.
    pub on_sheet: Vec<usize>,
    /// For each part and each of its holes, the parts that lie directly in that hole.
    pub in_hole: Vec<Vec<Vec<usize>>>,
}

impl Tenancy {
    pub fn of(plan: &Plan) -> Self {
        let holes = Holes::of(plan);
        let mut on_sheet = Vec::new();
        let mut in_hole = Vec::new();
        for part in &plan.parts {
            in_hole.push(vec![Vec::new(); part.curves.holes.len()]);
        }
        for tenant in 0..plan.parts.len() {
            match holes.smallest_enclosing(tenant) {
                Some(hole) => in_hole[hole.part][hole.index].push(tenant),
                None => on_sheet.push(tenant),
            }
        }
        Self { on_sheet, in_hole }
    }
}

struct Hole<'a> {
    part: usize,
    /// Its place among that part's holes.
    index: usize,
    path: &'a Path,
    bounds: Rect,
}

impl Hole<'_> {
    fn contains(&self, point: Pos, tolerance: f64) -> bool {
        ring_contains(&polyline(self.path, tolerance), point)
    }
}

/// Every hole on a sheet.
struct Holes<'a> {
    plan: &'a Plan,
    holes: Vec<Hole<'a>>,
    tree: BoxTree,
}

impl<'a> Holes<'a> {
    fn of(plan: &'a Plan) -> Self {
        let mut holes = Vec::new();
        for (part, placed) in plan.parts.iter().enumerate() {
            for (index, stroke) in placed.curves.holes.iter().enumerate() {
                holes.push(Hole {
                    part,
                    index,
                    path: &stroke.path,
                    bounds: stroke.path.bounds(),
                });
            }
        }
        let tree = BoxTree::new(holes.iter().map(|hole| hole.bounds));
        Self { plan, holes, tree }
    }

    /// The innermost hole that a part lies in. Parts do not overlap, so one of its points decides.
    fn smallest_enclosing(&self, tenant: usize) -> Option<&Hole<'a>> {
        let point = self.plan.parts[tenant].inner_point;
        let mut around = Vec::new();
        self.tree.visit(Rect::from_points(point, point), |index| {
            let hole = &self.holes[index];
            if hole.part != tenant && hole.contains(point, self.plan.tolerance) {
                around.push(hole);
            }
        });
        around
            .into_iter()
            .min_by(|a, b| a.bounds.area().total_cmp(&b.bounds.area()))
    }
}
