//! The project that is open, and what goes with it while it is.

use super::remark::Remark;
use crate::geometry::Rect;
use crate::geometry::polygon::NO_BOUNDS;
use crate::model::dressing::Dressing;
use crate::model::errors::edit::EditError;
use crate::model::{
    Checker, CopyId, Direction, ExportOptions, Fault, Job, Layout, Material, PartId, Placement,
    Project, Result, Rotations, Settings, Wardrobe, require,
};
use crate::solve::problem::atlas::Atlas;
use std::collections::HashSet;
use std::sync::Arc;

/// Caches for one job.
pub(crate) struct Tools {
    pub atlas: Atlas,
    pub checker: Checker,
}

impl Tools {
    /// `None` until the job has stock.
    pub fn of(job: &Arc<Job>) -> Option<Arc<Self>> {
        job.validate().ok()?;
        Some(Arc::new(Self {
            atlas: Atlas::new(job.clone()),
            checker: Checker::new(job.clone()),
        }))
    }
}

/// The one part in hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Subject {
    pub placement: Placement,
    /// Its place in the layout. `None`: it is picked in the list.
    pub index: Option<usize>,
}

/// Cheap to copy. All but `project` is about the current material.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub project: Project,
    /// Places in the layout's list, in order. A group is selected whole.
    pub selection: Vec<usize>,
    /// The part that is chosen in the list, the way up that it would be placed.
    pub picked: Option<Placement>,
    pub faults: Arc<[Fault]>,
    pub tools: Option<Arc<Tools>>,
    /// Something that the last command wants the operator to know.
    pub(super) remark: Option<Remark>,
}

impl State {
    /// Its faults are not yet known.
    pub fn of(mut project: Project) -> Self {
        for material in &mut project.materials {
            material.layout = identified(&material.layout);
        }
        Self {
            tools: Tools::of(&project.material().job),
            project,
            ..Self::default()
        }
    }

    pub fn job(&self) -> &Arc<Job> {
        &self.project.material().job
    }

    pub fn layout(&self) -> &Arc<Layout> {
        &self.project.material().layout
    }

    pub fn cutting(&self) -> &ExportOptions {
        &self.project.material().cutting
    }

    pub fn settings(&self) -> &Settings {
        &self.project.settings
    }

    /// The caches, or why the job can have none.
    pub fn tools(&self) -> Result<Arc<Tools>> {
        if let Some(tools) = &self.tools {
            return Ok(tools.clone());
        }
        if self.job().stock.is_set() {
            self.job().validate()?;
        }
        Err(EditError::NoStock.into())
    }

    /// Past the end of the list, an id that names no part.
    pub fn part_id(&self, place: usize) -> PartId {
        let part = self.job().parts.get(place);
        part.map(|part| part.id()).unwrap_or_default()
    }

    /// Places past the end of the layout are skipped.
    pub fn copy_ids(&self, places: impl IntoIterator<Item = usize>) -> Vec<CopyId> {
        let placements = &self.layout().placements;
        let copies = places.into_iter().filter_map(|place| placements.get(place));
        copies.map(Placement::id).collect()
    }

    pub fn selected_ids(&self) -> Vec<CopyId> {
        self.copy_ids(self.selection.iter().copied())
    }

    pub(super) fn place_of_part(&self, id: PartId) -> Result<usize> {
        Ok(self.job().place_of(id).ok_or(EditError::PartGone)?)
    }

    pub fn selected(&self) -> Vec<Placement> {
        let placements = &self.layout().placements;
        self.selection
            .iter()
            .map(|&index| placements[index])
            .collect()
    }

    pub fn is_selected(&self, index: usize) -> bool {
        self.selection.binary_search(&index).is_ok()
    }

    pub(super) fn is_selection_in(&self, fault: &Fault) -> bool {
        fault.placements().any(|index| self.is_selected(index))
    }

    /// The selected copies, if they may be moved as one.
    pub fn movable(&self) -> Result<Vec<Placement>> {
        let members = self.selected();
        require!(!members.is_empty(), EditError::NothingSelected);
        require!(
            members.iter().all(|member| !member.pinned),
            EditError::Pinned
        );
        require!(share_a_sheet(&members), EditError::MoveAcrossSheets);
        Ok(members)
    }

    pub fn subject(&self) -> Option<Subject> {
        match self.selection[..] {
            [] => Some(Subject {
                placement: self.picked?,
                index: None,
            }),
            [index] => Some(Subject {
                placement: self.layout().placements[index],
                index: Some(index),
            }),
            _ => None,
        }
    }

    /// These placements and the others in their groups, in order.
    pub fn with_groups(&self, indices: &[usize]) -> Vec<usize> {
        let placements = &self.layout().placements;
        let named: HashSet<usize> = indices.iter().copied().collect();
        let groups: HashSet<u32> = indices
            .iter()
            .filter_map(|&index| placements.get(index)?.group)
            .collect();
        let mut chosen = Vec::new();
        for (index, placement) in placements.iter().enumerate() {
            let is_grouped = placement.group.is_some_and(|group| groups.contains(&group));
            if is_grouped || named.contains(&index) {
                chosen.push(index);
            }
        }
        chosen
    }

    pub fn bounds_of(&self, placements: &[Placement]) -> Rect {
        let mut bounds = NO_BOUNDS;
        for placement in placements {
            bounds = bounds.union(placement.bounds(self.job()));
        }
        bounds
    }

    /// A new copy of a part: as it is picked, or else at its first angle.
    pub fn next_copy(&self, part: usize) -> Placement {
        let copy = match self.picked {
            Some(picked) if picked.part == part => picked,
            _ => Placement {
                part,
                rotation: first_angle(&self.job().rotations_of(part)),
                ..Placement::default()
            },
        };
        self.in_wanted_direction(self.in_wanted_hand(copy))
    }

    /// The copy, turned round if the only garments that lack it face the other way.
    fn in_wanted_direction(&self, copy: Placement) -> Placement {
        let job = self.job();
        if job.cloth.direction != Direction::Garment {
            return copy;
        }
        let wardrobe = Wardrobe::of(job);
        let mut layout = Layout::clone(self.layout());
        layout.placements.push(Placement {
            garment: None,
            ..copy
        });
        let contraries = Dressing::of(job, &wardrobe, &layout).contraries;
        let turned = copy.turned_on(job, 180.0, false, Default::default());
        let is_contrary = contraries
            .iter()
            .any(|it| it.placement + 1 == layout.placements.len());
        if is_contrary && job.allows(&turned) {
            turned
        } else {
            copy
        }
    }

    /// The copy, turned over if only that hand is still wanted.
    pub(super) fn in_wanted_hand(&self, mut copy: Placement) -> Placement {
        let placed = self.layout().hand_counts(self.job())[copy.part];
        let is_wanted = |mirrored| self.job().wants(&Placement { mirrored, ..copy }, placed);
        if !is_wanted(copy.mirrored) && is_wanted(!copy.mirrored) {
            copy.mirrored = !copy.mirrored;
        }
        copy
    }

    /// With the faults of the layout that it has.
    pub(super) fn rechecked(self) -> Self {
        let layout = Layout::clone(self.layout());
        self.with_layout(layout)
    }

    /// Takes a new layout and checks it all.
    pub(super) fn with_layout(mut self, layout: Layout) -> Self {
        self.set_layout(layout);
        self.faults = self.all_faults().into();
        self
    }

    /// Takes a layout that differs only in the selection, and checks only that.
    pub(super) fn with_moved(mut self, layout: Layout) -> Result<Self> {
        if !self.faults.is_empty() {
            return Ok(self.with_layout(layout));
        }
        let checker = &self.tools()?.checker;
        let faults = checker.faults_of(&layout, |index| self.is_selected(index));
        self.faults = faults.into();
        self.set_layout(layout);
        debug_assert!(!self.faults.is_empty() || self.all_faults().is_empty());
        Ok(self)
    }

    /// Takes a solver's layout for a material, which has passed the check already. Its job may differ in the
    /// quantities alone.
    pub(super) fn with_solved(mut self, place: usize, job: Arc<Job>, layout: &Arc<Layout>) -> Self {
        if place == self.project.current {
            if !Arc::ptr_eq(&job, self.job()) {
                self.tools = Tools::of(&job);
            }
            self.selection.clear();
            self.faults = Arc::default();
        }
        let material = &mut self.project.materials[place];
        material.job = job;
        material.layout = identified(layout);
        self
    }

    /// An equal layout is not taken, so that [`is_unchanged`] holds.
    fn set_layout(&mut self, mut layout: Layout) {
        if self.job().has_garments() && self.tools.is_some() {
            layout.number_garments(self.job());
        }
        if layout != **self.layout() {
            layout.identify_copies();
            self.project.material_mut().layout = Arc::new(layout);
        }
    }

    fn all_faults(&self) -> Vec<Fault> {
        match &self.tools {
            Some(tools) => tools.checker.faults(self.layout()),
            None => Vec::new(),
        }
    }
}

/// The layout with an id for every copy: the very same one, if it has them already.
fn identified(layout: &Arc<Layout>) -> Arc<Layout> {
    let mut named = Layout::clone(layout);
    named.identify_copies();
    let before = layout.placements.iter().map(Placement::id);
    if before.eq(named.placements.iter().map(Placement::id)) {
        layout.clone()
    } else {
        Arc::new(named)
    }
}

fn first_angle(rotations: &Rotations) -> f64 {
    match rotations {
        Rotations::Listed(angles) => angles[0],
        Rotations::Free => 0.0,
    }
}

pub(super) fn share_a_sheet(members: &[Placement]) -> bool {
    members
        .iter()
        .all(|member| member.sheet == members[0].sheet)
}

/// Quick, as it compares jobs and layouts by address. Commands keep the old one when they make an equal one.
pub(super) fn is_unchanged(before: &Project, after: &Project) -> bool {
    let mut pairs = before.materials.iter().zip(&after.materials);
    before.materials.len() == after.materials.len()
        && before.stock_list == after.stock_list
        && before.settings == after.settings
        && before.display_unit == after.display_unit
        && pairs.all(|(old, new)| is_same_material(old, new))
}

fn is_same_material(before: &Material, after: &Material) -> bool {
    is_same_nest(before, after)
        && before.name == after.name
        && before.cutting == after.cutting
        && before.left_out == after.left_out
}

/// Whether the two have the very same job and layout.
pub(super) fn is_same_nest(before: &Material, after: &Material) -> bool {
    Arc::ptr_eq(&before.job, &after.job) && Arc::ptr_eq(&before.layout, &after.layout)
}
