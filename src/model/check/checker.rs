//! Finds a layout's faults, sheet by sheet.

use super::fault::{Clash, Fault};
use super::rules::rule_faults;
use super::solid::{MEETING, Solid, surround};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::{Affine, Rect};
use crate::model::cloth::Fold;
use crate::model::errors::job::JobError;
use crate::model::grid::TOLERANCE;
use crate::model::{Grid, Job, Layout, Placement, Result, Sheet, Sheets, StockItem, StockSheet};
use std::sync::{Arc, OnceLock};

/// A pile of n parts has n² faults. Past this many for one part, more tell the operator nothing.
const CLASHES_PER_PART: usize = 8;

/// Checks layouts of one valid job. Each outline is prepared when it is first needed.
pub(crate) struct Checker {
    pub job: Arc<Job>,
    grid: Grid,
    parts: Vec<PartSolids>,
    widest_buffer: f64,
    stock: Vec<ItemSolids>,
}

#[derive(Default)]
struct PartSolids {
    whole: OnceLock<Solid>,
    left_half: OnceLock<Solid>,
    right_half: OnceLock<Solid>,
}

/// What a part must keep clear of on one stock item.
struct ItemSolids {
    /// Everything round an irregular sheet, and its holes.
    surround: OnceLock<Solid>,
    defects: Vec<OnceLock<Solid>>,
}

fn unprepared(count: usize) -> Vec<OnceLock<Solid>> {
    (0..count).map(|_| OnceLock::new()).collect()
}

impl ItemSolids {
    fn new(item: &StockItem) -> Self {
        Self {
            surround: OnceLock::new(),
            defects: unprepared(item.defects.len()),
        }
    }
}

impl Checker {
    pub fn new(job: Arc<Job>) -> Self {
        Self {
            grid: job.grid(),
            parts: job.parts.iter().map(|_| PartSolids::default()).collect(),
            widest_buffer: job.parts.iter().map(|it| it.buffer).fold(0.0, f64::max),
            stock: job.stock.items.iter().map(ItemSolids::new).collect(),
            job,
        }
    }

    pub fn faults(&self, layout: &Layout) -> Vec<Fault> {
        self.faults_of(layout, |_| true)
    }

    /// The faults in which a `suspect` placement has a share. A missing part is no fault.
    pub fn faults_of(&self, layout: &Layout, suspect: impl Fn(usize) -> bool) -> Vec<Fault> {
        let mut faults = rule_faults(&self.job, layout);
        faults.retain(|fault| fault.placements().any(&suspect));
        let sheets = Sheets::of(&self.job, layout);
        // By `same_as`: a sheet that was checked whole, and had no fault, answers for its equals.
        let mut is_sound = vec![false; sheets.all.len()];
        for sheet in sheets.used() {
            let suspects = sheet.members.iter().filter(|&&number| suspect(number));
            let suspects = suspects.count();
            if suspects == 0 || is_sound[sheet.same_as] {
                continue;
            }
            let known = faults.len();
            self.check_sheet(layout, sheet, &suspect, &mut faults);
            is_sound[sheet.same_as] = suspects == sheet.members.len() && faults.len() == known;
        }
        faults.sort_by_key(|fault| (fault.culprit(), fault.other()));
        faults
    }

    /// An error that gives the first fault, if there is one.
    pub fn approve(&self, layout: &Layout) -> Result<()> {
        let faults = self.faults(layout);
        let Some((first, others)) = faults.split_first() else {
            return Ok(());
        };
        let error = JobError::Faults {
            first: first.describe(&self.job, layout),
            others: others.len(),
        };
        Err(error.into())
    }

    fn check_sheet(
        &self,
        layout: &Layout,
        sheet: &Sheet,
        suspect: &impl Fn(usize) -> bool,
        faults: &mut Vec<Fault>,
    ) {
        let job = &self.job;
        let numbers = &sheet.members;
        let box_of = |number: &usize| layout.placements[*number].bounds(job);
        let boxes: Vec<Rect> = numbers.iter().map(box_of).collect();
        let tree = BoxTree::new(boxes.iter().copied());
        for (&number, &bounds) in numbers.iter().zip(&boxes) {
            if !suspect(number) {
                continue;
            }
            faults.extend(self.stock_fault(layout, sheet.stock, number, bounds));
            let enough = faults.len() + CLASHES_PER_PART;
            let reach = job.spacing + self.buffer(&layout.placements[number]) + self.widest_buffer;
            tree.find(bounds.inflate(reach, reach), |near| {
                let other = numbers[near];
                // A pair of suspects is met twice, and counts once.
                if other < number || !suspect(other) {
                    faults.extend(self.clash(layout, number.min(other), number.max(other)));
                }
                (faults.len() >= enough).then_some(())
            });
        }
    }

    fn solid(&self, placement: &Placement) -> &Solid {
        let drawing = placement.drawing(&self.job);
        let solids = &self.parts[placement.part];
        let whole = &self.job.parts[placement.part].drawing;
        let solid = match placement.on_fold.then(|| whole.halves()).flatten() {
            None => &solids.whole,
            Some(halves) if Arc::ptr_eq(drawing, &halves.left) => &solids.left_half,
            Some(_) => &solids.right_half,
        };
        solid.get_or_init(|| Solid::new(&drawing.outline, self.grid))
    }

    fn buffer(&self, placement: &Placement) -> f64 {
        self.job.parts[placement.part].buffer
    }

    /// What it keeps from the stock's edge and from defects.
    fn margin(&self, placement: &Placement) -> f64 {
        self.job.margin + self.buffer(placement)
    }

    /// From a part's solid to its place on the sheet, in steps.
    fn frame(&self, placement: &Placement) -> Affine {
        let in_steps = self.grid.to_steps() * placement.pos();
        placement.at(in_steps).transform()
    }

    fn clash(&self, layout: &Layout, earlier: usize, later: usize) -> Option<Fault> {
        let first = &layout.placements[earlier];
        let second = &layout.placements[later];
        let fixed = self.solid(first);
        let moved = self.solid(second);
        let transform = self.frame(first).inverse() * self.frame(second);
        let clash_at = |at| Clash {
            earlier,
            later,
            at: self.grid.to_units() * self.frame(first) * at,
        };
        if let Some(at) = fixed.overlap(moved, transform) {
            return Some(Fault::Overlap(clash_at(at)));
        }
        let spacing =
            (self.job.spacing + self.buffer(first) + self.buffer(second)) * self.grid.scale;
        let at = fixed.closer_than(spacing, moved, transform)?;
        Some(Fault::TooClose(clash_at(at)))
    }

    fn stock_fault(
        &self,
        layout: &Layout,
        sheet: StockSheet,
        number: usize,
        bounds: Rect,
    ) -> Option<Fault> {
        let placement = &layout.placements[number];
        if self.is_off_stock(sheet.item, placement, bounds) {
            Some(Fault::OffStock(number))
        } else if self.is_on_defect(sheet, placement, bounds) {
            Some(Fault::OnDefect(number))
        } else {
            None
        }
    }

    fn is_off_stock(&self, item: usize, placement: &Placement, bounds: Rect) -> bool {
        let stock = &self.job.stock;
        let margin = self.margin(placement);
        let slack = (TOLERANCE + MEETING) / self.grid.scale - margin;
        let mut usable = stock.bounds(item).inflate(slack, slack);
        match placement.fold(&self.job) {
            Some(Fold::Near) => usable.y0 -= margin,
            Some(Fold::Far) => usable.y1 += margin,
            None => {}
        }
        if !usable.contains_rect(bounds) {
            return true;
        }
        let Some(outline) = stock.outline_of(item) else {
            return false;
        };
        let prepare = || Solid::new(&surround(outline, outline.bounds.height()), self.grid);
        self.is_within_margin(self.stock[item].surround.get_or_init(prepare), placement)
    }

    fn is_on_defect(&self, sheet: StockSheet, placement: &Placement, bounds: Rect) -> bool {
        let item = sheet.item;
        let defects = &self.job.stock.items[item].defects;
        let reach = bounds.inflate(self.margin(placement), self.margin(placement));
        defects
            .iter()
            .zip(&self.stock[item].defects)
            .filter(|(defect, _)| defect.drawing.bounds.overlaps(reach))
            .filter(|(defect, _)| defect.is_on(sheet))
            .any(|(defect, solid)| {
                let prepare = || Solid::new(&defect.drawing.outline, self.grid);
                self.is_within_margin(solid.get_or_init(prepare), placement)
            })
    }

    fn is_within_margin(&self, obstacle: &Solid, placement: &Placement) -> bool {
        let part = self.solid(placement);
        let transform = self.frame(placement);
        let margin = self.margin(placement) * self.grid.scale;
        obstacle.overlap(part, transform).is_some()
            || obstacle.closer_than(margin, part, transform).is_some()
    }
}
