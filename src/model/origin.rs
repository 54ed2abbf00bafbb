//! Where a part was read from.

use super::options::ImportOptions;
use std::sync::Arc;

/// A drawing as it was when it was read, and how it was read.
#[derive(Debug, PartialEq)]
pub(crate) struct SourceFile {
    pub path: String,
    /// Of its bytes.
    pub checksum: u32,
    pub options: ImportOptions,
    /// A garment file is kept whole, so that its other sizes and materials can be had later.
    pub contents: Option<Arc<[u8]>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Origin {
    pub file: Arc<SourceFile>,
    /// The part's name as it was read, whatever it is called now.
    pub name: String,
}
