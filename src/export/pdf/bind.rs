//! Pages to a PDF's bytes.

use super::fonts::Run;
use super::page::{Colour, Mark, Page, Paint, Type};
use crate::geometry::Pos;
use crate::model::Result;
use crate::model::errors::export::ExportError;
use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point};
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
            Mark::Text {
                at,
                runs,
                style,
                whole,
            } if whole.is_ascii() => self.text(*at, runs, *style),
            Mark::Text {
                at,
                runs,
                style,
                whole,
            } => {
                let span = SpanTag::empty().with_actual_text(Some(whole));
                self.surface.start_tagged(ContentTag::Span(span));
                self.text(*at, runs, *style);
                self.surface.end_tagged();
            }
        }
    }

    fn shape(&mut self, lines: &[Vec<Pos>], paint: Paint) {
        let mut builder = PathBuilder::new();
        for line in lines.iter().filter(|line| !line.is_empty()) {
            let start = self.point(line[0]);
            builder.move_to(start.x, start.y);
            // The first again, so that a lone point shows as a dot.
            for point in line.iter().map(|&at| self.point(at)) {
                builder.line_to(point.x, point.y);
            }
        }
        let Some(path) = builder.finish() else { return };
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
