//! A program and command lines as they were written for release 89e6277. Add to them, but change nothing.

use super::Folder;
use offcut::*;
use std::path::PathBuf;
use std::time::Duration;

fn is_plain_data<T: Clone + std::fmt::Debug + Default + PartialEq + Send + Sync>(_: &T) {}
fn is_error<T: std::error::Error + Clone + Eq + Send + Sync + 'static>(_: &T) {}

fn stored<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn a_released_program_works() -> Result<(), Error> {
    let _: fn() -> std::process::ExitCode = run_command_line;
    let (mut job, warnings): (Job, Vec<String>) = read("samples/brackets.dxf")?;
    assert!(warnings.is_empty());
    job.set_roll(600.0);
    job.set_gaps(4.0, 5.0);
    let layout: Layout = nest(&job, Duration::from_millis(100))?;
    let placements: &[Placement] = layout.placements();
    assert_eq!(placements.len(), job.copies());
    let Placement {
        part,
        sheet,
        mirrored,
        rotation,
        x,
        y,
        pinned,
        ..
    } = placements[0];
    let _: (usize, usize, bool, f64, f64, f64, bool) =
        (part, sheet, mirrored, rotation, x, y, pinned);
    assert!(layout.length(&job) > 0.0 && layout.density(&job) > 0.3);
    let faults: Vec<String> = check(&stored(&job), &stored(&layout))?;
    assert!(faults.is_empty());

    let folder = Folder::new();
    let files: Vec<PathBuf> = write(&job, &layout, folder.path("cut.dxf"))?;
    assert_eq!(files, [folder.path("cut.dxf")]);
    is_plain_data(&job);
    is_plain_data(&layout);
    is_plain_data(&stored(&placements[0]));
    is_error(&read("none.dxf").unwrap_err());
    Ok(())
}

#[test]
fn released_command_lines_work_and_name_their_files_as_they_did() {
    let folder = Folder::new();
    for line in [
        "inspect shirt.dxf --size S=2,M=3 --json --units mm --join 0.1 --frame auto --material Shell",
        "nest shirt.dxf --size S=2,M=3 --width 150cm --time 0.1 -o marker.plt -o marker.pdf",
        "nest brackets.dxf --sheet 600x400:9 --spacing 3 --margin 5 --iterations 0 -o job.offcut --remnant rest.dxf",
        "check job.offcut",
        "export job.offcut --kerf 0.8 --lead-in 2 --feed 900 --tool-on M4 --mark-on M3 --tool-off M5 -o cut.nc",
        "export job.offcut --dxf-version r12 --labels --price 9 -o cut.dxf -o cut.svg -o parts.csv -o report.pdf",
        "nest sails.xml --width 200 --max-length 9000 --rotations 0,180 --tilt 2 --mirror --quantity 1 --priority 0=1 --solver semi-discrete --resolution 1 --order area --iterations 1 --seed 3 --threads 1 -o sails.json",
        "check sails.xml --width 200 --rotations 0,180 --tilt 2 --mirror --layout sails.json",
        "nfp fits.offcut --fixed 1 --moving 0@90 --json",
        "region fits.offcut --part 0 --json",
    ] {
        folder.ok(line);
    }
    for name in [
        "marker.plt",
        "marker.pdf",
        "rest.dxf",
        "cut-1.nc",
        "cut-2.dxf",
        "cut-1.svg",
        "parts.csv",
    ] {
        assert!(folder.path(name).exists(), "{name}");
    }
    let code = folder.text("cut-1.nc");
    assert!(code.contains("F900") && code.contains("\nM4\n") && !code.contains(" Z"));
    let layout = folder.json("sails.json");
    for key in [
        "length",
        "density",
        "seconds",
        "placements",
        "unplaced",
        "stats",
    ] {
        assert!(!layout[key].is_null(), "{key}");
    }
}
