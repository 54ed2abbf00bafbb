//! The habits of a drawing program.

use super::Window;
use super::sheets::piled;
use crate::editor::{Command, PartEdit};
use crate::geometry::Pos;
use crate::model::Rotations;
use crate::ui::style::sizes::canvas::HANDLE_RISE;
use eframe::egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, TouchPhase, Vec2, vec2,
};

/// Two squares of 45 on a sheet of 150 × 100, with the first selected.
fn with_a_square_selected() -> Window {
    let mut window = piled(1, Some(1));
    let on_it = window.on_screen((20.0, 20.0));
    window.click_at(on_it, PointerButton::Primary, Modifiers::NONE);
    window
}

#[test]
fn a_copy_is_pasted_at_the_pointer() {
    let mut window = with_a_square_selected();
    window.0.event(Event::Copy);
    window.0.hover_at(window.on_screen((120.0, 75.0)));
    window.until(|_| true);
    window.0.event(Event::Paste("square".into()));
    window.until(|_| true);
    assert_eq!(window.placed(), 3);
    assert!(window.last_placed().distance(Pos::new(97.5, 52.5)) < 0.1);
}

#[test]
fn delete_leaves_a_pinned_part_and_offers_to_unpin_it() {
    let mut window = with_a_square_selected();
    window.press(Modifiers::NONE, Key::P);
    window.press(Modifiers::COMMAND, Key::A);
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.placed(), 1);
    window.says("1 pinned part");
    window.click("Unpin");
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.placed(), 0);
}

#[test]
fn the_handle_turns_to_the_nearest_allowed_angle() {
    let mut window = with_a_square_selected();
    let part = window.editor().state.part_id(0);
    window.send(Command::edit_part(
        part,
        PartEdit::Rotations(Rotations::ways(4)),
    ));
    let knob = window.on_screen((22.5, 45.0)) + Vec2::UP * HANDLE_RISE;
    window.drag(knob, Pos::new(80.0, 35.0));
    assert_eq!(window.editor().state.layout().placements[0].rotation, 270.0);
}

#[test]
fn an_area_or_a_sheet_is_filled_with_copies_round_what_lies_there() {
    let mut window = with_a_square_selected();
    window.press(Modifiers::NONE, Key::A);
    window.drag_on_table((99.0, 1.0), (149.0, 99.0));
    assert_eq!(window.placed(), 4);
    window.press(Modifiers::COMMAND, Key::Z);

    window.click("Arrange");
    window.click_containing("Fill the sheet with copies");
    assert_eq!(window.placed(), 6);
    assert!(window.shows("6 of 6 placed") && window.shows("No faults"));
}

#[test]
fn space_and_two_fingers_pan_and_a_wheel_and_z_zoom() {
    let mut window = with_a_square_selected();
    let scale = |window: &Window| window.app().workspace.canvas.view.scale;
    let fitted = scale(&window);
    let origin = window.on_screen(Pos::ZERO);
    window.0.key_down(Key::Space);
    window.drag_on_table((20.0, 20.0), (40.0, 20.0));
    window.0.key_up(Key::Space);
    assert!(window.on_screen(Pos::ZERO).x > origin.x);
    assert!(!window.editor().can_undo());

    for (unit, zooms) in [(MouseWheelUnit::Point, false), (MouseWheelUnit::Line, true)] {
        let origin = window.on_screen(Pos::ZERO);
        window.0.hover_at(window.on_screen((70.0, 70.0)));
        window.0.event(Event::MouseWheel {
            unit,
            source: MouseWheelSource::Unknown,
            delta: vec2(0.0, 5.0),
            phase: TouchPhase::Move,
            modifiers: Modifiers::NONE,
        });
        window.0.run_steps(30);
        assert!(window.on_screen(Pos::ZERO) != origin && (scale(&window) > fitted) == zooms);
    }
    window.press(Modifiers::NONE, Key::Z);
    let middle = window.app().workspace.canvas.view.screen.center();
    assert!(window.on_screen((22.5, 22.5)).distance(middle) < 1.0);
}

#[test]
fn a_refusal_offers_its_fix_and_an_old_error_goes_away() {
    let mut window = with_a_square_selected();
    window.press(Modifiers::NONE, Key::F);
    window.click("Allow flipping");
    window.press(Modifiers::NONE, Key::F);
    assert!(window.editor().state.layout().placements[0].mirrored);

    window.enter("Spacing", "wide");
    assert!(window.shows("wide"));
    window.enter("Spacing", "1");
    assert!(window.editor().notices.is_empty());
}
