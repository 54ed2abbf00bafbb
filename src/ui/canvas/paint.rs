//! Painting many parts and polygons at once.

use super::meshes::{Filled, Meshes};
use super::view::on_screen;
use crate::geometry::polygon::diagonal;
use crate::geometry::{Affine, Polygon, Pos};
use crate::model::{Drawing, Job, Placement};
use crate::ui::style::colours::MARKED;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::{line, part};
use eframe::egui::epaint::Tessellator;
use eframe::egui::{Color32, Mesh, Painter, Pos2, Shape, Stroke};
use std::sync::Arc;

/// Many fills as one mesh, with their outlines over it. Each `transform` leads to the screen.
#[derive(Default)]
pub(crate) struct Batch {
    mesh: Mesh,
    lines: Vec<Shape>,
}

impl Batch {
    /// `sheet` takes the part's sheet to the screen.
    pub fn part(
        &mut self,
        meshes: &mut Meshes,
        job: &Job,
        placement: &Placement,
        sheet: Affine,
        look: Look,
    ) {
        let drawing = placement.drawing(job);
        self.drawing(meshes, drawing, sheet * placement.transform(), look);
    }

    pub fn drawing(
        &mut self,
        meshes: &mut Meshes,
        drawing: &Arc<Drawing>,
        transform: Affine,
        look: Look,
    ) {
        let size = diagonal(drawing.bounds) * transform.determinant().abs().sqrt();
        let detail = meshes.detail(drawing, size);
        if size < part::LEAST_OUTLINED {
            let shrunk =
                transform * Affine::scale_about(part::SPECK_SHARE, drawing.bounds.center());
            return self.fill(&detail.filled, shrunk, look.as_speck());
        }
        self.fill(&detail.filled, transform, look.fill);
        self.outline_for_size(&detail.filled.polygon, transform, look.outline, size);
        if size >= part::FULLY_OUTLINED {
            for slit in &detail.slits {
                self.slit(slit, transform, look.outline);
            }
        }
        if look.fill.is_opaque() {
            for mark in &detail.marks {
                self.mark(mark, transform);
            }
        }
    }

    pub fn filled(&mut self, filled: &Filled, transform: Affine, look: Look) {
        self.fill(filled, transform, look.fill);
        self.outline(&filled.polygon, transform, look.outline);
    }

    pub fn outline(&mut self, polygon: &Polygon, transform: Affine, stroke: Stroke) {
        for ring in &polygon.rings {
            self.ring(ring, transform, stroke);
        }
    }

    pub fn paint(self, painter: &Painter) {
        painter.add(self.mesh);
        painter.extend(self.lines);
    }

    pub fn into_mesh(mut self, tessellator: &mut Tessellator) -> Mesh {
        for line in self.lines {
            tessellator.tessellate_shape(line, &mut self.mesh);
        }
        self.mesh
    }

    /// Without the lines.
    pub fn into_fills(self) -> Mesh {
        self.mesh
    }

    fn fill(&mut self, filled: &Filled, transform: Affine, colour: Color32) {
        if colour == Color32::TRANSPARENT {
            return;
        }
        let first = self.mesh.vertices.len() as u32;
        for &vertex in &filled.vertices {
            self.mesh
                .colored_vertex(on_screen(transform * vertex), colour);
        }
        let indices = filled.triangles.iter().map(|index| first + index);
        self.mesh.indices.extend(indices);
    }

    /// On a part of a few pixels a full outline would hide the colour, and its holes would be all outline.
    fn outline_for_size(
        &mut self,
        polygon: &Polygon,
        transform: Affine,
        mut stroke: Stroke,
        size: f64,
    ) {
        let share = (size / part::FULLY_OUTLINED) as f32;
        if share >= 1.0 {
            self.outline(polygon, transform, stroke);
        } else if let Some(outer) = polygon.rings.first() {
            stroke.width *= share;
            self.ring(outer, transform, stroke);
        }
    }

    fn ring(&mut self, ring: &[Pos], transform: Affine, stroke: Stroke) {
        if !stroke.is_empty() {
            self.lines
                .push(Shape::closed_line(screen_points(ring, transform), stroke));
        }
    }

    /// In the outline's pen, as it is cut too.
    fn slit(&mut self, slit: &[Pos], transform: Affine, stroke: Stroke) {
        if !stroke.is_empty() {
            self.lines
                .push(Shape::line(screen_points(slit, transform), stroke));
        }
    }

    fn mark(&mut self, mark: &[Pos], transform: Affine) {
        let shape = match *mark {
            [from, to] if from == to => {
                Shape::circle_filled(on_screen(transform * from), part::POINT_MARK_RADIUS, MARKED)
            }
            _ => {
                let stroke = Stroke::new(line::MARK, MARKED);
                Shape::line(screen_points(mark, transform), stroke)
            }
        };
        self.lines.push(shape);
    }
}

fn screen_points(points: &[Pos], transform: Affine) -> Vec<Pos2> {
    points
        .iter()
        .map(|&point| on_screen(transform * point))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::curve::Path;
    use crate::model::random::rectangle;
    use crate::model::{self, Part, Rotations};

    #[test]
    fn a_slit_is_drawn_as_the_outline_is_and_a_mark_is_not() {
        let line = |y| model::Stroke::plain(Path::ring(&[Pos::new(10.0, y), Pos::new(90.0, y)]));
        let mut drawing = rectangle(100.0, 100.0);
        drawing.curves.slits.push(line(30.0));
        drawing.curves.marks.push(line(60.0));
        let mut job = Job::default();
        job.parts
            .push(Part::new("hinge", drawing, 1, Rotations::Free));

        let mut batch = Batch::default();
        let look = Look::of_part(&job, 0);
        batch.drawing(
            &mut Meshes::default(),
            &job.parts[0].drawing,
            Affine::IDENTITY,
            look,
        );
        let [Shape::Path(outline), Shape::Path(slit), Shape::Path(mark)] = &batch.lines[..] else {
            panic!("{:?}", batch.lines);
        };
        assert!(slit.stroke == outline.stroke && mark.stroke.color != outline.stroke.color);
    }
}
