//! The report, on A4: the order and its stock, a page for each different sheet, and the parts.

mod flow;
mod overview;
mod parts;
mod sheet;
mod style;

use super::names::material_paths;
use super::pdf::{Page, bind};
use super::targets::files_by_sheet;
use crate::geometry::Pos;
use crate::model::{Material, Result, Sheets};
use flow::Flow;
use sheet::SheetPage;
use std::path::Path;
use style::{BODY, FOOTER_DROP, NOTE};

/// `cut_file` is what the cut files are named after, if any go with the report.
pub(super) fn write(materials: &[&Material], cut_file: Option<&Path>) -> Result<Vec<u8>> {
    bind(pages(materials, cut_file))
}

pub(super) fn pages(materials: &[&Material], cut_file: Option<&Path>) -> Vec<Page> {
    let title = &materials[0].job.name;
    let mut flow = Flow::new(title);
    overview::write(&mut flow, materials);
    let mut pages = flow.into_pages();

    let paths = cut_file.map(|path| material_paths(materials, path));
    for (index, material) in materials.iter().enumerate() {
        let path = paths.as_ref().map(|paths| paths[index].as_path());
        pages.extend(sheet_pages(material, path));
    }

    let mut flow = Flow::new("Parts");
    for material in materials {
        parts::write(&mut flow, material);
    }
    pages.extend(flow.into_pages());
    number_pages(&mut pages, title);
    pages
}

fn sheet_pages(material: &Material, cut_file: Option<&Path>) -> Vec<Page> {
    let sheets = Sheets::of(&material.job, &material.layout);
    let files = cut_file.map(|path| files_by_sheet(&sheets, material.cutting.distinct, path));
    let mut pages = Vec::new();
    for repeat in sheets.distinct() {
        let files = files
            .as_ref()
            .and_then(|files| files.get(&repeat.sheet.number));
        let page = SheetPage {
            material,
            repeat,
            files: files.map_or(&[], Vec::as_slice),
        };
        pages.extend(page.pages());
    }
    pages
}

fn number_pages(pages: &mut [Page], title: &str) {
    let count = pages.len();
    let title = NOTE.fitted(title, BODY.width() / 2.0);
    let y = BODY.y0 - FOOTER_DROP;
    for (index, page) in pages.iter_mut().enumerate() {
        page.text(Pos::new(BODY.x0, y), NOTE, &title);
        page.text_before(
            Pos::new(BODY.x1, y),
            NOTE,
            &format!("Page {} of {count}", index + 1),
        );
    }
}
