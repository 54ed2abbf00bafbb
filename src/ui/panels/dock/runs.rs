//! The finished runs, side by side. A click on one brings its layout back.

use crate::editor::Command;
use crate::model::past_run::Difference;
use crate::model::{PastRun, counted, number};
use crate::ui::desk::Desk;
use crate::ui::style::lengths::{DisplayUnit, percent};
use crate::ui::style::widgets::named;
use crate::ui::words;
use eframe::egui::{Button, Grid, ScrollArea, Ui};
use std::sync::Arc;

const HEADINGS: [&str; 7] = [
    "Run",
    "Stock",
    "Used",
    "Cost",
    "Placed",
    "Time",
    "What was different",
];

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let current = desk.editor.state.project.current;
    let finished = desk.editor.runs.finished.iter();
    let runs: Vec<&PastRun> = finished.filter(|run| run.material == current).collect();
    if runs.is_empty() {
        ui.weak("Each run is listed here, to be compared and brought back.");
        return;
    }
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        Grid::new("runs").striped(true).show(ui, |ui| {
            for heading in HEADINGS {
                ui.weak(heading);
            }
            ui.end_row();
            for index in (0..runs.len()).rev() {
                row(ui, desk, &runs, index);
                ui.end_row();
            }
        });
    });
}

fn row(ui: &mut Ui, desk: &mut Desk, runs: &[&PastRun], index: usize) {
    let run = runs[index];
    let shown = desk.editor.state.layout();
    let is_shown = Arc::ptr_eq(&run.layout, shown) || run.layout == *shown;
    let button = Button::new(format!("{}. {}", index + 1, run.method)).selected(is_shown);
    let response = named(ui.add(button), &format!("Bring back run {}", index + 1));
    if response.on_hover_text("Bring this layout back").clicked() {
        desk.send(Command::Restore(run.job.clone(), run.layout.clone()));
    }
    let summary = &run.summary;
    let unit = desk.unit();
    let stock = words::stock_used(summary, unit);
    match summary.sheets {
        Some(_) => ui.label(format!(
            "{stock}, {} of the last",
            unit.text(summary.length)
        )),
        None => ui.label(stock),
    };
    ui.label(percent(summary.density));
    ui.label(summary.cost.map_or("–".into(), |cost| format!("{cost:.2}")));
    ui.label(format!("{} of {}", summary.placed, summary.wanted));
    ui.label(format!("{:.1} s", run.seconds));
    let earlier = index.checked_sub(1).map(|earlier| runs[earlier]);
    ui.label(remarks(run, earlier, unit).join(", "));
}

fn remarks(run: &PastRun, earlier: Option<&PastRun>, unit: DisplayUnit) -> Vec<String> {
    let differences = earlier.map(|earlier| run.differences_from(earlier));
    let mut remarks: Vec<String> = match differences {
        Some(none) if none.is_empty() => vec!["nothing".into()],
        Some(some) => some.iter().map(|&it| in_words(it, run, unit)).collect(),
        None => Vec::new(),
    };
    remarks.extend(run.optimal.then(|| "optimal on this mesh".into()));
    remarks
}

fn in_words(difference: Difference, run: &PastRun, unit: DisplayUnit) -> String {
    let settings = &run.settings;
    match difference {
        Difference::Method => run.method.clone(),
        Difference::Time => match settings.time_limit() {
            Some(seconds) => format!("time {} s", number(seconds)),
            None => "no clock".into(),
        },
        Difference::Seed => format!("seed {}", settings.seed),
        Difference::Resolution => match settings.resolution {
            Some(resolution) => format!("resolution {}", unit.fine(resolution)),
            None => "automatic resolution".into(),
        },
        Difference::Order => {
            let known = words::ORDERS.iter().find(|it| it.0 == settings.order);
            known.map_or("order".into(), |(_, name)| name.to_lowercase())
        }
        Difference::Stock => match run.job.stock.as_roll() {
            Some(roll) => format!("roll {}", unit.text(roll.width)),
            None => "stock".into(),
        },
        Difference::Spacing => format!("spacing {}", unit.fine(run.job.spacing)),
        Difference::Margin => format!("margin {}", unit.fine(run.job.margin)),
        Difference::Quantities => "quantities".into(),
        Difference::Rotations => match run.job.shared_rotations() {
            Some(shared) => words::rotations(shared).to_lowercase(),
            None => "rotations".into(),
        },
        Difference::Flipping => "flipping".into(),
        Difference::Cloth => "other cloth".into(),
        Difference::Pins => counted(run.pins(), "pin"),
    }
}
