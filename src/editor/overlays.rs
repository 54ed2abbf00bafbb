//! What the overlays show, worked out from a document. All of it is too slow for the UI thread.

use super::drag::Region;
use super::state::{Subject, Tools};
use super::table;
use super::worker::Same;
use crate::geometry::faces::Figure;
use crate::geometry::{Affine, Polygon, Pos, Vec2};
use crate::model::{Layout, Placement, Result, Settings};
use crate::solve::explain::{self, Diagram, Method};
use crate::solve::problem::room::no_fit_figure;

/// Regions are shown on this many sheets: the last ones, where there is room.
const MOST_SHEETS: usize = 12;

/// Where one part can go.
#[derive(Clone, PartialEq)]
pub(crate) struct PlacesQuery {
    pub tools: Same<Tools>,
    pub layout: Same<Layout>,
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
    pub no_fits: Vec<Figure>,
    pub inner_fits: Vec<Figure>,
}

impl Places {
    /// Every exact fit, then the middle of every sliding fit.
    pub fn fits(&self) -> Vec<Pos> {
        let figures = || self.regions.iter().map(|region| &region.figure);
        figures()
            .flat_map(|figure| figure.points.iter().copied())
            .chain(figures().flat_map(|figure| figure.edges.iter().map(|[a, b]| a.midpoint(*b))))
            .collect()
    }
}

impl PlacesQuery {
    pub fn answer(self) -> Result<Places> {
        let (tools, layout, mut places) = (&self.tools.0, &self.layout.0, Places::default());
        let (job, absent) = (&tools.atlas.job, Vec::from_iter(self.index));
        let (slots, handle) = (table::slots(job, layout), self.part.bounds(job).center());
        for (number, slot) in slots
            .iter()
            .enumerate()
            .filter(|(number, _)| number + MOST_SHEETS >= slots.len() || *number == self.part.sheet)
        {
            places.regions.push(Region::new(
                tools,
                layout,
                slots[number],
                &absent,
                vec![self.part],
                handle,
            )?);
            let room = super::moving::room(
                &tools.atlas,
                &slot.within(layout),
                slot.sheet,
                &absent,
                &[self.part],
            )?;
            let onto_table = |figure: &Figure| {
                figure.transformed(Affine::translate(handle - self.part.pos() + slot.offset))
            };
            if self.no_fits {
                places
                    .no_fits
                    .extend(room.neighbour_no_fits(&self.part).iter().map(onto_table));
            }
            places.inner_fits.extend(
                self.inner_fit
                    .then(|| onto_table(&room.inner_fit(&self.part))),
            );
        }
        Ok(places)
    }
}

/// How a solver sees the layout, or one part alone.
#[derive(Clone, PartialEq)]
pub(crate) struct MethodQuery {
    pub tools: Same<Tools>,
    pub layout: Same<Layout>,
    pub settings: Settings,
    pub method: Method,
    /// The part in hand, and whether it is on the layout.
    pub subject: Option<Subject>,
    /// Only this many placements are shown, as when replaying.
    pub shown: usize,
    pub alone: bool,
}

impl MethodQuery {
    pub fn answer(self) -> Result<Diagram> {
        let (job, layout) = (&self.tools.0.atlas.job, &self.layout.0);
        let offsets: Vec<Vec2> = table::slots(job, layout)
            .iter()
            .map(|slot| slot.offset)
            .collect();
        let scene = explain::Scene {
            atlas: &self.tools.0.atlas,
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

/// Two parts, the first with its origin at (0, 0).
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

impl PairQuery {
    pub fn answer(self) -> Result<Pair> {
        let atlas = &self.tools.0.atlas;
        let handle = self.parts[1].bounds(&atlas.job).center().to_vec2();
        let pieces = self.parts.map(|part| {
            let (pose, at) = atlas.locate(&part);
            crate::geometry::Shape {
                rings: pose.body().pieces,
            }
            .mapped(|p| p + at)
            .polygon()
            .transformed(atlas.grid.to_units())
        });
        Ok(Pair {
            parts: self.parts,
            no_fit: no_fit_figure(atlas, &self.parts[0], &self.parts[1])
                .transformed(Affine::translate(handle)),
            pieces,
            handle,
        })
    }
}

impl Pair {
    /// The moving part with its centre as near to `wanted` as it can be without overlap, and that centre.
    pub fn orbit(&self, wanted: Pos) -> Orbit {
        let blocked = self.no_fit.faces.iter().any(|face| face.contains(wanted));
        let rim = self.no_fit.faces.iter().flat_map(Polygon::edges);
        let rim = rim
            .chain(self.no_fit.edges.iter().map(|[a, b]| (*a, *b)))
            .chain(self.no_fit.points.iter().map(|p| (*p, *p)));
        let touching = rim.map(|(a, b)| crate::geometry::polygon::nearest_on_segment(wanted, a, b));
        let centre = touching
            .filter(|_| blocked)
            .min_by(|a, b| a.distance(wanted).total_cmp(&b.distance(wanted)))
            .unwrap_or(wanted);
        Orbit {
            placement: self.parts[1].at(centre - self.handle),
            centre,
        }
    }
}

pub(crate) struct Orbit {
    pub placement: Placement,
    pub centre: Pos,
}
