//! Above the canvas: tools, overlays and the scrubber.

use super::App;
use super::actions::Action;
use super::pointer::Tool;
use crate::solve::explain::Method;
use eframe::egui::{self, Ui, WidgetInfo};

impl App {
    fn overlay_menu(&mut self, ui: &mut Ui) {
        ui.checkbox(&mut self.remembered.region, "Where the selected part fits");
        ui.checkbox(&mut self.overlays.no_fits, "Neighbours' no-fit polygons");
        ui.checkbox(&mut self.overlays.inner_fit, "Inner-fit polygon");
        ui.separator();
        let methods = [
            (None, "No solver's view"),
            (Some(Method::Intervals), "Semi-discrete intervals"),
            (Some(Method::Pixels), "Pixels and scanlines"),
            (Some(Method::Dots), "Dots"),
        ];
        for (method, name) in methods {
            ui.radio_value(&mut self.overlays.method, method, name);
        }
        ui.separator();
        ui.checkbox(&mut self.overlays.search, "Show search");
    }

    pub(super) fn toolbar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            if ui
                .button("Fit")
                .on_hover_text("Show everything (Home)")
                .clicked()
            {
                self.act(Action::Fit);
            }
            let tools = [
                (Tool::Measure, "Measure", "Drag between two points (M)"),
                (
                    Tool::Defect,
                    "Defect",
                    "Drag to mark a flaw in the stock; click one to remove it",
                ),
            ];
            for (tool, name, hint) in tools {
                if ui
                    .add(egui::Button::new(name).selected(self.canvas.tool == tool))
                    .on_hover_text(hint)
                    .clicked()
                {
                    self.canvas.set_tool(if self.canvas.tool == tool {
                        Tool::Select
                    } else {
                        tool
                    });
                }
            }
            ui.menu_button("Overlays", |ui| self.overlay_menu(ui));
            if ui
                .add(egui::Button::new("Pair").selected(self.pair_view.open))
                .on_hover_text("One part alone, or two with their no-fit polygon (V)")
                .clicked()
            {
                self.act(Action::PairView);
            }
            let count = self.editor.state.layout().placements.len();
            let mut shown = self.canvas.replay.unwrap_or(count);
            if count > 0 && ui.available_width() > 70.0 {
                if ui.available_width() > 180.0 {
                    ui.weak("Replay");
                }
                ui.spacing_mut().slider_width = (ui.available_width() - 8.0).min(240.0);
                let scrubber = ui.add(
                    egui::Slider::new(&mut shown, 0..=count)
                        .show_value(false)
                        .trailing_fill(true),
                );
                scrubber.widget_info(|| WidgetInfo::slider(true, shown as f64, "Replay"));
                scrubber.on_hover_text(format!("Part by part: {shown} of {count}"));
                self.canvas.replay = (shown < count).then_some(shown);
            }
        });
    }
}
