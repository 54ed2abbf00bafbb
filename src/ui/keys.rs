//! The menus' entries and their keys, in one table.

use super::actions::Action::{self, Canvas, Edit, File, FoldParts, FoldSettings, Help, PairView};
use super::actions::CanvasAction::{
    ArraySheet, Cancel, Copy, Cut, NextFit, Paste, Place, PreviousFit, Region, ShowAll,
    ShowSelection, Tool as Use, ZoomIn, ZoomOut,
};
use super::actions::EditAction::{
    Clear, Duplicate, Flip, Group, MarkAsCut, Pin, ReadChanged, Redo, Remove, RemoveGarment,
    Resolve, Run, SelectAll, SelectGarment, Stop, ToggleFold, TurnGarment, TurnLeft, TurnRight,
    Undo, UndoMarking, Ungroup,
};
use super::actions::FileAction::{
    AddParts, AddShape, Export, LoadMachine, Open, PlanLays, Quit, Save, SaveAs, SaveRemnant,
    TakeStock,
};
use super::viewing::Tool;
use crate::editor::runs::Scope;
use crate::editor::{Command, Editor};
use crate::geometry::Point;
use eframe::egui::{Context, Event, FocusDirection, Key, KeyboardShortcut, Modifiers};

pub(crate) struct Entry {
    pub action: Action,
    pub name: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

const fn entry(action: Action, name: &'static str) -> Entry {
    Entry {
        action,
        name,
        shortcut: None,
    }
}

impl Entry {
    const fn with(mut self, modifiers: Modifiers, key: Key) -> Self {
        self.shortcut = Some(KeyboardShortcut::new(modifiers, key));
        self
    }

    const fn key(self, key: Key) -> Self {
        self.with(NONE, key)
    }

    /// As this platform spells them.
    pub fn keys_text(&self, context: &Context) -> Option<String> {
        Some(context.format_shortcut(&self.shortcut?))
    }
}

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const COMMAND: Modifiers = Modifiers::COMMAND;
const COMMAND_SHIFT: Modifiers = COMMAND.plus(SHIFT);

const FILE: &[Entry] = &[
    entry(File(Open), "Open…").with(COMMAND, Key::O),
    entry(File(AddParts), "Add parts…").with(COMMAND, Key::I),
    entry(File(AddShape), "Add a rectangle or a disc…"),
    entry(Edit(ReadChanged), "Read changed drawings again"),
    entry(File(LoadMachine), "Load a machine's profile…"),
    entry(File(TakeStock), "Take stock from a list…"),
    entry(File(Save), "Save").with(COMMAND, Key::S),
    entry(File(SaveAs), "Save as…").with(COMMAND_SHIFT, Key::S),
    entry(File(Export), "Export…").with(COMMAND, Key::E),
    entry(File(SaveRemnant), "Save remnant…"),
    entry(Edit(MarkAsCut), "Mark as cut"),
    entry(Edit(UndoMarking), "Undo marking"),
    entry(File(Quit), "Quit").with(COMMAND, Key::Q),
];

const EDIT: &[Entry] = &[
    entry(Edit(Undo), "Undo").with(COMMAND, Key::Z),
    entry(Edit(Redo), "Redo").with(COMMAND_SHIFT, Key::Z),
    entry(Edit(SelectAll), "Select all").with(COMMAND, Key::A),
    entry(Edit(SelectGarment), "Select the garment").key(Key::G),
    entry(Canvas(Cancel), "Select none, or cancel").key(Key::Escape),
    entry(Canvas(Cut), "Cut").with(COMMAND, Key::X),
    entry(Canvas(Copy), "Copy").with(COMMAND, Key::C),
    entry(Canvas(Paste), "Paste").with(COMMAND, Key::V),
    entry(Edit(Duplicate), "Duplicate").with(COMMAND, Key::D),
    entry(Edit(Remove), "Take off the stock").key(Key::Delete),
    entry(Edit(RemoveGarment), "Take the garment off"),
    entry(Edit(Clear), "Take all unpinned parts off"),
];

const ARRANGE: &[Entry] = &[
    entry(Edit(TurnLeft), "Turn left").key(Key::R),
    entry(Edit(TurnRight), "Turn right").with(SHIFT, Key::R),
    entry(Edit(Flip), "Flip").key(Key::F),
    entry(Edit(TurnGarment), "Turn the garment round").key(Key::T),
    entry(Edit(ToggleFold), "On or off the fold").key(Key::O),
    entry(Edit(Pin), "Pin or unpin").key(Key::P),
    entry(Edit(Group), "Group").with(COMMAND, Key::G),
    entry(Edit(Ungroup), "Ungroup").with(COMMAND_SHIFT, Key::G),
    entry(Canvas(Use(Tool::Array)), "Fill an area with copies").key(Key::A),
    entry(Canvas(ArraySheet), "Fill the sheet with copies"),
    entry(Canvas(NextFit), "Next fit").key(Key::N),
    entry(Canvas(PreviousFit), "Previous fit").with(SHIFT, Key::N),
    entry(Canvas(Place), "Place at the fit, or leftmost").key(Key::Enter),
    entry(Edit(Resolve), "Resolve faults"),
];

const SOLVE: &[Entry] = &[
    entry(Edit(Run(Scope::Everything)), "Nest everything").key(Key::F5),
    entry(Edit(Run(Scope::Unplaced)), "Nest the unplaced parts").key(Key::F6),
    entry(Edit(Run(Scope::Selection)), "Nest the selection").key(Key::F7),
    entry(Edit(Run(Scope::Improve)), "Improve this layout").key(Key::F8),
    entry(Edit(Run(Scope::Compact)), "Compact to the left").key(Key::F9),
    entry(Edit(Run(Scope::Fill)), "Fill the stock"),
    entry(File(PlanLays), "Plan lays…"),
    entry(Edit(Stop), "Stop the solver").with(SHIFT, Key::F5),
];

const VIEW: &[Entry] = &[
    entry(Canvas(ShowAll), "Zoom to everything").key(Key::Home),
    entry(Canvas(ShowSelection), "Zoom to the selection").key(Key::Z),
    entry(Canvas(ZoomIn), "Zoom in").key(Key::Plus),
    entry(Canvas(ZoomOut), "Zoom out").key(Key::Minus),
    entry(Canvas(Use(Tool::Select)), "Select and move").key(Key::S),
    entry(Canvas(Use(Tool::Measure)), "Measure").key(Key::M),
    entry(Canvas(Use(Tool::Defect)), "Mark a defect").key(Key::D),
    entry(Canvas(Use(Tool::Cuts)), "Move starts and tabs"),
    entry(Canvas(Region), "Show where a part fits").key(Key::W),
    entry(FoldParts, "Parts panel").key(Key::F3),
    entry(FoldSettings, "Settings panel").key(Key::F4),
    entry(PairView, "Part and pair view").key(Key::V),
];

const HELP: &[Entry] = &[entry(Help, "Keys and gestures").key(Key::F1)];

/// The other spellings that platforms have. No menu shows them.
const ALIASES: &[Entry] = &[
    entry(Edit(Redo), "Redo").with(COMMAND, Key::Y),
    entry(Edit(Remove), "Take off the stock").key(Key::Backspace),
    entry(Canvas(ZoomIn), "Zoom in").key(Key::Equals),
];

/// Each with its title.
pub(crate) const MENUS: [(&str, &[Entry]); 6] = [
    ("File", FILE),
    ("Edit", EDIT),
    ("Arrange", ARRANGE),
    ("Solve", SOLVE),
    ("View", VIEW),
    ("Help", HELP),
];

const ARROWS: [(Key, Point); 4] = [
    (Key::ArrowLeft, Point::new(-1, 0)),
    (Key::ArrowRight, Point::new(1, 0)),
    (Key::ArrowUp, Point::new(0, 1)),
    (Key::ArrowDown, Point::new(0, -1)),
];

/// Of all the menus.
pub(crate) fn entries() -> impl Iterator<Item = &'static Entry> {
    MENUS.into_iter().flat_map(|(_, entries)| entries)
}

pub(crate) fn entry_of(action: Action) -> Option<&'static Entry> {
    entries().find(|entry| entry.action == action)
}

/// In the order to try them. A shortcut also matches with Shift held, so those that need Shift go first.
pub(crate) fn bindings() -> Vec<&'static Entry> {
    let mut entries: Vec<_> = entries().chain(ALIASES).collect();
    entries.sort_by_key(|entry| {
        entry
            .shortcut
            .is_none_or(|shortcut| !shortcut.modifiers.shift)
    });
    entries
}

/// Whether a widget has the keyboard, and so the first claim on a key.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Focus {
    Nothing,
    TextField,
    OtherWidget,
}

impl Focus {
    pub fn of(context: &Context) -> Self {
        if context.text_edit_focused() {
            Self::TextField
        } else if context.memory(|memory| memory.focused().is_some()) {
            Self::OtherWidget
        } else {
            Self::Nothing
        }
    }

    fn leaves_key_to(self, action: Action) -> bool {
        match self {
            Self::Nothing => true,
            // Enter presses the widget.
            Self::OtherWidget => action != Canvas(Place),
            Self::TextField => matches!(
                action,
                Edit(Run(_) | Stop) | File(Open | AddParts | Quit | Save | SaveAs | Export) | Help
            ),
        }
    }
}

/// Takes the entry's key from the input, if it is pressed and can be used now.
pub(crate) fn consume(context: &Context, editor: &Editor, focus: Focus, entry: &Entry) -> bool {
    let Some(shortcut) = entry.shortcut else {
        return false;
    };
    focus.leaves_key_to(entry.action)
        && !context.any_popup_open()
        && entry.action.is_possible(editor)
        && (context.input_mut(|input| input.consume_shortcut(&shortcut))
            || consume_clipboard_event(context, entry.action))
}

/// The system's keys for the clipboard come as events of their own.
fn consume_clipboard_event(context: &Context, action: Action) -> bool {
    let is_for_action = |event: &Event| match event {
        Event::Cut => action == Canvas(Cut),
        Event::Copy => action == Canvas(Copy),
        Event::Paste(_) => action == Canvas(Paste),
        _ => false,
    };
    context.input_mut(|input| input.events.extract_if(.., |it| is_for_action(it)).count() > 0)
}

/// An arrow moves the selection by `step`, and with Shift until it touches.
pub(crate) fn slide_by_arrows(context: &Context, editor: &mut Editor, step: f64) {
    for (key, direction) in ARROWS {
        for (modifiers, distance) in [(SHIFT, f64::INFINITY), (NONE, step)] {
            let presses = context.input_mut(|input| input.count_and_consume_key(modifiers, key));
            for _ in 0..presses {
                // Otherwise egui would also move the focus that way.
                context.memory_mut(|memory| memory.move_focus(FocusDirection::None));
                editor.send(Command::Slide(direction, distance));
            }
        }
    }
}
