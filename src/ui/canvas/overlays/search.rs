//! A running solver's working layout, overlaps and all.

use crate::editor::Editor;
use crate::editor::worker::{Latest, Same};
use crate::model::{Checker, Fault, Job, Layout, Result};
use crate::ui::canvas::legend;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::colours::FAULT;
use crate::ui::style::looks::Look;
use eframe::egui::Ui;
use std::sync::Arc;

#[derive(Default)]
pub(crate) struct SearchOverlay {
    searches: Latest<Query, Search>,
    shown: Option<Arc<Search>>,
}

#[derive(Clone, PartialEq)]
struct Query {
    job: Same<Job>,
    layout: Same<Layout>,
}

struct Search {
    job: Arc<Job>,
    layout: Arc<Layout>,
    /// For each placement.
    overlapping: Vec<bool>,
}

impl Query {
    fn answer(self) -> Result<Search> {
        let Same(job) = self.job;
        let Same(layout) = self.layout;
        let faults = Checker::new(job.clone()).faults(&layout);
        let mut overlapping = vec![false; layout.placements.len()];
        for index in faults.iter().flat_map(Fault::placements) {
            overlapping[index] = true;
        }
        Ok(Search {
            job,
            layout,
            overlapping,
        })
    }
}

impl SearchOverlay {
    pub(super) fn update(&mut self, editor: &Editor, is_wanted: bool) {
        self.shown = self.latest(editor, is_wanted);
    }

    fn latest(&mut self, editor: &Editor, is_wanted: bool) -> Option<Arc<Search>> {
        let (job, layout) = editor
            .runs
            .working(editor.state.project.current, is_wanted)?;
        let query = Query {
            job: Same(job),
            layout: Same(layout),
        };
        let current = self.searches.get(&query, &editor.wake, Query::answer);
        current.or_else(|| self.searches.last())?.ok()
    }

    pub(super) fn is_shown(&self) -> bool {
        self.shown.is_some()
    }

    pub(super) fn draw(&self, scene: &Scene, meshes: &mut Meshes) {
        let Some(search) = &self.shown else { return };
        let clear = Look::in_search(scene.ui.visuals().text_color());
        let mut batch = Batch::default();
        for (placement, &overlaps) in search.layout.placements.iter().zip(&search.overlapping) {
            if !scene.table.shows(placement.sheet) {
                continue;
            }
            let look = if overlaps {
                Look::overlapping_in_search()
            } else {
                clear
            };
            batch.part(
                meshes,
                &search.job,
                placement,
                scene.sheet(placement.sheet),
                look,
            );
        }
        batch.paint(&scene.painter);
    }

    pub(super) fn legend(&self, ui: &mut Ui) {
        if self.is_shown() {
            legend::of_line(ui, "the search, not a result", ui.visuals().text_color());
            legend::of_line(ui, "overlapping", FAULT);
            ui.small("The best valid layout is in colour behind it.");
        }
    }
}
