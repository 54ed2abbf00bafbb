//! `offcut export`.

use super::claims::Input;
use super::console::{Status, say, warn};
use super::cutting::Cutting;
use super::failure::{Failure, Result};
use super::outputs::Outputs;
use crate::export::{Exporter, Format};
use crate::import::{Import, ImportOptions};
use crate::model::{Material, Project, counted, require};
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
        let mut project = import.into_project();
        self.cutting.apply(project.material_mut());
        let outputs = Outputs {
            inputs: vec![Input::renewed(&self.project, Format::Project)],
            paths: &self.outputs,
            remnant: self.cutting.remnant.as_deref(),
        };
        let written = outputs.write(project.material(), |path| write(&project, path));
        Ok(written.or(warn_of_unplaced(project.material())))
    }
}

fn write(project: &Project, path: &Path) -> Result<()> {
    if Format::of(path)? == Format::DotsModel {
        return Err(Failure::ModelFromExport { path: path.into() });
    }
    for file in Exporter::of(project).write(path)? {
        say(format_args!("wrote {}", file.display()));
    }
    Ok(())
}

fn warn_of_unplaced(material: &Material) -> Status {
    let unplaced: usize = material.layout.remaining(&material.job).iter().sum();
    if unplaced == 0 {
        return Status::Done;
    }
    warn(format_args!("{} not placed", counted(unplaced, "part")));
    Status::Leftovers
}
