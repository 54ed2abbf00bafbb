//! The report: totals, the parts, and a picture of each different sheet, on A4. Lengths on the page are in points.

mod pages;

use super::figures::{PartFigures, Total, part_figures, totals};
use crate::files::text::shortened;
use crate::geometry::{Affine, Pos, Rect, Vec2};
use crate::model::{Job, Layout, Repeat, Sheets, number};
use crate::toolpath::{PlacedPart, Plan};
use pages::{Font, Page, bind};

/// The page within its margins.
const BODY: Rect = Rect::new(40.0, 40.0, 802.0, 555.0);
const TEXT_SIZE: f64 = 9.5;
const LINE_HEIGHT: f64 = 15.0;

const TITLE_AT: Pos = Pos::new(BODY.x0, BODY.y1 - 14.0);
const TITLE_SIZE: f64 = 18.0;
const MAX_TITLE_LETTERS: usize = 70;

const TOTALS_TOP: f64 = BODY.y1 - 40.0;
const TOTALS_PER_LINE: usize = 4;
const TOTAL_WIDTH: f64 = 195.0;
const TOTAL_NAME_TO_VALUE: Vec2 = Vec2::new(66.0, 0.0);

const TABLE_TOP: f64 = BODY.y1 - 90.0;
const ROWS_PER_PAGE: usize = 27;
const MAX_NAME_LETTERS: usize = 60;
const COLUMN_TITLES: [&str; 7] = [
    "Part",
    "Name",
    "Placed",
    "Size",
    "Area",
    "Cut length",
    "Pierces",
];
const COLUMN_INDENTS: [f64; 7] = [0.0, 40.0, 380.0, 450.0, 580.0, 650.0, 722.0];

const PICTURE: Rect = Rect::new(BODY.x0, BODY.y0, BODY.x1, BODY.y1 - 75.0);
const OUTLINE_WIDTH: f32 = 0.4;
const STOCK_GREY: f32 = 0.96;
/// A part's shorter side is at least this many times as high as the number written on it.
const PART_TO_NUMBER_RATIO: f64 = 2.5;
const LARGEST_NUMBER_SIZE: f64 = 9.0;
const ILLEGIBLE_SIZE: f64 = 3.0;
/// From the start of a digit's baseline to its centre, for a font size of 1.
const TO_DIGIT_CENTRE: Vec2 = Vec2::new(0.3, 0.35);

/// `price` is that of a square metre of stock.
pub(super) fn write(job: &Job, layout: &Layout, price: f64) -> Vec<u8> {
    let sheets = Sheets::of(job, layout);
    let mut totals = totals(job, layout, price);
    if job.stock.has_sheets() {
        totals.push(Total {
            name: "Stock",
            value: sheets.in_words(),
        });
    }
    let mut pages = Vec::new();
    for parts in part_figures(job, layout).chunks(ROWS_PER_PAGE) {
        let mut page = headed_page(&job.name, &totals);
        draw_table(&mut page, parts);
        pages.push(page);
    }
    for repeat in sheets.distinct() {
        pages.push(sheet_page(job, layout, repeat, price));
    }
    bind(pages)
}

fn headed_page(title: &str, totals: &[Total]) -> Page {
    let mut page = Page::blank();
    let title = shortened(title, MAX_TITLE_LETTERS);
    page.text(TITLE_AT, TITLE_SIZE, Font::Bold, &title);
    for (index, total) in totals.iter().enumerate() {
        let at = total_position(index);
        page.text(at, TEXT_SIZE, Font::Regular, total.name);
        page.text(
            at + TOTAL_NAME_TO_VALUE,
            TEXT_SIZE,
            Font::Bold,
            &total.value,
        );
    }
    page
}

fn total_position(index: usize) -> Pos {
    let column = (index % TOTALS_PER_LINE) as f64;
    let line = (index / TOTALS_PER_LINE) as f64;
    Pos::new(
        BODY.x0 + TOTAL_WIDTH * column,
        TOTALS_TOP - LINE_HEIGHT * line,
    )
}

fn draw_table(page: &mut Page, parts: &[PartFigures]) {
    draw_row(page, 0, Font::Bold, COLUMN_TITLES.map(String::from));
    for (index, part) in parts.iter().enumerate() {
        draw_row(page, index + 1, Font::Regular, cells(part));
    }
}

fn draw_row(page: &mut Page, line: usize, font: Font, cells: [String; 7]) {
    let y = TABLE_TOP - LINE_HEIGHT * line as f64;
    for (indent, cell) in COLUMN_INDENTS.into_iter().zip(cells) {
        page.text(Pos::new(BODY.x0 + indent, y), TEXT_SIZE, font, &cell);
    }
}

fn cells(part: &PartFigures) -> [String; 7] {
    [
        part.index.to_string(),
        shortened(part.name, MAX_NAME_LETTERS),
        format!("{} of {}", part.placed, part.quantity),
        dimensions(part.length, part.width),
        number(part.area),
        number(part.cut_length),
        part.pierces.to_string(),
    ]
}

fn dimensions(length: f64, width: f64) -> String {
    format!("{} × {}", number(length), number(width))
}

fn sheet_title(repeat: Repeat, bounds: Rect) -> String {
    let size = dimensions(bounds.width(), bounds.height());
    let title = format!("Sheet {}: {size}", repeat.sheet.number + 1);
    match repeat.count {
        1 => title,
        count => format!("{title}, cut {count} times (figures for one)"),
    }
}

fn sheet_page(job: &Job, layout: &Layout, repeat: Repeat, price: f64) -> Page {
    let alone = repeat.sheet.as_layout(layout);
    let plan = Plan::of_sheet(job, layout, repeat.sheet);
    let mut page = headed_page(
        &sheet_title(repeat, plan.bounds),
        &totals(job, &alone, price),
    );
    let mut picture = Picture::new(&mut page, plan.bounds);
    picture.stock(&plan);
    for (part, placement) in plan.parts.iter().zip(&alone.placements) {
        picture.part(part);
        picture.number(part, placement.part);
    }
    page
}

/// A sheet, drawn as large as fits below the heading.
struct Picture<'a> {
    page: &'a mut Page,
    scale: f64,
    to_page: Affine,
}

impl<'a> Picture<'a> {
    fn new(page: &'a mut Page, sheet: Rect) -> Self {
        let scale = (PICTURE.width() / sheet.width()).min(PICTURE.height() / sheet.height());
        let to_page = Affine::translate(PICTURE.center().to_vec2())
            * Affine::scale(scale)
            * Affine::translate(-sheet.center().to_vec2());
        page.set_line_width(OUTLINE_WIDTH);
        Self {
            page,
            scale,
            to_page,
        }
    }

    fn stock(&mut self, plan: &Plan) {
        for edge in &plan.stock {
            self.page.trace(&edge.path, self.to_page);
        }
        self.page.set_fill_grey(STOCK_GREY);
        self.page.paint();
    }

    fn part(&mut self, part: &PlacedPart) {
        self.page.set_fill_colour(part.fill);
        for contour in part.curves.contours() {
            self.page.trace(&contour.path, self.to_page);
        }
        self.page.paint();
        for slit in &part.curves.slits {
            self.page.line(&slit.path, self.to_page);
        }
    }

    /// Writes on a part its number in the table, if that can be read.
    fn number(&mut self, part: &PlacedPart, number: usize) {
        let shorter_side = part.curves.outer.path.bounds().size().min_side() * self.scale;
        let size = (shorter_side / PART_TO_NUMBER_RATIO).min(LARGEST_NUMBER_SIZE);
        if size > ILLEGIBLE_SIZE {
            let at = self.to_page * part.inner_point - TO_DIGIT_CENTRE * size;
            self.page.text(at, size, Font::Regular, &number.to_string());
        }
    }
}
