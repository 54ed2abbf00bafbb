//! Headings and tables that run down the page, and on to the next.

use super::style::{A4, BODY, CELL_GAP, HEADING, NOTE, ROW, RULE, TITLE};
use crate::export::pdf::{Page, Type};
use crate::geometry::{Pos, Rect};

const TITLE_HEIGHT: f64 = 28.0;
const HEADING_HEIGHT: f64 = 30.0;
/// From the middle of a row down to its baseline.
const BASELINE_DROP: f64 = 3.2;

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub heading: &'static str,
    pub width: f64,
    pub is_figure: bool,
}

impl Column {
    pub const fn text(heading: &'static str, width: f64) -> Self {
        Self {
            heading,
            width,
            is_figure: false,
        }
    }

    pub const fn figure(heading: &'static str, width: f64) -> Self {
        Self {
            heading,
            width,
            is_figure: true,
        }
    }
}

pub(super) struct Flow {
    done: Vec<Page>,
    pub page: Page,
    /// What is still free of the page.
    pub room: Rect,
    /// Of the table in progress. A new page repeats their headings.
    columns: Vec<Column>,
}

impl Flow {
    pub fn new(title: &str) -> Self {
        let mut flow = Self {
            done: Vec::new(),
            page: Page::blank(A4),
            room: BODY,
            columns: Vec::new(),
        };
        flow.line(title, TITLE, TITLE_HEIGHT);
        flow
    }

    pub fn into_pages(mut self) -> Vec<Page> {
        self.done.push(self.page);
        self.done
    }

    pub fn line(&mut self, text: &str, style: Type, height: f64) {
        self.columns.clear();
        let band = self.take(height);
        let at = Pos::new(band.x0, band.y0 + style.size / 2.0);
        self.page.text(at, style, &style.fitted(text, band.width()));
    }

    /// It is never the last thing on its page.
    pub fn heading(&mut self, text: &str) {
        self.heading_in(text, HEADING);
    }

    pub fn heading_in(&mut self, text: &str, style: Type) {
        self.columns.clear();
        if self.room.height() < HEADING_HEIGHT + 4.0 * ROW {
            self.turn_page();
        }
        self.line(text, style, HEADING_HEIGHT);
    }

    pub fn table(&mut self, columns: &[Column]) {
        self.columns = columns.into();
        let headings: Vec<String> = columns.iter().map(|it| it.heading.into()).collect();
        self.row(&headings, NOTE, ROW);
    }

    /// Gives the row's place on the present page.
    pub fn row(&mut self, cells: &[String], style: Type, height: f64) -> Rect {
        let band = self.take(height);
        let mut at = Pos::new(band.x0, band.center().y - BASELINE_DROP);
        for (column, cell) in self.columns.iter().zip(cells) {
            let width = column.width - CELL_GAP;
            let text = style.fitted(cell, width);
            if column.is_figure {
                self.page.text_before(at + (width, 0.0), style, &text);
            } else {
                self.page.text(at, style, &text);
            }
            at.x += column.width;
        }
        let end = Pos::new(at.x - CELL_GAP, band.y0);
        self.page.line(band.origin(), end, RULE);
        band
    }

    fn take(&mut self, height: f64) -> Rect {
        if self.room.height() < height {
            self.turn_page();
        }
        let top = self.room.y1;
        self.room.y1 -= height;
        Rect::new(self.room.x0, self.room.y1, self.room.x1, top)
    }

    fn turn_page(&mut self) {
        self.done
            .push(std::mem::replace(&mut self.page, Page::blank(A4)));
        self.room = BODY;
        if !self.columns.is_empty() {
            self.table(&self.columns.clone());
        }
    }
}
