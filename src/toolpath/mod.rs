//! What a cutter does: its path over the sheet, and that path as HPGL or G-code.

mod kerf;
#[cfg(test)]
mod tests;

use crate::export::{ExportOptions, Plan};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Path;
use crate::geometry::flatten::{polyline, without_cubics};
use crate::geometry::polygon::ring_contains;
use crate::geometry::{Pos, Rect};
use crate::model::{Result, ensure, number};

/// The tool is on from the path's start to its end.
pub(crate) struct Pass {
    /// Lines and arcs only.
    pub path: Path,
    pub is_mark: bool,
    /// Its place in the plan.
    pub part: usize,
}

struct Router<'a> {
    plan: &'a Plan,
    cutter: kerf::Cutter<'a>,
    /// For each part and each of its holes, the parts that lie in that hole.
    tenants: Vec<Vec<Vec<usize>>>,
    boxes: Vec<Rect>,
    passes: Vec<Pass>,
    at: Pos,
}

/// Takes out the item that is nearest.
fn take_nearest<T>(items: &mut Vec<T>, distance: impl Fn(&T) -> f64) -> Option<T> {
    let nearest = items
        .iter()
        .map(distance)
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))?
        .0;
    Some(items.swap_remove(nearest))
}

/// The parts that lie on the sheet itself, and those in each hole.
fn tenancy(plan: &Plan) -> (Vec<usize>, Vec<Vec<Vec<usize>>>) {
    let holes: Vec<(usize, usize, Rect)> = plan
        .parts
        .iter()
        .enumerate()
        .flat_map(|(part, placed)| {
            placed
                .curves
                .holes
                .iter()
                .enumerate()
                .map(move |(hole, stroke)| (part, hole, stroke.path.bounds()))
        })
        .collect();
    let (tree, mut loose) = (BoxTree::new(holes.iter().map(|hole| hole.2)), Vec::new());
    let mut tenants: Vec<Vec<Vec<usize>>> = plan
        .parts
        .iter()
        .map(|part| vec![Vec::new(); part.curves.holes.len()])
        .collect();
    for (index, inside) in plan.parts.iter().map(|part| part.inner_point).enumerate() {
        let mut around = Vec::new();
        tree.visit(Rect::from_points(inside, inside), |hole| {
            around.push(holes[hole])
        });
        around.retain(|&(part, hole, _)| {
            part != index
                && ring_contains(
                    &polyline(&plan.parts[part].curves.holes[hole].path, plan.tolerance),
                    inside,
                )
        });
        match around
            .into_iter()
            .min_by(|a, b| a.2.area().total_cmp(&b.2.area()))
        {
            Some((part, hole, _)) => tenants[part][hole].push(index),
            None => loose.push(index),
        }
    }
    (loose, tenants)
}

impl Router<'_> {
    fn push(&mut self, path: Path, is_mark: bool, part: usize) {
        self.at = path.end();
        self.passes.push(Pass {
            path,
            is_mark,
            part,
        });
    }

    fn distance_to(&self, area: Rect) -> f64 {
        (Pos::new(
            self.at.x.clamp(area.x0, area.x1),
            self.at.y.clamp(area.y0, area.y1),
        ) - self.at)
            .hypot2()
            + 0.01 * (area.center() - self.at).hypot2()
    }

    fn mark(&mut self) {
        let mut parts: Vec<usize> = (0..self.plan.parts.len())
            .filter(|&part| !self.plan.parts[part].curves.marks.is_empty())
            .collect();
        while let Some(part) = take_nearest(&mut parts, |&part| self.distance_to(self.boxes[part]))
        {
            let mut marks: Vec<Path> = self.plan.parts[part]
                .curves
                .marks
                .iter()
                .map(|mark| without_cubics(&mark.path, self.plan.tolerance))
                .collect();
            while let Some(mark) = take_nearest(&mut marks, |mark| {
                (mark.start - self.at)
                    .hypot2()
                    .min((mark.end() - self.at).hypot2())
            }) {
                self.push(
                    if mark.end().distance(self.at) < mark.start.distance(self.at) {
                        mark.reversed()
                    } else {
                        mark
                    },
                    true,
                    part,
                );
            }
        }
    }

    fn contour(&mut self, part: usize, contour: &Path) -> Result<()> {
        let paths = self
            .cutter
            .paths(contour, self.at)
            .map_err(|error| error.within(format_args!("part “{}”", self.plan.parts[part].name)))?;
        paths
            .into_iter()
            .for_each(|path| self.push(path, false, part));
        Ok(())
    }

    /// Whatever a cut frees must be finished before it: holes before their outline, and parts before their hole.
    fn cut(&mut self, mut parts: Vec<usize>) -> Result<()> {
        while let Some(part) = take_nearest(&mut parts, |&part| self.distance_to(self.boxes[part]))
        {
            let curves = &self.plan.parts[part].curves;
            let mut holes: Vec<(usize, Rect)> = curves
                .holes
                .iter()
                .map(|hole| hole.path.bounds())
                .enumerate()
                .collect();
            while let Some((hole, _)) = take_nearest(&mut holes, |hole| self.distance_to(hole.1)) {
                let tenants = std::mem::take(&mut self.tenants[part][hole]);
                self.cut(tenants)?;
                self.contour(part, &curves.holes[hole].path)?;
            }
            self.contour(part, &curves.outer.path)?;
        }
        Ok(())
    }
}

/// Marks first, then the cuts, each time going to whatever is nearest.
pub(crate) fn route(plan: &Plan, options: &ExportOptions) -> Result<Vec<Pass>> {
    ensure!(
        (0.0..1e6).contains(&options.kerf) && (0.0..1e6).contains(&options.lead_in),
        "the kerf and the lead-in must be zero or positive numbers"
    );
    let (kerf, spacing) = (number(options.kerf), number(plan.spacing));
    ensure!(
        options.kerf <= plan.spacing || plan.parts.len() < 2,
        "a kerf of {kerf} would cut into parts that are {spacing} apart; nest again with a spacing of at least the kerf"
    );
    let ((loose, tenants), boxes) = (
        tenancy(plan),
        plan.parts
            .iter()
            .map(|part| part.curves.outer.path.bounds())
            .collect(),
    );
    let mut router = Router {
        plan,
        cutter: kerf::Cutter::new(plan, options),
        tenants,
        boxes,
        passes: Vec::new(),
        at: plan.bounds.origin(),
    };
    router.mark();
    router.cut(loose)?;
    Ok(router.passes)
}
