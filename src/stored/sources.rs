//! The files that a job's parts were read from.

use crate::files::MAX_FILE_BYTES;
use crate::model::options::{Frame, ImportOptions, Role};
use crate::model::origin::{Origin, SourceFile};
use crate::model::reading::Reading;
use crate::model::{Part, Unit};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// Quick, as every autosave does it.
const COMPRESSION_LEVEL: u8 = 3;

#[derive(Serialize, Deserialize)]
pub(super) struct Source {
    path: String,
    checksum: u32,
    options: Options,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    contents: Option<Packed>,
    parts: Vec<ReadPart>,
}

#[derive(Serialize, Deserialize)]
struct ReadPart {
    /// Its place in the job.
    part: usize,
    name: String,
}

#[derive(Serialize, Deserialize)]
struct Options {
    units: Option<Unit>,
    join: f64,
    roles: BTreeMap<String, Role>,
    frame: Frame,
    material: Option<String>,
    sizes: BTreeMap<String, usize>,
    readings: Vec<Reading>,
}

/// Stored as zlib in Base64.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
struct Packed(Arc<[u8]>);

impl From<Packed> for String {
    fn from(packed: Packed) -> Self {
        STANDARD.encode(compress_to_vec_zlib(&packed.0, COMPRESSION_LEVEL))
    }
}

impl TryFrom<String> for Packed {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        const DAMAGED: &str = "the copy of a garment file is damaged";
        let deflated = STANDARD.decode(text).map_err(|_| DAMAGED)?;
        let bytes = decompress_to_vec_zlib_with_limit(&deflated, MAX_FILE_BYTES as usize);
        Ok(Self(bytes.map_err(|_| DAMAGED)?.into()))
    }
}

/// Each file once.
pub(super) fn of_parts(parts: &[Part]) -> Vec<Source> {
    let mut sources: Vec<Source> = Vec::new();
    let mut places = HashMap::new();
    for (index, part) in parts.iter().enumerate() {
        let Some(origin) = part.origin() else {
            continue;
        };
        let place = *places
            .entry(Arc::as_ptr(&origin.file))
            .or_insert(sources.len());
        if place == sources.len() {
            sources.push(Source::from(&*origin.file));
        }
        sources[place].parts.push(ReadPart {
            part: index,
            name: origin.name.clone(),
        });
    }
    sources
}

pub(super) fn attach(sources: Vec<Source>, parts: &mut [Part]) {
    for source in sources {
        let file = Arc::new(SourceFile {
            path: source.path,
            checksum: source.checksum,
            options: source.options.into(),
            contents: source.contents.map(|packed| packed.0),
        });
        for ReadPart { part, name } in source.parts {
            if let Some(part) = parts.get_mut(part) {
                let file = file.clone();
                part.set_origin(Origin { file, name });
            }
        }
    }
}

impl From<&SourceFile> for Source {
    fn from(file: &SourceFile) -> Self {
        Self {
            path: file.path.clone(),
            checksum: file.checksum,
            options: file.options.clone().into(),
            contents: file.contents.clone().map(Packed),
            parts: Vec::new(),
        }
    }
}

impl From<ImportOptions> for Options {
    fn from(options: ImportOptions) -> Self {
        Self {
            units: options.units,
            join: options.join,
            roles: options.roles,
            frame: options.frame,
            material: options.material,
            sizes: options.sizes,
            readings: options.readings.into_iter().collect(),
        }
    }
}

impl From<Options> for ImportOptions {
    fn from(options: Options) -> Self {
        Self {
            units: options.units,
            join: options.join,
            roles: options.roles,
            frame: options.frame,
            material: options.material,
            sizes: options.sizes,
            readings: options.readings.into_iter().collect(),
            ..Self::default()
        }
    }
}
