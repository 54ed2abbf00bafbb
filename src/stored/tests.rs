use super::project::{decode, encode};
use crate::model::errors::Cause;
use crate::model::errors::stored::StoredError;
use crate::model::random::rectangle;
use crate::model::{Checker, Job, Layout, Placement, Project, Unit};
use serde_json::{Value, json};

const VERSION_1: &str = include_str!("../../tests/data/version-1.offcut");
const VERSION_2: &str = include_str!("../../tests/data/version-2.offcut");
const VERSION_3: &str = include_str!("../../tests/data/version-3.offcut");

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn saved(project: &Project) -> String {
    String::from_utf8(encode(project).unwrap()).unwrap()
}

#[test]
fn version_1_opens_whole_and_survives_being_saved_again() {
    let file = parsed(VERSION_1);
    let project = decode(VERSION_1).unwrap();
    assert_eq!(decode(&saved(&project)).unwrap(), project);

    let again = parsed(&saved(&project));
    let material = &again["materials"][0];
    assert_eq!(again["version"], 3);
    assert_eq!(again["settings"], file["preferences"]["settings"]);
    assert_eq!(material["cutting"], file["preferences"]["export"]);
    assert_eq!(material["job"]["parts"], file["job"]["parts"]);
    assert_eq!(material["layout"], file["layout"]);
    assert_eq!(json!(project.material().job), file["job"]);
}

#[test]
fn a_version_1_defect_stays_on_its_sheet() {
    let mut file = parsed(VERSION_1);
    file["job"]["defects"] = json!([{ "sheet": 2, "drawing": rectangle(5.0, 5.0) }]);
    let project = decode(&file.to_string()).unwrap();
    let material = project.material();
    let on = |sheet| material.layout.defects_on(&material.job, sheet).len();
    assert_eq!([0, 1, 2, 3].map(on), [0, 0, 1, 0]);
    assert_eq!(material.job.stock.items[1].defects[0].ordinal, Some(1));
}

#[test]
fn version_2_opens_whole() {
    let project = decode(VERSION_2).unwrap();
    let mut file = parsed(VERSION_2);
    file["version"] = 3.into();
    assert_eq!(parsed(&saved(&project)), file);
    assert_eq!(project.display_unit, Unit::Cm);
    assert_eq!(project.material().name, "Steel 2 mm");
    assert_eq!(project.material().job.stock.items[1].price, Some(12.5));
    assert_eq!(project.materials[0].layout.placements[0].garment, Some(0));
    for material in &project.materials {
        let checker = Checker::new(material.job.clone());
        assert_eq!(checker.faults(&material.layout), []);
    }
}

#[test]
fn version_3_opens_whole() {
    let project = decode(VERSION_3).unwrap();
    assert_eq!(parsed(&saved(&project)), parsed(VERSION_3));
    let material = project.material();
    assert!(material.job.shares_cuts && material.job.cloth.fabric.is_doubled());
    assert!(material.layout.placements.iter().any(|copy| copy.on_fold));
    assert_eq!(material.job.parts[0].cut_points.starts.len(), 1);
    assert_eq!(material.cutting.machine().tabs.width, 3.0);
    assert_eq!(material.cutting.machine().knife.blade_offset, 1.5);
    assert_eq!(
        Checker::new(material.job.clone()).faults(&material.layout),
        []
    );
}

#[test]
fn a_newer_version_or_a_missing_material_is_refused() {
    let cause_with = |field: &str, value: u64| {
        let mut file = parsed(VERSION_2);
        file[field] = value.into();
        decode(&file.to_string()).unwrap_err().cause().clone()
    };
    assert!(matches!(
        cause_with("version", 99),
        Cause::Stored(StoredError::NewerVersion { version: 99, .. })
    ));
    assert!(matches!(
        cause_with("current", 2),
        Cause::Stored(StoredError::NoSuchMaterial { .. })
    ));
}

#[test]
fn the_public_types_keep_their_released_serde_form() {
    let file = parsed(VERSION_1);
    let job: Job = serde_json::from_value(file["job"].clone()).unwrap();
    let layout: Layout = serde_json::from_value(file["layout"].clone()).unwrap();
    assert_eq!(json!(job), file["job"]);
    assert_eq!(json!(layout), file["layout"]);

    let least = json!({ "part": 1, "rotation": 90.0, "x": 2.0, "y": 3.0 });
    let placement: Placement = serde_json::from_value(least).unwrap();
    assert_eq!(
        json!(placement),
        json!({ "part": 1, "sheet": 0, "mirrored": false, "rotation": 90.0, "x": 2.0, "y": 3.0, "pinned": false })
    );
}

#[test]
fn a_job_that_version_1_cannot_hold_still_passes_through_serde() {
    for material in decode(VERSION_2).unwrap().materials {
        let again: Job = serde_json::from_value(json!(material.job)).unwrap();
        assert_eq!(again, *material.job);
    }
}

#[test]
fn a_project_with_too_many_materials_is_refused() {
    let mut project = decode(VERSION_3).unwrap();
    project.materials.resize(200, project.materials[0].clone());
    assert!(decode(&saved(&project)).is_ok());
    project.materials.push(project.materials[0].clone());
    assert!(
        decode(&saved(&project))
            .unwrap_err()
            .to_string()
            .contains("200")
    );
}

#[test]
fn a_project_with_a_newer_profile_is_refused() {
    let mut file = parsed(VERSION_3);
    file["materials"][0]["cutting"]["profile"] = json!({ "version": 2, "name": "newer" });
    let error = decode(&file.to_string()).unwrap_err();
    assert!(error.to_string().contains("newer offcut"), "{error}");
}
