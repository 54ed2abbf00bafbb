//! Under the picture: how many parts there are, how large, and the warnings.

use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::{Pos, Rect};
use crate::import::options::Role;
use crate::import::outcome::{Import, Preview};
use crate::import::warning::Finding;
use crate::model::{Job, Unit, counted};
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::import::WARNINGS_HEIGHT;
use crate::ui::style::widgets::{self, scrolling};
use eframe::egui::{Label, RichText, Sense, Ui};

/// Gives the place of a warning that is clicked.
pub(super) fn show(ui: &mut Ui, import: &Import, preview: &Preview) -> Option<Pos> {
    if import.job.parts.is_empty() {
        widgets::error(ui, "No closed outline was found.");
    } else {
        ui.strong(format!(
            "{} {}",
            counts(&import.job),
            sizes(&import.job, preview)
        ));
    }
    let list = scrolling().id_salt("warnings").max_height(WARNINGS_HEIGHT);
    list.show(ui, |ui| warnings(ui, &import.warnings)).inner
}

fn counts(job: &Job) -> String {
    let parts = counted(job.parts.len(), "part");
    let copies = counted(job.copies(), "copy");
    format!("{parts}, {copies}.")
}

/// These are what shows a wrong unit.
fn sizes(job: &Job, preview: &Preview) -> String {
    let unit = DisplayUnit(job.metric.then_some(Unit::Mm));
    let overall = extent_of_cuts(preview);
    let length = unit.text(overall.width());
    let width = unit.text(overall.height());
    let largest = unit.text(longest_part(job));
    format!("Overall {length} × {width}; the largest part is {largest} long.")
}

fn extent_of_cuts(preview: &Preview) -> Rect {
    let mut extent = NO_BOUNDS;
    for (stroke, role) in &preview.strokes {
        if *role == Role::Cut {
            extent = extent.union(stroke.path.bounds());
        }
    }
    extent
}

fn longest_part(job: &Job) -> f64 {
    let lengths = job
        .parts
        .iter()
        .map(|part| part.drawing.bounds.size().max_side());
    lengths.fold(0.0, f64::max)
}

/// They do not name the file, as the dialog does.
fn warnings(ui: &mut Ui, findings: &[Finding]) -> Option<Pos> {
    let mut clicked = None;
    for Finding { warning, .. } in findings {
        let text = RichText::new(warning.to_string()).color(ui.visuals().warn_fg_color);
        if ui
            .add(Label::new(text).sense(Sense::click()).wrap())
            .clicked()
        {
            clicked = warning.at();
        }
    }
    clicked
}
