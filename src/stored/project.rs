//! The `.offcut` project: versioned, self-contained JSON.

use super::runs::{self, Run};
use super::{version_1, version_2};
use crate::files::{MAX_FILE_BYTES, parse_json};
use crate::model::errors::list::ListError;
use crate::model::errors::stored::StoredError;
use crate::model::project::MAX_MATERIALS;
use crate::model::{Material, Project, Result, require};
use serde::{Deserialize, Serialize};

const FORMAT: &str = "offcut-project";
/// A change that an older release could misread needs a new version, a migration and a file in `tests/data`.
const VERSION: u64 = 3;

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize)]
struct File {
    format: &'static str,
    version: u64,
    #[serde(flatten)]
    project: version_2::Project,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    runs: Vec<Run>,
}

#[derive(Deserialize)]
struct Runs {
    #[serde(default)]
    runs: Vec<Run>,
}

pub(crate) fn is_project(text: &str) -> bool {
    text.contains(&format!("\"{FORMAT}\""))
}

/// Opens a project of any version up to this release's.
pub(crate) fn decode(text: &str) -> Result<Project> {
    const EXPECTED: &str = "a sound offcut project";
    let mut project = match version_of(text)? {
        ..=1 => parse_json::<version_1::Project>(text, EXPECTED)?.into(),
        _ => parse_json::<version_2::Project>(text, EXPECTED)?.into(),
    };
    validate(&project)?;
    for run in parse_json::<Runs>(text, EXPECTED)?.runs {
        let run = run.restored(&project)?;
        project.runs.push(run);
    }
    Ok(project)
}

/// The past runs are left out if the file would be too large with them.
pub(crate) fn encode(project: &Project) -> Result<Vec<u8>> {
    encode_with(project, runs::of_project(project)).or_else(|_| encode_with(project, Vec::new()))
}

fn encode_with(project: &Project, runs: Vec<Run>) -> Result<Vec<u8>> {
    let file = File {
        format: FORMAT,
        version: VERSION,
        project: project.into(),
        runs,
    };
    let bytes = serde_json::to_vec(&file).map_err(|cause| StoredError::NotEncoded {
        reason: cause.to_string(),
    })?;
    require!(bytes.len() as u64 <= MAX_FILE_BYTES, StoredError::TooLarge);
    Ok(bytes)
}

fn version_of(text: &str) -> Result<u64> {
    let Header { format, version } = parse_json(text, "an offcut project")?;
    require!(format == FORMAT, StoredError::NotAProject);
    require!(
        version <= VERSION,
        StoredError::NewerVersion {
            version,
            newest: VERSION
        }
    );
    Ok(version)
}

fn validate(project: &Project) -> Result<()> {
    let current = project.current;
    let count = project.materials.len();
    let limit = MAX_MATERIALS;
    require!(count <= limit, ListError::TooManyMaterials { limit });
    require!(
        current < count,
        StoredError::NoSuchMaterial { current, count }
    );
    project.materials.iter().try_for_each(validate_material)
}

fn validate_material(material: &Material) -> Result<()> {
    if material.job.stock.is_set() {
        material.job.validate()?;
    } else {
        material.job.validate_parts()?;
    }
    if let Some(profile) = &material.cutting.profile {
        profile.validate_version()?;
    }
    material.layout.validate(&material.job)
}
