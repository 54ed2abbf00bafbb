//! A part that needs no drawing: a rectangle, perhaps with round corners; a disc; or a ring.

use super::buttons::{Answer, accept_or_cancel};
use crate::editor::{Command, Editor};
use crate::model::shapes::PlainShape;
use crate::model::{Job, Layout, Material, Part, Project, Result, Rotations};
use crate::ui::actions::has_document;
use crate::ui::form::Form;
use crate::ui::session::Session;
use crate::ui::style::sizes::dialog::QUESTION_WIDTH;
use eframe::egui::Ui;

const RECTANGLE: PlainShape = PlainShape::Rectangle {
    length: 200.0,
    width: 100.0,
    radius: 0.0,
};
const DISC: PlainShape = PlainShape::Disc {
    diameter: 100.0,
    hole: 0.0,
};
/// By whether it is round.
const KINDS: [(bool, &str); 2] = [(false, "Rectangle"), (true, "Disc or ring")];

pub(super) struct ShapeDialog {
    shape: PlainShape,
    /// Empty: it is named by its measures.
    name: String,
    quantity: usize,
}

impl ShapeDialog {
    /// On the start screen, it begins a job.
    pub fn begin(editor: &mut Editor) -> Self {
        if !has_document(editor) {
            let job = Job {
                name: "Shapes".into(),
                metric: true,
                ..Job::default()
            };
            let mut project = Project::of(Material::new(job, Layout::default()));
            if let Some(setup) = &editor.usual_setup {
                setup.carry_over_to(&mut project, true);
            }
            editor.replace(project, None);
        }
        Self {
            shape: RECTANGLE,
            name: String::new(),
            quantity: 1,
        }
    }

    /// Returns whether it is done with.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        ui.set_width(QUESTION_WIDTH);
        ui.heading("Add a shape");
        session.serve(|desk| Form::show(ui, desk, "shape", |form| self.rows(form)));
        match accept_or_cancel(ui, "Add the shape") {
            Some(Answer::Accept) => session.confirm_typing() && self.add_to(&mut session.editor),
            answer => answer.is_some(),
        }
    }

    fn rows(&mut self, form: &mut Form) {
        let mut is_round = matches!(self.shape, PlainShape::Disc { .. });
        if form.choice("Shape", &mut is_round, &KINDS) {
            self.shape = if is_round { DISC } else { RECTANGLE };
        }
        match &mut self.shape {
            PlainShape::Rectangle {
                length,
                width,
                radius,
            } => {
                form.length("Length", length);
                form.length("Width", width);
                form.length("Corner radius", radius);
            }
            PlainShape::Disc { diameter, hole } => {
                form.length("Diameter", diameter);
                form.length("Hole", hole);
            }
        }
        form.count("Quantity", &mut self.quantity);
        form.text("Name", &mut self.name, &self.shape.name());
    }

    /// Returns whether there is such a shape.
    fn add_to(&self, editor: &mut Editor) -> bool {
        let Some(part) = editor.report(self.part()) else {
            return false;
        };
        let more = Job {
            metric: editor.state.job().metric,
            parts: vec![part],
            ..Job::default()
        };
        editor.send(Command::AddParts {
            more,
            left_out: Vec::new(),
        });
        true
    }

    fn part(&self) -> Result<Part> {
        let name = match self.name.trim() {
            "" => self.shape.name(),
            given => given.into(),
        };
        Ok(Part::new(
            name,
            self.shape.drawing()?,
            self.quantity,
            Rotations::Free,
        ))
    }
}
