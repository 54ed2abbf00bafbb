//! Undo and redo, as stacks of documents.

use super::state::Tools;
use super::{Gesture, State};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct History {
    past: Vec<State>,
    future: Vec<State>,
    last_gesture: Option<Gesture>,
}

impl History {
    /// `before` is the state that a change is about to replace.
    pub fn record(&mut self, before: &State, gesture: Gesture) {
        if self.last_gesture.replace(gesture) != Some(gesture) {
            // Caches are large, and can be built again.
            self.past.push(State {
                tools: None,
                ..before.clone()
            });
        }
        self.future.clear();
    }

    pub fn travel(&mut self, state: &mut State, back: bool) {
        let (from, to) = if back {
            (&mut self.past, &mut self.future)
        } else {
            (&mut self.future, &mut self.past)
        };
        let Some(mut other) = from.pop() else { return };
        let tools = state.tools.take();
        other.tools = if Arc::ptr_eq(other.job(), state.job()) {
            tools
        } else {
            Tools::of(other.job())
        };
        to.push(std::mem::replace(state, other));
        self.last_gesture = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
