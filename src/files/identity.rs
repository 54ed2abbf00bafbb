//! Whether two paths lead to one file.

use super::disk::folder_of;
use std::fs;
use std::path::{Path, PathBuf};

/// As many as Linux follows, so that a circle of links ends.
const MAX_LINKS: usize = 40;

/// Equal for all paths to one file, whether or not it exists yet. Writing the file changes it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FileId {
    /// This also sees through a file system that ignores case, as on a memory stick.
    #[cfg(unix)]
    Node {
        device: u64,
        inode: u64,
    },
    Place(PathBuf),
}

impl FileId {
    pub fn of(path: &Path) -> Self {
        #[cfg(unix)]
        if let Ok(metadata) = fs::metadata(path) {
            use std::os::unix::fs::MetadataExt;
            return Self::Node {
                device: metadata.dev(),
                inode: metadata.ino(),
            };
        }
        Self::Place(fs::canonicalize(path).unwrap_or_else(|_| future_place(path)))
    }
}

/// Sees through links, `./` and `..`.
pub(crate) fn same_file(first: &Path, second: &Path) -> bool {
    FileId::of(first) == FileId::of(second)
}

/// Where a file that does not exist would be.
fn future_place(path: &Path) -> PathBuf {
    let path = end_of_links(path);
    match (fs::canonicalize(folder_of(&path)), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

fn end_of_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => break,
        }
    }
    path
}
