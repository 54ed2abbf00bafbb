//! Stripes over an area, so that a region never looks like a part.

use super::meshes::Filled;
use super::view::on_screen;
use crate::geometry::Affine;
use crate::ui::style::sizes::canvas::HATCH_PITCH;
use eframe::egui::epaint::Vertex;
use eframe::egui::{
    Color32, ColorImage, Context, Id, Mesh, Painter, TextureHandle, TextureOptions, pos2,
};

/// Across one stripe and its gap.
const PROFILE: [u8; 8] = [255, 150, 0, 0, 0, 0, 0, 0];

/// `transform` leads to the screen.
pub(crate) fn draw(painter: &Painter, faces: &[Filled], transform: Affine, colour: Color32) {
    let mut mesh = Mesh::with_texture(texture(painter.ctx()).id());
    for face in faces {
        let first = mesh.vertices.len() as u32;
        for &vertex in &face.vertices {
            let pos = on_screen(transform * vertex);
            mesh.vertices.push(Vertex {
                pos,
                uv: pos2((pos.x + pos.y) / HATCH_PITCH, 0.5),
                color: colour,
            });
        }
        mesh.indices
            .extend(face.triangles.iter().map(|index| first + index));
    }
    painter.add(mesh);
}

fn texture(context: &Context) -> TextureHandle {
    let id = Id::unique("hatch");
    if let Some(known) = context.data(|data| data.get_temp(id)) {
        return known;
    }
    let pixels = PROFILE.map(Color32::from_white_alpha).to_vec();
    let image = ColorImage::new([PROFILE.len(), 1], pixels);
    let texture = context.load_texture("hatch", image, TextureOptions::LINEAR_REPEAT);
    context.data_mut(|data| data.insert_temp(id, texture.clone()));
    texture
}
