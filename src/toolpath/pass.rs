//! A sheet's passes, before any one kind of tool makes them.

use super::warning::Warning;
use crate::geometry::Pos;
use crate::geometry::curve::Path;
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Mark,
    Slit,
    Hole,
    /// It is cut more slowly.
    SmallHole,
    Outline,
}

/// The tool is on from the path's start to its end.
#[derive(Clone, Debug)]
pub(crate) struct Pass {
    /// Lines and arcs only, with the leads.
    pub path: Path,
    pub work: Work,
    /// Its place in the plan.
    pub part: usize,
    /// How the tool goes on past the end of a closed cut.
    pub overcut: Option<Path>,
    /// Where a router rises, as distances along the path. For other tools a tab parts two passes.
    pub tabs: Vec<Range<f64>>,
}

impl Pass {
    pub(super) fn new(path: Path, work: Work, part: usize) -> Self {
        Self {
            path,
            work,
            part,
            overcut: None,
            tabs: Vec::new(),
        }
    }

    pub fn is_mark(&self) -> bool {
        self.work == Work::Mark
    }

    pub fn end(&self) -> Pos {
        self.overcut.as_ref().unwrap_or(&self.path).end()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HandleKind {
    Start,
    Tab,
}

/// A place on a contour that the operator can move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Handle {
    pub kind: HandleKind,
    /// Its place in the plan.
    pub part: usize,
    pub at: Pos,
}

#[derive(Default)]
pub(crate) struct Route {
    pub passes: Vec<Pass>,
    pub handles: Vec<Handle>,
    pub warnings: BTreeSet<Warning>,
}
