//! Many parts as one mesh. Each pose is made into triangles once for a scale, and then only moved into place.

use super::meshes::Meshes;
use super::paint::Batch;
use crate::geometry::{Affine, Pos};
use crate::model::{Fold, Job, Placement};
use crate::ui::style::looks::Look;
use eframe::egui::epaint::{TessellationOptions, Tessellator, Vertex};
use eframe::egui::{Color32, Mesh, Pos2};
use rustc_hash::FxHashMap;

/// What a part is drawn as. Parts of one pose and role look the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Plain,
    Faded,
    Lifted,
    AtFault,
    Selected,
    /// In the way of the part in hand.
    Blocking,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    part: usize,
    rotation_bits: u64,
    mirrored: bool,
    fold: Option<Fold>,
    fill: Color32,
    role: Role,
}

/// For one job, scale and theme.
pub(super) struct Stamps {
    scale: f64,
    tessellator: Tessellator,
    stamps: FxHashMap<Key, Mesh>,
}

impl Stamps {
    pub fn new(scale: f64, pixels_per_point: f32) -> Self {
        let options = TessellationOptions {
            // Stamps lie round the origin, and have no use for the font's texture.
            coarse_tessellation_culling: false,
            prerasterized_discs: false,
            round_line_segments_to_pixels: false,
            ..TessellationOptions::default()
        };
        Self {
            scale,
            tessellator: Tessellator::new(pixels_per_point, options, [1, 1], Vec::new()),
            stamps: FxHashMap::default(),
        }
    }

    /// With the middle of its drawing's box at the origin, which keeps the numbers small.
    pub fn of(
        &mut self,
        meshes: &mut Meshes,
        job: &Job,
        placement: &Placement,
        role: Role,
        look: Look,
    ) -> &Mesh {
        let key = Key {
            part: placement.part,
            rotation_bits: placement.rotation.to_bits(),
            mirrored: placement.mirrored,
            fold: placement.fold(job),
            fill: look.fill,
            role,
        };
        self.stamps.entry(key).or_insert_with(|| {
            let middle = middle_of(job, placement).to_vec2();
            let onto_screen =
                Affine::scale_non_uniform(self.scale, -self.scale) * Affine::translate(-middle);
            let mut batch = Batch::default();
            batch.part(meshes, job, placement, onto_screen, look);
            batch.into_mesh(&mut self.tessellator)
        })
    }
}

/// On its sheet.
pub(super) fn middle_of(job: &Job, placement: &Placement) -> Pos {
    placement.transform() * placement.drawing(job).bounds.center()
}

pub(super) fn press(stamp: &Mesh, at: Pos2, onto: &mut Mesh) {
    let first = onto.vertices.len() as u32;
    onto.indices
        .extend(stamp.indices.iter().map(|index| first + index));
    onto.vertices.extend(stamp.vertices.iter().map(|&vertex| {
        let pos = at + vertex.pos.to_vec2();
        Vertex { pos, ..vertex }
    }));
}
