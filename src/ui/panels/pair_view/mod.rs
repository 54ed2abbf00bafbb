//! A window of its own for one part as a solver sees it, or two with their no-fit polygon.

mod alone;
mod orbit;
mod stage;

use crate::editor::{Editor, State};
use crate::geometry::Pos;
use crate::model::{Job, Placement, Rotations};
use crate::solve::explain::Method;
use crate::ui::canvas::legend;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::view::View;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::colours::palette;
use crate::ui::style::sizes::pair as size;
use crate::ui::style::widgets::Picture;
use crate::ui::words::degrees;
use alone::PartAlone;
use eframe::egui::{Context, Ui, Window, vec2};
use orbit::Orbiting;
use stage::Stage;

/// `None` shows the pair.
const TABS: [(Option<Method>, &str); 3] = [
    (None, "Pair"),
    (Some(Method::Intervals), "Part's intervals"),
    (Some(Method::Pixels), "Part's pixels"),
];
/// Between the angles that are offered for a part that may take any.
const FREE_ANGLE_STEP: usize = 15;

#[derive(Default)]
pub(crate) struct PairView {
    tab: Option<Method>,
    /// Also the part that is shown alone.
    fixed: Placement,
    moving: Placement,
    /// The part that was last in the operator's hand.
    followed: Option<usize>,
    view: View,
    meshes: Meshes,
    orbiting: Orbiting,
    alone: PartAlone,
}

impl PairView {
    pub fn show(&mut self, context: &Context, desk: &mut Desk) {
        let mut is_open = desk.viewing.pair_view;
        self.follow_subject(&desk.editor.state, is_open);
        Window::new("Part and pair view")
            .open(&mut is_open)
            .default_size(size::SIZE)
            .default_pos(size::POSITION)
            .collapsible(false)
            .show(context, |ui| self.contents(ui, desk));
        desk.viewing.pair_view = is_open;
    }

    /// A new part in hand becomes the fixed one. While the window is closed it becomes the moving one too.
    fn follow_subject(&mut self, state: &State, is_open: bool) {
        let Some(subject) = state.subject() else {
            return;
        };
        if self.followed == Some(subject.placement.part) {
            return;
        }
        self.followed = Some(subject.placement.part);
        self.fixed = Placement {
            sheet: 0,
            ..subject.placement.at(Pos::ZERO)
        };
        if !is_open {
            self.moving = self.fixed;
        }
        self.view.follow();
    }

    fn contents(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let editor = desk.editor;
        if editor.state.job().parts.is_empty() || editor.state.tools.is_none() {
            ui.label("Add parts and set the stock's size first.");
            return;
        }
        let width = ui.available_width();
        ui.horizontal(|ui| self.tabs(ui));
        self.choose_parts(ui, desk);
        let picture = self.picture(ui, width);
        ui.allocate_ui(vec2(width, size::LEGEND_HEIGHT), |ui| {
            ui.set_min_height(size::LEGEND_HEIGHT);
            legend::tighten(ui);
            self.draw(ui, editor, picture);
        });
    }

    fn tabs(&mut self, ui: &mut Ui) {
        for (tab, name) in TABS {
            if ui.selectable_value(&mut self.tab, tab, name).changed() {
                self.view.follow();
            }
        }
    }

    fn choose_parts(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.columns_const(|[left, right]| {
            if self.tab.is_some() {
                choose(left, desk, "Part", &mut self.fixed);
            } else {
                choose(left, desk, "Fixed", &mut self.fixed);
                choose(right, desk, "Moving", &mut self.moving);
            }
        });
    }

    fn picture(&mut self, ui: &mut Ui, width: f32) -> Picture {
        let height = (ui.available_height() - size::BELOW_PICTURE).max(size::LEAST_PICTURE_HEIGHT);
        let picture = Picture::new(ui, vec2(width, height), palette(ui).stock);
        self.view.navigate(ui, &picture.response);
        picture
    }

    /// The legend goes in `ui`.
    fn draw(&mut self, ui: &mut Ui, editor: &Editor, picture: Picture) {
        let mut stage = Stage {
            editor,
            picture,
            view: &mut self.view,
            meshes: &mut self.meshes,
        };
        match self.tab {
            None => self
                .orbiting
                .show(ui, &mut stage, [self.fixed, self.moving]),
            Some(method) => self.alone.show(ui, &mut stage, self.fixed, method),
        }
    }
}

fn choose(ui: &mut Ui, desk: &mut Desk, name: &str, pose: &mut Placement) {
    let job = desk.editor.state.job().clone();
    pose.part = pose.part.min(job.parts.len() - 1);
    let angles = angle_options(&job.parts[pose.part].rotations);
    let unlisted = degrees(pose.rotation);
    Form::show(ui, desk, name, |form| {
        form.choice(name, &mut pose.part, &part_options(&job));
        form.choice_or("Angle", &mut pose.rotation, &angles, &unlisted);
    });
}

fn part_options(job: &Job) -> Vec<(usize, &str)> {
    let names = job.parts.iter().map(|part| part.name.as_str());
    names.enumerate().collect()
}

fn angle_options(rotations: &Rotations) -> Vec<(f64, String)> {
    let angles = match rotations {
        Rotations::Listed(angles) => angles.clone(),
        Rotations::Free => (0..360).step_by(FREE_ANGLE_STEP).map(f64::from).collect(),
    };
    angles
        .into_iter()
        .map(|angle| (angle, degrees(angle)))
        .collect()
}
