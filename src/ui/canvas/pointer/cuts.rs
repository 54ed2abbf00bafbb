//! The tool that shows where cuts start and where tabs are, and drags them along their contours.

use crate::editor::Editor;
use crate::editor::cut_points::{CutPoint, Query, moving};
use crate::editor::worker::Latest;
use crate::geometry::Pos;
use crate::toolpath::HandleKind;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::colours::{DIAGRAM_FIRST, DIAGRAM_VERTEX};
use crate::ui::style::sizes::{export as size, line};
use eframe::egui::{self, Align2, Vec2};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct CutTool {
    latest: Latest<Query, Vec<CutPoint>>,
    /// `None` while they are being worked out. Otherwise those of the layout as it is, or why it has none.
    points: Option<Result<Arc<Vec<CutPoint>>, String>>,
}

impl CutTool {
    pub fn update(&mut self, scene: &Scene, editor: &Editor) {
        let points = self
            .latest
            .get(&Query::of(scene.state), &editor.wake, Query::answer);
        self.points = points.map(|it| it.map_err(|error| error.to_string()));
    }

    /// Each that is shown: its place among them all, and where it is on the table.
    fn shown<'a>(
        scene: &'a Scene,
        points: &'a [CutPoint],
    ) -> impl Iterator<Item = (usize, Pos)> + 'a {
        points.iter().enumerate().filter_map(|(place, point)| {
            let sheet = scene.state.layout().placements.get(point.copy)?.sheet;
            scene
                .table
                .shows(sheet)
                .then(|| (place, point.at + scene.table.offset_of(sheet)))
        })
    }

    pub fn drag(&self, scene: &Scene, editor: &mut Editor, from: Pos, to: Pos) {
        let Some(Ok(points)) = &self.points else {
            return;
        };
        let distances =
            Self::shown(scene, points).map(|(place, at)| (place, at, at.distance(from)));
        let nearest = distances.min_by(|a, b| a.2.total_cmp(&b.2));
        if let Some((place, at, _)) = nearest.filter(|it| it.2 <= 2.0 * scene.reach()) {
            let on_sheet = to + (points[place].at - at);
            editor.send(moving(scene.state, points, place, on_sheet));
        }
    }

    pub fn draw(&self, scene: &Scene) {
        let points = match &self.points {
            Some(Ok(points)) => points,
            Some(Err(reason)) => {
                return scene.tag(
                    scene.view.screen.center(),
                    Align2::CENTER_CENTER,
                    reason.clone(),
                    scene.palette().caution_text,
                );
            }
            None => return,
        };
        let rim = (line::THIN, scene.palette().text);
        for (place, at) in
            Self::shown(scene, points).filter(|(_, at)| scene.view.visible().contains(*at))
        {
            let centre = scene.view.point(at);
            let square =
                egui::Rect::from_center_size(centre, Vec2::splat(2.0 * size::HANDLE_RADIUS));
            match points[place].kind {
                HandleKind::Start => {
                    scene
                        .painter
                        .circle(centre, size::HANDLE_RADIUS, DIAGRAM_VERTEX, rim)
                }
                HandleKind::Tab => {
                    scene
                        .painter
                        .rect(square, 0.0, DIAGRAM_FIRST, rim, egui::StrokeKind::Middle)
                }
            };
        }
    }
}
