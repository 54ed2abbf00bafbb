//! The table itself. Only the rows in sight are made.

use super::choosing;
use super::listing::{Column as Heading, Listing};
use super::reordering::RowDrag;
use super::row::{NAME_FIELD, Row};
use crate::editor::{Command, PartEdit};
use crate::model::PartId;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::desk::Desk;
use crate::ui::style::colours::palette;
use crate::ui::style::fonts::{self, Icon};
use crate::ui::style::sizes::{parts as size, scale};
use crate::ui::style::text_field;
use crate::ui::style::widgets::named;
use crate::ui::words;
use eframe::egui::{Align, Button, Key, Layout, Rect, Response, RichText, Sense, Ui, vec2};
use egui_extras::{Column, TableBuilder, TableRow};
use std::collections::HashSet;

const HEADINGS: [(Heading, &str); 5] = [
    (Heading::Name, "Name"),
    (Heading::Size, "Size"),
    (Heading::Quantity, "Qty"),
    (Heading::Left, "Left"),
    (Heading::Rules, "Rules"),
];

#[derive(Default)]
pub(super) struct PartTable {
    pub listing: Listing,
    meshes: Meshes,
    renaming: Option<Renaming>,
    /// The part in hand in the last frame. The table scrolls to a new one.
    followed: Option<usize>,
}

#[derive(Clone, Copy)]
struct Renaming {
    part: PartId,
    has_begun: bool,
}

/// A row that was shown in this frame.
struct Shown {
    row: usize,
    response: Response,
}

impl PartTable {
    /// A row that is dragged out of `area` becomes a copy in the operator's hand.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, area: Rect) {
        choosing::drop_if_stale(desk);
        let rows = self.listing.rows(desk.editor);
        if rows.is_empty() {
            return say_why_empty(ui, desk);
        }
        self.take_keys(ui, desk);
        ui.spacing_mut().item_spacing = vec2(scale::SMALL, 0.0);
        for shown in self.table(ui, desk, &rows) {
            self.respond(ui, desk, &rows, &shown, area);
        }
    }

    fn take_keys(&mut self, ui: &Ui, desk: &Desk) {
        if let Some(lead) = choosing::lead(desk)
            && ui.input(|input| input.key_pressed(Key::F2))
        {
            self.rename(desk.editor.state.part_id(lead));
        }
        // A field that scrolled out of sight would lose what was typed into it.
        if ui.input(|input| input.smooth_scroll_delta().y != 0.0) {
            text_field::finish(ui.ctx());
        }
    }

    fn rename(&mut self, part: PartId) {
        let has_begun = false;
        self.renaming = Some(Renaming { part, has_begun });
    }

    fn table(&mut self, ui: &mut Ui, desk: &mut Desk, rows: &[usize]) -> Vec<Shown> {
        let is_wide = ui.available_width() >= size::WIDE_TABLE;
        let lead = choosing::lead(desk);
        let mut builder = columns(ui, is_wide);
        if std::mem::replace(&mut self.followed, lead) != lead
            && let Some(row) = rows.iter().position(|&place| Some(place) == lead)
        {
            builder = builder.scroll_to_row(row, None);
        }
        let chosen: HashSet<PartId> = desk.viewing.chosen_parts.iter().copied().collect();
        let mut shown = Vec::new();
        let table = builder.header(size::HEADER, |header| {
            self.header(header, desk, rows, is_wide)
        });
        table.body(|body| {
            body.rows(size::ROW, rows.len(), |mut cells| {
                let row = cells.index();
                let id = desk.editor.state.part_id(rows[row]);
                cells.set_selected(lead == Some(rows[row]) || chosen.contains(&id));
                self.cells(&mut cells, desk, rows[row], is_wide);
                let response = cells.response();
                shown.push(Shown { row, response });
            });
        });
        shown
    }

    fn header(&mut self, mut header: TableRow, desk: &mut Desk, rows: &[usize], is_wide: bool) {
        header.col(|ui| {
            let all = ui.add(heading_button(ui, "All"));
            let hint = "Choose all that are listed, to edit them at once";
            if named(all, "Choose all").on_hover_text(hint).clicked() {
                choosing::choose_all(desk, rows);
            }
        });
        let count = HEADINGS.len() - usize::from(!is_wide);
        for (column, name) in &HEADINGS[..count] {
            header.col(|ui| self.heading(ui, *column, name));
        }
    }

    fn heading(&mut self, ui: &mut Ui, column: Heading, name: &str) {
        let sorting = self.listing.sorting.filter(|it| it.column == column);
        let arrow = match sorting.map(|it| it.is_falling) {
            Some(true) => Icon::ArrowDown.unicode().into(),
            Some(false) => Icon::ArrowUp.unicode().into(),
            None => String::new(),
        };
        let button = ui.add(heading_button(ui, &format!("{name}{arrow}")));
        if named(button, &format!("Sort by {name}")).clicked() {
            self.listing.cycle(column);
        }
    }

    fn cells(&mut self, cells: &mut TableRow, desk: &mut Desk, index: usize, is_wide: bool) {
        let row = Row::new(desk.editor, index, is_wide);
        cells.col(|ui| row.picture(ui, &mut self.meshes));
        cells.col(|ui| self.name_cell(ui, desk, &row));
        cells.col(|ui| row.size(ui));
        cells.col(|ui| row.quantity(ui, desk));
        cells.col(|ui| row.left(ui));
        if is_wide {
            cells.col(|ui| {
                ui.menu_button(words::rules(row.part), |ui| {
                    rules_menu(ui, desk, row.part.id())
                });
            });
        }
    }

    fn name_cell(&mut self, ui: &mut Ui, desk: &mut Desk, row: &Row) {
        let id = row.part.id();
        let Some(renaming) = self.renaming.as_mut().filter(|it| it.part == id) else {
            return row.name(ui, desk);
        };
        if !std::mem::replace(&mut renaming.has_begun, true) {
            text_field::focus(ui, NAME_FIELD);
        }
        if let Some(name) = text_field::in_cell(ui, NAME_FIELD, &row.part.name, Align::Min) {
            desk.send(Command::edit_part(id, PartEdit::Name(name)));
        }
        if !text_field::has_focus(ui, NAME_FIELD) {
            self.renaming = None;
        }
    }

    fn respond(&mut self, ui: &Ui, desk: &mut Desk, rows: &[usize], shown: &Shown, area: Rect) {
        let Shown { row, response } = shown;
        let index = rows[*row];
        let part = desk.editor.state.part_id(index);
        if response.double_clicked() || response.triple_clicked() {
            desk.send(Command::Add(part));
        } else if response.clicked() {
            choosing::click(desk, rows, *row, ui.input(|input| input.modifiers));
        } else if (response.dragged() || response.drag_stopped())
            && let Some(pointer) = response.interact_pointer_pos()
        {
            let drag = RowDrag {
                row: response,
                index,
                area,
                may_reorder: self.listing.is_as_in_job(),
            };
            drag.follow(ui, desk, pointer);
        }
        response.context_menu(|ui| self.menu(ui, desk, part));
    }

    fn menu(&mut self, ui: &mut Ui, desk: &mut Desk, part: PartId) {
        if ui.button("Place one").clicked() {
            desk.send(Command::Add(part));
        }
        if ui.add(Button::new("Rename").shortcut_text("F2")).clicked() {
            self.rename(part);
        }
        rules_menu(ui, desk, part);
        ui.separator();
        if ui.button("Remove from job").clicked() {
            desk.send(Command::RemoveParts(choosing::targets(desk, part)));
        }
    }
}

fn columns(ui: &mut Ui, is_wide: bool) -> TableBuilder<'_> {
    let size_column = if is_wide {
        size::WIDE_SIZE_COLUMN
    } else {
        size::SIZE_COLUMN
    };
    let exact = |width| Column::exact(width).clip(true);
    TableBuilder::new(ui)
        .id_salt(is_wide)
        .sense(Sense::CLICK | Sense::DRAG)
        .drag_to_scroll(eframe::egui::scroll_area::DragScroll::Never)
        .auto_shrink(false)
        .min_scrolled_height(size::ROW)
        .cell_layout(Layout::left_to_right(Align::Center))
        .column(exact(size::PICTURE.x))
        .column(Column::remainder().clip(true))
        .column(exact(size_column))
        .columns(exact(size::COUNT_COLUMN), 2)
        .columns(exact(size::RULES_COLUMN), usize::from(is_wide))
}

fn heading_button(ui: &Ui, name: &str) -> Button<'static> {
    let text = RichText::new(name).font(fonts::SMALL);
    Button::new(text.color(palette(ui).weak_text)).frame(false)
}

fn rules_menu(ui: &mut Ui, desk: &mut Desk, part: PartId) {
    let mut edit = None;
    ui.menu_button("Rotations", |ui| {
        for (rotations, name) in words::usual_rotations() {
            if ui.button(name).clicked() {
                edit = Some(PartEdit::Rotations(rotations));
            }
        }
    });
    ui.menu_button("Flipping", |ui| {
        for (mirror, name) in words::MIRRORS {
            if ui.button(name).clicked() {
                edit = Some(PartEdit::Mirror(mirror));
            }
        }
    });
    if let Some(edit) = edit {
        desk.send(Command::EditParts(choosing::targets(desk, part), edit));
    }
}

fn say_why_empty(ui: &mut Ui, desk: &Desk) {
    if desk.editor.state.job().parts.is_empty() {
        ui.weak("No parts. Add a drawing, or drop one here.");
    } else {
        ui.weak("No part has that in its name.");
    }
}
