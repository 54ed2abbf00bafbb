//! The program, as a script uses it.

use serde_json::{Value, json};
use std::path::PathBuf;

const BAD_INPUT: i32 = 1;
const WRONG_USAGE: i32 = 2;
const LEFTOVERS: i32 = 3;

/// A temporary folder with a copy of the samples, in which the program runs.
struct Folder(tempfile::TempDir);

struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/samples");
        for sample in std::fs::read_dir(samples).unwrap().flatten() {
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

    fn printed_json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(arguments)).unwrap()
    }

    #[track_caller]
    fn fails(&self, arguments: &str, status: i32, cause: &str) {
        let run = self.run(arguments);
        assert_eq!(run.status, status, "{arguments}: {}", run.errors);
        assert!(run.errors.contains(cause), "{arguments}: {}", run.errors);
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
    let folder = Folder::new();
    let pin = json!({ "part": 1, "sheet": 0, "mirrored": false, "rotation": 180.0, "x": 120.5, "y": 60.0, "pinned": true });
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
    let folder = Folder::new();
    let nfp = folder.printed_json("nfp fits.offcut --fixed 1@90 --moving 0@90 --json");
    assert_eq!(nfp["points"], json!([[-25.0, 25.0]]));
    let region = folder.printed_json("region fits.offcut --part 0 --json");
    assert_eq!(region["points"], json!([[25.0, 25.0]]));
    assert_eq!(region["edges"], json!([[[115.0, 25.0], [240.0, 25.0]]]));
}

#[test]
fn a_part_that_does_not_fit_is_named_and_the_rest_is_written() {
    let folder = Folder::new();
    folder.fails(
        "nest sails.xml --width 33 --iterations 0 -o out.json",
        LEFTOVERS,
        "4 × “head” did not fit: it is wider than the strip",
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
    let refuses = |arguments, cause| folder.fails(arguments, BAD_INPUT, cause);
    refuses("nest absent.dxf", "absent.dxf: no such file");
    refuses("nest empty.dxf", "empty.dxf: the file is empty");
    refuses("nest short.xml", "short.xml: the XML is cut off");
    refuses("nest prose.txt", "prose.txt: the format is not recognised");
    refuses(
        "nest pieces.txt",
        "no stock is given: set a width with --width",
    );
    refuses(
        "nest crossed.txt",
        "crossed.txt: piece 1: the outline crosses itself",
    );
}

#[test]
fn a_bad_flag_names_the_cause() {
    let folder = Folder::new();
    let nest = |flags| format!("nest sails.xml {flags}");
    let refuses = |flags, cause| folder.fails(&nest(flags), BAD_INPUT, cause);
    refuses("--resolution 0", "resolution must be a positive number");
    refuses("--resolution -1", "resolution must be a positive number");
    refuses("--solver semi-discrete --resolution 1e-9", "too fine");
    refuses("--quantity 99999", "the limit is 100000");
    refuses("-o absent/out.dxf", "folder does not exist");
    refuses("-o out.png", "names no format");
    folder.fails(&nest("--resolution NaN"), WRONG_USAGE, "is not a number");
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_points_to_nest() {
    Folder::new().fails("", BAD_INPUT, "offcut nest");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_gives_a_message() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("/dev/full", folder.path("full.offcut")).unwrap();
    folder.fails(
        "nest sails.xml --iterations 0 -o full.offcut -o kept.json",
        BAD_INPUT,
        "full.offcut: cannot be written: no storage space",
    );
    assert!(folder.path("kept.json").exists());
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
