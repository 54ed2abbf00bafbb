//! Steps wait here, so that they take effect in the order sent although commands are applied in the background.

use super::apply::apply;
use super::command::Command;
use super::history::{Direction, Gesture};
use super::runs::Scope;
use super::state::State;
use super::worker::{Wake, Worker};
use crate::model::Error;
use std::collections::VecDeque;
use std::time::Duration;

pub(super) enum Step {
    Apply(Box<Command>, Gesture),
    Travel(Direction),
    Run(Scope),
}

impl Step {
    fn supersedes(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Apply(command, gesture), Self::Apply(waiting, its_gesture)) => {
                gesture == its_gesture && command.supersedes(waiting)
            }
            _ => false,
        }
    }
}

/// What must be done before the queue advances again.
pub(super) enum Event {
    Applied(Box<State>, Gesture),
    Refused(Error),
    Travel(Direction),
    Run(Scope),
}

struct Applying {
    worker: Worker<State>,
    gesture: Gesture,
}

#[derive(Default)]
pub(super) struct Queue {
    waiting: VecDeque<Step>,
    applying: Option<Applying>,
}

impl Queue {
    pub fn is_empty(&self) -> bool {
        self.applying.is_none() && self.waiting.is_empty()
    }

    pub fn push(&mut self, step: Step) {
        if self
            .waiting
            .back()
            .is_some_and(|last| step.supersedes(last))
        {
            self.waiting.pop_back();
        }
        self.waiting.push_back(step);
    }

    /// `None` if nothing waits, or if a command takes longer than `patience`.
    pub fn advance(&mut self, state: &State, wake: &Wake, patience: Duration) -> Option<Event> {
        if self.applying.is_none() {
            match self.waiting.pop_front()? {
                Step::Travel(direction) => return Some(Event::Travel(direction)),
                Step::Run(scope) => return Some(Event::Run(scope)),
                Step::Apply(command, gesture) => {
                    let state = state.clone();
                    let worker = Worker::spawn(wake, move || apply(*command, state));
                    self.applying = Some(Applying { worker, gesture });
                }
            }
        }
        self.finish_command(patience)
    }

    fn finish_command(&mut self, patience: Duration) -> Option<Event> {
        let result = self.applying.as_ref()?.worker.wait(patience)?;
        let gesture = self.applying.take()?.gesture;
        Some(match result {
            Ok(state) => Event::Applied(Box::new(state), gesture),
            Err(error) => Event::Refused(error),
        })
    }
}
