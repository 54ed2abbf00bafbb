use super::runs::Scope;
use super::*;
use crate::geometry::{Point, Pos};
use crate::import::Import;
use crate::import::ImportOptions;
use crate::model::random::{self, frame, job_of, rectangle};
use crate::model::{Checker, Job, Material, Settings, SheetSize, SolverKind, Stock};
use fastrand::Rng;
use std::sync::Arc;

fn editor_in(job: Job, folder: Option<PathBuf>) -> Editor {
    let mut editor = Editor::new(folder, Arc::new(|| ()));
    let mut document = Project::of(Material::new(job, crate::model::Layout::default()));
    document.settings = crate::solve::tests::settings(SolverKind::SemiDiscrete, 2);
    editor.replace(document, None);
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
    let (job, count) = (
        editor.state.job().clone(),
        editor.state.layout().placements.len(),
    );
    let (part, at) = (
        rng.usize(..job.parts.len()),
        Pos::new(200.0 * rng.f64() - 20.0, 130.0 * rng.f64() - 20.0),
    );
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
        28 => Command::EditPart(job.parts[part].id(), PartEdit::Quantity(rng.usize(..6))),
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
            Project::from(Import::of_files(&[path], &ImportOptions::default()).unwrap()),
            editor.state.project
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
    let (mut editor, folder) = (squares(2), tempfile::tempdir().unwrap());
    drop_new(&mut editor, 0, (5.0, 5.0), false);
    drop_new(&mut editor, 0, (12.0, 5.0), true);
    assert_eq!(editor.state.faults.len(), 1);
    editor.export(folder.path().join("cut.dxf"));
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
    let autosaves = || {
        folder
            .path()
            .join("recovery")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .filter(|entry| entry.path().extension().is_some_and(|e| e == "offcut"))
            .count()
    };
    wait_until(&mut editor, |_| autosaves() == 1);
    let another = || Editor::new(Some(folder.path().into()), Arc::new(|| ()));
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
fn a_save_that_fails_says_why_and_keeps_the_document_and_the_file() {
    let (mut editor, folder) = (squares(2), tempfile::tempdir().unwrap());
    let path = folder.path().join("job.offcut");
    editor.save(&path).unwrap();
    let (bytes, mut permissions) = (
        std::fs::read(&path).unwrap(),
        path.metadata().unwrap().permissions(),
    );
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
