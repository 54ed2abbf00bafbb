//! The order of a sheet's marks and cuts.

use super::contours::Contours;
use super::leads::Leads;
use super::limits::{check_kerf, check_table, origin_of};
use super::outline::{self, Aim, Cut, Cutter, Gap, Run};
use super::pass::{Handle, HandleKind, Pass, Route, Work};
use super::plan::Plan;
use super::scrap::Scrap;
use super::sharing::{Shared, shared_cuts};
use super::tabs::{self, Tabs};
use super::tenancy::Tenancy;
use super::tour::{entrances, tour};
use super::warning::Warning;
use super::{frames, holding, notches};
use crate::geometry::curve::{Measured, Path};
use crate::geometry::flatten::without_cubics;
use crate::geometry::{Pos, Rect};
use crate::model::machine::Tool;
use crate::model::{Machine, Result, Stroke};

/// Marks first, then the cuts.
pub(crate) fn route(plan: &Plan, machine: &Machine) -> Result<Route> {
    check_kerf(machine, (plan.parts.len() > 1).then_some(plan.spacing))?;
    check_table(plan, machine)?;
    let contours = Contours::of_plan(plan, machine)?;
    let tenancy = Tenancy::of(plan);
    let scrap = Scrap::of(plan);
    let mut router = Router {
        plan,
        machine,
        leads: &Leads {
            scrap: &scrap,
            machine,
            shape: machine.leads.shape,
        },
        contours: &contours,
        tenancy: &tenancy,
        shared: if plan.shares_cuts {
            shared_cuts(&contours)
        } else {
            Vec::new()
        },
        is_cut: vec![false; plan.parts.len()],
        route: Route::default(),
        tool: origin_of(plan, machine),
    };
    router.mark_parts();
    router.cut_parts(&tenancy.on_sheet, None);
    let mut route = router.route;
    if machine.plotter.frame > 0.0 {
        route.passes = frames::framed(route.passes, plan, machine.plotter.frame);
    }
    Ok(route)
}

/// For a drawing of a sheet whose cuts are shared: the parts' cuts become the middle of the kerf, with no line twice.
pub(crate) fn with_shared_lines_once(mut plan: Plan, kerf: f64) -> Result<Plan> {
    let mut machine = Machine::default();
    machine.cut.kerf = kerf;
    let passes = route(&plan, &machine)?.passes;
    let mut drawn_holes = Vec::new();
    for part in &mut plan.parts {
        drawn_holes.push(std::mem::take(&mut part.curves.holes));
        part.open_outline = Some(Vec::new());
    }
    for pass in passes
        .into_iter()
        .filter(|it| !matches!(it.work, Work::Mark | Work::Slit))
    {
        let part = &mut plan.parts[pass.part];
        let centre = pass.path.bounds().center();
        let distance = |hole: &&Stroke| hole.path.bounds().center().distance(centre);
        let holes = drawn_holes[pass.part]
            .iter()
            .filter(|_| pass.work != Work::Outline);
        let hole = holes.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let pen = hole.unwrap_or(&part.curves.outer).pen.clone();
        part.open_outline.get_or_insert_default().push(Stroke {
            path: pass.path,
            pen,
        });
    }
    Ok(plan)
}

struct Router<'a> {
    plan: &'a Plan,
    machine: &'a Machine,
    leads: &'a Leads<'a>,
    contours: &'a [Contours],
    tenancy: &'a Tenancy,
    /// For each part. Empty unless cuts are shared.
    shared: Vec<Vec<Shared>>,
    is_cut: Vec<bool>,
    route: Route,
    /// Where the last pass ended.
    tool: Pos,
}

impl Router<'_> {
    fn warn(&mut self, part: usize, warning: fn(String) -> Warning) {
        self.route
            .warnings
            .insert(warning(self.plan.parts[part].name.clone()));
    }

    fn push(&mut self, pass: Pass) {
        self.tool = pass.end();
        self.route.passes.push(pass);
    }

    fn centre(&self, part: usize) -> Pos {
        self.plan.parts[part].bounds.center()
    }

    fn in_tour(&self, parts: &[usize]) -> Vec<usize> {
        let centres: Vec<Pos> = parts.iter().map(|&part| self.centre(part)).collect();
        tour(&centres, self.tool)
            .into_iter()
            .map(|place| parts[place])
            .collect()
    }

    fn marks_of(&self, part: usize) -> Vec<Path> {
        let is_marked =
            |mark: &&Stroke| self.machine.tool != Tool::Knife || !notches::is_notch(mark);
        let marks = self.plan.parts[part].curves.marks.iter().filter(is_marked);
        marks.map(|mark| mark.path.clone()).collect()
    }

    fn mark_parts(&mut self) {
        let mut marked: Vec<usize> = (0..self.plan.parts.len()).collect();
        marked.retain(|&part| !self.marks_of(part).is_empty());
        if self.machine.can_mark() {
            for part in self.in_tour(&marked) {
                self.follow(part, self.marks_of(part), Work::Mark);
            }
        } else if self.machine.is_from_profile() {
            for part in marked {
                self.warn(part, Warning::NoMarker);
            }
        }
    }

    /// On the line itself, with no kerf or lead: both of its sides are the part.
    fn follow(&mut self, part: usize, lines: Vec<Path>, work: Work) {
        let middles: Vec<Pos> = lines
            .iter()
            .map(|line| line.start.midpoint(line.end()))
            .collect();
        for place in tour(&middles, self.tool) {
            let mut line = without_cubics(&lines[place], self.plan.tolerance);
            if line.end().distance(self.tool) < line.start.distance(self.tool) {
                line = line.reversed();
            }
            self.push(Pass::new(line, work, part));
        }
    }

    /// `then` is where the tool goes after them.
    fn cut_parts(&mut self, parts: &[usize], then: Option<Pos>) {
        let stops = self.stops(parts);
        for (turn, &(part, _)) in stops.iter().enumerate() {
            let next = stops.get(turn + 1).map(|&(_, at)| at);
            self.cut_part(part, next.or(then));
        }
    }

    /// The parts in their order, each with about where the tool comes to it. Corners are where several parts meet.
    fn stops(&self, parts: &[usize]) -> Vec<(usize, Pos)> {
        if self.plan.shares_cuts || self.machine.tool == Tool::Torch {
            let order = if self.plan.shares_cuts {
                self.in_holding_order(parts)
            } else {
                self.in_tour(parts)
            };
            return order
                .into_iter()
                .map(|part| (part, self.centre(part)))
                .collect();
        }
        let corners: Vec<_> = parts
            .iter()
            .map(|&part| corners_of(&self.contours[part].outline))
            .collect();
        let entrances = entrances(&corners, self.tool);
        tour(&entrances, self.tool)
            .into_iter()
            .map(|place| (parts[place], entrances[place]))
            .collect()
    }

    fn in_holding_order(&self, parts: &[usize]) -> Vec<usize> {
        let outline = |part: usize| &self.contours[part].outline;
        let boxes: Vec<Rect> = parts.iter().map(|&part| outline(part).bounds()).collect();
        let anchor = |(&part, &bounds): (&usize, &Rect)| {
            let outline = Measured::of(outline(part));
            outline.point(holding::anchor(&outline, bounds))
        };
        let anchors: Vec<Pos> = parts.iter().zip(&boxes).map(anchor).collect();
        let order = holding::order(&boxes, &anchors, self.machine.cut.kerf, self.tool);
        order.into_iter().map(|place| parts[place]).collect()
    }

    /// Whatever a cut frees must be finished before it: slits, then holes, then their outline, and parts before their hole.
    fn cut_part(&mut self, part: usize, next: Option<Pos>) {
        let placed = &self.plan.parts[part];
        let contours = &self.contours[part];
        let mut slits: Vec<Path> = placed
            .curves
            .slits
            .iter()
            .map(|it| it.path.clone())
            .collect();
        if self.machine.tool == Tool::Knife {
            slits.extend(notches::cuts(
                placed,
                self.machine.knife.notch_depth,
                self.plan.tolerance,
            ));
        }
        self.follow(part, slits, Work::Slit);

        let centres: Vec<Pos> = contours
            .holes
            .iter()
            .map(|paths| paths[0].bounds().center())
            .collect();
        let order = tour(&centres, self.tool);
        for (turn, &hole) in order.iter().enumerate() {
            let onward = order.get(turn + 1).map(|&later| centres[later]).or(next);
            self.cut_parts(&self.tenancy.in_hole[part][hole], None);
            for path in &contours.holes[hole] {
                self.cut_hole(part, path, onward);
            }
        }
        for bay in &contours.bays {
            self.cut_hole(part, bay, next);
        }
        self.cut_outline(part, next);
        self.is_cut[part] = true;
        if contours.has_narrows {
            self.warn(part, Warning::Narrow);
        }
    }

    /// Where the operator has put the start of this contour, or else on the way.
    fn aim(&self, part: usize, contour: &Measured, next: Option<Pos>) -> Aim {
        let reach = self.machine.cut.kerf + self.plan.parts[part].reach_of_points();
        for &start in &self.plan.parts[part].starts {
            let at = contour.nearest(start);
            if contour.point(at).distance(start) <= reach {
                return Aim::At(at);
            }
        }
        Aim::Between(self.tool, next.unwrap_or(self.tool))
    }

    fn cut_hole(&mut self, part: usize, path: &Path, next: Option<Pos>) {
        let contour = &Measured::of(path);
        let diameter = path.bounds().size().max_side() + self.machine.cut.kerf;
        let is_small = diameter < self.machine.small_holes.diameter;
        let work = if is_small {
            Work::SmallHole
        } else {
            Work::Hole
        };
        let cutter = Cutter {
            leads: self.leads,
            contour,
            work,
            part,
        };
        let cut = cutter.whole(self.aim(part, contour, next), &[]);
        self.add_handle(HandleKind::Start, part, contour.point(cut.start));
        self.take(cut);
    }

    fn add_handle(&mut self, kind: HandleKind, part: usize, at: Pos) {
        self.route.handles.push(Handle { kind, part, at });
    }

    fn take(&mut self, cut: Cut) {
        if cut.lacks_lead {
            self.warn(cut.pass.part, Warning::NoLead);
        }
        self.push(cut.pass);
    }

    fn cut_outline(&mut self, part: usize, next: Option<Pos>) {
        let path = &self.contours[part].outline;
        let contour = &Measured::of(path);
        let anchor = self
            .plan
            .shares_cuts
            .then(|| holding::anchor(contour, path.bounds()));
        let aim = anchor.map_or_else(|| self.aim(part, contour, next), Aim::At);
        let mut gaps = self.not_to_cut(part, contour);
        let mut tabs = self.tabs(part, contour);
        if self.machine.tool != Tool::Router {
            let half = tabs::gap(self.machine) / 2.0;
            gaps.extend(tabs.drain(..).map(|at| Gap {
                stretch: at - half..at + half,
                is_tab: true,
            }));
        }
        if self.plan.parts[part].fold.is_none() && !self.leads.scrap.holds(path) {
            self.warn(part, Warning::OffStock);
        }

        let cutter = Cutter {
            leads: self.leads,
            contour,
            work: Work::Outline,
            part,
        };
        if gaps.is_empty() {
            let cut = cutter.whole(aim, &tabs);
            if anchor.is_none() {
                self.add_handle(HandleKind::Start, part, contour.point(cut.start));
            }
            return self.take(cut);
        }
        let mut runs = outline::runs(gaps, contour, self.machine.cut.kerf);
        match anchor {
            Some(anchor) => self.end_held(part, contour, anchor, &mut runs),
            None => self.start_nearest(contour, &mut runs),
        }
        for run in runs {
            self.take(cutter.run(run, &tabs));
        }
    }

    /// What a neighbour has cut already, and what lies along the cloth's fold.
    fn not_to_cut(&self, part: usize, contour: &Measured) -> Vec<Gap> {
        let shared = self.shared.get(part).into_iter().flatten();
        let done = shared.filter(|it| self.is_cut[it.neighbour]);
        let mut stretches: Vec<_> = done.map(|it| it.stretch.clone()).collect();
        if let Some(fold) = self.plan.parts[part].fold {
            let inward = (self.plan.bounds.center().y - fold).signum();
            let is_off = |point: Pos| (point.y - fold) * inward <= self.plan.tolerance;
            for (index, side) in contour.segments.iter().enumerate() {
                if is_off(side.middle()) {
                    stretches.push(contour.starts[index]..contour.starts[index + 1]);
                }
            }
        }
        stretches
            .into_iter()
            .map(|stretch| Gap {
                stretch,
                is_tab: false,
            })
            .collect()
    }

    /// Their middles.
    fn tabs(&mut self, part: usize, outline: &Measured) -> Vec<f64> {
        if self.machine.tabs.width == 0.0 {
            return Vec::new();
        }
        let tabs = Tabs {
            scrap: self.leads.scrap,
            machine: self.machine,
            outline,
            part,
        };
        let lengths = outline
            .segments
            .iter()
            .map(|side| side.length())
            .enumerate();
        let longest = lengths
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(index, _)| index);
        let placed = tabs.place(
            &self.plan.parts[part].tabs,
            outline.distance_at(longest, 0.5),
        );
        if !placed.is_all {
            self.warn(part, Warning::NoTab);
        }
        for &middle in &placed.middles {
            self.add_handle(HandleKind::Tab, part, outline.point(middle));
        }
        placed.middles
    }

    fn start_nearest(&self, contour: &Measured, runs: &mut [Run]) {
        let distances = runs
            .iter()
            .map(|run| contour.point(run.from).distance(self.tool));
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        runs.rotate_left(nearest.map_or(0, |(place, _)| place));
    }

    /// The last run must end at the anchor, or on a neighbour that is still waiting.
    fn end_held(&self, part: usize, contour: &Measured, anchor: f64, runs: &mut Vec<Run>) {
        let corner = 2.0 * self.machine.cut.kerf + self.plan.tolerance;
        let ends_on = |run: &Run, it: &Shared| {
            !self.is_cut[it.neighbour]
                && contour.ahead(it.stretch.end - self.plan.tolerance, run.to) <= corner
        };
        let ends_held = |run: &Run| self.shared[part].iter().any(|it| ends_on(run, it));
        if let Some(place) = runs.iter().position(ends_held) {
            return runs.rotate_left(place + 1);
        }
        let has_anchor = |run: &Run| contour.ahead(run.from, anchor) <= run.to - run.from;
        let Some(place) = runs.iter().position(has_anchor) else {
            return;
        };
        runs.rotate_left(place + 1);
        let Some(last) = runs.pop() else { return };
        let halves = last.split_to_end_at(last.from + contour.ahead(last.from, anchor));
        runs.extend(
            halves
                .into_iter()
                .filter(|run| run.to - run.from > self.plan.tolerance),
        );
    }
}

/// Its vertices that lie farthest along each diagonal.
fn corners_of(outline: &Path) -> [Pos; 4] {
    [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)].map(|(x, y)| {
        let reach = |point: &Pos| x * point.x + y * point.y;
        let vertices = outline.steps.iter().map(|&(_, vertex)| vertex);
        vertices
            .max_by(|a, b| reach(a).total_cmp(&reach(b)))
            .unwrap_or(outline.start)
    })
}
