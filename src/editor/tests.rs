use super::opening::Purpose;
use super::runs::Scope;
use super::*;
use crate::geometry::{Point, Pos};
use crate::import::{Import, ImportOptions};
use crate::model::random::{self, frame, job_of, rectangle};
use crate::model::{
    Checker, Defect, Job, Layout, Material, Settings, SheetSize, SolverKind, Stock,
};
use fastrand::Rng;
use std::path::Path;
use std::sync::Arc;

fn editor_in(job: Job, folder: Option<PathBuf>) -> Editor {
    let mut editor = Editor::new(folder, Arc::new(|| ()));
    let mut project = Project::of(Material::new(job, Layout::default()));
    project.settings = crate::solve::tests::settings(SolverKind::SemiDiscrete, 2);
    editor.replace(project, None);
    editor.settle();
    editor
}

fn squares(count: usize) -> Editor {
    editor_in(job_of(40.0, vec![(rectangle(10.0, 10.0), count)]), None)
}

fn wait_until(editor: &mut Editor, done: impl Fn(&Editor) -> bool) {
    for _ in 0..30_000 {
        editor.poll();
        if done(editor) {
            return;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    panic!("the editor never got there");
}

fn run(editor: &mut Editor, scope: Scope) {
    editor.run(scope);
    wait_until(editor, |editor| {
        !editor.is_busy() && editor.runs.active.is_none()
    });
}

fn drop_new(editor: &mut Editor, part: usize, at: (f64, f64), freely: bool) {
    editor.drag_from_list(editor.state.part_id(part)).unwrap();
    editor.update_drag(
        at.into(),
        if freely {
            Motion::Free
        } else {
            Motion::Sliding { attraction: 0.5 }
        },
    );
    editor.commit_drag();
    editor.settle();
}

fn apply(editor: &mut Editor, command: Command) {
    editor.send(command);
    editor.settle();
}

fn positions(editor: &Editor) -> Vec<(f64, f64)> {
    editor
        .state
        .layout()
        .placements
        .iter()
        .map(|p| (p.x, p.y))
        .collect()
}

fn random_step(editor: &mut Editor, rng: &mut Rng) {
    let job = editor.state.job().clone();
    let count = editor.state.layout().placements.len();
    let part = rng.usize(..job.parts.len());
    let at = Pos::new(200.0 * rng.f64() - 20.0, 130.0 * rng.f64() - 20.0);
    let direction = Point::new(1, 0).turned(rng.u8(..4));
    let command = match rng.u8(..32) {
        0..=5 => Command::Select(
            editor
                .state
                .copy_ids((0..rng.usize(1..3)).map(|_| rng.usize(..=count))),
        ),
        choice @ 6..=12 => {
            if (if choice < 10 {
                editor.drag_from_list(editor.state.part_id(part))
            } else {
                editor.drag_selection(at)
            })
            .is_ok()
            {
                editor.update_drag(at + (9.0, 4.0), Motion::Sliding { attraction: 1.0 });
                if rng.u8(..4) == 0 {
                    editor.turn(Turn::Step(Spin::CounterClockwise));
                }
                editor.commit_drag();
            }
            return editor.settle();
        }
        13 => {
            return run(
                editor,
                [
                    Scope::Everything,
                    Scope::Unplaced,
                    Scope::Selection,
                    Scope::Improve,
                    Scope::Compact,
                ][rng.usize(..5)],
            );
        }
        14 => return editor.undo(),
        15 => return editor.redo(),
        16 => Command::Slide(direction, 3.0 * rng.f64()),
        17 | 18 => Command::Slide(direction, f64::INFINITY),
        19 => Command::Turn(Turn::Step(if rng.bool() {
            Spin::CounterClockwise
        } else {
            Spin::Clockwise
        })),
        20 => Command::Turn(Turn::By(6.0 * rng.f64() - 3.0)),
        21 => Command::Turn(Turn::Flip),
        22 => Command::Duplicate,
        23 => Command::Remove,
        24 if rng.u8(..3) == 0 => Command::Pin,
        24 => Command::Unpin,
        25 if rng.bool() => Command::Group,
        25 => Command::Ungroup,
        26 => Command::Type(at, 0.0),
        27 => Command::Add(job.parts[part].id()),
        28 => Command::edit_part(job.parts[part].id(), PartEdit::Quantity(rng.usize(..6))),
        29 => Command::SetGaps {
            spacing: 2.0 * rng.f64(),
            margin: rng.f64(),
        },
        30 => Command::Reorder {
            part: job.parts[part].id(),
            before: Some(job.parts[0].id()),
        },
        _ => Command::SetStock(match rng.u8(..3) {
            0 => Stock::roll(50.0 + 60.0 * rng.f64()),
            1 => Stock::sheets([
                SheetSize {
                    length: 70.0,
                    width: 60.0,
                    count: Some(2),
                },
                SheetSize {
                    length: 50.0,
                    width: 45.0,
                    count: None,
                },
            ]),
            _ => random::hide(),
        }),
    };
    apply(editor, command);
}

#[test]
fn random_editing_stays_valid_undoes_fully_and_survives_saving() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let mut editor = editor_in(random::job(&mut rng), None);
        let start = editor.state.project.clone();
        for step in 0..200 {
            random_step(&mut editor, &mut rng);
            assert_eq!(
                Checker::new(editor.state.job().clone()).faults(editor.state.layout()),
                [],
                "seed {seed}, step {step}"
            );
            let surprise = editor.notices.iter().find(|n| {
                ["internal", "not moved", "solver f"]
                    .iter()
                    .any(|word| n.text.contains(word))
            });
            assert_eq!(
                surprise.map(|notice| &notice.text),
                None,
                "seed {seed}, step {step}"
            );
        }
        let path = folder.path().join("random.offcut");
        editor.save(&path).unwrap();
        assert_eq!(
            Import::of_files(&[path], &ImportOptions::default())
                .unwrap()
                .into_project(),
            editor.with_runs()
        );
        while editor.can_undo() {
            editor.undo();
        }
        assert_eq!(editor.state.project, start);
    }
}

#[test]
fn a_dragged_part_stops_at_exactly_the_spacing_and_a_push_does_too() {
    let mut editor = squares(2);
    apply(
        &mut editor,
        Command::SetGaps {
            spacing: 2.0,
            margin: 1.0,
        },
    );
    drop_new(&mut editor, 0, (-5.0, -5.0), false);
    drop_new(&mut editor, 0, (14.0, 6.0), false);
    assert_eq!(positions(&editor), [(1.0, 1.0), (13.0, 1.0)]);
    apply(&mut editor, Command::Slide(Point::new(1, 0), 7.0));
    assert_eq!(positions(&editor)[1], (20.0, 1.0));
    apply(
        &mut editor,
        Command::Slide(Point::new(-1, 0), f64::INFINITY),
    );
    assert_eq!(positions(&editor)[1], (13.0, 1.0));
}

#[test]
fn a_dragged_part_hops_into_an_exact_pocket() {
    let mut editor = editor_in(
        job_of(
            40.0,
            vec![(frame(30.0, 10.0), 1), (rectangle(10.0, 10.0), 1)],
        ),
        None,
    );
    drop_new(&mut editor, 0, (0.0, 0.0), false);
    editor.drag_from_list(editor.state.part_id(1)).unwrap();
    while editor.drag.as_ref().unwrap().landing.is_none() {
        editor.update_drag(Pos::new(17.0, 13.0), Motion::Sliding { attraction: 0.5 });
    }
    assert_eq!(
        editor.drag.as_ref().unwrap().landing.as_ref().unwrap().fit,
        Some(Fit::Exact)
    );
    editor.commit_drag();
    editor.settle();
    assert_eq!(positions(&editor)[1], (10.0, 10.0));
}

#[test]
fn a_free_drag_may_overlap_export_refuses_it_and_resolve_mends_it() {
    let mut editor = squares(2);
    let folder = tempfile::tempdir().unwrap();
    drop_new(&mut editor, 0, (5.0, 5.0), false);
    drop_new(&mut editor, 0, (12.0, 5.0), true);
    assert_eq!(editor.state.faults.len(), 1);
    let export = Export {
        path: folder.path().join("cut.dxf"),
        materials: vec![0],
        with_report: false,
        paper: None,
    };
    editor.export(export, Vec::new());
    wait_until(&mut editor, |editor| {
        editor
            .notices
            .iter()
            .any(|notice| notice.is_error() && notice.text.contains("overlap"))
    });
    assert!(!folder.path().join("cut.dxf").exists());
    apply(&mut editor, Command::Resolve);
    assert_eq!(positions(&editor), [(0.0, 0.0), (10.0, 0.0)]);
}

#[test]
fn a_narrower_roll_keeps_the_placements_that_are_still_valid() {
    let mut editor = squares(4);
    run(&mut editor, Scope::Everything);
    apply(&mut editor, Command::SetStock(Stock::roll(25.0)));
    assert_eq!(positions(&editor), [(0.0, 0.0), (0.0, 10.0)]);
}

#[test]
fn nesting_the_rest_moves_nothing_and_is_one_undo_step() {
    let mut editor = squares(5);
    drop_new(&mut editor, 0, (8.0, 22.0), false);
    let before = editor.state.project.clone();
    run(&mut editor, Scope::Unplaced);
    assert!(
        editor.state.layout().placements.len() == 5
            && editor.state.layout().placements[0] == before.material().layout.placements[0]
    );
    editor.undo();
    assert_eq!(editor.state.project, before);
}

#[test]
fn compacting_slides_parts_into_contact() {
    let mut editor = editor_in(job_of(10.0, vec![(rectangle(10.0, 10.0), 2)]), None);
    drop_new(&mut editor, 0, (9.0, 5.0), false);
    drop_new(&mut editor, 0, (27.0, 5.0), false);
    run(&mut editor, Scope::Compact);
    assert_eq!(positions(&editor), [(0.0, 0.0), (10.0, 0.0)]);
}

#[test]
fn an_edit_during_a_run_loses_neither_the_edit_nor_the_best_layout() {
    let mut editor = editor_in(
        job_of(
            40.0,
            vec![(rectangle(10.0, 7.0), 5), (rectangle(3.0, 9.0), 4)],
        ),
        None,
    );
    editor.state.project.settings = Settings {
        solver: SolverKind::SemiDiscrete,
        seconds: Some(60.0),
        ..Settings::default()
    };
    editor.run(Scope::Everything);
    wait_until(&mut editor, |editor| {
        !editor.state.layout().placements.is_empty()
    });
    let first = editor.state.copy_ids([0]);
    apply(&mut editor, Command::Select(first));
    apply(&mut editor, Command::Remove);
    editor.runs.stop();
    wait_until(&mut editor, |editor| editor.runs.active.is_none());
    assert_eq!(
        (
            editor.state.layout().placements.len(),
            editor.runs.finished[0].layout.placements.len()
        ),
        (8, 9)
    );
}

#[test]
fn work_is_recovered_from_a_window_that_died_but_not_from_one_that_lives() {
    let folder = tempfile::tempdir().unwrap();
    let mut editor = editor_in(
        job_of(40.0, vec![(rectangle(10.0, 10.0), 2)]),
        Some(folder.path().into()),
    );
    drop_new(&mut editor, 0, (8.0, 22.0), false);
    let autosaves = || autosaves_in(folder.path());
    wait_until(&mut editor, |_| autosaves() == 1);
    let another = || window_in(folder.path());
    assert!(another().recovery.orphans.is_empty());
    let lost = editor.state.project.clone();
    drop(editor);
    let mut editor = another();
    editor.recover(0);
    assert!(editor.state.project == lost && editor.is_modified());
    editor.save(&folder.path().join("kept.offcut")).unwrap();
    assert_eq!(autosaves(), 0);
}

#[test]
fn a_save_that_fails_says_why_and_keeps_the_project_and_the_file() {
    let mut editor = squares(2);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job.offcut");
    editor.save(&path).unwrap();
    let bytes = std::fs::read(&path).unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    drop_new(&mut editor, 0, (8.0, 22.0), false);
    assert!(
        editor
            .save(&path)
            .unwrap_err()
            .to_string()
            .contains("permission denied")
    );
    assert!(
        editor
            .save(&folder.path().join("absent/job.offcut"))
            .unwrap_err()
            .to_string()
            .contains("folder does not exist")
    );
    assert!(editor.is_modified() && std::fs::read(&path).unwrap() == bytes);
}

fn data_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/data")
        .join(name)
}

fn read_project(path: PathBuf) -> Project {
    Import::of_files(&[path], &ImportOptions::default())
        .unwrap()
        .into_project()
}

fn window_in(folder: &Path) -> Editor {
    Editor::new(Some(folder.into()), Arc::new(|| ()))
}

fn two_parts() -> Editor {
    let parts = vec![(rectangle(10.0, 10.0), 1), (rectangle(5.0, 5.0), 1)];
    editor_in(job_of(40.0, parts), None)
}

#[test]
fn commands_queued_behind_a_reorder_hit_the_part_that_they_were_made_for() {
    let mut editor = two_parts();
    let large = editor.state.part_id(0);
    editor.drag_from_list(large).unwrap();
    editor.update_drag(Pos::new(5.0, 5.0), Motion::Free);
    let landing = editor.drag.take().unwrap().landing.unwrap();

    editor.send(Command::Reorder {
        part: large,
        before: None,
    });
    editor.send(Command::edit_part(large, PartEdit::Quantity(7)));
    apply(&mut editor, landing.command(Vec::new()));

    let parts = &editor.state.job().parts;
    assert_eq!(parts[1].id(), large);
    assert_eq!([parts[0].quantity, parts[1].quantity], [1, 7]);
    assert_eq!(editor.state.layout().placements[0].part, 1);
}

#[test]
fn a_select_queued_behind_a_removal_hits_its_copy_which_keeps_its_id_when_moved() {
    let mut editor = squares(3);
    run(&mut editor, Scope::Everything);
    let copies = editor.state.copy_ids(0..3);
    let second = editor.state.layout().placements[1];

    editor.send(Command::Select(vec![copies[0]]));
    editor.send(Command::Remove);
    apply(&mut editor, Command::Select(vec![copies[0], copies[1]]));
    assert_eq!(editor.state.selected(), [second]);

    apply(&mut editor, Command::Slide(Point::new(1, 0), 3.0));
    assert_ne!(editor.state.selected(), [second]);
    assert_eq!(editor.state.selected_ids(), [copies[1]]);
}

#[test]
fn sheets_shown_for_their_defects_keep_their_items_when_a_later_one_is_used() {
    let size = SheetSize {
        length: 40.0,
        width: 40.0,
        count: Some(3),
    };
    let mut job = job_of(40.0, vec![(rectangle(10.0, 10.0), 1)]);
    job.stock = Stock::sheets([size, size]);
    job.stock.items[1].defects.push(Defect {
        ordinal: Some(1),
        drawing: job.parts[0].drawing.clone(),
    });
    let mut editor = editor_in(job, None);
    let marked = editor.table().slots[1];

    drop_new(&mut editor, 0, (marked.offset.x + 6.0, 5.0), false);

    let layout = editor.state.layout();
    assert_eq!(layout.sheet_items, [1, 1]);
    assert_eq!(layout.stock_sheet(1), marked.stock_sheet);
    assert_eq!(positions(&editor), [(10.0, 0.0)]);
}

#[test]
fn a_project_of_two_materials_is_edited_recovered_and_saved_whole() {
    let folder = tempfile::tempdir().unwrap();
    let original = read_project(data_file("version-2.offcut"));
    let mut editor = window_in(folder.path());
    editor.open(vec![data_file("version-2.offcut")], Purpose::Open);
    wait_until(&mut editor, |editor| editor.opening.is_none());
    let rename = PartEdit::Name("renamed".into());
    let part = editor.state.part_id(0);
    apply(&mut editor, Command::edit_part(part, rename));
    let edited = editor.state.project.clone();
    assert_eq!(edited.materials[0], original.materials[0]);
    assert_eq!(edited.materials[1].job.parts[0].name, "renamed");

    wait_until(&mut editor, |_| autosaves_in(folder.path()) == 1);
    drop(editor);
    let mut editor = window_in(folder.path());
    editor.recover(0);
    assert_eq!(editor.state.project, edited);

    let path = folder.path().join("both.offcut");
    editor.save(&path).unwrap();
    assert_eq!(read_project(path), edited);
}

#[test]
fn an_autosave_of_version_1_is_recovered() {
    let folder = tempfile::tempdir().unwrap();
    let autosaves = folder.path().join("recovery");
    std::fs::create_dir(&autosaves).unwrap();
    std::fs::copy(data_file("version-1.offcut"), autosaves.join("old.offcut")).unwrap();
    std::fs::write(autosaves.join("old.lock"), r#"["Apron","apron.offcut"]"#).unwrap();

    let mut editor = window_in(folder.path());
    assert_eq!(editor.recovery.orphans[0].title, "Apron");
    editor.recover(0);
    assert_eq!(
        editor.state.project,
        read_project(data_file("version-1.offcut"))
    );
    assert_eq!(editor.path, Some("apron.offcut".into()));
    assert!(editor.is_modified());
}

fn autosaves_in(folder: &Path) -> usize {
    let Ok(entries) = folder.join("recovery").read_dir() else {
        return 0;
    };
    let paths = entries.flatten().map(|entry| entry.path());
    paths
        .filter(|path| path.extension() == Some("offcut".as_ref()))
        .count()
}
