//! The page of one sheet: how often to cut it, its file, its picture, and what the numbers in that stand for.

use super::flow::{Column, Flow};
use super::style::{BODY, OUTLINE, ROW, STOCK, STRONG, TEXT};
use crate::export::heading::spreading;
use crate::export::pdf::{Page, Paint, Type, fitting};
use crate::export::words;
use crate::geometry::{Affine, Rect};
use crate::model::{Layout, Material, Repeat, counted};
use crate::toolpath::{PlacedPart, Plan};
use std::collections::BTreeMap;
use std::path::PathBuf;

const KEY: [Column; 3] = [
    Column::figure("No.", 34.0),
    Column::text("Name", 128.0),
    Column::figure("Here", 40.0),
];
/// Of the key, with the gap before it.
const KEY_WIDTH: f64 = 204.0;
const GAP: f64 = 14.0;
/// A longer sheet, for its width, has its key under it.
const LONG_SHEET: f64 = 2.6;
/// A number is this many times as high as its distance from the part's edge, within these sizes.
const NUMBER_TO_ROOM: f64 = 1.7;
const NUMBER_SIZES: [f64; 2] = [3.0, 11.0];

pub(super) struct SheetPage<'a> {
    pub material: &'a Material,
    pub repeat: Repeat<'a>,
    /// Those that cut it.
    pub files: &'a [PathBuf],
}

impl SheetPage<'_> {
    /// More than one only if the key is long.
    pub fn pages(&self) -> Vec<Page> {
        let Material { job, layout, .. } = self.material;
        let alone = self.repeat.sheet.as_layout(layout);
        let mut flow = Flow::new(&self.title());
        flow.line(&self.facts(&alone), TEXT, ROW);
        if let Some(files) = self.file_names() {
            flow.line(&files, STRONG, ROW);
        }
        flow.room.y1 -= GAP / 2.0;

        let plan = Plan::of_sheet(job, layout, self.repeat.sheet);
        let to_page = place_picture(&mut flow, plan.bounds);
        flow.page
            .shape(plan.stock.iter().map(|edge| &edge.path), to_page, STOCK);
        for part in &plan.parts {
            draw_part(&mut flow.page, part, to_page);
        }
        self.number_parts(&mut flow.page, &plan, &alone, to_page);
        self.key(&mut flow, &alone);
        flow.into_pages()
    }

    fn title(&self) -> String {
        let times = match self.repeat.count {
            1 => "cut once".into(),
            count => format!("cut {count} times"),
        };
        let sheet = match self.material.job.stock.has_sheets() {
            true => format!("Sheet {}: {times}", self.repeat.sheet.number + 1),
            false => "Layout".into(),
        };
        match self.material.name.as_str() {
            "" => sheet,
            name => format!("{name} · {sheet}"),
        }
    }

    fn facts(&self, alone: &Layout) -> String {
        let job = &self.material.job;
        let mut facts = vec![words::stock_item(job, self.repeat.sheet.stock.item)];
        if job.stock.is_roll() {
            facts.push(format!("{} long", words::length(job, alone.length(job))));
        }
        facts.push(counted(alone.placed(job), "part"));
        facts.push(format!("{} used", words::percent(alone.density(job))));
        facts.extend(spreading(self.material));
        facts.join("  ·  ")
    }

    fn file_names(&self) -> Option<String> {
        let name = |path: &PathBuf| path.file_name().unwrap_or_default().display().to_string();
        match self.files {
            [] => None,
            [only] => Some(format!("File: {}", name(only))),
            [first, .., last] => Some(format!(
                "Files, all alike: {} to {}",
                name(first),
                name(last)
            )),
        }
    }

    fn number_parts(&self, page: &mut Page, plan: &Plan, alone: &Layout, to_page: Affine) {
        let scale = to_page.determinant().sqrt();
        let [least, most] = NUMBER_SIZES;
        let mut rooms = BTreeMap::new();
        for (part, placement) in plan.parts.iter().zip(&alone.placements) {
            let room = *rooms.entry(placement.part).or_insert_with(|| {
                let outline = &placement.drawing(&self.material.job).outline;
                outline.distance_to_edge(outline.inner_point())
            });
            let style = Type {
                size: (NUMBER_TO_ROOM * room * scale).clamp(least, most),
                ..TEXT
            };
            page.text_about(
                to_page * part.inner_point,
                style,
                &(placement.part + 1).to_string(),
            );
        }
    }

    fn key(&self, flow: &mut Flow, alone: &Layout) {
        let job = &self.material.job;
        let mut columns = KEY;
        // Under the picture, the names have the whole page.
        if flow.room.x0 == BODY.x0 {
            columns[1].width *= 3.0;
        }
        flow.table(&columns);
        for (index, count) in alone.hand_counts(job).into_iter().enumerate() {
            if count.total() > 0 {
                let name = job.parts[index].name.clone();
                flow.row(
                    &[(index + 1).to_string(), name, count.total().to_string()],
                    TEXT,
                    ROW,
                );
            }
        }
    }
}

/// Takes the picture's room from the flow, and leaves the key's.
fn place_picture(flow: &mut Flow, sheet: Rect) -> Affine {
    let mut frame = flow.room;
    let aspect = sheet.width() / sheet.height();
    if aspect <= LONG_SHEET {
        frame.x1 -= KEY_WIDTH;
        flow.room.x0 = frame.x1 + GAP;
    }
    frame.y0 = frame.y0.max(frame.y1 - frame.width() / aspect);
    if aspect > LONG_SHEET {
        flow.room.y1 = frame.y0 - GAP;
    }
    fitting(sheet, frame)
}

fn draw_part(page: &mut Page, part: &PlacedPart, to_page: Affine) {
    let filled = Paint {
        fill: Some(part.fill),
        ..OUTLINE
    };
    page.shape(part.curves.contours().map(|it| &it.path), to_page, filled);
    page.shape(
        part.curves.slits.iter().map(|it| &it.path),
        to_page,
        OUTLINE,
    );
}
