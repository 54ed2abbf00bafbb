//! Why a part fits: regions, no-fit polygons and each solver's own view.

use super::App;
use super::canvas::Scene;
use super::paint::{Batch, Filled, Look};
use super::pointer::ATTRACTION;
use super::theme::{self, GREEN, INK, ORANGE, PURPLE, SKY, VERMILION, YELLOW};
use super::view::View;
use crate::editor::overlays::{MethodQuery, Places, PlacesQuery};
use crate::editor::worker::{Latest, Same};
use crate::editor::{Command, Subject};
use crate::editor::{Fit, Landing, Region};
use crate::geometry::faces::Figure;
use crate::geometry::{Pos, Rect};
use crate::model::{Fault, Job, Layout, Result, counted};
use crate::solve::explain::{Diagram, Ink, Method};
use eframe::egui::{self, Align2, Color32, Painter, Pos2, Shape, Stroke, Ui, vec2};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Overlays {
    pub no_fits: bool,
    pub inner_fit: bool,
    pub search: bool,
    pub method: Option<Method>,
    /// Where a click would put the part in hand.
    pub ghost: Option<Landing>,
    /// The fit that the key has stepped to.
    stepped: Option<usize>,
    places: Latest<PlacesQuery, Places>,
    shown_places: Option<(Arc<Places>, Vec<Filled>)>,
    drag_faces: Option<(Arc<Region>, Vec<Filled>)>,
    diagrams: Latest<MethodQuery, Diagram>,
    diagram: Option<Result<Arc<Diagram>>>,
    searches: Latest<(Same<Job>, Same<Layout>), Search>,
    shown_search: Option<Arc<Search>>,
}

/// A solver's working layout, and which of its parts overlap.
struct Search {
    job: Arc<Job>,
    layout: Arc<Layout>,
    overlapping: Vec<bool>,
}

fn examine((job, layout): (Same<Job>, Same<Layout>)) -> Result<Search> {
    let mut overlapping = vec![false; layout.0.placements.len()];
    crate::model::Checker::new(job.0.clone())
        .faults(&layout.0)
        .iter()
        .flat_map(Fault::placements)
        .for_each(|index| overlapping[index] = true);
    Ok(Search {
        job: job.0,
        layout: layout.0,
        overlapping,
    })
}

impl Overlays {
    /// Whether the parts must step back for what is drawn over them.
    pub fn fades_parts(&self) -> bool {
        self.shown_search.is_some()
            || self.diagram.as_ref().is_some_and(Result::is_ok) && self.method != Some(Method::Dots)
    }
}

fn sliding_fit(painter: &Painter, ends: [Pos2; 2]) {
    for (width, colour) in [(6.5, INK), (4.0, ORANGE)] {
        painter.line_segment(ends, (width, colour));
        ends.into_iter()
            .for_each(|end| _ = painter.circle_filled(end, width / 2.0, colour));
    }
}

fn exact_fit(painter: &Painter, at: Pos2) {
    painter.add(Shape::convex_polygon(
        [(0.0, -7.5), (7.5, 0.0), (0.0, 7.5), (-7.5, 0.0)]
            .map(|corner| at + corner.into())
            .to_vec(),
        YELLOW,
        (1.5, INK),
    ));
}

pub(super) fn draw_fits(painter: &Painter, view: &View, figure: &Figure) {
    figure
        .edges
        .iter()
        .for_each(|edge| sliding_fit(painter, edge.map(|end| view.point(end))));
    figure
        .points
        .iter()
        .for_each(|point| exact_fit(painter, view.point(*point)));
}

fn faces<'a>(regions: impl IntoIterator<Item = &'a Region>) -> Vec<Filled> {
    regions
        .into_iter()
        .flat_map(|region| &region.figure.faces)
        .map(|face| Filled::new(face.clone()))
        .collect()
}

fn draw_region(scene: &Scene, faces: &[Filled], figures: &[&Figure]) {
    let mut batch = Batch::default();
    for face in faces {
        batch.filled(face, scene.view.transform(), Look::tint(GREEN, 0.26, 1.3));
        // A face too small to see is still a place.
        let spot = scene.view.rect(face.polygon.bounds());
        if spot.size().max_elem() < 5.0 {
            scene.painter.circle(spot.center(), 3.5, GREEN, (1.0, INK));
        }
    }
    batch.paint(scene.painter);
    figures
        .iter()
        .for_each(|figure| draw_fits(scene.painter, &scene.view, figure));
}

/// Its colour, its width, and its name in the legend.
fn style(ink: Ink, ui: &Ui) -> (Color32, f32, &'static str) {
    let palette = theme::palette(ui);
    match ink {
        Ink::Guide => (palette.edge.gamma_multiply(0.35), 1.0, "resolution line"),
        Ink::Middle => (palette.highlight, 1.5, "M: material both sides"),
        Ink::Left => (GREEN, 3.0, "L: material on the left"),
        Ink::Right => (ORANGE, 3.0, "R: material on the right"),
        Ink::Extension => (PURPLE, 4.5, "extension"),
        Ink::Pixel => (palette.text, 1.0, "pixels' edge"),
        Ink::Row => (palette.highlight.gamma_multiply(0.7), 1.0, "row"),
        Ink::Column => (GREEN.gamma_multiply(0.7), 1.0, "column"),
        Ink::Corner => (VERMILION, 5.0, "corner"),
        Ink::Dot => (palette.edge, 1.8, "dot"),
        Ink::Open => (GREEN, 4.0, "open to the part"),
        Ink::Excluded => (VERMILION, 2.6, "excluded"),
    }
}

pub(super) fn draw_diagram(ui: &Ui, painter: &Painter, view: &View, diagram: &Diagram) {
    let (visible, pitch) = (view.visible(), (diagram.pitch * view.scale) as f32);
    // Marks thin out as they crowd, and plain rectangles keep a hundred thousand of them quick to draw.
    let mut mesh = egui::Mesh::default();
    for &(ink, from, to) in diagram
        .lines
        .iter()
        .filter(|line| Rect::from_points(line.1, line.2).overlaps(visible))
    {
        let (colour, width, _) = style(ink, ui);
        let faint = matches!(ink, Ink::Guide | Ink::Middle | Ink::Row | Ink::Column) && pitch < 3.0;
        let line = egui::Rect::from_two_pos(view.point(from), view.point(to))
            .expand(width.min((0.6 * pitch).max(1.0)) / 2.0);
        mesh.add_colored_rect(
            line,
            if faint {
                colour.gamma_multiply((pitch / 3.5).max(0.1))
            } else {
                colour
            },
        );
    }
    for &(ink, at) in diagram.dots.iter().filter(|dot| visible.contains(dot.1)) {
        let (colour, width, _) = style(ink, ui);
        let size = if ink == Ink::Corner {
            width
        } else {
            (width + 1.0).min((0.25 * width * pitch).max(1.0))
        };
        mesh.add_colored_rect(
            egui::Rect::from_center_size(view.point(at), egui::Vec2::splat(size)),
            colour,
        );
    }
    painter.add(mesh);
}

fn key(ui: &mut Ui, name: String, draw: impl FnOnce(&Painter, egui::Rect)) {
    let (rect, _) = ui.allocate_exact_size(vec2(18.0, 14.0), egui::Sense::hover());
    draw(ui.painter(), rect);
    ui.label(egui::RichText::new(name).small());
    ui.add_space(4.0);
}

pub(super) fn diagram_legend(ui: &mut Ui, diagram: &Diagram) {
    let inks: std::collections::BTreeSet<Ink> = diagram
        .lines
        .iter()
        .map(|line| line.0)
        .chain(diagram.dots.iter().map(|dot| dot.0))
        .collect();
    for (colour, width, name) in inks
        .into_iter()
        .map(|ink| style(ink, ui))
        .collect::<Vec<_>>()
    {
        key(ui, name.into(), |painter, rect| {
            _ = painter.vline(rect.right() - 4.0, rect.y_range(), (width.max(2.0), colour))
        });
    }
    ui.small(&diagram.caption);
}

pub(super) fn figure_legend(ui: &mut Ui, figures: &[&Figure], (face, colour): (&str, Color32)) {
    let count = |of: fn(&Figure) -> usize, name: &str| {
        counted(figures.iter().map(|figure| of(figure)).sum(), name)
    };
    key(ui, count(|f| f.faces.len(), face), |painter, rect| {
        _ = painter.rect(
            rect,
            0.0,
            colour.gamma_multiply(0.3),
            (1.3, colour),
            egui::StrokeKind::Inside,
        )
    });
    key(
        ui,
        count(|f| f.edges.len(), "sliding fit"),
        |painter, rect| {
            sliding_fit(
                painter,
                [
                    rect.left_center() + vec2(3.0, 0.0),
                    rect.right_center() - vec2(3.0, 0.0),
                ],
            )
        },
    );
    key(
        ui,
        count(|f| f.points.len(), "exact fit"),
        |painter, rect| exact_fit(painter, rect.center()),
    );
}

impl App {
    pub(super) fn method_query(&self, method: Method) -> Option<MethodQuery> {
        let state = &self.editor.state;
        let (tools, layout, subject) = (
            Same(state.tools.clone()?),
            Same(state.layout().clone()),
            state.subject(),
        );
        Some(MethodQuery {
            tools,
            layout,
            settings: state.settings().clone(),
            method,
            subject,
            shown: self.canvas.replay.unwrap_or(usize::MAX),
            alone: false,
        })
    }

    pub(super) fn update_overlays(&mut self) {
        let method_query = self
            .overlays
            .method
            .and_then(|method| self.method_query(method));
        let (state, wake, overlays) = (&self.editor.state, &self.editor.wake, &mut self.overlays);
        let wanted = (self.remembered.region || overlays.no_fits || overlays.inner_fit)
            && overlays.method != Some(Method::Dots);
        let places = state
            .subject()
            .zip(state.tools.clone())
            .filter(|_| wanted)
            .and_then(
                |(
                    Subject {
                        placement: part,
                        index,
                    },
                    tools,
                )| {
                    let query = PlacesQuery {
                        tools: Same(tools),
                        layout: Same(state.layout().clone()),
                        part,
                        index,
                        no_fits: overlays.no_fits,
                        inner_fit: overlays.inner_fit,
                    };
                    overlays.places.get(&query, wake, PlacesQuery::answer)?.ok()
                },
            );
        if places.as_ref().map(Arc::as_ptr)
            != overlays
                .shown_places
                .as_ref()
                .map(|shown| Arc::as_ptr(&shown.0))
        {
            (overlays.shown_places, overlays.stepped) = (
                places.map(|places| (places.clone(), faces(&places.regions))),
                None,
            );
        }
        overlays.diagram = method_query.and_then(|query| {
            overlays
                .diagrams
                .get(&query, wake, MethodQuery::answer)
                .or_else(|| overlays.diagrams.last())
        });
        overlays.shown_search =
            self.editor
                .runs
                .working(overlays.search)
                .and_then(|(job, layout)| {
                    overlays
                        .searches
                        .get(&(Same(job), Same(layout)), wake, examine)
                        .or_else(|| overlays.searches.last())?
                        .ok()
                });
    }

    fn landing_near(&self, at: Pos, attraction: f64) -> Option<Landing> {
        let (tools, (places, _)) = (
            self.editor.state.tools.as_ref()?,
            self.overlays.shown_places.as_ref()?,
        );
        let landings = places
            .regions
            .iter()
            .filter_map(|region| region.landing(tools, at, attraction));
        landings.min_by(|a, b| a.handle.distance(at).total_cmp(&b.handle.distance(at)))
    }

    /// `hovered` is the pointer's place, and the part under it.
    pub(super) fn update_ghost(&mut self, scene: &Scene, hovered: Option<(Pos, Option<usize>)>) {
        let (state, reach) = (&self.editor.state, ATTRACTION / scene.view.scale);
        let movable = self.remembered.region
            && state.subject().is_some_and(
                |Subject {
                     placement: part,
                     index,
                 }| {
                    if index.is_some() {
                        !part.pinned
                    } else {
                        state.layout().remaining(state.job())[part.part] > 0
                    }
                },
            );
        let pointed = hovered.and_then(|(at, under)| {
            let landing = self
                .landing_near(at, reach)
                .filter(|landing| landing.handle.distance(at) <= reach)?;
            // Over a part, a click selects it, unless the pointer is on the mark of a fit.
            (under.is_none()
                || landing.fit != Some(Fit::Plain)
                    && !under.is_some_and(|index| state.is_selected(index)))
            .then_some(landing)
        });
        let stepped = self
            .overlays
            .stepped
            .zip(self.overlays.shown_places.as_ref())
            .and_then(|(step, (places, _))| {
                self.landing_near(*places.fits().get(step)?, 1e-3 * reach)
            });
        self.overlays.ghost = stepped.or(pointed).filter(|_| movable);
        if scene.ui.input(|input| input.pointer.delta().length() > 2.0) {
            self.overlays.stepped = None;
        }
    }

    pub(super) fn step_fit(&mut self, forward: bool) {
        self.remembered.region = true;
        let fits = self
            .overlays
            .shown_places
            .as_ref()
            .map_or(Vec::new(), |(places, _)| places.fits());
        if fits.is_empty() {
            return self.editor.notify(
                "This part has no exact or sliding fit at this angle. Press R to turn it.",
                crate::editor::Severity::Info,
            );
        }
        let step = self
            .overlays
            .stepped
            .map_or(if forward { 0 } else { fits.len() - 1 }, |step| {
                (step + if forward { 1 } else { fits.len() - 1 }) % fits.len()
            });
        self.overlays.stepped = Some(step);
        self.canvas.view.reveal(fits[step]);
    }

    pub(super) fn place_at_fit(&mut self) {
        match (self.overlays.ghost.take(), self.editor.state.subject()) {
            (Some(ghost), _) => self
                .editor
                .send(ghost.command(self.editor.state.selected_ids())),
            (
                None,
                Some(Subject {
                    placement: part,
                    index: None,
                }),
            ) => self
                .editor
                .send(Command::Add(self.editor.state.part_id(part.part))),
            _ => {}
        }
    }

    pub(super) fn draw_overlays(&mut self, scene: &Scene) {
        let overlays = &mut self.overlays;
        if let Some(search) = &overlays.shown_search {
            let mut batch = Batch::default();
            for (placement, overlaps) in search.layout.placements.iter().zip(&search.overlapping) {
                let look = if *overlaps {
                    Look::tint(theme::FAULT, 0.45, 1.3)
                } else {
                    Look::tint(scene.ui.visuals().text_color(), 0.14, 1.0)
                };
                batch.part(
                    &mut self.meshes,
                    &search.job,
                    placement,
                    scene.sheet(placement.sheet),
                    look,
                );
            }
            batch.paint(scene.painter);
        }
        if let Some(Ok(diagram)) = &overlays.diagram {
            draw_diagram(scene.ui, scene.painter, &scene.view, diagram);
        }
        if let Some(drag) = &self.editor.drag {
            let Some(region) = &drag.region else { return };
            overlays
                .drag_faces
                .take_if(|(known, _)| !Arc::ptr_eq(known, region));
            return draw_region(
                scene,
                &overlays
                    .drag_faces
                    .get_or_insert_with(|| (region.clone(), faces([&**region])))
                    .1,
                &[&region.figure],
            );
        }
        let Some((places, faces)) = &overlays.shown_places else {
            return;
        };
        let mut batch = Batch::default();
        for (figures, colour) in [(&places.no_fits, PURPLE), (&places.inner_fits, SKY)] {
            figures
                .iter()
                .flat_map(|figure| &figure.faces)
                .for_each(|face| {
                    batch.outline(face, scene.view.transform(), Stroke::new(2.0, colour))
                });
        }
        places
            .inner_fits
            .iter()
            .for_each(|figure| draw_fits(scene.painter, &scene.view, figure));
        batch.paint(scene.painter);
        if self.remembered.region {
            draw_region(
                scene,
                faces,
                &places
                    .regions
                    .iter()
                    .map(|region| &region.figure)
                    .collect::<Vec<_>>(),
            );
        }
    }

    pub(super) fn legend(&mut self, ui: &mut Ui) {
        let overlays = &self.overlays;
        if overlays.shown_places.is_none()
            && overlays.diagram.is_none()
            && overlays.shown_search.is_none()
            || self.editor.drag.is_some()
        {
            return;
        }
        let width = self.canvas.view.screen.width() - 36.0;
        self.card(ui, "legend", Align2::LEFT_BOTTOM, |app, ui| {
            ui.set_max_width(width);
            ui.spacing_mut().interact_size.y = 14.0;
            let line = |ui: &mut Ui, name: &str, colour: Color32| {
                key(ui, name.into(), |painter, rect| {
                    _ = painter.hline(rect.x_range(), rect.center().y, (2.0, colour))
                })
            };
            ui.horizontal_wrapped(|ui| {
                if let Some((places, _)) = &app.overlays.shown_places {
                    ui.small("Its centre can go to:");
                    figure_legend(
                        ui,
                        &places
                            .regions
                            .iter()
                            .map(|region| &region.figure)
                            .collect::<Vec<_>>(),
                        ("free area", GREEN),
                    );
                    app.overlays
                        .no_fits
                        .then(|| line(ui, "no-fit polygon", PURPLE));
                    app.overlays
                        .inner_fit
                        .then(|| line(ui, "inner-fit polygon", SKY));
                }
                match &app.overlays.diagram {
                    Some(Ok(diagram)) => diagram_legend(ui, diagram),
                    Some(Err(error)) => _ = ui.small(error.to_string()),
                    None => {}
                }
                if app.overlays.shown_search.is_some() {
                    line(ui, "the search, not a result", ui.visuals().text_color());
                    line(ui, "overlapping", theme::FAULT);
                    ui.small("The best valid layout is in colour behind it.");
                }
            });
        });
    }
}
