//! One part alone as a solver sees it, or two with their no-fit polygon.

use super::overlays::{diagram_legend, draw_diagram, draw_fits, figure_legend};
use super::paint::{Batch, Filled, Look};
use super::theme::{self, INK, PURPLE};
use super::view::View;
use super::{App, fields};
use crate::editor::overlays::{MethodQuery, Pair, PairQuery};
use crate::editor::worker::{Latest, Same};
use crate::geometry::{Pos, Rect};
use crate::model::{Job, Placement, Rotations, number};
use crate::solve::explain::{Diagram, Method};
use eframe::egui::{self, Context, Painter, PointerButton, Response, Sense, Stroke, Ui, vec2};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct PairView {
    pub open: bool,
    /// `None` shows the pair.
    method: Option<Method>,
    parts: [Placement; 2],
    followed: Option<usize>,
    /// Where the operator has pulled the moving part's centre.
    wanted: Option<Pos>,
    view: View,
    pairs: Latest<PairQuery, Pair>,
    faces: Option<(Arc<Pair>, Vec<Filled>)>,
    diagrams: Latest<MethodQuery, Diagram>,
}

fn choose(ui: &mut Ui, name: &str, job: &Job, part: &mut Placement) {
    part.part = part.part.min(job.parts.len() - 1);
    let names: Vec<(usize, &str)> = job
        .parts
        .iter()
        .map(|part| part.name.as_str())
        .enumerate()
        .collect();
    let angles = if let Rotations::Listed(angles) = &job.parts[part.part].rotations {
        angles.clone()
    } else {
        (0..24).map(|i| f64::from(i * 15)).collect()
    };
    let angles: Vec<(f64, String)> = angles
        .into_iter()
        .map(|angle| (angle, format!("{}°", number(angle))))
        .collect();
    fields::form(ui, name, |ui| {
        part.part = fields::choice(ui, name, &part.part, &names, "").unwrap_or(part.part);
        part.rotation = fields::choice(
            ui,
            "Angle",
            &part.rotation,
            &angles,
            &format!("{}°", number(part.rotation)),
        )
        .unwrap_or(part.rotation);
    });
}

impl App {
    fn draw_pair(&mut self, ui: &mut Ui, painter: &Painter, response: &Response) {
        let (job, this) = (self.editor.state.job(), &mut self.pair_view);
        let Some(tools) = self.editor.state.tools.clone() else {
            return;
        };
        let Some(Ok(pair)) = this.pairs.get(
            &PairQuery {
                tools: Same(tools),
                parts: this.parts,
            },
            &self.editor.wake,
            PairQuery::answer,
        ) else {
            return;
        };
        if this
            .faces
            .as_ref()
            .is_none_or(|(known, _)| !Arc::ptr_eq(known, &pair))
        {
            (this.faces, this.wanted) = (
                Some((
                    pair.clone(),
                    pair.no_fit.faces.iter().cloned().map(Filled::new).collect(),
                )),
                None,
            );
            this.view.follow();
        }
        let (fixed, size) = (pair.parts[0].bounds(job), pair.parts[1].bounds(job).size());
        this.view
            .frame(response.rect, fixed.inflate(size.width, size.height));
        if response.dragged_by(PointerButton::Primary) || response.clicked() {
            this.wanted = response
                .interact_pointer_pos()
                .map(|pointer| this.view.world(pointer));
        }
        let crate::editor::overlays::Orbit {
            placement: moving,
            centre,
        } = pair.orbit(
            this.wanted
                .unwrap_or(Pos::new(fixed.x1 + 0.4 * size.width, fixed.center().y)),
        );
        let (transform, mut batch) = (this.view.transform(), Batch::default());
        for (part, pieces) in [pair.parts[0], moving].iter().zip(&pair.pieces) {
            batch.part(
                &mut self.meshes,
                job,
                part,
                transform,
                Look::plain(job, part.part),
            );
            batch.outline(
                pieces,
                transform * crate::geometry::Affine::translate(part.pos().to_vec2()),
                Stroke::new(0.6, INK.gamma_multiply(0.6)),
            );
        }
        this.faces
            .iter()
            .flat_map(|faces| &faces.1)
            .for_each(|face| batch.filled(face, transform, Look::tint(PURPLE, 0.16, 2.0)));
        batch.paint(painter);
        draw_fits(painter, &this.view, &pair.no_fit);
        painter.circle(this.view.point(centre), 3.5, theme::ACCENT, (1.0, INK));
        ui.horizontal_wrapped(|ui| {
            figure_legend(ui, &[&pair.no_fit], ("no-fit area", PURPLE));
            ui.small(format!(
                "{} and {} convex pieces. Drag one part round the other.",
                pair.pieces[0].rings.len(),
                pair.pieces[1].rings.len()
            ));
        });
    }

    fn draw_alone(&mut self, ui: &mut Ui, painter: &Painter, screen: egui::Rect, method: Method) {
        let (job, part) = (self.editor.state.job().clone(), self.pair_view.parts[0]);
        let Some(query) = self.method_query(method) else {
            return;
        };
        let (this, mut batch, area): (_, _, Rect) =
            (&mut self.pair_view, Batch::default(), part.bounds(&job));
        this.view.frame(
            screen,
            area.inflate(
                job.spacing + 0.06 * area.width(),
                job.spacing + 0.06 * area.height(),
            ),
        );
        batch.part(
            &mut self.meshes,
            &job,
            &part,
            this.view.transform(),
            Look::tint(Look::plain(&job, part.part).fill, 0.3, 1.5),
        );
        batch.paint(painter);
        let query = MethodQuery {
            subject: Some(crate::editor::Subject {
                placement: part,
                index: None,
            }),
            alone: true,
            ..query
        };
        match this
            .diagrams
            .get(&query, &self.editor.wake, MethodQuery::answer)
        {
            Some(Ok(diagram)) => {
                draw_diagram(ui, painter, &this.view, &diagram);
                ui.horizontal_wrapped(|ui| diagram_legend(ui, &diagram));
            }
            Some(Err(error)) => _ = ui.small(error.to_string()),
            None => {}
        }
    }

    pub(super) fn pair_window(&mut self, context: &Context) {
        let (job, mut open) = (self.editor.state.job().clone(), self.pair_view.open);
        let subject = self.editor.state.subject().map(
            |crate::editor::Subject {
                 placement: part, ..
             }| Placement {
                sheet: 0,
                ..part.at(Pos::ZERO)
            },
        );
        if let Some(part) =
            subject.filter(|part| self.pair_view.followed.replace(part.part) != Some(part.part))
        {
            self.pair_view.parts = [
                part,
                if self.pair_view.open {
                    self.pair_view.parts[1]
                } else {
                    part
                },
            ];
            self.pair_view.view.follow();
        }
        egui::Window::new("Part and pair view")
            .open(&mut open)
            .default_size([520.0, 470.0])
            .default_pos([300.0, 70.0])
            .collapsible(false)
            .show(context, |ui| {
                if job.parts.is_empty() || self.editor.state.tools.is_none() {
                    ui.label("Add parts and set the stock's size first.");
                    return;
                }
                let (this, before) = (&mut self.pair_view, ui.available_width());
                ui.horizontal(|ui| {
                    for (method, name) in [
                        (None, "Pair"),
                        (Some(Method::Intervals), "Part's intervals"),
                        (Some(Method::Pixels), "Part's pixels"),
                    ] {
                        if ui
                            .selectable_value(&mut this.method, method, name)
                            .changed()
                        {
                            this.view.follow();
                        }
                    }
                });
                ui.columns(2, |columns| {
                    choose(
                        &mut columns[0],
                        if this.method.is_none() {
                            "Fixed"
                        } else {
                            "Part"
                        },
                        &job,
                        &mut this.parts[0],
                    );
                    if this.method.is_none() {
                        choose(&mut columns[1], "Moving", &job, &mut this.parts[1]);
                    }
                });
                let (response, painter) = ui.allocate_painter(
                    vec2(before, (ui.available_height() - 50.0).max(160.0)),
                    Sense::click_and_drag(),
                );
                painter.rect_filled(response.rect, 3.0, theme::palette(ui).stock);
                this.view.navigate(ui, &response);
                ui.allocate_ui(vec2(before, 44.0), |ui| {
                    ui.set_min_height(44.0);
                    ui.spacing_mut().interact_size.y = 14.0;
                    match self.pair_view.method {
                        None => self.draw_pair(ui, &painter, &response),
                        Some(method) => self.draw_alone(ui, &painter, response.rect, method),
                    }
                });
            });
        self.pair_view.open = open;
    }
}
