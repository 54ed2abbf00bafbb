//! Where the part in hand can go, and the place that a click or Enter would give it.

use super::{no_fits, pointers, region};
use crate::editor::overlays::{Places, PlacesQuery};
use crate::editor::worker::{Latest, Same};
use crate::editor::{Command, Editor, Fit, Landing, State};
use crate::geometry::Pos;
use crate::geometry::faces::Figure;
use crate::ui::canvas::figures::draw_fits;
use crate::ui::canvas::legend;
use crate::ui::canvas::meshes::Filled;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::session::Session;
use crate::ui::style::colours::{FREE, palette};
use crate::ui::style::sizes::line;
use crate::ui::viewing::Shown;
use eframe::egui::{Color32, Stroke, Ui};
use std::sync::Arc;

/// A pointer that moves more screen points than this in a frame takes over from the keys.
const POINTER_TREMOR: f32 = 2.0;
/// A fit that is stepped to must not give way to its neighbour, so fits attract by only this share.
const STEPPED_ATTRACTION: f64 = 1e-3;

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Next,
    Previous,
}

/// The pointer's place on the table, and the placement under it.
#[derive(Clone, Copy)]
pub(crate) struct Hover {
    pub at: Pos,
    pub under: Option<usize>,
}

#[derive(Default)]
pub(crate) struct PlacesOverlay {
    /// Where a click would put the part in hand.
    pub ghost: Option<Landing>,
    /// The fit that the key has stepped to.
    stepped: Option<usize>,
    answers: Latest<PlacesQuery, Places>,
    shown: Option<Arc<Places>>,
    /// Of the regions that are shown.
    faces: Vec<Filled>,
}

impl PlacesOverlay {
    pub(super) fn update(&mut self, session: &Session) {
        let Some(places) = self.current(session) else {
            return self.hide();
        };
        if !self
            .shown
            .as_ref()
            .is_some_and(|shown| Arc::ptr_eq(shown, &places))
        {
            self.faces = Filled::faces_of(&region_figures(&places));
            self.shown = Some(places);
            self.stepped = None;
        }
    }

    pub(super) fn hide(&mut self) {
        self.shown = None;
        self.stepped = None;
    }

    pub(super) fn is_shown(&self) -> bool {
        self.shown.is_some()
    }

    fn current(&mut self, session: &Session) -> Option<Arc<Places>> {
        let shown = &session.viewing.shown;
        if !(shown.region || shown.no_fits || shown.inner_fit) {
            return None;
        }
        let query = Self::query(&session.editor, shown)?;
        let answer = self
            .answers
            .get(&query, &session.editor.wake, PlacesQuery::answer);
        answer?.ok()
    }

    fn query(editor: &Editor, shown: &Shown) -> Option<PlacesQuery> {
        let state = &editor.state;
        let subject = state.subject()?;
        Some(PlacesQuery {
            tools: Same(state.tools.clone()?),
            layout: Same(state.layout().clone()),
            table: Same(editor.table()),
            part: subject.placement,
            index: subject.index,
            no_fits: shown.no_fits,
            inner_fit: shown.inner_fit,
        })
    }

    /// A fit that was stepped to comes before the one that is pointed at.
    pub(in crate::ui::canvas) fn update_ghost(
        &mut self,
        scene: &Scene,
        session: &Session,
        hover: Option<Hover>,
    ) {
        let state = &session.editor.state;
        self.ghost = None;
        if session.viewing.shown.region && subject_can_move(scene) {
            let stepped = self.stepped_landing(state, scene.reach());
            self.ghost = stepped.or_else(|| self.pointed_landing(state, hover?, scene.reach()));
        }
        if scene.ui.input(|input| input.pointer.delta().length()) > POINTER_TREMOR {
            self.stepped = None;
        }
    }

    fn stepped_landing(&self, state: &State, reach: f64) -> Option<Landing> {
        let stepped = self.stepped?;
        let fit = *self.shown.as_ref()?.fits().get(stepped)?;
        self.landing_near(state, fit, STEPPED_ATTRACTION * reach)
    }

    fn pointed_landing(&self, state: &State, hover: Hover, reach: f64) -> Option<Landing> {
        let landing = self.landing_near(state, hover.at, reach)?;
        let is_near = landing.handle.distance(hover.at) <= reach;
        // Over a part, a click selects it, unless the pointer is on the mark of a fit.
        let is_on_mark = landing.fit != Some(Fit::Plain);
        let click_places = hover
            .under
            .is_none_or(|index| is_on_mark && !state.is_selected(index));
        (is_near && click_places).then_some(landing)
    }

    fn landing_near(&self, state: &State, at: Pos, attraction: f64) -> Option<Landing> {
        let tools = state.tools.as_ref()?;
        let regions = self.shown.as_ref()?.regions.iter();
        let landings = regions.filter_map(|region| region.landing(tools, at, attraction));
        landings.min_by(|a, b| a.handle.distance(at).total_cmp(&b.handle.distance(at)))
    }

    /// Goes round the exact and sliding fits, and gives the one that it comes to.
    pub fn step(&mut self, step: Step) -> Option<Pos> {
        let fits = self.shown.as_ref()?.fits();
        let last = fits.len().checked_sub(1)?;
        let index = match (step, self.stepped) {
            (Step::Next, None) => 0,
            (Step::Next, Some(index)) => (index + 1) % fits.len(),
            (Step::Previous, None | Some(0)) => last,
            (Step::Previous, Some(index)) => index - 1,
        };
        self.stepped = Some(index);
        Some(fits[index])
    }

    /// At the ghost; or, with none, a part from the list goes as far left as it can.
    pub fn place(&mut self, editor: &mut Editor) {
        if let Some(ghost) = self.ghost.take() {
            editor.send(ghost.command(editor.state.selected_ids()));
        } else if let Some(subject) = editor.state.subject()
            && subject.index.is_none()
        {
            editor.send(Command::Add(editor.state.part_id(subject.placement.part)));
        }
    }

    pub(super) fn draw(&self, scene: &Scene, shown: &Shown) {
        let Some(places) = &self.shown else { return };
        for figure in &places.inner_fits {
            draw_fits(&scene.painter, &scene.view, figure);
        }
        no_fits::draw(scene, &places.no_fits);
        outline(scene, &places.inner_fits, scene.palette().text);
        if shown.region {
            region::draw(scene, &self.faces, &region_figures(places));
            pointers::draw(scene, &places.fits());
        }
    }

    pub(super) fn legend(&self, ui: &mut Ui, shown: &Shown) {
        let Some(places) = &self.shown else { return };
        ui.small("Its centre can go to:");
        legend::of_figures(ui, &region_figures(places), "free area", FREE);
        if shown.no_fits {
            legend::of_no_fit(ui);
        }
        if shown.inner_fit {
            legend::of_line(ui, "inner-fit polygon", palette(ui).text);
        }
    }
}

/// It must be unpinned if it is on the stock, and have a copy left if it is in the list.
fn subject_can_move(scene: &Scene) -> bool {
    scene
        .state
        .subject()
        .is_some_and(|subject| match subject.index {
            Some(_) => !subject.placement.pinned,
            None => scene.table.remaining[subject.placement.part] > 0,
        })
}

fn region_figures(places: &Places) -> Vec<&Figure> {
    places.regions.iter().map(|region| &region.figure).collect()
}

fn outline(scene: &Scene, figures: &[Figure], colour: Color32) {
    let mut batch = Batch::default();
    for face in figures.iter().flat_map(|figure| &figure.faces) {
        batch.outline(
            face,
            scene.view.transform(),
            Stroke::new(line::THICK, colour),
        );
    }
    batch.paint(&scene.painter);
}
