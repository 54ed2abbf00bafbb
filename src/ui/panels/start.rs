//! The start screen: samples, recent files and recovered work.

use super::recovered;
use crate::editor::worker::Latest;
use crate::import::samples::{SAMPLES, Sample};
use crate::model::{Job, Layout, Result, Settings, SolverKind};
use crate::solve;
use crate::ui::actions::{Action, FileAction, Intent};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::view::View;
use crate::ui::desk::{Desk, Request};
use crate::ui::style::colours::palette;
use crate::ui::style::fonts;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::start as size;
use crate::ui::style::widgets::{heading, primary, scrolling};
use eframe::egui::{
    Align2, CursorIcon, Painter, Rect, Response, RichText, Role, Sense, StrokeKind, Ui, WidgetInfo,
    vec2,
};
use std::sync::Arc;

const MAX_RECENT: usize = 5;
/// Enough for a tidy picture, and quick.
const THUMBNAIL_ITERATIONS: u64 = 30;

#[derive(Default)]
pub(crate) struct StartScreen {
    /// One for each sample.
    thumbnails: Latest<(), Vec<Thumbnail>>,
    meshes: Meshes,
}

impl StartScreen {
    /// One column, in the middle and a little high.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let width = (ui.available_width() - size::SIDE_MARGINS).min(size::WIDEST);
        let left = (ui.available_width() - width) / 2.0;
        let top = (ui.available_height() - size::USUAL_HEIGHT) / size::SPARE_TO_TOP;
        scrolling().show(ui, |ui| {
            ui.add_space(top.max(size::LEAST_TOP));
            ui.horizontal(|ui| {
                ui.add_space(left);
                ui.vertical(|ui| self.column(ui, desk, width));
            });
        });
    }

    fn column(&mut self, ui: &mut Ui, desk: &mut Desk, width: f32) {
        ui.set_width(width);
        title(ui);
        ui.horizontal(|ui| open_button(ui, desk));
        recovered::show(ui, desk);
        ui.add_space(size::ABOVE_SAMPLES);
        heading(ui, "Samples");
        ui.horizontal(|ui| self.samples(ui, desk, width));
        if ui
            .link("A shop's order: a list, two materials and a stock list")
            .clicked()
        {
            desk.ask(Request::Leave(Intent::SampleOrder));
        }
        ui.add_space(size::BELOW_SAMPLES);
        recent_files(ui, desk);
    }

    fn samples(&mut self, ui: &mut Ui, desk: &mut Desk, width: f32) {
        let card_width = (width - size::GAPS_OF_CARDS) / SAMPLES.len() as f32;
        let thumbnails = self
            .thumbnails
            .get(&(), &desk.editor.wake, |()| thumbnails());
        for (index, sample) in SAMPLES.iter().enumerate() {
            let card = Card::new(ui, sample, card_width);
            if let Some(Ok(thumbnails)) = &thumbnails {
                thumbnails[index].draw(&card, &mut self.meshes);
            }
            card.caption(ui, sample);
            if card
                .response
                .on_hover_cursor(CursorIcon::PointingHand)
                .clicked()
            {
                desk.ask(Request::Leave(Intent::Sample(index)));
            }
        }
    }
}

fn title(ui: &mut Ui) {
    ui.label(RichText::new("offcut").font(fonts::logo()));
    ui.label(RichText::new("Nest irregular parts on rolls and sheets.").font(fonts::TAGLINE));
    ui.add_space(size::BELOW_TITLE);
}

fn open_button(ui: &mut Ui, desk: &mut Desk) {
    if ui
        .add(primary("Open a file…").min_size(size::OPEN_BUTTON))
        .clicked()
    {
        desk.act(Action::File(FileAction::Open));
    }
    ui.weak("or drop drawings (DXF, SVG), an order list (CSV, XLSX) or a job (ESICUP, JSON) here");
}

fn recent_files(ui: &mut Ui, desk: &mut Desk) {
    let recent = desk.remembered.recent.clone();
    if !recent.is_empty() {
        heading(ui, "Recent");
    }
    for path in recent.into_iter().take(MAX_RECENT) {
        if ui.link(path.display().to_string()).clicked() {
            desk.ask(Request::Leave(Intent::Open(vec![path])));
        }
    }
}

/// A sample's button: a picture over a caption.
struct Card {
    response: Response,
    painter: Painter,
    picture: Rect,
}

impl Card {
    fn new(ui: &mut Ui, sample: &Sample, width: f32) -> Self {
        let picture = vec2(width, size::PICTURE_ASPECT * width);
        let whole = picture + vec2(0.0, size::CARD_TEXT_HEIGHT);
        let (rect, response) = ui.allocate_exact_size(whole, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, sample.title));
        let painter = ui.painter_at(rect.expand(size::CARD_OVERHANG));
        let edge = ui.style().interact(&response).bg_stroke;
        painter.rect(
            rect,
            size::CARD_CORNER,
            palette(ui).stock,
            edge,
            StrokeKind::Inside,
        );
        let picture = Rect::from_min_size(rect.min, picture).shrink(size::PICTURE_INSET);
        Self {
            response,
            painter,
            picture,
        }
    }

    fn caption(&self, ui: &Ui, sample: &Sample) {
        let colour = palette(ui).text;
        let corner = self.picture.left_bottom();
        let at = corner + size::TITLE_OFFSET;
        self.painter
            .text(at, Align2::LEFT_TOP, sample.title, fonts::strong(), colour);
        let width = self.response.rect.width() - size::CARD_TEXT_MARGINS;
        let weak = ui.visuals().weak_text_color();
        let about = self
            .painter
            .layout(sample.about.into(), fonts::NOTE, weak, width);
        self.painter
            .galley(corner + size::ABOUT_OFFSET, about, colour);
    }
}

struct Thumbnail {
    job: Arc<Job>,
    layout: Layout,
}

fn thumbnails() -> Result<Vec<Thumbnail>> {
    SAMPLES.iter().map(Thumbnail::of).collect()
}

impl Thumbnail {
    fn of(sample: &Sample) -> Result<Self> {
        let import = sample.import()?;
        let job = Arc::new(import.job);
        let mut layout = import.layout;
        if layout.placements.is_empty() {
            layout = quick_layout(&job)?;
        }
        Ok(Self { job, layout })
    }

    fn draw(&self, card: &Card, meshes: &mut Meshes) {
        let view = View::fitting(card.picture, self.layout.sheet_bounds(&self.job, 0), 0.0);
        let mut batch = Batch::default();
        for placement in &self.layout.placements {
            let look = Look::of_part(&self.job, placement.part);
            batch.part(meshes, &self.job, placement, view.transform(), look);
        }
        batch.paint(&card.painter);
    }
}

fn quick_layout(job: &Arc<Job>) -> Result<Layout> {
    let settings = Settings {
        solver: SolverKind::SemiDiscrete,
        iterations: Some(THUMBNAIL_ITERATIONS),
        ..Settings::default()
    };
    let request = solve::Request::new(job.clone(), settings);
    Ok(solve::nest(&request, &false.into(), &())?.layout)
}
