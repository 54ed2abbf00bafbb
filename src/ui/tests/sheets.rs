//! Sheets in quantity: prices, remnants, equal sheets and filling.

use super::{Window, drawing};
use crate::editor::runs::Scope;
use crate::editor::{Command, PartEdit};
use crate::geometry::Pos;
use crate::model::random::{job_of, rectangle};
use crate::model::{Layout, Material, Placement, Project, Settings, SheetSize, SolverKind, Stock};
use crate::ui::actions::{Action, EditAction};
use eframe::egui::{Key, Modifiers};
use tempfile::tempdir;

const FILL: Action = Action::Edit(EditAction::Run(Scope::Fill));

/// Two squares on each of so many sheets, which would hold six.
pub(super) fn piled(sheets: usize, count: Option<usize>) -> Window {
    let mut job = job_of(100.0, vec![(rectangle(45.0, 45.0), 2 * sheets)]);
    job.stock = Stock::sheets([SheetSize {
        length: 150.0,
        width: 100.0,
        count,
    }]);
    let square = |index: usize| Placement {
        sheet: index / 2,
        x: 50.0 * (index % 2) as f64,
        ..Placement::default()
    };
    let layout = Layout::of((0..2 * sheets).map(square).collect());
    let mut project = Project::of(Material::new(job, layout));
    project.settings = crate::solve::tests::settings(SolverKind::SemiDiscrete, 2);
    let mut window = Window::open(Vec::new());
    window.0.state_mut().session.editor.replace(project, None);
    window.0.state_mut().session.viewing.shown.region = false;
    window.until(|_| true);
    window
}

impl Window {
    /// The count of each sheet on the canvas.
    fn piles(&self) -> Vec<usize> {
        let table = self.editor().table();
        let used = table.slots.iter().filter(|slot| !slot.spare);
        used.map(|slot| slot.count).collect()
    }

    pub(super) fn placed(&self) -> usize {
        self.editor().state.layout().placements.len()
    }

    pub(super) fn drag_on_table(&mut self, from: impl Into<Pos>, to: impl Into<Pos>) {
        let from = self.app().workspace.canvas.view.point(from.into());
        self.drag(from, to.into());
    }

    fn fill(&mut self) {
        self.click("Fill the stock");
        self.until(|editor| editor.runs.active.is_none());
    }
}

#[test]
fn equal_sheets_are_shown_once_with_their_count_and_cost() {
    let mut window = piled(12, None);
    window.enter("Sheet price", "2,5");
    assert_eq!(window.piles(), [12]);
    assert!(window.shows("Sheet 1 × 12") && window.shows("1 different sheet"));
    assert!(window.shows("30.00"));

    window.click("View");
    window.click("Show every sheet");
    assert_eq!(window.piles(), [1; 12]);
}

#[test]
fn an_edit_by_hand_changes_only_the_sheet_that_is_shown() {
    let mut window = piled(12, None);
    window.drag_on_table((70.0, 20.0), (120.0, 70.0));
    assert_eq!(window.piles(), [1, 11]);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.piles(), [12]);

    window.press(Modifiers::NONE, Key::P);
    assert_eq!(window.piles(), [1, 11]);
    window.press(Modifiers::COMMAND, Key::Z);
    window.press(Modifiers::NONE, Key::Escape);

    window.drag_on_table((140.0, 90.0), (10.0, 10.0));
    assert_eq!(window.editor().state.selection, [0, 1]);
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.piles(), [1, 11]);
    assert_eq!(window.placed(), 22);
}

#[test]
fn no_selected_copy_is_hidden() {
    let mut window = piled(12, None);
    let on_a_repeat = window.editor().state.copy_ids([9]);
    window.send(Command::Select(on_a_repeat));
    assert_eq!(window.piles(), [11, 1]);

    window.press(Modifiers::COMMAND, Key::A);
    assert_eq!(window.piles(), [12]);
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.placed(), 0);
}

#[test]
fn a_remnant_beside_sheets_takes_parts_and_defects_and_is_removed() {
    let folder = tempdir().unwrap();
    let shape = r#"<path d="M200 200 H400 V260 L340 320 H200 Z"/>"#;
    let file = drawing(folder.path().join("rest.svg"), shape);
    let mut window = piled(3, None);
    window.click("Add a remnant…");
    window.enter("File", file.to_str().unwrap());
    window.until(|editor| editor.opening.as_ref().is_some_and(|it| it.previewing));
    window.click("Add as a remnant");
    let remnant = |window: &Window| {
        let table = window.editor().table();
        *table.slots.iter().find(|slot| slot.item == 1).unwrap()
    };

    let middle = remnant(&window).on_table().center();
    window.drag_on_table((70.0, 20.0), middle);
    assert_eq!(window.editor().state.layout().item_of(3), 1);
    assert_eq!(window.piles(), [1, 2, 1]);

    window.click("Mark a defect");
    let middle = remnant(&window).on_table().center();
    window.drag_on_table(middle - (90.0, 10.0), middle - (60.0, -20.0));
    assert_eq!(window.editor().state.job().stock.items[1].defects.len(), 1);
    assert_eq!(window.placed(), 6);

    window.click("Remove this size");
    assert_eq!(window.placed(), 1);
    assert!(window.editor().state.faults.is_empty());
    window.press(Modifiers::COMMAND, Key::Z);
    window.click("Remove this remnant");
    assert_eq!(window.placed(), 5);
}

#[test]
fn export_offers_a_file_for_each_different_sheet_first() {
    let folder = tempdir().unwrap();
    let mut window = piled(3, None);
    let files = || std::fs::read_dir(folder.path()).unwrap().count();
    window.click("Export…");
    window.name_file(&folder, "cut.dxf");
    window.says("Exported");
    assert!(folder.path().join("cut-1-x3.dxf").exists());
    assert_eq!(files(), 1);

    window.click("Export…");
    window.click("Every sheet has its own file");
    window.name_file(&folder, "cut.dxf");
    window.click("Remove and export");
    window.says("2 more files");
    assert_eq!(files(), 3);
}

#[test]
fn limited_stock_is_filled_in_one_undo_step() {
    let mut window = piled(1, None);
    assert!(!window.app().session.can(FILL));
    assert!(FILL.obstacle(window.editor()).is_some());

    window.enter("In stock", "2");
    window.fill();
    window.says("6 sets");
    assert_eq!(window.editor().state.job().copies(), 12);
    assert_eq!(window.placed(), 12);

    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.editor().state.job().copies(), 2);
    assert_eq!(window.placed(), 2);
}

#[test]
fn a_fill_with_no_room_for_a_set_changes_nothing() {
    let mut window = piled(1, Some(1));
    let part = window.editor().state.part_id(0);
    window.send(Command::edit_part(part, PartEdit::Quantity(7)));
    window.fill();
    window.says("No room was found");
    assert_eq!(window.placed(), 2);
}

#[test]
fn a_fill_can_be_stopped() {
    let mut window = piled(1, Some(3));
    window.send(Command::SetSettings(Settings {
        solver: SolverKind::Auto,
        seconds: Some(600.0),
        ..Settings::default()
    }));
    window.click("Fill the stock");
    window.press(Modifiers::SHIFT, Key::F5);
    window.until(|editor| editor.runs.active.is_none());
    assert_eq!(window.placed(), window.editor().state.job().copies());
}
