//! The edge of every part's pixels, and the scanlines and corners of the part in hand.

use super::diagram::{Diagram, Ink, MOST_MARKS};
use super::scene::{Scene, ShownPart};
use crate::geometry::{Affine, Pos};
use crate::model::errors::dots::DotsError;
use crate::model::{Result, require};
use crate::solve::methods::raster::corners;
use crate::solve::methods::raster::pixels::{AXES, Pixels, X, Y};
use crate::solve::methods::raster::scanlines::MAX_SIDE;

pub(super) fn draw(scene: &Scene, resolution: i64) -> Result<Diagram> {
    let parts = scene.parts();
    check_size(&parts, resolution)?;
    let mut diagram = Diagram {
        caption: ". Select a part for its scanlines and corners.".into(),
        ..Diagram::default()
    };
    let in_hand = scene.part_in_hand().map(|part| (part.sheet, part.at));
    for part in &parts {
        let picture = Picture::new(scene, part, resolution);
        picture.draw_edge(&mut diagram);
        if in_hand == Some((part.sheet, part.at)) {
            picture.draw_details(&mut diagram);
        }
    }
    Ok(diagram)
}

fn check_size(parts: &[ShownPart], resolution: i64) -> Result<()> {
    let mut marks = 0;
    for part in parts {
        let size = part.pose.size;
        // The resolution takes no account of a part that is too large for the stock.
        let fits_spans = size.x.max(size.y) / resolution < i64::from(MAX_SIDE);
        require!(fits_spans, DotsError::TooManyPixels);
        marks += 2 * (size.x + size.y) / resolution;
    }
    require!(marks as usize <= MOST_MARKS, DotsError::TooManyPixels);
    Ok(())
}

/// One part's pixels.
struct Picture {
    pixels: Pixels,
    /// From pixels to the diagram.
    frame: Affine,
}

impl Picture {
    fn new(scene: &Scene, part: &ShownPart, resolution: i64) -> Self {
        Self {
            pixels: Pixels::of(&part.pose.shape(), resolution),
            frame: scene.frame(part.sheet)
                * Affine::translate(part.at.pos().to_vec2())
                * Affine::scale(resolution as f64),
        }
    }

    fn point(&self, axis: usize, along: f64, across: f64) -> Pos {
        if axis == X {
            self.frame * Pos::new(along, across)
        } else {
            self.frame * Pos::new(across, along)
        }
    }

    fn centre(&self, axis: usize, along: i32, across: i32) -> Pos {
        self.point(axis, f64::from(along) + 0.5, f64::from(across) + 0.5)
    }

    /// The ends of all spans together make up the edge.
    fn draw_edge(&self, diagram: &mut Diagram) {
        for axis in AXES {
            for (line, span) in self.pixels.along[axis].spans() {
                for end in [f64::from(span.first), f64::from(span.last) + 1.0] {
                    let from = self.point(axis, end, f64::from(line));
                    let to = self.point(axis, end, f64::from(line + 1));
                    diagram.lines.push((Ink::Pixel, from, to));
                }
            }
        }
    }

    fn draw_details(&self, diagram: &mut Diagram) {
        self.draw_spans(diagram, X, Ink::Row);
        self.draw_spans(diagram, Y, Ink::Column);
        let corners = self.draw_corners(diagram);
        let [rows, columns] = AXES.map(|axis| self.span_count(axis));
        diagram.caption = format!(", {rows} rows, {columns} columns, {corners} corners");
    }

    fn span_count(&self, axis: usize) -> usize {
        self.pixels.along[axis].spans().count()
    }

    /// Returns how many there are.
    fn draw_corners(&self, diagram: &mut Diagram) -> usize {
        let corners = corners::detect(&self.pixels);
        for &[x, y] in &corners {
            diagram.dots.push((Ink::Corner, self.centre(X, x, y)));
        }
        corners.len()
    }

    fn draw_spans(&self, diagram: &mut Diagram, axis: usize, ink: Ink) {
        for (line, span) in self.pixels.along[axis].spans() {
            let from = self.centre(axis, span.first.into(), line);
            let to = self.centre(axis, span.last.into(), line);
            diagram.lines.push((ink, from, to));
        }
    }
}
