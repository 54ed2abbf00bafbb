//! Solvers.

use crate::editor::queue::Step;
use crate::editor::remark::Remark;
use crate::editor::runs::{Scope, moves_pinned_sheets};
use crate::editor::{Editor, Severity, fix};

impl Editor {
    pub fn run(&mut self, scope: Scope) {
        self.enqueue(Step::Run(scope));
    }

    pub(in crate::editor) fn start_run(&mut self, scope: Scope) {
        if self.runs.active.is_some() {
            return self.remark(&Remark::AlreadyRunning);
        }
        let gesture = self.new_gesture();
        match self.runs.start(&self.state, scope, gesture, &self.wake) {
            Ok(()) => {
                self.notices.clear();
                self.preview = None;
                if scope.starts_afresh() && moves_pinned_sheets(&self.state) {
                    self.remark(&Remark::PinnedSheetsFirst);
                }
                if scope == Scope::Everything {
                    self.warn_of_missing_stock();
                }
            }
            Err(error) => self.refuse(&error, Severity::Error),
        }
    }

    fn warn_of_missing_stock(&mut self) {
        for place in self.state.project.materials_without_stock() {
            let name = self.state.project.materials[place].name.clone();
            self.remark(&Remark::MaterialWithoutStock { place, name });
        }
    }

    pub(in crate::editor) fn poll_run(&mut self) {
        // A command in flight was made from the layout as it is, so that must not change under it.
        if self.is_busy() {
            return;
        }
        let material = self.runs.active.as_ref().map(|run| run.material);
        let news = self.runs.poll();
        if let Some(better) = news.improvement {
            let state = self
                .state
                .clone()
                .with_solved(better.material, better.job, &better.layout);
            self.commit(state, better.gesture);
        }
        if let Some(error) = news.failure {
            self.notify(error, Severity::Error);
        }
        for remark in &news.remarks {
            self.remark_on(remark, material.unwrap_or_default());
        }
        if news.has_ended {
            self.warn_of_boards();
            let next = self.runs.go_on(&self.state, &self.wake);
            self.report(next);
        }
    }

    /// A fix would go to the material that is shown, so a remark on another offers to show it.
    fn remark_on(&mut self, remark: &Remark, material: usize) {
        let project = &self.state.project;
        match project
            .materials
            .get(material)
            .filter(|_| material != project.current)
        {
            Some(other) => {
                let text = format!("{}: {remark}", other.name);
                self.post(text, remark.severity(), fix::showing(material));
            }
            None => self.remark(remark),
        }
    }

    fn warn_of_boards(&mut self) {
        if let Some(boards) = self.boards
            && let Some(warning) = boards.outrun_by(self.state.job(), self.state.layout())
        {
            self.notify(warning, Severity::Error);
        }
    }
}
