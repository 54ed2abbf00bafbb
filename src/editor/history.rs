//! Undo and redo, as stacks of states.

use super::state::{State, Tools};
use std::sync::Arc;

/// Commands of one gesture make one undo step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Gesture(u64);

impl Gesture {
    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Back,
    Forward,
}

/// Its states have no tools: those are large, and can be built again.
#[derive(Default)]
pub(super) struct History {
    past: Vec<State>,
    future: Vec<State>,
    last_gesture: Option<Gesture>,
}

impl History {
    /// `before` is the state that a change is about to replace.
    pub fn record(&mut self, before: &State, gesture: Gesture) {
        if self.last_gesture != Some(gesture) {
            self.past.push(State {
                tools: None,
                ..before.clone()
            });
        }
        self.last_gesture = Some(gesture);
        self.future.clear();
    }

    pub fn travel(&mut self, state: &mut State, direction: Direction) {
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let Some(mut next) = ahead.pop() else {
            return;
        };
        let tools = state.tools.take();
        next.tools = if Arc::ptr_eq(next.job(), state.job()) {
            tools
        } else {
            Tools::of(next.job())
        };
        behind.push(std::mem::replace(state, next));
        self.last_gesture = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
