//! The stock, the spacing and the margin.

use super::dialogs::PathUse;
use super::{App, fields, theme};
use crate::editor::Command;
use crate::model::{Roll, SheetSize, Stock, StockItem, StockShape};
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

    fn sheet_items(&mut self, ui: &mut Ui, sizes: &mut Vec<StockItem>) {
        let (mut removed, several) = (None, sizes.len() > 1);
        for (index, size) in sizes.iter_mut().enumerate() {
            fields::form(ui, ("sheet", index), |ui| {
                if let StockShape::Rectangle { length, width } = &mut size.shape {
                    *length =
                        fields::length(ui, &mut self.editor, "Length", *length).unwrap_or(*length);
                    *width =
                        fields::length(ui, &mut self.editor, "Width", *width).unwrap_or(*width);
                }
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
            sizes.extend(sizes.last().map(|last| {
                StockItem::from(SheetSize {
                    length: last.bounds().width() / 2.0,
                    width: last.bounds().height(),
                    count: last.count,
                })
            }));
        }
    }

    pub(super) fn stock_panel(&mut self, ui: &mut Ui) {
        theme::heading(ui, "Stock");
        let job = self.editor.state.job().clone();
        let mut stock = job.stock.clone();
        let kind = if stock.has_sheets() {
            Kind::Sheets
        } else if stock.outline_of(0).is_some() {
            Kind::Shaped
        } else {
            Kind::Roll
        };
        fields::form(ui, "stock", |ui| {
            let width = if !stock.is_set() {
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
                    stock = Stock::sheets([SheetSize {
                        length: 2.0 * width,
                        width,
                        count: None,
                    }])
                }
                Some(Kind::Shaped) => self.ask_path(PathUse::Stock),
                None => {}
            }
            let is_set = stock.is_set();
            match stock.as_roll_mut() {
                None if !is_set => {
                    stock = fields::optional_length(ui, &mut self.editor, "Width", None, "not set")
                        .flatten()
                        .map_or_else(Stock::default, Stock::roll)
                }
                Some(Roll { width, max_length }) => {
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
                None => {}
            }
        });
        match kind {
            Kind::Sheets if stock.has_sheets() => self.sheet_items(ui, &mut stock.items),
            Kind::Shaped if ui.small_button("Load another drawing…").clicked() => {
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
