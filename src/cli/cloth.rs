//! The flags for garments and the cloth that they are cut from.

use super::choices::{DirectionChoice, FabricChoice, FoldChoice};
use super::failure::{Failure, Result};
use super::values::{ForPart, for_part, length, plain_number, shrinkage};
use crate::model::{Cloth, Job, Part, Shrinkage};
use clap::{Args, ValueEnum};

#[derive(Args)]
#[command(next_help_heading = "Garments")]
pub(super) struct ClothFlags {
    /// Which way along the cloth the pieces may point [default: any]
    #[arg(long)]
    direction: Option<DirectionChoice>,
    /// How the cloth is spread; --width is its width as it lies [default: open]
    #[arg(long)]
    fabric: Option<FabricChoice>,
    /// What the cloth loses along and across the grain, in percent; pieces are enlarged for it
    #[arg(long, value_name = "ALONG,ACROSS", value_parser = shrinkage, allow_hyphen_values = true)]
    shrinkage: Option<Shrinkage>,
    /// Room to keep round one part, on top of the spacing; may repeat
    #[arg(long, value_name = "PART=D", value_parser = |text: &str| for_part(text, length))]
    buffer: Vec<ForPart<f64>>,
    /// Make a part a piece of the garments of this size; may repeat
    #[arg(long, value_name = "PART=SIZE", value_parser = |text: &str| for_part(text, |size| Ok(size.to_owned())))]
    piece_size: Vec<ForPart<String>>,
    /// The angle at which a part's grain is drawn; may repeat
    #[arg(long, value_name = "PART=DEG", value_parser = |text: &str| for_part(text, plain_number))]
    grain: Vec<ForPart<f64>>,
    /// The edge on which a half is drawn (left, right, top or bottom), or `middle` for a whole piece; may repeat
    #[arg(long, value_name = "PART=EDGE", value_parser = |text: &str| for_part(text, fold_edge))]
    fold: Vec<ForPart<FoldChoice>>,
}

fn fold_edge(text: &str) -> super::values::Result<FoldChoice> {
    FoldChoice::from_str(text, true).or(Err(super::values::BadValue::FoldEdge))
}

impl ClothFlags {
    /// It must come before any quantity is multiplied, as the parts' own make one garment.
    pub fn apply(&self, job: &mut Job) -> Result<()> {
        for size in &self.piece_size {
            part_of(job, size)?.as_piece().size = Some(size.value.clone());
        }
        for buffer in &self.buffer {
            part_of(job, buffer)?.buffer = buffer.value;
        }
        for grain in &self.grain {
            part_of(job, grain)?.tailor_as_piece(|it| it.grain = Some(grain.value))?;
        }
        for fold in &self.fold {
            part_of(job, fold)?.tailor_as_piece(|it| it.fold_edge = Some(fold.value.into()))?;
        }
        job.set_cloth(Cloth {
            direction: self.direction.map_or(job.cloth.direction, Into::into),
            fabric: self.fabric.map_or(job.cloth.fabric, Into::into),
            shrinkage: self.shrinkage.unwrap_or(job.cloth.shrinkage),
            ..job.cloth
        });
        Ok(job.allow_for_shrinkage()?)
    }
}

pub(super) fn part_of<'a, T>(job: &'a mut Job, flag: &ForPart<T>) -> Result<&'a mut Part> {
    let count = job.parts.len();
    let part = flag.part;
    job.parts
        .get_mut(part)
        .ok_or(Failure::NoSuchPart { part, count })
}
