//! One part, as its intervals or its pixels.

use super::stage::Stage;
use crate::editor::Subject;
use crate::editor::overlays::MethodQuery;
use crate::editor::worker::Latest;
use crate::model::Placement;
use crate::solve::explain::{Diagram, Method};
use crate::ui::canvas::figures::draw_diagram;
use crate::ui::canvas::legend;
use crate::ui::canvas::overlays::method;
use crate::ui::canvas::paint::Batch;
use crate::ui::style::colours::palette;
use crate::ui::style::looks::Look;
use eframe::egui::Ui;

/// Round the part and its spacing, as a share of its size.
const BORDER: f64 = 0.06;

#[derive(Default)]
pub(super) struct PartAlone {
    diagrams: Latest<MethodQuery, Diagram>,
}

impl PartAlone {
    pub fn show(&mut self, ui: &mut Ui, stage: &mut Stage, placement: Placement, method: Method) {
        let Some(mut query) = method::query(stage.editor, method, usize::MAX) else {
            return;
        };
        draw_part(stage, placement);
        query.subject = Some(Subject {
            placement,
            index: None,
        });
        query.alone = true;
        match self
            .diagrams
            .get(&query, &stage.editor.wake, MethodQuery::answer)
        {
            Some(Ok(diagram)) => {
                draw_diagram(&stage.picture.painter, stage.view, palette(ui), &diagram);
                ui.horizontal_wrapped(|ui| legend::of_diagram(ui, &diagram));
            }
            Some(Err(error)) => {
                ui.small(error.to_string());
            }
            None => {}
        }
    }
}

fn draw_part(stage: &mut Stage, placement: Placement) {
    let job = stage.editor.state.job();
    let bounds = placement.bounds(job);
    let border = BORDER * bounds.size();
    stage.frame(bounds.inflate(job.spacing + border.width, job.spacing + border.height));
    let look = Look::of_part(job, placement.part).under_diagram();
    let mut batch = Batch::default();
    batch.part(stage.meshes, job, &placement, stage.view.transform(), look);
    batch.paint(&stage.picture.painter);
}
