//! Markers, as a script makes them.

use super::{BAD_INPUT, Folder};
use serde_json::Value;

const QUICK: &str = "--iterations 5 --threads 2";

fn area_of_parts(listing: &str) -> f64 {
    let listing: Value = serde_json::from_str(listing).unwrap();
    let parts = listing["parts"].as_array().unwrap();
    parts
        .iter()
        .map(|part| part["area"].as_f64().unwrap())
        .sum()
}

#[test]
fn shrinkage_enlarges_the_area() {
    let folder = Folder::new();
    let plain = area_of_parts(&folder.run("inspect shirt.dxf --json").out);
    let enlarged = area_of_parts(&folder.run("inspect shirt.dxf --json --shrinkage 4,2").out);
    assert!((enlarged / plain * 0.96 * 0.98 - 1.0).abs() < 1e-6);
    assert_eq!(
        folder.run("inspect shirt.dxf --shrinkage 100,0").status,
        BAD_INPUT
    );
}

#[test]
fn a_folded_marker_is_checked_by_the_same_flags_and_reports_its_surplus() {
    let folder = Folder::new();
    let job = "shirt.dxf --size M=1 --width 75cm --direction garment --buffer 4=10";
    let nested = folder.run(&format!(
        "nest {job} --fabric folded {QUICK} -o m.json -o m.offcut"
    ));
    assert!(
        nested.out.contains("14 of 14") && nested.out.contains("a garment"),
        "{}",
        nested.out
    );
    assert!(nested.errors.contains("surplus of 1 × “Pocket M”"));
    let layout = folder.json("m.json");
    let placements = layout["placements"].as_array().unwrap();
    assert!(placements.iter().any(|it| it["on_fold"] == true));
    assert!(placements.iter().all(|it| it["garment"] == 0));

    assert_eq!(
        folder
            .run(&format!("check {job} --fabric folded --layout m.json"))
            .status,
        0
    );
    assert_eq!(folder.run("check m.offcut").status, 0);
    let open = folder.run(&format!("check {job} --layout m.json"));
    assert!(open.out.contains("does not lie on a fold"));
}

#[test]
fn a_lay_plan_gives_a_file_for_each_marker() {
    let folder = Folder::new();
    let order = "shirt.dxf --size S=40,M=90,L=70 --width 150cm --plies 50 --table 4m";
    let planned = folder.run(&format!("nest {order} {QUICK} -o m.plt -o m.offcut"));
    assert!(
        planned.out.contains("2 lays") && planned.out.contains("overcut"),
        "{}",
        planned.out
    );
    for number in [1, 2] {
        let plot =
            std::fs::read_to_string(folder.path(&format!("m-Shell_lay_{number}.plt"))).unwrap();
        assert!(plot.contains("plies") && plot.contains("Front #1"));
    }
    assert_eq!(folder.run("check m.offcut").status, 0);
}

#[test]
fn planning_one_material_keeps_the_others_in_the_project() {
    let folder = Folder::new();
    folder
        .ok("nest shirt.dxf --size M=4 --material each --width 150cm --iterations 0 -o all.offcut");
    folder.ok("nest all.offcut --material Shell --plies 4 --table 9m --iterations 0 -o all.offcut");
    let project = folder.json("all.offcut");
    let names: Vec<_> = project["materials"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| &it["name"])
        .collect();
    assert!(
        names.len() == 2 && names.contains(&&"Fusing".into()),
        "{names:?}"
    );
}
