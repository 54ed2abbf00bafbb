//! One part that is dragged round another, along their no-fit polygon.

use super::stage::Stage;
use crate::editor::Editor;
use crate::editor::overlays::{Pair, PairQuery};
use crate::editor::worker::{Latest, Same};
use crate::geometry::{Affine, Polygon, Pos};
use crate::model::Placement;
use crate::ui::canvas::figures::draw_fits;
use crate::ui::canvas::legend;
use crate::ui::canvas::meshes::Filled;
use crate::ui::canvas::paint::Batch;
use crate::ui::style::colours::{ACCENT, INK, opacity};
use crate::ui::style::looks::{Look, no_fit_colour};
use crate::ui::style::marks;
use crate::ui::style::sizes::line;
use eframe::egui::{Color32, PointerButton, Stroke, Ui};
use std::sync::Arc;

/// The moving part's centre starts this share of its length to the right of the fixed one, so that they touch.
const START_OFFSET: f64 = 0.4;

#[derive(Default)]
pub(super) struct Orbiting {
    pairs: Latest<PairQuery, Pair>,
    /// The one that `faces` and `wanted` belong to.
    pair: Option<Arc<Pair>>,
    faces: Vec<Filled>,
    /// Where the operator has pulled the moving part's centre.
    wanted: Option<Pos>,
}

impl Orbiting {
    /// `parts` are the fixed one, then the moving one.
    pub fn show(&mut self, ui: &mut Ui, stage: &mut Stage, parts: [Placement; 2]) {
        let Some(pair) = self.current(stage.editor, parts) else {
            return;
        };
        if !self
            .pair
            .as_ref()
            .is_some_and(|known| Arc::ptr_eq(known, &pair))
        {
            self.start_afresh(&pair);
            stage.view.follow();
        }
        let start = frame(stage, &pair);
        self.follow_pointer(stage);
        self.draw(stage, &pair, self.wanted.unwrap_or(start));
        let colour = no_fit_colour(stage.editor.state.job(), pair.parts[0].part);
        ui.horizontal_wrapped(|ui| caption(ui, &pair, colour));
    }

    fn current(&mut self, editor: &Editor, parts: [Placement; 2]) -> Option<Arc<Pair>> {
        let tools = Same(editor.state.tools.clone()?);
        let query = PairQuery { tools, parts };
        self.pairs
            .get(&query, &editor.wake, PairQuery::answer)?
            .ok()
    }

    fn start_afresh(&mut self, pair: &Arc<Pair>) {
        self.pair = Some(pair.clone());
        self.faces = Filled::faces_of(&[&pair.no_fit]);
        self.wanted = None;
    }

    fn follow_pointer(&mut self, stage: &Stage) {
        let response = &stage.picture.response;
        if response.dragged_by(PointerButton::Primary) || response.clicked() {
            let pointer = response.interact_pointer_pos();
            self.wanted = pointer.map(|pointer| stage.view.world(pointer));
        }
    }

    fn draw(&self, stage: &mut Stage, pair: &Pair, wanted: Pos) {
        let orbit = pair.orbit(wanted);
        let colour = no_fit_colour(stage.editor.state.job(), pair.parts[0].part);
        let mut batch = Batch::default();
        let [fixed, _] = &pair.parts;
        let [fixed_pieces, moving_pieces] = &pair.pieces;
        part_in_pieces(stage, &mut batch, fixed, fixed_pieces);
        part_in_pieces(stage, &mut batch, &orbit.placement, moving_pieces);
        for face in &self.faces {
            batch.filled(face, stage.view.transform(), Look::no_fit_area(colour));
        }
        let painter = &stage.picture.painter;
        batch.paint(painter);
        draw_fits(painter, stage.view, &pair.no_fit);
        marks::dot(painter, stage.view.point(orbit.centre), ACCENT);
    }
}

/// Leaves room for the moving part on every side, and gives where its centre starts.
fn frame(stage: &mut Stage, pair: &Pair) -> Pos {
    let job = stage.editor.state.job();
    let [fixed, moving] = pair.parts.map(|part| part.bounds(job));
    stage.frame(fixed.inflate(moving.width(), moving.height()));
    Pos::new(fixed.x1 + START_OFFSET * moving.width(), fixed.center().y)
}

fn part_in_pieces(stage: &mut Stage, batch: &mut Batch, placement: &Placement, pieces: &Polygon) {
    let job = stage.editor.state.job();
    let transform = stage.view.transform();
    batch.part(
        stage.meshes,
        job,
        placement,
        transform,
        Look::of_part(job, placement.part),
    );
    let stroke = Stroke::new(
        line::CONVEX_PIECE,
        INK.gamma_multiply(opacity::CONVEX_PIECE),
    );
    batch.outline(
        pieces,
        transform * Affine::translate(placement.pos().to_vec2()),
        stroke,
    );
}

fn caption(ui: &mut Ui, pair: &Pair, colour: Color32) {
    legend::of_figures(ui, &[&pair.no_fit], "no-fit area", colour);
    let fixed = pair.pieces[0].rings.len();
    let moving = pair.pieces[1].rings.len();
    ui.small(format!(
        "{fixed} and {moving} convex pieces. Drag one part round the other."
    ));
}
