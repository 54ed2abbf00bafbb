//! The sample jobs, built into the program.

use crate::import::Import;
use crate::import::ImportOptions;
use crate::import::Source;
use crate::model::Result;

pub(crate) struct Sample {
    pub title: &'static str,
    pub about: &'static str,
    file: &'static str,
    bytes: &'static [u8],
    /// The roll's width and the spacing, for a drawing, which gives neither.
    roll: Option<(f64, f64)>,
}

macro_rules! sample {
    ($file:literal, $title:literal, $about:literal, $roll:expr) => {
        Sample {
            title: $title,
            about: $about,
            file: $file,
            bytes: include_bytes!(concat!("../../samples/", $file)),
            roll: $roll,
        }
    };
}

pub(crate) const SAMPLES: [Sample; 4] = [
    sample!(
        "shirt.dxf",
        "Shirt marker",
        "Garment pieces with grain and pairs, on a 150 cm roll",
        Some((1500.0, 0.0))
    ),
    sample!(
        "brackets.dxf",
        "Steel brackets",
        "Arcs, holes and bend lines, 4 mm apart",
        Some((600.0, 4.0))
    ),
    sample!(
        "sails.xml",
        "Sail panels",
        "An ESICUP job of plain polygons",
        None
    ),
    sample!(
        "fits.offcut",
        "Exact and sliding fits",
        "A pocket, a slot and a part in a hole",
        None
    ),
];

impl Sample {
    pub fn import(&self) -> Result<Import> {
        let two_garments = ImportOptions {
            sizes: [("M".into(), 1), ("L".into(), 1)].into(),
            ..ImportOptions::default()
        };
        let mut import = self.source().read(&two_garments)?;
        if let Some((width, spacing)) = self.roll {
            import.job.set_roll(width);
            import.job.set_gaps(spacing, spacing);
        }
        Ok(import)
    }

    pub fn source(&self) -> Source {
        Source {
            name: self.file.into(),
            bytes: self.bytes.into(),
        }
    }
}
