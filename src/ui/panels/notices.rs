//! Messages, each with its fix if it has one. An error stays until it is dismissed or the work goes on.

use crate::editor::Notice;
use crate::ui::desk::{Desk, Request};
use crate::ui::style::colours::{FAULT, palette};
use crate::ui::style::fonts::Icon;
use crate::ui::style::sizes::{card, line};
use crate::ui::style::widgets::{card_frame, icon_button};
use eframe::egui::{Align, Align2, Area, Context, Id, Label, Layout, Order, Rect, Ui};
use std::time::Duration;

const REMARK_LIFE: Duration = Duration::from_secs(7);
const MAX_SHOWN: usize = 3;

/// Drops those that have had their time, and asks for a frame when the next has.
pub(crate) fn expire(context: &Context, notices: &mut Vec<Notice>) {
    notices.retain(|notice| notice.is_error() || notice.since.elapsed() < REMARK_LIFE);
    notices.drain(..notices.len().saturating_sub(MAX_SHOWN));
    for remark in notices.iter().filter(|notice| !notice.is_error()) {
        context.request_repaint_after(REMARK_LIFE.saturating_sub(remark.since.elapsed()));
    }
}

pub(crate) fn float(context: &Context, desk: &mut Desk, canvas: Rect) {
    if desk.editor.notices.is_empty() {
        return;
    }
    let room = room(context.content_rect(), canvas).shrink(card::INSET);
    let width = room.width().min(card::NOTICE_WIDTH);
    let area = Area::new(Id::unique("notices"))
        .order(Order::Middle)
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(room.center_top())
        .default_width(width);
    area.show(context, |ui| {
        ui.set_width(width);
        for (index, notice) in desk.editor.notices.iter().enumerate() {
            framed(ui, desk, index, notice);
        }
    });
}

/// Over the canvas alone, so that no control is covered. The start screen has no canvas, and is empty at the top.
fn room(window: Rect, canvas: Rect) -> Rect {
    if canvas.width() > card::LEAST_NOTICE_ROOM && window.contains_rect(canvas) {
        canvas
    } else {
        window.with_min_y(card::NOTICE_TOP_WITHOUT_CANVAS)
    }
}

fn framed(ui: &mut Ui, desk: &mut Desk, index: usize, notice: &Notice) {
    let colour = if notice.is_error() {
        FAULT
    } else {
        palette(ui).edge
    };
    card_frame(ui).stroke((line::THIN, colour)).show(ui, |ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if icon_button(ui, Icon::X, "Dismiss", false).clicked() {
                desk.ask(Request::DismissNotice(index));
            }
            if let Some(fix) = &notice.fix
                && ui.button(fix.name).clicked()
            {
                desk.ask(Request::Repair(fix.clone()));
            }
            ui.vertical(|ui| {
                ui.add_space(card::ABOVE_NOTICE);
                ui.add(Label::new(notice.sentence()).wrap())
            });
        });
    });
}
