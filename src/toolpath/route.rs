//! The order of a sheet's marks and cuts.

use super::kerf::compensated;
use super::lead_in::LeadIns;
use super::limits::check_kerf;
use super::plan::Plan;
use super::tenancy::Tenancy;
use crate::geometry::curve::Path;
use crate::geometry::flatten::without_cubics;
use crate::geometry::{Pos, Rect};
use crate::model::{ExportOptions, Result, Stroke};

/// How much a box's centre counts beside its nearest point. It decides between boxes that the tool is in.
const CENTRE_WEIGHT: f64 = 0.01;

/// The next line is the nearest of so many, so that a huge engraving takes linear time.
const LINES_COMPARED: usize = 1000;

/// The tool is on from the path's start to its end.
pub(crate) struct Pass {
    /// Lines and arcs only.
    pub path: Path,
    pub is_mark: bool,
    /// Its place in the plan.
    pub part: usize,
}

/// Marks first, then the cuts, each time going to whatever is nearest.
pub(crate) fn route(plan: &Plan, options: &ExportOptions) -> Result<Vec<Pass>> {
    check_kerf(options, (plan.parts.len() > 1).then_some(plan.spacing))?;
    let tenancy = Tenancy::of(plan);
    let mut router = Router::new(plan, options, &tenancy);
    router.mark_parts();
    router.cut_parts(&tenancy.on_sheet)?;
    Ok(router.passes)
}

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Mark,
    Cut,
}

struct Router<'a> {
    plan: &'a Plan,
    kerf: f64,
    lead_ins: LeadIns,
    tenancy: &'a Tenancy,
    part_bounds: Vec<Rect>,
    passes: Vec<Pass>,
    /// Where the last pass ended.
    tool: Pos,
}

impl<'a> Router<'a> {
    fn new(plan: &'a Plan, options: &ExportOptions, tenancy: &'a Tenancy) -> Self {
        let parts = plan.parts.iter();
        Self {
            plan,
            kerf: options.kerf,
            lead_ins: LeadIns::new(plan, options),
            tenancy,
            part_bounds: parts.map(|part| part.curves.outer.path.bounds()).collect(),
            passes: Vec::new(),
            tool: plan.bounds.origin(),
        }
    }

    fn mark_parts(&mut self) {
        let mut waiting: Vec<usize> = (0..self.plan.parts.len()).collect();
        waiting.retain(|&part| !self.plan.parts[part].curves.marks.is_empty());
        while let Some(part) = take_nearest_box(&mut waiting, &self.part_bounds, self.tool) {
            self.follow(part, &self.plan.parts[part].curves.marks, Work::Mark);
        }
    }

    /// On the line itself, with no kerf or lead-in: both of its sides are the part.
    fn follow(&mut self, part: usize, lines: &[Stroke], work: Work) {
        let tolerance = self.plan.tolerance;
        let mut later = lines
            .iter()
            .map(|line| without_cubics(&line.path, tolerance));
        let mut waiting: Vec<Path> = later.by_ref().take(LINES_COMPARED).collect();
        while let Some(line) = take_least(&mut waiting, |line| to_nearer_end(line, self.tool)) {
            waiting.extend(later.next());
            self.push(Pass {
                path: from_nearer_end(line, self.tool),
                is_mark: work == Work::Mark,
                part,
            });
        }
    }

    fn cut_parts(&mut self, parts: &[usize]) -> Result<()> {
        let mut waiting = parts.to_vec();
        while let Some(part) = take_nearest_box(&mut waiting, &self.part_bounds, self.tool) {
            self.cut_part(part)?;
        }
        Ok(())
    }

    /// Whatever a cut frees must be finished before it: slits, then holes, then their outline, and parts before their hole.
    fn cut_part(&mut self, part: usize) -> Result<()> {
        let curves = &self.plan.parts[part].curves;
        self.follow(part, &curves.slits, Work::Cut);
        let hole_bounds: Vec<Rect> = curves.holes.iter().map(|hole| hole.path.bounds()).collect();
        let mut waiting = (0..curves.holes.len()).collect();
        while let Some(hole) = take_nearest_box(&mut waiting, &hole_bounds, self.tool) {
            self.cut_parts(&self.tenancy.in_hole[part][hole])?;
            self.cut_contour(part, &curves.holes[hole].path)?;
        }
        if let Some(open) = &self.plan.parts[part].open_outline {
            self.follow(part, open, Work::Cut);
            return Ok(());
        }
        self.cut_contour(part, &curves.outer.path)
    }

    fn cut_contour(&mut self, part: usize, contour: &Path) -> Result<()> {
        let name = &self.plan.parts[part].name;
        let paths = compensated(without_cubics(contour, self.plan.tolerance), self.kerf)
            .map_err(|error| error.within(format_args!("part “{name}”")))?;
        let arrival = self.tool;
        for path in paths {
            self.push(Pass {
                path: self.lead_ins.started_near(&path, arrival),
                is_mark: false,
                part,
            });
        }
        Ok(())
    }

    fn push(&mut self, pass: Pass) {
        self.tool = pass.path.end();
        self.passes.push(pass);
    }
}

/// Takes out the first item with the least cost.
fn take_least<T>(items: &mut Vec<T>, cost: impl Fn(&T) -> f64) -> Option<T> {
    let costs = items.iter().map(cost).enumerate();
    let (index, _) = costs.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(items.swap_remove(index))
}

/// Takes out of `waiting` the index of the box that is nearest to the tool.
fn take_nearest_box(waiting: &mut Vec<usize>, boxes: &[Rect], tool: Pos) -> Option<usize> {
    take_least(waiting, |&index| to_box(boxes[index], tool))
}

/// A squared distance.
fn to_box(bounds: Rect, tool: Pos) -> f64 {
    let x = tool.x.clamp(bounds.x0, bounds.x1);
    let y = tool.y.clamp(bounds.y0, bounds.y1);
    (Pos::new(x, y) - tool).hypot2() + CENTRE_WEIGHT * (bounds.center() - tool).hypot2()
}

/// A squared distance.
fn to_nearer_end(line: &Path, tool: Pos) -> f64 {
    let to_start = (line.start - tool).hypot2();
    let to_end = (line.end() - tool).hypot2();
    to_start.min(to_end)
}

fn from_nearer_end(line: Path, tool: Pos) -> Path {
    if line.end().distance(tool) < line.start.distance(tool) {
        line.reversed()
    } else {
        line
    }
}
