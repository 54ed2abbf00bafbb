//! Drawing parts and polygons. Each shape is tessellated once for each level of detail.

use super::theme::INK;
use super::view::on_screen;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{diagonal, distance_to_segment};
use crate::geometry::{Affine, Polygon, Pos};
use crate::model::palette;
use crate::model::{Drawing, Job, Placement};
use eframe::egui::{self, Color32, Painter, Shape, Stroke};
use lyon::tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// How far a drawn outline may stray, in screen points.
const STRAY: f64 = 0.3;

/// A polygon with its triangles.
#[derive(Default)]
pub(super) struct Filled {
    pub polygon: Polygon,
    vertices: Vec<Pos>,
    triangles: Vec<u32>,
}

impl Filled {
    pub fn new(polygon: Polygon) -> Self {
        // Lyon works in `f32`, so it gets the polygon at a fixed size round the origin.
        let bounds = polygon.bounds();
        let normal = Affine::scale(1000.0 / diagonal(bounds))
            * Affine::translate(-bounds.center().to_vec2());
        let mut path = lyon::path::Path::builder();
        for ring in polygon.rings.iter().filter(|_| normal.is_finite()) {
            let points: Vec<_> = ring
                .iter()
                .map(|p| normal * *p)
                .map(|p| lyon::math::point(p.x as f32, p.y as f32))
                .collect();
            path.add_polygon(lyon::path::Polygon {
                points: &points,
                closed: true,
            });
        }
        let (mut buffers, back) = (VertexBuffers::new(), normal.inverse());
        let mut output = BuffersBuilder::new(&mut buffers, |vertex: FillVertex| {
            back * Pos::new(vertex.position().x.into(), vertex.position().y.into())
        });
        // If it fails, the outline is still drawn.
        let _ = FillTessellator::new().tessellate_path(
            &path.build(),
            &FillOptions::even_odd().with_tolerance(1e-3),
            &mut output,
        );
        Self {
            polygon,
            vertices: buffers.vertices,
            triangles: buffers.indices,
        }
    }
}

/// Drops the points that are within `tolerance` of the line past them.
fn thinned(points: Vec<Pos>, tolerance: f64) -> Vec<Pos> {
    let mut kept = vec![0];
    for next in 2..points.len() {
        let from = kept[kept.len() - 1];
        if (from + 1..next)
            .step_by((next - from).div_ceil(32))
            .any(|i| distance_to_segment(points[i], points[from], points[next]) > tolerance)
        {
            kept.push(next - 1);
        }
    }
    kept.into_iter()
        .chain([points.len() - 1])
        .map(|i| points[i])
        .collect()
}

struct Detail {
    filled: Filled,
    marks: Vec<Vec<Pos>>,
}

struct Entry {
    /// Keeps the address, by which this is found, from being used again.
    drawing: Arc<Drawing>,
    label_at: Option<Pos>,
    levels: FxHashMap<i32, Detail>,
}

#[derive(Default)]
pub(super) struct Meshes(FxHashMap<usize, Entry>);

impl Meshes {
    fn entry(&mut self, drawing: &Arc<Drawing>) -> &mut Entry {
        self.0
            .entry(Arc::as_ptr(drawing) as usize)
            .or_insert_with(|| Entry {
                drawing: drawing.clone(),
                label_at: None,
                levels: FxHashMap::default(),
            })
    }

    pub fn label_at(&mut self, drawing: &Arc<Drawing>) -> Pos {
        *self
            .entry(drawing)
            .label_at
            .get_or_insert_with(|| drawing.outline.inner_point())
    }

    fn detail(&mut self, drawing: &Arc<Drawing>, scale: f64) -> &Detail {
        let (
            Entry {
                drawing, levels, ..
            },
            size,
        ) = (self.entry(drawing), diagonal(drawing.bounds));
        let level = (size * scale).log2().ceil().clamp(2.0, 16.0) as i32;
        levels.entry(level).or_insert_with(|| {
            let tolerance = STRAY * size / 2_f64.powi(level);
            let flat = |stroke: &crate::model::Stroke| {
                thinned(polyline(&stroke.path, tolerance), tolerance)
            };
            let rings = drawing
                .curves
                .contours()
                .map(flat)
                .filter(|ring| ring.len() > 3)
                .map(|ring| ring[1..].to_vec());
            let marks = drawing
                .curves
                .marks
                .iter()
                .filter(|_| level > 5)
                .map(flat)
                .collect();
            Detail {
                filled: Filled::new(Polygon {
                    rings: rings.collect(),
                }),
                marks,
            }
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub fill: Color32,
    pub outline: Stroke,
}

impl Look {
    pub fn plain(job: &Job, part: usize) -> Self {
        let [r, g, b] = palette::fill(job, part);
        Self {
            fill: Color32::from_rgb(r, g, b),
            outline: Stroke::new(1.0, INK),
        }
    }

    pub fn tint(colour: Color32, opacity: f32, width: f32) -> Self {
        Self {
            fill: colour.gamma_multiply(opacity),
            outline: Stroke::new(width, colour),
        }
    }
}

/// Many fills as one mesh, with their outlines over it.
#[derive(Default)]
pub(super) struct Batch {
    mesh: egui::Mesh,
    lines: Vec<Shape>,
}

impl Batch {
    pub fn filled(&mut self, filled: &Filled, transform: Affine, look: Look) {
        if look.fill != Color32::TRANSPARENT {
            let first = self.mesh.vertices.len() as u32;
            filled.vertices.iter().for_each(|p| {
                self.mesh
                    .colored_vertex(on_screen(transform * *p), look.fill)
            });
            self.mesh
                .indices
                .extend(filled.triangles.iter().map(|index| first + index));
        }
        self.outline(&filled.polygon, transform, look.outline);
    }

    pub fn outline(&mut self, polygon: &Polygon, transform: Affine, stroke: Stroke) {
        polygon
            .rings
            .iter()
            .for_each(|ring| self.ring(ring, transform, stroke));
    }

    fn ring(&mut self, ring: &[Pos], transform: Affine, stroke: Stroke) {
        if !stroke.is_empty() {
            self.lines.push(Shape::closed_line(
                ring.iter().map(|p| on_screen(transform * *p)).collect(),
                stroke,
            ));
        }
    }

    pub fn drawing(
        &mut self,
        meshes: &mut Meshes,
        drawing: &Arc<Drawing>,
        transform: Affine,
        look: Look,
    ) {
        let scale = transform.determinant().abs().sqrt();
        let Detail { filled, marks } = meshes.detail(drawing, scale);
        // On a part of a few pixels, a full outline would hide the colour.
        let share = (diagonal(drawing.bounds) * scale / 24.0).min(1.0) as f32;
        let outline = Stroke {
            width: look.outline.width * share,
            ..look.outline
        };
        self.filled(
            filled,
            transform,
            Look {
                outline: Stroke::NONE,
                ..look
            },
        );
        // Its holes would be all outline, and cost more to draw than the rest.
        for ring in filled
            .polygon
            .rings
            .iter()
            .take(if share < 1.0 { 1 } else { usize::MAX })
        {
            self.ring(ring, transform, outline);
        }
        for mark in marks.iter().filter(|_| look.fill.is_opaque()) {
            self.lines.push(match mark[..] {
                [a, b] if a == b => Shape::circle_filled(on_screen(transform * a), 1.3, INK),
                _ => Shape::line(
                    mark.iter().map(|p| on_screen(transform * *p)).collect(),
                    Stroke::new(0.8, INK.gamma_multiply(0.55)),
                ),
            });
        }
    }

    /// `sheet` takes the part's sheet to the screen.
    pub fn part(
        &mut self,
        meshes: &mut Meshes,
        job: &Job,
        placement: &Placement,
        sheet: Affine,
        look: Look,
    ) {
        self.drawing(
            meshes,
            &job.parts[placement.part].drawing,
            sheet * placement.transform(),
            look,
        );
    }

    pub fn paint(self, painter: &Painter) {
        painter.add(self.mesh);
        painter.extend(self.lines);
    }
}
