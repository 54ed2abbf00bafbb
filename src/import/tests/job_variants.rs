//! What ESICUP's XML and the JSON of jagua-rs may hold beyond plain polygons on a strip.

use super::support::{read, read_but, refusal, summary, warns};
use crate::geometry::Rect;
use crate::import::Import;
use crate::model::{Checker, Layout, Mirror, Placement, Rotations, SheetSize, Stock, Unit};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn segments(corners: &[(i32, i32)]) -> String {
    let segment = |pair: &[(i32, i32)]| {
        let (x0, y0) = pair[0];
        let (x1, y1) = pair[1];
        format!(r#"<segment x0="{x0}" y0="{y0}" x1="{x1}" y1="{y1}"/>"#)
    };
    corners.windows(2).map(segment).collect()
}

fn rectangle(x: i32, y: i32) -> String {
    segments(&[(0, 0), (x, 0), (x, y), (0, y), (0, 0)])
}

/// A square of 10, whose right side is a half circle.
fn rounded(start: i32, offset: i32) -> String {
    let arc = format!(
        r#"<arc x0="10" y0="0" x1="10" y1="10" xC="10" yC="5" radius="5" startAngle="{start}" offsetAngle="{offset}"/>"#
    );
    arc + &segments(&[(10, 10), (0, 10), (0, 0), (10, 0)])
}

fn polygons() -> String {
    let disc = r#"<arc x0="2" y0="0" x1="2" y1="0" xC="0" yC="0" radius="2" startAngle="0" offsetAngle="360"/>"#;
    let lines = [
        ("board", rectangle(50, 30)),
        ("narrow", rectangle(50, 20)),
        ("wedge", segments(&[(0, 0), (90, 0), (0, 60), (0, 0)])),
        ("square", rectangle(10, 10)),
        ("chip", rectangle(2, 2)),
        ("disc", disc.into()),
        ("bulging", rounded(-90, 180)),
        ("hollow", rounded(-90, -180)),
        ("y-down", rounded(90, -180)),
        ("odd", rounded(-90, 100)),
    ];
    let polygon = |(id, lines)| format!(r#"<polygon id="{id}"><lines>{lines}</lines></polygon>"#);
    lines.map(polygon).concat()
}

fn component(polygon: &str, kind: i32, x: i32, y: i32) -> String {
    format!(r#"<component idPolygon="{polygon}" type="{kind}" xOffset="{x}" yOffset="{y}"/>"#)
}

fn plain(polygon: &str) -> String {
    component(polygon, 0, 0, 0)
}

fn board(id: &str, quantity: usize, components: &str) -> String {
    format!(r#"<piece id="{id}" quantity="{quantity}">{components}</piece>"#)
}

fn nesting(boards: &str, piece: &str, solution: &str) -> String {
    let polygons = polygons();
    format!(
        r#"<nesting><problem><boards>{boards}</boards><lot><piece id="p" quantity="2">{piece}</piece></lot></problem>
<polygons>{polygons}</polygons><solutions>{solution}</solutions></nesting>"#
    )
}

fn piece(contents: &str) -> String {
    nesting(&board("b", 1, &plain("board")), contents, "")
}

fn on_boards(boards: &str) -> String {
    nesting(boards, &plain("square"), "")
}

fn oriented(rules: &str) -> Import {
    read(piece(&format!(
        "<orientation>{rules}</orientation>{}",
        plain("square")
    )))
}

fn interval(from: i32, to: i32) -> String {
    format!(r#"<interval minAngle="{from}" maxAngle="{to}"/>"#)
}

#[track_caller]
fn assert_shape(components: &[String], holes: usize, area: f64) -> Import {
    let import = read(piece(&components.concat()));
    let drawing = &import.job.parts[0].drawing;
    assert_eq!(drawing.curves.holes.len(), holes);
    assert!((drawing.area - area).abs() < 1e-3, "{}", drawing.area);
    import
}

fn fault_count(import: &Import, layout: &Layout) -> usize {
    Checker::new(import.job.clone().into()).faults(layout).len()
}

#[test]
fn arcs_stay_arcs_whichever_way_their_angles_count() {
    let half = 12.5 * PI;
    let import = assert_shape(&[plain("bulging")], 0, 100.0 + half);
    assert_eq!(import.job.parts[0].drawing.curves.outer.path.steps.len(), 4);
    assert_shape(&[plain("y-down")], 0, 100.0 + half);
    assert_shape(&[plain("hollow")], 0, 100.0 - half);
    assert_shape(&[plain("disc")], 0, 4.0 * PI);
    assert!(refusal(piece(&plain("odd"))).contains("do not agree"));
}

#[test]
fn components_are_united_and_keep_their_arcs() {
    assert_shape(&[plain("square"), component("square", 0, 10, 3)], 0, 200.0);
    assert_shape(&[plain("square"), component("square", 0, 5, 5)], 0, 175.0);
    let import = assert_shape(
        &[plain("square"), component("bulging", 0, 10, 0)],
        0,
        200.0 + 12.5 * PI,
    );
    assert!(import.job.parts[0].drawing.curves.outer.path.steps.len() <= 5);
    assert!(import.warnings.is_empty());
}

#[test]
fn a_negative_component_is_a_hole_or_a_bite() {
    assert_shape(
        &[component("disc", -1, 5, 5), plain("square")],
        1,
        100.0 - 4.0 * PI,
    );
    assert_shape(
        &[plain("square"), component("disc", -1, 10, 5)],
        0,
        100.0 - 2.0 * PI,
    );
    let across = [
        plain("square"),
        component("square", 0, 10, 0),
        component("disc", -1, 10, 5),
    ];
    assert_shape(&across, 1, 200.0 - 4.0 * PI);
    let unmarked = assert_shape(&[plain("square"), component("chip", 0, 4, 4)], 1, 96.0);
    assert!(warns(&unmarked, "taken as holes"));
}

#[test]
fn components_that_are_not_one_piece_are_refused() {
    let island = plain("board") + &component("square", -1, 5, 5) + &component("chip", 0, 8, 8);
    let apart = plain("square") + &component("square", 0, 11, 0);
    let corner_to_corner = plain("square") + &component("square", 0, 10, 10);
    for components in [island, apart, corner_to_corner] {
        assert!(refusal(piece(&components)).contains("not one piece"));
    }
    let stray = plain("square") + &component("chip", -1, 12, 0);
    assert!(refusal(piece(&stray)).contains("hole lies outside"));
}

#[test]
fn intervals_allow_their_angles_and_no_others() {
    let sets: [&[(i32, i32)]; 5] = [
        &[(-5, 5), (175, 185)],
        &[(350, 10)],
        &[(0, 200)],
        &[(0, 4), (80, 101)],
        &[(300, 360), (0, 20), (10, 10)],
    ];
    for set in sets {
        let rules: String = set.iter().map(|&(from, to)| interval(from, to)).collect();
        let import = oriented(&rules);
        assert!(import.warnings.is_empty());
        for angle in 0..360 {
            let holds = |&(from, to): &(i32, i32)| {
                (angle - from).rem_euclid(360) <= (to - from).rem_euclid(360)
            };
            assert_eq!(
                import.job.parts[0].allows(angle.into()),
                set.iter().any(holds),
                "{angle} in {set:?}"
            );
        }
    }
    let halves = interval(-180, 0) + &interval(0, 180);
    assert_eq!(oriented(&halves).job.parts[0].rotations, Rotations::Free);
}

#[test]
fn an_interval_beside_a_single_angle_is_listed() {
    let import = oriented(&(interval(2, 11) + r#"<enumeration angle="90"/>"#));
    assert_eq!(
        import.job.parts[0].rotations,
        Rotations::Listed(vec![2.0, 5.0, 10.0, 11.0, 90.0])
    );
    assert!(warns(&import, "only some angles"));
}

#[test]
fn a_reflection_is_allowed_where_it_leads_to_no_forbidden_angle() {
    let mirror = |rules: &str| oriented(rules).job.parts[0].mirror;
    let about_y = r#"<enumeration angle="0"/><reflection mirror="y"/>"#;
    assert_eq!(mirror(r#"<reflection mirror="x"/>"#), Mirror::Allowed);
    assert_eq!(mirror(r#"<reflection mirror="none"/>"#), Mirror::Never);
    assert_eq!(
        mirror(&format!(r#"<enumeration angle="180"/>{about_y}"#)),
        Mirror::Allowed
    );
    assert_eq!(mirror(about_y), Mirror::Never);
    assert!(warns(&oriented(about_y), "not reflected"));
}

#[test]
fn a_board_keeps_its_defects() {
    let flawed = component("board", 0, 100, 0) + &component("chip", -1, 104, 4);
    let strip = read(on_boards(&board("b", 1, &flawed))).job.stock;
    assert!(strip.is_open_roll());
    assert_eq!(
        strip.items[0].defects[0].drawing.bounds,
        Rect::new(4.0, 4.0, 6.0, 6.0)
    );
    let sheets = read(on_boards(&board("b", 3, &flawed))).job.stock;
    assert_eq!(sheets.supply(0), 3);
    assert_eq!(sheets.items[0].defects[0].ordinal, None);
}

#[test]
fn an_irregular_board_is_a_sheet_and_scales_with_its_defects() {
    let xml = on_boards(&board(
        "b",
        2,
        &(plain("wedge") + &component("chip", -1, 4, 4)),
    ));
    let stock = read_but(xml, |options| options.units = Some(Unit::Cm))
        .job
        .stock;
    assert_eq!(stock.outline_of(0).unwrap().area, 270_000.0);
    assert_eq!(
        stock.items[0].defects[0].drawing.bounds,
        Rect::new(40.0, 40.0, 60.0, 60.0)
    );
}

#[test]
fn a_layout_that_outruns_the_boards_is_warned_of() {
    let xml = on_boards(&board("b", 2, &plain("board")));
    let mut import = read_but(xml, |options| options.units = Some(Unit::Cm));
    let warning = |import: &Import, x: f64| {
        let layout = Layout::of(vec![Placement {
            x,
            ..Placement::default()
        }]);
        let warning = import.boards.unwrap().outrun_by(&import.job, &layout);
        warning.map(|warning| warning.to_string())
    };
    assert_eq!(warning(&import, 400.0), None);
    assert!(
        warning(&import, 401.0)
            .unwrap()
            .contains("at most 500 long")
    );
    assert!(
        warning(&import, 901.0)
            .unwrap()
            .contains("2 boards of 1000 in all")
    );
    import.job.set_roll(200.0);
    assert_eq!(warning(&import, 901.0), None);
}

#[test]
fn a_published_layout_keeps_its_boards_and_reflections() {
    let part = format!(
        r#"<orientation><enumeration angle="0"/><enumeration angle="180"/><reflection mirror="y"/></orientation>{}"#,
        plain("square")
    );
    let solution = r#"<solution><placement idPiece="p" idBoard="a" boardNumber="1" x="0" y="0" angle="0" mirror="none"/>
<placement idPiece="p" idBoard="b" boardNumber="1" x="10" y="0" angle="0" mirror="y"/></solution>"#;
    for (second, sheet_count) in [("board", 1), ("narrow", 2)] {
        let boards = board("a", 1, &plain("board")) + &board("b", 1, &plain(second));
        let import = read(nesting(&boards, &part, solution));
        assert_eq!(import.published[0].sheet_count(), sheet_count);
        assert_eq!(fault_count(&import, &import.published[0]), 0);
    }
}

fn json_box(x: f64, y: f64, width: f64, height: f64) -> Value {
    json!({"type": "rectangle", "data": {"x_min": x, "y_min": y, "width": width, "height": height}})
}

/// A bar of 8 by 2, and the given fields.
fn json_job(mut fields: Value) -> Value {
    fields["items"] = json!([{"id": 7, "demand": 1, "allowed_orientations": [0, 90], "shape": json_box(0.0, 0.0, 8.0, 2.0)}]);
    fields
}

fn container(id: u32, rotation: f64, x: f64, y: f64) -> Value {
    json!({"container_id": id, "placed_items": [{"item_id": 7, "transformation": {"rotation": rotation, "translation": [x, y]}}]})
}

#[test]
fn bins_are_sheets_with_their_counts_prices_and_zones() {
    let wedge = json!({"type": "simple_polygon", "data": [[0, 0], [40, 0], [0, 30]]});
    let zones = json!([{"quality": 2, "shape": json_box(115.0, 5.0, 1.0, 1.0)}]);
    let mut job = json_job(json!({
        "bins": [
            {"id": 5, "stock": 1, "cost": 9, "shape": wedge},
            {"id": 3, "stock": 4, "cost": 2, "shape": json_box(100.0, 0.0, 20.0, 10.0), "zones": zones},
        ],
        "solution": {"layouts": [container(3, 0.0, 100.0, 0.0)]},
    }));
    let import = read(job.to_string());
    let items = &import.job.stock.items;
    assert_eq!(items[0].outline().unwrap().area, 600.0);
    assert_eq!((items[1].count, items[1].price), (Some(4), Some(2.0)));
    assert_eq!(
        items[1].defects[0].drawing.bounds,
        Rect::new(15.0, 5.0, 16.0, 6.0)
    );
    assert_eq!(import.layout.item_of(0), 1);
    assert_eq!(fault_count(&import, &import.layout), 0);
    job["items"][0]["min_quality"] = json!(2);
    assert!(read(job.to_string()).job.stock.items[1].defects.is_empty());
}

#[test]
fn several_strips_are_as_many_sheets_as_are_needed() {
    let job = json_job(json!({"strips": {"height": 5, "max_width": 12}}));
    let size = SheetSize {
        length: 12.0,
        width: 5.0,
        count: None,
    };
    assert_eq!(read(job.to_string()).job.stock, Stock::sheets([size]));
    assert!(refusal(json_job(json!({})).to_string()).contains("exactly one of"));
}

#[test]
fn a_solution_opens_with_its_layout_in_degrees_or_radians() {
    for rotation in [90.0, -270.00002, f64::from(std::f32::consts::FRAC_PI_2)] {
        let job = json_job(
            json!({"strip_height": 9, "solution": {"layout": container(123, rotation, 2.0, 0.5)}}),
        );
        let import = read_but(job.to_string(), |options| options.units = Some(Unit::Cm));
        let placement = import.layout.placements[0];
        assert_eq!(
            (placement.rotation, placement.x, placement.y),
            (90.0, 20.0, 5.0)
        );
        assert_eq!(fault_count(&import, &import.published[0]), 0);
    }
}

#[test]
fn a_broken_solution_does_not_cost_the_job() {
    let mut job =
        json_job(json!({"strip_height": 9, "solution": {"layout": container(0, 0.0, 0.0, 0.0)}}));
    job["items"][0]["id"] = json!(8);
    let import = read(job.to_string());
    assert_eq!(summary(&import), [(1, 0, 16.0)]);
    assert!(warns(&import, "no item with the id 7"));
}

#[test]
fn newer_json_gives_steps_reflections_and_a_separation() {
    let mut job = json_job(json!({"strip_height": 9, "min_item_separation": 0.5}));
    job["items"][0]["orientation"] =
        json!({"rotation": {"mode": "stepped", "step": 90}, "reflection_axes": [45]});
    let job = read(job.to_string()).job;
    assert_eq!(job.parts[0].rotations, Rotations::ways(4));
    assert_eq!(job.parts[0].mirror, Mirror::Allowed);
    assert_eq!((job.spacing, job.margin), (0.5, 0.5));
}
