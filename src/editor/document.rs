//! What is saved and undone, and what goes with it while it is open.

use crate::geometry::Rect;
use crate::model::{Checker, Fault, Job, Layout, Placement, Result, error};
use crate::solve::problem::atlas::Atlas;
use crate::stored::project::Preferences;
use std::sync::Arc;

/// Cheap to copy: versions share their geometry.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Document {
    pub job: Arc<Job>,
    pub layout: Arc<Layout>,
    pub preferences: Preferences,
}

impl Document {
    /// A quick test. Commands keep the old job or layout when they make an equal one.
    pub fn same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.job, &other.job)
            && Arc::ptr_eq(&self.layout, &other.layout)
            && self.preferences == other.preferences
    }
}

/// Caches for one job.
pub(crate) struct Tools {
    pub atlas: Atlas,
    pub checker: Checker,
}

impl Tools {
    /// `None` until the job has stock.
    pub fn of(job: &Arc<Job>) -> Option<Arc<Self>> {
        job.validate().is_ok().then(|| {
            Arc::new(Self {
                atlas: Atlas::new(job.clone()),
                checker: Checker::new(job.clone()),
            })
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct State {
    pub document: Document,
    /// Places in the layout's list, in order. A group is selected whole.
    pub selection: Vec<usize>,
    /// The part that is chosen in the list, the way up that it would be placed.
    pub picked: Option<Placement>,
    pub faults: Arc<[Fault]>,
    pub tools: Option<Arc<Tools>>,
    /// Something that the last command wants the operator to know.
    pub remark: Option<String>,
}

impl State {
    /// Its faults are not yet known.
    pub fn of(document: Document) -> Self {
        Self {
            tools: Tools::of(&document.job),
            document,
            ..Self::default()
        }
    }

    pub fn job(&self) -> &Arc<Job> {
        &self.document.job
    }

    pub fn layout(&self) -> &Arc<Layout> {
        &self.document.layout
    }

    pub fn tools(&self) -> Result<Arc<Tools>> {
        self.tools.clone().ok_or_else(|| {
            self.job()
                .validate()
                .err()
                .filter(|_| self.job().stock.is_set())
                .unwrap_or_else(|| error!("set the stock's size first"))
        })
    }

    pub fn selected(&self) -> Vec<Placement> {
        self.selection
            .iter()
            .map(|&i| self.layout().placements[i])
            .collect()
    }

    pub fn is_selected(&self, index: usize) -> bool {
        self.selection.binary_search(&index).is_ok()
    }

    /// The one part in hand: selected on the stock, with its place in the layout, or picked in the list.
    pub fn subject(&self) -> Option<(Placement, Option<usize>)> {
        match self.selection[..] {
            [] => self.picked.map(|picked| (picked, None)),
            [index] => Some((self.layout().placements[index], Some(index))),
            _ => None,
        }
    }

    /// These placements and the others in their groups.
    pub fn with_groups(&self, indices: &[usize]) -> Vec<usize> {
        let placements = &self.layout().placements;
        let groups: std::collections::HashSet<u32> = indices
            .iter()
            .filter_map(|&i| placements.get(i)?.group)
            .collect();
        let mut chosen: Vec<bool> = placements
            .iter()
            .map(|p| p.group.is_some_and(|group| groups.contains(&group)))
            .collect();
        indices
            .iter()
            .filter(|&&i| i < placements.len())
            .for_each(|&i| chosen[i] = true);
        (0..chosen.len()).filter(|&i| chosen[i]).collect()
    }

    pub fn bounds_of(&self, placements: &[Placement]) -> Rect {
        placements
            .iter()
            .fold(crate::geometry::polygon::NO_BOUNDS, |bounds, p| {
                bounds.union(p.bounds(self.job()))
            })
    }

    /// A new copy of a part, turned over if only that hand is still wanted.
    pub fn next_copy(&self, part: usize) -> Placement {
        let rules = &self.job().parts[part];
        let first_angle = if let crate::model::Rotations::Listed(angles) = &rules.rotations {
            angles[0]
        } else {
            0.0
        };
        let copy = self
            .picked
            .filter(|picked| picked.part == part)
            .unwrap_or(Placement {
                part,
                rotation: first_angle,
                ..Placement::default()
            });
        let count = self.layout().counts(self.job())[part];
        let spare = |mirrored: bool| count[usize::from(mirrored)] < rules.copies_allowed(mirrored);
        Placement {
            mirrored: copy.mirrored != (!spare(copy.mirrored) && spare(!copy.mirrored)),
            ..copy
        }
    }

    /// Takes a new layout and checks it all.
    pub fn with_layout(mut self, layout: Layout) -> Self {
        if layout != **self.layout() {
            self.document.layout = Arc::new(layout);
        }
        self.faults = self.tools.as_ref().map_or_else(Arc::default, |tools| {
            tools.checker.faults(self.layout()).into()
        });
        self
    }

    /// Takes a layout that differs only in the selection, and checks only that.
    pub fn with_moved(mut self, layout: Layout) -> Result<Self> {
        if !self.faults.is_empty() {
            return Ok(self.with_layout(layout));
        }
        self.faults = self
            .tools()?
            .checker
            .faults_of(&layout, |i| self.is_selected(i))
            .into();
        if layout != **self.layout() {
            self.document.layout = Arc::new(layout);
        }
        Ok(self)
    }
}
