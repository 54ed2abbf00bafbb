//! What the overlays show, worked out from a project. All of it is too slow for the UI thread.

use super::landing::Region;
use super::space::Lifted;
use super::state::{Subject, Tools};
use super::table::{Slot, Table};
use super::worker::Same;
use crate::geometry::faces::Figure;
use crate::geometry::polygon::nearest_on_segment;
use crate::geometry::{Affine, Polygon, Pos, Shape, Vec2};
use crate::model::{Layout, Placement, Result, Settings};
use crate::solve::explain::{self, Diagram, Method};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::no_fit_figure;

/// Regions are shown on this many sheets: the last ones, where there is room.
const MOST_SHEETS: usize = 12;

/// Where one part can go.
#[derive(Clone, PartialEq)]
pub(crate) struct PlacesQuery {
    pub tools: Same<Tools>,
    pub layout: Same<Layout>,
    pub table: Same<Table>,
    pub part: Placement,
    /// Its place in the layout, if it has one.
    pub index: Option<usize>,
    pub no_fits: bool,
    pub inner_fit: bool,
}

/// On the table, as positions of the centre of the part's box.
#[derive(Default)]
pub(crate) struct Places {
    pub regions: Vec<Region>,
    pub no_fits: Vec<NoFit>,
    pub inner_fits: Vec<Figure>,
}

/// Where the part would overlap one neighbour.
pub(crate) struct NoFit {
    /// The neighbour's part, as a place in the job.
    pub part: usize,
    pub figure: Figure,
}

impl Places {
    /// Every exact fit, then the middle of every sliding fit.
    pub fn fits(&self) -> Vec<Pos> {
        let mut fits = Vec::new();
        for region in &self.regions {
            fits.extend(&region.figure.points);
        }
        for region in &self.regions {
            for [start, end] in &region.figure.edges {
                fits.push(start.midpoint(*end));
            }
        }
        fits
    }
}

impl PlacesQuery {
    pub fn answer(self) -> Result<Places> {
        let slots = &self.table.0.slots;
        let first_shown = slots.len().saturating_sub(MOST_SHEETS);
        let mut places = Places::default();
        for (number, &slot) in slots.iter().enumerate() {
            let is_own = slot.sheet == self.part.sheet && !slot.spare;
            if number >= first_shown || is_own {
                self.add_slot(slot, &mut places)?;
            }
        }
        Ok(places)
    }

    fn add_slot(&self, slot: Slot, places: &mut Places) -> Result<()> {
        let lifted = self.lifted();
        let handle = self.part.bounds(&lifted.atlas.job).center();
        places.regions.push(Region::new(lifted, slot, handle)?);

        let room = lifted.room_in(&slot)?;
        let onto_table = Affine::translate(handle - self.part.pos() + slot.offset);
        if self.no_fits {
            for (neighbour, figure) in room.neighbour_no_fits(&self.part) {
                places.no_fits.push(NoFit {
                    part: self.layout.0.placements[neighbour].part,
                    figure: figure.transformed(onto_table),
                });
            }
        }
        if self.inner_fit {
            let inner_fit = room.inner_fit(&self.part);
            places.inner_fits.push(inner_fit.transformed(onto_table));
        }
        Ok(())
    }

    fn lifted(&self) -> Lifted<'_> {
        Lifted {
            atlas: &self.tools.0.atlas,
            layout: &self.layout.0,
            absent: self.index.as_slice(),
            members: std::slice::from_ref(&self.part),
        }
    }
}

/// How a solver sees the layout, or one part alone.
#[derive(Clone, PartialEq)]
pub(crate) struct MethodQuery {
    pub tools: Same<Tools>,
    pub layout: Same<Layout>,
    pub table: Same<Table>,
    pub settings: Settings,
    pub method: Method,
    pub subject: Option<Subject>,
    /// Only this many placements are shown, as when replaying.
    pub shown: usize,
    pub alone: bool,
}

impl MethodQuery {
    pub fn answer(self) -> Result<Diagram> {
        let atlas = &self.tools.0.atlas;
        let layout = &self.layout.0;
        let sheets = 0..=layout.sheet_count();
        let offsets: Vec<Vec2> = sheets.map(|sheet| self.table.0.offset_of(sheet)).collect();
        let scene = explain::Scene {
            atlas,
            layout,
            shown: self.shown,
            offsets: &offsets,
            subject: self
                .subject
                .map(|subject| (subject.placement, subject.index.is_some())),
            alone: self.alone,
        };
        explain::diagram(self.method, &scene, &self.settings)
    }
}

/// Two parts: a fixed one with its origin at (0, 0), and one that moves.
#[derive(Clone, PartialEq)]
pub(crate) struct PairQuery {
    pub tools: Same<Tools>,
    pub parts: [Placement; 2],
}

pub(crate) struct Pair {
    pub parts: [Placement; 2],
    /// As positions of the centre of the moving part's box.
    pub no_fit: Figure,
    /// Each part's convex pieces, about its origin.
    pub pieces: [Polygon; 2],
    handle: Vec2,
}

/// Where the moving part of a pair comes to lie.
pub(crate) struct Orbit {
    pub placement: Placement,
    /// Of its box.
    pub centre: Pos,
}

impl PairQuery {
    pub fn answer(self) -> Result<Pair> {
        let atlas = &self.tools.0.atlas;
        let [fixed, moving] = &self.parts;
        let handle = moving.bounds(&atlas.job).center().to_vec2();
        let no_fit = no_fit_figure(atlas, fixed, moving);
        Ok(Pair {
            parts: self.parts,
            no_fit: no_fit.transformed(Affine::translate(handle)),
            pieces: [convex_pieces(atlas, fixed), convex_pieces(atlas, moving)],
            handle,
        })
    }
}

fn convex_pieces(atlas: &Atlas, part: &Placement) -> Polygon {
    let (pose, at) = atlas.locate(part);
    let pieces = Shape {
        rings: pose.body().pieces,
    };
    let placed = pieces.mapped(|corner| corner + at);
    placed.polygon().transformed(atlas.grid.to_units())
}

impl Pair {
    /// The moving part with its centre as near to `wanted` as it can be without overlap.
    pub fn orbit(&self, wanted: Pos) -> Orbit {
        let is_blocked = self.no_fit.faces.iter().any(|face| face.contains(wanted));
        let centre = if is_blocked {
            nearest_on_rim(&self.no_fit, wanted).unwrap_or(wanted)
        } else {
            wanted
        };
        Orbit {
            placement: self.parts[1].at(centre - self.handle),
            centre,
        }
    }
}

/// The rim takes in the figure's loose edges and points, which are its sliding and exact fits.
fn nearest_on_rim(figure: &Figure, wanted: Pos) -> Option<Pos> {
    let mut touching = Vec::new();
    for (start, end) in figure.faces.iter().flat_map(Polygon::edges) {
        touching.push(nearest_on_segment(wanted, start, end));
    }
    for &[start, end] in &figure.edges {
        touching.push(nearest_on_segment(wanted, start, end));
    }
    touching.extend(&figure.points);
    touching
        .into_iter()
        .min_by(|a, b| a.distance(wanted).total_cmp(&b.distance(wanted)))
}
