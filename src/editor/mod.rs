//! The open document, commands, undo, dragging and background work. There is no window here.

mod apply;
mod command;
mod drag;
mod history;
mod moving;
mod notice;
pub(crate) mod opening;
pub(crate) mod overlays;
pub(crate) mod recovery;
mod rules;
pub(crate) mod runs;
mod saving;
mod selection;
mod state;
pub(crate) mod sweep;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod turning;
pub(crate) mod worker;

use crate::model::{Project, Result};
pub(crate) use command::{Command, PartEdit};
pub(crate) use drag::{Landing, Motion, Region};
use history::History;
pub(crate) use moving::Fit;
pub(crate) use notice::{Notice, Severity};
use state::is_unchanged;
pub(crate) use state::{State, Subject};
use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{Duration, Instant};
pub(crate) use turning::{Spin, Turn};
use worker::{Wake, Worker};

/// A quick command shows in the frame that asked for it; a slow one does not hold the frame up for longer than this.
const PATIENCE: Duration = Duration::from_millis(6);

/// Commands of one gesture make one undo step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Gesture(u64);

enum Step {
    Apply(Box<Command>, Gesture),
    Undo,
    Redo,
    Run(runs::Scope),
}

pub(crate) struct Editor {
    pub state: State,
    /// The project file, once there is one.
    pub path: Option<PathBuf>,
    pub notices: Vec<Notice>,
    pub drag: Option<drag::Drag>,
    pub opening: Option<opening::Opening>,
    pub runs: runs::Runs,
    pub recovery: recovery::Recovery,
    /// Counts the documents opened, so that a view knows when to start afresh.
    pub generation: u64,
    pub wake: Wake,
    history: History,
    saved: Project,
    queue: VecDeque<Step>,
    applying: Option<(Worker<State>, Gesture)>,
    exports: Vec<Worker<String>>,
    gestures: u64,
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
            drag: None,
            opening: None,
            runs: runs::Runs::default(),
            recovery: recovery::Recovery::new(folder),
            generation: 0,
            wake,
            history: History::default(),

            queue: VecDeque::new(),
            applying: None,
            exports: Vec::new(),
            gestures: 0,
        }
    }

    /// Drops the open document, its history and its work in progress.
    pub fn replace(&mut self, document: Project, path: Option<PathBuf>) {
        (self.drag, self.applying, self.runs, self.history) =
            (None, None, runs::Runs::default(), History::default());
        self.queue.clear();
        self.notices.clear();
        self.recovery.discard();
        self.state = State::of(document);
        self.saved = self.state.project.clone();
        self.path = path;
        self.generation += 1;
        self.send(Command::Recheck);
    }

    pub fn notify(&mut self, text: impl ToString, severity: Severity) {
        let text = text.to_string();
        self.notices.retain(|notice| notice.text != text);
        self.notices.push(Notice {
            text,
            severity,
            since: Instant::now(),
        });
    }

    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        result
            .map_err(|error| self.notify(error, Severity::Error))
            .ok()
    }

    pub fn new_gesture(&mut self) -> Gesture {
        self.gestures += 1;
        Gesture(self.gestures)
    }

    /// Commands take effect in the order sent, each as one undo step.
    pub fn send(&mut self, command: Command) {
        let gesture = self.new_gesture();
        self.send_within(command, gesture);
    }

    /// A command that is still waiting gives way to a later one of the same gesture.
    pub fn send_within(&mut self, command: Command, gesture: Gesture) {
        if matches!(self.queue.back(), Some(Step::Apply(waiting, of)) if *of == gesture && command.supersedes(waiting))
        {
            self.queue.pop_back();
        }
        self.enqueue(Step::Apply(command.into(), gesture));
    }

    pub fn undo(&mut self) {
        self.enqueue(Step::Undo);
    }

    pub fn redo(&mut self) {
        self.enqueue(Step::Redo);
    }

    pub fn run(&mut self, scope: runs::Scope) {
        self.enqueue(Step::Run(scope));
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn is_busy(&self) -> bool {
        self.applying.is_some() || !self.queue.is_empty()
    }

    fn enqueue(&mut self, step: Step) {
        self.drag = None;
        self.queue.push_back(step);
        self.advance(PATIENCE);
    }

    fn commit(&mut self, mut state: State, gesture: Gesture) {
        if let Some(remark) = state.remark.take() {
            self.notify(remark, Severity::Info);
        }
        if !is_unchanged(&self.state.project, &state.project) {
            self.runs
                .note_edit(&self.state.project, &state.project, gesture);
            self.history.record(&self.state, gesture);
        }
        self.state = state;
    }

    fn advance(&mut self, patience: Duration) {
        loop {
            if let Some((worker, gesture)) = &self.applying {
                let (Some(result), gesture) = (worker.wait(patience), *gesture) else {
                    return;
                };
                self.applying = None;
                if let Some(state) = self.report(result) {
                    self.commit(state, gesture);
                }
            }
            match self.queue.pop_front() {
                None => return,
                Some(Step::Apply(command, gesture)) => {
                    let state = self.state.clone();
                    self.applying = Some((
                        Worker::spawn(&self.wake, move || apply::apply(*command, state)),
                        gesture,
                    ));
                }
                Some(Step::Run(scope)) => self.start_run(scope),
                Some(step) => {
                    self.runs.detach();
                    self.history
                        .travel(&mut self.state, matches!(step, Step::Undo));
                }
            }
        }
    }

    /// Waits until every command sent has taken effect.
    pub fn settle(&mut self) {
        while self.is_busy() {
            self.advance(Duration::from_secs(1));
        }
    }

    /// Takes in what background work has finished. Call it every frame.
    pub fn poll(&mut self) {
        self.advance(Duration::ZERO);
        self.poll_opening();
        self.poll_run();
        self.poll_files();
    }
}
