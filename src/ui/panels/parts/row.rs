//! The cells of one part's row.

use super::choosing;
use crate::editor::{Command, Editor, PartEdit};
use crate::model::{Part, Placement};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::view::View;
use crate::ui::desk::{Desk, Request};
use crate::ui::form::parse_count;
use crate::ui::style::colours::palette;
use crate::ui::style::fonts::{self, Icon};
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::{line, parts as size};
use crate::ui::style::text_field;
use crate::ui::style::widgets::{shortened, with_icon};
use crate::ui::words;
use eframe::egui::{
    Align, Align2, Color32, FontId, Pos2, Rect, Role, Sense, StrokeKind, Ui, WidgetInfo,
};

pub(super) const NAME_FIELD: &str = "New name";

pub(super) struct Row<'a> {
    editor: &'a Editor,
    pub part: &'a Part,
    /// The part's place in the job.
    index: usize,
    remaining: usize,
    is_wide: bool,
}

impl<'a> Row<'a> {
    pub fn new(editor: &'a Editor, index: usize, is_wide: bool) -> Self {
        Self {
            editor,
            part: &editor.state.job().parts[index],
            index,
            remaining: editor.table().remaining[index],
            is_wide,
        }
    }

    pub fn picture(&self, ui: &Ui, meshes: &mut Meshes) {
        let job = self.editor.state.job();
        let pose = self.pose();
        let frame = Rect::from_center_size(ui.max_rect().center(), size::PICTURE);
        let view = View::fitting(frame, pose.bounds(job), size::PICTURE_BORDER);
        let look = Look::of_part(job, self.index);
        let mut batch = Batch::default();
        batch.part(meshes, job, &pose, view.transform(), look);
        batch.paint(ui.painter());
    }

    /// A picked part is shown the way up that it would be placed.
    fn pose(&self) -> Placement {
        match self.editor.state.picked {
            Some(picked) if picked.part == self.index => picked,
            _ => Placement {
                part: self.index,
                ..Placement::default()
            },
        }
    }

    /// Over its number, and its rules or a warning. This cell stands for the row to the keyboard.
    pub fn name(&self, ui: &mut Ui, desk: &mut Desk) {
        let cell = ui.max_rect();
        let palette = palette(ui);
        let name = desk.editor.table().short_names[self.index].clone();
        let name = shortened(ui, &name, fonts::BODY, cell.width());
        let above = Align2::LEFT_BOTTOM;
        write(
            ui,
            cell.left_center(),
            above,
            name,
            fonts::BODY,
            palette.text,
        );
        let (note, colour) = match self.editor.insight.oversize_of(self.index) {
            Some(_) => (
                with_icon(Icon::TriangleAlert, "Too large"),
                palette.caution_text,
            ),
            None if self.is_wide => (format!("No. {}", self.index + 1), palette.weak_text),
            None => (words::rules(self.part), palette.weak_text),
        };
        write(
            ui,
            cell.left_center(),
            Align2::LEFT_TOP,
            note,
            fonts::SMALL,
            colour,
        );
        self.take_keyboard(ui, desk, cell);
    }

    fn take_keyboard(&self, ui: &mut Ui, desk: &mut Desk, cell: Rect) {
        let response = ui.allocate_rect(cell, Sense::focusable_noninteractive());
        let spoken = format!("{}, {} left", self.part.name, self.remaining);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &spoken));
        if response.gained_focus() {
            desk.send(Command::Pick(self.part.id()));
        }
        if response.has_focus() {
            let ring = (line::THIN, palette(ui).highlight);
            ui.painter()
                .rect_stroke(cell, 0.0, ring, StrokeKind::Inside);
            if ui.input(|input| input.key_pressed(eframe::egui::Key::Enter)) {
                desk.send(Command::Add(self.part.id()));
            }
        }
        response.on_hover_text(format!("No. {}: {}", self.index + 1, self.part.name));
    }

    /// A garment's own size, or else the measures.
    pub fn size(&self, ui: &Ui) {
        let at = ui.max_rect().left_center();
        let unit = DisplayUnit::of(self.editor);
        let size = self.part.drawing.bounds.size();
        let measures = unit.extent(size.width, size.height);
        let (text, font) = match words::garment_size(self.part) {
            Some(name) if self.is_wide => (format!("{name}\n{measures}"), fonts::SMALL),
            Some(name) => (name.into(), fonts::BODY),
            None if self.is_wide => (measures, fonts::SMALL),
            None => {
                let along = unit.rough(size.width);
                (
                    format!("{along} ×\n{}", unit.rough(size.height)),
                    fonts::SMALL,
                )
            }
        };
        write(ui, at, Align2::LEFT_CENTER, text, font, palette(ui).text);
    }

    pub fn quantity(&self, ui: &mut Ui, desk: &mut Desk) {
        let name = format!("Quantity of {}", self.part.name);
        let shown = self.part.quantity.to_string();
        match text_field::in_cell(ui, &name, &shown, Align::Center).map(|it| parse_count(&it)) {
            Some(Ok(quantity)) => {
                let parts = choosing::targets(desk, self.part.id());
                desk.send(Command::EditParts(parts, PartEdit::Quantity(quantity)));
            }
            Some(Err(error)) => desk.ask(Request::Refuse(error.within(name))),
            None => {}
        }
    }

    pub fn left(&self, ui: &Ui) {
        let (text, colour) = match self.remaining {
            0 => ("–".into(), palette(ui).weak_text),
            remaining => (remaining.to_string(), palette(ui).text),
        };
        let font = if text.len() > 3 {
            fonts::TINY
        } else {
            fonts::BODY
        };
        write(
            ui,
            ui.max_rect().center(),
            Align2::CENTER_CENTER,
            text,
            font,
            colour,
        );
    }
}

fn write(ui: &Ui, at: Pos2, anchor: Align2, text: String, font: FontId, colour: Color32) {
    ui.painter().text(at, anchor, text, font, colour);
}
