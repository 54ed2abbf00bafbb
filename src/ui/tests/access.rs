//! Every control has a name and a place in sight, and the keyboard reaches it.

use super::sheets::piled;
use super::{Window, sample};
use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers, Rect};
use egui_kittest::Node;
use egui_kittest::kittest::{NodeT, Queryable};
use std::collections::BTreeSet;

const CONTROLS: [Role; 8] = [
    Role::Button,
    Role::Tab,
    Role::TextInput,
    Role::ComboBox,
    Role::Slider,
    Role::CheckBox,
    Role::RadioButton,
    Role::ColorWell,
];

impl Window {
    fn controls(&self) -> Vec<Node<'_>> {
        let all = self.0.query_all_by(|node| CONTROLS.contains(&node.role()));
        all.collect()
    }

    fn assert_named_and_reachable(&mut self) {
        let name_of = |node: &Node| node.accesskit_node().label().unwrap_or_default();
        let mut unreached = BTreeSet::new();
        for control in self.controls() {
            assert!(
                name_of(&control).contains(char::is_alphanumeric),
                "{control:?}"
            );
            if !control.accesskit_node().is_disabled() {
                unreached.insert(name_of(&control));
            }
        }
        for _ in 0..3 * self.controls().len() {
            self.press(Modifiers::NONE, Key::Tab);
            for focused in self.0.query_all_by(|node| node.is_focused()) {
                unreached.remove(&name_of(&focused));
            }
        }
        assert!(unreached.is_empty(), "{unreached:?}");
    }
}

#[test]
fn every_control_has_a_name_and_is_reached_by_tab() {
    Window::open(Vec::new()).assert_named_and_reachable();
    for tabs in [
        ["Stock", "Runs"],
        ["Solver", "Replay"],
        ["Part", "Progress"],
    ] {
        let mut window = piled(2, None);
        window.run(Key::F5);
        if tabs[0] == "Part" {
            window.press(Modifiers::COMMAND, Key::A);
        }
        tabs.into_iter().for_each(|tab| window.click(tab));
        window.assert_named_and_reachable();
    }
}

#[test]
fn the_canvas_has_half_the_window_and_no_control_is_cut_off_or_covered() {
    // The last two are 1920 × 1080 and 1280 × 720 at 200%.
    for size in [
        [1280.0, 720.0],
        [1920.0, 1080.0],
        [960.0, 540.0],
        [640.0, 360.0],
    ] {
        let mut window = Window::of_size(size, vec![sample("fits.offcut")]);
        window.until(|_| true);
        let canvas = window.0.get_by_label("Layout").rect();
        assert!(
            size[0] < 1280.0 || canvas.area() >= size[0] * size[1] / 2.0,
            "{canvas:?}"
        );
        let mut boxes: Vec<Rect> = window.controls().iter().map(Node::rect).collect();
        // The settings come after the quick pass, and scroll away at its top.
        let footer = window.0.get_by_label("Quick pass").rect();
        let order = window.0.get_all_by_label("Order").last().unwrap().rect();
        let mut later = boxes.split_off(boxes.iter().position(|it| *it == order).unwrap() + 1);
        later.retain(|it| it.left() < footer.left() - 1.0 || it.bottom() < footer.top());
        boxes.append(&mut later);
        let in_sight = boxes.iter().filter(|it| it.bottom() < size[1] - 30.0);
        for (number, control) in in_sight.clone().enumerate() {
            assert!(
                control.left() >= 0.0 && control.right() <= size[0],
                "{size:?} {control:?}"
            );
            let inner = control.shrink(1.0);
            let mut others = in_sight.clone().skip(number + 1).chain([&canvas]);
            assert!(
                !others.any(|other| other.intersects(inner)),
                "{size:?} {control:?}"
            );
        }
    }
}

#[test]
fn an_idle_window_asks_for_no_frame() {
    let mut window = Window::open(vec![sample("fits.offcut")]);
    window.pick("Key");
    window.until_shown("1 exact fit");
    window.0.remove_cursor();
    window.0.run_steps(60);
    std::thread::sleep(std::time::Duration::from_millis(300));
    assert!(window.0.run() <= 2);
}

#[test]
fn enter_and_escape_answer_each_dialog() {
    let mut window = piled(1, None);
    for (modifiers, key) in [
        (Modifiers::NONE, Key::F1),
        (Modifiers::COMMAND, Key::O),
        (Modifiers::COMMAND, Key::E),
        (Modifiers::COMMAND, Key::S),
    ] {
        window.press(modifiers, key);
        assert!(window.app().dialogs.is_asking());
        window.press(Modifiers::NONE, Key::Escape);
        assert!(!window.app().dialogs.is_asking(), "{key:?}");
    }
    window.enter("Spacing", "1");
    window.press(Modifiers::COMMAND, Key::Q);
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("Save as"));
}
