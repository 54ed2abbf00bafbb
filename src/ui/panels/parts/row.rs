//! One part in the list: its picture, name, rules, and how many are left to place.

use crate::editor::State;
use crate::model::{Mirror, Part, Placement, Rotations};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::view::View;
use crate::ui::style::colours::{opacity, palette};
use crate::ui::style::fonts;
use crate::ui::style::sizes::parts as size;
use crate::ui::style::theme::Look;
use eframe::egui::{Align2, Id, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

pub(super) struct Row<'a> {
    pub state: &'a State,
    /// The part's place in the job.
    pub index: usize,
    pub remaining: usize,
}

impl Row<'_> {
    pub fn show(&self, ui: &mut Ui, meshes: &mut Meshes) -> Response {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
        let response = ui.interact(
            rect,
            Id::unique(("part", self.index)),
            Sense::click_and_drag(),
        );
        response.widget_info(|| self.spoken());
        self.background(ui, &response);
        self.picture(ui, rect, meshes);
        self.texts(ui, rect);
        response
    }

    fn part(&self) -> &Part {
        &self.state.job().parts[self.index]
    }

    fn is_chosen(&self) -> bool {
        let subject = self.state.subject();
        subject.is_some_and(|subject| subject.placement.part == self.index)
    }

    /// For a screen reader.
    fn spoken(&self) -> WidgetInfo {
        let label = format!("{}, {} left", self.part().name, self.remaining);
        WidgetInfo::selected(Role::Button, true, self.is_chosen(), label)
    }

    fn background(&self, ui: &Ui, response: &Response) {
        let opacity = if self.is_chosen() {
            opacity::CHOSEN_ROW
        } else if response.hovered() || response.has_focus() {
            opacity::HOVERED_ROW
        } else {
            return;
        };
        let fill = palette(ui).highlight.gamma_multiply(opacity);
        ui.painter_at(response.rect)
            .rect_filled(response.rect, size::ROW_CORNER, fill);
    }

    fn picture(&self, ui: &Ui, rect: Rect, meshes: &mut Meshes) {
        let job = self.state.job();
        let pose = self.pose();
        let frame = Rect::from_min_size(rect.min + size::PICTURE_OFFSET, size::PICTURE);
        let view = View::fitting(frame, pose.bounds(job), size::PICTURE_BORDER);
        let mut batch = Batch::default();
        batch.part(
            meshes,
            job,
            &pose,
            view.transform(),
            Look::of_part(job, self.index),
        );
        batch.paint(&ui.painter_at(rect));
    }

    /// A picked part is shown the way up that it would be placed.
    fn pose(&self) -> Placement {
        match self.state.picked {
            Some(picked) if picked.part == self.index => picked,
            _ => Placement {
                part: self.index,
                ..Placement::default()
            },
        }
    }

    /// A long name is cut off before the badge.
    fn texts(&self, ui: &Ui, rect: Rect) {
        let badge = self.badge(ui, rect);
        let name = self.part().name.replace(char::is_control, " ");
        let at = rect.min + size::NAME_OFFSET;
        let painter = ui.painter_at(rect.with_max_x(badge.left() - size::BEFORE_BADGE));
        painter.text(
            at,
            Align2::LEFT_TOP,
            name,
            fonts::ROW_NAME,
            palette(ui).text,
        );
        self.rules(ui, rect);
    }

    fn badge(&self, ui: &Ui, rect: Rect) -> Rect {
        let (text, colour) = match self.remaining {
            0 => ("placed".into(), ui.visuals().weak_text_color()),
            remaining => (format!("{remaining} left"), palette(ui).highlight),
        };
        let at = rect.right_top() + size::BADGE_OFFSET;
        ui.painter_at(rect)
            .text(at, Align2::RIGHT_TOP, text, fonts::NOTE, colour)
    }

    fn rules(&self, ui: &Ui, rect: Rect) {
        let at = rect.min + size::RULES_OFFSET;
        let text = rules_text(self.part());
        let colour = ui.visuals().weak_text_color();
        ui.painter_at(rect)
            .text(at, Align2::LEFT_TOP, text, fonts::ROW_DETAIL, colour);
    }
}

fn rules_text(part: &Part) -> String {
    let angles = angles_text(&part.rotations);
    let mirror = mirror_text(part.mirror);
    format!("×{} · {angles}{mirror}", part.quantity)
}

fn angles_text(rotations: &Rotations) -> String {
    match rotations {
        Rotations::Free => "any angle".into(),
        listed => format!("{listed}°"),
    }
}

fn mirror_text(mirror: Mirror) -> &'static str {
    match mirror {
        Mirror::Never => "",
        Mirror::Allowed => " · may flip",
        Mirror::Pairs => " · pairs",
    }
}
