//! Shows what was found in a drawing, and lets the operator correct it before it becomes parts.

use super::view::View;
use super::{App, fields, theme};
use crate::editor::opening::Purpose;
use crate::geometry::Rect;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::NO_BOUNDS;
use crate::import::Import;
use crate::import::ImportOptions;
use crate::import::sketch::Role;
use crate::import::source::{Frame, Preview};
use crate::model::units::parse_length;
use crate::model::{Unit, counted, number};
use eframe::egui::{self, Context, Id, Key, Modal, Sense, Stroke, Ui, vec2};

#[derive(Default)]
pub(super) struct ImportView {
    file: usize,
    view: View,
}

fn extent(preview: &Preview, kept: impl Fn(Role) -> bool) -> Rect {
    preview
        .strokes
        .iter()
        .filter(|(_, role)| kept(*role))
        .fold(NO_BOUNDS, |bounds, (stroke, _)| {
            bounds.union(stroke.path.bounds())
        })
}

fn picture(ui: &mut Ui, view: &mut View, import: &Import, preview: &Preview, size: egui::Vec2) {
    let ((response, painter), palette) = (
        ui.allocate_painter(size, Sense::click_and_drag()),
        theme::palette(ui),
    );
    painter.rect_filled(response.rect, 3.0, palette.stock);
    view.frame(response.rect, extent(preview, |_| true));
    view.navigate(ui, &response);
    for (stroke, role) in &preview.strokes {
        let pen = match role {
            Role::Cut => Stroke::new(1.3, palette.text),
            Role::Mark => Stroke::new(1.0, palette.highlight),
            Role::Ignore => Stroke::new(1.0, palette.edge.gamma_multiply(0.6)),
        };
        let points: Vec<_> = polyline(&stroke.path, 0.3 / view.scale)
            .into_iter()
            .map(|p| view.point(p))
            .collect();
        if let [point] = points[..] {
            painter.circle_filled(point, 1.5, pen.color)
        } else {
            painter.line(points, pen)
        };
    }
    import
        .warnings
        .iter()
        .filter_map(|warning| warning.at)
        .for_each(|at| _ = painter.circle_stroke(view.point(at), 9.0, (2.0, theme::FAULT)));
}

fn choices(ui: &mut Ui, options: &mut ImportOptions, preview: Option<&Preview>) {
    fields::form(ui, "import", |ui| {
        let units: Vec<_> = std::iter::once((None, "As the file says"))
            .chain(Unit::ALL.map(|unit| (Some(unit), unit.symbol())))
            .collect();
        options.units =
            fields::choice(ui, "Unit", &options.units, &units, "").unwrap_or(options.units);
        let join = fields::text(ui, "Join gaps to", &number(options.join), "")
            .and_then(|text| parse_length(&text, 1.0).ok());
        options.join = join.unwrap_or(options.join);
        let Some(preview) = preview else { return };
        if preview.has_frame {
            let frames = [
                (Frame::Auto, "Decide for me"),
                (Frame::Part, "A plate with holes"),
                (Frame::Ignore, "A drawing frame"),
            ];
            options.frame = fields::choice(ui, "Rectangle", &options.frame, &frames, "")
                .unwrap_or(options.frame);
        }
        if preview.materials.len() > 1 {
            let materials: Vec<_> = preview
                .materials
                .iter()
                .map(String::as_str)
                .chain(["all"])
                .map(|name| (name, name))
                .collect();
            options.material = fields::choice(
                ui,
                "Material",
                &preview.material.as_deref().unwrap_or("all"),
                &materials,
                "",
            )
            .map(String::from)
            .or(options.material.take());
        }
    });
    let Some(preview) = preview else { return };
    if !preview.sizes.is_empty() {
        theme::heading(ui, "Garments of each size");
        fields::form(ui, "sizes", |ui| {
            for (size, count) in &preview.sizes {
                if let Some(count) = fields::text(ui, size, &count.to_string(), "")
                    .and_then(|text| text.trim().parse().ok())
                {
                    if options.sizes.is_empty() {
                        options.sizes = preview.sizes.iter().cloned().collect();
                    }
                    options.sizes.insert(size.clone(), count);
                }
            }
        });
    }
    theme::heading(ui, "Layers");
    fields::form(ui, "layers", |ui| {
        for (layer, role) in preview.layers.iter().take(200) {
            let chosen = fields::choice(
                ui,
                layer,
                role,
                &[
                    (Role::Cut, "Cut"),
                    (Role::Mark, "Mark"),
                    (Role::Ignore, "Ignore"),
                ],
                "",
            );
            options
                .roles
                .extend(chosen.map(|role| (layer.clone(), role)));
        }
    });
}

fn findings(ui: &mut Ui, view: &mut View, import: &Import, preview: &Preview, name: &str) {
    let (size, unit) = (
        extent(preview, |role| role == Role::Cut).size(),
        import.job.metric.then_some(Unit::Mm),
    );
    let largest = import
        .job
        .parts
        .iter()
        .map(|part| part.drawing.bounds.size().max_side())
        .fold(0.0, f64::max);
    match import.job.parts.len() {
        0 => ui.colored_label(ui.visuals().error_fg_color, "No closed outline was found."),
        count => {
            let [length, width, largest] =
                [size.width, size.height, largest].map(|length| fields::length_text(length, unit));
            ui.strong(format!(
                "{}, {}. Overall {length} × {width}; the largest part is {largest} long.",
                counted(count, "part"),
                counted(import.job.copies(), "copy")
            ))
        }
    };
    egui::ScrollArea::vertical()
        .id_salt("warnings")
        .auto_shrink(false)
        .max_height(70.0)
        .show(ui, |ui| {
            for warning in &import.warnings {
                let text = egui::RichText::new(
                    warning
                        .text
                        .strip_prefix(name)
                        .unwrap_or(&warning.text)
                        .trim_start_matches(": "),
                )
                .color(ui.visuals().warn_fg_color);
                if let (true, Some(at)) = (
                    ui.add(egui::Label::new(text).sense(Sense::click()).wrap())
                        .clicked(),
                    warning.at,
                ) {
                    view.look_at(Rect::from_center_size(
                        at,
                        extent(preview, |_| true).size() / 30.0,
                    ));
                }
            }
        });
}

impl App {
    pub(super) fn import_preview(&mut self, context: &Context) {
        let Some(opening) = self
            .editor
            .opening
            .as_mut()
            .filter(|opening| opening.previewing)
        else {
            return self.import_view = ImportView::default();
        };
        let (this, room, typing) = (
            &mut self.import_view,
            context.content_rect().size(),
            context.text_edit_focused(),
        );
        let size = vec2(
            (room.x - 380.0).clamp(300.0, 760.0),
            (room.y - 270.0).clamp(160.0, 520.0),
        );
        let ready = opening.files.iter().all(|file| {
            file.is_current
                && file.result.as_ref().is_some_and(|result| {
                    result
                        .as_ref()
                        .is_ok_and(|import| !import.job.parts.is_empty())
                })
        });
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(14.0);
        let response = Modal::new(Id::unique("import")).frame(frame).show(context, |ui| {
            let names: Vec<(usize, String)> = opening.files.iter().map(|file| file.source.stem()).enumerate().collect();
            this.file = this.file.min(names.len() - 1);
            ui.heading(if names.len() > 1 { format!("Import {} files", names.len()) } else { format!("Import {}", names[0].1) });
            ui.horizontal_top(|ui| {
                let file = &mut opening.files[this.file];
                let import = file.result.clone().transpose();
                let found = import.as_ref().ok().and_then(Option::as_deref).and_then(|import| Some((import, import.preview.as_ref()?)));
                ui.allocate_ui_with_layout(size + vec2(0.0, 104.0), egui::Layout::top_down(egui::Align::Min), |ui| {
                    ui.set_min_size(size + vec2(0.0, 104.0));
                    match (found, &import) {
                        (Some((import, preview)), _) => {
                            picture(ui, &mut this.view, import, preview, size);
                            findings(ui, &mut this.view, import, preview, &file.source.name);
                        }
                        (_, Err(error)) => _ = ui.colored_label(ui.visuals().error_fg_color, error.to_string()),
                        _ => _ = ui.label("This file is a job, and needs no choices."),
                    }
                });
                ui.allocate_ui_with_layout(vec2(270.0, size.y + 104.0), egui::Layout::top_down(egui::Align::Min), |ui| {
                    if names.len() > 1 {
                        fields::form(ui, "files", |ui| fields::choice(ui, "File", &this.file, &names, "").into_iter().for_each(|file| *this = ImportView { file, ..ImportView::default() }));
                    }
                    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| choices(ui, &mut file.options, found.map(|found| found.1)));
                });
            });
            ui.horizontal(|ui| {
                let name = if opening.purpose == Purpose::Stock { "Use as stock" } else { "Import" };
                let entered = ready && !typing && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
                let answers = (ui.add_enabled(ready, theme::primary(name)).clicked() || entered, ui.button("Cancel").clicked());
                ui.weak("Bold lines are cut, blue ones are marks, and faint ones are left out. Red rings show the warnings.");
                answers
            }).inner
        });
        match response.inner {
            (true, _) => self.editor.accept_opening(),
            (_, cancelled)
                if cancelled
                    || response.should_close() && !response.backdrop_response.clicked() =>
            {
                self.editor.opening = None
            }
            _ => self.editor.poll(),
        }
    }
}
