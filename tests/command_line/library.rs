//! The library, as another program sees it.

use offcut::{
    Contour, ErrorKind, FaultKind, Job, Layout, Machine, Mirror, Nester, Paper, Part, Reader,
    Rules, Solver, Stock, Unit, UnplacedReason, WarningKind, Writer,
};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

fn washers() -> Job {
    let washer = Part::new("Washer", Contour::rectangle(60.0, 40.0))
        .hole(Contour::circle([20.0, 20.0], 10.0));
    let mut job = Job::new("Washers");
    job.add_part(washer.rules(Rules::new().quantity(6).mirror(Mirror::Pairs)))
        .unwrap();
    job.add_stock(Stock::sheets(140.0, 100.0).price(3.0))
        .unwrap();
    job.set_gaps(2.0, 2.0);
    job
}

fn quickly(job: &Job) -> Layout {
    Nester::new().iterations(0).nest(job).unwrap().layout
}

fn area(ring: &[[f64; 2]]) -> f64 {
    let sides = ring.iter().zip(ring.iter().cycle().skip(1));
    sides.map(|([x, y], [u, v])| (x * v - y * u) / 2.0).sum()
}

#[test]
fn parts_made_in_code_come_back_as_outlines_with_their_cost() {
    let job = washers();
    let layout = quickly(&job);
    assert_eq!(layout.sheets(), [0, 0]);
    assert_eq!(layout.cost(&job), Ok(Some(6.0)));
    let outlines = layout.outlines(&job, 0.001).unwrap();
    assert_eq!(
        outlines.iter().filter(|it| it.placement.mirrored).count(),
        3
    );
    for outline in outlines {
        assert!((area(&outline.outer) - 2400.0).abs() < 1e-6);
        assert!((area(&outline.holes[0]) + 314.16).abs() < 0.1);
    }
}

#[test]
fn what_is_refused_has_a_kind_and_leaves_the_job_as_it_was() {
    let mut job = washers();
    let bow = Contour::polygon([[0.0, 0.0], [90.0, 50.0], [90.0, 0.0], [0.0, 70.0]]);
    let square = || Contour::rectangle(9.0, 9.0);
    for part in [
        Part::new("Bow", bow),
        Part::new("Nothing", Contour::polygon([])),
        Part::new("No number", Contour::circle([0.0, f64::NAN], 3.0)),
        Part::new("Full turn", square().arc_to([5.0, 0.0], 400.0)),
        Part::new("Hole outside", square().line_to([0.0, 0.0]))
            .hole(Contour::circle([50.0, 0.0], 2.0)),
        Part::new("Endless mark", square()).mark(square().line_to([f64::INFINITY, 0.0])),
    ] {
        assert_eq!(job.add_part(part).unwrap_err().kind(), ErrorKind::BadShape);
    }
    assert_eq!(
        job.set_rules(0, &Rules::new().quantity(1).tilt(90.0))
            .unwrap_err()
            .kind(),
        ErrorKind::BadJob
    );
    assert!(
        job.set_rules(1, &Rules::new()).is_err()
            && job.set_rules(0, &Rules::new().angles([])).is_err()
    );
    assert!(job.add_stock(Stock::roll(100.0)).is_err() && job.set_shrinkage(100.0, 0.0).is_err());
    assert_eq!(job, washers());

    job.clear_stock();
    assert_eq!(
        Nester::new().nest(&job).unwrap_err().kind(),
        ErrorKind::NoStock
    );
    assert_eq!(
        Reader::new().open("none.dxf").unwrap_err().kind(),
        ErrorKind::NotFound
    );
    assert_eq!(
        Reader::new()
            .read_bytes("a.dxf", b"junk")
            .unwrap_err()
            .kind(),
        ErrorKind::BadFile
    );
}

#[test]
fn faults_and_leftovers_are_types() {
    let mut job = washers();
    let layout = quickly(&job);
    job.set_gaps(15.0, 2.0);
    let fault = &layout.faults(&job).unwrap()[0];
    assert!(fault.kind == FaultKind::TooClose && fault.placements.len() == 2 && fault.at.is_some());
    assert!(layout.outlines(&Job::new("Another"), 0.1).is_err());

    let beam = job
        .add_part(Part::new("Beam", Contour::rectangle(900.0, 20.0)))
        .unwrap();
    let nested = Nester::new()
        .solver(Solver::Contact)
        .iterations(0)
        .nest(&job)
        .unwrap();
    assert_eq!(
        (nested.unplaced[0].part, nested.unplaced[0].reason),
        (beam, UnplacedReason::TooLarge)
    );
}

#[test]
fn a_run_is_stopped_from_its_own_progress() {
    let (mut job, _) = offcut::read("samples/brackets.dxf").unwrap();
    job.set_roll(600.0);
    let stop = AtomicBool::new(false);
    let endless = Nester::new()
        .time(Duration::from_secs(86_400))
        .stop_on(&stop);
    let nested = endless
        .on_progress(|_| stop.store(true, Ordering::Relaxed))
        .nest(&job)
        .unwrap();
    assert_eq!(nested.layout.placements().len(), job.copies());
}

#[test]
fn each_format_is_made_in_memory_and_a_drawing_reads_back() {
    let job = washers();
    let layout = quickly(&job);
    let writer = Writer::new().machine(Machine::built_in("laser").unwrap().kerf(1.0).lead_in(90.0));
    for (name, files) in [
        ("a.dxf", 2),
        ("a.svg", 2),
        ("a.gcode", 2),
        ("a.plt", 2),
        ("a.pdf", 1),
        ("a.csv", 1),
        ("a.json", 1),
        ("a.offcut", 1),
    ] {
        assert_eq!(
            writer.render(&job, &layout, name).unwrap().files.len(),
            files,
            "{name}"
        );
    }
    let code = writer.render(&job, &layout, "a.nc").unwrap();
    assert_eq!(code.totals.unwrap().pierces, 12);
    assert!(
        code.warnings
            .iter()
            .all(|it| it.kind == WarningKind::NoLeadIn)
    );
    let tiles = writer
        .clone()
        .paper(Paper::A4)
        .render(&job, &layout, "a.pdf")
        .unwrap();
    assert!(tiles.files[0].bytes.starts_with(b"%PDF"));

    let project = &writer.render(&job, &layout, "a.offcut").unwrap().files[0];
    let opened = Reader::new()
        .unit(Unit::Mm)
        .read_bytes("a.offcut", &project.bytes)
        .unwrap();
    assert_eq!(
        (&opened.materials[0].job, &opened.materials[0].layout),
        (&job, &layout)
    );
}
