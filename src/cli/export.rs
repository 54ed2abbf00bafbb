//! `offcut export`.

use super::claims::Input;
use super::console::{Status, say, warn};
use super::cutting::{Cutting, report_made};
use super::failure::{Failure, Result};
use super::loaded::Loaded;
use super::outputs::Outputs;
use crate::export::{Exporter, Format};
use crate::import::{Import, ImportOptions};
use crate::model::{Material, counted, require};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct Export {
    project: PathBuf,
    /// Where to write; the extension picks the format; may repeat
    #[arg(
        short,
        long = "output",
        value_name = "OUT",
        required_unless_present = "remnant"
    )]
    outputs: Vec<PathBuf>,
    /// The one material to write
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    #[command(flatten)]
    cutting: Cutting,
}

impl Export {
    pub fn run(self) -> Result<Status> {
        let import = Import::of_files(&[&self.project], &ImportOptions::default())?;
        require!(
            import.is_project() || !import.layout.placements.is_empty(),
            Failure::NotAProject { path: self.project }
        );
        let mut loaded = Loaded::new(import, self.material.as_deref(), &self.project)?;
        for &place in &loaded.chosen {
            self.cutting.apply(&mut loaded.project.materials[place])?;
        }
        let outputs = Outputs {
            inputs: vec![Input::renewed(&self.project, Format::Project)],
            paths: &self.outputs,
            remnant: self.cutting.remnant.as_deref(),
        };
        let exporter = Exporter {
            chosen: loaded.chosen.clone(),
            cut_file: outputs.cut_file(),
            paper: self.cutting.paper(),
            ..Exporter::of(&loaded.project)
        };
        let materials = loaded.materials();
        let written = outputs.write(&materials, |path| write(&exporter, path));
        Ok(written.or(warn_of_unplaced(&materials)))
    }
}

fn write(exporter: &Exporter, path: &Path) -> Result<()> {
    if Format::of(path)? == Format::DotsModel {
        return Err(Failure::ModelFromExport { path: path.into() });
    }
    let made = exporter.write(path)?;
    for file in &made.files {
        say(format_args!("wrote {}", file.path.display()));
    }
    report_made(path, &made);
    Ok(())
}

fn warn_of_unplaced(materials: &[&Material]) -> Status {
    let unplaced: usize = materials
        .iter()
        .flat_map(|it| it.layout.remaining(&it.job))
        .sum();
    if unplaced == 0 {
        return Status::Done;
    }
    warn(format_args!("{} not placed", counted(unplaced, "part")));
    Status::Leftovers
}
