//! Drawing a free region: its faces, and its fits over them.

use crate::editor::Region;
use crate::geometry::faces::Figure;
use crate::ui::canvas::figures::draw_fits;
use crate::ui::canvas::hatch;
use crate::ui::canvas::meshes::Filled;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::colours::{FREE, opacity};
use crate::ui::style::looks::Look;
use crate::ui::style::marks;
use crate::ui::style::sizes::canvas::LEAST_VISIBLE_FACE;
use std::sync::Arc;

/// `faces` are the figures' own, with their triangles.
pub(super) fn draw(scene: &Scene, faces: &[Filled], figures: &[&Figure]) {
    let stripes = FREE.gamma_multiply(opacity::HATCH);
    hatch::draw(&scene.painter, faces, scene.view.transform(), stripes);
    let mut batch = Batch::default();
    for face in faces {
        batch.filled(face, scene.view.transform(), Look::free_area());
        // A face too small to see is still a place.
        let bounds = scene.view.rect(face.polygon.bounds());
        if bounds.size().max_elem() < LEAST_VISIBLE_FACE {
            marks::dot(&scene.painter, bounds.center(), FREE);
        }
    }
    batch.paint(&scene.painter);
    for figure in figures {
        draw_fits(&scene.painter, &scene.view, figure);
    }
}

/// The region of the parts that are being dragged.
#[derive(Default)]
pub(super) struct DragOverlay {
    /// The one that `faces` were made for.
    region: Option<Arc<Region>>,
    faces: Vec<Filled>,
}

impl DragOverlay {
    pub fn draw(&mut self, scene: &Scene, region: &Arc<Region>) {
        if !self
            .region
            .as_ref()
            .is_some_and(|known| Arc::ptr_eq(known, region))
        {
            self.region = Some(region.clone());
            self.faces = Filled::faces_of(&[&region.figure]);
        }
        draw(scene, &self.faces, &[&region.figure]);
    }
}
