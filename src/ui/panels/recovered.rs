//! The offer to bring back work that was never saved.

use crate::editor::recovery::Orphan;
use crate::ui::actions::Intent;
use crate::ui::desk::{Desk, Request};
use crate::ui::style::colours::{CAUTION, palette};
use crate::ui::style::sizes::line;
use crate::ui::style::widgets::primary;
use eframe::egui::{Frame, Ui};

const MAX_OFFERED: usize = 3;
/// A greater age is given in hours.
const MAX_MINUTES: u64 = 119;

enum Choice {
    Recover,
    Delete,
}

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk) {
    let orphans = &desk.editor.recovery.orphans;
    let mut chosen = None;
    for (index, orphan) in orphans.iter().enumerate().take(MAX_OFFERED) {
        if let Some(choice) = framed(ui, orphan) {
            chosen = Some((index, choice));
        }
    }
    match chosen {
        Some((index, Choice::Recover)) => desk.ask(Request::Leave(Intent::Recover(index))),
        Some((index, Choice::Delete)) => desk.ask(Request::ForgetRecovered(index)),
        None => {}
    }
}

fn framed(ui: &mut Ui, orphan: &Orphan) -> Option<Choice> {
    let frame = Frame::group(ui.style())
        .stroke((line::MEDIUM, CAUTION))
        .fill(palette(ui).panel);
    let shown = frame.show(ui, |ui| ui.horizontal_wrapped(|ui| offer(ui, orphan)));
    shown.inner.inner
}

fn offer(ui: &mut Ui, orphan: &Orphan) -> Option<Choice> {
    let title = &orphan.title;
    let age = age(orphan);
    ui.label(format!(
        "Unsaved work on “{title}” was kept from {age} ago."
    ));
    let recover = ui
        .add(primary("Recover"))
        .clicked()
        .then_some(Choice::Recover);
    let delete = ui.button("Delete it").clicked().then_some(Choice::Delete);
    recover.or(delete)
}

fn age(orphan: &Orphan) -> String {
    let minutes = orphan.saved.elapsed().unwrap_or_default().as_secs() / 60;
    if minutes <= MAX_MINUTES {
        format!("{minutes} min")
    } else {
        format!("{} hours", minutes / 60)
    }
}
