//! The layouts that `--layout` and `--start` name.

use crate::import::Source;
use crate::model::{Job, Result};
use crate::stored::layout_json::{self, LayoutFile};
use std::path::Path;

pub(super) fn read_layout(path: &Path, job: &Job) -> Result<LayoutFile> {
    let text = Source::open(path)?.text();
    layout_json::decode(&text, job).map_err(|error| error.within(path.display()))
}
