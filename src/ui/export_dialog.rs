//! Choosing a format and its settings, with a preview of the cutter's order and travel.

use super::dialogs::{path_field, warn_if_taken};
use super::view::View;
use super::{App, fields, theme};
use crate::editor::worker::{Latest, Same};
use crate::export::ExportOptions;
use crate::export::{DxfVersion, FORMATS, Plan};
use crate::files::extension;
use crate::geometry::Rect;
use crate::geometry::flatten::polyline;
use crate::model::{Job, Layout};
use crate::toolpath::{Pass, route};
use eframe::egui::{self, Align2, FontId, Sense, Ui, WidgetInfo, vec2};
use std::path::Path;

type Query = (Same<Job>, Same<Layout>, usize, ExportOptions);

#[derive(Default)]
pub(super) struct RoutePreview {
    routes: Latest<Query, (Rect, Vec<Pass>)>,
    sheet: usize,
    /// While the slider is pulled back, how many passes are done.
    done: Option<usize>,
    view: View,
}

impl App {
    fn route_preview(&mut self, ui: &mut Ui) {
        let (state, unit, options) = (
            &self.editor.state,
            self.unit(),
            self.editor.state.cutting().clone(),
        );
        let (this, sheets, room) = (
            &mut self.route_preview,
            state.layout().sheet_count(),
            ui.ctx().content_rect().size(),
        );
        this.sheet = this.sheet.min(sheets.saturating_sub(1));
        let (response, painter) = ui.allocate_painter(
            vec2(
                (room.x - 400.0).clamp(280.0, 640.0),
                (room.y - 290.0).clamp(160.0, 380.0),
            ),
            Sense::click_and_drag(),
        );
        let routed = this.routes.get(
            &(
                Same(state.job().clone()),
                Same(state.layout().clone()),
                this.sheet,
                options,
            ),
            &self.editor.wake,
            |(job, layout, sheet, options)| {
                let plan = Plan::new(&job.0, &layout.0, sheet, false);
                Ok((plan.bounds, route(&plan, &options)?))
            },
        );
        let palette = theme::palette(ui);
        painter.rect_filled(response.rect, 3.0, palette.table);
        ui.set_max_width(response.rect.width());
        let routed = match routed {
            Some(Ok(routed)) => routed,
            other => {
                ui.colored_label(
                    ui.visuals().error_fg_color,
                    other
                        .and_then(Result::err)
                        .map_or(String::new(), |error| error.to_string()),
                );
                return;
            }
        };
        let ((bounds, passes), mut travel) = (&*routed, 0.0);
        this.view.frame(response.rect, *bounds);
        this.view.navigate(ui, &response);
        painter.rect_filled(this.view.rect(*bounds), 0.0, palette.stock);
        let (mut done, mut at) = (
            this.done.unwrap_or(passes.len()).min(passes.len()),
            bounds.origin(),
        );
        for (index, pass) in passes.iter().enumerate() {
            let colour = if index >= done {
                palette.edge.gamma_multiply(0.4)
            } else if pass.is_mark {
                palette.highlight
            } else {
                palette.text
            };
            painter.line(
                polyline(&pass.path, 0.3 / this.view.scale)
                    .into_iter()
                    .map(|p| this.view.point(p))
                    .collect(),
                (1.0, colour),
            );
            let start = this.view.point(pass.path.start);
            if index < done {
                painter.line_segment([this.view.point(at), start], (1.0, theme::ORANGE));
                painter.circle_filled(start, 1.8, theme::VERMILION);
            }
            if index + 1 == done || index < done && passes.len() <= 60 {
                painter.text(
                    start,
                    Align2::LEFT_BOTTOM,
                    index + 1,
                    FontId::proportional(10.0),
                    theme::VERMILION,
                );
            }
            travel += std::mem::replace(&mut at, pass.path.end()).distance(pass.path.start);
        }
        ui.horizontal(|ui| {
            ui.label("Order");
            ui.add(egui::Slider::new(&mut done, 0..=passes.len()).trailing_fill(true))
                .widget_info(|| WidgetInfo::slider(true, done as f64, "Order"));
            if sheets > 1
                && ui
                    .button(format!("Sheet {} of {sheets}: next", this.sheet + 1))
                    .clicked()
            {
                this.sheet = (this.sheet + 1) % sheets;
            }
        });
        this.done = (done < passes.len()).then_some(done);
        ui.weak(format!(
            "Marks are blue. Travel is orange: {}.",
            fields::length_text(travel.round(), unit)
        ));
    }

    fn export_options(&mut self, ui: &mut Ui, format: &str) {
        let mut cutting = self.editor.state.cutting().clone();
        let (options, editor) = (&mut cutting, &mut self.editor);
        if format == "dxf" {
            let versions = [
                (DxfVersion::R2000, "R2000"),
                (DxfVersion::R12, "R12, for older cutters"),
            ];
            options.dxf_version =
                fields::choice(ui, "Version", &options.dxf_version, &versions, "")
                    .unwrap_or(options.dxf_version);
        }
        if matches!(format, "nc" | "plt") {
            options.kerf = fields::length(ui, editor, "Kerf", options.kerf).unwrap_or(options.kerf);
            options.lead_in =
                fields::length(ui, editor, "Lead-in", options.lead_in).unwrap_or(options.lead_in);
        }
        if format == "nc" {
            options.feed =
                fields::plain(ui, editor, "Feed", options.feed, " mm/min").unwrap_or(options.feed);
            for (name, command, hint) in [
                ("Tool on", &mut options.tool_on, ""),
                ("Marker on", &mut options.mark_on, "blank: no marks"),
                ("Tool off", &mut options.tool_off, ""),
            ] {
                *command = fields::text(ui, name, command, hint).unwrap_or(command.clone());
            }
        }
        if format == "pdf" {
            options.price = fields::plain(ui, editor, "Price", options.price, " per m²")
                .unwrap_or(options.price);
        }
        if matches!(format, "dxf" | "svg" | "plt") {
            ui.label("");
            ui.checkbox(&mut options.labels, "Write parts' names");
            ui.end_row();
        }
        if cutting != *self.editor.state.cutting() {
            self.adjust(crate::editor::Command::SetCutting(cutting));
        }
    }

    /// Returns whether the dialog is done.
    pub(super) fn export_dialog(&mut self, ui: &mut Ui, path: &mut String) -> bool {
        ui.heading("Export");
        let format = extension(Path::new(path));
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(280.0);
                fields::form(ui, "export", |ui| {
                    let formats: Vec<_> = FORMATS
                        .into_iter()
                        .filter(|format| format.0 != "offcut")
                        .collect();
                    if let Some(format) =
                        fields::choice(ui, "Format", &format.as_str(), &formats, "Choose…")
                    {
                        *path = Path::new(path).with_extension(format).display().to_string();
                    }
                    self.export_options(ui, &format);
                });
            });
            if matches!(format.as_str(), "nc" | "plt") {
                ui.vertical(|ui| self.route_preview(ui));
            }
        });
        let entered = ui.horizontal(|ui| {
            let entered = path_field(ui, path);
            if self.native_dialogs && ui.button("Browse…").clicked() {
                let chosen = self
                    .native_dialog(Some(Path::new(path)), &format, &[&format])
                    .and_then(|paths| paths.into_iter().next());
                chosen
                    .into_iter()
                    .for_each(|chosen| *path = chosen.display().to_string());
            }
            entered
        });
        warn_if_taken(ui, path);
        if self.editor.state.layout().sheet_count() > 1 {
            ui.weak("Cut files are written one for each sheet, numbered from 1.");
        }
        let [accept, cancel] = ui
            .horizontal(|ui| {
                [ui.add(theme::primary("Export")), ui.button("Cancel")]
                    .map(|button| button.clicked())
            })
            .inner;
        if accept || entered.inner {
            self.editor.export(path.trim().into());
        }
        accept || entered.inner || cancel
    }
}
