//! The extensions of the files that are read. What is in a file decides its format, unless it is a list.

pub(crate) const DRAWING_EXTENSIONS: [&str; 2] = ["dxf", "svg"];
pub(crate) const LIST_EXTENSIONS: [&str; 3] = ["csv", "tsv", "xlsx"];
pub(crate) const EXTENSIONS: [&str; 9] = [
    "offcut", "dxf", "svg", "xml", "json", "txt", "csv", "tsv", "xlsx",
];
