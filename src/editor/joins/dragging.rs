//! Dragging.

use crate::editor::drag::Drag;
use crate::editor::remark::Remark;
use crate::editor::{Command, Editor, Motion, Severity, Turn};
use crate::geometry::Pos;
use crate::model::{PartId, Result};
use std::time::Duration;

/// How long a drop waits for its region.
const DROP_PATIENCE: Duration = Duration::from_secs(30);

impl Editor {
    /// Picks the selection up at a point of the table.
    pub fn drag_selection(&mut self, grip: Pos) -> Result<()> {
        self.settle();
        self.drag = Some(Drag::of_selection(&self.state, self.table(), grip)?);
        self.runs.hand_over(self.state.project.current);
        Ok(())
    }

    pub fn drag_from_list(&mut self, part: PartId) -> Result<()> {
        self.settle();
        self.drag = Some(Drag::of_new_copy(&self.state, self.table(), part)?);
        self.preview = None;
        self.runs.hand_over(self.state.project.current);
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
