//! What reading a file gives.

use super::boards::Boards;
use super::warning::Finding;
use crate::model::options::Role;
use crate::model::{Drawing, Job, Layout, Material, Project, Stroke};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Import {
    pub job: Job,
    pub layout: Layout,
    /// The layouts that a job file came with, to be checked.
    pub published: Vec<Layout>,
    /// What a job file has to cut from, where the job is a strip that may outrun it.
    pub boards: Option<Boards>,
    /// The whole project, if the file is one. `job` and `layout` stand for those of its current material.
    pub project: Option<Project>,
    pub warnings: Vec<Finding>,
    /// Only a drawing has one.
    pub preview: Option<Preview>,
}

impl Import {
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
        let material = project.material_mut();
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
        let Material { job, layout, .. } = project.material();
        Self {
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
