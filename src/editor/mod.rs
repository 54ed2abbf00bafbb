//! The open project, commands, undo, dragging and background work. There is no window here.
//!
//! [`Editor`] only joins the pieces: each concern has a struct of its own below it, which knows nothing of the editor.

mod apply;
mod array;
mod autosave;
mod command;
mod drag;
mod exports;
pub(crate) mod fix;
mod folding;
mod history;
pub(crate) mod insight;
mod landing;
mod moves;
mod notice;
pub(crate) mod opening;
pub(crate) mod overlays;
pub(crate) mod preview;
mod put;
mod queue;
pub(crate) mod recovery;
mod remark;
mod reread;
mod restock;
mod rules;
pub(crate) mod runs;
mod selection;
mod sliding;
mod space;
mod state;
pub(crate) mod sweep;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod turning;
pub(crate) mod worker;

pub(crate) use crate::geometry::free_set::Fit;
pub(crate) use command::{Array, Command, PartEdit};
pub(crate) use drag::Motion;
pub(crate) use folding::Folding;
pub(crate) use history::Gesture;
pub(crate) use landing::{Landing, Region};
pub(crate) use notice::{Fix, Notice};
pub(crate) use remark::Severity;
pub(crate) use state::{State, Subject};
pub(crate) use turning::{Spin, Turn, nearest_allowed_turn};

use crate::files;
use crate::geometry::Pos;
use crate::import::boards::Boards;
use crate::import::samples::Sample;
use crate::import::{Import, Source};
use crate::model::origin::SourceFile;
use crate::model::{Error, PartId, Placement, Project, Result, Setup, Stock};
use command::PartCopy;
use drag::Drag;
use exports::Exports;
use history::{Direction, History};
use insight::{Dragged, Insight};
use notice::Repair;
use opening::{Opening, Progress, Purpose};
use preview::{Pass, Preview};
use queue::{Event, Queue, Step};
use recovery::Recovery;
use remark::Remark;
use runs::{Runs, Scope};
use state::{is_same_nest, is_unchanged};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};
use table::{Table, TableCache};
use worker::Wake;

/// A quick command shows in the frame that asked for it; a slow one does not hold the frame up for longer than this.
const PATIENCE: Duration = Duration::from_millis(6);
/// How long a drop waits for its region.
const DROP_PATIENCE: Duration = Duration::from_secs(30);

pub(crate) struct Editor {
    pub state: State,
    /// The project file, once there is one.
    pub path: Option<PathBuf>,
    pub notices: Vec<Notice>,
    /// Counts the errors shown, so that a caller can tell whether a step gave one.
    pub errors_shown: u64,
    pub drag: Option<Drag>,
    pub opening: Option<Opening>,
    pub runs: Runs,
    pub recovery: Recovery,
    /// Counts the projects opened, so that a view knows when to start afresh.
    pub generation: u64,
    pub is_sample: bool,
    pub wake: Wake,
    pub folding: Folding,
    pub insight: Insight,
    /// While there is one, it is shown in place of the layout.
    pub preview: Option<Preview>,
    /// What a job with no stock of its own starts from.
    pub usual_setup: Option<Setup>,
    clipboard: Vec<PartCopy>,
    table: TableCache,
    /// The files that parts or stock were read from.
    sources: Vec<PathBuf>,
    /// Of the job file that was opened, if a layout can outrun them.
    boards: Option<Boards>,
    saved: Project,
    history: History,
    queue: Queue,
    exports: Exports,
    last_gesture: Gesture,
}

impl Editor {
    /// `folder` holds the autosaves. `wake` is called when background work has something to show.
    pub fn new(folder: Option<PathBuf>, wake: Wake) -> Self {
        let state = State::default();
        Self {
            saved: state.project.clone(),
            state,
            path: None,
            notices: Vec::new(),
            errors_shown: 0,
            sources: Vec::new(),
            boards: None,
            drag: None,
            opening: None,
            runs: Runs::default(),
            recovery: Recovery::new(folder),
            generation: 0,
            is_sample: false,
            wake,
            folding: Folding::default(),
            insight: Insight::default(),
            preview: None,
            usual_setup: None,
            clipboard: Vec::new(),
            table: TableCache::default(),
            history: History::default(),
            queue: Queue::default(),
            exports: Exports::default(),
            last_gesture: Gesture::default(),
        }
    }

    /// Drops the open project, its history and its work in progress.
    pub fn replace(&mut self, mut project: Project, path: Option<PathBuf>) {
        self.drag = None;
        self.queue = Queue::default();
        self.runs = Runs::default();
        self.runs.finished = std::mem::take(&mut project.runs);
        self.insight = Insight::default();
        self.preview = None;
        self.clipboard.clear();
        self.history = History::default();
        self.notices.clear();
        self.sources.clear();
        self.boards = None;
        self.folding = Folding::default();
        self.recovery.discard();

        self.state = State::of(project);
        self.saved = self.state.project.clone();
        self.path = path;
        self.generation += 1;
        self.is_sample = false;
        self.send(Command::Recheck);
    }

    /// Takes in what background work has finished. Call it every frame.
    pub fn poll(&mut self) {
        self.advance(Duration::ZERO);
        self.poll_opening();
        self.poll_run();
        self.poll_exports();
        self.autosave();
        self.explain();
    }

    /// Asks for the preview and the insight that go with the state as it is now.
    pub fn explain(&mut self) {
        if let Some(preview) = &mut self.preview {
            preview.follow(&self.state, &self.wake);
        }
        // The state is about to change, and may be the one from before a drop.
        if self.is_busy() {
            return;
        }
        let dragged = match &self.drag {
            Some(drag) => Dragged::Copy(drag.moving.first().copied()),
            None => Dragged::Nothing,
        };
        let table = self.table();
        self.insight
            .follow(&self.state, &table, dragged, &self.wake);
    }

    /// The sheets as they are shown now.
    pub fn table(&self) -> Arc<Table> {
        self.table.get(&self.state, self.folding)
    }

    pub fn notify(&mut self, message: impl Display, severity: Severity) {
        self.post(message.to_string(), severity, None);
    }

    /// Shows an error, with its fix if it has one.
    pub fn refuse(&mut self, error: &Error, severity: Severity) {
        let fix = fix::for_error(error, &self.state);
        self.post(error.to_string(), severity, fix);
    }

    pub fn repair(&mut self, fix: Fix) {
        self.forget_errors();
        self.notices.retain(|notice| notice.fix.is_none());
        match fix.repair {
            Repair::Send(command) => self.send(*command),
            Repair::Run(scope) => self.run(scope),
            Repair::Stop => self.runs.stop(),
        }
    }

    /// The work has gone on, so they are out of date.
    pub fn forget_errors(&mut self) {
        self.notices.retain(|it| it.severity != Severity::Error);
    }

    fn post(&mut self, text: String, severity: Severity, fix: Option<Fix>) {
        self.errors_shown += u64::from(severity == Severity::Error);
        self.notices.retain(|notice| notice.text != text);
        self.notices.push(Notice {
            text,
            severity,
            since: Instant::now(),
            fix,
        });
    }

    /// Shows the error, if it is one.
    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        if let Err(error) = &result {
            self.refuse(error, Severity::Error);
        }
        result.ok()
    }

    fn remark(&mut self, remark: &Remark) {
        let fix = fix::for_remark(remark, &self.state);
        self.post(remark.to_string(), remark.severity(), fix);
    }
}

/// Commands and undo.
impl Editor {
    pub fn new_gesture(&mut self) -> Gesture {
        self.last_gesture = self.last_gesture.next();
        self.last_gesture
    }

    /// Commands take effect in the order sent, each as one undo step.
    pub fn send(&mut self, command: Command) {
        let gesture = self.new_gesture();
        self.send_within(command, gesture);
    }

    /// A command that is still waiting gives way to a later one of the same gesture.
    pub fn send_within(&mut self, command: Command, gesture: Gesture) {
        self.enqueue(Step::Apply(Box::new(command), gesture));
    }

    pub fn undo(&mut self) {
        self.enqueue(Step::Travel(Direction::Back));
    }

    pub fn redo(&mut self) {
        self.enqueue(Step::Travel(Direction::Forward));
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn is_busy(&self) -> bool {
        !self.queue.is_empty()
    }

    /// Waits until every command sent has taken effect.
    pub fn settle(&mut self) {
        while self.is_busy() {
            self.advance(Duration::from_secs(1));
        }
    }

    fn enqueue(&mut self, step: Step) {
        self.drag = None;
        self.queue.push(step);
        self.advance(PATIENCE);
    }

    fn advance(&mut self, patience: Duration) {
        while let Some(event) = self.queue.advance(&self.state, &self.wake, patience) {
            match event {
                Event::Applied(state, gesture) => {
                    if !is_unchanged(&self.state.project, &state.project) {
                        self.forget_errors();
                    }
                    self.commit(*state, gesture);
                }
                Event::Refused(error) => self.refuse(&error, Severity::Error),
                Event::Run(scope) => self.start_run(scope),
                Event::Travel(direction) => {
                    self.runs.detach();
                    self.preview = None;
                    self.history.travel(&mut self.state, direction);
                }
            }
        }
    }

    fn commit(&mut self, mut state: State, gesture: Gesture) {
        let remark = state.remark.take();
        if !Arc::ptr_eq(self.state.layout(), state.layout()) || state.picked != self.state.picked {
            self.preview = None;
        }
        if !is_same_nest(self.state.project.material(), state.project.material()) {
            self.runs.note_edit(gesture);
        }
        if !is_unchanged(&self.state.project, &state.project) {
            self.history.record(&self.state, gesture);
        }
        self.state = state;
        if let Some(remark) = remark {
            self.remark(&remark);
        }
    }
}

/// The preview, and copying and pasting.
impl Editor {
    pub fn show_preview(&mut self) {
        if self.runs.active.is_none() && self.state.tools.is_some() && self.state.job().copies() > 0
        {
            self.preview.get_or_insert_default();
        }
    }

    /// What stands in for the layout, if anything does.
    pub fn previewed(&self) -> Option<Arc<Pass>> {
        self.preview.as_ref()?.latest()?.ok()
    }

    pub fn take_preview(&mut self) {
        if let Some(pass) = self.previewed() {
            self.preview = None;
            let job = pass.state.job().clone();
            self.send(Command::Restore(job, pass.state.layout().clone()));
        }
    }

    pub fn copy(&mut self) {
        self.settle();
        let copied = |placement: Placement| PartCopy {
            part: self.state.part_id(placement.part),
            placement,
        };
        self.clipboard = self.state.selected().into_iter().map(copied).collect();
    }

    pub fn can_paste(&self) -> bool {
        !self.clipboard.is_empty()
    }

    /// As near as may be to a point of the table, or else to where they were copied.
    pub fn paste(&mut self, at: Option<Pos>) {
        let mut copies = self.clipboard.clone();
        let table = self.table();
        if let Some(at) = at
            && let Some(slot) = table.slot_nearest(at).map(|slot| table.slots[slot])
            && let Some(middle) = middle_of(&self.state, &copies)
        {
            let grid = self.state.job().grid();
            let shift = grid.pos(grid.point(at - slot.offset - middle.to_vec2()));
            for PartCopy { placement, .. } in &mut copies {
                *placement = placement.at(placement.pos() + shift.to_vec2());
                placement.sheet = slot.sheet;
            }
        }
        self.send(Command::Paste(copies));
    }
}

/// `None` if one of their parts is gone.
fn middle_of(state: &State, copies: &[PartCopy]) -> Option<Pos> {
    let mut placements = Vec::new();
    for copy in copies {
        let part = state.job().place_of(copy.part)?;
        placements.push(Placement {
            part,
            ..copy.placement
        });
    }
    Some(state.bounds_of(&placements).center())
}

/// Solvers.
impl Editor {
    pub fn run(&mut self, scope: Scope) {
        self.enqueue(Step::Run(scope));
    }

    fn start_run(&mut self, scope: Scope) {
        if self.runs.active.is_some() {
            return self.remark(&Remark::AlreadyRunning);
        }
        let gesture = self.new_gesture();
        match self.runs.start(&self.state, scope, gesture, &self.wake) {
            Ok(()) => {
                self.notices.clear();
                self.preview = None;
                if scope.starts_afresh() && runs::moves_pinned_sheets(&self.state) {
                    self.remark(&Remark::PinnedSheetsFirst);
                }
            }
            Err(error) => self.refuse(&error, Severity::Error),
        }
    }

    fn poll_run(&mut self) {
        // A command in flight was made from the layout as it is, so that must not change under it.
        if self.is_busy() {
            return;
        }
        let news = self.runs.poll();
        if let Some(better) = news.improvement {
            let state = self.state.clone().with_solved_job(better.job);
            let state = state.with_solved(&better.layout);
            self.commit(state, better.gesture);
        }
        if let Some(error) = news.failure {
            self.notify(error, Severity::Error);
        }
        for remark in &news.remarks {
            self.remark(remark);
        }
        if news.has_ended {
            self.warn_of_boards();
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

/// Dragging.
impl Editor {
    /// Picks the selection up at a point of the table.
    pub fn drag_selection(&mut self, grip: Pos) -> Result<()> {
        self.settle();
        self.drag = Some(Drag::of_selection(&self.state, self.table(), grip)?);
        self.runs.detach();
        Ok(())
    }

    pub fn drag_from_list(&mut self, part: PartId) -> Result<()> {
        self.settle();
        self.drag = Some(Drag::of_new_copy(&self.state, self.table(), part)?);
        self.preview = None;
        self.runs.detach();
        Ok(())
    }

    pub fn update_drag(&mut self, pointer: Pos, motion: Motion) {
        if let Some(drag) = &mut self.drag {
            drag.point_at(pointer, motion);
        }
        self.follow_pointer(Duration::ZERO);
    }

    /// Turns what is in hand, or else the selection.
    pub fn turn(&mut self, turn: Turn) {
        let Some(drag) = &mut self.drag else {
            return self.send(Command::Turn(turn));
        };
        let turned = drag.turn(turn);
        self.report(turned);
    }

    /// Waits for the region if it must, so that a quick drop lands where a slow one would.
    pub fn commit_drag(&mut self) {
        self.follow_pointer(DROP_PATIENCE);
        let Some(drag) = self.drag.take().filter(Drag::has_moved) else {
            return;
        };
        match drag.landing {
            Some(landing) => self.send(landing.command(self.state.copy_ids(drag.moving))),
            None => self.remark(&Remark::NoLanding),
        }
    }

    fn follow_pointer(&mut self, patience: Duration) {
        if let Some(drag) = &mut self.drag
            && let Err(error) = drag.follow(&self.wake, patience)
        {
            self.drag = None;
            self.notify(error, Severity::Error);
        }
        self.insight.hold = self.drag.as_ref().and_then(Drag::blocked_hold);
    }
}

/// Opening files.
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
        self.take_import(import, &opening, left_out);
        self.sources.extend(opening.paths.iter().cloned());
        if !opening.previewing {
            for finding in findings {
                self.notify(finding.warning, Severity::Info);
            }
        }
    }

    fn take_import(&mut self, import: Import, opening: &Opening, left_out: Vec<String>) {
        match opening.purpose {
            Purpose::Open => {
                let path = opening.only_path().filter(|_| import.is_project());
                let boards = import.boards;
                let setup = self.usual_setup.as_ref().filter(|_| !import.is_project());
                let mut project = import.into_project();
                project.material_mut().note_left_out(left_out);
                let got_stock = setup.is_some_and(|setup| setup.carry_over_to(&mut project));
                self.replace(project, path);
                self.boards = boards;
                if got_stock {
                    self.remark(&Remark::SetupCarriedOver);
                }
            }
            Purpose::Reread => {
                if let Some(file) = opening.replaces.clone() {
                    self.send(Command::Reread(file, import.job));
                }
            }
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

    /// Whether the job was read from this file, under whatever name.
    pub fn is_source(&self, path: &Path) -> bool {
        self.sources
            .iter()
            .any(|source| files::same_file(source, path))
    }

    fn poll_opening(&mut self) {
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

/// Saving, exporting and recovery.
impl Editor {
    pub fn is_modified(&self) -> bool {
        !is_unchanged(&self.saved, &self.state.project)
    }

    /// On an error the project stays open and modified, and the file as it was.
    pub fn save(&mut self, path: &Path) -> Result<()> {
        self.settle();
        exports::save(&self.with_runs(), path)?;
        self.saved = self.state.project.clone();
        self.path = Some(path.into());
        self.recovery.discard();
        Ok(())
    }

    /// The project as it is stored.
    fn with_runs(&self) -> Project {
        Project {
            runs: self.runs.finished.clone(),
            ..self.state.project.clone()
        }
    }

    /// The `stale` files are removed once the new ones are written.
    pub fn export(&mut self, path: PathBuf, stale: Vec<PathBuf>) {
        self.settle();
        let seconds = self.runs.seconds_spent_on(self.state.layout());
        self.exports
            .start(&self.state, seconds, path, stale, &self.wake);
    }

    /// What is left of the last sheet.
    pub fn export_remnant(&mut self, path: PathBuf) {
        self.settle();
        self.exports.start_remnant(&self.state, path, &self.wake);
    }

    /// Opens an autosave as unsaved work.
    pub fn recover(&mut self, index: usize) {
        let read = self.recovery.orphans[index].read();
        if let Some(project) = self.report(read) {
            let orphan = self.recovery.orphans.remove(index);
            self.replace(project, orphan.project_path());
            self.saved = Project::default();
            self.recovery.adopt(orphan);
        }
    }

    fn poll_exports(&mut self) {
        for result in self.exports.take_finished() {
            if let Some(remark) = self.report(result) {
                self.forget_errors();
                self.remark(&remark);
            }
        }
    }

    fn autosave(&mut self) {
        let unsaved = self.is_modified().then(|| self.with_runs());
        let path = self.path.as_deref();
        if let Err(error) = self.recovery.keep(unsaved.as_ref(), path, &self.wake) {
            let error = error.within("autosave failed, so save your work soon");
            self.notify(error, Severity::Alarm);
        }
    }
}
