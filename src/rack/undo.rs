//! Taking back the last marking. What that needs is kept beside the list, so it outlasts the program.

use crate::files;
use crate::import::Source;
use crate::model::errors::list::ListError;
use crate::model::{Result, require};
use serde::{Deserialize, Serialize};
use std::fs;
use std::path::{Path, PathBuf};

const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    version: u64,
    /// Of the list as it was marked.
    checksum: u32,
    /// The names of the new drawings in the folder of remnants.
    remnants: Vec<String>,
}

pub(super) const REMNANT_FOLDER: &str = "remnants";

fn beside(list: &Path, ending: &str) -> PathBuf {
    let mut path = list.to_path_buf();
    path.as_mut_os_string().push(ending);
    path
}

fn copy_path(list: &Path) -> PathBuf {
    beside(list, ".before")
}

fn record_path(list: &Path) -> PathBuf {
    beside(list, ".undo")
}

pub(super) fn prepare(
    list: &Path,
    before: &[u8],
    after: &[u8],
    remnants: Vec<String>,
) -> Result<()> {
    let record = Record {
        version: VERSION,
        checksum: crc32fast::hash(after),
        remnants,
    };
    files::write(&copy_path(list), before)?;
    files::write(
        &record_path(list),
        serde_json::json!(record).to_string().as_bytes(),
    )
}

/// Whether the last marking took the list from one of these checksums to the other.
pub(super) fn was_marked_from(list: &Path, before: u32, now: u32) -> bool {
    let copy = fs::read(copy_path(list));
    record_of(list).is_some_and(|record| record.checksum == now)
        && copy.is_ok_and(|bytes| crc32fast::hash(&bytes) == before)
}

fn record_of(list: &Path) -> Option<Record> {
    let bytes = fs::read(record_path(list)).ok()?;
    let record = serde_json::from_slice::<Record>(&bytes).ok();
    record.filter(|it| it.version == VERSION)
}

pub(crate) fn undo_marking(list: &Path) -> Result<()> {
    undo(list).map_err(|error| error.within(list.display()))
}

fn undo(list: &Path) -> Result<()> {
    let record = record_of(list).ok_or(ListError::NothingToUndo)?;
    let is_as_marked = Source::open(list)?.checksum() == record.checksum;
    require!(is_as_marked, ListError::ChangedSinceMarked);
    files::write(list, &files::read(&copy_path(list))?)?;

    let folder = list.with_file_name(REMNANT_FOLDER);
    let names = record
        .remnants
        .iter()
        .filter_map(|name| Path::new(name).file_name());
    for file in names
        .map(|name| folder.join(name))
        .chain([record_path(list), copy_path(list)])
    {
        // The list no longer names it, so it does no harm if it stays.
        let _ = fs::remove_file(file);
    }
    Ok(())
}
