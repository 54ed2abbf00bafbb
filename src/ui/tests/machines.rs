//! A machine, chosen and adjusted in the window.

use super::Window;
use crate::editor::cut_points::Query;
use crate::geometry::Vec2;
use eframe::egui::Key;

#[test]
fn a_machine_proposes_its_gaps_has_its_start_moved_and_plays_its_path() {
    let folder = tempfile::tempdir().unwrap();
    let plate = r#"<path d="M0 0H100V60H0Z" fill="none" stroke="black"/>"#;
    let drawing = super::drawing(folder.path().join("plate.svg"), plate);
    let mut window = Window::of_size([1280.0, 1000.0], vec![drawing]);
    window.accept_preview("Import");
    window.enter("Roll width", "200");
    window.enter("Time", "0.1");
    window.click("Machine");
    window.click("Cut on");
    window.click("plasma");
    let is_warned = |window: &Window| {
        window
            .editor()
            .notices
            .iter()
            .any(|it| it.text.contains("wider spacing"))
    };
    window.run(Key::F5);
    assert!(is_warned(&window));
    window.click("Use these gaps");
    assert!(window.editor().state.job().spacing > 5.0);
    window.run(Key::F5);
    assert!(!is_warned(&window));

    window.click("Move starts and tabs");
    let start = |window: &Window| Query::of(&window.editor().state).answer().unwrap()[0].at;
    let before = start(&window);
    let state = &window.editor().state;
    let centre = state.layout().placements[0].bounds(state.job()).center();
    let along: Vec2 = (centre - before).normalize().turn_90() * 10.0;
    for _ in 0..100 {
        window.drag(window.on_screen(before), before + along);
        window.until(|_| true);
        if start(&window) != before {
            break;
        }
    }
    assert!(start(&window).distance(before + along) < 1.0);

    window.click("Export…");
    window.until_shown("1 pierce");
    window.click("Play");
    assert!(window.shows("Pause"));
}
