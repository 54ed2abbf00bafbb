//! The table of parts.

use super::Window;
use crate::model::random::{job_of, rectangle};
use crate::model::{Layout, Material, Project, Rotations};
use eframe::egui::{Key, Modifiers, PointerButton};
use egui_kittest::kittest::Queryable;

/// "part 1" and on, each longer than the one before.
fn with_parts(count: usize) -> Window {
    let drawings = (0..count).map(|number| (rectangle(10.0 + number as f64 / 100.0, 10.0), 1));
    let mut job = job_of(500.0, drawings.collect());
    for (number, part) in job.parts.iter_mut().enumerate() {
        part.name = format!("part {}", number + 1);
    }
    let mut window = Window::open(Vec::new());
    let project = Project::of(Material::new(job, Layout::default()));
    window.0.state_mut().session.editor.replace(project, None);
    window.until(|_| true);
    window
}

impl Window {
    fn quantities(&self) -> Vec<usize> {
        let parts = self.editor().state.job().parts.iter();
        parts.map(|part| part.quantity).collect()
    }
}

#[test]
fn ten_thousand_rows_are_sorted_searched_and_edited_at_once() {
    let mut window = with_parts(10_000);
    assert!(window.0.query_all_by_label_contains("Quantity of").count() < 30);
    window.click("Sort by Name");
    assert!(window.row("part 2").y < window.row("part 10").y);
    window.click("Sort by Name");
    assert!(window.shows("part 10000, 1 left"));

    window.enter("Search parts", "999");
    window.click("Choose all");
    window.enter("Quantity", "3");
    let raised = window.quantities().into_iter().filter(|&it| it == 3);
    assert_eq!(raised.count(), 19);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.editor().state.job().copies(), 10_000);
}

#[test]
fn chosen_rows_are_edited_in_place_together() {
    let mut window = with_parts(5);
    window.pick("part 1");
    window.click_at(
        window.row("part 3"),
        PointerButton::Primary,
        Modifiers::SHIFT,
    );
    window.click_at(
        window.row("part 2"),
        PointerButton::Primary,
        Modifiers::COMMAND,
    );
    window.enter("Quantity of part 3", "7");
    window.enter("Quantity of part 5", "2");
    assert_eq!(window.quantities(), [7, 1, 7, 1, 2]);
    window.enter("In degrees", "0, 45");
    let rotations = |part: usize| window.editor().state.job().parts[part].rotations.clone();
    assert!(rotations(2) == Rotations::Listed(vec![0.0, 45.0]) && rotations(1) != rotations(2));

    window.pick("part 4");
    window.press(Modifiers::NONE, Key::F2);
    window.enter("New name", "gusset");
    assert_eq!(window.editor().state.job().parts[3].name, "gusset");
}

#[test]
fn what_is_typed_counts_when_another_row_or_tab_is_clicked() {
    let mut window = with_parts(2);
    window.pick("part 1");
    window.type_in("Quantity", "4");
    window.pick("part 2");
    window.type_in("Quantity", "5");
    window.click("Stock");
    assert_eq!(window.quantities(), [4, 5]);
}
