//! The built-in type, and the machine's own fonts for the letters that it lacks.

use crate::model::lock;
use fontdb::{Database, FaceInfo, Style};
use krilla::text::Font;
use rustybuzz::ttf_parser::Face as Tables;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

/// Stands for a letter that no font has.
const MISSING: char = '?';

#[derive(Clone, Copy, PartialEq)]
pub(in crate::export) enum Weight {
    Regular,
    Bold,
}

pub(super) struct Face {
    pub font: Font,
    bytes: Arc<Vec<u8>>,
    index: u32,
}

impl Face {
    fn new(bytes: Vec<u8>, index: u32) -> Option<Arc<Self>> {
        let bytes = Arc::new(bytes);
        let font = Font::new(bytes.clone().into(), index)?;
        Some(Arc::new(Self { font, bytes, index }))
    }

    fn has(&self, letter: char) -> bool {
        has_letter(&self.bytes, self.index, letter)
    }

    /// For a size of 1.
    fn width_of(&self, text: &str) -> f64 {
        let Some(face) = rustybuzz::Face::from_slice(&self.bytes, self.index) else {
            return 0.0;
        };
        let mut buffer = rustybuzz::UnicodeBuffer::new();
        buffer.push_str(text);
        let glyphs = rustybuzz::shape(&face, &[], buffer);
        let advances = glyphs
            .glyph_positions()
            .iter()
            .map(|it| f64::from(it.x_advance));
        advances.sum::<f64>() / f64::from(face.units_per_em())
    }
}

fn has_letter(bytes: &[u8], index: u32, letter: char) -> bool {
    Tables::parse(bytes, index).is_ok_and(|tables| tables.glyph_index(letter).is_some())
}

/// A stretch of a text in one face.
#[derive(Clone)]
pub(super) struct Run {
    pub face: Arc<Face>,
    pub text: String,
    /// For a size of 1.
    pub width: f64,
}

static BUILT_IN: LazyLock<[Arc<Face>; 2]> = LazyLock::new(|| {
    let files = [ttf_noto_sans::REGULAR, ttf_noto_sans::BOLD];
    files.map(|bytes| Face::new(bytes.to_vec(), 0).expect("the built-in fonts are sound"))
});

/// The machine's fonts are looked at only once a letter needs them.
static FALLBACKS: LazyLock<Mutex<Fallbacks>> = LazyLock::new(|| Mutex::new(Fallbacks::new()));

struct Fallbacks {
    database: Database,
    loaded: Vec<Arc<Face>>,
    by_letter: HashMap<char, Option<Arc<Face>>>,
}

impl Fallbacks {
    fn new() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        Self {
            database,
            loaded: Vec::new(),
            by_letter: HashMap::new(),
        }
    }

    fn face_for(&mut self, letter: char) -> Option<Arc<Face>> {
        if let Some(known) = self.by_letter.get(&letter) {
            return known.clone();
        }
        let loaded = self.loaded.iter().find(|face| face.has(letter)).cloned();
        let face = loaded.or_else(|| self.load_for(letter));
        self.by_letter.insert(letter, face.clone());
        face
    }

    /// The plainest face that has it.
    fn load_for(&mut self, letter: char) -> Option<Arc<Face>> {
        let mut faces: Vec<&FaceInfo> = self.database.faces().collect();
        faces.sort_by_key(|face| {
            let name = &face.post_script_name;
            let boldness = face.weight.0.abs_diff(fontdb::Weight::NORMAL.0);
            (
                face.style != Style::Normal,
                boldness,
                !name.contains("Sans"),
                face.monospaced,
                name.clone(),
            )
        });
        let load = |bytes: &[u8], index| {
            has_letter(bytes, index, letter).then(|| Face::new(bytes.to_vec(), index))?
        };
        let face = faces
            .iter()
            .find_map(|it| self.database.with_face_data(it.id, load)?)?;
        self.loaded.push(face.clone());
        Some(face)
    }
}

pub(super) fn runs(text: &str, weight: Weight) -> Vec<Run> {
    let own = &BUILT_IN[weight as usize];
    let mut runs: Vec<Run> = Vec::new();
    for letter in text.chars() {
        // A space stays with its neighbours, so that words which run from right to left keep their order.
        let last = runs.last().map(|run| run.face.clone());
        let face = match last.filter(|last| letter == ' ' && last.has(letter)) {
            Some(last) => Some(last),
            None if letter.is_ascii() || own.has(letter) => Some(own.clone()),
            None => lock(&FALLBACKS).face_for(letter),
        };
        let letter = face.as_ref().map_or(MISSING, |_| letter);
        let face = face.unwrap_or_else(|| own.clone());
        match runs.last_mut() {
            Some(run) if Arc::ptr_eq(&run.face, &face) => run.text.push(letter),
            _ => runs.push(Run {
                face,
                text: letter.into(),
                width: 0.0,
            }),
        }
    }
    for run in &mut runs {
        run.width = run.face.width_of(&run.text);
    }
    runs
}
