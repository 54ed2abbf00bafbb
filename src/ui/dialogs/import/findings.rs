//! Under the picture: how many parts there are, how large, and the warnings.

use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::{Pos, Rect};
use crate::import::alternative::Alternative;
use crate::import::outcome::{Import, Preview};
use crate::import::warning::{Finding, Warning};
use crate::model::options::{Frame, Role};
use crate::model::{Job, Unit, counted, number};
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::import::WARNINGS_HEIGHT;
use crate::ui::style::widgets::{self, scrolling};
use eframe::egui::{Label, RichText, Sense, Ui};

/// What the operator asks of a warning.
pub(super) enum Wish {
    LookAt(Pos),
    Take(Alternative),
}

pub(super) fn show(ui: &mut Ui, import: &Import, preview: &Preview) -> Option<Wish> {
    if import.job.parts.is_empty() {
        widgets::error(ui, "No closed outline was found.");
    } else {
        let job = &import.job;
        ui.label(widgets::strong(format!(
            "{} {}",
            counts(import),
            sizes(job, preview)
        )));
    }
    let list = scrolling().id_salt("warnings").max_height(WARNINGS_HEIGHT);
    list.show(ui, |ui| warnings(ui, &import.warnings)).inner
}

fn counts(import: &Import) -> String {
    let others = import.others.iter().map(|it| &*it.job);
    let jobs: Vec<&Job> = others.chain([&import.job]).collect();
    let parts = counted(jobs.iter().map(|job| job.parts.len()).sum(), "part");
    let copies = counted(jobs.iter().map(|job| job.copies()).sum(), "copy");
    if import.others.is_empty() {
        return format!("{parts}, {copies}.");
    }
    let mut names = vec![import.material.as_str()];
    names.extend(import.others.iter().map(|it| it.name.as_str()));
    format!("{parts}, {copies}, in {}.", names.join(" and "))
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
fn warnings(ui: &mut Ui, findings: &[Finding]) -> Option<Wish> {
    let mut wish = None;
    for Finding { warning, .. } in findings {
        let row = ui.horizontal_wrapped(|ui| warning_row(ui, warning));
        wish = wish.or(row.inner);
    }
    wish
}

fn warning_row(ui: &mut Ui, warning: &Warning) -> Option<Wish> {
    let text = RichText::new(warning.to_string()).color(ui.visuals().warn_fg_color);
    let label = ui.add(Label::new(text).sense(Sense::click()).wrap());
    if let Some(alternative) = warning.alternative()
        && ui.button(button_text(&alternative)).clicked()
    {
        return Some(Wish::Take(alternative));
    }
    warning.at().filter(|_| label.clicked()).map(Wish::LookAt)
}

fn button_text(alternative: &Alternative) -> String {
    match alternative {
        Alternative::Reading(reading) => reading.label().into(),
        Alternative::Units(unit) => format!("Read it in {}", unit.symbol()),
        Alternative::Frame(Frame::Auto) => "Decide about the rectangle for me".into(),
        Alternative::Frame(Frame::Part) => "Take the rectangle as a part".into(),
        Alternative::Frame(Frame::Ignore) => "Leave the rectangle out".into(),
        Alternative::Layer { name, role } => match role {
            Role::Cut => format!("Cut layer {name}"),
            Role::Mark => format!("Mark layer {name}"),
            Role::Ignore => format!("Leave layer {name} out"),
        },
        Alternative::Join(gap) => format!("Join gaps to {}", number(*gap)),
    }
}
