//! Messages over the canvas. An error stays until it is dismissed or the work goes on.

use crate::editor::Notice;
use crate::ui::style::colours::{ACCENT, FAULT};
use crate::ui::style::sizes::{card, line};
use crate::ui::style::widgets::card_frame;
use eframe::egui::{Align, Align2, Area, Context, Id, Label, Layout, Order, Rect, Ui};
use std::time::Duration;

const REMARK_LIFE: Duration = Duration::from_secs(7);
/// How often to look whether a remark has had its time.
const EXPIRY_CHECK: Duration = Duration::from_secs(1);
const MAX_SHOWN: usize = 4;

pub(crate) fn show(context: &Context, notices: &mut Vec<Notice>, canvas: Rect) {
    drop_old(notices);
    if !notices.iter().all(Notice::is_error) {
        context.request_repaint_after(EXPIRY_CHECK);
    }
    if notices.is_empty() {
        return;
    }
    let room = room(context.content_rect(), canvas).shrink(card::INSET);
    let width = room.width().min(card::NOTICE_WIDTH);
    let area = Area::new(Id::unique("notices"))
        .order(Order::Tooltip)
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(room.center_top())
        .default_width(width);
    area.show(context, |ui| {
        ui.set_width(width);
        list(ui, notices);
    });
}

fn drop_old(notices: &mut Vec<Notice>) {
    notices.retain(|notice| notice.is_error() || notice.since.elapsed() < REMARK_LIFE);
    notices.drain(..notices.len().saturating_sub(MAX_SHOWN));
}

/// Over the canvas alone, so that no panel's buttons are covered. The start screen has no canvas.
fn room(window: Rect, canvas: Rect) -> Rect {
    if canvas.width() > card::LEAST_NOTICE_ROOM && window.contains_rect(canvas) {
        canvas
    } else {
        window.with_min_y(card::NOTICE_TOP_WITHOUT_CANVAS)
    }
}

fn list(ui: &mut Ui, notices: &mut Vec<Notice>) {
    let mut dismissed = None;
    for (index, notice) in notices.iter().enumerate() {
        if framed(ui, notice) {
            dismissed = Some(index);
        }
    }
    if let Some(index) = dismissed {
        notices.remove(index);
    }
}

/// Returns whether it is dismissed.
fn framed(ui: &mut Ui, notice: &Notice) -> bool {
    let colour = if notice.is_error() { FAULT } else { ACCENT };
    let frame = card_frame(ui).stroke((line::MEDIUM, colour));
    let mut is_dismissed = false;
    frame.show(ui, |ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            is_dismissed = ui.small_button("Dismiss").clicked();
            ui.vertical(|ui| ui.add(Label::new(sentence(&notice.text)).wrap()));
        });
    });
    is_dismissed
}

/// Errors are worded to follow a file's name, in lower case.
fn sentence(text: &str) -> String {
    if starts_with_plain_word(text) {
        text[..1].to_uppercase() + &text[1..]
    } else {
        text.into()
    }
}

/// Unlike a file's name, which must keep its case.
fn starts_with_plain_word(text: &str) -> bool {
    let word = text.split(' ').next().unwrap_or_default();
    !word.is_empty() && word.chars().all(|letter| letter.is_ascii_lowercase())
}
