//! The layout as one solver sees it.

use crate::editor::Editor;
use crate::editor::overlays::MethodQuery;
use crate::editor::worker::{Latest, Same};
use crate::model::Result;
use crate::solve::explain::{Diagram, Method};
use crate::ui::canvas::figures::draw_diagram;
use crate::ui::canvas::legend;
use crate::ui::canvas::scene::Scene;
use eframe::egui::Ui;
use std::sync::Arc;

#[derive(Default)]
pub(crate) struct MethodOverlay {
    diagrams: Latest<MethodQuery, Diagram>,
    shown: Option<Result<Arc<Diagram>>>,
}

/// For the first `shown` placements. `None` until the job has stock.
pub(crate) fn query(editor: &Editor, method: Method, shown: usize) -> Option<MethodQuery> {
    let state = &editor.state;
    Some(MethodQuery {
        tools: Same(state.tools.clone()?),
        layout: Same(state.layout().clone()),
        table: Same(editor.table()),
        settings: state.settings().clone(),
        method,
        subject: state.subject(),
        shown,
        alone: false,
    })
}

impl MethodOverlay {
    pub(super) fn update(&mut self, editor: &Editor, method: Option<Method>, shown: usize) {
        self.shown = method.and_then(|method| self.latest(editor, method, shown));
    }

    /// The last diagram stays while the next is being made, so that nothing flickers.
    fn latest(
        &mut self,
        editor: &Editor,
        method: Method,
        shown: usize,
    ) -> Option<Result<Arc<Diagram>>> {
        let query = query(editor, method, shown)?;
        let current = self.diagrams.get(&query, &editor.wake, MethodQuery::answer);
        current.or_else(|| self.diagrams.last())
    }

    /// Whether there is a diagram, or a reason why there is none.
    pub(super) fn is_shown(&self) -> bool {
        self.shown.is_some()
    }

    pub(super) fn has_diagram(&self) -> bool {
        matches!(self.shown, Some(Ok(_)))
    }

    pub(super) fn draw(&self, scene: &Scene) {
        if let Some(Ok(diagram)) = &self.shown {
            draw_diagram(&scene.painter, &scene.view, scene.palette(), diagram);
        }
    }

    pub(super) fn legend(&self, ui: &mut Ui) {
        match &self.shown {
            Some(Ok(diagram)) => legend::of_diagram(ui, diagram),
            Some(Err(error)) => {
                ui.small(error.to_string());
            }
            None => {}
        }
    }
}
