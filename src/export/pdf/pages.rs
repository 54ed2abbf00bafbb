//! A4 pages of text and outlines, and the PDF that binds them. Lengths are in points.

use crate::files::text::one_line;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::{Affine, Pos};
use encoding_rs::WINDOWS_1252;
use pdf_writer::{Content, Finish, Name, Pdf, Ref, Str, TextStr};

const PAGE_WIDTH: f32 = 842.0;
const PAGE_HEIGHT: f32 = 595.0;
const FLATTENING_TOLERANCE: f64 = 0.05;
const BLACK: f32 = 0.0;

#[derive(Clone, Copy)]
pub(super) enum Font {
    Regular,
    Bold,
}

impl Font {
    const ALL: [Self; 2] = [Self::Regular, Self::Bold];

    /// The name by which a page knows it.
    fn resource(self) -> Name<'static> {
        match self {
            Self::Regular => Name(b"F0"),
            Self::Bold => Name(b"F1"),
        }
    }

    fn standard_name(self) -> Name<'static> {
        match self {
            Self::Regular => Name(b"Helvetica"),
            Self::Bold => Name(b"Helvetica-Bold"),
        }
    }
}

pub(super) struct Page {
    content: Content,
}

impl Page {
    pub fn blank() -> Self {
        Self {
            content: Content::new(),
        }
    }

    /// The standard fonts draw Western letters only. Any other shows as `?`, but is still there to search and copy.
    pub fn text(&mut self, at: Pos, size: f64, font: Font, text: &str) {
        let text = one_line(text);
        let shown: Vec<u8> = text.chars().map(western_byte).collect();
        self.content
            .set_fill_gray(BLACK)
            .begin_marked_content_with_properties(Name(b"Span"))
            .properties()
            .actual_text(TextStr(&text));
        self.content
            .begin_text()
            .set_font(font.resource(), size as f32)
            .next_line(at.x as f32, at.y as f32)
            .show(Str(&shown))
            .end_text()
            .end_marked_content();
    }

    pub fn set_line_width(&mut self, width: f32) {
        self.content.set_line_width(width);
    }

    pub fn set_fill_grey(&mut self, lightness: f32) {
        self.content.set_fill_gray(lightness);
    }

    pub fn set_fill_colour(&mut self, colour: [u8; 3]) {
        let [red, green, blue] = colour.map(|channel| f32::from(channel) / 255.0);
        self.content.set_fill_rgb(red, green, blue);
    }

    /// Adds a contour to the shape that [`Self::paint`] will draw.
    pub fn trace(&mut self, path: &Path, to_page: Affine) {
        let points = polyline(&path.transformed(to_page), FLATTENING_TOLERANCE);
        let Some((start, rest)) = points.split_first() else {
            return;
        };
        self.content.move_to(start.x as f32, start.y as f32);
        for point in rest {
            self.content.line_to(point.x as f32, point.y as f32);
        }
    }

    /// Draws a path that encloses nothing.
    pub fn line(&mut self, path: &Path, to_page: Affine) {
        self.trace(path, to_page);
        self.content.stroke();
    }

    /// Fills and outlines what has been traced. A contour within another is a hole.
    pub fn paint(&mut self) {
        self.content.fill_even_odd_and_stroke();
    }
}

fn western_byte(letter: char) -> u8 {
    let mut buffer = [0; 4];
    let (bytes, _, unmappable) = WINDOWS_1252.encode(letter.encode_utf8(&mut buffer));
    if unmappable { b'?' } else { bytes[0] }
}

pub(super) fn bind(pages: Vec<Page>) -> Vec<u8> {
    let objects = Objects::new(pages.len());
    let mut pdf = Pdf::new();
    objects.write_catalog(&mut pdf);
    objects.write_fonts(&mut pdf);
    for (page, page_objects) in pages.into_iter().zip(&objects.pages) {
        objects.write_page(&mut pdf, page_objects);
        pdf.stream(page_objects.content, &page.content.finish());
    }
    pdf.finish()
}

/// The numbers by which a PDF's objects refer to each other.
struct Objects {
    catalog: Ref,
    page_tree: Ref,
    fonts: [Ref; Font::ALL.len()],
    pages: Vec<PageObjects>,
}

struct PageObjects {
    page: Ref,
    content: Ref,
}

impl Objects {
    fn new(page_count: usize) -> Self {
        let mut next = Ref::new(1);
        let mut objects = Self {
            catalog: next.bump(),
            page_tree: next.bump(),
            fonts: [next.bump(), next.bump()],
            pages: Vec::new(),
        };
        for _ in 0..page_count {
            objects.pages.push(PageObjects {
                page: next.bump(),
                content: next.bump(),
            });
        }
        objects
    }

    fn write_catalog(&self, pdf: &mut Pdf) {
        pdf.catalog(self.catalog).pages(self.page_tree);
        pdf.pages(self.page_tree)
            .kids(self.pages.iter().map(|objects| objects.page))
            .count(self.pages.len() as i32);
    }

    fn write_fonts(&self, pdf: &mut Pdf) {
        for (font, object) in Font::ALL.into_iter().zip(self.fonts) {
            pdf.type1_font(object)
                .base_font(font.standard_name())
                .encoding_predefined(Name(b"WinAnsiEncoding"));
        }
    }

    fn write_page(&self, pdf: &mut Pdf, objects: &PageObjects) {
        let mut page = pdf.page(objects.page);
        page.parent(self.page_tree)
            .media_box(pdf_writer::Rect::new(0.0, 0.0, PAGE_WIDTH, PAGE_HEIGHT))
            .contents(objects.content);
        let names = Font::ALL.map(Font::resource);
        page.resources()
            .fonts()
            .pairs(names.into_iter().zip(self.fonts));
        page.finish();
    }
}
