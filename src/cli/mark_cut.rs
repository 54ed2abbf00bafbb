//! `offcut mark-cut`.

use super::console::{Status, say};
use super::failure::{Failure, Result};
use crate::import::{Import, ImportOptions};
use crate::model::errors::list::ListError;
use crate::model::{Error, require};
use crate::rack::{mark_as_cut, undo_marking};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct MarkCut {
    /// A project that was nested with --stock-list
    project: PathBuf,
    /// Take back the last marking of that list
    #[arg(long)]
    undo: bool,
}

impl MarkCut {
    pub fn run(self) -> Result<Status> {
        let import = Import::of_files(&[&self.project], &ImportOptions::default())?;
        require!(
            import.is_project(),
            Failure::NotAProject { path: self.project }
        );
        let project = import.into_project();
        let Some(list) = &project.stock_list else {
            return Err(Error::new(ListError::NotFromList)
                .within(self.project.display())
                .into());
        };
        if self.undo {
            undo_marking(list.path.as_ref())?;
            say(format_args!("{} is as it was before.", list.path));
        } else {
            say(mark_as_cut(&project)?);
        }
        Ok(Status::Done)
    }
}
