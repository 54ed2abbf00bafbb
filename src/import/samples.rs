//! The sample jobs, built into the program.

use super::outcome::Import;
use super::source::Source;
use crate::files;
use crate::model::Result;
use crate::model::options::ImportOptions;
use std::path::PathBuf;

pub(crate) struct Sample {
    pub title: &'static str,
    pub about: &'static str,
    file: &'static str,
    bytes: &'static [u8],
    /// For a drawing, which gives no stock.
    roll: Option<Roll>,
}

struct Roll {
    width: f64,
    /// Both the spacing and the margin.
    gap: f64,
}

pub(crate) const SHIRT: Sample = Sample {
    title: "Shirt marker",
    about: "Garment pieces with grain and pairs, on a 150 cm roll",
    file: "shirt.dxf",
    bytes: include_bytes!("../../samples/shirt.dxf"),
    roll: Some(Roll {
        width: 1500.0,
        gap: 0.0,
    }),
};

pub(crate) const BRACKETS: Sample = Sample {
    title: "Steel brackets",
    about: "Arcs, holes and bend lines, 4 mm apart",
    file: "brackets.dxf",
    bytes: include_bytes!("../../samples/brackets.dxf"),
    roll: Some(Roll {
        width: 600.0,
        gap: 4.0,
    }),
};

pub(crate) const SAILS: Sample = Sample {
    title: "Sail panels",
    about: "An ESICUP job of plain polygons",
    file: "sails.xml",
    bytes: include_bytes!("../../samples/sails.xml"),
    roll: None,
};

pub(crate) const FITS: Sample = Sample {
    title: "Exact and sliding fits",
    about: "A pocket, a slot and a part in a hole",
    file: "fits.offcut",
    bytes: include_bytes!("../../samples/fits.offcut"),
    roll: None,
};

pub(crate) const SAMPLES: [Sample; 4] = [SHIRT, BRACKETS, SAILS, FITS];

impl Sample {
    pub fn import(&self) -> Result<Import> {
        let mut import = self.source().read(&two_garments())?;
        if let Some(Roll { width, gap }) = self.roll {
            import.job.set_roll(width);
            import.job.set_gaps(gap, gap);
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

/// The order list first.
const ORDER: [(&str, &[u8]); 6] = [
    ("order.csv", include_bytes!("../../samples/order/order.csv")),
    ("stock.csv", include_bytes!("../../samples/order/stock.csv")),
    ("angle.svg", include_bytes!("../../samples/order/angle.svg")),
    (
        "gusset.svg",
        include_bytes!("../../samples/order/gusset.svg"),
    ),
    ("lever.svg", include_bytes!("../../samples/order/lever.svg")),
    ("R-014.svg", include_bytes!("../../samples/order/R-014.svg")),
];

/// Writes a fresh copy of the sample order, whose stock list can be marked as cut, and gives the list's path.
pub(crate) fn unpack_order() -> Result<PathBuf> {
    let folder = files::temporary_folder("offcut-order-")?;
    for (name, bytes) in ORDER {
        files::write(&folder.join(name), bytes)?;
    }
    Ok(folder.join(ORDER[0].0))
}

fn two_garments() -> ImportOptions {
    ImportOptions {
        sizes: [("M".into(), 1), ("L".into(), 1)].into(),
        ..ImportOptions::default()
    }
}
