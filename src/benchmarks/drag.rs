//! What the operator waits for in a drag on a full layout. The baseline is a frame at 120 Hz, 8.3 ms.

use super::jobs::{instance, multiplied, nested};
use crate::editor::{Command, Editor, Motion};
use crate::geometry::Pos;
use crate::model::Project;
use divan::Bencher;
use std::sync::Arc;
use std::time::Duration;

const JOBS: [&str; 3] = ["shirts", "shirts ×11", "gardeyn3"];

fn project(name: &str) -> Project {
    nested(match name {
        "shirts ×11" => multiplied(instance("json/shirts.json"), 11),
        _ => instance(&format!("json/{name}.json")),
    })
}

/// The last part placed is the smallest, which has the most intricate region.
fn with_last_part_selected(project: &Project) -> Editor {
    let mut editor = Editor::new(None, Arc::new(|| ()));
    editor.replace(project.clone(), None);
    let last = editor.state.layout().placements.len() - 1;
    editor.send(Command::Select(editor.state.copy_ids([last])));
    editor.settle();
    editor
}

fn lift_and_await_the_region(editor: &mut Editor) {
    editor.drag_selection(Pos::ZERO).expect("a selection");
    while (editor.drag.as_ref()).is_some_and(|drag| drag.landing.is_none()) {
        editor.update_drag(Pos::ZERO, Motion::Sliding { attraction: 0.0 });
        std::thread::sleep(Duration::from_micros(200));
    }
}

#[divan::bench(args = JOBS, sample_count = 5, sample_size = 1)]
fn region_in_the_background(bencher: Bencher, name: &str) {
    let project = project(name);
    bencher
        .with_inputs(|| with_last_part_selected(&project))
        .bench_local_refs(lift_and_await_the_region);
}

#[divan::bench(args = JOBS, sample_count = 1000, sample_size = 1)]
fn update(bencher: Bencher, name: &str) {
    let mut editor = with_last_part_selected(&project(name));
    lift_and_await_the_region(&mut editor);
    let area = editor.state.layout().sheet_bounds(editor.state.job(), 0);
    let attraction = area.y1 / 50.0;
    let mut rng = fastrand::Rng::with_seed(1);
    bencher.bench_local(|| {
        let pointer = Pos::new(area.x1 * rng.f64(), area.y1 * rng.f64());
        editor.update_drag(pointer, Motion::Sliding { attraction });
    });
}
