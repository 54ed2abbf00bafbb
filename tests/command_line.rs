//! The program, as a script uses it.

use serde_json::{Value, json};
use std::path::PathBuf;

struct Folder(tempfile::TempDir);

struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for sample in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples"))
            .unwrap()
            .flatten()
        {
            std::fs::copy(sample.path(), folder.0.path().join(sample.file_name())).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: impl ToString) {
        std::fs::write(self.path(name), text.to_string()).unwrap();
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&std::fs::read(self.path(name)).unwrap()).unwrap()
    }

    fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_offcut"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        command
    }

    fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            errors: String::from_utf8(output.stderr).unwrap(),
        }
    }

    fn ok(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "{arguments}: {}{}", run.out, run.errors);
        run.out
    }
}

#[test]
fn a_job_is_nested_checked_saved_and_exported() {
    let folder = Folder::new();
    assert!(
        folder
            .ok("nest brackets.dxf --width 0.6m --spacing 3 --iterations 2 -o a.json -o a.offcut -o a.svg")
            .contains("30 of 30 parts")
    );
    assert!(
        folder
            .ok("check brackets.dxf --width 600 --spacing 3 --layout a.json")
            .starts_with("0 faults")
    );
    folder.ok("check a.offcut");
    folder.ok("export a.offcut -o a.dxf");
    assert!(folder.ok("inspect a.dxf").contains("5 parts, 30 copies"));
    let stricter = folder.run("check a.offcut --spacing 9");
    assert!(stricter.status == 1 && stricter.out.contains("closer than the spacing"));
}

#[test]
fn several_sheets_give_one_file_each() {
    let folder = Folder::new();
    folder.ok("nest brackets.dxf --sheet 600x400 --iterations 0 -o cut.dxf");
    assert!(
        folder.path("cut-1.dxf").exists()
            && folder.path("cut-2.dxf").exists()
            && !folder.path("cut.dxf").exists()
    );
}

#[test]
fn pins_in_a_start_layout_do_not_move() {
    let (folder, pin) = (
        Folder::new(),
        json!({ "part": 1, "sheet": 0, "mirrored": false, "rotation": 180.0, "x": 120.5, "y": 60.0, "pinned": true }),
    );
    folder.write("start.json", json!({ "placements": [pin] }));
    folder.ok("nest sails.xml --start start.json --iterations 3 -o out.json");
    assert!(
        folder.json("out.json")["placements"]
            .as_array()
            .unwrap()
            .contains(&pin)
    );
}

#[test]
fn nfp_and_region_give_sliding_and_exact_fits() {
    let (folder, parse) = (Folder::new(), |text: String| {
        serde_json::from_str::<Value>(&text).unwrap()
    });
    assert_eq!(
        parse(folder.ok("nfp fits.offcut --fixed 1@90 --moving 0@90 --json"))["points"],
        json!([[-25.0, 25.0]])
    );
    let region = parse(folder.ok("region fits.offcut --part 0 --json"));
    assert_eq!(
        (&region["points"], &region["edges"]),
        (
            &json!([[25.0, 25.0]]),
            &json!([[[115.0, 25.0], [240.0, 25.0]]])
        )
    );
}

#[test]
fn a_part_that_does_not_fit_is_named_and_the_rest_is_written() {
    let folder = Folder::new();
    let run = folder.run("nest sails.xml --width 33 --iterations 0 -o out.json");
    assert!(
        run.status == 3
            && run
                .errors
                .contains("4 × “head” did not fit: it is wider than the strip")
    );
    assert_eq!(
        folder.json("out.json")["unplaced"],
        json!([{ "part": 0, "quantity": 4 }])
    );
}

#[test]
fn bad_input_names_the_file_and_the_cause() {
    let folder = Folder::new();
    folder.write("empty.dxf", "");
    folder.write("short.xml", "<nesting><problem>");
    folder.write("prose.txt", "not a job");
    folder.write(
        "pieces.txt",
        "PIECE 1\nQUANTITY\n1\nNUMBER OF VERTICES\n3\nVERTICES (X,Y)\n0 0\n2 0\n0 4\n",
    );
    folder.write(
        "crossed.txt",
        "PIECE 1\nQUANTITY\n1\nNUMBER OF VERTICES\n4\nVERTICES (X,Y)\n0 0\n2 2\n2 0\n0 2\n",
    );
    let cases = [
        ("nest absent.dxf", 1, "absent.dxf: no such file"),
        ("nest empty.dxf", 1, "empty.dxf: the file is empty"),
        ("nest short.xml", 1, "short.xml: the XML is cut off"),
        (
            "nest prose.txt",
            1,
            "prose.txt: the format is not recognised",
        ),
        ("nest pieces.txt", 1, "--width"),
        (
            "nest crossed.txt",
            1,
            "crossed.txt: piece 1: the outline crosses itself",
        ),
        (
            "nest sails.xml --resolution 0",
            1,
            "resolution must be a positive number",
        ),
        (
            "nest sails.xml --resolution -1",
            1,
            "resolution must be a positive number",
        ),
        ("nest sails.xml --resolution NaN", 2, "is not a number"),
        (
            "nest sails.xml --solver semi-discrete --resolution 1e-9",
            1,
            "too fine",
        ),
        ("nest sails.xml --quantity 99999", 1, "the limit is 100000"),
        (
            "nest sails.xml -o absent/out.dxf",
            1,
            "folder does not exist",
        ),
        ("nest sails.xml -o out.png", 1, "names no format"),
    ];
    for (arguments, status, cause) in cases {
        let run = folder.run(arguments);
        assert!(
            run.status == status && run.errors.contains(cause),
            "{arguments}: {}",
            run.errors
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_points_to_nest() {
    let run = Folder::new().run("");
    assert!(run.status == 1 && run.errors.contains("offcut nest"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_gives_a_message() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("/dev/full", folder.path("full.offcut")).unwrap();
    let run = folder.run("nest sails.xml --iterations 0 -o full.offcut -o kept.json");
    assert!(
        run.status == 1
            && run
                .errors
                .contains("full.offcut: cannot be written: no storage space")
            && folder.path("kept.json").exists()
    );
}

#[test]
#[cfg(unix)]
fn an_interrupt_writes_the_best_layout_so_far() {
    let folder = Folder::new();
    let mut child = folder
        .command("nest sails.xml --time 600 -o out.json")
        .spawn()
        .unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert!(child.wait().unwrap().success());
    folder.ok("check sails.xml --layout out.json");
}
