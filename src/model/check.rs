//! The one validity check. It works on the true outlines, in floating point, and uses no no-fit polygon.

use super::grid::TOLERANCE;
use super::{Drawing, Fault, Grid, Job, Layout, Placement, Result, Stock, error};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::offset::offset;
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::{Affine, Polygon, Pos, Rect};
use std::sync::{Arc, OnceLock};

/// Edges this many steps apart count as meeting; it only has to exceed the noise of arithmetic.
const MEETING: f64 = 1e-3;
/// A pile of n parts has n² faults. Past this many for one part, more tell the operator nothing.
const CLASHES_PER_PART: usize = 8;

/// An outline in grid steps.
struct Solid {
    outline: IndexedPolygon,
    /// The outline shrunk by half the tolerance: two things overlap too deeply just when their cores meet.
    core: IndexedPolygon,
}

impl Solid {
    fn new(polygon: &Polygon, grid: Grid) -> Self {
        let polygon = polygon.transformed(grid.to_steps());
        Self {
            core: IndexedPolygon::new(&offset(&polygon, -TOLERANCE / 2.0 - 0.03, 1.6)),
            outline: IndexedPolygon::new(&polygon),
        }
    }

    /// Where `other`, brought here by `transform`, overlaps this.
    fn overlap(&self, other: &Self, transform: Affine) -> Option<Pos> {
        let back = transform.inverse();
        edges_near(&self.core, &other.core, transform, MEETING)
            .or_else(|| {
                other
                    .core
                    .anchors
                    .iter()
                    .map(|p| transform * *p)
                    .find(|p| self.core.contains(*p))
            })
            .or_else(|| {
                self.core
                    .anchors
                    .iter()
                    .copied()
                    .find(|p| other.core.contains(back * *p))
            })
    }

    fn closer_than(&self, gap: f64, other: &Self, transform: Affine) -> Option<Pos> {
        let least = gap - TOLERANCE - MEETING;
        (least > 0.0).then(|| edges_near(&self.outline, &other.outline, transform, least))?
    }
}

fn edges_near(
    a: &IndexedPolygon,
    b: &IndexedPolygon,
    transform: Affine,
    distance: f64,
) -> Option<Pos> {
    b.edges
        .iter()
        .find_map(|&(from, to)| a.approach((transform * from, transform * to), distance))
}

/// Checks layouts of one valid job.
pub(crate) struct Checker {
    pub job: Arc<Job>,
    grid: Grid,
    parts: Vec<OnceLock<Solid>>,
    defects: Vec<OnceLock<Solid>>,
    /// Everything round an irregular sheet, and its holes.
    surround: OnceLock<Solid>,
}

/// What is not stock, out to `border` beyond its box. The stock's own curves are on the safe side.
pub(crate) fn surround(stock: &Drawing, border: f64) -> Polygon {
    let tolerance =
        crate::geometry::polygon::diagonal(stock.bounds) * super::drawing::CURVE_TOLERANCE;
    let frame = crate::geometry::curve::Path::rectangle(stock.bounds.inflate(border, border));
    let paths = std::iter::once(frame).chain(
        stock
            .curves
            .contours()
            .map(|contour| contour.path.reversed()),
    );
    Polygon {
        rings: paths
            .map(|path| crate::geometry::flatten::enclosing_ring(&path, tolerance))
            .collect(),
    }
}

impl Checker {
    pub fn new(job: Arc<Job>) -> Self {
        let cells = |count: usize| (0..count).map(|_| OnceLock::new()).collect();
        Self {
            grid: job.grid(),
            parts: cells(job.parts.len()),
            defects: cells(job.defects.len()),
            surround: OnceLock::new(),
            job,
        }
    }

    fn solid(&self, placement: &Placement) -> &Solid {
        self.parts[placement.part]
            .get_or_init(|| Solid::new(&self.job.parts[placement.part].drawing.outline, self.grid))
    }

    fn frame(&self, placement: &Placement) -> Affine {
        placement
            .at(self.grid.to_steps() * placement.pos())
            .transform()
    }

    fn clash(&self, layout: &Layout, i: usize, j: usize) -> Option<Fault> {
        let (a, b) = (&layout.placements[i], &layout.placements[j]);
        let (first, second, transform) = (
            self.solid(a),
            self.solid(b),
            self.frame(a).inverse() * self.frame(b),
        );
        let to_sheet = self.grid.to_units() * self.frame(a);
        let too_close = || first.closer_than(self.job.spacing * self.grid.scale, second, transform);
        (first
            .overlap(second, transform)
            .map(|at| Fault::Overlap(i, j, to_sheet * at)))
        .or_else(|| too_close().map(|at| Fault::TooClose(i, j, to_sheet * at)))
    }

    fn stock_fault(&self, layout: &Layout, i: usize, bounds: Rect) -> Option<Fault> {
        let (job, placement) = (&self.job, &layout.placements[i]);
        let slack = (TOLERANCE + MEETING) / self.grid.scale - job.margin;
        let hits = |flaw: &Solid| {
            let (part, transform) = (self.solid(placement), self.frame(placement));
            flaw.overlap(part, transform)
                .or_else(|| flaw.closer_than(job.margin * self.grid.scale, part, transform))
                .is_some()
        };
        let outside = match &job.stock {
            _ if !job
                .stock
                .bounds(layout.item_of(placement.sheet))
                .inflate(slack, slack)
                .contains_rect(bounds) =>
            {
                true
            }
            Stock::Shaped(stock) => hits(
                self.surround
                    .get_or_init(|| Solid::new(&surround(stock, stock.bounds.height()), self.grid)),
            ),
            _ => false,
        };
        let mut defects = job.defects.iter().zip(&self.defects).filter(|(defect, _)| {
            defect.sheet == placement.sheet
                && defect
                    .drawing
                    .bounds
                    .inflate(job.margin, job.margin)
                    .overlaps(bounds)
        });
        if outside {
            return Some(Fault::OffStock(i));
        }
        defects
            .any(|(defect, solid)| {
                hits(solid.get_or_init(|| Solid::new(&defect.drawing.outline, self.grid)))
            })
            .then_some(Fault::OnDefect(i))
    }

    fn rule_faults(&self, layout: &Layout) -> Vec<Fault> {
        let mut supply: Vec<usize> = (0..self.job.stock.item_count())
            .map(|size| self.job.stock.supply(size))
            .collect();
        let mut absent = layout.used_sheets();
        absent.retain(|&sheet| {
            let left = &mut supply[layout.item_of(sheet)];
            let exists = *left > 0 && (sheet == 0 || matches!(self.job.stock, Stock::Sheets(_)));
            *left = left.saturating_sub(1);
            !exists
        });
        let (mut counts, mut faults) = (vec![[0; 2]; self.job.parts.len()], Vec::new());
        for (i, placement) in layout.placements.iter().enumerate() {
            let (part, count, side) = (
                &self.job.parts[placement.part],
                &mut counts[placement.part],
                usize::from(placement.mirrored),
            );
            if count[side] >= part.copies_allowed(placement.mirrored)
                || count[0] + count[1] >= part.quantity
            {
                faults.push(Fault::Surplus(i));
            } else {
                count[side] += 1;
            }
            faults.extend((!part.allows(placement.rotation)).then_some(Fault::Angle(i)));
            faults.extend(
                absent
                    .binary_search(&placement.sheet)
                    .ok()
                    .map(|_| Fault::NoSuchSheet(i)),
            );
        }
        faults
    }

    /// The faults in which a `suspect` placement has a share. A missing part is no fault.
    pub fn faults_of(&self, layout: &Layout, suspect: impl Fn(usize) -> bool) -> Vec<Fault> {
        let mut faults = self.rule_faults(layout);
        faults.retain(|fault| suspect(fault.culprit()));
        let mut order: Vec<usize> = (0..layout.placements.len()).collect();
        order.sort_by_key(|&i| layout.placements[i].sheet);
        for sheet in
            order.chunk_by(|&a, &b| layout.placements[a].sheet == layout.placements[b].sheet)
        {
            let boxes: Vec<Rect> = sheet
                .iter()
                .map(|&i| layout.placements[i].bounds(&self.job))
                .collect();
            let tree = BoxTree::new(boxes.iter().copied());
            for (&i, bounds) in sheet.iter().zip(&boxes).filter(|(i, _)| suspect(**i)) {
                faults.extend(self.stock_fault(layout, i, *bounds));
                let enough = faults.len() + CLASHES_PER_PART;
                tree.find(bounds.inflate(self.job.spacing, self.job.spacing), |near| {
                    let j = sheet[near];
                    faults.extend(
                        (j < i || !suspect(j))
                            .then(|| self.clash(layout, i.min(j), i.max(j)))
                            .flatten(),
                    );
                    (faults.len() >= enough).then_some(())
                });
            }
        }
        faults.sort_by_key(|fault| (fault.culprit(), fault.other()));
        faults
    }

    pub fn faults(&self, layout: &Layout) -> Vec<Fault> {
        self.faults_of(layout, |_| true)
    }

    /// An error that gives the first fault, if there is one.
    pub fn approve(&self, layout: &Layout) -> Result<()> {
        match self.faults(layout).as_slice() {
            [] => Ok(()),
            [fault] => Err(error!("{}", fault.describe(&self.job, layout))),
            [fault, more @ ..] => Err(error!(
                "{} (and {} more)",
                fault.describe(&self.job, layout),
                more.len()
            )),
        }
    }
}
