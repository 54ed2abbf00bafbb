//! Small files to read, and what to ask of the result.

use crate::import::{Import, ImportOptions, Source};
use crate::model::Result;

pub(crate) const SVG: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="20cm" height="10cm" viewBox="0 0 400 200" fill="none" stroke="red">
<defs><path id="wedge" d="M0 0H40L0 20Z"/></defs><use xlink:href="#wedge" x="10"/><use xlink:href="#wedge" transform="translate(100 50) rotate(90)"/>
<path d="M200 0h100v100h-100zM210 10h20v20h-20z"/><circle cx="260" cy="60" r="20"/><path d="M0 150H60V190"/><line x1="60" y1="190" x2="0" y2="150"/></svg>"##;

pub(crate) fn read_with(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Result<Import> {
    let source = Source {
        name: "test".into(),
        bytes: bytes.as_ref().into(),
    };
    source.read(options)
}

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Import {
    read_with(bytes, &ImportOptions::default()).unwrap()
}

/// With the default options, but for one change.
pub(crate) fn read_but(bytes: impl AsRef<[u8]>, change: impl FnOnce(&mut ImportOptions)) -> Import {
    let mut options = ImportOptions::default();
    change(&mut options);
    read_with(bytes, &options).unwrap()
}

pub(crate) fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let error = read_with(bytes, &ImportOptions::default()).unwrap_err();
    error.to_string()
}

/// Group codes and values are written between spaces, and `~` is a space within a value.
pub(crate) fn dxf(sections: &[(&str, &str)]) -> String {
    let mut words = String::new();
    for (name, body) in sections {
        words += &format!("0 SECTION 2 {name} {body} 0 ENDSEC ");
    }
    words += "0 EOF";
    words
        .split_whitespace()
        .map(|word| word.replace('~', " ") + "\n")
        .collect()
}

pub(crate) fn entities(body: &str) -> String {
    dxf(&[("ENTITIES", body)])
}

pub(crate) fn line((x0, y0): (f64, f64), (x1, y1): (f64, f64)) -> String {
    format!("0 LINE 10 {x0} 20 {y0} 11 {x1} 21 {y1} ")
}

pub(crate) fn rectangle(x0: f64, y0: f64, x1: f64, y1: f64) -> String {
    format!("0 LWPOLYLINE 70 1 10 {x0} 20 {y0} 10 {x1} 20 {y0} 10 {x1} 20 {y1} 10 {x0} 20 {y1} ")
}

/// Each part's quantity, holes and area to three places.
pub(crate) fn summary(import: &Import) -> Vec<(usize, usize, f64)> {
    let mut rows = Vec::new();
    for part in &import.job.parts {
        let area = (part.drawing.area * 1e3).round() / 1e3;
        rows.push((part.quantity, part.drawing.curves.holes.len(), area));
    }
    rows
}

pub(crate) fn warns(import: &Import, words: &str) -> bool {
    import
        .warnings
        .iter()
        .any(|finding| finding.to_string().contains(words))
}
