//! Recognises a file by what is in it, and hands it to that format's reader.

use super::outcome::Import;
use super::sketch::{self, Sketch};
use super::{dxf, esicup_xml, garment, job_json, job_text, scale, svg};
use crate::files::{parse_xml, text};
use crate::model::errors::job_file::JobFileError;
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use crate::model::{Result, require};
use crate::stored::project;
use std::ops::Range;

const JOIN_RANGE: Range<f64> = 0.0..1e6;
/// The start of the version code with which a DWG file begins.
const DWG_SIGNATURE: &[u8] = b"AC10";

/// One file, and how to read it.
pub(super) struct Reader<'a> {
    pub name: &'a str,
    /// Names the parts that a drawing does not.
    pub stem: &'a str,
    pub bytes: &'a [u8],
    pub options: &'a ImportOptions,
}

impl Reader<'_> {
    pub fn read(&self) -> Result<Import> {
        require!(
            JOIN_RANGE.contains(&self.options.join),
            JobFileError::JoinOutOfRange
        );
        require!(!self.bytes.starts_with(DWG_SIGNATURE), JobFileError::Dwg);
        if dxf::is_binary(self.bytes) {
            return self.dxf();
        }
        self.text(text::trimmed(&text::decode(self.bytes)))
    }

    fn text(&self, text: &str) -> Result<Import> {
        match text.chars().next() {
            None => Err(JobFileError::Empty.into()),
            Some('<') => self.xml(text),
            Some('{') => self.json(text),
            _ if dxf::is_text(text) => self.dxf(),
            _ => self.job(job_text::read(text)?.into()),
        }
    }

    fn xml(&self, text: &str) -> Result<Import> {
        let document = parse_xml(text)?;
        match document.root_element().tag_name().name() {
            "nesting" => self.job(esicup_xml::read(&document)?),
            "svg" => self.drawing(svg::read(&document, self.options.units)?),
            root => Err(JobFileError::UnknownXml { root: root.into() }.into()),
        }
    }

    fn json(&self, text: &str) -> Result<Import> {
        // A damaged project may be known by its name alone.
        if project::is_project(text) || self.name.ends_with(".offcut") {
            Ok(project::decode(text)?.into())
        } else {
            self.job(job_json::read(text)?)
        }
    }

    fn dxf(&self) -> Result<Import> {
        let file = dxf::parse(self.bytes)?;
        if garment::is_garment(&file) && !self.options.reads(Reading::PlainDrawing) {
            garment::read(&file, self.options)
        } else {
            self.drawing(dxf::sketch(&file)?)
        }
    }

    fn drawing(&self, sketch: Sketch) -> Result<Import> {
        sketch::assemble(sketch, self.stem, self.options)
    }

    /// Job files state no unit, so only the operator can give one.
    fn job(&self, mut import: Import) -> Result<Import> {
        if let Some(unit) = self.options.units {
            scale::to_millimetres(&mut import, unit)?;
        }
        Ok(import)
    }
}
