//! The `.offcut` project: versioned, self-contained JSON.

use crate::export::ExportOptions;
use crate::files::text::parse_json;
use crate::import::Import;
use crate::model::{Job, Layout, Result, Settings, Stock, Unit, ensure, error};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const FORMAT: &str = "offcut-project";
/// A change that an older release could misread needs a new version, a migration and a file in `tests/data`.
const VERSION: u64 = 1;

/// What a project remembers besides its job and layout.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    pub settings: Settings,
    pub export: ExportOptions,
    pub display_unit: Unit,
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct File<'a> {
    format: Cow<'a, str>,
    version: u64,
    preferences: Cow<'a, Preferences>,
    job: Cow<'a, Job>,
    layout: Cow<'a, Layout>,
}

pub(crate) fn is_project(text: &str) -> bool {
    text.contains(&format!("\"{FORMAT}\""))
}

pub(crate) fn read(text: &str) -> Result<Import> {
    let Header { format, version } = parse_json(text, "an offcut project")?;
    ensure!(format == FORMAT, "this is not an offcut project");
    ensure!(
        version <= VERSION,
        "it was saved by a newer offcut (project version {version}; this one reads up to {VERSION}); update offcut to open it"
    );
    let file: File = parse_json(text, "a sound offcut project")?;
    let (job, layout) = (file.job.into_owned(), file.layout.into_owned());
    if job.stock != Stock::Unset {
        job.validate()?;
    }
    layout.validate(&job)?;
    Ok(Import {
        job,
        layout,
        preferences: Some(file.preferences.into_owned()),
        ..Import::default()
    })
}

pub(crate) fn write(job: &Job, layout: &Layout, preferences: &Preferences) -> Result<Vec<u8>> {
    let file = File {
        format: FORMAT.into(),
        version: VERSION,
        preferences: Cow::Borrowed(preferences),
        job: Cow::Borrowed(job),
        layout: Cow::Borrowed(layout),
    };
    let bytes = serde_json::to_vec(&file)
        .map_err(|cause| error!("the project cannot be written: {cause}"))?;
    ensure!(
        bytes.len() as u64 <= crate::files::MAX_FILE_BYTES,
        "the project is too large to be opened again; split the job"
    );
    Ok(bytes)
}
