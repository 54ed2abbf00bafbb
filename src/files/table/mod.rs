//! Spreadsheets as rows of cells: CSV and XLSX.

mod cells;
pub(crate) mod csv;
mod formula;
mod xlsx;

pub(crate) use cells::{Cell, Row, Worksheet};

use crate::model::errors::list::ListError;
use crate::model::{Result, require};

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const OLE_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(OLE_SIGNATURE)
}

/// A workbook gives its visible worksheets. A text gives a reading for each separator that it may have, the likeliest first.
pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Worksheet>> {
    require!(!bytes.starts_with(OLE_SIGNATURE), ListError::OldWorkbook);
    if is_workbook(bytes) {
        xlsx::read(bytes)
    } else {
        csv::read(bytes)
    }
}
