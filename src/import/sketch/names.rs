//! What the name of a layer says of its purpose.

const MARKING_WORDS: [&str; 7] = ["BEND", "BENDS", "FOLD", "FOLDS", "MARK", "MARKS", "MARKING"];
const MARKING_STEMS: [&str; 4] = ["ENGRAV", "ETCH", "SCORE", "BENDLINE"];
const SLIT_STEMS: [&str; 3] = ["CUT", "SLIT", "HINGE"];
const OUTLINE_STEMS: [&str; 5] = ["PROFILE", "CONTOUR", "OUTLINE", "OUTER", "THROUGH"];
const HOLE_STEMS: [&str; 8] = [
    "HOLE", "SLOT", "DRILL", "BORE", "INNER", "INTERIOR", "INSIDE", "CUTOUT",
];
const TEXT_WORDS: [&str; 8] = [
    "TEXT",
    "TEXTS",
    "TXT",
    "MTEXT",
    "TEXTE",
    "TEXTO",
    "LETTERING",
    "BESCHRIFTUNG",
];
/// These count only in a name that says nothing else: a CENTRE PANEL is a part.
const GUIDE_STEMS: [&str; 16] = [
    "CENTER",
    "CENTRE",
    "HIDDEN",
    "PHANTOM",
    "AXIS",
    "AXES",
    "CONSTRUCTION",
    "GUIDE",
    "TANGENT",
    "SEAM",
    "SEW",
    "STITCH",
    "GRAIN",
    "LABEL",
    "NOTE",
    "ANNO",
];
const DIMENSION_WORDS: [&str; 4] = ["DIM", "DIMS", "DIMENSION", "DIMENSIONS"];
const SHEET_WORDS: [&str; 9] = [
    "SHEET", "SHEETS", "PAGE", "PAPER", "BORDER", "STOCK", "MATERIAL", "BED", "WORKAREA",
];
/// Words that add nothing to a name.
const FILLERS: [&str; 10] = [
    "LINE", "LINES", "LAYER", "ISO", "ANSI", "IV", "ARC", "NARROW", "SIZE", "BOUNDARY",
];

/// The words of a layer's name, in capitals.
pub(super) struct Name(Vec<String>);

impl Name {
    pub fn of(layer: &str) -> Self {
        // The digits of a colour may spell a word.
        if is_colour(layer) {
            return Self(Vec::new());
        }
        let words = layer.split(|letter: char| !letter.is_alphabetic());
        let words = words.map(str::to_uppercase);
        Self(words.filter(|word| !is_filler(word)).collect())
    }

    pub fn says_mark(&self) -> bool {
        self.has_word(&MARKING_WORDS) || self.has_stem(&MARKING_STEMS)
    }

    pub fn says_cut(&self) -> bool {
        self.says_slits() || self.says_holes() || self.has_stem(&OUTLINE_STEMS)
    }

    /// Whether even an open line on it is meant to be cut.
    pub fn says_slits(&self) -> bool {
        self.has_stem(&SLIT_STEMS)
    }

    pub fn says_holes(&self) -> bool {
        self.has_stem(&HOLE_STEMS)
    }

    pub fn says_dashed(&self) -> bool {
        self.has_word(&["DASHED"])
    }

    /// Text, or lines that only help to read the drawing.
    pub fn says_guide(&self) -> bool {
        let is_text = self.has_word(&TEXT_WORDS) && !self.says_cut();
        is_text || self.is_only(|word| starts_with_any(word, &GUIDE_STEMS))
    }

    pub fn says_dimensions(&self) -> bool {
        self.is_only(|word| DIMENSION_WORDS.contains(&word))
    }

    pub fn says_sheet(&self) -> bool {
        self.is_only(|word| SHEET_WORDS.contains(&word))
    }

    fn has_word(&self, words: &[&str]) -> bool {
        self.0.iter().any(|word| words.contains(&word.as_str()))
    }

    fn has_stem(&self, stems: &[&str]) -> bool {
        self.0.iter().any(|word| starts_with_any(word, stems))
    }

    fn is_only(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.0.is_empty() && self.0.iter().all(|word| test(word))
    }
}

/// Whether the layer stands for a colour, as an SVG's do.
pub(super) fn is_colour(layer: &str) -> bool {
    layer.starts_with('#')
}

fn is_filler(word: &str) -> bool {
    word.len() <= 1 || FILLERS.contains(&word)
}

fn starts_with_any(word: &str, stems: &[&str]) -> bool {
    stems.iter().any(|stem| word.starts_with(stem))
}
