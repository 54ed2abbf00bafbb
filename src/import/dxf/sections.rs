//! A DXF file's units, layers, blocks and entities.

use super::entities::{self, Entity};
use super::records::{self, Record, Value};
use crate::geometry::Pos;
use crate::import::sketch::MAX_SEGMENTS;
use crate::model::{Result, ensure};
use std::collections::HashMap;

/// Entities are read in batches of this many records, which bounds memory.
const BATCH: usize = 4096;

pub(crate) struct Layer {
    pub colour: u8,
    pub hidden: bool,
}

#[derive(Default)]
pub(crate) struct Block {
    pub name: String,
    pub base: Pos,
    pub entities: Vec<Entity>,
}

#[derive(Default)]
pub(crate) struct File {
    /// `$INSUNITS`.
    pub units: i32,
    /// By upper-case name, as DXF ignores case.
    pub layers: HashMap<String, Layer>,
    pub blocks: Vec<Block>,
    pub block_names: HashMap<String, usize>,
    pub entities: Vec<Entity>,
}

#[derive(Default)]
struct Reader {
    file: File,
    section: Option<String>,
    in_block: bool,
    has_entities: bool,
    pending: Vec<Record>,
    count: usize,
}

impl Reader {
    fn flush(&mut self) -> Result<()> {
        let entities = entities::read(std::mem::take(&mut self.pending))?;
        match self.file.blocks.last_mut().filter(|_| self.in_block) {
            Some(block) => block.entities.extend(entities),
            None => self.file.entities.extend(entities),
        }
        Ok(())
    }

    fn header(&mut self, record: &Record) {
        for pairs in record.pairs.windows(2) {
            if let [(9, Value::Text(name)), (_, Value::Number(value))] = pairs
                && name.trim().eq_ignore_ascii_case("$INSUNITS")
            {
                self.file.units = *value as i32;
            }
        }
    }

    fn take(&mut self, record: Record) -> Result<()> {
        let section = self.section.as_deref().unwrap_or_default();
        match record.kind.as_str() {
            "SECTION" | "ENDSEC" | "BLOCK" | "ENDBLK" | "EOF" => {
                self.flush()?;
                self.in_block = record.kind == "BLOCK";
                self.header(&record);
                if self.in_block {
                    let base = Pos::new(
                        record.number(10).unwrap_or(0.0),
                        record.number(20).unwrap_or(0.0),
                    );
                    self.file
                        .block_names
                        .insert(record.name(2).to_uppercase(), self.file.blocks.len());
                    self.file.blocks.push(Block {
                        name: record.name(2).into(),
                        base,
                        entities: Vec::new(),
                    });
                } else if record.kind != "ENDBLK" {
                    self.has_entities |= self.section.as_deref() == Some("ENTITIES");
                    self.section =
                        (record.kind == "SECTION").then(|| record.name(2).to_uppercase());
                }
            }
            "LAYER" if section == "TABLES" => {
                let colour = record.number(62).unwrap_or(7.0);
                let layer = Layer {
                    colour: entities::true_colour(&record)
                        .unwrap_or(colour.abs().clamp(1.0, 255.0) as u8),
                    hidden: colour < 0.0 || record.flags(70) & 1 != 0,
                };
                self.file
                    .layers
                    .insert(record.name(2).to_uppercase(), layer);
            }
            kind if section == "ENTITIES" || self.in_block => {
                self.count += 1 + record
                    .pairs
                    .iter()
                    .filter(|pair| pair.0 == 10)
                    .count()
                    .saturating_sub(1);
                ensure!(
                    self.count <= MAX_SEGMENTS,
                    "more than {MAX_SEGMENTS} entities and vertices"
                );
                if self.pending.len() >= BATCH && !matches!(kind, "VERTEX" | "SEQEND") {
                    self.flush()?;
                }
                self.pending.push(record);
            }
            _ => {}
        }
        Ok(())
    }
}

impl File {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut reader = Reader::default();
        records::split(bytes, |record| reader.take(record))?;
        let unfinished = reader
            .section
            .filter(|section| !reader.has_entities || section == "BLOCKS" || section == "ENTITIES");
        ensure!(
            unfinished.is_none(),
            "the file is cut off in its {} section; get a complete copy",
            unfinished.unwrap_or_default()
        );
        ensure!(
            reader.has_entities,
            "the file has no ENTITIES section: it is empty or cut off"
        );
        Ok(reader.file)
    }

    /// Millimetres to the file's unit.
    pub fn unit(&self) -> Option<f64> {
        const BY_CODE: [f64; 16] = [
            25.4,
            304.8,
            1_609_344.0,
            1.0,
            10.0,
            1e3,
            1e6,
            25.4e-6,
            0.0254,
            914.4,
            1e-7,
            1e-6,
            1e-3,
            100.0,
            1e4,
            1e5,
        ];
        BY_CODE
            .get(usize::try_from(self.units).ok()?.checked_sub(1)?)
            .copied()
    }
}
