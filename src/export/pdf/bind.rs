//! Pages to a PDF's bytes.

use super::fonts::Run;
use super::page::{Colour, Mark, Page, Paint, Type};
use crate::geometry::{Pos, Rect};
use crate::model::Result;
use crate::model::errors::export::ExportError;
use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Transform};
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineCap, LineJoin, Stroke};
use krilla::surface::Surface;
use krilla::tagging::{ContentTag, SpanTag};
use krilla::text::TextDirection;

pub(in crate::export) fn bind(pages: impl IntoIterator<Item = Page>) -> Result<Vec<u8>> {
    let failure = |reason: String| ExportError::Pdf { reason };
    let mut document = Document::new();
    for page in pages {
        let settings = PageSettings::from_wh(page.size.width as f32, page.size.height as f32);
        let settings = settings.ok_or_else(|| failure("a page has no size".into()))?;
        let mut leaf = document.start_page_with(settings);
        let mut pen = Pen {
            surface: leaf.surface(),
            height: page.size.height,
        };
        for mark in &page.marks {
            pen.draw(mark);
        }
    }
    Ok(document
        .finish()
        .map_err(|cause| failure(format!("{cause:?}")))?)
}

struct Pen<'a> {
    surface: Surface<'a>,
    height: f64,
}

impl Pen<'_> {
    /// The library's y points down.
    fn point(&self, at: Pos) -> Point {
        Point::from_xy(at.x as f32, (self.height - at.y) as f32)
    }

    fn draw(&mut self, mark: &Mark) {
        match mark {
            Mark::Shape { lines, paint } => self.shape(lines, *paint),
            Mark::Clipped { area, marks } => self.clipped(*area, marks),
            Mark::Text {
                at,
                degrees,
                runs,
                style,
                whole,
            } => {
                let pivot = self.point(*at);
                let turn = Transform::from_rotate_at(-*degrees as f32, pivot.x, pivot.y);
                self.surface.push_transform(&turn);
                self.searchable_text(*at, runs, *style, whole);
                self.surface.pop();
            }
        }
    }

    fn clipped(&mut self, area: Rect, marks: &[Mark]) {
        let Rect { x0, y0, x1, y1 } = area;
        let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Pos::from);
        let Some(path) = self.path(&[corners.into()]) else {
            return;
        };
        self.surface.push_clip_path(&path, &FillRule::NonZero);
        for mark in marks {
            self.draw(mark);
        }
        self.surface.pop();
    }

    fn searchable_text(&mut self, at: Pos, runs: &[Run], style: Type, whole: &str) {
        if whole.is_ascii() {
            return self.text(at, runs, style);
        }
        let span = SpanTag::empty().with_actual_text(Some(whole));
        self.surface.start_tagged(ContentTag::Span(span));
        self.text(at, runs, style);
        self.surface.end_tagged();
    }

    fn path(&self, lines: &[Vec<Pos>]) -> Option<krilla::geom::Path> {
        let mut builder = PathBuilder::new();
        for line in lines.iter().filter(|line| !line.is_empty()) {
            let start = self.point(line[0]);
            builder.move_to(start.x, start.y);
            // The first again, so that a lone point shows as a dot.
            for point in line.iter().map(|&at| self.point(at)) {
                builder.line_to(point.x, point.y);
            }
        }
        builder.finish()
    }

    fn shape(&mut self, lines: &[Vec<Pos>], paint: Paint) {
        let Some(path) = self.path(lines) else { return };
        self.surface.set_fill(paint.fill.map(fill));
        self.surface.set_stroke((paint.width > 0.0).then(|| Stroke {
            paint: colour(paint.line).into(),
            width: paint.width as f32,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        }));
        self.surface.draw_path(&path);
    }

    fn text(&mut self, mut at: Pos, runs: &[Run], style: Type) {
        self.surface.set_stroke(None);
        self.surface.set_fill(Some(fill(style.colour)));
        for run in runs {
            let font = run.face.font.clone();
            let start = self.point(at);
            self.surface.draw_text(
                start,
                font,
                style.size as f32,
                &run.text,
                false,
                TextDirection::Auto,
            );
            at.x += run.width * style.size;
        }
    }
}

fn colour([red, green, blue]: Colour) -> rgb::Color {
    rgb::Color::new(red, green, blue)
}

fn fill(with: Colour) -> Fill {
    Fill {
        paint: colour(with).into(),
        rule: FillRule::EvenOdd,
        ..Fill::default()
    }
}
