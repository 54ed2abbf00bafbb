//! The CPU that one frame of the whole window takes, with tessellation. The baseline is a frame at 120 Hz, 8.3 ms.

use super::jobs::{instance, multiplied, nested};
use crate::import::samples::SAMPLES;
use crate::model::Job;
use crate::ui::App;
use divan::Bencher;
use eframe::egui::{Context, Pos2, RawInput, Rect, vec2};

fn job(name: &str) -> Job {
    let shirts = || instance("json/shirts.json");
    let on_roll = |mut job: Job, width: f64| {
        job.set_roll(width);
        job
    };
    match name {
        "shirts" => shirts(),
        "shirts ×21" => on_roll(multiplied(shirts(), 21), 160.0),
        _ => {
            let brackets = SAMPLES[1].import().expect("a sample").job;
            on_roll(multiplied(brackets, 67), 3500.0)
        }
    }
}

#[divan::bench(args = ["shirts", "shirts ×21", "brackets ×67"], min_time = 0.5)]
fn whole_window(bencher: Bencher, name: &str) {
    let context = Context::default();
    let mut app = App::new(&context, None, None, Vec::new());
    app.session.editor.replace(nested(job(name)), None);
    app.session.editor.settle();
    bencher.bench_local(|| {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0))),
            ..RawInput::default()
        };
        let mut output = context.run_ui(input, |ui| app.show(ui));
        output.textures_delta.clear();
        context.tessellate(std::mem::take(&mut output.shapes), 1.0)
    });
}
