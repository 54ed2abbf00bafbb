//! The program, as a script uses it.

mod garments;
mod library;
mod machines;
mod orders;
mod released;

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
        Self::with_files_of("samples")
    }

    fn with_files_of(source: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let source = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(source);
        let entries = std::fs::read_dir(source).unwrap().flatten();
        for file in entries.filter(|entry| entry.path().is_file()) {
            std::fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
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

#[cfg(unix)]
fn send(signal: &str, child: &std::process::Child) {
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -{signal} {}", child.id())])
        .status()
        .unwrap();
}

#[test]
#[cfg(unix)]
fn an_interrupt_writes_the_best_layout_so_far() {
    let folder = Folder::new();
    for signal in ["INT", "TERM", "HUP"] {
        let mut child = folder
            .command(&format!("nest sails.xml --time 30 -o {signal}.json"))
            .spawn()
            .unwrap();
        std::thread::sleep(std::time::Duration::from_secs(2));
        send(signal, &child);
        assert!(child.wait().unwrap().success());
        folder.ok(&format!("check sails.xml --layout {signal}.json"));
        let seconds = folder.json(&format!("{signal}.json"))["seconds"].as_f64();
        assert!(seconds < Some(25.0), "{signal} was ignored");
    }
}

#[test]
#[cfg(unix)]
fn under_nohup_a_hangup_does_not_end_the_run() {
    let folder = Folder::new();
    let mut child = std::process::Command::new("nohup")
        .arg(env!("CARGO_BIN_EXE_offcut"))
        .args("nest sails.xml --time 600 --threads 1 -o out.json".split(' '))
        .current_dir(folder.0.path())
        .spawn()
        .unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    send("HUP", &child);
    std::thread::sleep(std::time::Duration::from_secs(1));
    let has_ended = child.try_wait().unwrap().is_some();
    send("TERM", &child);
    assert!(child.wait().unwrap().success());
    assert!(!has_ended);
}

/// An SVG in millimetres.
fn drawing(shapes: &str) -> String {
    let page = r#"width="200mm" height="200mm" viewBox="0 0 200 200""#;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {page} fill="none" stroke="black">{shapes}</svg>"#
    )
}

const SQUARE: &str = r#"<rect x="10" y="10" width="60" height="60"/>"#;

impl Folder {
    fn with_square(name: &str) -> Self {
        let folder = Self::new();
        folder.write(name, drawing(SQUARE));
        folder
    }

    fn text(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A run that reaches the solver prints its result.
    #[track_caller]
    fn refuses_before_solving(&self, arguments: &str, cause: &str) {
        let run = self.run(&format!("nest {arguments} --iterations 0"));
        assert_eq!((run.status, &*run.out), (BAD_INPUT, ""), "{arguments}");
        assert!(run.errors.contains(cause), "{arguments}: {}", run.errors);
    }
}

#[test]
fn no_output_replaces_an_input() {
    let folder = Folder::with_square("p-1.svg");
    std::fs::create_dir(folder.path("sub")).unwrap();
    folder.ok("nest sails.xml --iterations 0 -o a.offcut -o b.offcut");
    for arguments in [
        "p-1.svg --width 100 -o p-1.svg",
        "p-1.svg --width 100 -o ./sub/../p-1.svg",
        "p-1.svg --sheet 70x70 --quantity 2 -o p.svg",
        "sails.xml --stock p-1.svg -o p-1.svg",
        "p-1.svg --stock brackets.dxf --remnant brackets.dxf",
        "a.offcut b.offcut -o b.offcut",
    ] {
        folder.refuses_before_solving(arguments, "would replace the input");
    }
    assert_eq!(folder.text("p-1.svg"), drawing(SQUARE));
}

#[test]
#[cfg(unix)]
fn a_link_hides_no_clash() {
    let folder = Folder::with_square("p.svg");
    std::os::unix::fs::symlink("p.svg", folder.path("link.svg")).unwrap();
    std::os::unix::fs::symlink("new.svg", folder.path("ahead.svg")).unwrap();
    folder.refuses_before_solving("p.svg --width 99 -o link.svg", "replace the input");
    folder.refuses_before_solving("sails.xml -o new.svg -o ahead.svg", "two outputs");
}

#[test]
fn a_project_or_a_start_layout_may_be_carried_on_in_place() {
    let folder = Folder::new();
    folder.ok("nest sails.xml --iterations 0 -o job.offcut -o l.json");
    folder.ok("nest job.offcut --iterations 0 -o job.offcut");
    folder.ok("export job.offcut --feed 500 -o job.offcut");
    folder.ok("nest sails.xml --iterations 0 --start l.json -o l.json");
}

#[test]
fn no_output_replaces_another() {
    let folder = Folder::with_square("p.svg");
    for outputs in [
        "-o c.json -o ./c.json",
        "-o c.dxf --remnant c.dxf",
        "-o c.dxf --remnant c-2.dxf",
    ] {
        let arguments = format!("p.svg --sheet 70x70 --quantity 2 {outputs}");
        folder.refuses_before_solving(&arguments, "two outputs");
    }
    folder.ok("nest sails.xml --iterations 0 -o a.offcut");
    folder.fails(
        "export a.offcut -o c.dxf --remnant c.dxf",
        BAD_INPUT,
        "two outputs",
    );
}

#[test]
fn a_clash_that_shows_after_solving_costs_no_other_output() {
    let folder = Folder::with_square("p-2.svg");
    // By area, both would fit on one sheet.
    folder.fails(
        "nest p-2.svg --sheet 100x100 --quantity 2 --iterations 0 -o p.svg -o p.json --remnant r.dxf",
        BAD_INPUT,
        "would replace the input",
    );
    assert_eq!(folder.text("p-2.svg"), drawing(SQUARE));
    assert!(!folder.path("p-1.svg").exists());
    assert!(folder.path("p.json").exists() && folder.path("r.dxf").exists());
}

#[test]
fn the_sheets_of_an_earlier_nest_are_named() {
    let folder = Folder::with_square("cut-9.svg");
    folder.write("cut-out.svg", "");
    let stale = |copies: usize| {
        let rules = format!("--sheet 70x70 --quantity {copies} --iterations 0");
        let run = folder.run(&format!("nest cut-9.svg {rules} -o cut.svg"));
        assert_eq!(run.status, 0, "{}", run.errors);
        let warnings = run.errors.lines().filter(|line| line.contains("cut twice"));
        let names = warnings.map(|line| line.split(": ").nth(1).unwrap());
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(stale(3), "");
    assert_eq!(stale(2), "cut-3.svg");
    assert_eq!(stale(1), "cut-1.svg cut-2.svg cut-3.svg");
    assert_eq!(stale(3), "cut.svg");
}

#[test]
fn a_bad_option_or_place_is_refused_before_solving() {
    let folder = Folder::new();
    folder.write("locked.json", "");
    let mut permissions = folder.path("locked.json").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path("locked.json"), permissions).unwrap();
    for (flags, cause) in [
        ("--feed 0 -o a.nc", "feed must be"),
        ("--kerf 2 --spacing 1 -o a.plt", "spacing of at least"),
        ("--kerf 40 --spacing 40 -o a.nc", "narrower than the kerf"),
        ("--remnant none/r.dxf", "folder does not exist"),
        ("--remnant r.svg", "written as .dxf"),
        ("-o locked.json", "permission denied"),
    ] {
        folder.refuses_before_solving(&format!("brackets.dxf --width 600 {flags}"), cause);
    }
}

#[test]
fn a_part_alone_on_its_sheet_needs_no_spacing_for_the_kerf() {
    let folder = Folder::with_square("p.svg");
    folder.ok("nest p.svg --sheet 70x70 --quantity 2 --kerf 1 --iterations 0 -o a.nc");
}

#[test]
#[cfg(target_os = "linux")]
fn lost_standard_output_is_an_error_but_a_closed_pipe_is_not() {
    let folder = Folder::new();
    for arguments in [
        "--help",
        "inspect sails.xml --json",
        "nest sails.xml --iterations 0 -o a.json",
    ] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let failed = folder.command(arguments).stdout(full).output().unwrap();
        assert_eq!(failed.status.code(), Some(BAD_INPUT), "{arguments}");
        let (_, closed) = std::io::pipe().unwrap();
        let quiet = folder.command(arguments).stdout(closed).output().unwrap();
        assert!(quiet.status.success() && quiet.stderr.is_empty());
    }
}

#[test]
fn inspect_counts_what_is_cut_marked_and_left_out() {
    let folder = Folder::new();
    let others = r#"<path stroke="blue" d="M20 20H50"/><path stroke="blue" d="M100 100H150"/>"#;
    folder.write("a.svg", drawing(&format!("{SQUARE}{others}")));
    let found = folder.printed_json("inspect a.svg a.svg --json --read mark-open-lines");
    assert_eq!(
        found["lines"],
        json!({ "cut": 2, "marked": 2, "left_out": 2 })
    );
    assert_eq!(found["parts"][0]["slits"], 0);
    let table = folder.ok("inspect a.svg");
    assert!(table.contains("1 line cut, 1 marked, 1 left out"));
    folder.fails("inspect a.svg --read so", WRONG_USAGE, "cut-open-lines");
}

#[test]
fn a_job_that_brings_a_layout_is_checked_and_exported() {
    let folder = Folder::new();
    let square = json!({ "type": "simple_polygon", "data": [[0, 0], [4, 0], [4, 4], [0, 4]] });
    let at = |x: f64| json!({ "item_id": 0, "transformation": { "rotation": 0, "translation": [x, 0] } });
    for (name, second) in [("apart.json", 5.0), ("overlapping.json", 2.0)] {
        let job = json!({
            "strip_height": 9,
            "items": [{ "id": 0, "demand": 2, "shape": square }],
            "solution": { "layout": { "container_id": 0, "placed_items": [at(0.0), at(second)] } },
        });
        folder.write(name, job);
    }
    folder.ok("check apart.json");
    folder.ok("export apart.json -o a.dxf");
    assert!(folder.run("check overlapping.json").out.contains("1 fault"));
}

/// Sheets that hold one square each, in one way only.
const ONE_EACH: &str = "p.svg --sheet 70x70@12.5 --margin 5 --rotations 0 --iterations 0";

#[test]
fn equal_sheets_are_reported_once_with_their_count_and_cost() {
    let folder = Folder::with_square("p.svg");
    let summary = folder.ok(&format!("nest {ONE_EACH} --quantity 3 -o l.json -o r.pdf"));
    assert!(summary.contains("3 sheets (1 different)"), "{summary}");
    assert!(summary.contains("cost 37.50"), "{summary}");
    let layout = folder.json("l.json");
    assert_eq!(layout["cost"], 37.5);
    let sheet = json!({ "density": layout["density"], "same_as": 0 });
    assert_eq!(layout["sheets"][2], sheet);
    let report = std::fs::read(folder.path("r.pdf")).unwrap();
    let report = String::from_utf8_lossy(&report);
    assert!(report.contains("/Count 3"));
}

#[test]
fn distinct_sheets_get_one_file_each_and_the_other_kind_is_stale() {
    let folder = Folder::with_square("p.svg");
    let stale = |arguments: &str| {
        let run = folder.run(&format!("{arguments} -o cut.dxf"));
        assert_eq!(run.status, 0, "{}", run.errors);
        let warnings = run.errors.lines().filter(|line| line.contains("cut twice"));
        let names = warnings.map(|line| line.split(": ").nth(1).unwrap());
        names.collect::<Vec<_>>().join(" ")
    };
    let two = format!("nest {ONE_EACH} --quantity 2");
    assert_eq!(stale(&format!("{two} --distinct -o a.offcut")), "");
    assert!(!folder.path("cut-1.dxf").exists());
    assert_eq!(stale(&two), "cut-1-x2.dxf");
    assert_eq!(folder.text("cut-2.dxf"), folder.text("cut-1.dxf"));
    assert_eq!(stale("export a.offcut"), "cut-1.dxf cut-2.dxf");
    assert_eq!(
        stale(&format!("nest {ONE_EACH} --quantity 3 --distinct")),
        "cut-1.dxf cut-1-x2.dxf cut-2.dxf"
    );
}

#[test]
fn remnants_follow_the_sheet_sizes_and_cost_nothing() {
    let folder = Folder::with_square("p.svg");
    let remnant = r#"<rect width="80" height="80"/>"#;
    folder.write("a.svg", drawing(remnant));
    folder.write("b.svg", drawing(remnant));
    let job = "p.svg --quantity 3 --stock a.svg --sheet 70x70:1@9 --stock b.svg";
    folder.ok(&format!("nest {job} --iterations 0 -o l.json"));
    folder.ok(&format!("check {job} --layout l.json"));
    let layout = folder.json("l.json");
    let mut sizes: Vec<usize> = serde_json::from_value(layout["sheet_sizes"].clone()).unwrap();
    sizes.sort_unstable();
    assert_eq!((sizes, &layout["cost"]), (vec![0, 1, 2], &json!(9.0)));
    folder.refuses_before_solving(&format!("{job} -o b.svg"), "replace the input");
    folder.fails("nest p.svg --sheet 70x70@", WRONG_USAGE, "@PRICE");
    folder.fails("nest p.svg --sheet 70x70@-1", BAD_INPUT, "a price must");
}

#[test]
fn filling_gives_whole_sets() {
    let folder = Folder::with_square("p.svg");
    let job = "p.svg --quantity 2 --sheet 70x70:5";
    let summary = folder.ok(&format!(
        "nest {job} --fill --iterations 0 -o l.json -o a.offcut"
    ));
    assert!(summary.contains("2 sets, 4 of 4 parts"), "{summary}");
    folder.ok("check a.offcut");
    folder.ok(&format!("check {job} --fill --layout l.json"));
    let status = |arguments: &str| folder.run(arguments).status;
    assert_eq!(status(&format!("check {job} --layout l.json")), BAD_INPUT);
    let of_three = "check p.svg --quantity 3 --sheet 70x70:5 --fill --layout l.json";
    assert_eq!(status(of_three), BAD_INPUT);
    let too_few = "nest p.svg --quantity 2 --sheet 70x70:1 --fill --iterations 0";
    assert_eq!(status(too_few), LEFTOVERS);
    assert_eq!(status("nest p.svg --sheet 70x70 --fill"), BAD_INPUT);
}

#[test]
fn a_useless_size_or_remnant_is_passed_over() {
    let folder = Folder::with_square("p.svg");
    folder.write("chip.svg", drawing(r#"<rect width="2" height="2"/>"#));
    for useless in ["--sheet 500x35:1", "--sheet 1x1", "--stock chip.svg"] {
        let job = format!("p.svg --quantity 2 --margin 20 {useless} --sheet 3000x1500");
        folder.ok(&format!("nest {job} --iterations 0 -o l.json"));
        folder.ok(&format!("check {job} --layout l.json"));
    }
}

#[test]
fn a_start_that_lies_absurdly_far_off_is_nested_afresh_or_refused_if_pinned() {
    let folder = Folder::new();
    let start = |pinned| {
        format!(
            r#"{{"placements":[{{"part":0,"rotation":0,"x":4000000000,"y":60,"pinned":{pinned}}}]}}"#
        )
    };
    let nest = "nest brackets.dxf --width 9000 --iterations 0 --start far.json";
    folder.write("far.json", start(false));
    assert!(folder.ok(nest).contains("30 of 30"));
    folder.write("far.json", start(true));
    folder.fails(nest, BAD_INPUT, "placement 0");
}
