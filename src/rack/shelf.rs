//! A stock list as it is on the disk now.

use crate::import::lists::stock::StockList;
use crate::import::{ImportOptions, Source};
use crate::model::project::ListVersion;
use crate::model::{Job, Result, StockShape};
use std::path::Path;

pub(crate) struct Shelf {
    pub(super) source: Source,
    pub(super) stock: StockList,
}

impl Shelf {
    pub fn open(path: &Path) -> Result<Self> {
        let source = Source::open(path)?;
        let stock = StockList::read(path, &source.bytes, remnant_in);
        Ok(Self {
            stock: stock.map_err(|error| error.within(path.display()))?,
            source,
        })
    }

    /// What a project keeps, to know later whether the list has changed.
    pub fn version(&self) -> ListVersion {
        let path = std::path::absolute(&self.source.name).unwrap_or_default();
        ListVersion {
            path: path.display().to_string(),
            checksum: self.source.checksum(),
        }
    }

    pub fn supply(&self, material: &str, job: &mut Job) -> Result<()> {
        let supplied = self.stock.supply(material, job);
        supplied.map_err(|error| error.within(&self.source.name))
    }

    /// The list, and its remnants' drawings.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let remnants = self
            .stock
            .piles
            .iter()
            .filter_map(|pile| pile.file.as_deref());
        remnants.chain([Path::new(&self.source.name)])
    }
}

fn remnant_in(path: &Path) -> Result<StockShape> {
    let mut drawn = Source::open(path)?.read_stock(&ImportOptions::default())?;
    Ok(drawn.stock.items.remove(0).shape)
}
