//! Files as bytes and as text: reading within a size limit, writing atomically, and decoding.

mod disk;
mod identity;
mod markup;
pub(crate) mod table;
pub(crate) mod text;

pub(crate) use disk::{
    MAX_FILE_BYTES, beside, ensure_small_enough, ensure_writable, extension, read,
    temporary_folder, write,
};
pub(crate) use identity::{FileId, same_file};
pub(crate) use markup::{parse_json, parse_xml};
