//! Everything that a menu or key can do, in one table.

use super::App;
use super::dialogs::{Dialog, Intent, PathUse};
use super::pointer::Tool;
use crate::editor::Command;
use crate::editor::runs::Scope;
use crate::editor::{Spin, Turn};
use crate::geometry::Point;
use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Open,
    AddParts,
    Save,
    SaveAs,
    Export,
    SaveRemnant,
    Quit,
    Undo,
    Redo,
    SelectAll,
    Deselect,
    Duplicate,
    Remove,
    Clear,
    Turn(bool),
    Flip,
    Pin,
    Group(bool),
    Resolve,
    StepFit(bool),
    Place,
    Run(Scope),
    Stop,
    Fit,
    Zoom(bool),
    Measure,
    Region,
    PairView,
    Help,
}

pub(super) struct Entry {
    pub menu: &'static str,
    pub action: Action,
    pub name: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const COMMAND: Modifiers = Modifiers::COMMAND;
const BOTH: Modifiers = COMMAND.plus(SHIFT);

const fn keyed(
    menu: &'static str,
    action: Action,
    name: &'static str,
    modifiers: Modifiers,
    key: Key,
) -> Entry {
    Entry {
        menu,
        action,
        name,
        shortcut: Some(KeyboardShortcut::new(modifiers, key)),
    }
}

const fn plain(menu: &'static str, action: Action, name: &'static str) -> Entry {
    Entry {
        menu,
        action,
        name,
        shortcut: None,
    }
}

pub(super) const ENTRIES: &[Entry] = &[
    keyed("File", Action::Open, "Open…", COMMAND, Key::O),
    keyed("File", Action::AddParts, "Add parts…", COMMAND, Key::I),
    keyed("File", Action::Save, "Save", COMMAND, Key::S),
    keyed("File", Action::SaveAs, "Save as…", BOTH, Key::S),
    keyed("File", Action::Export, "Export…", COMMAND, Key::E),
    plain("File", Action::SaveRemnant, "Save remnant…"),
    keyed("File", Action::Quit, "Quit", COMMAND, Key::Q),
    keyed("Edit", Action::Undo, "Undo", COMMAND, Key::Z),
    keyed("Edit", Action::Redo, "Redo", BOTH, Key::Z),
    keyed("Edit", Action::SelectAll, "Select all", COMMAND, Key::A),
    keyed(
        "Edit",
        Action::Deselect,
        "Select none, or cancel",
        NONE,
        Key::Escape,
    ),
    keyed("Edit", Action::Duplicate, "Duplicate", COMMAND, Key::D),
    keyed(
        "Edit",
        Action::Remove,
        "Return to the list",
        NONE,
        Key::Delete,
    ),
    plain("Edit", Action::Clear, "Return all unpinned"),
    keyed("Arrange", Action::Turn(true), "Turn left", NONE, Key::R),
    keyed("Arrange", Action::Turn(false), "Turn right", SHIFT, Key::R),
    keyed("Arrange", Action::Flip, "Flip", NONE, Key::F),
    keyed("Arrange", Action::Pin, "Pin or unpin", NONE, Key::P),
    keyed("Arrange", Action::Group(true), "Group", COMMAND, Key::G),
    keyed("Arrange", Action::Group(false), "Ungroup", BOTH, Key::G),
    keyed("Arrange", Action::StepFit(true), "Next fit", NONE, Key::N),
    keyed(
        "Arrange",
        Action::StepFit(false),
        "Previous fit",
        SHIFT,
        Key::N,
    ),
    keyed(
        "Arrange",
        Action::Place,
        "Place at the fit, or leftmost",
        NONE,
        Key::Enter,
    ),
    plain("Arrange", Action::Resolve, "Resolve faults"),
    keyed(
        "Solve",
        Action::Run(Scope::Everything),
        "Nest everything",
        NONE,
        Key::F5,
    ),
    keyed(
        "Solve",
        Action::Run(Scope::Unplaced),
        "Nest the unplaced parts",
        NONE,
        Key::F6,
    ),
    keyed(
        "Solve",
        Action::Run(Scope::Selection),
        "Nest the selection",
        NONE,
        Key::F7,
    ),
    keyed(
        "Solve",
        Action::Run(Scope::Improve),
        "Improve this layout",
        NONE,
        Key::F8,
    ),
    keyed(
        "Solve",
        Action::Run(Scope::Compact),
        "Compact to the left",
        NONE,
        Key::F9,
    ),
    keyed("Solve", Action::Stop, "Stop the solver", SHIFT, Key::F5),
    keyed("View", Action::Fit, "Fit to the window", NONE, Key::Home),
    keyed("View", Action::Zoom(true), "Zoom in", NONE, Key::Plus),
    keyed("View", Action::Zoom(false), "Zoom out", NONE, Key::Minus),
    keyed("View", Action::Measure, "Measure", NONE, Key::M),
    keyed(
        "View",
        Action::Region,
        "Show where a part fits",
        NONE,
        Key::W,
    ),
    keyed("View", Action::PairView, "Part and pair view", NONE, Key::V),
    keyed("Help", Action::Help, "Keys and gestures", NONE, Key::F1),
];

/// The other spellings that platforms have.
const ALIASES: [(Modifiers, Key, Action); 3] = [
    (COMMAND, Key::Y, Action::Redo),
    (NONE, Key::Backspace, Action::Remove),
    (NONE, Key::Equals, Action::Zoom(true)),
];

const ARROWS: [(Key, Point); 4] = [
    (Key::ArrowLeft, Point::new(-1, 0)),
    (Key::ArrowRight, Point::new(1, 0)),
    (Key::ArrowUp, Point::new(0, 1)),
    (Key::ArrowDown, Point::new(0, -1)),
];

impl App {
    pub(super) fn can(&self, action: Action) -> bool {
        let (state, running) = (&self.editor.state, self.editor.runs.active.is_some());
        let (selected, placed) = (
            !state.selection.is_empty(),
            !state.layout().placements.is_empty(),
        );
        match action {
            Action::Open | Action::Quit | Action::Help => true,
            _ if !self.has_document() => false,
            Action::Undo => self.editor.can_undo(),
            Action::Redo => self.editor.can_redo(),
            Action::Duplicate | Action::Remove | Action::Pin | Action::Group(_) => selected,
            Action::Turn(_) | Action::Flip => {
                selected || state.picked.is_some() || self.editor.drag.is_some()
            }
            Action::StepFit(_) | Action::Place => state.subject().is_some(),
            Action::Export | Action::SaveRemnant | Action::SelectAll | Action::Clear => placed,
            Action::Resolve => !state.faults.is_empty(),
            Action::Run(Scope::Selection) => !running && selected,
            Action::Run(Scope::Improve | Scope::Compact) => !running && placed,
            Action::Run(_) => !running,
            Action::Stop => running,
            _ => true,
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        let (editor, everything) = (&mut self.editor, |editor: &crate::editor::Editor| {
            (0..editor.state.layout().placements.len()).collect::<Vec<_>>()
        });
        match action {
            Action::Open => self.ask_path(PathUse::Open),
            Action::AddParts => self.ask_path(PathUse::AddParts),
            Action::Save => self.save_then(None),
            Action::SaveAs => self.ask_path(PathUse::Save(None)),
            Action::Export => self.begin_export(),
            Action::SaveRemnant => self.ask_path(PathUse::Remnant),
            Action::Quit => self.guard(Intent::Quit),
            Action::Undo => editor.undo(),
            Action::Redo => editor.redo(),
            Action::SelectAll => {
                editor.send(Command::Select(editor.state.copy_ids(everything(editor))))
            }
            Action::Deselect if editor.drag.is_some() => editor.drag = None,
            Action::Deselect if self.canvas.tool != Tool::Select => {
                self.canvas.set_tool(Tool::Select)
            }
            Action::Deselect => {
                editor.notices.clear();
                editor.send(Command::Select(Vec::new()));
            }
            Action::Duplicate => editor.send(Command::Duplicate),
            Action::Remove => editor.send(Command::Remove),
            Action::Clear => editor.send(Command::Clear),
            Action::Turn(forward) => editor.turn(Turn::Step(if forward {
                Spin::CounterClockwise
            } else {
                Spin::Clockwise
            })),
            Action::Flip => editor.turn(Turn::Flip),
            Action::Pin => editor.send(if editor.state.selected().iter().all(|p| p.pinned) {
                Command::Unpin
            } else {
                Command::Pin
            }),
            Action::Group(group) => editor.send(if group {
                Command::Group
            } else {
                Command::Ungroup
            }),
            Action::Resolve => editor.send(Command::Resolve),
            Action::StepFit(forward) => self.step_fit(forward),
            Action::Place => self.place_at_fit(),
            Action::Run(scope) => editor.run(scope),
            Action::Stop => editor.runs.stop(),
            Action::Fit => self.canvas.view.follow(),
            Action::Zoom(inward) => self.canvas.view.zoom(
                if inward { 1.4 } else { 1.0 / 1.4 },
                self.canvas.view.screen.center(),
            ),
            Action::Measure => self.canvas.set_tool(if self.canvas.tool == Tool::Measure {
                Tool::Select
            } else {
                Tool::Measure
            }),
            Action::Region => self.remembered.region ^= true,
            Action::PairView => self.pair_view.open ^= true,
            Action::Help => self.dialog = Some(Dialog::Help),
        }
    }

    pub(super) fn shortcuts(&mut self, context: &Context) {
        let (typing, focused) = (
            context.text_edit_focused(),
            context.memory(|memory| memory.focused().is_some()),
        );
        let listed = ENTRIES
            .iter()
            .filter_map(|entry| Some((entry.shortcut?, entry.action)));
        let mut keys: Vec<_> =
            listed
                .chain(ALIASES.map(|(modifiers, key, action)| {
                    (KeyboardShortcut::new(modifiers, key), action)
                }))
                .collect();
        // A shortcut also matches with Shift held, so those that need Shift go first.
        keys.sort_by_key(|(shortcut, _)| !shortcut.modifiers.shift);
        for (shortcut, action) in keys {
            let anywhere = matches!(
                action,
                Action::Run(_)
                    | Action::Stop
                    | Action::Help
                    | Action::Open
                    | Action::Quit
                    | Action::Save
                    | Action::SaveAs
                    | Action::Export
            );
            let taken = typing && !anywhere
                || focused && action == Action::Place
                || context.any_popup_open();
            if !taken
                && self.can(action)
                && context.input_mut(|input| input.consume_shortcut(&shortcut))
            {
                self.act(action);
            }
        }
        for (key, direction) in ARROWS
            .into_iter()
            .filter(|_| !focused && !self.editor.state.selection.is_empty())
            .collect::<Vec<_>>()
        {
            let step = super::view::round_step(3.0 / self.canvas.view.scale);
            for (modifiers, distance) in [(SHIFT, f64::INFINITY), (NONE, step)] {
                for _ in 0..context.input_mut(|input| input.count_and_consume_key(modifiers, key)) {
                    context
                        .memory_mut(|memory| memory.move_focus(eframe::egui::FocusDirection::None));
                    self.editor.send(Command::Slide(direction, distance));
                }
            }
        }
    }
}
