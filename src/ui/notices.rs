//! Messages over the canvas. An error stays until it is dismissed or the work goes on.

use super::{App, theme};
use eframe::egui::{self, Align2, Context, Id, Order};
use std::time::Duration;

const REMARK_LIFE: Duration = Duration::from_secs(7);
const SHOWN: usize = 4;

impl App {
    pub(super) fn notices(&mut self, context: &Context) {
        let notices = &mut self.editor.notices;
        notices.retain(|notice| notice.is_error() || notice.since.elapsed() < REMARK_LIFE);
        notices.drain(..notices.len().saturating_sub(SHOWN));
        if notices.is_empty() {
            return;
        }
        if notices.iter().any(|notice| !notice.is_error()) {
            context.request_repaint_after(Duration::from_secs(1));
        }
        // Over the canvas alone, so that no panel's buttons are covered. The start screen has no canvas.
        let room = Some(self.canvas.view.screen)
            .filter(|screen| {
                screen.width() > 200.0 && context.content_rect().contains_rect(*screen)
            })
            .unwrap_or(context.content_rect().with_min_y(76.0))
            .shrink(8.0);
        let width = room.width().min(520.0);
        let area = egui::Area::new(Id::unique("notices"))
            .order(Order::Tooltip)
            .pivot(Align2::CENTER_TOP)
            .fixed_pos(room.center_top())
            .default_width(width);
        area.show(context, |ui| {
            ui.set_width(width);
            notices.retain(|notice| {
                let stroke = egui::Stroke::new(
                    1.5,
                    if notice.is_error() {
                        theme::FAULT
                    } else {
                        theme::ACCENT
                    },
                );
                let shown = egui::Frame::popup(ui.style())
                    .stroke(stroke)
                    .inner_margin(8.0)
                    .show(ui, |ui| {
                        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
                            let dismissed = ui.small_button("Dismiss").clicked();
                            ui.vertical(|ui| {
                                ui.add(egui::Label::new(sentence(&notice.text)).wrap())
                            });
                            dismissed
                        })
                    });
                !shown.inner.inner
            });
        });
    }
}

/// Errors are worded to follow a file's name, in lower case.
fn sentence(text: &str) -> String {
    let first_word = text.split(' ').next().unwrap_or_default();
    if !first_word.is_empty() && first_word.chars().all(|c| c.is_ascii_lowercase()) {
        text[..1].to_uppercase() + &text[1..]
    } else {
        text.into()
    }
}
