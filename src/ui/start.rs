//! The start screen: samples, recent files and recovered work.

use super::actions::Action;
use super::dialogs::Intent;
use super::view::View;
use super::{App, paint, theme};
use crate::editor::worker::Latest;
use crate::import::samples::SAMPLES;
use crate::model::{Job, Layout, Settings, SolverKind};
use crate::solve;
use crate::solve::Request;
use eframe::egui::{self, Align2, FontId, RichText, Sense, Ui, WidgetInfo, vec2};
use std::sync::Arc;

pub(super) type Previews = Latest<(), Vec<(Arc<Job>, Layout)>>;

fn nested_samples() -> crate::model::Result<Vec<(Arc<Job>, Layout)>> {
    let nested = SAMPLES.iter().map(|sample| {
        let (import, settings) = (
            sample.import()?,
            Settings {
                solver: SolverKind::SemiDiscrete,
                iterations: Some(30),
                ..Settings::default()
            },
        );
        let request = Request::new(import.job.into(), settings);
        let layout = if import.layout.placements.is_empty() {
            solve::nest(&request, &false.into(), &())?.layout
        } else {
            import.layout
        };
        Ok((request.job, layout))
    });
    nested.collect()
}

impl App {
    fn sample_card(&mut self, ui: &mut Ui, index: usize, width: f32) {
        let (sample, (rect, response)) = (
            &SAMPLES[index],
            ui.allocate_exact_size(vec2(width, 0.62 * width + 62.0), Sense::click()),
        );
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, sample.title));
        let (painter, visuals, palette) = (
            ui.painter_at(rect.expand(2.0)),
            ui.style().interact(&response),
            theme::palette(ui),
        );
        painter.rect(
            rect,
            6.0,
            palette.stock,
            visuals.bg_stroke,
            egui::StrokeKind::Inside,
        );
        let picture = egui::Rect::from_min_size(rect.min, vec2(width, 0.62 * width)).shrink(8.0);
        if let Some(Ok(previews)) = self
            .previews
            .get(&(), &self.editor.wake, |()| nested_samples())
        {
            let (job, layout) = &previews[index];
            let (view, mut batch) = (
                View::fitting(picture, layout.sheet_bounds(job, 0), 0.0),
                paint::Batch::default(),
            );
            layout.placements.iter().for_each(|p| {
                batch.part(
                    &mut self.meshes,
                    job,
                    p,
                    view.transform(),
                    paint::Look::plain(job, p.part),
                )
            });
            batch.paint(&painter);
        }
        painter.text(
            picture.left_bottom() + vec2(2.0, 10.0),
            Align2::LEFT_TOP,
            sample.title,
            FontId::proportional(15.0),
            palette.text,
        );
        let about = painter.layout(
            sample.about.into(),
            FontId::proportional(12.0),
            ui.visuals().weak_text_color(),
            width - 20.0,
        );
        painter.galley(picture.left_bottom() + vec2(2.0, 30.0), about, palette.text);
        if response
            .on_hover_cursor(egui::CursorIcon::PointingHand)
            .clicked()
        {
            self.guard(Intent::Sample(index));
        }
    }

    pub(super) fn recovered_work(&mut self, ui: &mut Ui) {
        let mut choice = None;
        for (index, orphan) in self.editor.recovery.orphans.iter().enumerate().take(3) {
            let minutes = orphan.saved.elapsed().unwrap_or_default().as_secs() / 60;
            let age = if minutes < 120 {
                format!("{minutes} min")
            } else {
                format!("{} hours", minutes / 60)
            };
            egui::Frame::group(ui.style())
                .stroke((1.5, theme::ORANGE))
                .fill(ui.visuals().panel_fill)
                .show(ui, |ui| {
                    ui.horizontal_wrapped(|ui| {
                        ui.label(format!(
                            "Unsaved work on “{}” was kept from {age} ago.",
                            orphan.title
                        ));
                        choice = choice.or(ui
                            .add(theme::primary("Recover"))
                            .clicked()
                            .then_some((index, true)));
                        choice =
                            choice.or(ui.button("Delete it").clicked().then_some((index, false)));
                    });
                });
        }
        match choice {
            Some((index, true)) => self.guard(Intent::Recover(index)),
            Some((index, false)) => self.editor.recovery.forget(index),
            None => {}
        }
    }

    pub(super) fn start_screen(&mut self, ui: &mut Ui) {
        let width = (ui.available_width() - 60.0).min(940.0);
        let (left, top) = (
            (ui.available_width() - width) / 2.0,
            ((ui.available_height() - 520.0) / 2.5).max(8.0),
        );
        egui::ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.add_space(top);
                ui.horizontal(|ui| {
                    ui.add_space(left);
                    ui.vertical(|ui| {
                        ui.set_width(width);
                        ui.label(RichText::new("offcut").size(40.0).strong());
                        ui.label(
                            RichText::new("Nest irregular parts on rolls and sheets.").size(16.0),
                        );
                        ui.add_space(12.0);
                        ui.horizontal(|ui| {
                            if ui
                                .add(theme::primary("Open a file…").min_size(vec2(130.0, 32.0)))
                                .clicked()
                            {
                                self.act(Action::Open);
                            }
                            ui.weak("or drop DXF, SVG, ESICUP or JSON files here");
                        });
                        self.recovered_work(ui);
                        ui.add_space(14.0);
                        theme::heading(ui, "Samples");
                        ui.horizontal(|ui| {
                            (0..SAMPLES.len()).for_each(|index| {
                                self.sample_card(ui, index, (width - 18.0) / SAMPLES.len() as f32)
                            })
                        });
                        ui.add_space(10.0);
                        if !self.remembered.recent.is_empty() {
                            theme::heading(ui, "Recent");
                        }
                        for path in self.remembered.recent.clone().into_iter().take(5) {
                            if ui.link(path.display().to_string()).clicked() {
                                self.guard(Intent::Open(vec![path]));
                            }
                        }
                    });
                });
            });
    }
}
