//! The CPU that one frame of the whole window takes, with tessellation. The baseline is a frame at 120 Hz, 8.3 ms.
//!
//! A still frame keeps its picture. A zooming one makes all of it anew.

use super::jobs::{instance, multiplied, nested};
use crate::import::samples::SAMPLES;
use crate::model::Job;
use crate::ui::App;
use divan::Bencher;
use eframe::egui::{Context, Event, Pos2, RawInput, Rect, pos2, vec2};

fn job(name: &str) -> Job {
    let shirts = || instance("json/shirts.json");
    let brackets = || SAMPLES[1].import().expect("a sample").job;
    let on_roll = |mut job: Job, width: f64| {
        job.set_roll(width);
        job
    };
    match name {
        "shirts" => shirts(),
        "shirts ×21" => on_roll(multiplied(shirts(), 21), 160.0),
        "brackets ×67" => on_roll(multiplied(brackets(), 67), 3500.0),
        _ => on_roll(multiplied(brackets(), 667), 12_000.0),
    }
}

const JOBS: [&str; 4] = ["shirts", "shirts ×21", "brackets ×67", "brackets ×667"];

#[divan::bench(args = JOBS, min_time = 0.5)]
fn still(bencher: Bencher, name: &str) {
    whole_window(bencher, name, 1.0);
}

#[divan::bench(args = JOBS, min_time = 0.5)]
fn zooming(bencher: Bencher, name: &str) {
    whole_window(bencher, name, 0.99);
}

/// Each frame zooms by `factor`, or back again.
fn whole_window(bencher: Bencher, name: &str, mut factor: f32) {
    let context = Context::default();
    let mut app = App::new(&context, None, None, Vec::new());
    app.session.editor.replace(nested(job(name)), None);
    app.session.editor.settle();
    bencher.bench_local(|| {
        factor = factor.recip();
        let input = RawInput {
            events: vec![Event::PointerMoved(pos2(640.0, 360.0)), Event::Zoom(factor)],
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0))),
            ..RawInput::default()
        };
        let mut output = context.run_ui(input, |ui| app.show(ui));
        output.textures_delta.clear();
        context.tessellate(std::mem::take(&mut output.shapes), 1.0)
    });
}
