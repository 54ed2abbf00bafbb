//! Cut files, tested by reading them back.

use super::{Exporter, write_remnant};
use crate::geometry::Pos;
use crate::geometry::curve::Path;
use crate::import::samples::BRACKETS;
use crate::import::tests::support::{read, read_but};
use crate::import::{ImportOptions, Source};
use crate::model::options::Role;
use crate::model::{
    Checker, Drawing, DxfVersion, Job, Layout, Material, Mirror, Placement, Project, Roll,
    Rotations, SolverKind, Stock, Stroke, random,
};
use crate::solve::tests::{settings, solved};
use fastrand::Rng;

fn nested(job: &Job) -> Project {
    let layout = solved(job, &settings(SolverKind::SemiDiscrete, 0));
    Project::of(Material::new(job.clone(), layout))
}

fn written(project: &Project, extension: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out").with_extension(extension);
    let files = Exporter::of(project).write(&path).unwrap();
    std::fs::read(&files.files[0].path).unwrap()
}

/// Each part where it lies, without the stock.
fn parts_in_place(dxf: &[u8]) -> Job {
    let import = read_but(dxf, |options| {
        options.roles.insert("STOCK".into(), Role::Ignore);
        options.in_place = true;
    });
    import.job
}

fn assert_cut_as_drawn(cut: &Drawing, job: &Job, placement: &Placement) {
    let drawing = &job.parts[placement.part].drawing;
    let drawn = drawing.curves.transformed(placement.transform());
    assert!((cut.area - drawing.area).abs() < 1e-6);
    assert!(
        cut.bounds
            .center()
            .distance(drawn.outer.path.bounds().center())
            < 1e-6
    );
    assert_eq!(
        cut.curves.outer.path.steps.len(),
        drawn.outer.path.steps.len()
    );
    assert_eq!(cut.curves.marks.len(), drawn.marks.len());
    for mark in &cut.curves.marks {
        assert_eq!(&*mark.pen.layer, "BEND");
        assert_eq!(mark.pen.colour, 5);
    }
}

#[test]
fn dxf_keeps_arcs_scale_layers_and_mirrored_parts() {
    let mut job = BRACKETS.import().unwrap().job;
    for part in &mut job.parts {
        part.mirror = Mirror::Pairs;
        part.rotations = Rotations::Listed(vec![33.0]);
    }
    let mut project = nested(&job);
    for version in [DxfVersion::R12, DxfVersion::R2000] {
        project.material_mut().cutting.dxf_version = version;
        let bytes = written(&project, "dxf");
        let has_subclass_markers = String::from_utf8_lossy(&bytes).contains("AcDb");
        assert_eq!(has_subclass_markers, version == DxfVersion::R2000);
        let cut = parts_in_place(&bytes);
        let placements = &project.material().layout.placements;
        assert_eq!(cut.parts.len(), placements.len());
        for (part, placement) in cut.parts.iter().zip(placements) {
            assert_cut_as_drawn(&part.drawing, &job, placement);
        }
    }
}

fn plate_with_slit() -> Project {
    let mut job = random::job_of(100.0, vec![(random::rectangle(80.0, 60.0), 1)]);
    job.margin = 5.0;
    let slit = Path::line(Pos::new(20.0, 30.0), Pos::new(60.0, 30.0));
    let drawing = std::sync::Arc::make_mut(&mut job.parts[0].drawing);
    drawing.curves.slits.push(Stroke::plain(slit));
    nested(&job)
}

#[test]
fn a_slit_is_cut_by_a_machine_and_counted_in_a_report() {
    let project = plate_with_slit();
    let text = |extension| String::from_utf8_lossy(&written(&project, extension)).into_owned();
    assert_eq!(text("nc").matches("M3 S1000").count(), 2);
    assert_eq!(text("plt").matches("PD;").count(), 2);
    assert!(!text("plt").contains("SP2"));
    assert!(text("csv").contains(",320,2,"));
    let lines =
        |project: &Project| super::report::pages(&[project.material()], None)[1].open_lines();
    let plain = nested(&random::job_of(
        100.0,
        vec![(random::rectangle(80.0, 60.0), 1)],
    ));
    assert_eq!(lines(&project), lines(&plain) + 1);
}

#[test]
fn the_report_has_the_cost_then_each_different_sheet_with_its_file_and_then_the_parts() {
    let mut job = random::job_of(100.0, vec![(random::rectangle(80.0, 60.0), 3)]);
    let size = crate::model::SheetSize {
        length: 90.0,
        width: 70.0,
        count: None,
    };
    job.set_stock(crate::model::Stock::sheets([size]));
    job.stock.items[0].price = Some(12.5);
    let project = nested(&job);
    let pages = super::report::pages(&[project.material()], Some("cut.dxf".as_ref()));
    assert_eq!(pages.len(), 3);
    assert!(pages[0].says("37.50"));
    assert!(pages[1].says("cut 3 times") && pages[1].says("cut-1.dxf"));
    assert!(pages[2].says("12.50"));
}

#[test]
fn a_slit_reads_back_as_a_slit() {
    for extension in ["dxf", "svg"] {
        let back = read(written(&plate_with_slit(), extension)).job;
        let curves = &back.parts[0].drawing.curves;
        assert_eq!((curves.slits.len(), curves.marks.len()), (1, 0));
    }
}

fn part_area(job: &Job) -> f64 {
    job.parts
        .iter()
        .map(|part| part.drawing.area * part.quantity as f64)
        .sum()
}

#[test]
fn svg_reads_back_at_the_same_size() {
    let job = BRACKETS.import().unwrap().job;
    let back = read(written(&nested(&job), "svg")).job;
    assert_eq!(back.copies(), job.copies());
    assert!((part_area(&back) / part_area(&job) - 1.0).abs() < 1e-4);
}

/// A few parts, on a hide or on a short roll.
fn small_job(seed: u64) -> Job {
    let mut job = random::job(&mut Rng::with_seed(seed));
    job.set_stock(match seed % 2 {
        0 => random::hide(),
        _ => Stock::from(Roll {
            width: 100.0,
            max_length: Some(220.0),
        }),
    });
    for part in &mut job.parts {
        part.quantity = part.quantity.min(2);
        part.mirror = Mirror::Allowed;
    }
    job
}

fn multiplied_with_no_margin(job: &Job, factor: usize) -> Job {
    let mut job = job.clone();
    job.margin = 0.0;
    for part in &mut job.parts {
        part.quantity *= factor;
    }
    job
}

fn saved_remnant(job: &Job, layout: &Layout) -> Stock {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rest.dxf");
    write_remnant(job, layout, 0, &path).unwrap();
    let source = Source::open(&path).unwrap();
    source.read_stock(&ImportOptions::default()).unwrap().stock
}

#[test]
fn a_second_job_on_a_saved_remnant_touches_no_earlier_cut() {
    let settings = settings(SolverKind::Auto, 2);
    for seed in 0..6 {
        let first = small_job(seed);
        let earlier = solved(&first, &settings);
        let mut second = multiplied_with_no_margin(&first, 5);
        second.stock = saved_remnant(&first, &earlier);
        let later = solved(&second, &settings);
        assert!(!later.placements.is_empty());
        let both = Layout::of([earlier.placements, later.placements].concat());
        let checker = Checker::new(multiplied_with_no_margin(&first, 6).into());
        assert_eq!(checker.faults(&both), [], "seed {seed}");
    }
}
