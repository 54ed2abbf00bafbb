//! The flags that set a job's stock and rules.

use super::cloth::ClothFlags;
use super::console::{warn, warn_of};
use super::failure::{Failure, Result};
use super::loaded::Loaded;
use super::reading::Reading;
use super::values::{Priority, length, plain_number, priority, sheets};
use crate::import::reread::{changed_files, read_again};
use crate::import::{Import, Source};
use crate::model::{Job, Material, Mirror, Part, Project, Rotations, Stock, StockItem};
use crate::rack::Shelf;
use clap::Args;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Args)]
#[command(next_help_heading = "Stock and rules")]
pub(super) struct Rules {
    /// A strip of this width; overrides the file's
    #[arg(long, value_name = "W", value_parser = length, allow_hyphen_values = true, conflicts_with_all = ["sheet", "stock"])]
    width: Option<f64>,
    /// The greatest length of the strip
    #[arg(long, value_name = "L", value_parser = length, conflicts_with_all = ["sheet", "stock"])]
    max_length: Option<f64>,
    /// Sheets, L along x and W along y; as many as needed, or COUNT; each at PRICE; may repeat
    #[arg(long, value_name = "LxW[:COUNT][@PRICE]", value_parser = sheets)]
    sheet: Vec<StockItem>,
    /// One irregular sheet from a drawing, used before new sheets; its holes are defects; may repeat
    #[arg(long, value_name = "FILE")]
    pub stock: Vec<PathBuf>,
    /// Take each material's sheets, remnants or roll from this list
    #[arg(long, value_name = "FILE.csv", conflicts_with_all = ["width", "sheet", "stock"])]
    stock_list: Option<PathBuf>,
    /// Read a project's drawings again where they have changed
    #[arg(long)]
    reread: bool,
    /// Every part's allowed angles, such as 0,180, or `free`
    #[arg(long, value_name = "LIST", value_parser = Rotations::parse, allow_hyphen_values = true)]
    rotations: Option<Rotations>,
    /// Degrees by which a part may lean from an allowed angle
    #[arg(long, value_name = "DEG", value_parser = plain_number)]
    tilt: Option<f64>,
    /// Parts may be turned over
    #[arg(long)]
    mirror: bool,
    /// The least gap between parts
    #[arg(long, value_name = "D", value_parser = length, allow_hyphen_values = true)]
    spacing: Option<f64>,
    /// The least gap to the stock's edge
    #[arg(long, value_name = "D", value_parser = length, allow_hyphen_values = true)]
    margin: Option<f64>,
    /// Multiplies every quantity
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    quantity: Option<u64>,
    /// Higher levels go first when stock runs out; may repeat
    #[arg(long, value_name = "PART=LEVEL", value_parser = priority)]
    priority: Vec<Priority>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    cloth: ClothFlags,
}

/// Which gaps flags have set.
#[derive(Clone, Copy)]
pub(super) struct GivenGaps {
    pub spacing: bool,
    pub margin: bool,
}

impl Rules {
    pub fn given_gaps(&self) -> GivenGaps {
        GivenGaps {
            spacing: self.spacing.is_some(),
            margin: self.margin.is_some(),
        }
    }

    /// Reads the files, applies the flags and prints the warnings. The job is not yet validated.
    pub fn load(&self, files: &[PathBuf]) -> Result<Loaded> {
        let imports = self.reading.imports(files)?;
        let mut import = Import::merged(imports.into_iter().map(Ok))?;
        let items = self.stock_items(&mut import)?;
        warn_of(&import.warnings);
        let mut loaded = Loaded::new(import, self.reading.material.as_deref(), &files[0])?;
        if loaded.is_project {
            self.follow_drawings(&mut loaded.project)?;
        }
        let shelf = self.stock_list.as_deref().map(Shelf::open).transpose()?;
        if let Some(shelf) = &shelf {
            loaded.project.stock_list = Some(shelf.version());
            loaded
                .further_files
                .extend(shelf.files().map(PathBuf::from));
        }
        for &place in &loaded.chosen {
            self.apply(&mut loaded.project.materials[place], &items, shelf.as_ref())?;
        }
        Ok(loaded)
    }

    pub fn load_valid(&self, files: &[PathBuf]) -> Result<Loaded> {
        let loaded = self.load(files)?;
        for material in loaded.materials() {
            material
                .job
                .validate()
                .map_err(|error| loaded.blame(error, material))?;
        }
        Ok(loaded)
    }

    fn follow_drawings(&self, project: &mut Project) -> Result<()> {
        let changed = changed_files(project);
        if self.reread {
            warn_of(&read_again(project, &changed)?);
            return Ok(());
        }
        for file in changed {
            warn(format_args!(
                "{}: it has changed since it was read; --reread reads it again",
                file.path
            ));
        }
        Ok(())
    }

    /// Remnants come last, so that a layout's `sheet_sizes` are places among the --sheet options.
    fn stock_items(&self, import: &mut Import) -> Result<Vec<StockItem>> {
        let mut items = self.sheet.clone();
        for path in &self.stock {
            let options = self.reading.measuring_options();
            let drawn = Source::open(path)?.read_stock(&options)?;
            items.extend(drawn.stock.items);
            import.warnings.extend(drawn.warnings);
        }
        Ok(items)
    }

    fn apply(
        &self,
        material: &mut Material,
        items: &[StockItem],
        shelf: Option<&Shelf>,
    ) -> Result<()> {
        let job = Arc::make_mut(&mut material.job);
        if let Some(shelf) = shelf {
            shelf.supply(&material.name, job)?;
        } else if !items.is_empty() {
            job.set_stock(Stock {
                items: items.into(),
            });
        } else if let Some(width) = self.width {
            job.set_roll(width);
        }
        self.limit_roll(job)?;
        self.cloth.apply(job)?;
        self.set_rules(job);
        self.set_priorities(job)?;
        Arc::make_mut(&mut material.layout).clamp_items(&job.stock);
        Ok(())
    }

    fn limit_roll(&self, job: &mut Job) -> Result<()> {
        if let Some(length) = self.max_length {
            let roll = job
                .stock
                .as_roll_mut()
                .ok_or(Failure::MaxLengthWithoutRoll)?;
            roll.max_length = Some(length);
        }
        Ok(())
    }

    fn set_rules(&self, job: &mut Job) {
        job.spacing = self.spacing.unwrap_or(job.spacing);
        job.margin = self.margin.unwrap_or(job.margin);
        for part in &mut job.parts {
            self.set_part_rules(part);
        }
    }

    fn set_part_rules(&self, part: &mut Part) {
        if let Some(factor) = self.quantity {
            part.quantity = part.quantity.saturating_mul(factor as usize);
        }
        if let Some(rotations) = &self.rotations {
            part.set_own_rotations(rotations.clone());
        }
        if let Some(tilt) = self.tilt {
            part.tilt = tilt;
        }
        if self.mirror && part.mirror == Mirror::Never {
            part.mirror = Mirror::Allowed;
        }
    }

    fn set_priorities(&self, job: &mut Job) -> Result<()> {
        for &Priority { part, level } in &self.priority {
            match job.parts.get_mut(part) {
                Some(part) => part.priority = level,
                None => return Err(Failure::PriorityOfNoPart { part }),
            }
        }
        Ok(())
    }
}
