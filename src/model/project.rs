//! Everything that is saved: a job for each material, and how to nest them.

use super::cutting::ExportOptions;
use super::job::Job;
use super::layout::Layout;
use super::past_run::PastRun;
use super::settings::Settings;
use super::units::Unit;
use std::collections::HashSet;
use std::sync::Arc;

/// One fabric, or one metal in one thickness: its parts and stock, their layout, and how it is cut.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Material {
    /// May be empty where the project has no other material.
    pub name: String,
    pub job: Arc<Job>,
    pub layout: Arc<Layout>,
    pub cutting: ExportOptions,
    /// What its files had that is not in the job, in words, until the operator dismisses it.
    pub left_out: Vec<String>,
}

impl Material {
    pub fn new(job: impl Into<Arc<Job>>, layout: impl Into<Arc<Layout>>) -> Self {
        Self {
            name: String::new(),
            job: job.into(),
            layout: layout.into(),
            cutting: ExportOptions::default(),
            left_out: Vec::new(),
        }
    }

    /// Adds to what was left out. Nothing is listed twice.
    pub fn note_left_out(&mut self, losses: impl IntoIterator<Item = impl ToString>) {
        let mut known: HashSet<String> = self.left_out.iter().cloned().collect();
        for loss in losses {
            let text = loss.to_string();
            if known.insert(text.clone()) {
                self.left_out.push(text);
            }
        }
    }
}

/// Cheap to copy: versions share their jobs and layouts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Project {
    /// Never empty.
    pub materials: Vec<Material>,
    /// The place of the material that is being worked on.
    pub current: usize,
    pub settings: Settings,
    pub display_unit: Unit,
    /// The oldest first. The editor keeps them apart while the project is open, so that undo leaves them alone.
    pub runs: Vec<PastRun>,
}

impl Project {
    pub fn of(material: Material) -> Self {
        Self {
            materials: vec![material],
            current: 0,
            settings: Settings::default(),
            display_unit: Unit::default(),
            runs: Vec::new(),
        }
    }

    /// The one that is being worked on.
    pub fn material(&self) -> &Material {
        &self.materials[self.current]
    }

    pub fn material_mut(&mut self) -> &mut Material {
        &mut self.materials[self.current]
    }
}

impl Default for Project {
    fn default() -> Self {
        Self::of(Material::new(Job::default(), Layout::default()))
    }
}
