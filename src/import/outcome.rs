//! What reading a file gives.

use super::boards::Boards;
use super::lists::header::Header;
use super::warning::Finding;
use crate::model::options::Role;
use crate::model::{Drawing, Error, Job, Layout, Material, Project, Stroke};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Import {
    pub job: Job,
    pub layout: Layout,
    /// What `job` is cut from, if the file says.
    pub material: String,
    /// The file's further materials.
    pub others: Vec<Material>,
    /// Whether its parts stay with their materials when other files are added to them.
    pub is_divided: bool,
    /// The layouts that a job file came with, to be checked.
    pub published: Vec<Layout>,
    /// What a job file has to cut from, where the job is a strip that may outrun it.
    pub boards: Option<Boards>,
    /// The whole project, if the file is one. `job` and `layout` stand for those of its current material.
    pub project: Option<Project>,
    pub warnings: Vec<Finding>,
    /// Only a drawing has one.
    pub preview: Option<Preview>,
    /// Only an order list has these.
    pub order: Option<OrderPreview>,
    pub files_read: Vec<PathBuf>,
}

/// How an order list was understood.
#[derive(Clone, Debug)]
pub(crate) struct OrderPreview {
    pub header: Header,
    pub worksheet: String,
    pub worksheets: Vec<String>,
    /// Why it cannot be used as it was read.
    pub refusal: Option<Error>,
}

impl Import {
    pub fn of_materials(materials: Vec<Material>) -> Self {
        let mut import = Self::default();
        import.set_materials(materials);
        import
    }

    pub fn materials(&self) -> Vec<Material> {
        self.clone().into_project().materials
    }

    /// A project's own materials must keep their places.
    pub(super) fn set_materials(&mut self, mut materials: Vec<Material>) {
        self.is_divided = true;
        if let Some(project) = &mut self.project {
            project.materials = materials;
            self.job = Job::clone(&project.material().job);
        } else if !materials.is_empty() {
            let first = materials.remove(0);
            self.job = Arc::unwrap_or_clone(first.job);
            self.material = first.name;
            self.others = materials;
        }
    }

    pub fn is_project(&self) -> bool {
        self.project.is_some()
    }

    pub fn largest_outline(&self) -> Option<Arc<Drawing>> {
        let drawings = self.job.parts.iter().map(|part| &part.drawing);
        drawings.max_by(|a, b| a.area.total_cmp(&b.area)).cloned()
    }

    /// The project that was read, or else a new one, with `job` and `layout` as they are now.
    pub fn into_project(self) -> Project {
        let mut project = self.project.unwrap_or_default();
        for mut other in self.others {
            Arc::make_mut(&mut other.job)
                .name
                .clone_from(&self.job.name);
            project.materials.push(other);
        }
        let material = project.material_mut();
        material.name = self.material;
        material.job = self.job.into();
        material.layout = self.layout.into();
        let findings = self.warnings.iter();
        material.note_left_out(findings.filter(|finding| finding.warning.is_loss()));
        project
    }
}

impl From<Job> for Import {
    fn from(job: Job) -> Self {
        Self {
            job,
            ..Self::default()
        }
    }
}

impl From<Project> for Import {
    fn from(project: Project) -> Self {
        let Material {
            name, job, layout, ..
        } = project.material();
        Self {
            material: name.clone(),
            is_divided: project.materials.len() > 1,
            job: Job::clone(job),
            layout: Layout::clone(layout),
            project: Some(project),
            ..Self::default()
        }
    }
}

/// A drawing as it was understood, in job units, and the choices that it offers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Preview {
    pub strokes: Vec<(Stroke, Role)>,
    pub layers: BTreeMap<String, Role>,
    pub has_frame: bool,
    pub materials: Vec<String>,
    pub material: Option<String>,
    /// Each size of a garment, with the number ordered.
    pub sizes: Vec<(String, usize)>,
}
