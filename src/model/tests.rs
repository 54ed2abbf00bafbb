use super::random::{frame, job_of, polygon, rectangle};
use super::*;
use crate::geometry::Pos;

fn faults(job: &Job, places: &[(usize, f64, f64)]) -> Vec<Fault> {
    let placements = places.iter().map(|&(part, x, y)| Placement {
        part,
        x,
        y,
        ..Placement::default()
    });
    Checker::new(job.clone().into()).faults(&Layout::of(placements.collect()))
}

#[test]
fn the_grid_is_decimal_and_fine_enough() {
    assert_eq!(
        [40.0, 39.0, 1500.0, 4e6].map(|width| Grid::for_width(width).scale),
        [1e5, 1e6, 1e4, 1.0]
    );
}

#[test]
fn parts_may_reach_two_steps_into_each_other_and_no_more() {
    let job = job_of(40.0, vec![(rectangle(10.0, 10.0), 2)]);
    assert_eq!(faults(&job, &[(0, 0.0, 0.0), (0, 10.0 - 2e-5, 0.0)]), []);
    assert!(matches!(
        faults(&job, &[(0, 0.0, 0.0), (0, 10.0 - 3e-5, 0.0)])[..],
        [fault @ Fault::Overlap(_)] if fault.placements().eq([0, 1])
    ));
    assert_eq!(
        faults(&job, &[(0, -2e-5, 0.0), (0, 10.0, 30.0 + 3e-5)]),
        [Fault::OffStock(1)]
    );
}

#[test]
fn a_part_on_or_wholly_inside_another_overlaps_but_one_in_a_hole_does_not() {
    let job = job_of(40.0, vec![(frame(30.0, 10.0), 2), (rectangle(2.0, 2.0), 1)]);
    assert_eq!(faults(&job, &[(0, 0.0, 0.0), (0, 0.0, 0.0)]).len(), 1);
    assert_eq!(faults(&job, &[(0, 0.0, 0.0), (1, 3.0, 3.0)]).len(), 1);
    assert_eq!(faults(&job, &[(1, 3.0, 3.0), (0, 0.0, 0.0)]).len(), 1);
    assert_eq!(faults(&job, &[(0, 0.0, 0.0), (1, 10.0, 10.0)]), []);
}

#[test]
fn spacing_margin_quantity_and_defects_are_checked() {
    let mut job = Job {
        spacing: 5.0,
        margin: 1.0,
        ..job_of(40.0, vec![(rectangle(10.0, 10.0), 2)])
    };
    assert_eq!(faults(&job, &[(0, 1.0, 1.0), (0, 14.0, 15.0)]), []);
    assert!(matches!(
        faults(&job, &[(0, 1.0, 1.0), (0, 14.0, 14.9)])[..],
        [Fault::TooClose(..)]
    ));
    assert_eq!(
        faults(&job, &[(0, 0.9, 1.0), (0, 20.0, 1.0), (0, 40.0, 1.0)]),
        [Fault::OffStock(0), Fault::Surplus(2)]
    );
    job.stock.items[0].defects.push(Defect {
        ordinal: Some(0),
        drawing: polygon(&[&[(4.0, 4.0), (5.0, 4.0), (5.0, 5.0)]]).into(),
    });
    assert_eq!(faults(&job, &[(0, 1.0, 1.0)]), [Fault::OnDefect(0)]);
    assert_eq!(faults(&job, &[(0, 6.0, 1.0)]), []);
}

#[test]
fn a_self_crossing_or_flat_outline_is_refused() {
    let error = |ring: &[(f64, f64)]| {
        Drawing::of_rings(&[ring.iter().map(|&p| Pos::from(p)).collect()])
            .unwrap_err()
            .to_string()
    };
    assert!(
        error(&[(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0)])
            .contains("crosses itself or a hole near (1, 1)")
    );
    assert!(
        error(&[
            (0.0, 0.0),
            (1.0, 1.0),
            (3.0, 3.0),
            (3.0, -1.0),
            (1.0, 1.0),
            (0.0, 2.0)
        ])
        .contains("crosses")
    );
    assert!(error(&[(0.0, 0.0), (1.0, 1.0), (2.0, 2.0)]).contains("no area"));
    assert!(error(&[(0.0, 0.0), (f64::NAN, 1.0), (2.0, 2.0)]).contains("finite"));
}

#[test]
fn lengths_and_angles_are_read_as_people_write_them() {
    let lengths =
        ["60in", "1,5 m", "12.5", "3 cm"].map(|text| units::parse_length(text, 1.0).unwrap());
    assert_eq!(lengths, [1524.0, 1500.0, 12.5, 30.0]);
    assert!(units::parse_length("NaN", 1.0).is_err());
    assert_eq!(Rotations::parse("0,180").unwrap(), Rotations::ways(2));
    assert_eq!(
        Rotations::parse("0; 22,5").unwrap(),
        Rotations::Listed(vec![0.0, 22.5])
    );
}

#[test]
fn a_comma_parts_angles_or_is_decimal_as_the_list_shows() {
    let lists: [(&str, &[f64]); 9] = [
        ("0,90, 180,270", &[0.0, 90.0, 180.0, 270.0]),
        ("0,90, 180", &[0.0, 90.0, 180.0]),
        ("0 ,90,-90", &[0.0, 90.0, -90.0]),
        ("0,22.5, 45", &[0.0, 22.5, 45.0]),
        ("0,90,180 270", &[0.0, 90.0, 180.0, 270.0]),
        ("0 22,5", &[0.0, 22.5]),
        ("-0,25; 0,75; 45,0", &[-0.25, 0.75, 45.0]),
        ("0°, 90°", &[0.0, 90.0]),
        ("1,2", &[1.0, 2.0]),
    ];
    for (text, angles) in lists {
        assert_eq!(
            Rotations::parse(text).unwrap(),
            Rotations::Listed(angles.into()),
            "{text}"
        );
    }
    for text in ["0, 22,5", "0,90 180,270", "0,90; 180"] {
        let error = Rotations::parse(text).unwrap_err().to_string();
        assert!(error.contains("decimal comma"), "{text}");
    }
}

fn sheets_of(sizes: &[(f64, f64)]) -> Stock {
    Stock::sheets(sizes.iter().map(|&(length, width)| SheetSize {
        length,
        width,
        count: None,
    }))
}

/// Squares of 10 on sheets of 1,000 by 40.
fn squares_on_sheets() -> Job {
    let mut job = job_of(40.0, vec![(rectangle(10.0, 10.0), 100_000)]);
    job.stock = sheets_of(&[(1000.0, 40.0), (1000.0, 40.0)]);
    job
}

/// For each sheet, the x of each square.
fn rows(sheets: &[&[f64]]) -> Layout {
    let mut layout = Layout::default();
    for (sheet, row) in sheets.iter().enumerate() {
        layout.placements.extend(row.iter().map(|&x| Placement {
            sheet,
            x,
            ..Placement::default()
        }));
    }
    layout
}

fn defect_on(ordinal: usize) -> Defect {
    Defect {
        ordinal: Some(ordinal),
        drawing: polygon(&[&[(4.0, 4.0), (5.0, 4.0), (5.0, 5.0)]]).into(),
    }
}

#[test]
fn sheets_are_equal_by_item_defects_and_placements_in_any_order() {
    let mut job = squares_on_sheets();
    job.stock.items[0].defects.push(defect_on(4));
    let row: &[f64] = &[0.0, 20.0];
    let mut layout = rows(&[row, &[20.0, -0.0], &[0.0, 21.0], &[], row, row, row]);
    layout.placements[2].pinned = true;
    layout.placements[2].group = Some(1);
    layout.set_item(5, 1);
    let sheets = Sheets::of(&job, &layout);
    let same_as = sheets.all.iter().map(|sheet| sheet.same_as);
    assert_eq!(Vec::from_iter(same_as), [0, 0, 2, 3, 4, 5, 0]);
    let counts = sheets.distinct().into_iter().map(|repeat| repeat.count);
    assert_eq!(Vec::from_iter(counts), [3, 1, 1, 1]);
    assert_eq!(sheets.in_words(), "6 sheets (4 different)");
    assert_eq!(sheets.all[6].stock, layout.stock_sheet(6));
    assert_eq!(sheets.all[1].density(&job, &layout), 0.005);
    assert_eq!(layout.price(&job), None);
    job.stock.items[0].price = Some(7.0);
    assert_eq!(layout.price(&job), Some(35.0));
}

#[test]
fn no_fault_hides_behind_an_equal_sheet() {
    let mut job = squares_on_sheets();
    job.stock.items[0].defects.push(defect_on(3));
    let checker = Checker::new(job.into());
    let crowded: &[f64] = &[0.0, 20.0, 25.0];
    let layout = rows(&[crowded, crowded, &[0.0], &[0.0]]);
    let culprits = |faults: Vec<Fault>| Vec::from_iter(faults.iter().map(Fault::culprit));
    assert_eq!(culprits(checker.faults(&layout)), [2, 5, 7]);
    let of_two = checker.faults_of(&layout, |number| number == 0 || number == 5);
    assert_eq!(culprits(of_two), [5]);
}

#[test]
fn the_most_copies_on_few_different_sheets_are_checked_at_once() {
    let row = |shift: usize| Vec::from_iter((0..50).map(|place| (10 * place + shift) as f64));
    let kinds = Vec::from_iter((0..10).map(row));
    let sheets = Vec::from_iter(kinds.iter().map(Vec::as_slice).cycle().take(2000));
    let layout = rows(&sheets);
    let job = squares_on_sheets();
    assert_eq!(Sheets::of(&job, &layout).distinct().len(), 10);
    assert_eq!(Checker::new(job.into()).faults(&layout), []);
}

#[test]
fn a_useless_size_refuses_no_job() {
    let scale = |part: Drawing, margin: f64, sizes: &[(f64, f64)]| {
        let mut job = job_of(1.0, vec![(part, 1)]);
        job.margin = margin;
        job.stock = sheets_of(sizes);
        job.validate().ok().map(|()| job.grid().scale)
    };
    let plate = || rectangle(1200.0, 50.0);
    let with_sliver = [(3000.0, 1500.0), (500.0, 35.0), (0.5, 0.5)];
    assert_eq!(scale(plate(), 20.0, &with_sliver), Some(1e5));
    assert_eq!(scale(plate(), 750.0, &with_sliver), None);
    // Too long for the grid of a quarter of the widest.
    let bars = [(3000.0, 100.0), (500.0, 20.0)];
    assert_eq!(scale(plate(), 0.0, &bars), Some(1e5));
    // Too thin for it.
    let speck = rectangle(5e-5, 5e-5);
    assert_eq!(scale(speck, 0.0, &with_sliver[..2]), Some(1e6));
}
