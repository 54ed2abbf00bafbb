//! The placed parts, with their faults and the selection. All of it is kept until the picture changes.

use super::colouring::Fills;
use super::labels::Labels;
use crate::editor::table::Table;
use crate::editor::worker::Same;
use crate::geometry::Affine;
use crate::model::{Fault, Job};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::scene::Scene;
use crate::ui::canvas::stamps::{Role, Stamps, middle_of, press};
use crate::ui::canvas::view::on_screen;
use crate::ui::style::looks::Look;
use crate::ui::viewing::Colouring;
use eframe::egui::{Mesh, Rect, Shape};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::ui::canvas) enum Emphasis {
    /// For an overlay to be seen over them.
    Faded,
    Plain,
    /// With names and grain.
    Labelled,
}

/// How the parts are to be shown. The lists are places in the layout, in order.
#[derive(Clone, PartialEq)]
pub(in crate::ui::canvas) struct Manner {
    pub emphasis: Emphasis,
    pub colouring: Colouring,
    /// Only so many placements, from the first.
    pub shown: usize,
    pub lifted: Vec<usize>,
    pub blocking: Vec<usize>,
}

#[derive(Clone, PartialEq)]
struct StampKey {
    job: Same<Job>,
    scale: f64,
    pixels_per_point: f32,
    is_dark: bool,
}

#[derive(PartialEq)]
struct PictureKey {
    stamps: StampKey,
    table: Same<Table>,
    faults: Same<[Fault]>,
    transform: Affine,
    screen: Rect,
    manner: Manner,
}

struct Picture {
    key: PictureKey,
    mesh: Arc<Mesh>,
    labels: Labels,
}

#[derive(Default)]
pub(in crate::ui::canvas) struct PartsLayer {
    stamps: Option<(StampKey, Stamps)>,
    picture: Option<Picture>,
}

impl PartsLayer {
    pub fn draw(&mut self, scene: &Scene, meshes: &mut Meshes, manner: Manner) {
        let key = PictureKey {
            stamps: StampKey {
                job: Same(scene.state.job().clone()),
                scale: scene.view.scale,
                pixels_per_point: scene.ui.pixels_per_point(),
                is_dark: scene.ui.visuals().dark_mode,
            },
            table: Same(scene.table.clone()),
            faults: Same(scene.state.faults.clone()),
            transform: scene.view.transform(),
            screen: scene.view.screen,
            manner,
        };
        let picture = match self.picture.take() {
            Some(picture) if picture.key == key => picture,
            old => self.new_picture(scene, meshes, key, emptied(old)),
        };
        scene.painter.add(Shape::Mesh(picture.mesh.clone()));
        picture.labels.draw(scene);
        self.picture = Some(picture);
    }

    fn new_picture(
        &mut self,
        scene: &Scene,
        meshes: &mut Meshes,
        key: PictureKey,
        mut mesh: Mesh,
    ) -> Picture {
        self.stamps.take_if(|(known, _)| *known != key.stamps);
        let (_, stamps) = self.stamps.get_or_insert_with(|| {
            let stamps = Stamps::new(key.stamps.scale, key.stamps.pixels_per_point);
            (key.stamps.clone(), stamps)
        });
        let job = scene.state.job();
        let placements = &scene.state.layout().placements;
        let manner = &key.manner;
        let fills = Fills {
            job,
            wardrobe: &scene.table.wardrobe,
            colouring: manner.colouring,
        };
        let mut in_sight = in_sight(scene, manner.shown);
        for (index, role) in roles(scene, manner, &in_sight) {
            let copy = &placements[index];
            let stamp = stamps.of(meshes, job, copy, role, look(scene, fills.of(copy), role));
            let middle = middle_of(job, copy) + scene.table.offset_of(copy.sheet);
            press(stamp, on_screen(key.transform * middle), &mut mesh);
        }
        in_sight.retain(|index| manner.lifted.binary_search(index).is_err());
        let has_names = manner.emphasis == Emphasis::Labelled;
        Picture {
            labels: Labels::new(scene, meshes, &in_sight, has_names.then_some(fills)),
            mesh: Arc::new(mesh),
            key,
        }
    }
}

/// Its memory is used again, as getting that much afresh takes longer than filling it.
fn emptied(old: Option<Picture>) -> Mesh {
    let mesh = old.and_then(|picture| Arc::into_inner(picture.mesh));
    let mut mesh = mesh.unwrap_or_default();
    mesh.vertices.clear();
    mesh.indices.clear();
    mesh
}

/// As places in the layout.
fn in_sight(scene: &Scene, shown: usize) -> Vec<usize> {
    let visible = scene.view.visible();
    let copies = scene.table.copies.iter().zip(&scene.table.boxes);
    copies
        .filter(|&(&index, bounds)| index < shown && bounds.overlaps(visible))
        .map(|(&index, _)| index)
        .collect()
}

/// From the back to the front: every body, and then what covers some of them.
fn roles(scene: &Scene, manner: &Manner, in_sight: &[usize]) -> Vec<(usize, Role)> {
    let state = scene.state;
    let mut at_fault: Vec<usize> = state.faults.iter().flat_map(Fault::placements).collect();
    at_fault.sort_unstable();
    let body = match manner.emphasis {
        Emphasis::Faded => Role::Faded,
        Emphasis::Plain | Emphasis::Labelled => Role::Plain,
    };
    let covers = [
        (&at_fault, Role::AtFault),
        (&manner.blocking, Role::Blocking),
        (&state.selection, Role::Selected),
    ];
    let mut bodies = Vec::with_capacity(in_sight.len());
    let mut over = Vec::new();
    for &index in in_sight {
        if manner.lifted.binary_search(&index).is_ok() {
            bodies.push((index, Role::Lifted));
            continue;
        }
        bodies.push((index, body));
        for (places, role) in covers {
            if places.binary_search(&index).is_ok() {
                over.push((index, role));
            }
        }
    }
    bodies.extend(over);
    bodies
}

fn look(scene: &Scene, fill: [u8; 3], role: Role) -> Look {
    let own = Look::of_fill(fill);
    match role {
        Role::Plain => own,
        Role::Faded => own.faded(),
        Role::Lifted => own.lifted(),
        Role::AtFault => Look::at_fault(),
        Role::Blocking => Look::blocking(),
        Role::Selected => Look::selected(scene.palette()),
    }
}
