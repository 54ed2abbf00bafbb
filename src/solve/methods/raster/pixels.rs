//! The double scanline representation: one set of pixels, both by row and by column.

use super::scanlines::{Line, MAX_SIDE, PixelSpan, Scanlines};
use crate::geometry::Shape;
use crate::solve::methods::semi_discrete::band::{Band, NOISE};
use crate::solve::methods::semi_discrete::discretise::discretise;
use std::ops::RangeInclusive;

/// A position or a size in pixels, indexed by [`X`] and [`Y`].
pub(crate) type Pixel = [i32; 2];

pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;
pub(crate) const AXES: [usize; 2] = [X, Y];

/// The other axis.
#[inline]
pub(crate) fn across(axis: usize) -> usize {
    1 - axis
}

pub(crate) struct Pixels {
    /// The rows, along x, and the columns, along y.
    pub along: [Scanlines; 2],
}

impl Pixels {
    /// Every pixel that the shape reaches into. It must lie from 0 to [`MAX_SIDE`] pixels along each axis.
    pub fn of(shape: &Shape, resolution: i64) -> Self {
        Self::of_tile(shape, resolution, [0, 0])
    }

    /// The shape's pixels in the square of [`MAX_SIDE`] that starts at the pixel `corner`, counted from there.
    pub fn of_tile(shape: &Shape, resolution: i64, corner: [i64; 2]) -> Self {
        let mut columns: Vec<Line> = Vec::new();
        discretise(shape, resolution, |column, bands| {
            let x = column - corner[X];
            if !(0..i64::from(MAX_SIDE)).contains(&x) {
                return;
            }
            columns.resize(x as usize + 1, Line::default());
            for band in bands {
                if let Some(span) = span_in_tile(rows_of(band, resolution), corner[Y]) {
                    columns[x as usize].add(span);
                }
            }
        });
        Self::of_columns(&columns)
    }

    fn of_columns(columns: &[Line]) -> Self {
        let rows = transposed(columns);
        Self {
            along: [Scanlines::new(0, &rows), Scanlines::new(0, columns)],
        }
    }

    /// The offsets of `moving` at which it shares a pixel with this.
    pub fn no_fit(&self, moving: &Self) -> Self {
        Self {
            along: AXES.map(|axis| self.along[axis].no_fit(&moving.along[axis])),
        }
    }

    #[inline]
    pub fn contains(&self, [x, y]: Pixel) -> bool {
        self.along[X].depth(y, x) > 0
    }

    /// The directional penetration depth: the lesser of the ways out along x and along y.
    #[inline]
    pub fn depth(&self, [x, y]: Pixel) -> i32 {
        match self.along[X].depth(y, x) {
            0 => 0,
            along_x => along_x.min(self.along[Y].depth(x, y)),
        }
    }
}

/// The rows that a band reaches into. To touch a row's edge is not to reach into it.
fn rows_of(band: &Band, resolution: i64) -> RangeInclusive<i64> {
    let bottom = band.bottom[0].min(band.bottom[1]) + NOISE;
    let top = band.top[0].max(band.top[1]) - NOISE;
    let row = |y: f64| (y / resolution as f64) as i64;
    row(bottom)..=row(top.max(bottom))
}

/// Those of the rows that lie in a tile, counted from its lowest.
fn span_in_tile(rows: RangeInclusive<i64>, lowest: i64) -> Option<PixelSpan> {
    let first = (rows.start() - lowest).max(0);
    let last = (rows.end() - lowest).min(i64::from(MAX_SIDE) - 1);
    (first <= last).then_some(PixelSpan {
        first: first as i16,
        last: last as i16,
    })
}

fn height(columns: &[Line]) -> usize {
    let spans = columns.iter().flat_map(Line::spans);
    spans.map(|span| span.last as usize + 1).max().unwrap_or(0)
}

fn transposed(columns: &[Line]) -> Vec<Line> {
    let mut rows = vec![Line::default(); height(columns)];
    for (x, column) in columns.iter().enumerate() {
        let pixel = PixelSpan::one(x as i16);
        for span in column.spans() {
            for row in &mut rows[span.first as usize..=span.last as usize] {
                row.add(pixel);
            }
        }
    }
    rows
}
