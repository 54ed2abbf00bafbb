//! What the operator waits for: a frame, and one update of a drag. The baseline is a frame at 120 Hz, 8.3 ms.

use crate::editor::{Command, Document, Editor};
use crate::geometry::Pos;
use crate::model::Job;
use crate::support::{full_layout, instance, milliseconds, once};
use eframe::egui;
use std::sync::Arc;

fn document(job: Job) -> Document {
    Document {
        layout: full_layout(&job).into(),
        job: job.into(),
        ..Document::default()
    }
}

pub fn frame() {
    println!(
        "| whole window at 1280×720 | parts | CPU for a frame, with tessellation |\n|---|---|---|"
    );
    let mut brackets = crate::import::samples::SAMPLES[1]
        .import()
        .expect("a sample")
        .job;
    brackets
        .parts
        .iter_mut()
        .for_each(|part| part.quantity *= 67);
    brackets.set_roll(3500.0);
    let mut shirts = instance("json/shirts.json", 21);
    shirts.set_roll(160.0);
    for (name, job) in [
        ("shirts ×1", instance("json/shirts.json", 1)),
        ("shirts ×21", shirts),
        ("brackets ×67", brackets),
    ] {
        let (context, parts) = (egui::Context::default(), job.copies());
        let mut app = crate::ui::App::new(&context, None, None, Vec::new());
        app.editor.replace(document(job), None);
        app.editor.settle();
        let time = milliseconds(|| {
            let input = egui::RawInput {
                screen_rect: Some(egui::Rect::from_min_size(
                    egui::Pos2::ZERO,
                    egui::vec2(1280.0, 720.0),
                )),
                ..Default::default()
            };
            let mut output = context.run_ui(input, |ui| app.show(ui));
            output.textures_delta.clear();
            context.tessellate(std::mem::take(&mut output.shapes), 1.0)
        });
        println!("| {name} | {parts} | {time:.2} ms |");
    }
}

pub fn drag() {
    println!(
        "| full layout | parts | region, in the background | update: median | 99th percentile |\n|---|---|---|---|---|"
    );
    for (name, times) in [("shirts", 1), ("shirts", 11), ("gardeyn3", 1)] {
        let (mut editor, mut rng) = (
            Editor::new(None, Arc::new(|| ())),
            fastrand::Rng::with_seed(1),
        );
        editor.replace(
            document(instance(&format!("json/{name}.json"), times)),
            None,
        );
        let (parts, area) = (
            editor.state.layout().placements.len(),
            editor.state.layout().sheet_bounds(editor.state.job(), 0),
        );
        // The last part placed is the smallest, which has the most intricate region.
        editor.send(Command::Select(vec![parts - 1]));
        let region = once(|| {
            editor.drag_selection(Pos::ZERO).expect("a selection");
            while editor
                .drag
                .as_ref()
                .is_some_and(|drag| drag.landing.is_none())
            {
                editor.update_drag(Pos::ZERO, false, 0.0);
                std::thread::sleep(std::time::Duration::from_micros(200));
            }
        });
        let mut update = || {
            once(|| {
                editor.update_drag(
                    Pos::new(area.x1 * rng.f64(), area.y1 * rng.f64()),
                    false,
                    area.y1 / 50.0,
                )
            })
        };
        let mut times: Vec<f64> = (0..1000).map(|_| update()).collect();
        times.sort_by(f64::total_cmp);
        println!(
            "| {name} | {parts} | {region:.0} ms | {:.3} ms | {:.3} ms |",
            times[500], times[990]
        );
    }
}
