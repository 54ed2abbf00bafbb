//! Shapes as triangles. Each drawing is tessellated once for each level of detail.

use crate::geometry::faces::Figure;
use crate::geometry::flatten::polyline;
use crate::geometry::plates::{Plate, plates};
use crate::geometry::polygon::{diagonal, distance_to_segment};
use crate::geometry::{Affine, Polygon, Pos};
use crate::model::{Drawing, Stroke};
use crate::ui::style::sizes::canvas::STRAY;
use lyon::tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Lyon works in `f32`, so it gets every polygon at this size, round the origin.
const LYON_DIAGONAL: f64 = 1000.0;
const LYON_TOLERANCE: f32 = 1e-3;
/// Level n serves a drawing whose diagonal is up to 2ⁿ screen points.
const COARSEST_LEVEL: f64 = 2.0;
const FINEST_LEVEL: f64 = 16.0;
const COARSEST_LEVEL_WITH_MARKS: i32 = 6;
/// Labels run along a drawing's axes, or else its diagonals. They are fitted to an outline that strays by this share.
const PLATE_ANGLES: [f64; 4] = [0.0, 90.0, 45.0, 135.0];
const PLATE_TOLERANCE: f64 = 0.005;
/// So many points of a run are measured against its chord, which keeps long runs quick.
const POINTS_MEASURED: usize = 32;

/// A polygon with its triangles.
pub(crate) struct Filled {
    pub polygon: Polygon,
    pub vertices: Vec<Pos>,
    /// Three places in `vertices` for each.
    pub triangles: Vec<u32>,
}

impl Filled {
    pub fn new(polygon: Polygon) -> Self {
        let bounds = polygon.bounds();
        let to_lyon = Affine::scale(LYON_DIAGONAL / diagonal(bounds))
            * Affine::translate(-bounds.center().to_vec2());
        let mesh = if to_lyon.is_finite() {
            tessellate(&lyon_path(&polygon, to_lyon), to_lyon.inverse())
        } else {
            VertexBuffers::new()
        };
        Self {
            polygon,
            vertices: mesh.vertices,
            triangles: mesh.indices,
        }
    }

    pub fn faces_of(figures: &[&Figure]) -> Vec<Self> {
        let faces = figures.iter().flat_map(|figure| &figure.faces);
        faces.cloned().map(Self::new).collect()
    }
}

fn lyon_path(polygon: &Polygon, to_lyon: Affine) -> lyon::path::Path {
    let mut path = lyon::path::Path::builder();
    for ring in &polygon.rings {
        let points: Vec<_> = ring
            .iter()
            .map(|&point| lyon_point(to_lyon * point))
            .collect();
        path.add_polygon(lyon::path::Polygon {
            points: &points,
            closed: true,
        });
    }
    path.build()
}

fn lyon_point(point: Pos) -> lyon::math::Point {
    lyon::math::point(point.x as f32, point.y as f32)
}

fn tessellate(path: &lyon::path::Path, from_lyon: Affine) -> VertexBuffers<Pos, u32> {
    let mut mesh = VertexBuffers::new();
    let mut output = BuffersBuilder::new(&mut mesh, |vertex: FillVertex| {
        let position = vertex.position();
        from_lyon * Pos::new(position.x.into(), position.y.into())
    });
    let options = FillOptions::even_odd().with_tolerance(LYON_TOLERANCE);
    // If it fails, the outline is still drawn.
    let _ = FillTessellator::new().tessellate_path(path, &options, &mut output);
    mesh
}

/// A drawing at one level of detail.
pub(super) struct Detail {
    pub filled: Filled,
    pub slits: Vec<Vec<Pos>>,
    pub marks: Vec<Vec<Pos>>,
}

impl Detail {
    fn new(drawing: &Drawing, level: i32) -> Self {
        let tolerance = STRAY * diagonal(drawing.bounds) / 2_f64.powi(level);
        let mut marks = Vec::new();
        if level >= COARSEST_LEVEL_WITH_MARKS {
            for mark in &drawing.curves.marks {
                marks.push(simplified(mark, tolerance));
            }
        }
        let filled = Filled::new(simplified_outline(drawing, tolerance));
        let slits = drawing.curves.slits.iter();
        let slits = slits.map(|slit| simplified(slit, tolerance)).collect();
        Self {
            filled,
            slits,
            marks,
        }
    }
}

fn simplified_outline(drawing: &Drawing, tolerance: f64) -> Polygon {
    let mut rings = Vec::new();
    for contour in drawing.curves.contours() {
        // The last point repeats the first.
        let ring = simplified(contour, tolerance).split_off(1);
        if ring.len() >= 3 {
            rings.push(ring);
        }
    }
    Polygon { rings }
}

/// Drops the points that are within `tolerance` of the line past them.
fn simplified(stroke: &Stroke, tolerance: f64) -> Vec<Pos> {
    let points = polyline(&stroke.path, tolerance);
    let mut kept = vec![points[0]];
    let mut last_kept = 0;
    for next in 2..points.len() {
        if is_bent(&points[last_kept..=next], tolerance) {
            last_kept = next - 1;
            kept.push(points[last_kept]);
        }
    }
    kept.push(points[points.len() - 1]);
    kept
}

fn is_bent(run: &[Pos], tolerance: f64) -> bool {
    let last = run.len() - 1;
    let mut measured = run[1..last].iter().step_by(last.div_ceil(POINTS_MEASURED));
    measured.any(|&point| distance_to_segment(point, run[0], run[last]) > tolerance)
}

struct Entry {
    /// Keeps the address, by which this is found, from being used again.
    _drawing: Arc<Drawing>,
    label_at: Option<Pos>,
    plates: Option<Vec<Plate>>,
    levels: FxHashMap<i32, Detail>,
}

/// By the drawing's address.
#[derive(Default)]
pub(crate) struct Meshes(FxHashMap<usize, Entry>);

impl Meshes {
    fn entry(&mut self, drawing: &Arc<Drawing>) -> &mut Entry {
        let address = Arc::as_ptr(drawing) as usize;
        self.0.entry(address).or_insert_with(|| Entry {
            _drawing: drawing.clone(),
            label_at: None,
            plates: None,
            levels: FxHashMap::default(),
        })
    }

    /// A point well inside the drawing.
    pub(super) fn label_at(&mut self, drawing: &Arc<Drawing>) -> Pos {
        let label_at = &mut self.entry(drawing).label_at;
        *label_at.get_or_insert_with(|| drawing.outline.inner_point())
    }

    /// The boxes inside the drawing in which a label may stand.
    pub(super) fn plates(&mut self, drawing: &Arc<Drawing>) -> &[Plate] {
        self.entry(drawing).plates.get_or_insert_with(|| {
            let outline = simplified_outline(drawing, PLATE_TOLERANCE * diagonal(drawing.bounds));
            let at = |degrees| plates(&outline, degrees);
            PLATE_ANGLES.into_iter().flat_map(at).collect()
        })
    }

    /// For a drawing whose diagonal is so many screen points.
    pub(super) fn detail(&mut self, drawing: &Arc<Drawing>, diagonal: f64) -> &Detail {
        let level = level_for(diagonal);
        let levels = &mut self.entry(drawing).levels;
        levels
            .entry(level)
            .or_insert_with(|| Detail::new(drawing, level))
    }
}

fn level_for(diagonal: f64) -> i32 {
    diagonal.log2().ceil().clamp(COARSEST_LEVEL, FINEST_LEVEL) as i32
}
