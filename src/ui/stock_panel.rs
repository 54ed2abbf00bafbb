//! The stock, the spacing and the margin.

use super::dialogs::PathUse;
use super::{App, fields, theme};
use crate::editor::Command;
use crate::model::{SheetSize, Stock};
use eframe::egui::Ui;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Roll,
    Sheets,
    Shaped,
}

impl App {
    /// A round width that takes the largest part and makes the job about twice as long as it is wide.
    fn likely_width(&self) -> f64 {
        let parts = &self.editor.state.job().parts;
        let area: f64 = parts
            .iter()
            .map(|part| part.drawing.area * part.quantity as f64)
            .sum();
        super::view::round_step(
            parts
                .iter()
                .map(|part| part.drawing.bounds.height())
                .fold((area / 2.0).sqrt().max(1e-3), f64::max),
        )
    }

    pub(super) fn ask_width(&mut self, ui: &mut Ui) {
        ui.set_width(260.0);
        ui.heading("How wide is the stock?");
        ui.label("The file does not say. Sheets and remnants can be chosen on the right.");
        let likely = self.likely_width();
        let mut width = None;
        fields::form(ui, "ask", |ui| {
            fields::focus_if_idle(ui, "Roll width");
            width = fields::optional_length(ui, &mut self.editor, "Roll width", None, "then Enter")
                .flatten()
        });
        width = width.or(ui
            .button(format!("Use {}", fields::length_text(likely, self.unit())))
            .clicked()
            .then_some(likely));
        width
            .into_iter()
            .for_each(|width| self.editor.send(Command::SetStock(Stock::roll(width))));
    }

    fn sheet_items(&mut self, ui: &mut Ui, sizes: &mut Vec<SheetSize>) {
        let (mut removed, several) = (None, sizes.len() > 1);
        for (index, size) in sizes.iter_mut().enumerate() {
            fields::form(ui, ("sheet", index), |ui| {
                size.length = fields::length(ui, &mut self.editor, "Length", size.length)
                    .unwrap_or(size.length);
                size.width =
                    fields::length(ui, &mut self.editor, "Width", size.width).unwrap_or(size.width);
                size.count = fields::optional_count(
                    ui,
                    &mut self.editor,
                    "In stock",
                    size.count,
                    "as needed",
                )
                .unwrap_or(size.count);
            });
            if several && ui.small_button("Remove this size").clicked() {
                removed = Some(index);
            }
        }
        removed.map(|index| sizes.remove(index));
        if ui.small_button("Add a size").clicked() {
            sizes.extend(sizes.last().map(|last| SheetSize {
                length: last.length / 2.0,
                ..*last
            }));
        }
    }

    pub(super) fn stock_panel(&mut self, ui: &mut Ui) {
        theme::heading(ui, "Stock");
        let job = self.editor.state.job().clone();
        let mut stock = job.stock.clone();
        let kind = match stock {
            Stock::Unset | Stock::Roll { .. } => Kind::Roll,
            Stock::Sheets(_) => Kind::Sheets,
            Stock::Shaped(_) => Kind::Shaped,
        };
        fields::form(ui, "stock", |ui| {
            let width = if stock == Stock::Unset {
                self.likely_width()
            } else {
                stock.width()
            };
            match fields::choice(
                ui,
                "Kind",
                &kind,
                &[
                    (Kind::Roll, "Roll"),
                    (Kind::Sheets, "Sheets"),
                    (Kind::Shaped, "From a drawing…"),
                ],
                "",
            ) {
                Some(Kind::Roll) => stock = Stock::roll(width),
                Some(Kind::Sheets) => {
                    stock = Stock::Sheets(vec![SheetSize {
                        length: 2.0 * width,
                        width,
                        count: None,
                    }])
                }
                Some(Kind::Shaped) => self.ask_path(PathUse::Stock),
                None => {}
            }
            match &mut stock {
                Stock::Unset => {
                    stock = fields::optional_length(ui, &mut self.editor, "Width", None, "not set")
                        .flatten()
                        .map_or(Stock::Unset, Stock::roll)
                }
                Stock::Roll { width, max_length } => {
                    *width =
                        fields::length(ui, &mut self.editor, "Width", *width).unwrap_or(*width);
                    *max_length = fields::optional_length(
                        ui,
                        &mut self.editor,
                        "Length",
                        *max_length,
                        "open-ended",
                    )
                    .unwrap_or(*max_length);
                }
                Stock::Sheets(_) | Stock::Shaped(_) => {}
            }
        });
        match &mut stock {
            Stock::Sheets(sizes) => self.sheet_items(ui, sizes),
            Stock::Shaped(_) if ui.small_button("Load another drawing…").clicked() => {
                self.ask_path(PathUse::Stock)
            }
            _ => {}
        }
        if stock != job.stock {
            self.editor.send(Command::SetStock(stock));
        }
        fields::form(ui, "gaps", |ui| {
            let spacing = fields::length(ui, &mut self.editor, "Spacing", job.spacing);
            let margin = fields::length(ui, &mut self.editor, "Margin", job.margin);
            if spacing.or(margin).is_some() {
                self.editor.send(Command::SetGaps {
                    spacing: spacing.unwrap_or(job.spacing),
                    margin: margin.unwrap_or(job.margin),
                });
            }
        });
    }
}
