//! What the operator can be asked, and how each question can end.

use super::browser::Browser;
use super::buttons::Answer;
use super::cautions::Stale;
use super::lays::LayDialog;
use super::paths::PathUse;
use super::shape::ShapeDialog;
use super::unsaved::Unsaved;
use super::writing::Writing;
use crate::ui::actions::{FileAction, Intent};
use std::path::PathBuf;

pub(super) enum Question {
    Unsaved(Intent),
    /// Stands in where the system has no file dialog.
    Path {
        usage: PathUse,
        browser: Browser,
    },
    Export {
        typed: String,
    },
    /// The action needs a layout that no longer changes.
    Running(FileAction),
    Stopping(FileAction),
    Missing,
    Shape(ShapeDialog),
    Lays(LayDialog),
    Replace(Writing),
    Stale(Writing),
    Help,
}

/// How a question ends.
pub(super) enum Reply {
    Nothing,
    SaveThen(Intent),
    Proceed(Intent),
    UsePaths(PathUse, Vec<PathBuf>),
    AskPath(PathUse),
    StopThen(FileAction),
    Act(FileAction),
    ChooseExport,
    Export(PathBuf),
    Replace(Writing),
    Write(Writing),
    Abandon(Writing),
}

impl Reply {
    pub fn about_unsaved(choice: Unsaved, intent: &Intent) -> Self {
        match choice {
            Unsaved::Save => Self::SaveThen(intent.clone()),
            Unsaved::Discard => Self::Proceed(intent.clone()),
            Unsaved::Cancel => Self::Nothing,
        }
    }

    pub fn about_replacing(answer: Answer, writing: &Writing) -> Self {
        match answer {
            Answer::Accept => Self::Replace(writing.clone()),
            Answer::Cancel => Self::Abandon(writing.clone()),
        }
    }

    pub fn about_stale(choice: Stale, writing: &Writing) -> Self {
        let writing = writing.clone();
        match choice {
            Stale::Remove => Self::Write(writing),
            Stale::Keep => Self::Write(Writing {
                stale: Vec::new(),
                ..writing
            }),
            Stale::Cancel => Self::Abandon(writing),
        }
    }

    pub fn unless_cancelled(self, answer: Answer) -> Self {
        match answer {
            Answer::Accept => self,
            Answer::Cancel => Self::Nothing,
        }
    }
}
