//! Sorts the records of a DXF file by the section and the block that they are in.

use super::entity::DEFAULT_COLOUR;
use super::file::{Block, File, Layer};
use super::record::Record;
use super::split::split;
use super::{codes, entities};
use crate::import::sketch::MAX_SEGMENTS;
use crate::model::errors::drawing::DrawingError;
use crate::model::{Result, require};

/// Entities are read in batches of this many records, which bounds memory.
const BATCH: usize = 4096;
/// A flag of a layer.
const FROZEN: i32 = 1;

pub(crate) fn parse(bytes: &[u8]) -> Result<File> {
    let mut reader = Reader::default();
    split(bytes, |record| reader.take(record))?;
    reader.finish()
}

#[derive(Default)]
struct Reader {
    file: File,
    section: Option<String>,
    in_block: bool,
    /// Whether an ENTITIES section has been read to its end.
    has_entities: bool,
    /// Records of entities that are yet to be read.
    batch: Vec<Record>,
    /// Entities and vertices so far.
    count: usize,
}

impl Reader {
    fn take(&mut self, record: Record) -> Result<()> {
        match record.kind.as_str() {
            "SECTION" | "ENDSEC" | "BLOCK" | "ENDBLK" | "EOF" => self.cross_boundary(&record)?,
            "LAYER" if self.is_in("TABLES") => self
                .file
                .add_layer(record.name(codes::NAME), layer(&record)),
            "LTYPE" if self.is_in("TABLES") => self.file.line_types.add(&record),
            _ if self.is_in("ENTITIES") || self.in_block => self.queue(record)?,
            _ => {}
        }
        Ok(())
    }

    fn is_in(&self, section: &str) -> bool {
        self.section.as_deref() == Some(section)
    }

    /// Any boundary ends what was open, as some programs leave out the record that should.
    fn cross_boundary(&mut self, record: &Record) -> Result<()> {
        self.flush()?;
        self.file.header.read(record);
        self.in_block = record.kind == "BLOCK";
        match record.kind.as_str() {
            "BLOCK" => self.file.add_block(empty_block(record)),
            "ENDBLK" => {}
            "SECTION" => self.enter(Some(record.name(codes::NAME).to_uppercase())),
            _ => self.enter(None),
        }
        Ok(())
    }

    fn enter(&mut self, section: Option<String>) {
        self.has_entities |= self.is_in("ENTITIES");
        self.section = section;
    }

    fn queue(&mut self, record: Record) -> Result<()> {
        let vertices = record.pairs.iter().filter(|pair| pair.code == codes::X);
        self.count += vertices.count().max(1);
        let limit = MAX_SEGMENTS;
        require!(self.count <= limit, DrawingError::TooManyEntities { limit });
        let continues_polyline = matches!(record.kind.as_str(), "VERTEX" | "SEQEND");
        if self.batch.len() >= BATCH && !continues_polyline {
            self.flush()?;
        }
        self.batch.push(record);
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        let entities = entities::read(&self.batch)?;
        self.batch.clear();
        match self.file.blocks.last_mut() {
            Some(block) if self.in_block => block.entities.extend(entities),
            _ => self.file.entities.extend(entities),
        }
        Ok(())
    }

    /// A file may be cut off after its entities, where nothing that is drawn can be lost.
    fn finish(mut self) -> Result<File> {
        let may_have_lost = !self.has_entities || self.is_in("BLOCKS") || self.is_in("ENTITIES");
        if let Some(section) = self.section {
            require!(!may_have_lost, DrawingError::CutOffInSection { section });
        }
        require!(self.has_entities, DrawingError::NoEntities);
        self.file.number_inserts();
        Ok(self.file)
    }
}

fn empty_block(record: &Record) -> Block {
    Block {
        name: record.name(codes::NAME).into(),
        base: record.point_in_space(codes::X),
        entities: Vec::new(),
    }
}

/// A layer that is switched off has a negative colour.
fn layer(record: &Record) -> Layer {
    let colour = record
        .number(codes::COLOUR)
        .unwrap_or(DEFAULT_COLOUR.into());
    let index = colour.abs().clamp(1.0, 255.0) as u8;
    Layer {
        colour: record.true_colour().unwrap_or(index),
        line_type: record.name(codes::LINE_TYPE).into(),
        hidden: colour < 0.0 || record.has_flag(FROZEN),
    }
}
