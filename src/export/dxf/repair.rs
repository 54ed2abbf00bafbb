//! Works round what the `dxf` library writes wrongly.

use super::skeleton::{HANDLE_COUNT, Skeleton};
use crate::model::errors::export::ExportError;
use crate::model::{DxfVersion, Result};
use dxf::Drawing;

/// The kinds of table that a DXF has.
const TABLE_COUNT: u64 = 9;

const RECORD_TYPE: &[u8] = b"0";
const NAME: &[u8] = b"2";
const SUBCLASS_MARKER: &[u8] = b"100";

/// Two lines of a text DXF, each with its line ending.
struct Group<'a> {
    code: &'a [u8],
    value: &'a [u8],
}

impl Group<'_> {
    fn has_code(&self, code: &[u8]) -> bool {
        self.code.trim_ascii() == code
    }

    fn is(&self, code: &[u8], value: &[u8]) -> bool {
        self.has_code(code) && self.value.trim_ascii() == value
    }

    /// A polyline's vertices, and the record that ends them, belong to the polyline.
    fn starts_entity(&self) -> bool {
        self.has_code(RECORD_TYPE) && !matches!(self.value.trim_ascii(), b"VERTEX" | b"SEQEND")
    }

    fn append_to(&self, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(self.code);
        bytes.extend_from_slice(self.value);
    }
}

fn groups(bytes: &[u8]) -> impl Iterator<Item = Group<'_>> {
    let mut lines = bytes.split_inclusive(|&byte| byte == b'\n');
    std::iter::from_fn(move || {
        let code = lines.next()?;
        let value = lines.next()?;
        Some(Group { code, value })
    })
}

/// The library writes dimension styles under the wrong handle code, and block records even where a version has none.
pub(super) fn remove_faulty_defaults(drawing: &mut Drawing, version: DxfVersion) {
    while drawing.remove_dim_style(0).is_some() {}
    if version == DxfVersion::R12 {
        while drawing.remove_block_record(0).is_some() {}
    }
}

/// The drawing as a sound file of this version.
pub(super) fn saved(drawing: &mut Drawing, version: DxfVersion) -> Result<Vec<u8>> {
    let first_table_handle = drawing.header.next_available_handle.0;
    drawing.header.next_available_handle.0 += TABLE_COUNT + HANDLE_COUNT;
    let skeleton = Skeleton {
        first_handle: first_table_handle + TABLE_COUNT,
    };
    let mut bytes = Vec::new();
    if let Err(failure) = drawing.save(&mut bytes) {
        let reason = failure.to_string();
        return Err(ExportError::DxfRefused { reason }.into());
    }
    Ok(match version {
        DxfVersion::R12 => without_subclass_markers(&bytes),
        DxfVersion::R2000 => {
            with_skeleton(&with_table_handles(&bytes, first_table_handle), &skeleton)
        }
    })
}

/// The library writes them even in R12, which has none.
fn without_subclass_markers(bytes: &[u8]) -> Vec<u8> {
    let mut repaired = Vec::with_capacity(bytes.len());
    for group in groups(bytes) {
        if !group.has_code(SUBCLASS_MARKER) {
            group.append_to(&mut repaired);
        }
    }
    repaired
}

/// R2000 needs a handle (code 5) and an owner (code 330) after each table's name, and the library writes neither.
fn with_table_handles(bytes: &[u8], first_handle: u64) -> Vec<u8> {
    let mut repaired = Vec::with_capacity(bytes.len());
    let mut handle = first_handle;
    let mut names_table = false;
    for group in groups(bytes) {
        group.append_to(&mut repaired);
        if names_table {
            repaired.extend(format!("  5\r\n{handle:X}\r\n330\r\n0\r\n").bytes());
            handle += 1;
        }
        names_table = group.is(RECORD_TYPE, b"TABLE");
    }
    repaired
}

/// How many entities a saved file holds.
pub(super) fn entity_count(bytes: &[u8]) -> usize {
    let mut count = 0;
    let mut names_section = false;
    let mut in_entities = false;
    for group in groups(bytes) {
        if names_section {
            in_entities = group.is(NAME, b"ENTITIES");
        } else if group.is(RECORD_TYPE, b"ENDSEC") {
            in_entities = false;
        } else if in_entities && group.starts_entity() {
            count += 1;
        }
        names_section = group.is(RECORD_TYPE, b"SECTION");
    }
    count
}

/// The library writes the sections HEADER, TABLES, ENTITIES and OBJECTS, and of the tables only those with entries.
fn with_skeleton(bytes: &[u8], skeleton: &Skeleton) -> Vec<u8> {
    let mut repaired = Vec::with_capacity(bytes.len());
    let mut section: &[u8] = b"";
    let mut names_section = false;
    for group in groups(bytes) {
        if section == b"TABLES" && group.is(RECORD_TYPE, b"ENDSEC") {
            repaired.extend(skeleton.tables().bytes());
        }
        group.append_to(&mut repaired);
        if names_section {
            section = group.value.trim_ascii();
        }
        let addition = match (section, names_section, group.is(RECORD_TYPE, b"ENDSEC")) {
            (b"HEADER", _, true) => skeleton.classes(),
            (b"TABLES", _, true) => skeleton.blocks(),
            (b"OBJECTS", true, _) => skeleton.dictionaries(),
            _ => String::new(),
        };
        repaired.extend(addition.bytes());
        names_section = group.is(RECORD_TYPE, b"SECTION");
    }
    repaired
}
