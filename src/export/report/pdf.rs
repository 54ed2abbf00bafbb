//! The report: totals, the parts, and a picture of each sheet, on A4.

use crate::export::Plan;
use crate::files::text::one_line;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::{Affine, Pos, Rect};
use crate::model::units::decimal;
use crate::model::{Job, Layout, number};
use pdf_writer::{Content, Finish, Name, Pdf, Ref, Str, TextStr};

const PAGE: Rect = Rect::new(0.0, 0.0, 842.0, 595.0);
const BODY: Rect = Rect::new(40.0, 40.0, 802.0, 555.0);
const LINE: f64 = 15.0;
const FONTS: [(Name, Name); 2] = [
    (Name(b"F0"), Name(b"Helvetica")),
    (Name(b"F1"), Name(b"Helvetica-Bold")),
];
const COLUMNS: [(f64, &str); 7] = [
    (0.0, "Part"),
    (40.0, "Name"),
    (380.0, "Placed"),
    (450.0, "Size"),
    (580.0, "Area"),
    (650.0, "Cut length"),
    (722.0, "Pierces"),
];

struct Page(Content);

impl Page {
    /// The standard fonts draw Western letters only. Any other shows as `?`, but is still there to search and copy.
    fn text(&mut self, at: Pos, size: f64, bold: bool, text: &str) {
        let text = one_line(text);
        let shown: Vec<u8> = text
            .chars()
            .map(
                |c| match encoding_rs::WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4])) {
                    (bytes, _, false) => bytes[0],
                    _ => b'?',
                },
            )
            .collect();
        self.0
            .set_fill_gray(0.0)
            .begin_marked_content_with_properties(Name(b"Span"))
            .properties()
            .actual_text(TextStr(&text));
        self.0
            .begin_text()
            .set_font(FONTS[usize::from(bold)].0, size as f32)
            .next_line(at.x as f32, at.y as f32)
            .show(Str(&shown))
            .end_text()
            .end_marked_content();
    }

    fn trace(&mut self, path: &Path, transform: Affine) {
        for (index, p) in polyline(&path.transformed(transform), 0.05)
            .into_iter()
            .enumerate()
        {
            if index == 0 {
                self.0.move_to(p.x as f32, p.y as f32)
            } else {
                self.0.line_to(p.x as f32, p.y as f32)
            };
        }
    }
}

fn totals(job: &Job, layout: &Layout, price: f64) -> Vec<(&'static str, String)> {
    let (used, parts) = (layout.used_area(job), || {
        layout.placements.iter().map(|p| &job.parts[p.part].drawing)
    });
    let area = |value: f64| {
        if job.metric {
            format!("{} m²", decimal(value / 1e6, 4))
        } else {
            number(value)
        }
    };
    let length = |value: f64| number(value) + if job.metric { " mm" } else { "" };
    vec![
        (
            "Parts",
            format!("{} of {}", layout.placements.len(), job.copies()),
        ),
        ("Density", format!("{:.2}%", 100.0 * layout.density(job))),
        ("Length", length(layout.length(job))),
        ("Stock used", area(used)),
        (
            "Waste",
            format!(
                "{} ({:.2}%)",
                area(used - layout.part_area(job)),
                100.0 * (1.0 - layout.density(job))
            ),
        ),
        (
            "Cut length",
            length(parts().map(|drawing| drawing.cut_length()).sum()),
        ),
        (
            "Pierces",
            parts()
                .map(|drawing| 1 + drawing.curves.holes.len())
                .sum::<usize>()
                .to_string(),
        ),
        (
            "Material cost",
            if price > 0.0 {
                format!("{:.2}", price * used / 1e6)
            } else {
                "no price given".into()
            },
        ),
    ]
}

fn heading(title: &str, totals: &[(&str, String)]) -> Page {
    let mut page = Page(Content::new());
    page.text(
        Pos::new(BODY.x0, BODY.y1 - 14.0),
        18.0,
        true,
        &title.chars().take(70).collect::<String>(),
    );
    for (index, (name, value)) in totals.iter().enumerate() {
        let at = Pos::new(
            BODY.x0 + 195.0 * (index % 4) as f64,
            BODY.y1 - 40.0 - LINE * (index / 4) as f64,
        );
        page.text(at, 9.5, false, name);
        page.text(at + (66.0, 0.0), 9.5, true, value);
    }
    page
}

fn parts_pages(job: &Job, layout: &Layout, price: f64) -> Vec<Page> {
    let rows = job.parts.iter().zip(layout.counts(job)).enumerate().map(
        |(index, (part, [plain, mirrored]))| {
            let (drawing, placed) = (
                &part.drawing,
                format!("{} of {}", plain + mirrored, part.quantity),
            );
            let size = format!(
                "{} × {}",
                number(drawing.bounds.width()),
                number(drawing.bounds.height())
            );
            [
                index.to_string(),
                part.name.chars().take(60).collect(),
                placed,
                size,
                number(drawing.area),
                number(drawing.cut_length()),
                (1 + drawing.curves.holes.len()).to_string(),
            ]
        },
    );
    let (rows, totals): (Vec<[String; 7]>, _) = (rows.collect(), totals(job, layout, price));
    let pages = rows.chunks(27).map(|rows| {
        let mut page = heading(&job.name, &totals);
        for (line, row) in std::iter::once(&COLUMNS.map(|column| column.1.to_string()))
            .chain(rows)
            .enumerate()
        {
            COLUMNS.iter().zip(row).for_each(|((x, _), cell)| {
                page.text(
                    Pos::new(BODY.x0 + x, BODY.y1 - 90.0 - LINE * line as f64),
                    9.5,
                    line == 0,
                    cell,
                )
            });
        }
        page
    });
    pages.collect()
}

fn sheet_page(job: &Job, layout: &Layout, sheet: usize, price: f64) -> Page {
    let alone = Layout {
        placements: layout.on(sheet).copied().collect(),
        sheet_items: layout.sheet_items.clone(),
    };
    let (plan, area) = (
        Plan::new(job, layout, sheet, false),
        Rect {
            y1: BODY.y1 - 75.0,
            ..BODY
        },
    );
    let mut page = heading(
        &format!(
            "Sheet {}: {} × {}",
            sheet + 1,
            number(plan.bounds.width()),
            number(plan.bounds.height())
        ),
        &totals(job, &alone, price),
    );
    let scale = (area.width() / plan.bounds.width()).min(area.height() / plan.bounds.height());
    let transform = Affine::translate(area.center().to_vec2())
        * Affine::scale(scale)
        * Affine::translate(-plan.bounds.center().to_vec2());
    page.0.set_line_width(0.4);
    plan.stock
        .iter()
        .for_each(|stroke| page.trace(&stroke.path, transform));
    page.0.set_fill_gray(0.96).fill_even_odd_and_stroke();
    for (part, placement) in plan.parts.iter().zip(&alone.placements) {
        let [r, g, b] = part.fill.map(|channel| f32::from(channel) / 255.0);
        page.0.set_fill_rgb(r, g, b);
        part.curves
            .contours()
            .for_each(|contour| page.trace(&contour.path, transform));
        page.0.fill_even_odd_and_stroke();
        let size = (part.curves.outer.path.bounds().size().min_side() * scale / 2.5).min(9.0);
        if size > 3.0 {
            page.text(
                transform * part.inner_point - (0.3 * size, 0.35 * size),
                size,
                false,
                &placement.part.to_string(),
            );
        }
    }
    page
}

pub(crate) fn write(job: &Job, layout: &Layout, price: f64) -> Vec<u8> {
    let mut pages = parts_pages(job, layout, price);
    pages.extend(
        layout
            .used_sheets()
            .into_iter()
            .map(|sheet| sheet_page(job, layout, sheet, price)),
    );
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let ([catalog, tree], fonts) = ([next.bump(), next.bump()], FONTS.map(|_| next.bump()));
    let ids: Vec<[Ref; 2]> = pages.iter().map(|_| [next.bump(), next.bump()]).collect();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree)
        .kids(ids.iter().map(|ids| ids[0]))
        .count(ids.len() as i32);
    for (id, (_, name)) in fonts.into_iter().zip(FONTS) {
        pdf.type1_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"WinAnsiEncoding"));
    }
    for (Page(content), [id, stream]) in pages.into_iter().zip(ids) {
        let mut page = pdf.page(id);
        page.parent(tree)
            .media_box(pdf_writer::Rect::new(
                0.0,
                0.0,
                PAGE.x1 as f32,
                PAGE.y1 as f32,
            ))
            .contents(stream);
        page.resources()
            .fonts()
            .pairs(FONTS.iter().map(|font| font.0).zip(fonts));
        page.finish();
        pdf.stream(stream, &content.finish());
    }
    pdf.finish()
}
