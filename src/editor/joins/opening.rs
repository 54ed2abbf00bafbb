//! Opening files.

use crate::editor::opening::{self, Opening, Progress, Purpose};
use crate::editor::remark::Remark;
use crate::editor::{Command, Editor, Severity};
use crate::files;
use crate::import::samples::Sample;
use crate::import::{Import, Source};
use crate::model::Stock;
use crate::model::origin::SourceFile;
use std::path::{Path, PathBuf};
use std::sync::Arc;

impl Editor {
    pub fn open(&mut self, paths: Vec<PathBuf>, purpose: Purpose) {
        self.opening = Some(Opening::start(paths, purpose, &self.wake));
    }

    /// Shows the preview of a garment file again, from the copy that the project keeps.
    pub fn reopen(&mut self, file: Arc<SourceFile>) {
        if let Some(bytes) = file.contents.clone() {
            let name = file.path.clone();
            self.opening = Some(Opening::again(Source { name, bytes }, file));
        }
    }

    pub fn open_sample(&mut self, sample: &Sample) {
        let Some(mut import) = self.report(sample.import()) else {
            return;
        };
        import.job.name = sample.title.into();
        self.replace(import.into_project(), None);
        self.is_sample = true;
        if !self.state.layout().placements.is_empty() {
            // Such a sample is there to show where its first part fits.
            self.send(Command::Pick(self.state.part_id(0)));
        }
    }

    /// If the files cannot be used as they are, a preview stays open so that the operator can mend that.
    pub fn accept_opening(&mut self) {
        let Some(opening) = self.opening.take() else {
            return;
        };
        let Some(mut import) = self.report(opening.merged()) else {
            self.opening = opening.previewing.then_some(opening);
            return;
        };
        let left_out = opening::losses(&import);
        let findings = std::mem::take(&mut import.warnings);
        let further_files = std::mem::take(&mut import.files_read);
        self.take_import(import, &opening, left_out);
        self.sources.extend(further_files);
        self.sources.extend(opening.paths.iter().cloned());
        if !opening.previewing {
            for finding in findings {
                self.notify(finding.warning, Severity::Info);
            }
        }
    }

    fn take_import(&mut self, import: Import, opening: &Opening, left_out: Vec<String>) {
        match opening.purpose {
            Purpose::Open => self.take_as_project(import, opening, left_out),
            Purpose::Reread => {
                if let Some(file) = opening.replaces.clone() {
                    self.send(Command::Reread(file, Box::new(import)));
                }
            }
            Purpose::AddParts if import.is_divided => self.send(Command::AddMaterials {
                more: import.materials(),
                left_out,
            }),
            Purpose::AddParts => self.send(Command::AddParts {
                more: import.job,
                left_out,
            }),
            Purpose::AddRemnant => {
                if let Some(outline) = import.largest_outline() {
                    self.send(Command::AddRemnant(outline));
                }
            }
            Purpose::Stock => {
                if let Some(outline) = import.largest_outline() {
                    self.send(Command::SetStock(Stock::outline(outline)));
                }
            }
        }
    }

    fn take_as_project(&mut self, import: Import, opening: &Opening, left_out: Vec<String>) {
        let path = opening.only_path().filter(|_| import.is_project());
        let boards = import.boards;
        let stock_list = opening.stock_list().or(self.usual_stock_list.clone());
        let stock_list = stock_list.filter(|_| import.order.is_some());
        let setup = self.usual_setup.as_ref().filter(|_| !import.is_project());
        let mut project = import.into_project();
        project.material_mut().note_left_out(left_out);
        let got_stock =
            setup.is_some_and(|setup| setup.carry_over_to(&mut project, stock_list.is_none()));
        self.replace(project, path);
        self.boards = boards;
        self.is_sample = opening.is_sample;
        if got_stock {
            self.remark(&Remark::SetupCarriedOver);
        }
        if let Some(list) = stock_list {
            self.take_stock(list);
        }
    }

    pub fn take_stock(&mut self, list: PathBuf) {
        self.sources.push(list.clone());
        self.send(Command::TakeStock(list));
    }

    /// Says so, a little later, if a drawing has changed since it was read.
    pub fn look_for_changes(&mut self) {
        self.watch.look(&self.state.project, &self.wake);
    }

    /// Whether the job was read from this file, under whatever name.
    pub fn is_source(&self, path: &Path) -> bool {
        self.sources
            .iter()
            .any(|source| files::same_file(source, path))
    }

    pub(in crate::editor) fn poll_opening(&mut self) {
        let Some(opening) = &mut self.opening else {
            return;
        };
        match opening.poll(&self.wake) {
            Ok(Progress::Waiting) => {}
            Ok(Progress::Ready) => self.accept_opening(),
            Err(error) => {
                self.opening = None;
                self.notify(error, Severity::Error);
            }
        }
    }
}
