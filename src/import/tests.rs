use crate::export::{self, ExportOptions};
use crate::export::{DxfVersion, Output};
use crate::geometry::Rect;
use crate::import::samples::SAMPLES;
use crate::import::sketch::Role;
use crate::import::source::Frame;
use crate::import::*;
use crate::model::{Job, Layout, Mirror, Placement, Result, Rotations, SolverKind, Stock, Unit};
use crate::solve::tests::{settings, solved};
use crate::stored::project;
use crate::stored::project::Preferences;
use fastrand::Rng;
use std::f64::consts::PI;

pub(crate) fn read_with(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Result<Import> {
    Source {
        name: "test".into(),
        bytes: bytes.as_ref().into(),
    }
    .read(options)
}

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Import {
    read_with(bytes, &ImportOptions::default()).unwrap()
}

pub(crate) fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_with(bytes, &ImportOptions::default())
        .unwrap_err()
        .to_string()
}

/// Group codes and values are written between spaces.
fn dxf(sections: &[(&str, &str)]) -> String {
    let words: String = sections
        .iter()
        .map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC "))
        .collect();
    (words + "0 EOF")
        .split_whitespace()
        .map(|word| word.replace('~', " ") + "\n")
        .collect()
}

fn entities(body: &str) -> String {
    dxf(&[("ENTITIES", body)])
}

fn line(a: (f64, f64), b: (f64, f64)) -> String {
    format!("0 LINE 10 {} 20 {} 11 {} 21 {} ", a.0, a.1, b.0, b.1)
}

fn rectangle(x0: f64, y0: f64, x1: f64, y1: f64) -> String {
    format!("0 LWPOLYLINE 70 1 10 {x0} 20 {y0} 10 {x1} 20 {y0} 10 {x1} 20 {y1} 10 {x0} 20 {y1} ")
}

/// Each part's quantity, holes and area to three places.
pub(crate) fn summary(import: &Import) -> Vec<(usize, usize, f64)> {
    import
        .job
        .parts
        .iter()
        .map(|part| {
            (
                part.quantity,
                part.drawing.curves.holes.len(),
                (part.drawing.area * 1e3).round() / 1e3,
            )
        })
        .collect()
}

fn warns(import: &Import, words: &str) -> bool {
    import
        .warnings
        .iter()
        .any(|warning| warning.text.contains(words))
}

pub(crate) fn written(
    job: &Job,
    layout: &Layout,
    extension: &str,
    preferences: &Preferences,
) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let output = Output {
        job: &job.clone().into(),
        layout,
        preferences,
        seconds: 0.0,
        stats: &Default::default(),
    };
    std::fs::read(
        &output
            .write(&folder.path().join("out").with_extension(extension))
            .unwrap()[0],
    )
    .unwrap()
}

#[test]
fn loose_pieces_join_in_any_order_and_direction_across_small_gaps() {
    for seed in 0..50 {
        let mut rng = Rng::with_seed(seed);
        let mut pieces = vec![
            "0 ARC 10 40 20 10 40 10 50 270 51 90 ".to_string(),
            line((3.0, 3.0), (3.0, 3.0)),
        ];
        for (a, b) in [
            ((0.0, 0.0), (40.0, 0.0)),
            ((40.0, 20.0), (0.0, 20.0)),
            ((0.0, 20.0), (0.0, 0.02)),
            ((0.0, 0.0), (40.0, 0.0)),
        ] {
            pieces.push(if rng.bool() { line(a, b) } else { line(b, a) });
        }
        rng.shuffle(&mut pieces);
        let import = read(entities(&pieces.concat()));
        assert!(
            import.job.copies() == 1
                && (import.job.parts[0].drawing.area - 800.0 - 50.0 * PI).abs() < 0.5,
            "seed {seed}"
        );
    }
}

#[test]
fn a_wide_gap_is_named_with_its_size_and_place() {
    let open = "0 LWPOLYLINE 8 CUT 10 0 20 0 10 30 20 0 10 30 20 30 10 0 20 30 10 0 20 0.8 ";
    assert!(refusal(entities(open)).contains("an outline on layer CUT is open by 0.8 near (0, 0"));
    assert_eq!(
        read_with(
            entities(open),
            &ImportOptions {
                join: 1.0,
                ..Default::default()
            }
        )
        .unwrap()
        .job
        .copies(),
        1
    );
}

#[test]
fn holes_islands_and_marks_follow_from_containment() {
    let outer = [
        (0.0, 0.0),
        (50.0, 0.0),
        (100.0, 0.0),
        (100.0, 60.0),
        (50.0, 60.0),
        (0.0, 70.0),
        (0.0, 0.0),
    ];
    let sides: String = outer
        .windows(2)
        .map(|pair| line(pair[0], pair[1]))
        .collect();
    let import = read(entities(
        &(sides
            + &line((50.0, 0.0), (50.0, 60.0))
            + &rectangle(10.0, 10.0, 40.0, 40.0)
            + &rectangle(20.0, 20.0, 30.0, 30.0)
            + "0 TEXT 10 60 20 9 40 3 1 lid"),
    ));
    assert_eq!(summary(&import), [(1, 0, 100.0), (1, 1, 5350.0)]);
    assert_eq!(
        (
            import.job.parts[1].name.as_str(),
            import.job.parts[1].drawing.curves.marks.len()
        ),
        ("lid", 1)
    );
}

#[test]
fn lines_that_overshoot_or_hang_on_an_outline_still_make_a_part() {
    let overshooting = [
        line((0.0, 0.0), (30.0, 0.0)),
        line((20.0, 0.0), (20.0, 20.0)),
        line((20.0, 20.0), (0.0, 20.0)),
        line((0.0, 20.0), (0.0, 0.0)),
    ];
    let import = read(entities(&overshooting.concat()));
    assert_eq!(summary(&import), [(1, 0, 400.0)]);
    let import = read(entities(
        &(rectangle(0.0, 0.0, 20.0, 20.0)
            + "0 LWPOLYLINE 10 5 20 0 10 5 20 -4 10 15 20 -4 10 15 20 0 "
            + &line((10.0, 12.0), (10.0, 40.0))),
    ));
    assert!(summary(&import) == [(1, 0, 440.0)] && warns(&import, "hang on a closed outline"));
    assert!(
        import.job.parts[0]
            .drawing
            .curves
            .marks
            .iter()
            .all(|mark| mark.path.bounds().y1 <= 24.0)
    );
}

#[test]
fn inserts_nest_scale_turn_mirror_and_repeat() {
    let blocks = "0 BLOCK 2 a 10 1 20 1 0 LWPOLYLINE 70 1 10 1 20 1 10 11 20 1 10 1 20 6 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 41 2 42 2 0 ENDBLK";
    let file = dxf(&[
        ("BLOCKS", blocks),
        (
            "ENTITIES",
            "0 INSERT 2 b 70 3 71 2 44 30 45 30 50 30 0 INSERT 2 b 10 -200 20 0 230 -1",
        ),
    ]);
    let import = read_with(file, &ImportOptions::default().for_stock()).unwrap();
    assert_eq!(
        import.job.parts[6].drawing.bounds,
        Rect::new(180.0, 0.0, 200.0, 10.0)
    );
    let merged = read(dxf(&[
        ("BLOCKS", blocks),
        (
            "ENTITIES",
            "0 INSERT 2 b 70 3 44 30 0 INSERT 2 b 10 0 20 99 50 30 0 INSERT 2 b 10 0 20 199 41 -1",
        ),
    ]));
    assert_eq!(summary(&merged), [(4, 0, 100.0), (1, 0, 100.0)]);
}

#[test]
fn ellipses_splines_and_units_give_true_areas() {
    let ellipse =
        "0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 6.283185307179586 1000 unknown 999 note";
    let import = read(dxf(&[
        ("HEADER", "9 $INSUNITS 70 1"),
        ("ENTITIES", ellipse),
    ]));
    assert!(
        import.job.metric
            && (import.job.parts[0].drawing.area / (2.0 * PI * 25.4 * 25.4) - 1.0).abs() < 1e-5
    );
    let parabola = "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 15 20 30 10 30 20 0 "
        .to_string()
        + &line((0.0, 0.0), (30.0, 0.0));
    assert_eq!(summary(&read(entities(&parabola))), [(1, 0, 300.0)]);
    assert_eq!(
        summary(
            &read_with(
                entities(&parabola),
                &ImportOptions {
                    units: Some(Unit::Cm),
                    ..Default::default()
                }
            )
            .unwrap()
        ),
        [(1, 0, 30_000.0)]
    );
}

#[test]
fn what_is_left_out_is_warned_of() {
    let body = rectangle(0.0, 0.0, 20.0, 20.0)
        + "0 CIRCLE 8 Ice 10 9 20 9 40 2 0 DIMENSION 0 HATCH 0 CIRCLE 67 1 10 5 20 5 40 1";
    let import = read(dxf(&[
        ("TABLES", "0 LAYER 2 ICE 70 1"),
        ("ENTITIES", &body),
    ]));
    assert_eq!(summary(&import), [(1, 0, 400.0)]);
    assert!(
        ["hidden layer Ice", "DIMENSION", "HATCH", "paper space"]
            .iter()
            .all(|words| warns(&import, words))
    );
}

#[test]
fn a_frame_with_a_title_block_is_no_part_unless_the_operator_says_so() {
    let sheet = entities(
        &(rectangle(0.0, 0.0, 400.0, 280.0)
            + &rectangle(280.0, 0.0, 400.0, 30.0)
            + "0 TEXT 10 290 20 9 40 3 1 title "
            + &rectangle(50.0, 50.0, 90.0, 70.0)),
    );
    assert_eq!(summary(&read(&sheet)), [(1, 0, 800.0)]);
    assert_eq!(
        read_with(
            &sheet,
            &ImportOptions {
                frame: Frame::Part,
                ..Default::default()
            }
        )
        .unwrap()
        .job
        .parts[0]
            .drawing
            .bounds
            .width(),
        400.0
    );
}

#[test]
fn a_layer_can_be_made_a_mark() {
    let file = entities(&(rectangle(0.0, 0.0, 20.0, 20.0) + "0 CIRCLE 8 Logo 10 9 20 9 40 2"));
    assert_eq!(
        summary(
            &read_with(
                file,
                &ImportOptions {
                    roles: [("LOGO".into(), Role::Mark)].into(),
                    ..Default::default()
                }
            )
            .unwrap()
        ),
        [(1, 0, 400.0)]
    );
}

#[test]
fn code_pages_line_endings_and_binary_files_read_alike() {
    let text = dxf(&[
        ("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251"),
        (
            "ENTITIES",
            &(rectangle(0.0, 0.0, 20.0, 20.0) + "0 TEXT 10 1 20 1 40 1 1 Деталь"),
        ),
    ]);
    let utf16: Vec<u8> = [0xfeff]
        .into_iter()
        .chain(text.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        encoding_rs::WINDOWS_1251
            .encode(&text.replace('\n', "\r"))
            .0
            .into_owned(),
        text.replace('\n', "\r\n").into_bytes(),
        utf16,
    ] {
        assert_eq!(read(bytes).job.parts[0].name, "Деталь");
    }
    for version in [
        ::dxf::enums::AcadVersion::R12,
        ::dxf::enums::AcadVersion::R2018,
    ] {
        let (mut drawing, mut bytes) = (
            ::dxf::Drawing::load(&mut entities("0 CIRCLE 10 9 20 9 40 20").as_bytes()).unwrap(),
            Vec::new(),
        );
        drawing.header.version = version;
        drawing.save_binary(&mut bytes).unwrap();
        assert_eq!(summary(&read(bytes)), [(1, 0, 1256.637)]);
    }
}

#[test]
fn blocks_that_would_explode_are_refused() {
    let inserting = |blocks: &str| {
        refusal(dxf(&[
            ("BLOCKS", blocks),
            ("ENTITIES", "0 INSERT 2 a 70 9000 71 9000"),
        ]))
    };
    assert!(inserting("0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK").contains("inserts itself"));
    assert!(
        inserting("0 BLOCK 2 a 0 INSERT 2 b 70 9000 0 ENDBLK 0 BLOCK 2 b")
            .contains("more than 1000000 segments")
    );
}

#[test]
fn a_garment_is_ordered_by_size_and_material_with_halves_unfolded() {
    let order = ImportOptions {
        sizes: [("s".into(), 2), ("L".into(), 1)].into(),
        ..Default::default()
    };
    let job = SAMPLES[0].source().read(&order).unwrap().job;
    let part = |name: &str| job.parts.iter().find(|part| part.name == name).unwrap();
    assert_eq!(
        (
            job.copies(),
            part("Front S").quantity,
            part("Front S").mirror
        ),
        (42, 4, Mirror::Pairs)
    );
    assert!((part("Back L").drawing.bounds.height() - 2.0 * 290.0 * 1.06).abs() < 1e-6);
    assert_eq!(
        SAMPLES[0]
            .source()
            .read(&ImportOptions {
                material: Some("fusing".into()),
                ..order
            })
            .unwrap()
            .job
            .copies(),
        3
    );

    let piece = "0 BLOCK 2 p 0 TEXT 8 1 1 Piece~Name:~p 0 TEXT 8 1 1 Quantity:~2,1 0 LINE 8 7 10 1 20 1 11 1 21 5 "
        .to_string()
        + &rectangle(0.0, 0.0, 2.0, 10.0).replace("70 1", "8 1 70 1");
    let job = read(dxf(&[
        ("BLOCKS", &piece),
        ("ENTITIES", "0 TEXT 1 Units:~ENGLISH"),
    ]))
    .job;
    assert_eq!(
        job.parts
            .iter()
            .map(|part| (part.quantity, part.drawing.bounds.width().round()))
            .collect::<Vec<_>>(),
        [(2, 254.0), (1, 254.0)]
    );
}

#[test]
fn the_job_formats_give_parts_angles_and_stock() {
    let xml = SAMPLES[2].source().text();
    for text in [
        xml.clone(),
        xml.replace(
            "www.fe.up.pt/~esicup/nesting.xsd",
            "globalnest.fe.up.pt/nesting",
        ),
    ] {
        let job = read(text).job;
        assert_eq!(
            (job.copies(), &job.stock, &job.parts[0].rotations),
            (37, &Stock::roll(110.0), &Rotations::ways(2))
        );
    }
    let pieces =
        read("PIECE 1\nQUANTITY\n4\nNUMBER OF VERTICES\n3\nVERTICES (X,Y)\n0 0\n2,5 0\n0 4\n");
    assert_eq!(
        (summary(&pieces), pieces.job.stock),
        (vec![(4, 0, 5.0)], Stock::default())
    );
    assert_eq!(
        read("1\r 30 20\r 3 0 0 4 0 0 4\r").job.stock.bounds(0),
        Rect::new(0.0, 0.0, 30.0, 20.0)
    );
    let json = r#"{"strip_height":9,"items":[{"demand":2,"shape":{"type":"rectangle","data":{"x_min":1,"y_min":1,"width":2,"height":3}}}]}"#;
    assert_eq!(
        (summary(&read(json)), &read(json).job.parts[0].rotations),
        (vec![(2, 0, 6.0)], &Rotations::Free)
    );
}

#[test]
fn a_cut_off_file_is_never_read_as_a_smaller_job() {
    for source in SAMPLES.iter().map(|sample| sample.source()) {
        for share in 1..20 {
            let error = refusal(&source.bytes[..source.bytes.len() * share / 20]);
            assert!(
                error.contains("cut off") || error.contains("damaged"),
                "{}: {error}",
                source.name
            );
        }
    }
}

#[test]
fn dxf_keeps_arcs_scale_layers_and_mirrored_parts() {
    let mut job = SAMPLES[1].import().unwrap().job;
    job.parts.iter_mut().for_each(|part| {
        (part.mirror, part.rotations) = (Mirror::Pairs, Rotations::Listed(vec![33.0]))
    });
    let layout = solved(&job, &settings(SolverKind::SemiDiscrete, 0));
    for dxf_version in [DxfVersion::R12, DxfVersion::R2000] {
        let bytes = written(
            &job,
            &layout,
            "dxf",
            &Preferences {
                export: ExportOptions {
                    dxf_version,
                    ..Default::default()
                },
                ..Default::default()
            },
        );
        assert_eq!(
            String::from_utf8_lossy(&bytes).contains("AcDb"),
            dxf_version == DxfVersion::R2000
        );
        let cut = read_with(
            bytes,
            &ImportOptions {
                roles: [("STOCK".into(), Role::Ignore)].into(),
                in_place: true,
                ..Default::default()
            },
        )
        .unwrap()
        .job;
        assert_eq!(cut.parts.len(), layout.placements.len());
        for (cut, placement) in cut
            .parts
            .iter()
            .map(|part| &part.drawing)
            .zip(&layout.placements)
        {
            let drawn = job.parts[placement.part]
                .drawing
                .curves
                .transformed(placement.transform());
            assert!(
                (cut.area - job.parts[placement.part].drawing.area).abs() < 1e-6
                    && cut
                        .bounds
                        .center()
                        .distance(drawn.outer.path.bounds().center())
                        < 1e-6
            );
            assert_eq!(
                (cut.curves.outer.path.steps.len(), cut.curves.marks.len()),
                (drawn.outer.path.steps.len(), drawn.marks.len())
            );
            assert!(
                cut.curves
                    .marks
                    .iter()
                    .all(|mark| &*mark.pen.layer == "BEND" && mark.pen.colour == 5)
            );
        }
    }
}

#[test]
fn a_second_job_on_a_saved_remnant_touches_no_earlier_cut() {
    for seed in 0..6 {
        let (mut first, folder) = (
            crate::model::random::job(&mut Rng::with_seed(seed)),
            tempfile::tempdir().unwrap(),
        );
        first.stock = if seed % 2 == 0 {
            crate::model::random::hide()
        } else {
            Stock::from(crate::model::Roll {
                width: 100.0,
                max_length: Some(220.0),
            })
        };
        first.parts.iter_mut().for_each(|part| {
            (part.quantity, part.mirror) = (part.quantity.min(2), Mirror::Allowed)
        });
        let (cut, path) = (
            solved(&first, &settings(SolverKind::Auto, 2)),
            folder.path().join("rest.dxf"),
        );
        export::write_remnant(&first, &cut, 0, &path).unwrap();
        let mut second = Job {
            stock: Source::open(&path)
                .unwrap()
                .read_stock(&ImportOptions::default())
                .unwrap()
                .0,
            margin: 0.0,
            ..first.clone()
        };
        second.parts.iter_mut().for_each(|part| part.quantity *= 5);
        let more: Vec<Placement> = solved(&second, &settings(SolverKind::Auto, 2)).placements;
        assert!(!more.is_empty());
        let mut both = Job {
            margin: 0.0,
            ..first
        };
        both.parts.iter_mut().for_each(|part| part.quantity *= 6);
        assert_eq!(
            crate::model::Checker::new(both.into())
                .faults(&Layout::of([cut.placements, more].concat())),
            [],
            "seed {seed}"
        );
    }
}

#[test]
fn a_version_1_project_opens_whole_and_a_newer_one_is_refused_by_name() {
    let text = include_str!("../../tests/data/version-1.offcut");
    let Import {
        job,
        layout,
        preferences,
        ..
    } = read(text);
    let again = project::write(&job, &layout, &preferences.unwrap()).unwrap();
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&again).unwrap(),
        serde_json::from_str::<serde_json::Value>(text).unwrap()
    );
    assert!(job.copies() == 30 && layout.placements.len() == 30 && layout.placements[0].pinned);
    assert!(
        refusal(text.replacen("\"version\":1", "\"version\":99", 1))
            .starts_with("test: it was saved by a newer offcut (project version 99")
    );
}

/// Changes bytes, lines and numbers. Whatever is still read must also be safe to prepare for nesting.
pub(crate) fn survives_mutation(bytes: &[u8]) {
    const ODD: [&str; 9] = [
        "0",
        "-1",
        "1e308",
        "NaN",
        "99999999999",
        "",
        "1e-300",
        "32767",
        "SEQEND",
    ];
    let mut refused = 0;
    for seed in 0..150 {
        let (mut rng, mut bytes) = (Rng::with_seed(seed), bytes.to_vec());
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            let digits = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
            let start = bytes[at..]
                .iter()
                .position(digits)
                .map_or(at, |skip| at + skip);
            let end = start
                + bytes[start..]
                    .iter()
                    .take_while(|byte| digits(byte))
                    .count();
            match rng.u8(..5) {
                0 => bytes[at] = rng.u8(..),
                1 => drop(bytes.drain(at..(at + rng.usize(..40)).min(bytes.len() - 1))),
                _ => drop(bytes.splice(start..end, ODD[rng.usize(..ODD.len())].bytes())),
            }
        }
        match read_with(&bytes, &ImportOptions::default()) {
            Ok(import) if import.job.validate().is_ok() => {
                drop(crate::model::Checker::new(import.job.into()).faults(&import.layout))
            }
            Ok(_) => {}
            Err(error) => refused += usize::from(error.to_string().starts_with("test: ")),
        }
    }
    assert!(refused > 0);
}

const SVG: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="20cm" height="10cm" viewBox="0 0 400 200" fill="none" stroke="red">
<defs><path id="wedge" d="M0 0H40L0 20Z"/></defs><use xlink:href="#wedge" x="10"/><use xlink:href="#wedge" transform="translate(100 50) rotate(90)"/>
<path d="M200 0h100v100h-100zM210 10h20v20h-20z"/><circle cx="260" cy="60" r="20"/><path d="M0 150H60V190"/><line x1="60" y1="190" x2="0" y2="150"/></svg>"##;

#[test]
fn svg_is_read_at_its_physical_size_and_not_mirrored() {
    let import = read(SVG);
    let near = |(quantity, holes, area): (usize, usize, f64)| {
        (quantity, holes, (area * 10.0).round() / 10.0)
    };
    assert_eq!(
        summary(&import).into_iter().map(near).collect::<Vec<_>>(),
        [(2, 0, 100.0), (1, 2, 2085.8), (1, 0, 300.0)]
    );
    // On the page, the wedge's right angle is at its top left.
    assert!(
        import.job.parts[0]
            .drawing
            .outline
            .contains((1.0, 9.0).into())
            && import.job.parts[0]
                .drawing
                .outline
                .contains((15.0, 9.5).into())
    );
    assert!(
        import.job.parts[1].drawing.curves.holes[1..]
            .iter()
            .chain(&import.job.parts[1].drawing.curves.holes[..1])
            .any(|hole| hole.path.segments().all(|s| s.arc().is_some()))
    );
    let pixels = read(SVG.replace("20cm", "400").replace("10cm", "200"));
    assert!(
        warns(&pixels, "96 px")
            && (pixels.job.parts[0].drawing.bounds.width() - 40.0 * 25.4 / 96.0).abs() < 1e-4
    );
}

#[test]
fn svg_out_reads_back_at_the_same_size() {
    let job = SAMPLES[1].import().unwrap().job;
    let back = read(written(
        &job,
        &solved(&job, &settings(SolverKind::SemiDiscrete, 0)),
        "svg",
        &Preferences::default(),
    ))
    .job;
    let area = |job: &Job| {
        job.parts
            .iter()
            .map(|part| part.drawing.area * part.quantity as f64)
            .sum::<f64>()
    };
    assert!(back.copies() == job.copies() && (area(&back) / area(&job) - 1.0).abs() < 1e-4);
}

#[test]
fn mutated_files_never_panic() {
    survives_mutation(SVG.as_bytes());
    SAMPLES
        .iter()
        .for_each(|sample| survives_mutation(&sample.source().bytes));
    let curves = "0 SPLINE 70 1 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 0 20 0 10 15 20 30 10 30 20 0 0 ELLIPSE 10 15 20 0 11 15 21 0 40 0.5 41 3.14159 42 0 \
        0 SPLINE 70 1 71 3 11 50 21 0 11 70 21 0 11 60 21 20 0 INSERT 2 a 70 2 44 9 41 2 0 MTEXT 10 9 20 3 40 2 71 1 1 \\fArial;x";
    survives_mutation(
        dxf(&[
            (
                "BLOCKS",
                "0 BLOCK 2 a 0 ARC 10 99 20 9 40 2 50 0 51 360 0 ENDBLK",
            ),
            ("ENTITIES", curves),
        ])
        .as_bytes(),
    );
    survives_mutation(
        b"PIECE 1\nQUANTITY\n4\nNUMBER OF VERTICES\n3\nVERTICES (X,Y)\n0 0\n2 0\n0 4\n",
    );
    survives_mutation(br#"{"strip_height":9,"items":[{"demand":2,"allowed_orientations":[0],"shape":{"type":"polygon","data":{"outer":[[0,0],[8,0],[0,8]],"inner":[[[1,1],[2,1],[1,2]]]}}}]}"#);
}
