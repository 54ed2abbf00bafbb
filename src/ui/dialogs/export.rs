//! Choosing a format, its settings and the file.

use super::buttons::{Answer, accept_or_cancel, path_field};
use super::route_preview::RoutePreview;
use crate::editor::{Command, Editor, Export};
use crate::export::{Format, Paper};
use crate::model::{DxfVersion, ExportOptions, Project};
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::panels::settings::machine;
use crate::ui::session::Session;
use crate::ui::style::sizes::dialog::{BROWSE_BUTTON, EXPORT_WIDTH};
use crate::ui::style::sizes::export::OPTIONS_WIDTH;
use crate::ui::words;
use eframe::egui::Ui;
use std::path::{Path, PathBuf};

const DXF_VERSIONS: [(DxfVersion, &str); 2] = [
    (DxfVersion::R2000, "R2000"),
    (DxfVersion::R12, "R12, for older cutters"),
];

const PAPERS: [(Option<Paper>, &str); 6] = [
    (None, "The report"),
    (Some(Paper::Whole), "True size, on one page"),
    (Some(Paper::A4), "True size, on A4"),
    (Some(Paper::A3), "True size, on A3"),
    (Some(Paper::A0), "True size, on A0"),
    (Some(Paper::Letter), "True size, on Letter"),
];

/// By whether equal sheets share a file.
const FILES: [(bool, &str); 2] = [
    (true, "Equal sheets share a file"),
    (false, "Every sheet has its own file"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Answered(Answer),
    Browse,
}

#[derive(Default)]
pub(super) struct ExportDialog {
    route: RoutePreview,
    /// Whether equal sheets share a file, once the operator has said.
    distinct: Option<bool>,
    /// Whether the report is written too, once the operator has said.
    with_report: Option<bool>,
    is_one_material: bool,
    paper: Option<Paper>,
    /// The one that was chosen last, even if the dialog was then cancelled.
    pub format: Option<Format>,
}

impl ExportDialog {
    /// The path's extension is what says the format.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        path: &mut String,
    ) -> Option<Outcome> {
        ui.set_width(EXPORT_WIDTH);
        ui.heading("Export");
        ui.horizontal_top(|ui| self.format_and_route(ui, session, path));
        let from_row = ui.horizontal(|ui| file_row(ui, path)).inner;
        let editor = &session.editor;
        let is_per_sheet = is_cut_file(Path::new(path));
        if is_per_sheet && editor.table().used_sheets() > 1 {
            self.choose_files(ui, editor);
        }
        ui.horizontal(|ui| self.choose_contents(ui, &editor.state.project, is_per_sheet));
        let clicked = accept_or_cancel(ui, "Export");
        let outcome = from_row.or(clicked.map(Outcome::Answered))?;
        if outcome == Outcome::Answered(Answer::Accept) {
            if !session.confirm_typing() {
                return None;
            }
            self.store_files(&mut session.editor);
        }
        Some(outcome)
    }

    pub fn export(&self, project: &Project, path: PathBuf) -> Export {
        let materials = if self.is_one_material {
            vec![project.current]
        } else {
            ready_materials(project)
        };
        Export {
            with_report: self.has_report(project) && is_cut_file(&path),
            paper: self.paper.filter(|_| !is_cut_file(&path)),
            path,
            materials,
        }
    }

    /// A shop that works from a stock list is likely to want one.
    fn has_report(&self, project: &Project) -> bool {
        self.with_report.unwrap_or(project.stock_list.is_some())
    }

    fn choose_contents(&mut self, ui: &mut Ui, project: &Project, is_cut_file: bool) {
        let mut with_report = self.has_report(project);
        if is_cut_file
            && ui
                .checkbox(&mut with_report, "Also write the report")
                .changed()
        {
            self.with_report = Some(with_report);
        }
        if ready_materials(project).len() > 1 {
            let only = format!("Only {}", words::material(project.material()));
            ui.checkbox(&mut self.is_one_material, only);
            if is_cut_file && !self.is_one_material {
                ui.weak("Each material's name is added to its files' names.");
            }
        } else {
            self.is_one_material = false;
        }
    }

    fn is_distinct(&self, editor: &Editor) -> bool {
        let table = editor.table();
        let has_repeats = table.equals.len() < table.used_sheets();
        self.distinct
            .unwrap_or(has_repeats || editor.state.cutting().distinct)
    }

    fn choose_files(&mut self, ui: &mut Ui, editor: &Editor) {
        let current = self.is_distinct(editor);
        for (distinct, name) in FILES {
            if ui.radio(distinct == current, name).clicked() {
                self.distinct = Some(distinct);
            }
        }
        if current {
            ui.weak("A name says how often to cut it: name-1-x12 is sheet 1, twelve times.");
        } else {
            ui.weak("The files are numbered from 1.");
        }
    }

    /// Only now, so that a dialog that is cancelled leaves the project as it was.
    fn store_files(&self, editor: &mut Editor) {
        editor.settle();
        editor.send(Command::SetDistinct(self.is_distinct(editor)));
    }

    fn format_and_route(&mut self, ui: &mut Ui, session: &mut Session, path: &mut String) {
        let format = Format::of(Path::new(path)).ok();
        self.format = format.or(self.format);
        ui.vertical(|ui| session.serve(|desk| settings(ui, desk, format, path, &mut self.paper)));
        if let Some(format @ (Format::GCode | Format::Hpgl)) = format {
            ui.vertical(|ui| self.route.show(ui, &session.editor, format));
        }
    }
}

fn is_cut_file(path: &Path) -> bool {
    Format::of(path).is_ok_and(Format::is_per_sheet)
}

/// Those that have parts and stock; or else the one that is shown.
fn ready_materials(project: &Project) -> Vec<usize> {
    let places = project.materials_with_stock();
    if places.is_empty() {
        vec![project.current]
    } else {
        places
    }
}

fn settings(
    ui: &mut Ui,
    desk: &mut Desk,
    format: Option<Format>,
    path: &mut String,
    paper: &mut Option<Paper>,
) {
    ui.set_width(OPTIONS_WIDTH);
    let mut options = desk.editor.state.cutting().clone();
    Form::show(ui, desk, "export", |form| {
        choose_format(form, format, path);
        choose_material(form);
        if format == Some(Format::Report) {
            form.choice("Pages", paper, &PAPERS);
        }
        if let Some(format) = format.filter(|&it| it != Format::Report || paper.is_none()) {
            option_rows(form, format, &mut options);
        }
    });
    if let Some(machine) = options
        .profile
        .as_ref()
        .filter(|_| options.profile != desk.editor.state.cutting().profile)
    {
        set_extension(path, &machine.extension);
    }
    if options != *desk.editor.state.cutting() {
        desk.adjust(Command::SetCutting(options));
    }
}

fn choose_format(form: &mut Form, mut format: Option<Format>, path: &mut String) {
    let offered = Format::ALL
        .into_iter()
        .filter(|&format| format != Format::Project);
    let formats: Vec<_> = offered
        .map(|format| (Some(format), format.name()))
        .collect();
    if form.choice_or("Format", &mut format, &formats, "Choose…")
        && let Some(format) = format
    {
        let machine = form.desk.editor.state.cutting().machine();
        let is_machines = Format::for_machine(&machine) == format;
        set_extension(
            path,
            if is_machines {
                &machine.extension
            } else {
                format.extension()
            },
        );
    }
}

fn set_extension(path: &mut String, extension: &str) {
    *path = Path::new(path)
        .with_extension(extension)
        .display()
        .to_string();
}

/// Each has its own machine.
fn choose_material(form: &mut Form) {
    let editor = form.desk.editor;
    let project = &editor.state.project;
    let named = |place: usize| (place, words::material(&project.materials[place]));
    let materials: Vec<_> = ready_materials(project).into_iter().map(named).collect();
    let mut shown = project.current;
    if materials.len() > 1 && form.choice("Settings for", &mut shown, &materials) {
        form.desk.send(Command::ShowMaterial(shown));
    }
}

fn option_rows(form: &mut Form, format: Format, options: &mut ExportOptions) {
    match format {
        Format::Dxf => {
            form.choice("Version", &mut options.dxf_version, &DXF_VERSIONS);
            labels(form, options);
        }
        Format::Svg => labels(form, options),
        Format::GCode => {
            machine::rows(form, options);
            codes(form, options);
        }
        Format::Hpgl => {
            machine::rows(form, options);
            labels(form, options);
        }
        Format::Report => {
            form.number("Price", &mut options.price, " per m²");
        }
        Format::PartsList | Format::Layout | Format::DotsModel | Format::Project => {}
    }
}

fn labels(form: &mut Form, options: &mut ExportOptions) {
    form.unnamed(|ui| ui.checkbox(&mut options.labels, "Write parts' names"));
}

fn codes(form: &mut Form, options: &mut ExportOptions) {
    let mut feed = options.feed;
    if form.number("Feed", &mut feed, " mm/min") {
        options.set_feed(feed);
    }
    form.text("Tool on", &mut options.tool_on, "");
    form.text("Marker on", &mut options.mark_on, "blank: no marks");
    form.text("Tool off", &mut options.tool_off, "");
}

fn file_row(ui: &mut Ui, path: &mut String) -> Option<Outcome> {
    let entered = path_field(ui, path, BROWSE_BUTTON).map(Outcome::Answered);
    let browse = ui.button("Browse…").clicked().then_some(Outcome::Browse);
    entered.or(browse)
}
