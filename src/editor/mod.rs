//! The open project, commands, undo, dragging and background work. There is no window here.
//!
//! [`Editor`] only joins the pieces: each concern has a struct of its own below it, which knows nothing of the editor.
//! Commands and undo are joined here, and the rest in `joins`.

mod apply;
mod array;
mod autosave;
mod command;
pub(crate) mod cut_points;
mod drag;
mod exports;
pub(crate) mod fix;
mod folding;
mod garments;
mod history;
pub(crate) mod insight;
mod joins;
mod landing;
pub(crate) mod lays;
mod materials;
mod moves;
mod notice;
pub(crate) mod opening;
pub(crate) mod overlays;
pub(crate) mod preview;
mod put;
mod queue;
pub(crate) mod recovery;
mod remark;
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
mod watch;
pub(crate) mod worker;

pub(crate) use crate::geometry::free_set::Fit;
pub(crate) use command::{Array, Command, PartEdit};
pub(crate) use drag::Motion;
pub(crate) use exports::Export;
pub(crate) use folding::Folding;
pub(crate) use history::Gesture;
pub(crate) use landing::{Landing, Region};
pub(crate) use notice::{Fix, Notice};
pub(crate) use remark::Severity;
pub(crate) use state::{State, Subject};
pub(crate) use turning::{Spin, Turn, nearest_allowed_turn};

use crate::import::boards::Boards;
use crate::model::{Error, Project, Result, Setup};
use command::PartCopy;
use drag::Drag;
use exports::Exports;
use history::{Direction, History};
use insight::{Dragged, Insight};
use notice::Repair;
use opening::Opening;
use preview::Preview;
use queue::{Event, Queue, Step};
use recovery::Recovery;
use remark::Remark;
use runs::Runs;
use state::{is_same_nest, is_unchanged};
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};
use table::{Table, TableCache};
use watch::Watch;
use worker::Wake;

/// A quick command shows in the frame that asked for it; a slow one does not hold the frame up for longer than this.
const PATIENCE: Duration = Duration::from_millis(6);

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
    /// For an order that has none beside it.
    pub usual_stock_list: Option<PathBuf>,
    watch: Watch,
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
            usual_stock_list: None,
            watch: Watch::default(),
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
        self.watch = Watch::default();
        self.look_for_changes();
    }

    /// Takes in what background work has finished. Call it every frame.
    pub fn poll(&mut self) {
        self.advance(Duration::ZERO);
        self.poll_opening();
        self.poll_run();
        self.poll_exports();
        if let Some(remark) = self.watch.poll() {
            self.remark(&remark);
        }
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
            Repair::UndoMarking => self.undo_marking(),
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
        let versions = self
            .state
            .project
            .materials
            .iter()
            .zip(&state.project.materials);
        for (place, (before, after)) in versions.enumerate() {
            if !is_same_nest(before, after) {
                self.runs.note_edit(place, gesture);
            }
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
