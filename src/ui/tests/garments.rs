//! Markers, made and changed in the window.

use super::{Window, sample};
use crate::geometry::Pos;
use crate::model::Placement;
use crate::ui::actions::select;
use eframe::egui::{Key, Modifiers};

impl Window {
    fn with_shirt() -> Self {
        let mut window = Self::of_size([1280.0, 1000.0], vec![sample("shirt.dxf")]);
        window.click("Material");
        window.click("Shell");
        window.accept_preview("Import");
        window.enter("Roll width", "1500");
        window.enter("Time", "0.2");
        window
    }

    fn select_piece(&mut self, name: &str) -> Placement {
        let state = &self.editor().state;
        let is_it = |copy: &Placement| state.job().parts[copy.part].name.starts_with(name);
        let place = state.layout().placements.iter().position(is_it).unwrap();
        select(&mut self.0.state_mut().session.editor, [place]);
        self.until(|_| true);
        self.editor().state.selected()[0]
    }
}

#[test]
fn a_garment_turns_only_as_a_whole_and_goes_back_to_the_list() {
    let mut window = Window::with_shirt();
    window.click("Direction");
    window.click("Each garment one way");
    window.run(Key::F5);
    assert!(window.shows("a garment"));
    let before = window.select_piece("Back").rotation;
    window.press(Modifiers::NONE, Key::R);
    window.says("face opposite ways");

    window.press(Modifiers::NONE, Key::T);
    let state = &window.editor().state;
    assert!(state.selection.len() == 14 && state.faults.is_empty());
    assert!(
        state
            .selected()
            .iter()
            .all(|it| it.rotation == 180.0 - before)
    );
    window.click("Take it off");
    assert!(window.shows("0 of 14 placed"));
}

#[test]
fn a_half_slides_along_the_fold_and_can_be_taken_off_it() {
    let mut window = Window::with_shirt();
    window.click("Spread");
    window.click("Folded");
    assert_eq!(window.editor().state.job().stock.width(), 750.0);
    window.run(Key::F5);
    assert!(window.shows("14 of 14 placed") && window.shows("1 surplus"));

    let half = window.select_piece("Back");
    let job = window.editor().state.job().clone();
    let end = window.editor().table().summary.length;
    window.drag(
        window.on_screen(half.bounds(&job).center()),
        Pos::new(end + 60.0, 500.0),
    );
    let moved = window.editor().state.selected()[0];
    assert!(moved.on_fold && moved.x > half.x && (moved.y - half.y).abs() < 1e-3);

    window.press(Modifiers::NONE, Key::O);
    assert!(window.shows("2 surplus") && window.shows("No faults"));
    window.press(Modifiers::NONE, Key::O);
    assert!(window.shows("1 surplus") && window.shows("No faults"));
}

#[test]
fn a_lay_plan_becomes_a_material_for_each_marker_and_goes_on_paper() {
    let mut window = Window::with_shirt();
    window.click("Solve");
    window.click("Plan lays…");
    window.enter("Garments in M", "130");
    window.enter("Table length", "3 m");
    window.click("Plan");
    window.until_shown("of cloth, no overcut");
    window.click("Use these markers");
    assert_eq!(
        window.editor().state.project.material_names(),
        ["Shell lay 1", "Shell lay 2"]
    );

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lays.pdf");
    window.click("Export…");
    window.type_in("File", path.to_str().unwrap());
    window.click("Pages");
    window.click("True size, on one page");
    window.click("Export");
    window.says("Exported");
    assert!(String::from_utf8_lossy(&std::fs::read(path).unwrap()).contains("/Count 2"));
}
